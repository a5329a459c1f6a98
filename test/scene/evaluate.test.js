import { expect, test } from "vitest";
import { evaluate } from "../../src/index.js";
import { cube, failure } from "../io/support.js";

const square = {
  vertices: [
    [0, 0, 0],
    [2, 0, 0],
    [2, 2, 0],
    [0, 2, 0],
  ],
  faces: [[0, 1, 2, 3]],
};
const shift = (x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, 0, 0, 1];
const axis = { radius: 1, from: [0, 0, 0], to: [0, 0, 3] };

test.each([
  ["union", 27 + 8 - 1],
  ["intersection", 1],
  ["difference", 26],
  ["xor", 33],
  ["fragment", 34],
])("%s", (op, volume) => {
  expect(evaluate({ op, of: [cube(0, 3), cube(2, 4)], tolerance: 0 }).summary().volume).toBeCloseTo(volume, 12);
});

test.each([
  [{ sheet: square }, { sheetArea: 4 }],
  [
    {
      wire: [
        [0, 0, 0],
        [3, 4, 0],
        [3, 4, 1],
      ],
    },
    { wireLength: 6 },
  ],
  [
    {
      points: [
        [0, 0, 0],
        [1, 1, 1],
      ],
    },
    { isolatedPoints: 2 },
  ],
  [{ cylinder: { ...axis, segments: 4 } }, { volume: expect.closeTo(6, 12), cells: { faces: 6 } }],
  [{ group: [] }, { cells: { vertices: 0 } }],
  [{ group: [cube(0, 2), cube(1, 3)] }, { cells: { regions: 3 } }],
  [{ op: "intersection", of: [cube(0, 1), cube(1, 2)] }, { isolatedPoints: 1 }],
  [{ op: "intersection", of: [cube(0, 1), cube(1, 2)], regularize: true }, { cells: { vertices: 0 } }],
  [{ op: "union", of: [{ group: [cube(0, 2), cube(1, 3)] }], keep: "none" }, { cells: { regions: 1 } }],
])("evaluates %j", (scene, expected) => {
  expect(evaluate(scene).summary()).toMatchObject(expected);
});

test("transforms apply from the inside out, and may be typed arrays", () => {
  const double = Float64Array.of(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1);
  const model = evaluate({ group: [{ ...cube(0, 1), transform: shift(5) }], transform: double });
  expect(model.bounds()).toEqual({ min: [10, 0, 0], max: [12, 2, 2] });
});

test("names and attributes reach shapes and operations", () => {
  expect(evaluate({ ...cube(0, 1), name: "leaf", transform: shift(1) }).name).toBe("leaf");
  expect(evaluate({ op: "union", of: [cube(0, 1)], name: "whole" }).name).toBe("whole");
  const steel = { ...cube(0, 1), attributes: { material: "steel" } };
  const beside = (material) => ({ op: "union", of: [cube(0, 1)], attributes: { material }, transform: shift(1) });
  expect(evaluate({ op: "union", of: [steel, beside("steel")] }).summary().cells.regions).toBe(1);
  expect(evaluate({ op: "union", of: [steel, beside("brass")] }).summary().cells.regions).toBe(2);
});

