import type { PlanePoints } from "./construct.js";
import type { PointTable } from "./point-table.js";
import { orient3d } from "./predicates.js";
import { int32s } from "./arrays.js";

/**
 * Triangles, segments and dots (lone points) on exact points. Where one number names any of them, it is called an
 * element: triangles come first, then segments, then dots.
 *
 * Half-edge h of a triangle list runs from `triangles[h]` to the next corner of triangle ⌊h/3⌋.
 */
export interface Simplices<Points extends PointTable = PointTable> {
  readonly points: Points;
  readonly triangles: Uint32Array;
  /**
   * For each triangle, three points that span its plane and turn the same way: the corners of the input triangle
   * that it was cut from. Tests and constructions use these, so their cost does not grow along a chain.
   */
  readonly planes: Uint32Array;
  readonly segments: Uint32Array;
  readonly dots: Uint32Array;
}

export const NO_INDICES = new Uint32Array(0);

/** Only the simplices of a carrier or a soup. Loops that see objects of one shape stay compiled, and run faster. */
export function simplicesOf<Points extends PointTable>({
  points,
  triangles,
  planes,
  segments,
  dots,
}: Simplices<Points>): Simplices<Points> {
  return { points, triangles, planes, segments, dots };
}

export function triangleOf(half: number): number {
  return (half / 3) | 0;
}

export function nextHalf(half: number): number {
  return half % 3 === 2 ? half - 2 : half + 1;
}

export function previousHalf(half: number): number {
  return half % 3 === 0 ? half + 2 : half - 1;
}

export function elementCount({ triangles, segments, dots }: Simplices): number {
  return triangles.length / 3 + segments.length / 2 + dots.length;
}

/** The points of an element. */
export function cornersOf({ triangles, segments, dots }: Simplices, element: number): number[] {
  const segment = element - triangles.length / 3;
  if (segment < 0) return [triangles[3 * element], triangles[3 * element + 1], triangles[3 * element + 2]];
  const dot = segment - segments.length / 2;
  return dot < 0 ? [segments[2 * segment], segments[2 * segment + 1]] : [dots[dot]];
}

export function setFlags(flags: Uint8Array, indices: Uint32Array, flag: number): void {
  for (let at = 0; at < indices.length; at++) flags[indices[at]] = flag;
}

/** How many times each point is among some corners. */
export function countOccurrences(corners: Uint32Array, pointCount: number): Int32Array {
  const counts = int32s(pointCount);
  for (let at = 0; at < corners.length; at++) counts[corners[at]]++;
  return counts;
}

export function planeOf({ planes }: Simplices, triangle: number): PlanePoints {
  return [planes[3 * triangle], planes[3 * triangle + 1], planes[3 * triangle + 2]];
}

export function hasCorner({ triangles }: Simplices, triangle: number, point: number): boolean {
  return (
    triangles[3 * triangle] === point || triangles[3 * triangle + 1] === point || triangles[3 * triangle + 2] === point
  );
}

/** 1 if a point is in front of a triangle's plane, −1 if behind, 0 if on it. */
export function sideOf(mesh: Simplices, triangle: number, point: number): number {
  if (hasCorner(mesh, triangle, point)) return 0;
  const { planes } = mesh;
  return orient3d(mesh.points, planes[3 * triangle], planes[3 * triangle + 1], planes[3 * triangle + 2], point);
}

/** Whether two triangles are known to be coplanar because they were cut from the same one. */
export function havePlaneInCommon({ planes }: Simplices, t: number, u: number): boolean {
  return (
    planes[3 * t] === planes[3 * u] &&
    planes[3 * t + 1] === planes[3 * u + 1] &&
    planes[3 * t + 2] === planes[3 * u + 2]
  );
}

/** The side of triangle t on which its neighbour u lies. `apex` is the corner of u that is off their shared edge. */
export function sideOfNeighbour(mesh: Simplices, t: number, u: number, apex: number): number {
  return havePlaneInCommon(mesh, t, u) ? 0 : sideOf(mesh, t, apex);
}
