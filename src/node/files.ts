import { resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { retessellate } from "../boolean/curved/retessellate.js";
import { blaming, CellwiseError } from "../errors.js";
import { extensionsFor, formatOfPath, outputFormatOfPath } from "../io/formats.js";
import type { ReadOptions, WriteOptions, WrittenModel } from "../io/index.js";
import { READING_KEYS, checkReadingOptions } from "../io/read.js";
import { WRITING_KEYS, writeModel } from "../io/write.js";
import { evaluateFile, evaluate as evaluateScene } from "../scene/evaluate.js";
import type { EvaluateOptions, Scene } from "../scene/index.js";
import { checkOptionKeys } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readBytes, writeWhole } from "./disk.js";
import { PROGRESS_KEYS } from "../progress.js";

/** Options of `evaluate` in Node. */
export interface NodeEvaluateOptions extends EvaluateOptions {
  /** The folder that relative paths start from, unless `readFile` is given. Defaults to the working directory. */
  readonly directory?: string | URL;
}

/** Options of `load`. All but `name` also hold for the model files that a scene names, unless the scene says otherwise. */
export interface LoadOptions extends Omit<ReadOptions, "format" | "source" | "occt"> {
  /** Tessellate curved shapes, and STEP and IGES files, within this distance, as `retessellate` does. */
  readonly chord?: number;
}

/** Options of `save`. */
export type SaveOptions = Omit<WriteOptions, "format">;

function pathOf(location: unknown): string {
  if (typeof location === "string" && location !== "") return location;
  if (!(location instanceof URL) || location.protocol !== "file:")
    throw new CellwiseError("invalid-input", "expected a path or a file: URL");
  try {
    return fileURLToPath(location);
  } catch (error) {
    throw new CellwiseError("invalid-input", (error as Error).message, { operand: location.href });
  }
}

/**
 * Builds the model that a scene describes, reading its `file` nodes from disk.
 *
 * @example
 * const model = evaluate({ op: "union", of: [{ file: "a.stl" }, { file: "b.obj" }] }, { directory: "models" });
 */
export function evaluate(scene: Scene, options: NodeEvaluateOptions = {}): Model {
  checkOptionKeys(options, ["readFile", "directory", ...PROGRESS_KEYS]);
  const directory = options.directory === undefined ? "." : pathOf(options.directory);
  const { readFile = (path: string) => readBytes(resolve(directory, path)), onProgress, signal } = options;
  return evaluateScene(scene, { readFile, onProgress, signal });
}

/**
 * Reads a model file, or evaluates a scene file. The extension picks the format.
 *
 * @example
 * const part = load("part.stl", { as: "solid" });
 */
export function load(path: string | URL, options: LoadOptions = {}): Model {
  checkOptionKeys(options, ["name", ...READING_KEYS]);
  const { name, chord, ...reading } = options;
  checkReadingOptions(options);
  const file = pathOf(path).replaceAll(sep, "/");
  const read = evaluateFile(file, { readFile: readBytes, ...reading }, chord);
  // Of the model files, only STEP and IGES have a lineage, and they were read at the chord.
  const isAtChord = chord === undefined || (formatOfPath(file) !== undefined && read.lineage !== undefined);
  const model = isAtChord ? read : blaming(file, () => retessellate(read, chord));
  return name === undefined ? model : model.with({ name });
}

/**
 * Writes a model, whole or not at all. The extension picks the format.
 *
 * @returns Warnings about what the format could not hold.
 * @example
 * for (const warning of save(model, "out.stl")) console.warn(warning);
 */
export function save(model: Model, path: string | URL, options: SaveOptions = {}): string[] {
  const { file, bytes, warnings } = prepareSave(model, path, options);
  writeWhole(file, bytes);
  return warnings;
}

/** All of `save` but the writing. */
export function prepareSave(
  model: Model,
  path: string | URL,
  options: SaveOptions = {},
): WrittenModel & { file: string } {
  checkOptionKeys(options, WRITING_KEYS);
  const file = pathOf(path);
  const format = outputFormatOfPath(file);
  if (!format)
    throw new CellwiseError("unsupported", `the name must end in one of ${extensionsFor("write")}`, { operand: file });
  const { bytes, warnings } = blaming(file, () => writeModel(model, { ...options, format }));
  return { file, bytes, warnings: warnings.map((warning) => `${file}: ${warning}`) };
}
