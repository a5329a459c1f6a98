// The smallest case of each fault that was found in curved shapes.
import { expect, test } from "vitest";
import * as cellwise from "../../src/node/index.js";
import { PI, circle, expectNear, greatest, rod } from "../support/curved.js";
import { block, checked, counts, failure } from "../support/models.js";

const { cone, difference, extrude, intersection, load, loft, readModel, rotation, surfaceOf, union, writeModel } =
  cellwise;
const fault = (name) => load(`fixtures/faults/${name}.scene.json`);
const stored = (model) => readModel(writeModel(model, { format: "cellwise" }).bytes, { format: "cellwise" });

test.each([
  ["elbow-and-pipe", 1.5 * PI * PI + 4 * PI],
  ["loft-and-pipe", 7 * PI + 2 * PI],
])("shapes that meet all round a circle leave no ledges there: %s", (name, volume) => {
  const model = fault(name);
  expect(counts(model)).toEqual([0, 3, 4, 1]);
  expectNear(checked(model).volume, volume, 0.01);
});

test("a loft does not twist between circles, whatever their normals", () => {
  // The normals lie on either side of a diagonal. The loft is within a few percent of a cylinder of length √18.
  expectNear(checked(fault("tilted-loft")).volume, PI * Math.sqrt(18), 0.02);
  const square = [0, 1, 3, 2].map((i) => [2 * (i & 1) - 1, (i & 2) - 1, 0]);
  const { volume } = checked(loft({ sections: [square, circle(1, [0, 0, 2])] }));
  expect([volume > 2 * PI, volume < 8]).toEqual([true, true]);
});

test("the rims of an open loft of circles have no vertex", () => {
  expect(counts(loft({ sections: [circle(1), circle(2, [0, 0, 1])], open: true }))).toEqual([0, 2, 1, 0]);
});

test("two stored cylinders that meet end to end become one", () => {
  const turned = rod([0, 0, 0], [0, 0, 1], 0.05).transform(rotation([0, 0, 1], 7));
  const model = union([turned, rod([0, 0, 1], [0, 0, 3], 0.01)].map(stored));
  expect([counts(model), model.warnings]).toEqual([[0, 2, 3, 1], []]);
  expectNear(checked(model).volume, 3 * PI, 0.02);
});

test("two stored cones become one when the wider has two more corners", () => {
  const halves = [10, 190].map((start) => ({ arc: { radius: 1, start, end: start + 180 } }));
  const upper = extrude({ profile: halves, height: 1, scale: 1.2, chord: 0.05 });
  const lower = extrude({ profile: circle(1), height: -1, scale: 0.8, chord: 0.05 });
  expect(counts(union([upper, lower].map(stored)))).toEqual([0, 2, 3, 1]);
});

test("two stored cylinders fit far from the origin, where rounding blurs the angles of their corners", () => {
  const rods = [rod([1e7, 1e7, 0], [1e7, 1e7, 2], 0.05), rod([1e7, 1e7, 1], [1e7, 1e7, 3], 0.01)];
  const model = union(rods.map(stored));
  expect(counts(model)).toEqual([0, 2, 3, 1]);
  expectNear(checked(model).volume, 3 * PI, 0.02);
});

test("an edge reaches its true curve where two surfaces cross at a very small angle", () => {
  const [radius, from, to] = [0.655, [0.45, 0.96, 1.462], [-1.404, -0.84, -0.805]];
  const ring = { radius: 1, tubeRadius: 0.439, center: [0.425, 0.277, -0.437], axis: [0.552, 0.05, 0.69], chord: 0.02 };
  const { edges } = union([cellwise.torus(ring), rod(from, to, 0.02, radius)]).cells;
  expect(greatest(edges, (edge) => cellwise.curveOf(edge).accuracy)).toBeLessThan(1e-9);
});

