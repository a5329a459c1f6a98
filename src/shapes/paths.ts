import { Arc } from "../geometry/curved/curves.js";
import { NurbsCurve, unweighted } from "../geometry/curved/nurbs-curve.js";
import { arcThrough, smoothPieces } from "../geometry/curved/recognize.js";
import {
  IDENTITY,
  ORIGIN,
  type Point,
  movedTo,
  distance,
  frameAround,
  minus,
  times,
  unit,
} from "../geometry/curved/vectors.js";
import { type Spline, verb } from "../geometry/curved/verb.js";
import { describe, invalidInput, isList, readCoordinate, readList, readVector } from "../topology/checks.js";
import {
  type PointReader,
  readEach,
  readFields,
  readNurbsCurve,
  readPositive,
} from "../topology/curved/read-definitions.js";
import { type Piece, joinPieces, lineOf, pieceOf } from "./build/pieces.js";

/** `[x, y, z]`, or two numbers in a profile. */
export type Coordinates = ArrayLike<number>;

/** A NURBS curve. Left out, the degree is 3 or as high as the points allow, the knots are even, and the weights 1. */
export interface NurbsCurveShape {
  readonly points: readonly Coordinates[];
  readonly degree?: number;
  /** Clamped: `points.length + degree + 1` of them, of which `degree + 1` at each end are equal. */
  readonly knots?: ArrayLike<number>;
  readonly weights?: ArrayLike<number>;
}

/** A circle. Its angles are in degrees, counter-clockwise about `normal`, which is z if left out. */
export interface CircleShape {
  readonly radius: number;
  /** Default: the origin. */
  readonly center?: Coordinates;
  readonly normal?: Coordinates;
}

/** A curve or a surface of verb-nurbs. */
export interface VerbObject {
  asNurbs(): unknown;
}

/** A curve within a path. */
export type PathCurve =
  | { readonly circle: CircleShape }
  | {
      readonly arc:
        | { readonly from: Coordinates; readonly through: Coordinates; readonly to: Coordinates }
        | (CircleShape & { readonly start: number; readonly end: number });
    }
  | { readonly nurbs: NurbsCurveShape }
  /** The smooth curve through some points. It closes smoothly if the last is the first. */
  | { readonly spline: readonly Coordinates[] }
  | VerbObject;

/** One curve, or points and curves in a row, with a straight line across each gap. */
export type Path = PathCurve | readonly (Coordinates | PathCurve)[];

/** Interpolation solves a dense system. */
const MAX_SPLINE_POINTS = 1000;

export const readPlanePoint: PointReader = (value, place) => {
  if (!isList(value) || value.length !== 2) throw invalidInput(place, `must be two numbers, not ${describe(value)}`);
  return [readCoordinate(value[0], `${place}[0]`), readCoordinate(value[1], `${place}[1]`), 0];
};

export function readDirection(value: unknown, place: string): Point {
  const direction = readVector(value, place);
  if (direction.every((component) => component === 0)) throw invalidInput(place, "must not be zero");
  return direction;
}

function readArc(value: unknown, place: string, readPoint: PointReader, isWhole: boolean): Piece {
  if (!isWhole && typeof value === "object" && value !== null && !("radius" in value)) {
    const fields = readFields(value, ["from", "through", "to"], place);
    const [start, through, end] = ["from", "through", "to"].map((key) => readPoint(fields[key], `${place}.${key}`));
    const curve = arcThrough(start, through, end);
    if (curve === undefined) throw invalidInput(place, "its three points lie on one line");
    return { curve, start, end };
  }
  const keys = [
    "radius",
    "center",
    ...(readPoint === readPlanePoint ? [] : ["normal"]),
    ...(isWhole ? [] : ["start", "end"]),
  ];
  const fields = readFields(value, keys, place);
  const centre = fields.center === undefined ? ORIGIN : readPoint(fields.center, `${place}.center`);
  const frame = frameAround(readDirection(fields.normal ?? [0, 0, 1], `${place}.normal`), centre);
  const [start, end] = isWhole
    ? [0, 360]
    : ["start", "end"].map((key) => readCoordinate(fields[key], `${place}.${key}`));
  if (start === end || Math.abs(end - start) > 360 || Math.abs(start) > 720)
    throw invalidInput(place, "must start within two turns of 0, and turn by more than 0 and at most 360 degrees");
  return pieceOf(new Arc(frame, readPositive(fields.radius, `${place}.radius`), [start, end]));
}

