import { expect, test } from "vitest";
import { sheet } from "../../src/index.js";
import { ContactTester } from "../../src/geometry/contacts.js";
import { findPlainFans } from "../../src/geometry/fans.js";
import { PointTable } from "../../src/geometry/point-table.js";
import { NO_INDICES } from "../../src/geometry/simplices.js";
import { checked } from "../support/models.js";
import { integer, list, property } from "../support/random.js";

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

function cutsItself(mesh) {
  let isCut = false;
  const note = () => (isCut = true);
  const tester = new ContactTester(mesh, { trace: note, overlap: note });
  for (const t of steps(mesh.triangles.length / 3)) for (const u of steps(t)) tester.test(t, u);
  return isCut;
}

const isPlain = (mesh) => findPlainFans(mesh).every((fan) => fan === 1);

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
  "a fan with some spokes out of place is plain only if its triangles do not cut each other",
  300,
  [list(list(integer(0, SPOKES - 1), 3, 3), 0, 2), integer(-2, 2), integer(0, 1)],
  (changes, height, isClosed) => {
    const rim = steps(SPOKES).map((step) => rimPoint(step));
    for (const [at, shift, lift] of changes) rim[at] = rimPoint(at + shift / 9.7 - 3, (lift % 3) - 1);
    const mesh = fanOf([0, 0, height], rim, isClosed === 1);
    expect(isPlain(mesh) && cutsItself(mesh)).toBe(false);
  },
);

test("a large fan that overlaps itself is read as the area that it covers", () => {
  const rim = steps(SPOKES + 11).map((step) => rimPoint(step % SPOKES).map((x) => (step < SPOKES ? x : x / 2)));
  const model = sheet({ vertices: [[0, 0, 0], ...rim], faces: steps(SPOKES + 10).map((i) => [0, i + 1, i + 2]) });
  const sector = Math.sin((2 * Math.PI) / SPOKES) / 2;
  expect(checked(model).sheetArea).toBeCloseTo((SPOKES - 0.5) * sector, 12);
});
