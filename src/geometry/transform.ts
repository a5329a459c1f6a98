import { mat4 } from "gl-matrix";
import { add, ball, resetBalls } from "./ball.js";
import { overCommonDenominator, signOf } from "./bigint.js";
import { addEstimated, ballsAt, dotOfBalls } from "./construct.js";
import type { Recipe } from "./construction.js";
import { type Homogeneous, dot, fromFloats, planeThrough } from "./homogeneous.js";
import { PointTable, type Vector } from "./point-table.js";

/** An affine map as 16 numbers in column-major order, as in gl-matrix and three.js. */
export type Matrix = ArrayLike<number>;

/** A plain array, because gl-matrix's own `create` would round to Float32. */
function identity(): number[] {
  return [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];
}

export function translationMatrix(offset: Readonly<Vector>): number[] {
  return Array.from(mat4.fromTranslation(identity(), offset));
}

export function scalingMatrix(factors: Readonly<Vector>): number[] {
  return Array.from(mat4.fromScaling(identity(), factors));
}

/** Sine and cosine, exact at right angles, where radians would leave 6e-17 in place of zero. */
export function sinCosOfDegrees(degrees: number): [number, number] {
  const quarters = Math.round(degrees / 90);
  const radians = ((degrees - 90 * quarters) * Math.PI) / 180;
  let [sin, cos] = [Math.sin(radians), Math.cos(radians)];
  for (let turn = 0; turn < ((quarters % 4) + 4) % 4; turn++) [sin, cos] = [cos, 0 - sin];
  return [sin, cos];
}

/** Rodrigues' formula. gl-matrix's own takes radians, so it cannot turn by exactly a right angle. */
export function rotationMatrix(axis: Readonly<Vector>, degrees: number): number[] {
  const length = Math.hypot(...axis);
  const [x, y, z] = axis.map((value) => value / length);
  const [sin, cos] = sinCosOfDegrees(degrees);
  const rest = 1 - cos;
  const diagonal = (value: number): number => value * value + (1 - value * value) * cos;
  return [
    ...[diagonal(x), x * y * rest + z * sin, x * z * rest - y * sin, 0],
    ...[x * y * rest - z * sin, diagonal(y), y * z * rest + x * sin, 0],
    ...[x * z * rest + y * sin, y * z * rest - x * sin, diagonal(z), 0],
    ...[0, 0, 0, 1],
  ];
}

/** The map that applies each of `steps` in turn. */
export function chainMatrices(steps: readonly Matrix[]): number[] {
  const product = identity();
  for (const step of steps) mat4.multiply(product, Array.from(step), product);
  return product;
}

function mapExactly(m: readonly bigint[], p: Homogeneous): Homogeneous {
  const row = (i: number): bigint => dot([m[i], m[i + 4], m[i + 8], m[i + 12]], p);
  return [row(0), row(1), row(2), row(3)];
}

/** 1 if the map keeps handedness, −1 if it mirrors, 0 if it flattens space. */
export function handedness(matrix: readonly number[]): number {
  const [x, y, z] = [0, 4, 8].map((at) => fromFloats(matrix[at], matrix[at + 1], matrix[at + 2]));
  return -signOf(planeThrough(x, y, z)[3]);
}

/** The exact images of points. Nothing is rounded, so flat faces stay flat and contacts stay contacts. */
export function transformPoints(points: PointTable, matrix: readonly number[]): PointTable {
  const integers = overCommonDenominator(matrix);
  const recipe: Recipe = ([x, y, z]) => mapExactly(integers, fromFloats(x, y, z));
  const images = new PointTable(points.count);
  for (let id = 0; id < points.count; id++) {
    if (!points.isFloat(id)) {
      images.addExact(mapExactly(integers, points.exact(id)));
      continue;
    }
    const inputs = points.position(id);
    resetBalls();
    const point = ballsAt(inputs, 0);
    const row = (i: number): number => add(dotOfBalls(ballsAt(matrix, i, 4), point), ball(matrix[i + 12]));
    addEstimated(images, [row(0), row(1), row(2)], recipe, inputs);
  }
  return images;
}