function readSpline(value: unknown, place: string, readPoint: PointReader): NurbsCurve {
  const points = readEach(value, place, 2, readPoint);
  if (points.length > MAX_SPLINE_POINTS)
    throw invalidInput(place, `may have ${MAX_SPLINE_POINTS} points, not ${points.length}`);
  const steps = points.slice(1).map((point, i) => distance(point, points[i]));
  const total = steps.reduce((sum, step) => sum + step);
  const repeated = steps.findIndex((step) => step <= 1e-8 * total);
  if (repeated >= 0) throw invalidInput(`${place}[${repeated + 1}]`, "repeats the point before it");
  const [first, last] = [points[0], points[points.length - 1]];
  const isClosed = points.length > 3 && distance(first, last) === 0;
  const tangent = times(unit(minus(points[1], points[points.length - 2])), total);
  const offsets = points.map((point) => minus(point, first));
  const spline = verb().Make.rationalInterpCurve(
    offsets,
    Math.min(3, points.length - 1),
    false,
    ...(isClosed ? [tangent, tangent] : []),
  );
  const { definition } = NurbsCurve.of(spline).transformed(movedTo(IDENTITY, first));
  return new NurbsCurve({ ...definition, points: [first, ...definition.points.slice(1, -1), last] });
}

/** The data of a verb-nurbs object, or undefined for anything else. */
export function verbDataOf(value: unknown): unknown {
  const candidate = value as Partial<VerbObject> | null | undefined;
  return typeof candidate?.asNurbs === "function" ? candidate.asNurbs() : undefined;
}

/** A control point of verb-nurbs, which has its weight last and multiplied in, in two or three dimensions. */
export function readWeighted(value: unknown, place: string): { point: Point; weight: number } {
  const numbers = readEach(value, place, 3, readCoordinate);
  const weight = readPositive(numbers.pop(), place);
  return { point: unweighted([numbers[0], numbers[1], numbers.at(2) ?? 0, weight]), weight };
}

function readVerbCurve(data: unknown, place: string, readPoint: PointReader): NurbsCurve {
  const { degree, knots, controlPoints } = data as Partial<Spline>;
  if (degree === undefined) throw invalidInput(place, "must be a curve, not a surface");
  const controls = readEach(controlPoints, `${place}.controlPoints`, 2, readWeighted);
  if (readPoint === readPlanePoint && controls.some(({ point }) => point[2] !== 0))
    throw invalidInput(place, "must lie in the plane z = 0");
  return readNurbsCurve(
    { degree, knots, points: controls.map(({ point }) => point), weights: controls.map(({ weight }) => weight) },
    place,
  );
}

function readItem(value: unknown, place: string, readPoint: PointReader): Piece[] {
  if (isList(value)) {
    const point = readPoint(value, place);
    return [lineOf(point, point)];
  }
  const data = verbDataOf(value);
  if (data !== undefined) return smoothPieces(readVerbCurve(data, place, readPoint)).map(pieceOf);
  const kinds = ["circle", "arc", "nurbs", "spline"];
  const fields = typeof value === "object" && value !== null ? readFields(value, kinds, place) : {};
  const given = kinds.filter((kind) => fields[kind] !== undefined);
  if (given.length !== 1) throw invalidInput(place, `must be a point, or have one of the keys ${kinds.join(", ")}`);
  const [kind] = given;
  const [body, inner] = [fields[kind], `${place}.${kind}`];
  if (kind === "circle" || kind === "arc") return [readArc(body, inner, readPoint, kind === "circle")];
  return smoothPieces((kind === "nurbs" ? readNurbsCurve : readSpline)(body, inner, readPoint)).map(pieceOf);
}

/** The items of a path before they are joined. A point is a line of no length. */
export function readItems(value: unknown, place: string, readPoint: PointReader = readVector): Piece[] {
  if (typeof value === "object" && value !== null && !isList(value)) return readItem(value, place, readPoint);
  return Array.from(readList(value, place)).flatMap((item, i) => readItem(item, `${place}[${i}]`, readPoint));
}

/** The smooth pieces of a path, each of which starts where the last one ends. */
export function readPath(
  value: unknown,
  place: string,
  readPoint: PointReader = readVector,
  isClosed = false,
): Piece[] {
  const pieces = joinPieces(readItems(value, place, readPoint), isClosed);
  if (pieces.length === 0) throw invalidInput(place, "needs a curve, or two points that differ");
  return pieces;
}
