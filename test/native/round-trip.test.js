import fc from "fast-check";
import { expect, test } from "vitest";
import {
  difference,
  intersection,
  packModel,
  points,
  rotation,
  scaling,
  union,
  unpackModel,
  writeModel,
  xor,
} from "../../src/index.js";
import { cube, failure } from "../support/models.js";
import { buildOperand, operand, placement, property } from "../support/random.js";
import { bytesOf, expectSameModel, open, sampler, textOf } from "./support.js";

const throughFile = (model) => open(bytesOf(model));
const throughClone = (model) => unpackModel(structuredClone(packModel(model)));

function expectLossless(model) {
  for (const copy of [throughFile(model), throughClone(model)]) {
    expectSameModel(copy, model);
    expect(textOf(copy)).toBe(textOf(model));
  }
}

test.each([
  ["a model with everything", sampler],
  ["its mirror image", () => sampler().transform(scaling([-1, 0.1, 3]))],
  ["an empty model", () => intersection([cube(0, 1), cube(2, 3)])],
  ["the extremes of Float64", () => points([[5e-324, -1e75, 0.1 + 0.2]])],
  ["a point too small for Float64", () => points([[5e-324, 1, 1]]).transform(scaling([0.3, 1, 1]))],
])("%s comes back the same from a file and from a clone", (_, make) => {
  expectLossless(make());
});

property(
  "results of random operations come back the same",
  60,
  [operand, operand, placement, fc.constantFrom(union, difference, xor), fc.constantFrom("none", "own", "all")],
  (first, second, place, operator, keep) => {
    const a = buildOperand(first, place).with({ attributes: { side: "a" } });
    const result = operator([a, buildOperand(second, place)], { keep });
    const { vertices, edges } = result.cells;
    const cells = [...vertices.slice(0, 2), ...edges.slice(-2)];
    expectLossless(result.with({ attributes: { mark: true }, cells, groups: { cells } }));
  },
);

test.each([throughFile, throughClone])("a copy made %o goes on to the same results", (copy) => {
  const turned = cube(0, 3).transform(rotation([1, 2, 3], 40));
  const cut = difference([sampler(), turned]);
  expect(xor([copy(cut), cut], { tolerance: 0 }).isEmpty).toBe(true);
  const next = (model) => textOf(difference([model, cube(2.5, 5)]));
  expect(next(copy(cut))).toBe(next(cut));
});

test("a coordinate is a number where Float64 holds it, and else a fraction in lowest terms", () => {
  const model = open(`{ "format": "cellwise", "version": 1,
    "points": [[7, 7, 7], ["-2/6", "3/2", 0.1]], "vertices": [{ "point": 1 }] }`);
  expect(JSON.parse(textOf(model))).toEqual({
    format: "cellwise",
    version: 1,
    points: [["-1/3", 1.5, 0.1]],
    vertices: [{ point: 0 }],
  });
});

test("options for meshes that cannot be met are reported", () => {
  expect(open(bytesOf(cube(0, 1)), { as: "solid" }).warnings).toEqual([]);
  expect(open(bytesOf(cube(0, 1)), { as: "sheet" }).warnings).toEqual([expect.stringMatching(/not read as a sheet/)]);
  expect(writeModel(sampler(), { format: "cellwise" }).warnings).toEqual([]);
  expect(writeModel(sampler(), { format: "cellwise", manifold: true }).warnings).toHaveLength(1);
});

test("a clone's attributes are frozen, and only a packed model unpacks", () => {
  expect(Object.isFrozen(throughClone(sampler()).cells.regions[1].attributes.material)).toBe(true);
  for (const value of [undefined, cube(0, 1), JSON.parse(JSON.stringify(packModel(cube(0, 1))))])
    expect(failure(() => unpackModel(value)).code).toBe("invalid-input");
  expect(failure(() => packModel({})).code).toBe("invalid-input");
});
