import { distinctParameters } from "../../geometry/curved/divisions.js";
import { NurbsCurve } from "../../geometry/curved/nurbs-curve.js";
import { type Point, distance, spaced } from "../../geometry/curved/vectors.js";
import { type Piece, outlineOf, pointOn, roughParameters } from "./pieces.js";
import { blend, cardinalSpline } from "./fit.js";
import { spanParameters } from "../../geometry/curved/seeds.js";
import { verb } from "../../geometry/curved/verb.js";

function lengthOf(piece: Piece): number {
  const points = outlineOf([piece]);
  return points.slice(1).reduce((sum, point, i) => sum + distance(point, points[i]), 0);
}

/** A chain of pieces as one curve over the parameters 0 to 1. */
export class Course {
  /** Where the pieces start, and 1. */
  readonly joints: readonly number[];

  /** @param isEven whether each piece takes the same share of the parameters, and not one by its length */
  constructor(
    private readonly pieces: readonly Piece[],
    isEven = false,
  ) {
    const sums = [0];
    for (const piece of pieces) sums.push(sums[sums.length - 1] + lengthOf(piece));
    this.joints =
      isEven || pieces.length === 1 ? spaced(0, 1, pieces.length) : sums.map((sum) => sum / sums[pieces.length]);
  }

  pointAt(t: number): Point {
    const { joints, pieces } = this;
    const k = Math.max(
      0,
      Math.min(
        pieces.length - 1,
        joints.findLastIndex((joint) => joint <= t),
      ),
    );
    const [from, to] = pieces[k].curve.range;
    const share = (t - joints[k]) / (joints[k + 1] - joints[k]);
    return pointOn(pieces[k], share >= 1 ? to : share <= 0 ? from : from + share * (to - from));
  }

  private gather(parametersOf: (piece: Piece) => readonly number[]): number[] {
    const { joints } = this;
    return this.pieces.flatMap((piece, k) => {
      const [from, to] = piece.curve.range;
      return parametersOf(piece).map((t) => joints[k] + ((t - from) / (to - from)) * (joints[k + 1] - joints[k]));
    });
  }

  /** The parameters between which it is smooth. */
  get breaks(): number[] {
    return this.gather(({ curve }) => (curve instanceof NurbsCurve ? curve.spline.knots : curve.range));
  }

  /** Parameters between which it bends little. */
  get stops(): number[] {
    return this.gather(({ curve }) => roughParameters(curve));
  }
}

/** Those of some parameters that lie between two others, as shares of the way from one to the other, with 0 and 1. */
export function sharesBetween(parameters: readonly number[], from: number, to: number): number[] {
  const inner = parameters.map((t) => (t - from) / (to - from)).filter((share) => share > 1e-7 && share < 1 - 1e-7);
  return [0, ...distinctParameters(inner).filter((share, i, all) => i === 0 || share - all[i - 1] > 1e-7), 1];
}

/** The smooth curve through some points at given parameters, as a function that takes the points. */
export function interpolation(parameters: readonly number[], degree = Math.min(3, parameters.length - 1)) {
  const spline = cardinalSpline(parameters, degree);
  let last = { t: NaN, weights: [0] };
  const weightsAt = (t: number): number[] =>
    (t === last.t ? last : (last = { t, weights: verb().Eval.curvePoint(spline, t) })).weights;
  return {
    through: (points: readonly Point[], t: number): Point =>
      points[parameters.indexOf(t)] ?? blend(points, weightsAt(t)),
    breaks: [...new Set(spline.knots)],
    stops: spanParameters(spline.knots, degree),
  };
}
