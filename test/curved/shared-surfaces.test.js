import fc from "fast-check";
import { expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { PI, WAVE, circle, expectNear, mapped, rod } from "../support/curved.js";
import { block, checked, counts, failure } from "../support/models.js";
import { integer, property, real } from "../support/random.js";

const { compose, difference, extrude, fragment, intersection, provenance, retessellate, revolve } = cellwise;
const { rotation, scaling, sphere, surfaceOf, torus, translation, union } = cellwise;

const bore = (chord) => difference([block([-2, -2, 0], [2, 2, 1]), rod([0, 0, -1], [0, 0, 2], chord)]);
const socket = (chord) => difference([block([-2, -2, -2], [2, 2, 0.3]), sphere({ radius: 1, chord })]);
const stored = (model) =>
  cellwise.readModel(cellwise.writeModel(model, { format: "cellwise" }).bytes, { format: "cellwise" });
const TILT = rotation([1, 2, 3], 40);

function expectOneWall(model, area, share = 0.01) {
  expect(checked(model).cells.regions).toBe(2);
  const walls = model.cells.faces.filter(({ regions }) => regions.length === 2);
  expect(walls).toHaveLength(1);
  expectNear(walls[0].area, area, share);
  expect(model.warnings).toEqual([]);
}

const chords = fc.constantFrom(undefined, 0.02, 0.005, 0.001);
const angles = real.map((value) => 180 * value);

const placements = fc.tuple(angles, angles, fc.constantFrom(1e-3, 1, 40), integer(-9, 9));
const ends = fc.tuple(fc.constantFrom(-30, -0.5, 0, 0.25), fc.constantFrom(0.75, 1, 3));

property(
  "a shaft fits its bore, whatever the extent, direction, chord and placement of each",
  12,
  [chords, chords, placements, ends, fc.boolean(), fc.constantFrom(undefined, 0)],
  (first, second, [spin, tilt, size, offset], [low, high], isReversed, tolerance) => {
    const matrix = compose([
      rotation([0, 0, 1], spin),
      rotation([1, 2, 0], tilt),
      translation([offset, 1, 0]),
      scaling(size),
    ]);
    // Flush ends need the default tolerance, as they do for flat operands.
    fc.pre(tolerance === undefined || (low !== 0 && high !== 1));
    const [from, to] = (isReversed ? [high, low] : [low, high]).map((z) => mapped(matrix, [0, 0, z]));
    const model = fragment([bore(first).transform(matrix), rod(from, to, second && second * size, size)], {
      tolerance,
    });
    expectOneWall(model, 2 * PI * size ** 2 * (Math.min(high, 1) - Math.max(low, 0)));
  },
);

test.each([
  ["a turned ball", () => [socket(0.03), sphere({ radius: 1, chord: 0.01 }).transform(TILT)], 2.6 * PI],
  ["a ball in a turned socket", () => [socket(0.01).transform(TILT), sphere({ radius: 1, chord: 0.03 })], 2.6 * PI],
  [
    "a ball with a flat",
    () => [
      socket(0.02),
      revolve({
        profile: [{ arc: { radius: 1, start: -90, end: 53 } }, [0, Math.sin((53 * PI) / 180)]],
        chord: 0.01,
      }).transform(rotation([1, 0, 0], 20)),
    ],
    2.6 * PI,
  ],
  [
    "a ring in its groove",
    () => [
      difference([block([-5, -5, -2], [5, 5, 0]), torus({ radius: 3, tubeRadius: 1, chord: 0.03 })]),
      torus({ radius: 3, tubeRadius: 1, axis: [0, 0, -1], chord: 0.02 }).transform(rotation([0, 0, 1], 7)),
    ],
    6 * PI * PI,
  ],
  [
    "a shaft with a flat",
    () => [bore(0.01), extrude({ profile: { arc: { radius: 1, start: 301, end: 31 } }, height: 3 })],
    1.5 * PI,
  ],
  [
    "a taper in its seat",
    () => [
      difference([
        block([-3, -3, 0], [3, 3, 1]),
        cellwise.cone({ radius: 3, from: [0, 0, 2], to: [0, 0, -1], chord: 0.01 }),
      ]),
      revolve({
        profile: [
          [0, -0.5],
          [0.5, -0.5],
          [2.5, 1.5],
          [0, 1.5],
        ],
      }).transform(rotation([0, 0, 1], 11)),
    ],
    3 * PI * Math.SQRT2,
  ],
  [
    "an oval shaft",
    () => [
      bore(0.01).transform(scaling([1, 1.5, 1])),
      rod([0, 0, 3], [0, 0, -1], 0.002).transform(compose([rotation([0, 0, 1], 5), scaling([1, 1.5, 1])])),
    ],
    7.9327,
  ],
  [
    "a shaft in a stored bore",
    () => [stored(bore(0.002)), rod([0, 0, 3], [0, 0, -1], 0.02).transform(rotation([0, 0, 1], 17))],
    2 * PI,
  ],
  [
    "a stored shaft in a stored bore",
    () => [stored(bore(0.01)), stored(rod([0, 0, 3], [0, 0, -1], 0.003).transform(rotation([0, 0, 1], 17)))],
    2 * PI,
  ],
  [
    "a shaft in a bore with a labelled face",
    () => {
      const plate = bore(0.02);
      return [
        plate.with({ groups: { top: plate.cells.faces.filter(({ centroid }) => centroid[2] === 1) } }),
        rod([0, 0, 3], [0, 0, -1], 0.001),
      ];
    },
    2 * PI,
  ],
])("%s shares one face", (_, make, area) => {
  expectOneWall(fragment(make()), area, 0.012);
});

test("a spline shaft fits a bore that was made from the same curve backward", () => {
  const points = [
    [1, 0],
    [0, 1.5],
    [-1, 0.3],
    [-0.5, -1],
    [1, 0],
  ];
  const plate = difference([
    block([-2, -2, 0], [2, 2, 1]),
    extrude({ profile: { spline: points }, height: 1, chord: 0.01 }),
  ]);
  const shaft = extrude({ profile: { spline: points.toReversed() }, height: 4, chord: 0.001 }).transform(
    translation([0, 0, -1]),
  );
  const outline = cellwise.curve({ path: { spline: points.map(([x, y]) => [x, y, 0]) }, chord: 1e-5 });
  expectOneWall(fragment([plate, shaft]), outline.summary().wireLength, 1e-3);
});

test("one NURBS surface in two operands is one face, however its net is listed", () => {
  const transposed = WAVE.points[0].map((_, j) => WAVE.points.map((row) => row[j]).reverse());
  const [a, b] = [cellwise.nurbs({ ...WAVE, chord: 0.1 }), cellwise.nurbs({ points: transposed, chord: 0.03 })];
  expect(counts(fragment([a, b]))).toEqual([4, 4, 1, 0]);
  expect(difference([a, b]).isEmpty).toBe(true);
});

test("the pieces of one surface or curve merge", () => {
  expect(counts(union([rod([0, 0, 0], [1, 1, 1], 0.001), rod([3, 3, 3], [1, 1, 1], 0.01)]))).toEqual([0, 2, 3, 1]);
  const half = revolve({
    profile: [
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
    ],
    angle: 180,
  });
  expect(counts(union([10, 190].map((angle) => half.transform(rotation([0, 0, 1], angle)))))).toEqual([0, 2, 3, 1]);
  const arcs = [10, 190].map((start) => cellwise.curve({ path: { arc: { radius: 1, start, end: start + 180 } } }));
  expect(counts(union(arcs))).toEqual([0, 1, 0, 0]);
  expect(counts(fragment(arcs))).toEqual([2, 2, 0, 0]);
  expect(counts(union([bore(0.01), rod([0, 0, 1], [0, 0, 0], 0.003)]))).toEqual([8, 12, 6, 1]);
});

test("shapes that meet all round a circle agree on it", () => {
  const balls = [0, 3].map((x) => sphere({ radius: 1, center: [x, 0, 0], chord: 0.01 + x / 200 }));
  expect(counts(union([rod([0, 0, 0], [3, 0, 0], 0.02), ...balls]))).toEqual([0, 2, 3, 1]);
  expect(
    counts(union([rod([0, 0, 0], [0, 0, 3], 0.02), cellwise.cone({ radius: 1, from: [0, 0, 3], to: [0, 0, 5] })])),
  ).toEqual([0, 2, 3, 1]);
  const ring = cellwise.curve({ path: circle(1, [0, 0, 1]), chord: 0.001 });
  expect(counts(intersection([rod([0, 0, 0], [0, 0, 3], 0.02), ring]))).toEqual([0, 1, 0, 0]);
});

test("operands that share nothing keep their tessellation, so the volumes add up exactly", () => {
  const [a, b] = [sphere({ radius: 1, chord: 0.01 }), rod([0, 0, -2], [0, 0, 2], 0.001, 0.5)];
  const volume = (model) => model.summary().volume;
  expectNear(volume(union([a, b])) + volume(intersection([a, b])), volume(a) + volume(b), 1e-13);
});

test("a facet that lies in a flat face does not merge the two faces", () => {
  const post = rod([0, 0, 0], [0, 0, 1], 0.5).transform(rotation([0, 0, 1], 22.5));
  const [flush] = post.bounds().max;
  const kinds = union([post, block([-1.5, 0, 0], [flush, 2, 1])]).cells.faces.map(
    (face) => surfaceOf(face).definition.kind,
  );
  expect(kinds.sort()).toEqual(["cylinder", ...new Array(6).fill("plane")]);
});

test("two stored spheres that differ in their tessellation are not merged in silence", () => {
  const model = fragment([stored(socket(0.05)), stored(sphere({ radius: 1, chord: 0.03 }).transform(TILT))]);
  expect(model.validate().valid).toBe(true);
  expect(model.warnings).toEqual([expect.stringMatching(/two tessellations of one surface/)]);
});

test("provenance names the operands as they were given", () => {
  const [plate, shaft] = [bore(0.02), rod([0, 0, 3], [0, 0, -1], 0.001)];
  const model = fragment([plate, shaft]);
  const wall = model.cells.faces.find(({ regions }) => regions.length === 2);
  const roundFaceOf = ({ cells }) => cells.faces.find((face) => surfaceOf(face).definition.kind === "cylinder");
  const origins = provenance(model).originsOf(wall);
  expect(origins.map(({ operand }) => operand)).toEqual([0, 1]);
  expect(origins[0].cell).toBe(roundFaceOf(plate));
  expect(origins[1].cell).toBe(roundFaceOf(shaft));
});

test("a result converges on the true volume as it is tessellated again", () => {
  const lens = intersection([sphere({ radius: 0.1 }), sphere({ radius: 0.1, center: [0.1, 0, 0] })]).transform(
    scaling(10),
  );
  const errors = [0.04, 0.004, 0.0004].map((chord) => 1 - retessellate(lens, chord).summary().volume / ((5 * PI) / 12));
  errors.forEach((error, i) => {
    expect(error).toBeGreaterThan(0);
    expect(error).toBeLessThan(0.2 / 10 ** i);
  });
});

test("tessellating again keeps names, attributes, groups and parts, and ignores later changes to the arguments", () => {
  const [shape, attributes] = [{ radius: 1, from: [0, 0, 0], to: [0, 0, 2] }, { material: "steel" }];
  const post = cellwise.cylinder(shape, { attributes });
  shape.to[2] = 9;
  attributes.material = "wood";
  const top = post.cells.faces.filter(({ centroid }) => centroid[2] === 2);
  const labelled = post.with({ name: "post", attributes: { load: 5 }, cells: top, groups: { top } });
  const fine = retessellate(labelled, 1e-5);
  expect([fine.name, fine.groups.get("top").map(({ attributes: own }) => own)]).toEqual([
    "post",
    [{ material: "steel", load: 5 }],
  ]);
  expectNear(fine.groups.get("top")[0].area, PI, 2e-5);
  const [, upper] = cellwise
    .components(difference([post, block([-2, -2, 0.5], [2, 2, 1])]))
    .sort((a, b) => a.bounds().min[2] - b.bounds().min[2]);
  expectNear(retessellate(cellwise.fill(cellwise.boundary(upper)), 1e-5).summary().volume, PI, 2e-5);
  expectNear(retessellate(cellwise.split([post, block([-2, -2, 1], [2, 2, 3])]), 1e-5).summary().wallArea, PI, 2e-5);
});

test("a stored model cannot be made finer, and says so", () => {
  expect(failure(() => retessellate(stored(bore(0.01)), 1e-3)).code).toBe("unsupported");
  expect(failure(() => retessellate(bore(0.01))).message).toMatch(/^chord: must be a positive number/);
});
