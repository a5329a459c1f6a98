import { CellwiseError } from "../errors.js";
import { type AttributeValue, type Attributes, readAttributes } from "./attributes.js";
import { describe, invalidInput } from "./checks.js";

/** The rule for one value: an attribute, or a property of one. */
export interface ValuePrototype {
  /** A `vector` is three numbers. An `object` has `properties`. */
  readonly type: "number" | "integer" | "string" | "boolean" | "vector" | "object";
  /** Stands in for a property that is left out, and for an attribute given as `null`. Without it the value is required. */
  readonly default?: AttributeValue;
  readonly allowed?: readonly AttributeValue[];
  readonly minimum?: number;
  readonly maximum?: number;
  readonly properties?: Readonly<Record<string, ValuePrototype>>;
}

/** The rule for one attribute. */
export interface AttributePrototype extends ValuePrototype {
  /** Of the cells that it applies to: 0 for vertices up to 3 for regions. */
  readonly dimensions: readonly number[];
}

/** Rules by attribute name. They are plain JSON. */
export type Prototypes = Readonly<Record<string, AttributePrototype>>;

const isNumber = (value: unknown): value is number => typeof value === "number";
const isObject = (value: unknown): value is Attributes =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const TYPES: Record<ValuePrototype["type"], (value: AttributeValue) => boolean> = {
  number: isNumber,
  integer: Number.isInteger,
  string: (value) => typeof value === "string",
  boolean: (value) => typeof value === "boolean",
  vector: (value) => Array.isArray(value) && value.length === 3 && value.every(isNumber),
  object: isObject,
};
const RULE_KEYS = ["type", "default", "allowed", "minimum", "maximum", "properties"];

/** The value with its defaults filled in. */
function conform(given: AttributeValue | undefined, rule: ValuePrototype, place: string): AttributeValue {
  const value = given ?? rule.default ?? (rule.type === "object" ? {} : undefined);
  if (value === undefined) throw invalidInput(place, "needs a value, as its prototype has no default");
  if (!TYPES[rule.type](value)) throw invalidInput(place, `must be of type ${rule.type}, not ${describe(value)}`);
  if (rule.allowed?.some((choice) => JSON.stringify(choice) === JSON.stringify(value)) === false) {
    throw invalidInput(
      place,
      `must be one of ${rule.allowed.map((choice) => JSON.stringify(choice)).join(", ")}, not ${describe(value)}`,
    );
  }
  const { minimum = -Infinity, maximum = Infinity, properties = {} } = rule;
  for (const each of [value].flat().filter(isNumber)) {
    if (each < minimum) throw invalidInput(place, `must be at least ${minimum}, not ${each}`);
    if (each > maximum) throw invalidInput(place, `must be at most ${maximum}, not ${each}`);
  }
  if (!isObject(value)) return value;
  refuseUnknown(value, Object.keys(properties), place);
  const own = new Map(Object.entries(value));
  return Object.fromEntries(
    Object.entries(properties).map(([name, each]) => [name, conform(own.get(name), each, `${place}.${name}`)]),
  );
}

function refuseUnknown(value: Attributes, known: readonly string[], place: string): void {
  const unknown = Object.keys(value).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw invalidInput(`${place}.${unknown}`, `is unknown; there are ${known.join(", ") || "none"}`);
}

function checkRule(rule: AttributeValue, place: string, isAttribute: boolean): void {
  if (!isObject(rule)) throw invalidInput(place, `must be an object, not ${describe(rule)}`);
  refuseUnknown(rule, isAttribute ? [...RULE_KEYS, "dimensions"] : RULE_KEYS, place);
  const require = (key: string, isSound: boolean, what: string): void => {
    if (!isSound) throw invalidInput(`${place}.${key}`, `must be ${what}, not ${describe(rule[key])}`);
  };
  const { type, dimensions, properties } = rule;
  require("type", typeof type === "string" && Object.hasOwn(TYPES, type), `one of ${Object.keys(TYPES).join(", ")}`);
  require("allowed", !("allowed" in rule) || Array.isArray(rule.allowed), "a list");
  for (const key of ["minimum", "maximum"]) require(key, !(key in rule) || isNumber(rule[key]), "a number");
  const areDimensions =
    Array.isArray(dimensions) &&
    dimensions.length > 0 &&
    dimensions.every((each) => [0, 1, 2, 3].includes(each as number));
  require("dimensions", !isAttribute || areDimensions, "a list of some of 0, 1, 2 and 3");
  require("properties", isObject(properties) === (type === "object"), type === "object" ? "an object" : "left out");
  for (const [name, each] of isObject(properties) ? Object.entries(properties) : [])
    checkRule(each, `${place}.properties.${name}`, false);
  if ("default" in rule) conform(rule.default, rule as unknown as ValuePrototype, `${place}.default`);
}

/** A checked, frozen copy. */
export function readPrototypes(value: unknown): Prototypes {
  const prototypes = readAttributes(value, "prototypes");
  for (const [name, rule] of Object.entries(prototypes)) checkRule(rule, `prototypes.${name}`, true);
  return prototypes as unknown as Prototypes;
}

/** Checks attributes against their prototypes, and fills in defaults. */
export function conformAttributes(attributes: Attributes, prototypes: Prototypes): Attributes {
  refuseUnknown(attributes, Object.keys(prototypes), "attributes");
  const entries = Object.entries(attributes).map(([name, value]) => [
    name,
    conform(value, prototypes[name], `attributes.${name}`),
  ]);
  return readAttributes(Object.fromEntries(entries));
}

export function refuseDimension(attributes: Attributes, prototypes: Prototypes, dimension: number): void {
  const name = Object.keys(attributes).find((each) => !prototypes[each].dimensions.includes(dimension));
  if (name === undefined) return;
  const reason = `applies to cells of dimension ${prototypes[name].dimensions.join(", ")}, not ${dimension}`;
  throw new CellwiseError("invalid-input", reason, { place: `attributes.${name}` });
}

/** Prototypes for a structural model, to use as they are or to start from. */
export const standardPrototypes: Prototypes = readPrototypes({
  material: {
    dimensions: [1, 2, 3],
    type: "object",
    properties: {
      name: { type: "string" },
      youngsModulus: { type: "number", minimum: 0, default: 1 },
      poissonsRatio: { type: "number", minimum: -1, maximum: 0.5, default: 0.3 },
      density: { type: "number", minimum: 0, default: 1 },
    },
  },
  load: {
    dimensions: [0, 1, 2, 3],
    type: "object",
    properties: {
      force: { type: "vector", default: [0, 0, 0] },
      frame: { type: "string", allowed: ["global", "local"], default: "global" },
    },
  },
  support: {
    dimensions: [0, 1, 2],
    type: "object",
    properties: Object.fromEntries(["x", "y", "z"].map((axis) => [axis, { type: "boolean", default: true }])),
  },
  colour: { dimensions: [2], type: "string", default: "grey" },
});
