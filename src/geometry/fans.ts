// The boxes of all the triangles around a vertex meet, so a large fan would take a search quadratic time.
import { int32s } from "./arrays.js";
import { type Point, along, cross, length, minus, plus, unit } from "./curved/vectors.js";
import type { PointTable, Vector } from "./point-table.js";
import { orient3d } from "./predicates.js";
import { type Simplices, countOccurrences, elementCount, nextHalf, previousHalf, triangleOf } from "./simplices.js";

/** Fewer triangles than this around a point are paired as quickly as they are sorted. */
const LARGE_FAN = 48;
/** Keeps the line of sight off the planes of symmetry, where it would see two spokes as opposite. */
const ASKEW: Point = [1.37e-6, 0.71e-6, 1.03e-6];

/** A triangle around a hub, with its two other corners. */
interface Sector {
  readonly triangle: number;
  readonly from: number;
  readonly to: number;
}

/** Places from which a fan is likely to be seen whole: along its mean normal if it is blunt, and its mean spoke if sharp. */
function eyesOver(points: PointTable, hub: number, sectors: readonly Sector[]): Point[] {
  const centre = points.position(hub);
  const spokeTo = (point: number): Vector => minus(points.position(point), centre);
  const normal = sectors.map(({ from, to }) => unit(cross(spokeTo(from), spokeTo(to)))).reduce(plus);
  const spoke = sectors.map(({ from }) => spokeTo(from)).reduce(plus);
  const distance = length(spokeTo(sectors[0].from));
  return [normal, spoke]
    .map((direction) => along(along(centre, direction, distance / length(direction)), ASKEW, distance))
    .filter((eye) => eye.every(Number.isFinite));
}

/** Sectors that, around the line from the hub to the eye, have no direction in common but along shared spokes. */
function pickSideBySide(points: PointTable, hub: number, given: readonly Sector[], eye: number): Sector[] {
  const turn = (from: number, to: number): number => orient3d(points, hub, from, to, eye);
  const first = given[0].from;
  const spokes = given.flatMap(({ from, to }) => [from, to]);
  const halves = new Map(spokes.map((point) => [point, point === first ? -2 : -turn(first, point)]));
  const compare = (p: number, q: number): number =>
    (halves.get(p) as number) - (halves.get(q) as number) || (p === q ? 0 : -turn(p, q));
  const sectors = given
    .filter(({ from, to }) => turn(from, to) !== 0 && halves.get(from) !== 0 && halves.get(to) !== 0)
    .map((own) => (turn(own.from, own.to) > 0 ? own : { triangle: own.triangle, from: own.to, to: own.from }))
    .filter(({ from, to }) => to === first || compare(from, to) < 0)
    .sort((a, b) => compare(a.from, b.from));
  const picked: Sector[] = [];
  for (const sector of sectors) {
    const end = picked.at(-1)?.to;
    if (end === first) break;
    if (end === undefined || end === sector.from || compare(end, sector.from) < 0) picked.push(sector);
  }
  return picked;
}

/** As many triangles of a fan as are readily shown to meet only in what they share. Walls that end at the hub may be left out. */
function plainPartOf({ points, triangles }: Simplices, corners: readonly number[]): Sector[] {
  const hub = triangles[corners[0]];
  const sectors = corners.map((at) => ({
    triangle: triangleOf(at),
    from: triangles[nextHalf(at)],
    to: triangles[previousHalf(at)],
  }));
  let most: Sector[] = [];
  for (const eye of eyesOver(points, hub, sectors)) {
    const picked = pickSideBySide(points, hub, sectors, points.addFloat(...eye));
    points.removeLast();
    if (picked.length > most.length) most = picked;
    if (most.length === sectors.length) break;
  }
  return most;
}

/**
 * For each element, the number from 1 of a large fan that it is in, or 0. Triangles with one number meet only in what
 * they share. Undefined if no point has so many triangles.
 */
export function findPlainFans(mesh: Simplices): Int32Array | undefined {
  const { triangles, points } = mesh;
  if (triangles.length < 3 * LARGE_FAN) return undefined;
  const valences = countOccurrences(triangles, points.count);
  const cornersAt = new Map<number, number[]>();
  for (let at = 0; at < triangles.length; at++) {
    const hub = triangles[at];
    if (valences[hub] >= LARGE_FAN && !cornersAt.get(hub)?.push(at)) cornersAt.set(hub, [at]);
  }
  if (cornersAt.size === 0) return undefined;
  const fans = int32s(elementCount(mesh));
  [...cornersAt.values()].forEach((corners, i) => {
    for (const { triangle } of plainPartOf(mesh, corners)) fans[triangle] = i + 1;
  });
  return fans;
}
