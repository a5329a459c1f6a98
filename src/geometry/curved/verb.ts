// The one place that knows verb-nurbs. It starts when the first NURBS is evaluated.
import { createVerb } from "#verb";

type Rows = readonly (readonly number[])[];

/** A B-spline with points of any dimension. Those of a rational one are (wx, wy, wz, w). */
export interface Spline {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly controlPoints: Rows;
}

export interface SplineNet {
  readonly degreeU: number;
  readonly degreeV: number;
  readonly knotsU: readonly number[];
  readonly knotsV: readonly number[];
  readonly controlPoints: readonly Rows[];
}

/** The parts that are sound. Its tessellation, sweeps and intersections are not. */
interface Verb {
  readonly Eval: {
    curvePoint(curve: Spline, t: number): number[];
    rationalCurvePoint(curve: Spline, t: number): number[];
    rationalCurveDerivatives(curve: Spline, t: number, order: number): number[][];
    rationalSurfacePoint(net: SplineNet, u: number, v: number): number[];
    rationalSurfaceDerivatives(net: SplineNet, u: number, v: number, order: number): number[][][];
    knotSpan(degree: number, t: number, knots: readonly number[]): number;
    basisFunctions(t: number, degree: number, knots: readonly number[]): number[];
  };
  readonly Make: {
    rationalInterpCurve(points: Rows, degree: number, areWeighted: false, ...endTangents: Rows): Spline;
  };
  readonly Mat: {
    LU(matrix: Rows): unknown;
    LUsolve(factors: unknown, values: readonly number[]): number[];
  };
}

let started: Verb | undefined;

export function verb(): Verb {
  if (started === undefined) {
    const library = createVerb() as { eval: Omit<Verb, "Mat">; core: Pick<Verb, "Mat"> };
    started = { Eval: library.eval.Eval, Make: library.eval.Make, Mat: library.core.Mat };
  }
  return started;
}
