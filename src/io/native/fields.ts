// Reading values of parsed JSON. A path is put together only when an error passes up, as lists hold millions of values.
import { CellwiseError } from "../../errors.js";
import { counted, describe, readList } from "../../topology/checks.js";

export type Fields = Readonly<Partial<Record<string, unknown>>>;

export function fault(reason: string, place?: string): CellwiseError {
  return new CellwiseError("invalid-file", reason, { place });
}

/** The error one step further from the root. The checks that the library shares blame an argument, not a file. */
function below(step: string, error: unknown): unknown {
  if (!(error instanceof CellwiseError)) return error;
  const code = error.code === "invalid-input" ? "invalid-file" : error.code;
  const rest = error.place !== undefined && /^[.[]/.test(error.place) ? error.place : "";
  return new CellwiseError(code, error.reason, { place: step + rest });
}

export function within<Result>(step: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw below(step, error);
  }
}

export function readField<Result>(fields: Fields, key: string, read: (value: unknown) => Result): Result {
  return within(`.${key}`, () => read(fields[key]));
}

export function readOptional<Result>(
  fields: Fields,
  key: string,
  read: (value: unknown) => Result,
): Result | undefined {
  return fields[key] === undefined ? undefined : readField(fields, key, read);
}

/** Reads each entry of a list; one that is left out is empty. */
export function readEach<Result>(fields: Fields, key: string, read: (value: unknown, at: number) => Result): Result[] {
  return readOptional(fields, key, (list) => readItems(list, read)) ?? [];
}

export function readItems<Result>(value: unknown, read: (value: unknown, at: number) => Result): Result[] {
  return Array.from(readList(value, ""), (item, at) => {
    try {
      return read(item, at);
    } catch (error) {
      throw below(`[${at}]`, error);
    }
  });
}

export function readTuple<Result>(
  value: unknown,
  length: number,
  read: (value: unknown, at: number) => Result,
): Result[] {
  if (!Array.isArray(value) || value.length !== length)
    throw fault(`must be a list of ${length}, not ${describe(value)}`);
  return readItems(value, read);
}

export function isObject(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readObject(value: unknown, known: readonly string[]): Fields {
  if (!isObject(value)) throw fault(`must be an object, not ${describe(value)}`);
  for (const key in value)
    if (!known.includes(key)) throw fault(`unknown key ${describe(key)}; expected ${known.join(", ")}`);
  return value;
}

export function readString(value: unknown): string {
  if (typeof value !== "string") throw fault(`must be a string, not ${describe(value)}`);
  return value;
}

export function readChoice<Choice>(value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw fault(`must be ${choices.map(describe).join(" or ")}, not ${describe(value)}`);
}

export type IndexReader = (value: unknown) => number;

/** Makes the reader of references to the entries of a list. */
export function indexInto(list: string, length: number): IndexReader {
  return (value) => {
    if (Number.isInteger(value) && (value as number) >= 0 && (value as number) < length) return (value as number) + 0;
    throw fault(
      `must be an index into "${list}", which has ${counted(length, "entry", "entries")}, not ${describe(value)}`,
    );
  };
}
