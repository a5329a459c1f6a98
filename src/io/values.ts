import { CellwiseError } from "../errors.js";
import { isCoordinate } from "../topology/checks.js";
import { viewOf } from "./bytes.js";
import { type Scanner, coordinateFault } from "./scanner.js";

/** The size in bytes of each type of number. */
export const SIZES = { int8: 1, uint8: 1, int16: 2, uint16: 2, int32: 4, uint32: 4, uint64: 8, float32: 4, float64: 8 };
export type NumberType = keyof typeof SIZES;

/** A run of numbers, for the formats that have a text form and a binary form of one layout. */
export interface Values {
  /** Where the next value is, or just was. */
  readonly place: string;
  integer(type: NumberType, wanted: string): number;
  coordinate(type: NumberType): number;
  skip(type: NumberType, count: number): void;
  /** Whether the rest of the file is long enough for so many values. */
  hasRoomFor(type: NumberType, count: number): boolean;
}

export function invalidAt({ place }: Pick<Values, "place">, reason: string): CellwiseError {
  return new CellwiseError("invalid-file", reason, { place });
}

/** Numbers as words. With `crossesLines`, a line end is a blank like any other. */
export function textValues(scanner: Scanner, crossesLines: boolean): Values {
  const next = (): boolean => (crossesLines ? scanner.nextWord() : scanner.hasWord());
  return {
    get place() {
      return `line ${scanner.line}`;
    },
    integer: (_, wanted) => (next(), scanner.integer(wanted)),
    coordinate: () => (next(), scanner.coordinate()),
    skip(_, count) {
      for (let i = 0; i < count; i++) {
        if (!next()) throw scanner.expected("a number");
        scanner.skipWord();
      }
    },
    hasRoomFor: (_, count) => 2 * count <= scanner.bytesLeft + 1,
  };
}

/** Numbers as bytes, from the scanner's position on. */
export function binaryValues(scanner: Scanner, isLittleEndian: boolean): Values {
  const view = viewOf(scanner.bytes);
  let last = scanner.at;
  const getters: Record<NumberType, (at: number) => number> = {
    int8: (at) => view.getInt8(at),
    uint8: (at) => view.getUint8(at),
    int16: (at) => view.getInt16(at, isLittleEndian),
    uint16: (at) => view.getUint16(at, isLittleEndian),
    int32: (at) => view.getInt32(at, isLittleEndian),
    uint32: (at) => view.getUint32(at, isLittleEndian),
    uint64: (at) =>
      getters.uint32(isLittleEndian ? at : at + 4) + 2 ** 32 * getters.uint32(isLittleEndian ? at + 4 : at),
    float32: (at) => view.getFloat32(at, isLittleEndian),
    float64: (at) => view.getFloat64(at, isLittleEndian),
  };
  const pass = (size: number): number => {
    last = scanner.at;
    if (size > scanner.bytesLeft) throw invalidAt(values, "the file is cut short");
    scanner.at += size;
    return last;
  };
  const values: Values = {
    get place() {
      return `byte ${last}`;
    },
    integer(type, wanted) {
      const value = getters[type](pass(SIZES[type]));
      if (!Number.isInteger(value)) throw invalidAt(values, `expected ${wanted}, found ${value}`);
      return value;
    },
    coordinate(type) {
      const value = getters[type](pass(SIZES[type]));
      if (isCoordinate(value)) return value;
      throw invalidAt(values, coordinateFault(String(value)));
    },
    skip: (type, count) => void pass(SIZES[type] * count),
    hasRoomFor: (type, count) => SIZES[type] * count <= scanner.bytesLeft,
  };
  return values;
}

/** A count that is not negative, of things that each take at least `size` values of a type in the rest of the file. */
export function checkCount(values: Values, count: number, what: string, type: NumberType, size = 1): number {
  if (count < 0) throw invalidAt(values, `the number of ${what} cannot be ${count}`);
  if (!values.hasRoomFor(type, count * size))
    throw invalidAt(values, `the file counts ${count} ${what}, but is too short for them; it is cut short or damaged`);
  return count;
}
