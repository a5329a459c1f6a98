import type { Vector } from "../point-table.js";
import type { CurveDefinition, SurfaceDefinition } from "./definitions.js";
import { type Frame, type Point, distance, spaced, stretchOf } from "./vectors.js";

export type Range = readonly [number, number];
export type Parameters = [u: number, v: number];

export interface Curve {
  readonly dimension: 1;
  readonly definition: CurveDefinition;
  /** The parameters of its start and its end. An arc's may fall. */
  readonly range: Range;
  pointAt(t: number): Vector;
  derivativeAt(t: number): Vector;
  /** That of the point, if it is on the curve, or else of one nearby. Lines and arcs go on beyond their ends. */
  parameterOf(point: Point): number;
  transformed(matrix: Frame): Curve;
  reversed(): Curve;
}

export interface Surface {
  readonly dimension: 2;
  readonly definition: SurfaceDefinition;
  /** The parameters that cover it as it was made. Straight directions go on beyond them. */
  readonly ranges: readonly [Range, Range];
  /** After how much each parameter repeats, or 0. */
  readonly periods: Range;
  pointAt(u: number, v: number): Vector;
  /** The unit vector along ∂u × ∂v. */
  normalAt(u: number, v: number): Vector;
  /** Those of the point, if it is on the surface, or else of one nearby. */
  parametersOf(point: Point): Parameters;
  transformed(matrix: Frame): Surface;
}

/** A true shape, and how closely a tessellation follows it. */
export interface Support<Shape extends Curve | Surface = Curve | Surface> {
  readonly shape: Shape;
  readonly chord: number;
  /** For a surface of revolution, the steps in a whole turn about its axis, and then in one of its meridian, if round. */
  readonly steps?: readonly number[];
}

export function transformSupport<Shape extends Curve | Surface>(
  support: Support<Shape>,
  matrix: Frame,
): Support<Shape> {
  return { ...support, shape: support.shape.transformed(matrix) as Shape, chord: support.chord * stretchOf(matrix) };
}

function projected(shape: Curve | Surface, point: Point): Vector {
  return shape.dimension === 1 ? shape.pointAt(shape.parameterOf(point)) : shape.pointAt(...shape.parametersOf(point));
}

export const distanceTo = (shape: Curve | Surface, point: Point): number => distance(point, projected(shape, point));

/** Uneven, so that no symmetry makes two shapes agree at all of them. */
const SAMPLE_SHARES = [0, 0.17, 0.41, 0.62, 0.87, 1];

/** Whether all of one surface, as it was made, lies within reach of another. */
export function liesOn(surface: Surface, other: Surface, reach: number): boolean {
  const [us, vs] = surface.ranges.map(([from, to]) => SAMPLE_SHARES.map((share) => from + share * (to - from)));
  return us.every((u) => vs.every((v) => distanceTo(other, surface.pointAt(u, v)) <= reach));
}

export const samplesOf = (curve: Curve, steps: number): Vector[] =>
  spaced(...curve.range, steps).map((t) => curve.pointAt(t));
