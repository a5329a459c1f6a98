// Checks on arguments, for callers that no compiler has checked.
import { CellwiseError, type ErrorCode } from "../errors.js";
import { MAX_COORDINATE, type Vector } from "../geometry/point-table.js";

/** A value as a message may quote it. */
export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return describeObject(value);
  return typeof value === "bigint" ? `${value}n` : String(value);
}

/** Names the objects that are easily taken for a model or its cells. */
function describeObject(value: object): string {
  if (isList(value)) return `a list of ${value.length}`;
  if ("toModel" in value) return "an editor; call its toModel()";
  if (value instanceof Promise) return "a promise; await it";
  if ("complex" in value && "dimension" in value && "body" in value && value.body === undefined)
    return "an editor's cell; take it from toModel()";
  return "an object";
}

export const CELL_NAMES = ["vertex", "edge", "face", "region"];

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}

export function invalidInput(place: string, reason: string): CellwiseError {
  return new CellwiseError("invalid-input", reason, { place });
}

export function readList(value: unknown, place: string, quote = describe): ArrayLike<unknown> {
  if (!isList(value)) throw invalidInput(place, `must be a list, not ${quote(value)}`);
  return value;
}

/** A flat list whose entries come in groups of `size`. */
export function readGroups(value: unknown, size: number, place: string): ArrayLike<unknown> {
  const list = readList(value, place);
  if (list.length % size !== 0)
    throw invalidInput(place, `has ${list.length} entries, which is not a multiple of ${size}`);
  return list;
}

export function readEntries(value: unknown, place: string): [string, unknown][] {
  if (typeof value !== "object" || value === null || isList(value))
    throw invalidInput(place, `must be an object, not ${describe(value)}`);
  return Object.entries(value);
}

/** Refuses anything but an object with the known keys. */
export function checkKeys(value: unknown, known: readonly string[], what: string, code: ErrorCode): void {
  if (typeof value !== "object" || value === null || isList(value)) {
    throw new CellwiseError(code, `${what} must be an object, not ${describe(value)}`);
  }
  const unknown = Object.keys(value).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new CellwiseError(code, `${describe(unknown)} is unknown in ${what}; use ${known.join(", ")}`);
  }
}

export function checkOptionKeys(options: unknown, known: readonly string[]): void {
  checkKeys(options, known, "the options", "invalid-option");
}

export function checkOptionType(value: unknown, type: "boolean" | "string", place: string): void {
  if (value !== undefined && typeof value !== type) {
    throw new CellwiseError("invalid-option", `must be a ${type}, not ${describe(value)}`, { place });
  }
}

export function checkOptionChoice(value: unknown, choices: readonly string[], place: string): void {
  if (value !== undefined && !choices.includes(value as string)) {
    throw new CellwiseError("invalid-option", `must be ${choices.map(describe).join(" or ")}, not ${describe(value)}`, {
      place,
    });
  }
}

export function checkTolerance(value: unknown): void {
  if (value !== undefined && !(isCoordinate(value) && value >= 0)) {
    throw new CellwiseError("invalid-option", `must be a number from 0 to ${MAX_COORDINATE}, not ${describe(value)}`, {
      place: "tolerance",
    });
  }
}

export function checkChord(value: unknown, isNeeded = false): void {
  if ((isNeeded || value !== undefined) && !(isCoordinate(value) && value > 0))
    throw invalidInput("chord", `must be a positive number up to ${MAX_COORDINATE}, not ${describe(value)}`);
}

export function isCoordinate(value: unknown): value is number {
  return typeof value === "number" && Math.abs(value) <= MAX_COORDINATE;
}

export function badCoordinate(value: unknown, place: string): CellwiseError {
  const reason = Number.isFinite(value) ? `is beyond the limit of ±${MAX_COORDINATE}` : "is not a finite number";
  return invalidInput(place, `${describe(value)} ${reason}`);
}

export function readCoordinate(value: unknown, place: string): number {
  if (!isCoordinate(value)) throw badCoordinate(value, place);
  return value;
}

export function readVector(value: unknown, place: string): Vector {
  if (!isList(value) || value.length !== 3) throw invalidInput(place, `must be [x, y, z], not ${describe(value)}`);
  const x = value[0],
    y = value[1],
    z = value[2];
  if (isCoordinate(x) && isCoordinate(y) && isCoordinate(z)) return [x, y, z];
  const axis = [x, y, z].findIndex((coordinate) => !isCoordinate(coordinate));
  throw badCoordinate(value[axis], `${place}[${axis}]`);
}

/** The 16 numbers of an affine map. */
export function readMatrix(value: unknown, place: string): number[] {
  if (!isList(value) || value.length !== 16) throw invalidInput(place, `must be 16 numbers, not ${describe(value)}`);
  const matrix = Array.from(value, (entry, i) => readCoordinate(entry, `${place}[${i}]`));
  if (matrix[3] !== 0 || matrix[7] !== 0 || matrix[11] !== 0 || matrix[15] !== 1) {
    throw invalidInput(place, "must be affine and column-major: entries 3, 7, 11 and 15 must be 0, 0, 0 and 1");
  }
  return matrix;
}
