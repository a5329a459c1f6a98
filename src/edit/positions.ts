import type { Vector } from "../geometry/point-table.js";
import { invalidInput, isList, readVector } from "../topology/checks.js";
import { quote, readItems } from "./references.js";

/** `[x, y, z]`, or `[x, y]` for a point in z = 0. */
export type Position = ArrayLike<number>;

export function readPosition(value: unknown, place: string): Vector {
  if (!isList(value) || (value.length !== 2 && value.length !== 3))
    throw invalidInput(place, `must be [x, y] or [x, y, z], not ${quote(value)}`);
  return readVector(value.length === 2 ? [value[0], value[1], 0] : value, place);
}

export function readPositions(value: unknown, place: string, least: number): Vector[] {
  const list = readItems(value, place);
  if (list.length < least) throw invalidInput(place, `needs ${least} or more points, and has ${list.length}`);
  return list.map((each, i) => readPosition(each, `${place}[${i}]`));
}
