// Looks for what a tolerance would have removed: films, gaps and ledges that are thinner than the input was precise.
import { largestCoordinate, treeOfElements } from "../../geometry/bounds.js";
import type { PointTable, Vector } from "../../geometry/point-table.js";
import { cornersOf, planeOf } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { CellLabels } from "../../topology/cell-labels.js";
import { FloatPlane, longestSide } from "./distances.js";

export interface ThinFeatures {
  /** The faces that are that narrow, or that close to another. */
  readonly count: number;
  readonly position: Vector;
  /** A tolerance that is safely above the input's rounding. */
  readonly suggestion: number;
}

/** Text with fewer digits than this was typed, not rounded. */
const FEWEST_DIGITS = 6;
const COARSEST_PRECISION = 10 ** (1 - FEWEST_DIGITS);
/** A feature counts if it is this many times longer than the precision. */
const LENGTH_IN_STEPS = 100;
const PARALLEL_COSINE = 0.9999;

/** The spacing of the coarsest numbers that some coordinates all are: Float32, short decimals or Float64. */
function precisionOf(points: PointTable, ids: readonly number[]): number {
  const values = ids.flatMap((id) => points.position(id));
  const size = Math.max(...values.map(Math.abs));
  if (!ids.every((id) => points.isFloat(id))) return size * 2 ** -52;
  if (values.every((value) => Math.fround(value) === value)) return size * 2 ** -23;
  const digits = Math.max(...values.map((value) => value.toExponential().replace(/^-|\.|e.*/g, "").length));
  if (digits < FEWEST_DIGITS) return size * 2 ** -52;
  const isPrintedFloat32 = values.every((value) => Number(Math.fround(value).toPrecision(digits)) === value);
  return Math.max(size * 2 ** (isPrintedFloat32 ? -23 : -52), 10 ** (Math.ceil(Math.log10(size)) - digits));
}

class Search {
  readonly faces = new Set<number>();
  position: Vector | undefined;
  precision = 0;
  private readonly labels: CellLabels;

  constructor(
    private readonly carrier: Carrier,
    private readonly tolerance: number,
  ) {
    this.labels = new CellLabels(carrier);
  }

  private consider(triangles: readonly number[], thickness: number, length: number): void {
    const { carrier } = this;
    const position = carrier.points.position(carrier.triangles[3 * triangles[0]]);
    // Most candidates fail this at any precision, and the true one is slow to find.
    if (thickness * LENGTH_IN_STEPS > length) return;
    const precision = Math.max(...triangles.map((t) => precisionOf(carrier.points, planeOf(carrier, t))));
    if (precision <= this.tolerance || thickness > precision || length < LENGTH_IN_STEPS * precision) return;
    for (const t of triangles) this.faces.add(this.labels.faceOfTriangle[t]);
    this.position ??= position;
    this.precision = Math.max(this.precision, precision);
  }

  findLedges(limit: number): void {
    const { carrier, labels } = this;
    const { xyz } = carrier.points;
    const plane = new FloatPlane();
    const widths = new Float64Array(labels.faceSeeds.length);
    const lengths = new Float64Array(labels.faceSeeds.length);
    labels.faceOfTriangle.forEach((face, t) => {
      const [a, b, c] = cornersOf(carrier, t);
      const length = longestSide(xyz, a, b, c);
      lengths[face] = Math.max(lengths[face], length);
      widths[face] = Math.max(widths[face], plane.through(xyz, a, b, c).size / length || 0);
    });
    labels.faceSeeds.forEach((seed, face) => {
      if (widths[face] <= limit) this.consider([seed], widths[face], lengths[face]);
    });
  }

  /** Two triangles lie on each other if they are parallel and the middle of one is just over the other. */
  findFilms(limit: number): void {
    const { carrier } = this;
    const { points, planes, triangles } = carrier;
    const [lower, upper] = [new FloatPlane(), new FloatPlane()];
    const testOver = (t: number, u: number): void => {
      const corners = cornersOf(carrier, u);
      const [x, y, z] = [0, 1, 2].map((axis) => corners.reduce((sum, id) => sum + points.xyz[3 * id + axis] / 3, 0));
      const middle = points.addFloat(x, y, z);
      const thickness = Math.abs(lower.of(points.xyz, planes, t).heightOf(points.xyz, middle));
      const isOver =
        thickness <= limit &&
        lower.projectsInto(points.xyz, middle, triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2]);
      points.removeLast();
      if (isOver) this.consider([u, t], thickness, Math.sqrt(upper.of(points.xyz, triangles, u).size));
    };
    const outward = (t: number): number =>
      Math.sign(carrier.sides[2 * t + 1] + 1) - Math.sign(carrier.sides[2 * t] + 1);
    treeOfElements(carrier, carrier.surfaces.length, { reach: { absolute: limit, relative: 0 } }).pairs((t, u) => {
      const cosine = lower.of(points.xyz, planes, t).cosineTo(upper.of(points.xyz, planes, u));
      // The two sides of a film or a gap face opposite ways; sheets and walls face either way.
      if (!(Math.abs(cosine) > PARALLEL_COSINE) || cosine * outward(t) * outward(u) > 0) return;
      if (this.labels.faceOfTriangle[t] === this.labels.faceOfTriangle[u]) return;
      testOver(t, u);
      testOver(u, t);
    });
  }
}

/** @param tolerance the one that was used; input that is more precise than it is not suspected */
export function findThinFeatures(carrier: Carrier, tolerance: number): ThinFeatures | undefined {
  const limit = COARSEST_PRECISION * largestCoordinate(carrier);
  if (tolerance >= limit) return undefined;
  const search = new Search(carrier, tolerance);
  search.findLedges(limit);
  search.findFilms(limit);
  if (search.position === undefined) return undefined;
  const suggestion = Number(`1e${Math.ceil(Math.log10(10 * search.precision))}`);
  return { count: search.faces.size, position: search.position, suggestion };
}