test("a cylinder with a flat is hollowed, although the flat's wall passes corners of its facets", () => {
  const areaOf = (r, x) => r * r * (PI - Math.acos(x / r)) + x * Math.sqrt(r * r - x * x);
  const model = fault("hollow-flatted-shaft");
  expect(counts(model)).toEqual([8, 12, 8, 1]);
  expectNear(checked(model).volume, 4 * areaOf(2, 0.7) - 3.6 * areaOf(1.8, 0.5), 0.003);
});

test("a squeezed cylinder is not hollowed, since its walls would be squeezed too", () => {
  expect(failure(() => fault("hollow-ellipse")).code).toBe("unsupported");
});

test("the spheres and whole cones of a STEP file are recognised", () => {
  const model = load("fixtures/cad/socket.step");
  expect(checked(model).cells).toMatchObject({ faces: 10, regions: 3 });
  const walls = model.cells.faces.filter(({ regions }) => regions.length === 2);
  expect(walls.map((face) => surfaceOf(face).definition)).toMatchObject([
    { kind: "sphere", radius: expect.closeTo(1, 9) },
  ]);
  expectNear(walls[0].area, 2 * PI, 0.01);

  const tip = intersection([model, block([3, -9, -9], [9, 9, 9])]);
  expect(difference([tip, cone({ radius: 2, from: [6, 0, 0], to: [7, 2, 2] })]).isEmpty).toBe(true);
});

test("a flattened ball meets its socket in one face, though its other half lies close above", () => {
  const model = fault("flat-ball-in-socket");
  expect([counts(model), model.warnings]).toEqual([[0, 1, 1, 0], []]);
});

/** A ring that is turned about its axis, squeezed to a tenth in one direction, and moved. */
const squeezedRing = (turn, chord, [x, y, z] = [0, 0, 0]) =>
  cellwise
    .torus({ radius: 1.5, tubeRadius: 0.5, chord })
    .transform(rotation([0, 0, 1], turn))
    .transform([1.3, -0.2, 0.1, 0, 0, 0.1, 0, 0, -0.2, 0, 1.4, 0, x, y, z, 1]);

test.each([0, 2 ** -52])(
  "two squeezed rings are one, a million sizes from the origin and %d of that apart",
  (share) => {
    const model = union([
      squeezedRing(0, 0.1, [-3.1e6, 2.3e6, 7e5]),
      squeezedRing(37, 0.13, [-3.1e6 * (1 + share), 2.3e6, 7e5]),
    ]);
    expect([counts(model), model.warnings]).toEqual([[0, 0, 1, 1], []]);
  },
);

test("two stored rings that are thinner than the gap between their facets lose nothing", () => {
  const rings = [squeezedRing(0, 0.1), squeezedRing(37, 0.13)].map(stored);
  const model = union(rings);
  expect([counts(model), model.warnings]).toEqual([[0, 0, 1, 1], [expect.stringContaining("slivers may remain")]]);
  expect(checked(model).volume).toBeGreaterThan(Math.max(...rings.map((ring) => ring.summary().volume)));
});

test("a rod on a ball leaves no ledges under a strong skew", () => {
  expect(counts(fault("skewed-ball-and-rod"))).toEqual([0, 2, 3, 1]);
});

test("a point of a curved edge stays smooth where it only spans the plane of a triangle that is cut", () => {
  const model = fault("far-smooth-corner");
  expect([counts(model), counts(union([model]))]).toEqual([
    [4, 6, 4, 1],
    [4, 6, 4, 1],
  ]);
});

test("a model that is given twice is not tessellated again", () => {
  const film = fault("film-between-balls");
  expect(counts(intersection([film, film], { tolerance: 0 }))).toEqual(counts(film));
});

test("tiny details on a curved face survive an operation with a copy of their model", () => {
  const model = fault("tiny-details-on-a-ball");
  for (const copy of [model, stored(model)]) {
    const both = intersection([stored(model), copy], { tolerance: 0 });
    expect([counts(both), both.summary().betti]).toEqual([counts(model), [2, 2, 0]]);
  }
});
