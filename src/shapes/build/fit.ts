// Any smooth function as NURBS: polynomial pieces that are exact if it is polynomial, and else within 1e-10 of its size.
import { CellwiseError } from "../../errors.js";
import type { Vector } from "../../geometry/point-table.js";
import { NurbsSurface } from "../../geometry/curved/nurbs-surface.js";
import { type Point, distance, extentOf, magnitudeOf, spaced } from "../../geometry/curved/vectors.js";
import { type Spline, verb } from "../../geometry/curved/verb.js";

const DEGREES = [1, 2, 3, 7];
const ACCURACY = 1e-10;
/** Where the function is less smooth than its breaks say, halving stops here. */
const DEEPEST = 10;
/** A function that rounding makes rough is halved as far as can be, in both directions. */
const MAX_CONTROL_POINTS = 5_000_000;
const PROBES = [0.11, 0.37, 0.71, 0.93];

/** The B-splines of which the i-th is 1 at the i-th parameter and 0 at the others, as one with a coordinate for each. */
export function cardinalSpline(parameters: readonly number[], degree: number): Spline {
  const { Eval, Mat } = verb();
  const inner = parameters
    .slice(1, -degree)
    .map((_, i) => parameters.slice(i + 1, i + 1 + degree).reduce((a, b) => a + b) / degree);
  const knots = [...new Array<number>(degree + 1).fill(0), ...inner, ...new Array<number>(degree + 1).fill(1)];
  const rows = parameters.map((t) => {
    const row = parameters.map(() => 0);
    row.splice(Eval.knotSpan(degree, t, knots) - degree, degree + 1, ...Eval.basisFunctions(t, degree, knots));
    return row;
  });
  const factors = Mat.LU(rows);
  const columns = parameters.map((_, j) =>
    Mat.LUsolve(
      factors,
      parameters.map((__, i) => (i === j ? 1 : 0)),
    ),
  );
  return { degree, knots, controlPoints: parameters.map((_, k) => columns.map((column) => column[k])) };
}

/** A weighted mean. It is exact in a coordinate that all the points share. */
export function blend(points: readonly Point[], weights: readonly number[]): Vector {
  const [first] = points;
  const sum: Vector = [0, 0, 0];
  for (let i = 1; i < points.length; i++) for (let k = 0; k < 3; k++) sum[k] += weights[i] * (points[i][k] - first[k]);
  return [first[0] + sum[0], first[1] + sum[1], first[2] + sum[2]];
}

/** Chebyshev's nodes, at which interpolation strays least, and the polynomials that go with them. */
function basisOf(degree: number) {
  const nodes = spaced(0, Math.PI, degree).map((angle) => (1 - Math.cos(angle)) / 2);
  const spline = cardinalSpline(nodes, degree);
  return { nodes, controls: spline.controlPoints, probes: PROBES.map((t) => verb().Eval.curvePoint(spline, t)) };
}
const bases = new Map<number, ReturnType<typeof basisOf>>();

function basisFor(degree: number): ReturnType<typeof basisOf> {
  const basis = bases.get(degree) ?? basisOf(degree);
  bases.set(degree, basis);
  return basis;
}

/** One direction of a fit. */
interface Plan {
  readonly degree: number;
  readonly breaks: readonly number[];
}

type Course = (t: number) => Point;

function planFor(courses: readonly Course[], given: readonly number[], reach: number): Plan {
  const fits = (degree: number, from: number, to: number): boolean => {
    const { nodes, probes } = basisFor(degree);
    return courses.every((course) => {
      const values = nodes.map((node) => course(from + node * (to - from)));
      return PROBES.every((t, i) => distance(blend(values, probes[i]), course(from + t * (to - from))) <= reach);
    });
  };
  const exact = DEGREES.find((degree) => given.slice(1).every((to, i) => fits(degree, given[i], to)));
  if (exact !== undefined) return { degree: exact, breaks: given };
  const degree = DEGREES[DEGREES.length - 1];
  const ends = (from: number, to: number, depth: number): number[] =>
    depth === DEEPEST || to - from < 1e-7 || fits(degree, from, to)
      ? [to]
      : [...ends(from, (from + to) / 2, depth + 1), ...ends((from + to) / 2, to, depth + 1)];
  return { degree, breaks: [0, ...given.slice(1).flatMap((to, i) => ends(given[i], to, 0))] };
}

function nodesOf({ degree, breaks }: Plan): number[] {
  const inner = basisFor(degree).nodes.slice(1, -1);
  return [0, ...breaks.slice(1).flatMap((to, i) => [...inner.map((node) => breaks[i] + node * (to - breaks[i])), to])];
}

/** The control points for the values at a plan's nodes. */
function controlsOf({ degree }: Plan, values: readonly Point[]): Point[] {
  const { controls } = basisFor(degree);
  return values.map((value, i) => {
    const k = i % degree;
    return k === 0 ? value : blend(values.slice(i - k, i - k + degree + 1), controls[k]);
  });
}

/** The knots of polynomial pieces that meet at the breaks. */
const bezierKnots = ({ degree, breaks }: Plan): number[] => [
  0,
  ...breaks.flatMap((knot) => new Array<number>(degree).fill(knot)),
  1,
];

/** @param breaks for u and for v, the rising parameters from 0 to 1 between which the function is smooth */
export function fitSurface(
  pointAt: (u: number, v: number) => Point,
  breaks: readonly (readonly number[])[],
): NurbsSurface {
  const shares = [0, ...PROBES, 1];
  const [low, high] = extentOf(shares.flatMap((u) => shares.map((v) => pointAt(u, v))));
  const reach = ACCURACY * distance(low, high) + 1e-14 * Math.max(magnitudeOf(low), magnitudeOf(high));
  const alongU = planFor(
    shares.map((v) => (u) => pointAt(u, v)),
    breaks[0],
    reach,
  );
  const alongV = planFor(
    shares.map((u) => (v) => pointAt(u, v)),
    breaks[1],
    reach,
  );
  const [us, vs] = [alongU, alongV].map(nodesOf);
  if (us.length * vs.length > MAX_CONTROL_POINTS) {
    const reason = `the surface would need more than ${MAX_CONTROL_POINTS} control points; it is too long or too uneven`;
    throw new CellwiseError("limit-exceeded", reason);
  }
  const rows = vs.map((v) =>
    controlsOf(
      alongU,
      us.map((u) => pointAt(u, v)),
    ),
  );
  const points = us.map((_, i) =>
    controlsOf(
      alongV,
      rows.map((row) => row[i]),
    ),
  );
  return new NurbsSurface({
    kind: "nurbs",
    degrees: [alongU.degree, alongV.degree],
    knots: [bezierKnots(alongU), bezierKnots(alongV)],
    points,
    weights: points.map((row) => row.map(() => 1)),
  });
}
