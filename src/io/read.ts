import { blaming, CellwiseError } from "../errors.js";
import { checkChord, checkOptionChoice, checkOptionKeys, checkOptionType, checkTolerance } from "../topology/checks.js";
import type { Change } from "../topology/lineage.js";
import { Model } from "../topology/model.js";
import { asBytes } from "./bytes.js";
import type { ReadingOptions } from "./format.js";
import { formatNamed, type ModelFormat } from "./formats.js";

/** Options of `readModel`. */
export interface ReadOptions extends ReadingOptions {
  readonly format: ModelFormat;
  /** The model's name. */
  readonly name?: string;
  /** What errors and warnings call the file. Defaults to `name`. */
  readonly source?: string;
}

export const READING_KEYS = ["as", "closeHoles", "trust", "tolerance", "chord"] as const;

export function checkReadingOptions({ as, closeHoles, trust, tolerance, chord }: ReadingOptions): void {
  checkOptionChoice(as, ["solid", "sheet"], "as");
  checkOptionType(closeHoles, "boolean", "closeHoles");
  checkOptionType(trust, "boolean", "trust");
  checkTolerance(tolerance);
  checkChord(chord);
}

/**
 * Reads the contents of a model file.
 *
 * @example
 * const part = readModel(await file.arrayBuffer(), { format: "stl", source: file.name });
 * @throws CellwiseError with the line or byte at which the file breaks its format.
 */
export function readModel(contents: Uint8Array | ArrayBuffer, options: ReadOptions): Model {
  checkOptionKeys(options, ["format", "name", "source", "occt", ...READING_KEYS]);
  const { format, name, source = name, ...reading } = options;
  checkOptionType(name, "string", "name");
  checkOptionType(source, "string", "source");
  return blaming(source, () => {
    const read = formatNamed(format, "read");
    checkReadingOptions(reading);
    const bytes = asBytes(contents);
    if (!bytes) throw new CellwiseError("invalid-input", "expected the file as a Uint8Array or an ArrayBuffer");
    if (bytes.length === 0) throw new CellwiseError("invalid-file", "the file is empty");
    return labelled(read(bytes, reading), name, source);
  });
}

/** Gives a model its name, and its warnings their file. So too if it is read again for another chord. */
function labelled(model: Model, name: string | undefined, source: string | undefined): Model {
  const warnings = model.warnings.map((warning) => (source ? `${source}: ${warning}` : warning));
  const { lineage, groupHandles, unit } = model;
  if (!lineage || !("remake" in lineage)) return new Model(model.body, warnings, name ?? model.name, model);
  const remake = (change?: Change): Model => blaming(source, () => labelled(lineage.remake(change), name, source));
  return new Model(model.body, warnings, name, { groupHandles, unit, lineage: { ...lineage, remake } });
}
