// Finds where to cut free-form curves and surfaces so that they stay within a chord.
import {
  type Point,
  between,
  cross,
  distance,
  distanceToSegment,
  dot,
  minus,
  spaced,
  unit,
} from "../../geometry/curved/vectors.js";
import { checkTriangleCount } from "./divider.js";

/** Errors are sampled, so the aim is a little less than what is allowed. */
const MARGIN = 0.85;

/** How far a curve strays between two parameters from the segment between its points there. */
function sagBetween(pointAt: (t: number) => Point, from: number, to: number, [a, b]: readonly Point[]): number {
  return Math.max(...[0.25, 0.5, 0.75].map((share) => distanceToSegment(pointAt(from + share * (to - from)), a, b)));
}

/** How far a quadrilateral's two triangles are from the bilinear patch on its corners. */
export function twistOf(a: Point, b: Point, c: Point, d: Point): number {
  const normal = unit(cross(minus(c, a), minus(d, b)));
  return Math.abs(dot(minus(between(a, c, 0.5), between(b, d, 0.5)), normal)) / 2;
}

/** A sag falls with the square of the step. */
const partsFor = (sag: number, allowed: number): number => Math.max(1, Math.ceil(Math.sqrt(sag / allowed)));

const total = (lists: readonly (readonly number[])[]): number => lists.flat().reduce((sum, count) => sum + count, 0);

function inParts(parameters: readonly number[], parts: readonly number[]): number[] {
  return [parameters[0], ...parts.flatMap((count, i) => spaced(parameters[i], parameters[i + 1], count).slice(1))];
}

/** @param start parameters between which the curve bends one way or two */
export function refineCurve(pointAt: (t: number) => Point, start: readonly number[], chord: number): readonly number[] {
  for (let parameters = start; ;) {
    const points = parameters.map(pointAt);
    const parts = parameters
      .slice(1)
      .map((to, i) => partsFor(sagBetween(pointAt, parameters[i], to, points.slice(i, i + 2)), MARGIN * chord));
    if (parts.every((count) => count === 1)) return parameters;
    checkTriangleCount(4 * total([parts]));
    parameters = inParts(parameters, parts);
  }
}

/** The parts into which to cut a cell along u and along v. Its error is at most the two sags and the twist together. */
function partsOfCell(sagU: number, sagV: number, twist: number, aspect: number, allowed: number): [number, number] {
  if (sagU + sagV + twist <= allowed) return [1, 1];
  const curved = [sagU, sagV].filter((sag) => sag > allowed / 100).length;
  const [u, v] = [sagU, sagV].map((sag) => partsFor(sag, (0.98 * allowed) / Math.max(1, curved)));
  if (u * v > 1 && sagU / u ** 2 + sagV / v ** 2 + twist / (u * v) <= allowed) return [u, v];
  const [leastU, leastV, cells] = [partsFor(sagU, allowed / 3), partsFor(sagV, allowed / 3), (3 * twist) / allowed];
  if (leastU * leastV >= cells) return [leastU, leastV];
  const wide = Math.max(leastU, Math.round(Math.min(cells / leastV, Math.sqrt(cells * aspect) || 1)));
  return [wide, Math.max(leastV, Math.ceil(cells / wide))];
}

/** Raises the parts that each column and row of one patch needs. */
function measure(
  pointAt: (u: number, v: number) => Point,
  [us, vs]: readonly (readonly number[])[],
  parts: number[][],
  allowed: number,
): void {
  const sagsAlong = (v: number, row: readonly Point[]): number[] =>
    us.slice(1).map((to, i) => sagBetween((u) => pointAt(u, v), us[i], to, row.slice(i, i + 2)));
  const rowAt = (v: number): Point[] => us.map((u) => pointAt(u, v));
  let below = rowAt(vs[0]);
  let sagsBelow = sagsAlong(vs[0], below);
  for (let j = 1; j < vs.length; j++) {
    const above = rowAt(vs[j]);
    const sagsAbove = sagsAlong(vs[j], above);
    const sagsUp = us.map((u, i) => sagBetween((v) => pointAt(u, v), vs[j - 1], vs[j], [below[i], above[i]]));
    for (let i = 1; i < us.length; i++) {
      const [a, b, c, d] = [below[i - 1], below[i], above[i], above[i - 1]];
      const [sagU, sagV] = [Math.max(sagsBelow[i - 1], sagsAbove[i - 1]), Math.max(sagsUp[i - 1], sagsUp[i])];
      // A cell can bulge although its sides are straight.
      const offset = minus(
        pointAt((us[i - 1] + us[i]) / 2, (vs[j - 1] + vs[j]) / 2),
        between(between(a, c, 0.5), between(b, d, 0.5), 0.5),
      );
      const bulge = Math.max(0, Math.abs(dot(offset, unit(cross(minus(c, a), minus(d, b))))) - sagU - sagV) / 2;
      const aspect = (distance(a, b) + distance(d, c)) / (distance(a, d) + distance(b, c));
      const [u, v] = partsOfCell(sagU + bulge, sagV + bulge, twistOf(a, b, c, d), aspect, allowed);
      parts[0][i - 1] = Math.max(parts[0][i - 1], u);
      parts[1][j - 1] = Math.max(parts[1][j - 1], v);
    }
    [below, sagsBelow] = [above, sagsAbove];
  }
}

/** The parameters of patches that lie side by side in pieces, and one after the other in legs. */
export interface Grid {
  readonly columns: readonly (readonly number[])[];
  readonly rows: readonly (readonly number[])[];
}

/** Cuts the columns of each piece and the rows of each leg until every cell's two triangles are within the chord. */
export function refineGrid(
  patchOf: (piece: number, leg: number) => (u: number, v: number) => Point,
  start: Grid,
  chord: number,
): Grid {
  for (let { columns, rows } = start; ;) {
    const [across, up] = [columns, rows].map((lists) => lists.map((list) => list.slice(1).map(() => 1)));
    checkTriangleCount(2 * total(across) * total(up));
    columns.forEach((us, piece) => {
      rows.forEach((vs, leg) => {
        measure(patchOf(piece, leg), [us, vs], [across[piece], up[leg]], MARGIN * chord);
      });
    });
    if ([across, up].flat(2).every((count) => count === 1)) return { columns, rows };
    checkTriangleCount(2 * total(across) * total(up));
    columns = columns.map((us, piece) => inParts(us, across[piece]));
    rows = rows.map((vs, leg) => inParts(vs, up[leg]));
  }
}
