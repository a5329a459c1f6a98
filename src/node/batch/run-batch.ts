// Feeds a list of jobs to a runner, less those that are already done, and records what comes of each.
import { dirname, resolve } from "node:path";
import { setImmediate as nextTurn } from "node:timers/promises";
import { readBytes } from "../disk.js";
import { sweepDrafts } from "../drafts.js";
import { version } from "../process.js";
import type { Entry } from "./job-list.js";
import { type Runner, type Task, hashOf } from "./job.js";
import type { Finished, Result, ResultsFile } from "./results.js";

export interface BatchOptions extends Omit<Task, "text"> {
  /** Run even the jobs that are done. */
  readonly force: boolean;
  /** Once it is aborted, nothing more is started or recorded. */
  readonly signal: AbortSignal;
  readonly onResult: (result: Result, entry: Entry) => void;
}

const HASHES_KEPT = 256;

/** Hashes files. A tool that every job uses is read only now and then. */
function fileHasher(directory: string): (path: string) => string | null {
  const known = new Map<string, string | null>();
  return (path) => {
    if (!known.has(path)) {
      if (known.size === HASHES_KEPT) known.clear();
      try {
        known.set(path, hashOf(readBytes(resolve(directory, path))));
      } catch {
        known.set(path, null);
      }
    }
    return known.get(path) ?? null;
  };
}

function sweepOutputFolders(entries: readonly Entry[], directory: string, results: ResultsFile): void {
  const folders = new Set([dirname(resolve(results.path))]);
  for (const { output } of entries) if (output !== undefined) folders.add(dirname(resolve(directory, output)));
  for (const folder of folders) sweepDrafts(folder);
}

/** Closes the runner, whatever happens. */
export async function runBatch(
  entries: readonly Entry[],
  runner: Runner,
  results: ResultsFile,
  { force, signal, onResult, ...common }: BatchOptions,
): Promise<void> {
  const hashOfFile = fileHasher(common.directory);
  const settings = JSON.stringify([version(), common.reading, common.writing]);

  function isCurrent(earlier: Result | undefined, job: string): earlier is Finished {
    if (earlier === undefined || earlier.status === "failed" || earlier.job !== job) return false;
    return Object.entries(earlier.files).every(([path, hash]) => hashOfFile(path) === hash);
  }

  async function settle({ id, output, text, failure }: Entry): Promise<Result> {
    if (failure) return { id, ...failure, output };
    const job = hashOf(settings + text);
    const earlier = force || id === null ? undefined : results.earlierResult(id);
    if (isCurrent(earlier, job)) return { ...earlier, status: "skipped" };
    const outcome = await runner.run({ ...common, text });
    return outcome.status === "failed" ? { id, ...outcome, output } : { id, ...outcome, output, job };
  }

  const queue = entries.values();
  async function work(): Promise<void> {
    for (const entry of queue) {
      const result = await settle(entry);
      if (signal.aborted) return;
      results.append(result);
      onResult(result, entry);
      // A run of skipped jobs must not keep a signal waiting.
      await nextTurn();
    }
  }

  const stop = (): void => void runner.close();
  signal.addEventListener("abort", stop);
  try {
    await Promise.all(Array.from({ length: runner.capacity }, work));
  } finally {
    signal.removeEventListener("abort", stop);
    await runner.close();
  }
  if (signal.aborted) return;
  results.tidy(entries.map(({ id, failure }) => id ?? ({ id, ...failure } as Result)));
  sweepOutputFolders(entries, common.directory, results);
}
