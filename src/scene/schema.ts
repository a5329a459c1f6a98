import { DEFINITIONS, type Schema, record } from "./grammar.js";
import { COMMON_FIELDS, KINDS } from "./nodes.js";

/** The JSON Schema of a scene. It checks keys and types, as `evaluate` does before it builds anything. */
export function sceneSchema(): Schema {
  // Each kind is picked by its key, so that an editor reports the faults of that kind alone.
  const kinds = Array.from(KINDS, ([key, { required, optional }]) => ({
    if: { required: [key] },
    then: record(required, { ...optional, ...COMMON_FIELDS }).schema,
  }));
  const node = { type: "object", anyOf: kinds.map((kind) => kind.if), allOf: kinds };
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "A cellwise scene",
    $ref: "#/$defs/node",
    $defs: { node, ...Object.fromEntries(DEFINITIONS) },
  };
}
