import { expect, test } from "vitest";
import { curveOf, evaluate, packModel, retessellate, sphere, surfaceOf, unpackModel } from "../../src/index.js";
import { failure } from "../support/models.js";
import { bytesOf, expectSameModel, open, textOf } from "./support.js";

const SKEW = [0, 2, 0.5, 0, 1, 0.25, 0, 0, 0, 0.5, 3, 0, 7, 8, 9, 1];
const ball = { sphere: { radius: 1 } };
const slab = { box: { min: [-2, -2, -0.3], max: [2, 2, 0.3] } };
const spline = (...points) => ({ spline: points });

const SCENES = {
  "a ball in two pieces": { op: "difference", of: [ball, slab] },
  "a circle left of a ball": {
    op: "intersection",
    of: [
      { revolve: { profile: { arc: { radius: 1, start: -90, end: 90 } }, open: true } },
      { planarFace: { outline: { circle: { radius: 2, center: [0, 0, 0.4] } } } },
    ],
  },
  "a cone and a torus": {
    group: [
      { cone: { radius: 1, from: [0, 0, 0], to: [0, 1, 2] } },
      { torus: { radius: 2, tubeRadius: 0.5, center: [9, 0, 0] } },
    ],
  },
  "a turned spline": { revolve: { profile: spline([1, 0], [2, 1], [1, 2], [1.5, 3]), open: true, angle: 200 } },
  "an extruded spline": { extrude: { profile: spline([1, 0], [2, 1], [1, 2], [0, 1], [1, 0]), height: 2 } },
  "a patch": { nurbs: { points: [0, 1, 2].map((x) => [0, 1, 2].map((y) => [x, y, (x * y) % 2])) } },
  wires: { curve: { path: [{ arc: { radius: 1, start: 90, end: 0 } }, spline([2, 0, 0], [3, 1, 1], [4, 0, 1])] } },
};

function shapesOf({ cells }) {
  const surfaces = cells.faces.map(surfaceOf).map((each) => [each.definition, each.chord, each.isReversed]);
  // JSON has no negative zero.
  return JSON.parse(JSON.stringify([surfaces, cells.edges.map((edge) => curveOf(edge)?.points)]));
}

test.each(Object.keys(SCENES))("%s keeps its true shapes, also when skewed and mirrored", (name) => {
  const model = evaluate({ ...SCENES[name], chord: 0.2 });
  for (const original of [model, model.transform(SKEW)]) {
    for (const copy of [open(bytesOf(original)), unpackModel(structuredClone(packModel(original)))]) {
      expectSameModel(copy, original);
      expect(shapesOf(copy)).toEqual(shapesOf(original));
      expect([textOf(copy), copy.warnings]).toEqual([textOf(original), []]);
    }
  }
});

test("the pieces of one surface still share it", () => {
  const { faces, surfaces } = JSON.parse(textOf(evaluate({ ...SCENES["a ball in two pieces"], chord: 0.05 })));
  expect([faces.filter((face) => face.surface === 0).length, surfaces.length]).toEqual([2, 1]);
});

const BALL = textOf(sphere({ radius: 1, chord: 0.05 }));

test.each([
  ['"radius":1', '"radius":-1', "$.surfaces[0].definition.radius"],
  ['"sphere"', '"blob"', "$.surfaces[0].definition.kind"],
  ['"chord":', '"chord":-', "$.surfaces[0].chord"],
  ['"steps":[', '"steps":[0,', "$.surfaces[0].steps[0]"],
  ['"surface":0', '"surface":1', "$.faces[0].surface"],
])("%s changed to %s is refused", (old, edit, place) => {
  expect(failure(() => open(BALL.replace(old, edit)))).toMatchObject({ code: "invalid-file", place });
});

test("a surface that was edited away from its face gets a warning", () => {
  expect(open(BALL.replace('"radius":1', '"radius":2')).warnings).toEqual([
    expect.stringMatching(/face 0 lies 1.00 from its true surface/),
  ]);
});

test("a stored model refuses to be tessellated more finely", () => {
  expect(failure(() => retessellate(open(BALL), 0.001)).code).toBe("unsupported");
});
