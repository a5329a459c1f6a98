import type { Vector } from "../point-table.js";
import type { NurbsSurfaceDefinition } from "./definitions.js";
import { NurbsCurve, confined, unweighted, weighted } from "./nurbs-curve.js";
import { MAX_DESCENT, Seeds, spanParameters, stepped } from "./seeds.js";
import type { Parameters, Range, Surface } from "./shapes.js";
import {
  type Frame,
  type Point,
  cross,
  distance,
  dot,
  extentOf,
  length,
  mapPoint,
  minus,
  noiseOf,
  unit,
} from "./vectors.js";
import { type SplineNet, verb } from "./verb.js";

/** At a pole a normal is read this share of the way toward the middle. */
const OFF_POLE = 1e-7;

export class NurbsSurface implements Surface {
  readonly dimension = 2;
  readonly ranges: readonly [Range, Range] = [
    [0, 1],
    [0, 1],
  ];
  readonly periods: Range;
  /** The sides along u, at v = 0 and 1; then those along v, at u = 0 and 1. */
  readonly sides: readonly NurbsCurve[];
  readonly net: SplineNet;
  private readonly extent: readonly Point[];
  private seeds: Seeds<Parameters> | undefined;

  constructor(readonly definition: NurbsSurfaceDefinition) {
    const { degrees, knots, points, weights } = definition;
    const controlPoints = points.map((row, i) => row.map((point, j) => weighted(point, weights[i][j])));
    this.net = { degreeU: degrees[0], degreeV: degrees[1], knotsU: knots[0], knotsV: knots[1], controlPoints };
    this.extent = extentOf(points.flat());
    const side = (axis: number, pick: <T>(grid: readonly (readonly T[])[]) => readonly T[]): NurbsCurve =>
      new NurbsCurve({
        kind: "nurbs",
        degree: degrees[axis],
        knots: knots[axis],
        points: pick(points),
        weights: pick(weights),
      });
    this.sides = [
      side(0, (grid) => grid.map((row) => row[0])),
      side(0, (grid) => grid.map((row) => row[row.length - 1])),
      side(1, (grid) => grid[0]),
      side(1, (grid) => grid[grid.length - 1]),
    ];
    const noise = noiseOf(this.extent);
    const period = ({ definition: a }: NurbsCurve, { definition: b }: NurbsCurve): number =>
      a.points.every((point, i) => distance(point, b.points[i]) <= noise) &&
      a.points.some((point) => distance(point, a.points[0]) > noise)
        ? 1
        : 0;
    this.periods = [period(this.sides[2], this.sides[3]), period(this.sides[0], this.sides[1])];
  }

  static of({ degreeU, degreeV, knotsU, knotsV, controlPoints }: SplineNet): NurbsSurface {
    return new NurbsSurface({
      kind: "nurbs",
      degrees: [degreeU, degreeV],
      knots: [knotsU, knotsV],
      points: controlPoints.map((row) => row.map(unweighted)),
      weights: controlPoints.map((row) => row.map((point) => point[3])),
    });
  }

  /** The sides are evaluated as curves, so that a side in an axis plane, a seam and a pole are so exactly. */
  pointAt(u: number, v: number): Vector {
    if (v <= 0 || v >= 1) return this.sides[v <= 0 ? 0 : 1].pointAt(u);
    if (u <= 0 || u >= 1) return this.sides[u <= 0 ? 2 : 3].pointAt(v);
    return confined(verb().Eval.rationalSurfacePoint(this.net, u, v), this.extent);
  }

  private slopesAt(u: number, v: number): [Point, Point] {
    const derivatives = verb().Eval.rationalSurfaceDerivatives(this.net, u, v, 1);
    return [derivatives[1][0] as Vector, derivatives[0][1] as Vector];
  }

  normalAt(u: number, v: number): Vector {
    const [du, dv] = this.slopesAt(u, v);
    const normal = cross(du, dv);
    if (length(normal) > OFF_POLE * (dot(du, du) + dot(dv, dv))) return unit(normal);
    return unit(cross(...this.slopesAt(u + (0.5 - u) * OFF_POLE, v + (0.5 - v) * OFF_POLE)));
  }

  parametersOf(point: Point): Parameters {
    if (this.seeds === undefined) {
      const { knots, degrees } = this.definition;
      const [us, vs] = knots.map((list, axis) => spanParameters(list, Math.min(4, 2 * degrees[axis])));
      const grid = us.map((u) => vs.map((v) => this.pointAt(u, v)));
      const cellAt = (i: number, j: number) => ({
        start: [(us[i] + us[i + 1]) / 2, (vs[j] + vs[j + 1]) / 2] as Parameters,
        corners: [grid[i][j], grid[i + 1][j], grid[i][j + 1], grid[i + 1][j + 1]],
      });
      this.seeds = new Seeds(us.slice(1).flatMap((_, i) => vs.slice(1).map((__, j) => cellAt(i, j))));
    }
    return this.seeds.search(
      point,
      (start) => this.descend(point, start),
      ([u, v]) => this.pointAt(u, v),
    );
  }

  /** The Gauss–Newton step toward a point. Where it would leave the square, it runs along the side. */
  private stepToward(point: Point, [u, v]: Parameters): Parameters {
    const [du, dv] = this.slopesAt(u, v);
    const offset = minus(point, this.pointAt(u, v));
    const damping = 1e-14 * (dot(du, du) + dot(dv, dv));
    const [a, b, c] = [dot(du, du) + damping, dot(du, dv), dot(dv, dv) + damping];
    const [p, q] = [dot(offset, du), dot(offset, dv)];
    const step: Parameters = [(c * p - b * q) / (a * c - b * b) || 0, (a * q - b * p) / (a * c - b * b) || 0];
    const isHeld = (t: number, axis: number): boolean => !this.periods[axis] && stepped(t, step[axis], false) === t;
    return isHeld(u, 0) ? [0, q / c || 0] : isHeld(v, 1) ? [p / a || 0, 0] : step;
  }

  private descend(point: Point, start: Parameters): Parameters {
    let [at, gap] = [start, distance(point, this.pointAt(...start))];
    let step = this.stepToward(point, at);
    for (let count = 0, share = 1; count < MAX_DESCENT && share > 1 / 64; count++) {
      const next = at.map((t, axis) => stepped(t, share * step[axis], this.periods[axis] > 0)) as Parameters;
      if (Math.abs(next[0] - at[0]) + Math.abs(next[1] - at[1]) < 1e-15) break;
      const nextGap = distance(point, this.pointAt(...next));
      if (nextGap < gap) [at, gap, share, step] = [next, nextGap, 1, this.stepToward(point, next)];
      else share /= 4;
    }
    return at;
  }

  transformed(matrix: Frame): NurbsSurface {
    const points = this.definition.points.map((row) => row.map((point) => mapPoint(matrix, point)));
    return new NurbsSurface({ ...this.definition, points });
  }
}
