import { Arc, Line } from "../../geometry/curved/curves.js";
import { NurbsCurve } from "../../geometry/curved/nurbs-curve.js";
import { spanParameters } from "../../geometry/curved/seeds.js";
import { type Curve, samplesOf } from "../../geometry/curved/shapes.js";
import {
  type Frame,
  type Point,
  distance,
  distanceToSegment,
  extentOf,
  noiseOf,
  spaced,
} from "../../geometry/curved/vectors.js";
import { type Cut, DEFAULT_CHORD, type Divider, UNCUT, sagOf, stepsFor } from "./divider.js";
import { refineCurve } from "./grid.js";

/** A curve without corners, and its ends as the caller gave them or as it shares them with its neighbours. */
export interface Piece {
  readonly curve: Curve;
  readonly start: Point;
  readonly end: Point;
  /** Whether it is a whole circle and all of its chain. */
  readonly isCyclic?: boolean;
}

export function pieceOf(curve: Curve): Piece {
  const [start, end] = samplesOf(curve, 1);
  return { curve, start, end };
}

export const lineOf = (start: Point, end: Point): Piece => ({ curve: new Line(start, end), start, end });
export const isStraight = ({ curve }: Piece): boolean => curve instanceof Line;
export const isSamePoint = (a: Point, b: Point): boolean => a[0] === b[0] && a[1] === b[1] && a[2] === b[2];
export const isLoop = (pieces: readonly Piece[]): boolean =>
  isSamePoint(pieces[0].start, pieces[pieces.length - 1].end);

export const reversed = (pieces: readonly Piece[]): Piece[] =>
  pieces
    .map(({ curve, start, end, isCyclic }) => ({ curve: curve.reversed(), start: end, end: start, isCyclic }))
    .reverse();

export function pointOn({ curve, start, end }: Piece, t: number): Point {
  return t === curve.range[0] ? start : t === curve.range[1] ? end : curve.pointAt(t);
}

/** Parameters between which a curve bends little. */
export function roughParameters(curve: Curve): number[] {
  if (curve instanceof NurbsCurve) return spanParameters(curve.spline.knots, curve.spline.degree);
  return spaced(...curve.range, curve instanceof Arc ? Math.ceil(Math.abs(curve.range[1] - curve.range[0]) / 45) : 1);
}

/** Points that outline some pieces. */
export function outlineOf(pieces: readonly Piece[]): Point[] {
  return pieces.flatMap((piece) =>
    isStraight(piece) ? [piece.start, piece.end] : samplesOf(piece.curve, 4 * roughParameters(piece.curve).length),
  );
}

export const sizeOf = (points: Iterable<Point>): number => distance(...extentOf(points));

/** Puts a line across each gap, closes the gaps that are only rounding, and makes one line of several in a row. */
export function joinPieces(items: readonly Piece[], isClosed: boolean): Piece[] {
  if (items.length === 0) return [];
  const noise = noiseOf(outlineOf(items));
  const pieces: Piece[] = [];
  const runsOn = (first: Piece, second: Piece): boolean =>
    isStraight(first) && isStraight(second) && distanceToSegment(first.end, first.start, second.end) <= noise / 1000;
  const add = (piece: Piece): void => {
    const last = pieces.at(-1);
    if (last && runsOn(last, piece)) pieces[pieces.length - 1] = lineOf(last.start, piece.end);
    else pieces.push(piece);
  };
  let reached = items[0].start;
  for (const item of items) {
    if (distance(reached, item.start) > noise) {
      add(lineOf(reached, item.start));
      reached = item.start;
    }
    if (isStraight(item) && distance(reached, item.end) <= noise) continue;
    add(isStraight(item) ? lineOf(reached, item.end) : { ...item, start: reached });
    reached = item.end;
  }
  if (pieces.length === 0) return [];
  const { start } = pieces[0];
  if (distance(reached, start) <= noise) {
    const last = pieces.pop() as Piece;
    pieces.push(isStraight(last) ? lineOf(last.start, start) : { ...last, end: start });
  } else if (isClosed) add(lineOf(reached, start));
  if (isClosed && pieces.length > 2 && runsOn(pieces[pieces.length - 1], pieces[0]))
    pieces[0] = lineOf((pieces.pop() as Piece).start, pieces[0].end);
  const [first] = pieces;
  return pieces.length === 1 && first.curve instanceof Arc && isLoop(pieces) ? [{ ...first, isCyclic: true }] : pieces;
}

/** A cut, and how far the curve strays from it. */
export interface PieceCut extends Cut {
  readonly sag: number;
}

/** Cuts a curve within a chord, or within the default for its size. */
export function cutCurve(divider: Divider, { curve, isCyclic }: Piece, chord: number | undefined): PieceCut {
  if (curve instanceof Line) return { ...UNCUT, sag: 0 };
  if (curve instanceof Arc) {
    const cut = divider.angles(curve.range, stepsFor(curve.radius, chord), isCyclic);
    return { ...cut, sag: sagOf(curve.radius, cut.angles?.steps ?? 1) };
  }
  const rough = roughParameters(curve);
  const sag = chord ?? (DEFAULT_CHORD / 2) * sizeOf(rough.map((t) => curve.pointAt(t)));
  return { ...divider.spline(refineCurve((t) => curve.pointAt(t), rough, sag)), sag };
}

export const isCollapsed = (placement: Frame): boolean => placement.slice(0, 3).every((entry) => entry === 0);

/** Records that a cut curve lies somewhere on its own, as a wire or a border does. */
export function addCurveSite({ sites }: Divider, given: Curve, { division }: Cut, placement: Frame): void {
  if (division === undefined || isCollapsed(placement)) return;
  const curve = given.transformed(placement);
  if (curve instanceof Arc) sites.push({ division, frame: curve.frame, rings: [[curve.radius, 0, 0]], meridians: [] });
  else sites.push({ division, curve });
}

/** The points of a chain of cut pieces, less its very last, each with whether a piece starts there. */
export function chainPoints(pieces: readonly Piece[], cuts: readonly Cut[]): { point: Point; isJoint: boolean }[] {
  return pieces.flatMap((piece, k) =>
    cuts[k].parameters.slice(0, -1).map((t, i) => ({ point: pointOn(piece, t), isJoint: i === 0 })),
  );
}
