// Decides which links count as one edge within a tolerance. Nothing moves.
import type { Carrier } from "../../topology/carrier.js";
import { cellSkeleton } from "../../topology/cell-labels.js";
import type { Skeleton } from "../../topology/skeleton.js";
import { distance, isNearSegment } from "./distances.js";

/** An edge may stray from straight by this share of its shorter link. */
const STRAIGHT_SLOPE = 1 / 8;

/** Whether a chain of links runs straight through a point, but for what snapping may have added. */
export function isNearlyStraight(
  xyz: Float64Array,
  skeleton: Skeleton,
  point: number,
  tolerance: number,
  smoothPoints: ReadonlySet<number>,
): boolean {
  if (skeleton.degrees[point] !== 2) return false;
  const ends: number[] = [];
  for (const which of [0, 1]) {
    let link = skeleton.linkAt(point, which);
    let end = skeleton.otherEnd(link, point);
    // Links shorter than the tolerance have no direction. One point among them stands for all: a vertex, or the first.
    while (end !== point && distance(xyz, point, end) <= tolerance) {
      if (skeleton.degrees[end] !== 2 || (end < point && !smoothPoints.has(end))) return true;
      link = skeleton.otherLink(end, link);
      end = skeleton.otherEnd(link, end);
    }
    if (end === point) return false;
    ends.push(end);
  }
  const shorter = Math.min(distance(xyz, ends[0], point), distance(xyz, point, ends[1]));
  return isNearSegment(xyz, point, ends[0], ends[1], Math.min(2 * tolerance, STRAIGHT_SLOPE * shorter));
}

/**
 * Some smooth points, and with them those at which an edge bends by no more than the tolerance allows.
 * @param focus flags the points to look at, and is changed
 */
export function withSlightBends(
  smoothPoints: ReadonlySet<number>,
  carrier: Carrier,
  focus: Uint8Array,
  tolerance: number,
): ReadonlySet<number> {
  for (const point of smoothPoints) focus[point] = 0;
  if (!focus.includes(1)) return smoothPoints;
  const { xyz } = carrier.points;
  const skeleton = cellSkeleton(carrier, focus);
  const found = new Set(smoothPoints);
  focus.forEach((isInFocus, point) => {
    if (isInFocus && isNearlyStraight(xyz, skeleton, point, tolerance, smoothPoints) && skeleton.isBend(point))
      found.add(point);
  });
  return found;
}
