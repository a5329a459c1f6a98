import { type Matrix, chainMatrices, rotationMatrix, scalingMatrix, translationMatrix } from "../geometry/transform.js";
import { invalidInput, readCoordinate, readList, readMatrix, readVector } from "../topology/checks.js";

/** The matrix that moves by `[x, y, z]`. */
export function translation(offset: ArrayLike<number>): number[] {
  return translationMatrix(readVector(offset, "offset"));
}

/** The matrix that scales about the origin, by one factor or by `[x, y, z]`. A negative factor mirrors. */
export function scaling(factor: number | ArrayLike<number>): number[] {
  return scalingMatrix(readVector(typeof factor === "number" ? [factor, factor, factor] : factor, "factor"));
}

/** The matrix that turns counter-clockwise about an axis through the origin. Right angles about x, y and z are exact. */
export function rotation(axis: ArrayLike<number>, degrees: number): number[] {
  const direction = readVector(axis, "axis");
  if (direction.every((value) => value === 0)) throw invalidInput("axis", "must not be zero");
  return rotationMatrix(direction, readCoordinate(degrees, "degrees"));
}

/** The matrix that applies each of `steps` in turn, multiplied out in Float64. */
export function compose(steps: readonly Matrix[]): number[] {
  return chainMatrices(Array.from(readList(steps, "steps"), (step, i) => readMatrix(step, `steps[${i}]`)));
}
