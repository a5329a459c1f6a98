// Checks true curves and surfaces that come as plain data, from a caller or a file.
import { Arc, Line } from "../../geometry/curved/curves.js";
import { NurbsCurve } from "../../geometry/curved/nurbs-curve.js";
import { NurbsSurface } from "../../geometry/curved/nurbs-surface.js";
import type { Curve, Surface } from "../../geometry/curved/shapes.js";
import { Extrusion, Plane, Revolution } from "../../geometry/curved/surfaces.js";
import { type Frame, type Point, spaced } from "../../geometry/curved/vectors.js";
import { handedness } from "../../geometry/transform.js";
import { describe, invalidInput, readCoordinate, readEntries, readList, readMatrix, readVector } from "../checks.js";

export type PointReader = (value: unknown, place: string) => Point;

/** Beyond this, evaluation loses its digits. */
const MAX_DEGREE = 25;
/** verb-nurbs takes knots closer than 1e-10 for one. */
const LEAST_SPAN = 1e-9;

/** The fields of an object that has no other keys than these. */
export function readFields(value: unknown, keys: readonly string[], place: string): Record<string, unknown> {
  const unknown = readEntries(value, place).find(([key, field]) => field !== undefined && !keys.includes(key));
  if (unknown) throw invalidInput(place, `the key ${describe(unknown[0])} is unknown; use ${keys.join(", ")}`);
  return value as Record<string, unknown>;
}

export function readEach<T>(
  value: unknown,
  place: string,
  least: number,
  read: (item: unknown, place: string) => T,
): T[] {
  const list = readList(value, place);
  if (list.length < least) throw invalidInput(place, `needs ${least} or more entries, not ${list.length}`);
  return Array.from(list, (item, i) => read(item, `${place}[${i}]`));
}

export function readPositive(value: unknown, place: string): number {
  const number = readCoordinate(value, place);
  if (number <= 0) throw invalidInput(place, `must be positive, not ${number}`);
  return number;
}

export function readWhole(value: unknown, place: string, least: number, most: number): number {
  if (typeof value !== "number" || !Number.isInteger(value) || value < least || value > most)
    throw invalidInput(place, `must be a whole number from ${least} to ${most}, not ${describe(value)}`);
  return value;
}

function readDegree(value: unknown, place: string, count: number): number {
  return readWhole(value ?? Math.min(3, count - 1), place, 1, Math.min(MAX_DEGREE, count - 1));
}

/** Clamped knots, scaled to run from 0 to 1. Left out, they are even. */
function readKnots(value: unknown, place: string, count: number, degree: number): number[] {
  const ends = new Array<number>(degree);
  if (value === undefined) return [...ends.fill(0), ...spaced(0, 1, count - degree), ...ends.fill(1)];
  const given = readEach(value, place, 0, readCoordinate);
  if (given.length !== count + degree + 1)
    throw invalidInput(
      place,
      `${count} points of degree ${degree} need ${count + degree + 1} knots, not ${given.length}`,
    );
  const falling = given.findIndex((knot, i) => knot < given[i - 1]);
  if (falling >= 0) throw invalidInput(`${place}[${falling}]`, "is less than the knot before it");
  const [first, last] = [given[0], given[given.length - 1]];
  if (first === last || given[degree] !== first || given[count] !== last)
    throw invalidInput(
      place,
      `must be clamped: begin with ${degree + 1} equal knots, and end with as many greater ones`,
    );
  const knots = given.map((knot) => (knot - first) / (last - first));
  for (let i = 1; i < knots.length; i++) {
    if (knots[i] > knots[i - 1] && knots[i] - knots[i - 1] < LEAST_SPAN)
      throw invalidInput(`${place}[${i}]`, "nearly equals the knot before it; make them equal");
    if (i < count && knots[i] === knots[i + degree])
      throw invalidInput(`${place}[${i}]`, "is repeated so often that the shape would break there");
  }
  return knots;
}

function readWeights(value: unknown, place: string, count: number): number[] {
  if (value === undefined) return new Array<number>(count).fill(1);
  const weights = readEach(value, place, 0, readPositive);
  if (weights.length !== count) throw invalidInput(place, `has ${weights.length} entries for ${count} points`);
  return weights;
}

function readPair(value: unknown, place: string): ArrayLike<unknown> {
  const list = readList(value ?? [undefined, undefined], place);
  if (list.length !== 2) throw invalidInput(place, `must have one entry for u and one for v, not ${list.length}`);
  return list;
}

/** The place of a key within a value, which may be the whole argument. */
const placeOf = (place: string, key: string): string => (place ? `${place}.${key}` : key);

