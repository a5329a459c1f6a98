import { adviceOnTolerance } from "../node/advice.js";
import { checkWritable } from "../node/disk.js";
import { type SaveOptions, save } from "../node/files.js";
import type { Model } from "../topology/model.js";
import { describeModel } from "./describe.js";
import { asOneStage, showStage } from "./stages.js";
import { print, tell } from "./terminal.js";

const PROBLEMS_SHOWN = 10;

/** What to do with a command's model. */
export interface JobOptions extends SaveOptions {
  readonly output?: string;
  readonly json?: boolean;
  /** The one that the model is built with, if the user gave one. */
  readonly tolerance?: number;
  /** The model is a file as it stands: validate it even without `json`, and give no advice on operations. */
  readonly isInspection?: boolean;
}

/** Builds a model, writes it and reports on it. The file is written last, so that a failed run leaves it alone. */
export function runJob(build: () => Model, options: JobOptions): void {
  const { output, ascii, manifold, mshVersion, json = false, isInspection = false } = options;
  if (output !== undefined) checkWritable(output);
  const model = build();
  showStage("checking");
  const validation = json || isInspection ? model.validate() : undefined;
  const summary = model.summary();
  const warnings = [...model.warnings, ...(isInspection ? [] : adviceOnTolerance(model, options.tolerance))];
  if (output !== undefined)
    warnings.push(...asOneStage("writing", () => save(model, output, { ascii, manifold, mshVersion })));

  for (const warning of warnings) tell(`warning: ${warning}`);
  const problems = validation?.problems ?? [];
  for (const { message } of problems.slice(0, PROBLEMS_SHOWN)) tell(`invalid: ${message}`);
  if (problems.length > PROBLEMS_SHOWN) tell(`invalid: ${problems.length - PROBLEMS_SHOWN} more problems`);

  if (json) print(JSON.stringify({ ...summary, valid: validation?.valid, warnings }));
  else for (const line of describeModel(model, summary, validation?.valid)) print(line);
  if (output !== undefined && !json) tell(`wrote ${output}`);
}
