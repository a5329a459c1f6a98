import { expect, test } from "vitest";
import {
  cone,
  difference,
  evaluate,
  extrude,
  frustum,
  helix,
  hollow,
  prism,
  pyramid,
  revolve,
  rotation,
  sweep,
  union,
} from "../../src/index.js";
import { block, checked, counts, expectSummary, failure } from "../support/models.js";

const SQUARE = [
  [0, 0],
  [4, 0],
  [4, 4],
  [0, 4],
];
const CENTRED = SQUARE.map(([x, y]) => [x - 2, y - 2]);
const HOLE = [
  [1, 1],
  [3, 1],
  [3, 3],
  [1, 3],
];
const RING = [
  [2, 0],
  [6, 0],
  [6, 4],
  [2, 4],
];
const ELL = [
  [0, 0],
  [2, 0],
  [2, 1],
  [1, 1],
  [1, 2],
  [0, 2],
];
const TRIANGLE = [
  [3, 0, 0],
  [0, 3, 0],
  [0, 0, 3],
];

test.each([
  ["a block", () => extrude({ profile: SQUARE, height: 5 }), [8, 12, 6, 1], 80],
  ["a block downward", () => extrude({ profile: SQUARE, height: -5 }), [8, 12, 6, 1], 80],
  [
    "a profile with repeated and collinear points",
    () =>
      extrude({
        profile: [
          [1, 0],
          [4, 0],
          [4, 0],
          [4, 4],
          [0, 4],
          [0, 0],
          [1, 0],
        ],
        height: 3,
        scale: 0.3,
      }),
    [8, 12, 6, 1],
    16 * 1.39,
  ],
  ["an oblique extrusion", () => extrude({ profile: ELL, height: 2, shift: [0.7, -5] }), [12, 18, 8, 1], 6],
  [
    "a tapered extrusion with a hole",
    () => extrude({ profile: SQUARE, holes: [HOLE], height: 3, scale: 0.5 }),
    [16, 24, 10, 1],
    21,
  ],
  ["an extrusion to an apex", () => extrude({ profile: CENTRED, height: 3, scale: 0 }), [5, 8, 5, 1], 16],
  [
    "a hole that touches the outline",
    () =>
      extrude({
        profile: SQUARE,
        holes: [
          [
            [2, 0],
            [3, 1],
            [1, 1],
          ],
        ],
        height: 1,
      }),
    [14, 23, 10, 1],
    15,
  ],
  ["a prism", () => prism({ base: TRIANGLE, offset: [1, 1, 1] }), [6, 9, 5, 1], 13.5],
  ["a pyramid", () => pyramid({ base: TRIANGLE, apex: [0, 0, 0] }), [4, 6, 4, 1], 4.5],
  ["a frustum", () => frustum({ base: TRIANGLE, apex: [0, 0, 0], scale: 0.5 }), [6, 9, 5, 1], (4.5 * 7) / 8],
  ["a regular pyramid", () => cone({ radius: 5, from: [0, 0, 0], to: [0, 0, 6], segments: 4 }), [5, 8, 5, 1], 100],
  ["a square ring", () => revolve({ profile: RING, segments: 4 }), [16, 24, 10, 1], 256],
  ["half a square ring", () => revolve({ profile: RING, angle: -180, segments: 2 }), [12, 18, 8, 1], 128],
  [
    "a revolution that meets its axis",
    () =>
      revolve({
        profile: [
          [0, -1],
          [1, 0],
          [0, 1],
        ],
        segments: 4,
      }),
    [6, 12, 8, 1],
    4 / 3,
  ],
  [
    "a mitred frame",
    () =>
      sweep({
        profile: CENTRED,
        path: [
          [0, 0, 0],
          [9, 0, 0],
          [9, 9, 0],
          [0, 9, 0],
          [0, 0, 0],
        ],
      }),
    [16, 24, 10, 1],
    16 * 36,
  ],
  ["a hollow block", () => hollow(block([0, 0, 0], [4, 4, 5]), { thickness: 1 }), [16, 24, 12, 1], 68],
  [
    "a hollow turned L",
    () => hollow(extrude({ profile: ELL, height: 1 }).transform(rotation([1, 2, 3], 40)), { thickness: 0.25 }),
    [24, 36, 16, 1],
    3 - 1.25 * 0.5,
  ],
  ["an open box", () => hollow(block([0, 0, 0], [4, 4, 5]), { thickness: 1, open: [[0, 0, 2]] }), [16, 24, 11, 1], 64],
])("%s", (_, make, cells, volume) => {
  const model = make();
  expect(counts(model)).toEqual(cells);
  expectSummary(model.summary(), { volume, sheetArea: 0 });
});

test("a profile and its holes may run either way", () => {
  for (const profile of [SQUARE, SQUARE.toReversed()]) {
    for (const hole of [HOLE, HOLE.toReversed()]) {
      expectSummary(checked(extrude({ profile, holes: [hole], height: 5 })), { volume: 60, betti: [1, 1, 0] });
      const shifted = (ring) => ring.map(([r, z]) => [r + 2, z]);
      expectSummary(checked(revolve({ profile: shifted(profile), holes: [shifted(hole)], segments: 4 })), {
        volume: 192,
        betti: [1, 2, 1],
      });
    }
  }
});

test("a twist in one segment makes two triangles of each side", () => {
  expect(counts(extrude({ profile: CENTRED, height: 5, twist: 30, segments: 1 }))).toEqual([8, 16, 10, 1]);
});

