import { type Surface, distanceTo } from "../../geometry/curved/shapes.js";
import { type Point, RADIANS, between, distance, dot, minus, noiseOf, unit } from "../../geometry/curved/vectors.js";
import { triangleOf } from "../../geometry/simplices.js";
import type { Carrier } from "../carrier.js";
import { cellSkeleton } from "../cell-labels.js";

/** No tessellation turns by more than this from one step to the next. */
const SHARPEST_TURN = Math.cos(50 * RADIANS);

/** Whether a surface comes to a point here, as a cone does. */
function isApex(surface: Surface, point: Point): boolean {
  const [u, v] = surface.parametersOf(point);
  const period = surface.periods[0];
  if (period === 0) return false;
  const [here, opposite] = [u, (u + period / 2) % period];
  const rim = surface.ranges[1].map((end) => surface.pointAt(u, end));
  const isPole = distance(surface.pointAt(here, v), surface.pointAt(opposite, v)) <= noiseOf([point, ...rim]);
  return isPole && distance(surface.normalAt(here, v), surface.normalAt(opposite, v)) > 1e-5;
}

/** Those of the flagged points at which two pieces of one true curve meet, and nothing else does. */
export function findSmoothJoints(carrier: Carrier, focus: Uint8Array): number[] {
  const { points, surfaces, trueSurfaces, guides } = carrier;
  const skeleton = cellSkeleton(carrier, focus);
  const isJoint = (point: number): boolean => {
    if (skeleton.degrees[point] !== 2 || !skeleton.isRegular(point)) return false;
    const ends = [0, 1].map((which) => skeleton.otherEnd(skeleton.linkAt(point, which), point));
    const [a, p, b] = [ends[0], point, ends[1]].map((each) => points.position(each));
    if (dot(unit(minus(p, a)), unit(minus(b, p))) < SHARPEST_TURN) return false;

    // Where the same two surfaces run on, so does the curve in which they meet.
    const first = skeleton.edges.find(point, ends[0]);
    const around = new Set(
      (first < 0 ? [] : skeleton.edges.around(first)).map((h) => surfaces[skeleton.triangleAt(h)]),
    );
    const curved = [...around].flatMap((surface) => trueSurfaces.get(surface) ?? []);
    if (around.size > 1 && curved.length > 0) return !curved.some(({ shape }) => isApex(shape, p));
    const noise = noiseOf([a, p, b]);
    return guides.some(
      ({ shape, chord }) =>
        shape.dimension === 1 &&
        [p, a, b].every((each) => distanceTo(shape, each) <= noise) &&
        [a, b].every((end) => distanceTo(shape, between(p, end, 0.5)) <= chord),
    );
  };
  return [...focus.keys()].filter((point) => focus[point] && isJoint(point));
}

/** A shape in which the corners of its pieces are smooth wherever they are neither a vertex nor an apex. */
export function withSmoothCorners(carrier: Carrier): Carrier {
  const { points, trueSurfaces, guides, triangles } = carrier;
  if (trueSurfaces.size + guides.length === 0) return carrier;
  const focus = new Uint8Array(points.count).fill(1, 0, carrier.usedPoints);
  for (const point of carrier.smoothPoints) focus[point] = 0;
  const smoothPoints = new Set([...carrier.smoothPoints, ...findSmoothJoints(carrier, focus)]);
  const skeleton = cellSkeleton(carrier, focus);
  triangles.forEach((point, at) => {
    if (!focus[point] || skeleton.degrees[point] > 0) return;
    focus[point] = 0;
    const surface = trueSurfaces.get(carrier.surfaces[triangleOf(at)])?.shape;
    if (surface === undefined || !isApex(surface, points.position(point))) smoothPoints.add(point);
  });
  return { ...carrier, smoothPoints };
}
