import { CellwiseError } from "../errors.js";

/** Anything that JSON can hold. */
export type AttributeValue = string | number | boolean | null | readonly AttributeValue[] | Attributes;

/** Data that cells carry through operations, such as a material or a colour. */
export interface Attributes {
  readonly [name: string]: AttributeValue;
}

export const NO_ATTRIBUTES: Attributes = Object.freeze({});

const MAX_DEPTH = 64;

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function frozenObject(entries: [string, AttributeValue][]): Attributes {
  return Object.freeze(Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))));
}

function frozenCopy(value: unknown, place: string, depth: number): AttributeValue {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number" && Number.isFinite(value)) return value;
  if (depth > MAX_DEPTH)
    throw new CellwiseError("invalid-input", `nested deeper than ${MAX_DEPTH}`, { place: "attributes" });
  if (Array.isArray(value))
    return Object.freeze(Array.from(value, (item, i) => frozenCopy(item, `${place}[${i}]`, depth + 1)));
  if (!isPlainObject(value)) throw new CellwiseError("invalid-input", "is not a JSON value", { place });
  return frozenObject(
    Object.entries(value).map(([key, item]) => [key, frozenCopy(item, `${place}.${key}`, depth + 1)]),
  );
}

/** A checked, frozen copy whose keys are sorted, so that equal attributes have equal JSON. */
export function readAttributes(value: unknown, place = "attributes"): Attributes {
  if (!isPlainObject(value)) throw new CellwiseError("invalid-input", "must be an object", { place });
  return frozenCopy(value, place, 0) as Attributes;
}

/** Gives equal sets of attributes one index. Index 0 is the empty set. */
export class AttributeTable {
  readonly values: Attributes[] = [NO_ATTRIBUTES];
  private readonly indices = new Map([["{}", 0]]);

  add(attributes: Attributes): number {
    if (attributes === NO_ATTRIBUTES) return 0;
    const key = JSON.stringify(attributes);
    let index = this.indices.get(key);
    if (index === undefined) this.indices.set(key, (index = this.values.push(attributes) - 1));
    return index;
  }

  /** The set that takes each attribute from `first` if that has it, and otherwise from `second`. */
  merge(first: number, second: number): number {
    if (first === 0 || second === 0 || first === second) return first || second;
    return this.add(frozenObject(Object.entries({ ...this.values[second], ...this.values[first] })));
  }
}
