import type { NurbsCurveDefinition } from "./definitions.js";
import { type Point, along, between, distance, dot, minus, times, unit } from "./vectors.js";

/** A point of a curve, with the curve's direction there, either way, if it is known. */
export interface Station {
  readonly point: Point;
  readonly direction: Point | undefined;
}

interface Knot {
  readonly point: Point;
  readonly tangent: Point;
}

const DEEPEST = 6;
/** Points nearer to each other than this share of the mean step may have changed places as they were refined. */
const CROWDED = 0.25;

/** The stations less those that crowd the one before, or the last. */
export function withoutCrowding<S extends Station>(stations: readonly S[]): S[] {
  const steps = stations.slice(1).map(({ point }, i) => distance(point, stations[i].point));
  const least = (CROWDED * steps.reduce((sum, step) => sum + step)) / steps.length;
  const kept = [stations[0]];
  const last = stations[stations.length - 1];
  for (const station of stations.slice(1, -1)) {
    if (distance(station.point, kept[kept.length - 1].point) > least) kept.push(station);
  }
  if (kept.length > 1 && distance(last.point, kept[kept.length - 1].point) <= least) kept.pop();
  return [...kept, last];
}

function knotAt({ point, direction }: Station, heading: Point): Knot {
  return { point, tangent: direction ? times(direction, dot(direction, heading) < 0 ? -1 : 1) : unit(heading) };
}

/** The control points of the cubic between two knots. The handles are as long as for an arc of a circle. */
function cubicBetween(from: Knot, to: Knot): Point[] {
  const halfCosine = Math.sqrt(Math.max(0, (1 + dot(from.tangent, to.tangent)) / 2));
  const handle = (2 * distance(from.point, to.point)) / (3 * (1 + halfCosine));
  return [from.point, along(from.point, from.tangent, handle), along(to.point, to.tangent, -handle), to.point];
}

function pointOnCubic(points: readonly Point[], t: number): Point {
  return points.length === 1
    ? points[0]
    : pointOnCubic(
        points.slice(1).map((point, i) => between(points[i], point, t)),
        t,
      );
}

/**
 * A cubic through the points of a curve, with a tangent that never jumps, halved until it is within `aim` of the curve.
 * @param refine takes a point nearby onto the curve
 */
export function hermiteThrough(
  stations: readonly Station[],
  refine: (point: Point) => Station & { readonly gap: number },
  aim: number,
): { curve: NurbsCurveDefinition; error: number } {
  const kept = withoutCrowding(stations);
  const knots = kept.map((station, i) =>
    knotAt(station, minus((kept.at(i + 1) ?? station).point, kept[Math.max(0, i - 1)].point)),
  );
  const points = [knots[0].point];
  const sums = [0];
  let error = 0;
  const add = (from: Knot, to: Knot, depth: number): void => {
    const cubic = cubicBetween(from, to);
    const probes = [0.2, 0.5, 0.8].map((t) => pointOnCubic(cubic, t));
    const refined = probes.map((probe) => refine(probe));
    const stray = Math.max(...refined.map(({ point, gap }, i) => distance(point, probes[i]) + gap));
    if (stray > aim && depth < DEEPEST && refined[1].gap < stray / 2) {
      const middle = knotAt(refined[1], minus(to.point, from.point));
      add(from, middle, depth + 1);
      add(middle, to, depth + 1);
      return;
    }
    error = Math.max(error, stray);
    points.push(...cubic.slice(1));
    sums.push(sums[sums.length - 1] + (distance(from.point, to.point) || 1));
  };
  for (let i = 1; i < knots.length; i++) add(knots[i - 1], knots[i], 0);
  const breaks = sums.flatMap((sum) => new Array<number>(3).fill(sum / sums[sums.length - 1]));
  return { curve: { kind: "nurbs", degree: 3, knots: [0, ...breaks, 1], points, weights: points.map(() => 1) }, error };
}
