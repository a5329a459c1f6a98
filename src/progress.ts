import { CellwiseError } from "./errors.js";

/** A step of the pipeline. An operation may pass through them more than once. */
export type ProgressStage = "reading" | "snapping" | "intersecting" | "imprinting" | "classifying" | "assembling";

/** Where a long call has got to. */
export interface Progress {
  readonly stage: ProgressStage;
  /** How much of the stage is done, from 0 to 1; 0 at its start, and throughout if that is not known. */
  readonly fraction: number;
}

/** Options of the calls that can take long. */
export interface ProgressOptions {
  /** Called when a stage starts, and now and then within it. */
  readonly onProgress?: (progress: Progress) => void;
  /** Read at the same moments: once it is aborted, the call throws an error with the code `"cancelled"`. */
  readonly signal?: { readonly aborted: boolean };
}

export const PROGRESS_KEYS = ["onProgress", "signal"] as const;

/** Those of the calls now on the stack. The engine is synchronous, so this cannot leak from one call to another. */
let watchers: readonly ProgressOptions[] = [];

export function cancelled(): CellwiseError {
  return new CellwiseError("cancelled", "the operation was cancelled");
}

function checkSignal({ signal }: ProgressOptions): void {
  if (signal?.aborted) throw cancelled();
}

/** Checks the two options, and that the call is not cancelled already. */
export function checkProgressOptions({ onProgress, signal }: ProgressOptions): void {
  if (onProgress !== undefined && typeof onProgress !== "function")
    throw new CellwiseError("invalid-option", "onProgress must be a function");
  if (signal !== undefined && typeof (signal as Partial<AbortSignal> | null)?.aborted !== "boolean")
    throw new CellwiseError("invalid-option", "signal must be an AbortSignal");
  checkSignal({ signal });
}

/**
 * Runs synchronous work, and reports on all the operations and readings within it.
 *
 * @example
 * const cut = withProgress({ onProgress: ({ stage }) => console.log(stage) }, () => split(part, [plane]));
 */
export function withProgress<Result>(options: ProgressOptions, work: () => Result): Result {
  if (typeof options !== "object" || (options as unknown) === null || typeof work !== "function")
    throw new CellwiseError("invalid-input", "withProgress takes an object of options and a function");
  const { onProgress, signal } = options;
  if (onProgress === undefined && signal === undefined) return work();
  checkProgressOptions({ onProgress, signal });
  const outer = watchers;
  watchers = [...outer, { onProgress, signal }];
  try {
    return work();
  } finally {
    watchers = outer;
  }
}

export function report(stage: ProgressStage, fraction = 0): void {
  const active = watchers;
  if (active.length === 0) return;
  // A callback may itself call the engine.
  watchers = [];
  try {
    for (const watcher of active) {
      watcher.onProgress?.({ stage, fraction });
      checkSignal(watcher);
    }
  } finally {
    watchers = active;
  }
}