test.each([
  [null, "", /expected an object, found null/],
  [[cube(0, 1)], "", /found a list/],
  [{ name: "a" }, "", /no kind/],
  [{ wedge: {} }, "", /unknown node "wedge"/],
  [{ ...cube(0, 1), sheet: square }, "", /"box" and "sheet"/],
  [{ ...cube(0, 1), keep: "all" }, "", /unknown key "keep"/],
  [{ op: "subtract", of: [] }, ".op", /"difference"/],
  [{ op: "union" }, ".of", /found nothing/],
  [{ op: "union", of: [] }, ".of", /at least one/],
  [{ op: "union", of: [cube(0, 1)], regularize: "true" }, ".regularize", /true or false/],
  [{ op: "fragment", of: [cube(0, 1)], keep: "none" }, ".keep", /expected "all"/],
  [{ box: { min: [0, 0, 0], size: [1, 1, 1] } }, ".box", /unknown key "size"/],
  [{ box: { min: [0, 0], max: [1, 1, 1] } }, ".box.min", /3 numbers, found 2/],
  [{ points: [[1, 5, 0, 0]] }, ".points[0]", /decimal comma/],
  [
    {
      wire: [
        [0, 0, 0],
        [0, NaN, 0],
      ],
    },
    ".wire[1][1]",
    /found NaN/,
  ],
  [
    {
      wire: [
        [0, 0, 0],
        [0, "1", 0],
      ],
    },
    ".wire[1][1]",
    /found "1"/,
  ],
  [{ sheet: { ...square, faces: [[0, 1, -2]] } }, ".sheet.faces[0][2]", /whole number/],
  [{ ...cube(0, 1), transform: [1, 0, 0] }, ".transform", /16 numbers/],
  [{ ...cube(0, 1), attributes: ["steel"] }, ".attributes", /an object/],
  [{ ...cube(0, 1), name: 7 }, ".name", /a string/],
  [{ file: "a.stl", as: "volume" }, ".as", /"solid" or "sheet"/],
  [{ file: "" }, ".file", /path of a file/],
])("refuses %j at its path", (node, path, reason) => {
  expect(failure(() => evaluate({ group: [cube(0, 1), node] }))).toMatchObject({
    code: "invalid-scene",
    place: `$.group[1]${path}`,
    reason: expect.stringMatching(reason),
  });
});

test("the engine's errors give the path and name of the node", () => {
  const blame = (node) => failure(() => evaluate({ op: "union", of: [cube(0, 1), node] }));
  expect(blame({ solid: square, name: "lid" })).toMatchObject({ code: "not-a-solid", operand: '$.of[1] ("lid")' });
  expect(blame({ sheet: { ...square, faces: [[0, 1, 9]] } }).message).toMatch(/^\$.of\[1\]: faces\[0\]\[2\]: /);
  expect(blame({ ...cube(0, 1), name: "a", transform: Array(16).fill(0) }).operand).toBe('$.of[1] ("a")');
  expect(blame({ op: "union", of: [cube(0, 1)], tolerance: -1 }).operand).toBe("$.of[1]");
});

test("the whole scene is checked before anything is built", () => {
  expect(failure(() => evaluate({ group: [{ solid: square }, { boks: {} }] })).place).toBe("$.group[1]");
});

test("evaluates a chain of 1,000 operations", () => {
  let scene = { points: [[0, 0, 0]] };
  for (let i = 0; i < 1000; i++) scene = { op: "union", of: [scene, { points: [[i % 7, 0, 0]] }] };
  expect(evaluate(scene).summary().isolatedPoints).toBe(7);
});

test("refuses nesting beyond 10,000 levels in a short message", () => {
  const nested = (depth) => Array.from({ length: depth - 1 }).reduce((node) => ({ group: [node] }), { boks: {} });
  expect(failure(() => evaluate(nested(10_000))).reason).toMatch(/unknown node/);
  const { message } = failure(() => evaluate(nested(10_001)));
  expect(message).toMatch(/nested more than 10000 deep/);
  expect(message.length).toBeLessThan(300);
});

test("refuses a node that contains itself", () => {
  const scene = { group: [] };
  scene.group.push(scene, scene);
  expect(failure(() => evaluate(scene)).reason).toMatch(/nested more than/);
});

test("checks its options", () => {
  expect(failure(() => evaluate(cube(0, 1), { read: () => "" })).code).toBe("invalid-option");
  expect(failure(() => evaluate(cube(0, 1), { readFile: "a.stl" })).code).toBe("invalid-option");
});

test("a unit that replaces another scales nothing, and warns unless a transform goes with it", () => {
  const inches = { group: [{ ...cube(0, 1), unit: "inch" }] };
  const relabelled = evaluate({ ...inches, unit: "millimeter" });
  expect([relabelled.unit, relabelled.summary().volume]).toEqual(["millimeter", 1]);
  expect(relabelled.warnings).toEqual([expect.stringMatching(/^\$: the unit was inch .* scales by 25\.4$/)]);
  const transform = [25.4, 0, 0, 0, 0, 25.4, 0, 0, 0, 0, 25.4, 0, 0, 0, 0, 1];
  expect(evaluate({ ...inches, unit: "millimeter", transform }).warnings).toEqual([]);
  expect(evaluate({ ...inches, unit: "inch" }).warnings).toEqual([]);
});
