import { CellwiseError } from "../errors.js";
import { checkOptionKeys } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { SceneFiles, type FileOptions } from "./files.js";
import { execute, plan, rootRecipe } from "./plan.js";
import type { EvaluateOptions, Scene } from "./scene.js";
import { SceneValue } from "./value.js";
import { PROGRESS_KEYS, withProgress } from "../progress.js";

/**
 * Builds the model that a scene describes.
 *
 * @example
 * const model = evaluate({
 *   op: "difference",
 *   of: [{ box: { min: [0, 0, 0], max: [2, 2, 2] } }, { box: { min: [1, 1, 1], max: [3, 3, 3] } }],
 * });
 * @throws CellwiseError with the JSON path of a malformed node, or with the operand that the engine refused.
 */
export function evaluate(scene: Scene, options: EvaluateOptions = {}): Model {
  checkOptionKeys(options, ["readFile", ...PROGRESS_KEYS]);
  if (options.readFile !== undefined && typeof options.readFile !== "function") {
    throw new CellwiseError("invalid-option", "readFile must be a function");
  }
  const files = new SceneFiles(options);
  const root = rootRecipe(new SceneValue(scene));
  return withProgress(options, () => execute(plan(root, files.openReference)));
}

/** Builds the model of a scene file or a model file. The path has `/` between its parts, and the chord is for STEP and IGES. */
export function evaluateFile(path: string, options: FileOptions, chord?: number): Model {
  const files = new SceneFiles(options);
  return execute(plan(files.open(path, { chord }), files.openReference));
}
