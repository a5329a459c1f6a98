// Float64 vectors and frames, for tessellation and true geometry. No exact decision uses them.
import { mat4, vec3 } from "gl-matrix";
import type { Vector } from "../point-table.js";

export type Point = Readonly<Vector>;
/** An affine map from a shape's own coordinates, column-major. */
export type Frame = readonly number[];

export const ORIGIN: Point = [0, 0, 0];
export const IDENTITY: Frame = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
/** Differences up to this share of the coordinates are taken for rounding. It sets the default tolerance. */
export const NOISE = 1e-12;
/** The rounding of a few operations is no more than this share of the noise. */
export const ROUNDING_IN_NOISE = 0.01;

export const plus = (a: Point, b: Point): Vector => vec3.add([0, 0, 0], a, b) as Vector;
export const minus = (a: Point, b: Point): Vector => vec3.subtract([0, 0, 0], a, b) as Vector;
export const times = (a: Point, factor: number): Vector => vec3.scale([0, 0, 0], a, factor) as Vector;
export const along = (a: Point, step: Point, factor: number): Vector =>
  vec3.scaleAndAdd([0, 0, 0], a, step, factor) as Vector;
export const between = (a: Point, b: Point, share: number): Vector => vec3.lerp([0, 0, 0], a, b, share) as Vector;
export const cross = (a: Point, b: Point): Vector => vec3.cross([0, 0, 0], a, b) as Vector;
export const { dot, distance, length } = vec3;

export const magnitudeOf = (a: Point): number => Math.max(Math.abs(a[0]), Math.abs(a[1]), Math.abs(a[2]));

/** Zero stays zero. Parallel vectors give the very same result, whatever their size. */
export function unit(a: Point): Vector {
  const largest = magnitudeOf(a) || 1;
  return vec3.normalize([0, 0, 0], [a[0] / largest + 0, a[1] / largest + 0, a[2] / largest + 0]) as Vector;
}

/** The part of a vector that is square to a unit one. */
export const across = (a: Point, direction: Point): Vector => along(a, direction, -dot(a, direction));

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const step = minus(b, a);
  const share = Math.min(1, Math.max(0, dot(minus(point, a), step) / dot(step, step) || 0));
  return distance(point, along(a, step, share));
}

export const degreesOf = (y: number, x: number): number => (Math.atan2(y, x) * 180) / Math.PI;
export const RADIANS = Math.PI / 180;

export const frameOf = (x: Point, y: Point, z: Point, origin: Point): Frame => [
  ...x,
  0,
  ...y,
  0,
  ...z,
  0,
  ...origin,
  1,
];
export const columnOf = (frame: Frame, i: number): Vector => [frame[4 * i], frame[4 * i + 1], frame[4 * i + 2]];

export const mapPoint = (frame: Frame, point: Point): Vector => vec3.transformMat4([0, 0, 0], point, frame) as Vector;
export const mapDirection = (m: Frame, [x, y, z]: Point): Vector => [
  m[0] * x + m[4] * y + m[8] * z,
  m[1] * x + m[5] * y + m[9] * z,
  m[2] * x + m[6] * y + m[10] * z,
];

/** The map that applies `inner` first. */
export const product = (outer: Frame, inner: Frame): Frame => mat4.multiply([...IDENTITY], outer, inner) as number[];

export function inverse(frame: Frame): Frame {
  const result = [...IDENTITY];
  mat4.invert(result, frame);
  result[15] = 1;
  return result;
}

export const movedTo = (frame: Frame, origin: Point): Frame => [...frame.slice(0, 12), ...origin, 1];

/** A bound on how much a map lengthens any vector. It is reached if the map's columns are square to each other. */
export function stretchOf(frame: Frame): number {
  const columns = [0, 1, 2].map((i) => columnOf(frame, i));
  const rowSums = columns.map((a) => columns.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0));
  return Math.sqrt(Math.max(...rowSums));
}

/** A right-handed frame of unit vectors whose z runs along a direction. For ±z its x is the world's. */
export function frameAround(direction: Point, origin: Point): Frame {
  const z = unit(direction);
  const y = unit(cross(z, Math.abs(direction[0]) === magnitudeOf(direction) ? [0, 1, 0] : [1, 0, 0]));
  return frameOf(cross(y, z), y, z, origin);
}

/** The least and the greatest corner of the box around some points. */
export function extentOf(points: Iterable<Point>): [Vector, Vector] {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  for (const point of points) {
    vec3.min(low, low, point);
    vec3.max(high, high, point);
  }
  return [low, high];
}

/** The distance within which points among these may differ by rounding alone. */
export const noiseOf = (points: Iterable<Point>): number => NOISE * Math.max(...extentOf(points).map(magnitudeOf));

export const clamp = (value: number, low: number, high: number): number => Math.min(high, Math.max(low, value));

/** `count` equal steps, with both ends as they are given. */
export const spaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count + 1 }, (_, i) => (i === count ? to : from + ((to - from) * i) / count));
