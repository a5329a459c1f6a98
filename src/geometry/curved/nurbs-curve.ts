import type { Vector } from "../point-table.js";
import type { NurbsCurveDefinition } from "./definitions.js";
import { MAX_DESCENT, Seeds, spanParameters, stepped } from "./seeds.js";
import type { Curve, Range } from "./shapes.js";
import { type Frame, type Point, clamp, distance, dot, extentOf, mapPoint, minus, noiseOf, times } from "./vectors.js";
import { type Spline, verb } from "./verb.js";

export const weighted = (point: Point, weight: number): number[] => [...times(point, weight), weight];
export const unweighted = ([x, y, z, w]: readonly number[]): Vector => [x / w, y / w, z / w];

/** A NURBS lies within its control points' box. Holding it there keeps a coordinate exact where they all agree. */
export function confined([x, y, z]: readonly number[], [low, high]: readonly Point[]): Vector {
  return [clamp(x, low[0], high[0]), clamp(y, low[1], high[1]), clamp(z, low[2], high[2])];
}

export class NurbsCurve implements Curve {
  readonly dimension = 1;
  readonly range: Range = [0, 1];
  readonly spline: Spline;
  readonly isClosed: boolean;
  private readonly extent: readonly Point[];
  private seeds: Seeds<number> | undefined;

  constructor(readonly definition: NurbsCurveDefinition) {
    const { degree, knots, points, weights } = definition;
    this.spline = { degree, knots, controlPoints: points.map((point, i) => weighted(point, weights[i])) };
    this.extent = extentOf(points);
    this.isClosed = distance(points[0], points[points.length - 1]) <= noiseOf(this.extent);
  }

  static of({ degree, knots, controlPoints }: Spline): NurbsCurve {
    const [points, weights] = [controlPoints.map(unweighted), controlPoints.map((point) => point[3])];
    return new NurbsCurve({ kind: "nurbs", degree, knots, points, weights });
  }

  pointAt(t: number): Vector {
    const { points } = this.definition;
    if (t <= 0 || t >= 1) return [...points[t <= 0 ? 0 : points.length - 1]];
    return confined(verb().Eval.rationalCurvePoint(this.spline, t), this.extent);
  }

  derivativeAt(t: number): Vector {
    return verb().Eval.rationalCurveDerivatives(this.spline, t, 1)[1] as Vector;
  }

  parameterOf(point: Point): number {
    if (this.seeds === undefined) {
      const ts = spanParameters(this.spline.knots, 4 * this.spline.degree);
      const points = ts.map((t) => this.pointAt(t));
      this.seeds = new Seeds(ts.slice(1).map((t, i) => ({ start: (ts[i] + t) / 2, corners: points.slice(i, i + 2) })));
    }
    return this.seeds.search(
      point,
      (start) => this.descend(point, start),
      (t) => this.pointAt(t),
    );
  }

  /** Gauss–Newton steps, halved while they do not bring the curve nearer. */
  private descend(point: Point, start: number): number {
    let [t, gap] = [start, distance(point, this.pointAt(start))];
    for (let count = 0, share = 1; count < MAX_DESCENT && share > 1 / 64; count++) {
      const slope = this.derivativeAt(t);
      const step = dot(minus(point, this.pointAt(t)), slope) / dot(slope, slope) || 0;
      const next = stepped(t, share * step, this.isClosed);
      if (Math.abs(next - t) < 1e-15) break;
      const nextGap = distance(point, this.pointAt(next));
      if (nextGap < gap) [t, gap, share] = [next, nextGap, 1];
      else share /= 4;
    }
    return t;
  }

  transformed(matrix: Frame): NurbsCurve {
    return new NurbsCurve({ ...this.definition, points: this.definition.points.map((p) => mapPoint(matrix, p)) });
  }

  reversed(): NurbsCurve {
    const { knots, points, weights } = this.definition;
    return new NurbsCurve({
      ...this.definition,
      knots: knots.map((knot) => 1 - knot).reverse(),
      points: points.toReversed(),
      weights: weights.toReversed(),
    });
  }
}
