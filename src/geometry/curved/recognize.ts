// Finds the lines, arcs and planes that points or NURBS stand for, within rounding.
import { Arc, Line } from "./curves.js";
import { NurbsCurve } from "./nurbs-curve.js";
import { spanParameters } from "./seeds.js";
import { type Curve, distanceTo } from "./shapes.js";
import {
  type Frame,
  type Point,
  across,
  along,
  cross,
  distance,
  distanceToSegment,
  dot,
  frameAround,
  length,
  magnitudeOf,
  minus,
  noiseOf,
  times,
  unit,
} from "./vectors.js";

/** Of a direction and its opposite, always the same one, so that a shape's points do not depend on which way it runs. */
export function upright(direction: Point): Point {
  const largest = direction.find((value) => Math.abs(value) === magnitudeOf(direction)) ?? 0;
  return largest < 0 ? times(direction, -1) : direction;
}

/** The arc from a point through a second to a third; undefined if they are on a line. */
export function arcThrough(from: Point, through: Point, to: Point): Arc | undefined {
  const [a, b] = [minus(through, from), minus(to, from)];
  const normal = cross(a, b);
  if (!(length(normal) > noiseOf([from, through, to]) * Math.max(length(a), length(b)))) return undefined;
  const lean = cross(minus(times(b, dot(a, a)), times(a, dot(b, b))), normal);
  const centre = along(from, lean, 1 / (2 * dot(normal, normal)));
  const axis = upright(normal);
  const circle = new Arc(frameAround(axis, centre), distance(centre, from), [0, 0]);
  const [start, end] = [circle.parameterOf(from), circle.parameterOf(to)];
  const turn = axis === normal ? (end > start ? 0 : 360) : end < start ? 0 : -360;
  return new Arc(circle.frame, circle.radius, [start, end + turn]);
}

function asArc(curve: NurbsCurve, noise: number): Arc | undefined {
  if (curve.definition.weights.every((weight, _, [first]) => weight === first)) return undefined;
  const arc = arcThrough(curve.pointAt(0), curve.pointAt(1 / 3), curve.pointAt(curve.isClosed ? 2 / 3 : 1));
  const samples = spanParameters(curve.spline.knots, 2 * curve.spline.degree + 1).map((t) => curve.pointAt(t));
  if (arc === undefined || samples.some((point) => distanceTo(arc, point) > noise)) return undefined;
  const [start, end] = arc.range;
  const whole = curve.isClosed ? new Arc(arc.frame, arc.radius, [start, start + 360 * Math.sign(end - start)]) : arc;
  // A curve that goes round again, or turns back, is longer.
  const travelled = samples.slice(1).reduce((sum, point, i) => sum + distance(point, samples[i]), 0);
  return travelled <= length(whole.derivativeAt(0)) * Math.abs(whole.range[1] - start) ? whole : undefined;
}

function simplest(curve: NurbsCurve): Curve {
  const { points } = curve.definition;
  const [first, last] = [points[0], points[points.length - 1]];
  const noise = noiseOf(points);
  if (points.every((point) => distanceToSegment(point, first, last) <= noise)) return new Line(first, last);
  return asArc(curve, noise) ?? curve;
}

/** A NURBS curve in pieces that have no corner, each as a line or an arc if it is one. */
export function smoothPieces({ definition }: NurbsCurve): Curve[] {
  const { degree, knots, points, weights } = definition;
  const noise = noiseOf(points);
  // A knot of full multiplicity puts a control point on the curve, with the tangents toward its neighbours.
  const isCorner = (i: number): boolean =>
    knots[i + 1] === knots[i + degree] && distanceToSegment(points[i], points[i - 1], points[i + 1]) > noise;
  const ends = [...points.keys()].filter((i) => i === 0 || i === points.length - 1 || isCorner(i));
  return ends.slice(1).map((last, k) => {
    const first = ends[k];
    const inner = knots.slice(first + 1, last + degree + 1);
    const scaled = inner.map((knot) => (knot - inner[0]) / (inner[inner.length - 1] - inner[0]));
    const part = {
      knots: [0, ...scaled, 1],
      points: points.slice(first, last + 1),
      weights: weights.slice(first, last + 1),
    };
    return simplest(new NurbsCurve({ ...definition, ...part }));
  });
}

function farthest(points: readonly Point[], measure: (point: Point) => number): Point {
  return points.reduce((best, point) => (measure(point) > measure(best) ? point : best));
}

/** A frame whose xy plane holds all the points within reach; undefined if none does, or if they are on a line. */
export function planeThrough(points: readonly Point[], reach = noiseOf(points)): Frame | undefined {
  const [origin] = points;
  const first = unit(
    minus(
      farthest(points, (point) => distance(point, origin)),
      origin,
    ),
  );
  const offLine = (point: Point): Point => across(minus(point, origin), first);
  const second = offLine(farthest(points, (point) => length(offLine(point))));
  if (!(length(second) > reach)) return undefined;
  const normal = unit(cross(first, second));
  const isFlat = points.every((point) => Math.abs(dot(minus(point, origin), normal)) <= reach);
  return isFlat ? frameAround(upright(normal), origin) : undefined;
}
