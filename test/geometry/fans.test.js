import { expect, test } from "vitest";
import { extrude, sheet } from "../../src/index.js";
import { treeOfElements } from "../../src/geometry/bounds.js";
import { ContactTester } from "../../src/geometry/contacts.js";
import { findPlainFans } from "../../src/geometry/fans.js";
import { PointPool } from "../../src/geometry/point-pool.js";
import { areCollinear } from "../../src/geometry/predicates.js";
import { PointTable } from "../../src/geometry/point-table.js";
import { NO_INDICES } from "../../src/geometry/simplices.js";
import { checked } from "../support/models.js";
import { integer, list, property, triple } from "../support/random.js";

const SPOKES = 60;
const rimPoint = (step, height = 0) => [
  Math.cos((2 * Math.PI * step) / SPOKES),
  Math.sin((2 * Math.PI * step) / SPOKES),
  height,
];
const steps = (count) => Array.from({ length: count }, (_, step) => step);

/** Triangles from a hub to each two neighbours of a rim. */
function fanOf(hub, rim, isClosed) {
  const points = new PointTable(rim.length + 1);
  for (const position of [hub, ...rim]) points.addFloat(...position);
  const sectors = steps(isClosed ? rim.length : rim.length - 1);
  const triangles = Uint32Array.from(sectors.flatMap((i) => [0, i + 1, ((i + 1) % rim.length) + 1]));
  return { points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES };
}

function cutsItself(mesh, triangles) {
  let isCut = false;
  const note = () => (isCut = true);
  const tester = new ContactTester(mesh, { trace: note, overlap: note });
  for (const t of triangles) for (const u of triangles) if (u < t) tester.test(t, u);
  return isCut;
}

const plainPartOf = (mesh) => [...findPlainFans(mesh)].flatMap((fan, t) => (fan === 1 ? [t] : []));
const isPlain = (mesh) => plainPartOf(mesh).length === mesh.triangles.length / 3;

test("a disc, a sector and a slender cone are plain, and a fan that goes round twice is not", () => {
  const rim = (count, stride = 1) => steps(count).map((step) => rimPoint(stride * step));
  const fans = [
    fanOf([0, 0, 0], rim(SPOKES), true),
    fanOf([0, 0, 0], rim(50), false),
    fanOf([3, -2, 900], rim(SPOKES), true),
    fanOf([0, 0, 0], rim(SPOKES, 1.99), true),
    fanOf([0, 0, 0], rim(SPOKES, 1.03), false),
  ];
  expect(fans.map(isPlain)).toEqual([true, true, true, false, false]);
});

property(
  "the plain part of a fan with some spokes out of place does not cut itself",
  300,
  [list(list(integer(0, SPOKES - 1), 3, 3), 0, 2), integer(-2, 2), integer(0, 1)],
  (changes, height, isClosed) => {
    const rim = steps(SPOKES).map((step) => rimPoint(step));
    for (const [at, shift, lift] of changes) rim[at] = rimPoint(at + shift / 9.7 - 3, (lift % 3) - 1);
    const mesh = fanOf([0, 0, height], rim, isClosed === 1);
    expect(cutsItself(mesh, plainPartOf(mesh))).toBe(false);
  },
);

property(
  "the plain part of a fan on a lattice, whose spokes overlap and repeat, does not cut itself",
  300,
  [list(triple(integer(-2, 2)), 90, 90), integer(0, 1)],
  (spokes, lift) => {
    const points = new PointPool(0);
    const [hub, ...rim] = [[0, 0, 0], ...spokes].map(([x, y, z]) => {
      points.addFloat(x, y, lift * z);
      return points.weldLast();
    });
    const sectors = rim.slice(1).map((to, i) => [hub, rim[i], to]);
    const triangles = Uint32Array.from(sectors.filter((corners) => !areCollinear(points, ...corners)).flat());
    const mesh = { points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES };
    expect(cutsItself(mesh, plainPartOf(mesh))).toBe(false);
  },
);

test("a disc is plain although a fin stands across it at the hub", () => {
  const disc = fanOf(
    [0, 0, 0],
    steps(SPOKES).map((step) => rimPoint(step)),
    true,
  );
  const fin = [rimPoint(3.5, 1), rimPoint(5.5, 1)].map((corner) => disc.points.addFloat(...corner));
  const triangles = Uint32Array.of(...disc.triangles, 0, ...fin);
  expect(plainPartOf({ ...disc, triangles, planes: triangles })).toEqual(steps(SPOKES));
});

test("the triangles of the fans on the two sides of a thin plate are paired with few others", () => {
  const profile = [[0, 0], [4, 0], { arc: { from: [4, 0], through: [5, 2], to: [-1e6, 4] } }, [0, 4]];
  const { carrier } = extrude({ profile, height: 1, chord: 0.2 });
  const count = carrier.triangles.length / 3;
  let pairs = 0;
  treeOfElements(carrier, count, { groups: findPlainFans(carrier) }).pairs(() => pairs++);
  expect(count).toBeGreaterThan(10_000);
  expect(pairs / count).toBeLessThan(100);
});

test("a large fan that overlaps itself is read as the area that it covers", () => {
  const rim = steps(SPOKES + 11).map((step) => rimPoint(step % SPOKES).map((x) => (step < SPOKES ? x : x / 2)));
  const model = sheet({ vertices: [[0, 0, 0], ...rim], faces: steps(SPOKES + 10).map((i) => [0, i + 1, i + 2]) });
  const sector = Math.sin((2 * Math.PI) / SPOKES) / 2;
  expect(checked(model).sheetArea).toBeCloseTo((SPOKES - 0.5) * sector, 12);
});
