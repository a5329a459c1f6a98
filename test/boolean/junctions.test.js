// Near meetings that only show once operands are cut or bent.
import { expect, test } from "vitest";
import { arrange, fragment, intersection, load, union, wire } from "../../src/node/index.js";
import { block, counts, polygon } from "../support/models.js";

const SQUARE = [
  [-2, -2],
  [2, -2],
  [2, 2],
  [-2, 2],
];
const sheetAcross = (axis, level) => polygon(SQUARE.map((corner) => corner.toSpliced(axis, 0, level)));
const diagonal = wire([
  [-1, -1, 0.3],
  [1, 1, 0.3],
]);
const crossing = (gap) => [diagonal, sheetAcross(0, 0), sheetAcross(1, gap)];

test("a wire that passes the line in which two sheets cross gets one vertex there", () => {
  const met = [13, 16, 4, 0];
  expect(counts(fragment(crossing(0)))).toEqual(met);
  expect(counts(fragment(crossing(1e-14)))).toEqual(met);
  expect(counts(fragment(crossing(1e-14).reverse()))).toEqual(met);
  expect(counts(arrange(crossing(1e-14)).model)).toEqual(met);
  expect(counts(fragment(crossing(1e-5), { tolerance: 1e-4 }))).toEqual(met);
});

test("beyond the tolerance, it gets two", () => {
  expect(counts(fragment(crossing(1e-14), { tolerance: 0 }))).toEqual([14, 16, 4, 0]);
  expect(counts(fragment(crossing(1e-9)))).toEqual([14, 16, 4, 0]);
});

test("three operands that nearly have a point in common have it", () => {
  const common = intersection(crossing(1e-14));
  expect(counts(common)).toEqual([1, 0, 0, 0]);
  [0, 0, 0.3].forEach((value, axis) => expect(common.cells.vertices[0].position[axis]).toBeCloseTo(value, 11));
});

test("an operand's own thin slab keeps both its faces where two others cross in it", () => {
  const operands = [block([-1, -1, 0.5], [1, 1, 0.5 + 1e-14]), sheetAcross(0, 0.1), sheetAcross(1, 0.2)];
  expect(counts(fragment(operands))).toEqual(counts(fragment(operands, { tolerance: 0 })));
});

test("a vertex within a straight wire stays when the wire is bent elsewhere", () => {
  const jointed = union(
    [0, 1].map((x) =>
      wire([
        [x, 0, 0],
        [x + 1, 0, 0],
      ]),
    ),
    { keep: "all" },
  );
  const passing = wire([
    [0.5, -1, -1e-14],
    [0.5, 1, 3e-14],
  ]);
  const tip = wire([
    [1.5, 1e-14, 1e-14],
    [1.5, 1, 1],
  ]);
  expect(counts(union([jointed, passing, tip], { keep: "all" }))).toEqual([8, 7, 0, 0]);
});

// The counts are those of the same scenes on their lattices, before they were turned and rounded.
test.each([
  ["crossed-wall", [39, 67, 32, 3]],
  ["parted-junction", [88, 205, 154, 36]],
])("a turned scene keeps its cells: %s", (name, cells) => {
  expect(counts(load(`fixtures/faults/${name}.scene.json`))).toEqual(cells);
});
