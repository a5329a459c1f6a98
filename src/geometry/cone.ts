import { signOf } from "./bigint.js";
import { dot, meanOf, planeThrough } from "./homogeneous.js";
import type { PointTable } from "./point-table.js";
import { orient3d } from "./predicates.js";

/**
 * Whether a point is inside the infinite cone over a closed fan of triangles (tip, a, b), which face outward.
 * The answer is arbitrary for a point on the cone.
 */
export function isInsideCone(
  points: PointTable,
  tip: number,
  rim: readonly (readonly [number, number])[],
  point: number,
): boolean {
  // Aim from the point at the middle of one triangle, and count the others that are passed on the way.
  const target = rim.find(([a, b]) => orient3d(points, tip, a, b, point) !== 0);
  if (target === undefined) return false;
  const apex = points.exact(tip);
  const start = points.exact(point);
  const end = meanOf(target.map((id) => points.exact(id)));
  const path = planeThrough(apex, start, end);
  let isInside = orient3d(points, tip, target[0], target[1], point) < 0;
  for (const side of rim) {
    const [a, b] = side.map((id) => points.exact(id));
    const isFirstAbove = dot(path, a) > 0n;
    if (side === target || isFirstAbove === dot(path, b) > 0n) continue;
    const plane = isFirstAbove ? planeThrough(apex, a, b) : planeThrough(apex, b, a);
    if (signOf(dot(plane, start)) < 0 && signOf(dot(plane, end)) > 0) isInside = !isInside;
  }
  return isInside;
}
