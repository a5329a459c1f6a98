// The types of the values in a scene. Each checks a value, and describes itself for the JSON Schema.
import { quote } from "../io/text.js";
import { isList } from "../topology/checks.js";
import type { SceneValue } from "./value.js";

export type Schema = Readonly<Record<string, unknown>>;

export interface Rule {
  readonly check: (value: SceneValue) => unknown;
  readonly schema: Schema;
}

export const NUMBER: Rule = { check: (value) => value.number(), schema: { type: "number" } };
export const WHOLE: Rule = { check: (value) => value.wholeNumber(), schema: { type: "integer", minimum: 0 } };
export const BOOLEAN: Rule = { check: (value) => value.boolean(), schema: { type: "boolean" } };
export const STRING: Rule = { check: (value) => value.string(), schema: { type: "string" } };
export const OBJECT: Rule = { check: (value) => value.keys(), schema: { type: "object" } };
/** A node within a node. It is checked in its own turn. */
export const NODE: Rule = { check: () => undefined, schema: { $ref: "#/$defs/node" } };

export const choice = (choices: readonly string[]): Rule => ({
  check: (value) => value.choice(choices),
  schema: { enum: choices },
});

export const numbers = (count: number): Rule => ({
  check: (value) => value.numbers(count),
  schema: { type: "array", items: NUMBER.schema, minItems: count, maxItems: count },
});

export const list = (what: string, item: Rule): Rule => ({
  check: (value) => value.list(`a list of ${what}`, item.check),
  schema: { type: "array", items: item.schema },
});

export type Fields = Readonly<Record<string, Rule>>;

export function record(required: Fields, optional: Fields = {}): Rule {
  const all = Object.entries({ ...required, ...optional });
  return {
    check(value) {
      value.allowOnly(all.map(([key]) => key));
      for (const [key, rule] of all) if (key in required || value.optional(key)) rule.check(value.field(key));
    },
    schema: {
      type: "object",
      properties: Object.fromEntries(all.map(([key, rule]) => [key, rule.schema])),
      required: Object.keys(required),
      additionalProperties: false,
    },
  };
}

/** One rule for the values that pass a test, and another for the rest. */
const either = (isFirst: (value: SceneValue) => boolean, first: Rule, second: Rule): Rule => ({
  check: (value) => (isFirst(value) ? first : second).check(value),
  schema: { anyOf: [first.schema, second.schema] },
});

/** The rules that the schema spells out once, by name. */
export const DEFINITIONS = new Map<string, Schema>();

function named(name: string, rule: Rule): Rule {
  DEFINITIONS.set(name, rule.schema);
  return { check: rule.check, schema: { $ref: `#/$defs/${name}` } };
}

export const POINT = named("point", numbers(3));
export const PLANE_POINT = named("planePoint", numbers(2));
export const NUMBERS = list("numbers", NUMBER);

function pathOf(name: string, point: Rule, inSpace: Fields): Rule {
  const place = { center: point, ...inSpace };
  const points = list("points", point);
  const curves: Fields = {
    circle: record({ radius: NUMBER }, place),
    arc: either(
      (value) => value.keys().includes("radius"),
      record({ radius: NUMBER, start: NUMBER, end: NUMBER }, place),
      record({ from: point, through: point, to: point }),
    ),
    nurbs: record({ points }, { degree: WHOLE, knots: NUMBERS, weights: NUMBERS }),
    spline: points,
  };
  const any = record({}, curves);
  const curve = named(`${name}Curve`, {
    check(value) {
      any.check(value);
      if (value.keys().length !== 1)
        throw value.error(`expected one of the keys ${Object.keys(curves).map(quote).join(", ")}`);
    },
    schema: { ...any.schema, minProperties: 1, maxProperties: 1 },
  });
  const isListed = (value: SceneValue): boolean =>
    isList(value.raw) || typeof value.raw !== "object" || value.raw === null;
  return named(name, either(isListed, list("points and curves", either(isListed, point, curve)), curve));
}

export const PATH = pathOf("path", POINT, { normal: POINT });
export const PLANE_PATH = pathOf("planePath", PLANE_POINT, {});
