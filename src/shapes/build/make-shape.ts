import { type OperandOptions, makeOperand } from "../../boolean/operands.js";
import type { Layout } from "../../geometry/curved/divisions.js";
import type { Carrier } from "../../topology/carrier.js";
import { checkChord, checkKeys, invalidInput } from "../../topology/checks.js";
import type { Source } from "../../topology/lineage.js";
import { Model } from "../../topology/model.js";
import { readWhole } from "../../topology/curved/read-definitions.js";
import { copyOfLabels } from "../../topology/relabel.js";
import { Divider } from "./divider.js";

/** How closely a curved shape is followed. */
export interface Chord {
  /**
   * The greatest distance between the shape and its tessellation. Default: a circle has 64 steps, and a free-form
   * shape stays within a thousandth of its size.
   */
  readonly chord?: number;
}

/** For shapes that can also be made of flat faces. */
export interface ChordOrSegments extends Chord {
  /** Makes this many flat steps in place of a curved shape. */
  readonly segments?: number;
}

/** Makes a shape that has been read and checked. It must not look at the caller's data again. */
export type Build = (divider: Divider) => Carrier;

const MAX_SEGMENTS = 1_000_000;

export function readSegments({ segments, chord }: ChordOrSegments, least: number): number | undefined {
  if (segments === undefined) return undefined;
  if (chord !== undefined)
    throw invalidInput("chord", "is for a curved shape, but segments asks for flat faces; give one");
  return readWhole(segments, "segments", least, MAX_SEGMENTS);
}

function built(options: OperandOptions, build: Build, chord: number | undefined, agreed?: Layout): Model {
  const divider = new Divider(chord, agreed);
  const model = makeOperand(options, [], () => build(divider));
  if (divider.divisions.length === 0) return model;
  const lineage = sourceOf({ ...copyOfLabels(options), source: options.source }, build, chord, divider);
  return new Model(model.body, model.warnings, model.name, { lineage });
}

function sourceOf(
  options: OperandOptions,
  build: Build,
  chord: number | undefined,
  { divisions, sites }: Layout,
): Source {
  const layout = { divisions, sites };
  return {
    layout,
    remake: (change = { layout }) =>
      "chord" in change ? built(options, build, change.chord) : built(options, build, chord, change.layout),
  };
}

/**
 * The model of a shape, which remembers how to tessellate it again if it is curved.
 * @param what the shape's name in messages, such as "a cone"
 */
export function makeShape(
  what: string,
  shape: object,
  keys: readonly string[],
  options: OperandOptions,
  read: () => Build,
): Model {
  let build: Build | undefined;
  const readOnce: Build = (divider) => {
    if (build === undefined) {
      checkKeys(shape, keys, what, "invalid-input");
      checkChord(divider.chord);
      build = read();
    }
    return build(divider);
  };
  return built(options, readOnce, (shape as Chord | undefined | null)?.chord);
}
