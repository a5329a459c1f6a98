import { checkWritable } from "../node/disk.js";
import { save } from "../node/files.js";
import type { Model } from "../topology/model.js";
import { describeModel } from "./describe.js";
import { print, tell } from "./terminal.js";

const PROBLEMS_SHOWN = 10;

/** What to do with a command's model. */
export interface JobOptions {
  readonly output?: string;
  readonly ascii?: boolean;
  readonly json?: boolean;
  /** Validate the model even without `json`. */
  readonly validate?: boolean;
}

/** Builds a model, writes it and reports on it. The file is written last, so that a failed run leaves it alone. */
export function runJob(build: () => Model, { output, ascii, json = false, validate = false }: JobOptions): void {
  if (output !== undefined) checkWritable(output);
  const model = build();
  const validation = json || validate ? model.validate() : undefined;
  const summary = model.summary();
  const warnings = [...model.warnings, ...(output === undefined ? [] : save(model, output, { ascii }))];

  for (const warning of warnings) tell(`warning: ${warning}`);
  const problems = validation?.problems ?? [];
  for (const { message } of problems.slice(0, PROBLEMS_SHOWN)) tell(`invalid: ${message}`);
  if (problems.length > PROBLEMS_SHOWN) tell(`invalid: ${problems.length - PROBLEMS_SHOWN} more problems`);

  if (json) print(JSON.stringify({ ...summary, valid: validation?.valid, warnings }));
  else for (const line of describeModel(model, summary, validation?.valid)) print(line);
  if (output !== undefined && !json) tell(`wrote ${output}`);
}