export function readNurbsCurve(value: unknown, place: string, readPoint: PointReader = readVector): NurbsCurve {
  const fields = readFields(value, ["points", "degree", "knots", "weights", "kind"], place);
  const points = readEach(fields.points, `${place}.points`, 2, readPoint);
  const degree = readDegree(fields.degree, `${place}.degree`, points.length);
  const knots = readKnots(fields.knots, `${place}.knots`, points.length, degree);
  const weights = readWeights(fields.weights, `${place}.weights`, points.length);
  return new NurbsCurve({ kind: "nurbs", degree, knots, points, weights });
}

export function readNurbsSurface(fields: Record<string, unknown>, place: string): NurbsSurface {
  const at = (key: string): string => placeOf(place, key);
  const points = readEach(fields.points, at("points"), 2, (row, rowPlace) => readEach(row, rowPlace, 2, readVector));
  const counts = [points.length, points[0].length];
  const uneven = points.findIndex((row) => row.length !== counts[1]);
  if (uneven >= 0) throw invalidInput(at(`points[${uneven}]`), `must have ${counts[1]} points, like the first row`);
  const [degreePair, knotPair] = ["degrees", "knots"].map((key) => readPair(fields[key], at(key)));
  const [p, q] = counts.map((count, axis) => readDegree(degreePair[axis], at(`degrees[${axis}]`), count));
  const [us, vs] = [p, q].map((degree, axis) => readKnots(knotPair[axis], at(`knots[${axis}]`), counts[axis], degree));
  const rows = fields.weights === undefined ? undefined : readList(fields.weights, at("weights"));
  if (rows && rows.length !== counts[0])
    throw invalidInput(at("weights"), `has ${rows.length} rows for ${counts[0]} rows of points`);
  const weights = points.map((_, i) => readWeights(rows && (rows[i] ?? null), at(`weights[${i}]`), counts[1]));
  return new NurbsSurface({ kind: "nurbs", degrees: [p, q], knots: [us, vs], points, weights });
}

function readFrame(value: unknown, place: string): Frame {
  const frame = readMatrix(value, place);
  if (handedness(frame) === 0) throw invalidInput(place, "is singular");
  return frame;
}

/** The kind of a definition, and readers of its fields. */
function openDefinition(value: unknown, place: string, keysByKind: Record<string, readonly string[]>) {
  const kind = new Map(readEntries(value, place)).get("kind");
  if (typeof kind !== "string" || !Object.hasOwn(keysByKind, kind))
    throw invalidInput(`${place}.kind`, `must be one of ${Object.keys(keysByKind).join(", ")}, not ${describe(kind)}`);
  const fields = readFields(value, ["kind", ...keysByKind[kind]], place);
  const read = <T>(key: string, reader: (field: unknown, place: string) => T): T =>
    reader(fields[key], `${place}.${key}`);
  return { kind, fields, read };
}

/** The curve of a `CurveDefinition`. */
export function readCurveDefinition(value: unknown, place: string): Curve {
  const { kind, read } = openDefinition(value, place, {
    line: ["from", "to"],
    arc: ["frame", "radius", "start", "end"],
    nurbs: ["degree", "knots", "points", "weights"],
  });
  if (kind === "nurbs") return readNurbsCurve(value, place);
  if (kind === "line") return new Line(read("from", readVector), read("to", readVector));
  return new Arc(read("frame", readFrame), read("radius", readPositive), [
    read("start", readCoordinate),
    read("end", readCoordinate),
  ]);
}

/** The surface of a `SurfaceDefinition`. */
export function readSurfaceDefinition(value: unknown, place: string): Surface {
  const { kind, fields, read } = openDefinition(value, place, {
    plane: ["frame"],
    cylinder: ["frame", "radius", "height"],
    cone: ["frame", "radius", "topRadius", "height"],
    sphere: ["frame", "radius"],
    torus: ["frame", "radius", "tubeRadius"],
    revolution: ["frame", "profile"],
    extrusion: ["frame", "profile"],
    nurbs: ["degrees", "knots", "points", "weights"],
  });
  if (kind === "nurbs") return readNurbsSurface(fields, place);
  const frame = read("frame", readFrame);
  if (kind === "plane") return new Plane(frame);
  if (kind === "extrusion") return new Extrusion(frame, read("profile", readNurbsCurve));
  if (kind === "revolution") return Revolution.of(frame, read("profile", readNurbsCurve));
  const radius = read("radius", kind === "cone" || kind === "torus" ? readCoordinate : readPositive);
  if (kind === "sphere") return Revolution.ofQuadric({ kind, frame, radius });
  if (kind === "torus")
    return Revolution.ofQuadric({ kind, frame, radius, tubeRadius: read("tubeRadius", readPositive) });
  const height = read("height", readPositive);
  if (kind === "cylinder") return Revolution.ofQuadric({ kind, frame, radius, height });
  return Revolution.ofQuadric({ kind: "cone", frame, radius, topRadius: read("topRadius", readCoordinate), height });
}
