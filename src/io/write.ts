import { CellwiseError } from "../errors.js";
import { checkOptionChoice, checkOptionKeys, checkOptionType } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { MSH_VERSIONS, type WritingOptions, type WrittenModel } from "./format.js";
import { formatNamed, type ModelFormat } from "./formats.js";

/** Options of `writeModel`. */
export interface WriteOptions extends WritingOptions {
  readonly format: ModelFormat;
}

export const WRITING_KEYS = ["ascii", "manifold", "mshVersion"] as const;

/**
 * Writes a model as the contents of a file, with its rounding checked and repaired as by `checkedMesh`. The warnings
 * say what the format could not hold.
 *
 * @example
 * const { bytes, warnings } = writeModel(model, { format: "stl" });
 */
export function writeModel(model: Model, options: WriteOptions): WrittenModel {
  checkOptionKeys(options, ["format", ...WRITING_KEYS]);
  const { format, ...writing } = options;
  const write = formatNamed(format, "write");
  checkOptionType(writing.ascii, "boolean", "ascii");
  checkOptionType(writing.manifold, "boolean", "manifold");
  checkOptionChoice(writing.mshVersion, MSH_VERSIONS, "mshVersion");
  if (!(model instanceof Model)) throw new CellwiseError("invalid-input", "expected a Model to write");
  return write(model, writing);
}
