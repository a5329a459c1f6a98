// The boxes of all the triangles around a vertex meet, so a large fan would take a search quadratic time.
import { int32s } from "./arrays.js";
import { type Point, along, cross, length, minus, plus } from "./curved/vectors.js";
import type { PointTable, Vector } from "./point-table.js";
import { orient3d } from "./predicates.js";
import { type Simplices, countOccurrences, elementCount, nextHalf, previousHalf, triangleOf } from "./simplices.js";

/** Fewer triangles than this around a point are paired as quickly as they are sorted. */
const LARGE_FAN = 48;
/** Keeps the line of sight off the planes of symmetry, where it would see two spokes as opposite. */
const ASKEW: Point = [1.37e-6, 0.71e-6, 1.03e-6];

/** The two corners of a triangle besides the hub. */
type Sector = readonly [number, number];

/** Places from which a fan is likely to be seen whole: along its mean normal if it is blunt, and its mean spoke if sharp. */
function eyesOver(points: PointTable, hub: number, sectors: readonly Sector[]): Point[] {
  const centre = points.position(hub);
  const spokeTo = (point: number): Vector => minus(points.position(point), centre);
  const normal = sectors.map(([from, to]) => cross(spokeTo(from), spokeTo(to))).reduce(plus);
  const spoke = sectors.map(([from]) => spokeTo(from)).reduce(plus);
  const distance = length(spokeTo(sectors[0][0]));
  return [normal, spoke]
    .map((direction) => along(along(centre, direction, distance / length(direction)), ASKEW, distance))
    .filter((eye) => eye.every(Number.isFinite));
}

/** Whether, around the line from the hub to the eye, the sectors have no direction in common but along shared spokes. */
function areSideBySide(points: PointTable, hub: number, given: readonly Sector[], eye: number): boolean {
  const turn = (from: number, to: number): number => orient3d(points, hub, from, to, eye);
  if (given.some(([from, to]) => turn(from, to) === 0)) return false;
  const sectors = given.map(([from, to]): Sector => (turn(from, to) > 0 ? [from, to] : [to, from]));
  const [[first]] = sectors;
  const halves = new Map(sectors.flat().map((point) => [point, point === first ? -2 : -turn(first, point)]));
  if ([...halves.values()].includes(0)) return false;
  const compare = (p: number, q: number): number =>
    (halves.get(p) as number) - (halves.get(q) as number) || (p === q ? 0 : -turn(p, q));
  sectors.sort(([p], [q]) => compare(p, q));
  return sectors.every(([from, to], i) => {
    if (i + 1 === sectors.length) return to === first || compare(from, to) < 0;
    const [next] = sectors[i + 1];
    return compare(from, to) < 0 && (to === next || compare(to, next) < 0);
  });
}

function isPlainFan({ points, triangles }: Simplices, corners: readonly number[]): boolean {
  const hub = triangles[corners[0]];
  const sectors = corners.map((at): Sector => [triangles[nextHalf(at)], triangles[previousHalf(at)]]);
  return eyesOver(points, hub, sectors).some((eye) => {
    const isPlain = areSideBySide(points, hub, sectors, points.addFloat(...eye));
    points.removeLast();
    return isPlain;
  });
}

/**
 * For each element, the number from 1 of a large fan that it is in and whose triangles meet only in what they share; or
 * 0. Undefined if no point has so many triangles.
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
    if (isPlainFan(mesh, corners)) for (const at of corners) fans[triangleOf(at)] = i + 1;
  });
  return fans;
}
