// Near meetings that only show once operands are cut or bent.
import { expect, test } from "vitest";
import { arrange, fragment, intersection, load, solid, union, wire } from "../../src/node/index.js";
import { TETRAHEDRON_FACES, block, counts, polygon } from "../support/models.js";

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

test("three edges that nearly meet in a plane where all three have a face get one vertex", () => {
  const wedge = (gap) =>
    solid({
      vertices: [
        [0, gap, 1],
        [0, 2 + gap, -1],
        [0, 2, 2],
        [1, 2, 2],
      ],
      faces: TETRAHEDRON_FACES,
    });
  const meeting = (gap) => [block([-1, -1, -2], [0, 3, 0]), block([-2, 1, -3], [0, 4, 3]), wedge(gap)];
  const met = counts(fragment(meeting(0)));
  for (const gap of [1e-14, -1e-14]) {
    expect(counts(fragment(meeting(gap), { tolerance: 0 }))[0]).toBe(met[0] + 2);
    expect(counts(fragment(meeting(gap)))).toEqual(met);
  }
});

test.each([1e-14, -1e-14])(
  "a wire that passes at %d where the rims of two sheets cross gets one vertex there",
  (gap) => {
    const rims = [
      polygon([
        [-2, 0, 0],
        [3, 0, 0],
        [1, 3, 0],
      ]),
      polygon([
        [0, -2, 0],
        [0, 1, 0],
        [4, -1, 0],
      ]),
    ];
    const passing = wire([
      [-0.5 + gap, 0.5, 0],
      [0.5 + gap, -0.5, 0],
    ]);
    expect(counts(fragment([...rims, passing]))).toEqual([10, 12, 3, 0]);
  },
);

test("an edge that two sheets of one plane share is no diagonal: a point near it is put on it", () => {
  const halves = [1, -1].map((side) =>
    polygon([
      [0, 0, 0],
      [2, 0, 0],
      [1, side, 0],
    ]),
  );
  const post = wire([
    [1, 1e-14, 0],
    [1, 1e-14, 1],
  ]);
  expect(counts(fragment([...halves, post]))).toEqual([6, 7, 2, 0]);
  const painted = union(halves.map((half, tag) => half.with({ attributes: { tag } })));
  expect(counts(fragment([painted, post]))).toEqual([6, 7, 2, 0]);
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
  ["creased-faces", [28, 61, 44, 10]],
  ["junction-in-steps", [105, 173, 68, 1]],
  ["cascading-junctions", [195, 513, 427, 108]],
])("a turned scene keeps its cells: %s", (name, cells) => {
  expect(counts(load(`fixtures/faults/${name}.scene.json`))).toEqual(cells);
});

test("a tolerance below the coordinates' last place does not multiply the triangles", () => {
  const model = load("fixtures/faults/tolerance-below-rounding.scene.json");
  // Two boxes touch along a face, so their common part is flat but for rounding.
  expect(model.validate().valid).toBe(true);
  expect(model.summary().volume).toBeLessThan(1e-28);
  expect(model.toMesh().triangles.length / 3).toBeLessThan(50);
});