test("the flat steps of a twist keep its volume, whichever way it turns", () => {
  const [left, right] = [-90, 90].map(
    (twist) => checked(extrude({ profile: CENTRED, height: 5, twist, segments: 100 })).volume,
  );
  expect(left).toBeCloseTo(right, 10);
  expect(Math.abs(right / 80 - 1)).toBeLessThan(0.006);
});

test("a helix in flat steps rises by its pitch in each turn", () => {
  const model = helix({ profile: RING, pitch: 5, turns: 2, segments: 8 });
  expect(checked(model).betti).toEqual([1, 0, 0]);
  expect(model.bounds()).toEqual({ min: [-6, -6, 0], max: [6, 6, 14] });
});

test("open profiles give sheets", () => {
  const fence = extrude({ profile: SQUARE, open: true, height: 2 });
  expect(counts(fence)).toEqual([8, 10, 3, 0]);
  expectSummary(fence.summary(), { sheetArea: 24 });
  const shell = revolve({
    profile: [
      [0, -1],
      [1, 0],
      [0, 1],
    ],
    open: true,
    segments: 4,
  });
  expectSummary(checked(shell), { volume: 0, sheetArea: 4 * Math.sqrt(3), betti: [1, 0, 1] });
});

test("shapes are operands", () => {
  const ring = revolve({ profile: RING, segments: 4 });
  expectSummary(checked(difference([ring, block([0, 0, -1], [9, 9, 9])])), { volume: 192, betti: [1, 0, 0] });
  const core = extrude({
    profile: [
      [2, 0],
      [0, 2],
      [-2, 0],
      [0, -2],
    ],
    height: 4,
  });
  expect(counts(union([ring, core]))).toEqual([8, 12, 6, 1]);
});

const BOW_TIE = [
  [1, 0],
  [3, 2],
  [3, 0],
  [1, 2],
];
const moved = (ring, by) => ring.map(([x, y]) => [x + by, y]);

test.each([
  [() => extrude({ profile: BOW_TIE, height: 1 }), "profile: crosses itself"],
  [() => revolve({ profile: BOW_TIE }), "profile: crosses itself"],
  [
    () =>
      extrude({
        profile: [
          [0, 0],
          [1, 1],
          [2, 3],
          [2, 0],
          [1, 1],
          [0, 2],
        ],
        height: 1,
      }),
    "profile: crosses itself",
  ],
  [() => extrude({ profile: [...SQUARE, ...SQUARE], height: 1 }), "profile: crosses itself"],
  [
    () =>
      extrude({
        profile: [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
        height: 1,
      }),
    "profile: encloses no area",
  ],
  [() => extrude({ profile: [[1, 1]], height: 1 }), "profile: needs a curve, or two points that differ"],
  [() => extrude({ profile: SQUARE, holes: [BOW_TIE], height: 1 }), "holes[0]: crosses itself"],
  [() => extrude({ profile: SQUARE, holes: [moved(HOLE, 2)], height: 1 }), "holes: must lie within the profile"],
  [() => extrude({ profile: SQUARE, holes: [moved(HOLE, 9)], height: 1 }), "holes: must lie within the profile"],
  [() => extrude({ profile: SQUARE, holes: [HOLE, HOLE], height: 1 }), "holes: must lie within the profile"],
  [() => extrude({ profile: HOLE, holes: [SQUARE], height: 1 }), "holes: must lie within the profile"],
  [() => extrude({ profile: TRIANGLE, height: 1 }), "profile[0]: must be two numbers"],
  [() => extrude({ profile: SQUARE, height: 0 }), "height: must not be 0"],
  [() => extrude({ profile: SQUARE, height: 1, scale: -1 }), "scale: must not be negative"],
  [() => extrude({ profile: SQUARE, height: 1, taper: 1 }), '"taper" is unknown in an extrusion'],
  [() => extrude(null), "an extrusion must be an object"],
  [() => revolve({ profile: CENTRED }), "profile: must not cross the axis"],
  [() => revolve({ profile: RING, angle: 400 }), "angle: must be from -360 to 360"],
  [() => revolve({ profile: RING, angle: 270, segments: 1 }), "segments: are too few"],
  [() => revolve({ profile: RING, segments: 8, chord: 0.1 }), "chord: is for a curved shape"],
  [() => prism({ base: TRIANGLE, offset: [1, -1, 0] }), "offset: lies in the plane of the base"],
  [() => pyramid({ base: [...TRIANGLE, [1, 1, 5]], apex: [0, 0, 0] }), "base: must lie in one plane"],
  [
    () =>
      sweep({
        profile: CENTRED,
        path: [
          [0, 0, 0],
          [9, 0, 0],
          [9, 1, 0],
          [0, 1, 0],
        ],
      }),
    "is too short for the profile",
  ],
  [() => hollow(block([0, 0, 0], [4, 4, 5]), { thickness: 2 }), "thickness: is too great"],
  [() => hollow(block([0, 0, 0], [4, 4, 5]), { thickness: 3 }), "thickness: is too great"],
  [
    () => hollow(block([0, 0, 0], [4, 4, 5]), { thickness: 1, open: [[1, 1, 0]] }),
    "open[0]: no flat face looks that way",
  ],
])("refuses bad input: %#", (make, message) => {
  expect(failure(make)).toMatchObject({ code: "invalid-input", message: expect.stringContaining(message) });
});

test("a scene's shape is blamed by its path", () => {
  const { message } = failure(() => evaluate({ group: [{ name: "rib", extrude: { profile: BOW_TIE, height: 1 } }] }));
  expect(message).toBe('$.group[0] ("rib"): profile: crosses itself');
});
