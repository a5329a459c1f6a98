import { createVerb } from "#verb";
import { expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { PI, WAVE, circle, expectNear, gap, greatest, mapped, rod, waveHeight } from "../support/curved.js";
import { block, counts, failure, polygon } from "../support/models.js";

const { compose, curveOf, difference, intersection, rotation, scaling, sphere, surfaceOf, translation, union } =
  cellwise;
const faceOn = (model, kind) => model.cells.faces.find((face) => surfaceOf(face).definition.kind === kind);
const dot = (p, q) => p.reduce((sum, value, axis) => sum + value * q[axis], 0);

function pointsAlong({ degree, knots, points, weights }) {
  const curve = createVerb().geom.NurbsCurve.byKnotsControlPointsWeights(degree, knots, points, weights);
  return Array.from({ length: 301 }, (_, i) => curve.point(i / 300));
}

/** The integral of f(v) du around some loops, which by Green's theorem is that of −f′(v) over what they enclose. */
function aroundLoops(loops, f) {
  const steps = loops.flatMap(({ points }) =>
    points.slice(1).map(([u, v], i) => (u - points[i][0]) * f((v + points[i][1]) / 2)),
  );
  return steps.reduce((sum, step) => sum + step, 0);
}

test("a cut sphere is one trimmed face, whose surface follows a transform", () => {
  const matrix = compose([rotation([1, 2, 3], 40), scaling([-3, 3, 3]), translation([5, 6, 7])]);
  const model = difference([sphere({ radius: 1 }), block([0.3, -2, -2], [2, 2, 2])]).transform(matrix);
  expect(counts(model)).toEqual([0, 1, 2, 1]);
  const surface = surfaceOf(faceOn(model, "sphere"));
  expect(surface.definition.radius).toBeCloseTo(3, 12);
  expect(surface.definition.frame.slice(12, 15)).toEqual([5, 6, 7]);
  const point = surface.pointAt(160, 25);
  expect(gap(point, [5, 6, 7])).toBeCloseTo(3, 12);
  expect(
    gap(
      surface.normalAt(160, 25),
      point.map((value, axis) => (value - [5, 6, 7][axis]) / 3),
    ),
  ).toBeLessThan(1e-14);
  expect(gap(surface.parametersOf(point), [160, 25])).toBeLessThan(1e-12);
  const [{ points, turns }, ...others] = surface.loops;
  expect([turns, others]).toEqual([[0, 0], []]);
  const rim = points.map(([u, v]) => surface.pointAt(u, v));
  expect(greatest(rim, (p) => Math.abs(gap(p, mapped(matrix, [0.3, 0, 0])) - 3 * Math.sqrt(0.91)))).toBeLessThan(1e-12);
});

test("trimming loops enclose the face's area in the parameters, across seams and poles", () => {
  const sine = (v) => (-Math.sin((v * PI) / 180) * PI) / 180;
  const areaOf = (model, kind, f) => {
    const { loops, isReversed } = surfaceOf(faceOn(model, kind));
    return aroundLoops(loops, f) * (isReversed ? -1 : 1);
  };
  const ball = sphere({ radius: 1, chord: 0.002 });
  const [lune, octant] = [-2, 0].map((z) => block([0, -2, z], [2, 0, 2]));
  expectNear(areaOf(intersection([ball, block([0.5, -2, -2], [2, 2, 2])]), "sphere", sine), PI, 2e-3);
  expectNear(areaOf(intersection([ball, lune]), "sphere", sine), PI, 1e-9);
  expectNear(areaOf(difference([ball, lune]), "sphere", sine), 3 * PI, 1e-9);
  expectNear(areaOf(difference([octant, ball]), "sphere", sine), PI / 2, 1e-9);

  const drilled = difference([block([-2, -2, 0], [2, 2, 3]), rod([0, 0, -1], [0, 0, 9])]);
  const bore = surfaceOf(faceOn(drilled, "cylinder"));
  expect(bore.loops.map(({ turns }) => turns).sort()).toEqual([
    [-1, 0],
    [1, 0],
  ]);
  expectNear(
    areaOf(drilled, "cylinder", (v) => (-v * PI) / 180),
    6 * PI,
    1e-9,
  );
  expect(gap(bore.normalAt(...bore.parametersOf([0, 1, 1])), [0, -1, 0])).toBeLessThan(1e-15);
  const cut = intersection([cellwise.nurbs(WAVE), block([1, 1, -5], [2, 2.5, 5])]);
  expectNear(
    areaOf(cut, "nurbs", (v) => -v),
    1 / 6,
    1e-9,
  );
  expectNear(
    aroundLoops(surfaceOf(drilled.cells.faces.find(({ normal }) => normal[2] === -1)).loops, (v) => -v),
    16 - PI,
    1e-3,
  );
});

test("a mesh has the true normals, facing out of the material", () => {
  const model = difference([
    cellwise.cone({ radius: 3, from: [0, 0, 0], to: [0, 0, 4] }),
    sphere({ radius: 1 }).transform(scaling([2, 1, 1])),
  ]);
  const { positions, triangles, triangleFaces, cornerData } = model.toMesh();
  const kinds = model.cells.faces.map((face) => surfaceOf(face).definition.kind);
  const errors = Array.from(triangles, (point, corner) => {
    const [x, y, z] = positions.subarray(3 * point, 3 * point + 3);
    const normal = Array.from(cornerData.normals.subarray(3 * corner, 3 * corner + 3));
    const kind = kinds[triangleFaces[Math.floor(corner / 3)]];
    if (kind === "cone")
      return Math.abs(normal[2] - 0.6) + (z === 4 ? 0 : Math.abs(dot(normal, [x, y, 0]) - 0.8 * Math.hypot(x, y)));
    const gradient = kind === "plane" ? [0, 0, 1] : [x / 4, y, z];
    return gap(
      normal,
      gradient.map((value) => -value / Math.hypot(...gradient)),
    );
  });
  expect(greatest(errors, (error) => error)).toBeLessThan(1e-8);
});

const onSphere = (centre, radius) => (p) => Math.abs(gap(p, centre) - radius);
const onRod =
  (axis, radius, centre = [0, 0, 0]) =>
  (p) =>
    Math.abs(gap(p.with(axis, 0), centre) - radius);
const onWave = ([x, y, z]) => Math.abs(z - waveHeight(x, y));

test.each([
  [
    "two spheres",
    () => intersection([sphere({ radius: 1 }), sphere({ radius: 0.8, center: [1, 0.2, 0.1] })]),
    [onSphere([0, 0, 0], 1), onSphere([1, 0.2, 0.1], 0.8)],
  ],
  [
    "two cylinders",
    () => union([rod([-2, 0, 0], [2, 0, 0]), rod([0, 0.2, 0], [0, 0.2, 2], 0.01, 0.7)]),
    [onRod(0, 1), onRod(2, 0.7, [0, 0.2, 0])],
  ],
  [
    "a torus and a sphere",
    () => difference([cellwise.torus({ radius: 3, tubeRadius: 1 }), sphere({ radius: 1, center: [3.5, 0.3, 0.8] })]),
    [([x, y, z]) => Math.abs(Math.hypot(Math.hypot(x, y) - 3, z) - 1), onSphere([3.5, 0.3, 0.8], 1)],
  ],
  [
    "a NURBS sheet and a cylinder",
    () => cellwise.fragment([cellwise.nurbs(WAVE), rod([1.5, 1.5, -3], [1.5, 1.5, 3])]),
    [onWave, onRod(2, 1, [1.5, 1.5, 0])],
  ],
  [
    "a sheet and a cylinder that is gone",
    () => intersection([cellwise.nurbs(WAVE), rod([1.5, 1.5, -3], [1.5, 1.5, 3])]),
    [onWave, onRod(2, 1, [1.5, 1.5, 0])],
  ],
  [
    "a plane and a sphere that are both gone",
    () =>
      intersection([
        cellwise.boundary(sphere({ radius: 1 })),
        polygon([
          [-2, -2, -0.7],
          [2, -2, 1.3],
          [2, 2, 1.3],
          [-2, 2, -0.7],
        ]),
      ]),
    [onSphere([0, 0, 0], 1), ([x, , z]) => Math.abs(z - x / 2 - 0.3)],
  ],
  [
    "an arc that was cut",
    () => intersection([cellwise.curve({ path: circle(1) }), block([0.33, -2, -2], [2, 2, 2])]),
    [onSphere([0, 0, 0], 1), ([, , z]) => Math.abs(z)],
  ],
])("the edge of %s is refined onto them", (_, make, distances) => {
  const offBoth = (point) => Math.max(...distances.map((distance) => distance(point)));
  const edges = make().cells.edges.filter(({ path }) => greatest(path, offBoth) < 0.02);
  expect(edges).toHaveLength(1);
  expect(greatest(edges[0].path, offBoth)).toBeGreaterThan(1e-5);
  const { points, accuracy, isTangent, nurbs, nurbsAccuracy } = curveOf(edges[0]);
  expect(points).toHaveLength(edges[0].path.length);
  expect(greatest(points, offBoth)).toBeLessThan(1e-12);
  expect([accuracy < 1e-12, nurbsAccuracy < 1e-7, isTangent]).toEqual([true, true, false]);
  expect(greatest(pointsAlong(nurbs), offBoth)).toBeLessThan(1e-7);
  expect([nurbs.points[0], nurbs.points.at(-1)]).toEqual([points[0], points.at(-1)]);
});

test("edges that end at one vertex are refined to one point there", () => {
  const model = intersection([sphere({ radius: 1 }), block([0.2, 0.3, -2], [2, 2, 2])]);
  for (const edge of model.cells.edges) {
    const { points } = curveOf(edge);
    for (const [x, y, z] of [points[0], points.at(-1)])
      expect(gap([x, y, Math.abs(z)], [0.2, 0.3, Math.sqrt(0.87)])).toBeLessThan(1e-13);
  }
});

test("at a tangency the accuracy that is reported is the one that was reached", () => {
  const crossing = intersection([rod([-2, 0, 0], [2, 0, 0]), rod([0, -2, 0], [0, 2, 0])]);
  const viviani = intersection([sphere({ radius: 2 }), rod([1, 0, -3], [1, 0, 3])]);
  // The tessellations of these cross, although the surfaces do not.
  const grazing = difference([rod([0, 0, 0], [0, 0, 1], 0.05), rod([0.001, 0, -1], [0.001, 0, 2], 0.001, 0.99)]);
  for (const [model, distances, bound] of [
    [crossing, [onRod(0, 1), onRod(1, 1)], 1e-12],
    [viviani, [onSphere([0, 0, 0], 2), onRod(2, 1, [1, 0, 0])], 1e-9],
    [grazing, [onRod(2, 1), onRod(2, 0.99, [0.001, 0, 0])], 0.011],
  ]) {
    const curves = model.cells.edges
      .filter(({ faces }) => faces.every((face) => surfaceOf(face).chord > 0))
      .map(curveOf);
    for (const { points, accuracy } of curves) {
      expect(
        Math.abs(greatest(points, (p) => Math.max(...distances.map((distance) => distance(p)))) - accuracy),
      ).toBeLessThan(1e-14);
      expect(accuracy).toBeLessThan(bound);
    }
    expect(curves.some(({ isTangent, accuracy }) => (model === grazing ? accuracy > 0.004 : isTangent))).toBe(true);
  }
});

test("a flat model has planes and lines, and a bent polygon has neither", () => {
  const { faces, edges } = block([0, 0, 0], [1, 2, 3]).cells;
  for (const face of faces) expect(gap(surfaceOf(face).normalAt(0, 0), face.normal)).toBe(0);
  for (const edge of edges) expect(curveOf(edge)).toMatchObject({ points: edge.path, accuracy: 0 });
  const bent = polygon([
    [0, 0, 0],
    [1, 0, 0],
    [1, 1, 1],
    [0, 1, 0],
  ]).cells;
  expect([surfaceOf(bent.faces[0]), curveOf(bent.edges[0])]).toEqual([undefined, undefined]);
  expect(failure(() => surfaceOf(edges[0])).message).toMatch(/must be one of a model's faces/);
});
