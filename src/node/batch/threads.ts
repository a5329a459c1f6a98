// What batches and the asynchronous API share: a piscina pool whose threads can send word while they work.
import type { Piscina } from "piscina";
import { CellwiseError } from "../../errors.js";
import { cancelled } from "../../progress.js";

export interface ThreadOptions {
  readonly threads: number;
  /** For each thread, in megabytes. */
  readonly memoryLimit?: number;
}

/**
 * Loads piscina only now, so that a program without threads does not pay for it.
 * @param onFault called if a thread dies without a task, as when it cannot start. Waiting tasks may then never run.
 */
export async function startThreads(
  file: URL,
  { threads, memoryLimit }: ThreadOptions,
  onFault: (error: Error) => void,
): Promise<Piscina> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: file.href,
    minThreads: threads,
    maxThreads: threads,
    resourceLimits: memoryLimit === undefined ? undefined : { maxOldGenerationSizeMb: memoryLimit },
    // Some flags of the main program, such as --input-type, are errors in a thread.
    execArgv: [],
    recordTiming: false,
  });
  return pool.on("error", onFault);
}

export function outOfMemory(limit: number | undefined): CellwiseError {
  return new CellwiseError(
    "limit-exceeded",
    `ran out of memory${limit === undefined ? "" : ` (the limit is ${limit} MB)`}`,
  );
}

/** Whether a thread's heap was full, or an array could not be had. */
export function isOutOfMemory(error: unknown): boolean {
  const { code, message = "" } = error as Partial<NodeJS.ErrnoException>;
  return code === "ERR_WORKER_OUT_OF_MEMORY" || (error instanceof RangeError && message.includes("allocation failed"));
}

const WORKING = 0;
const WRITING = 1;
const STOPPED = 2;

/** Shared by a task's thread and its owner, so that a thread is never ended while it writes a file. */
export type WriteGate = Int32Array;

export function createGate(): WriteGate {
  return new Int32Array(new SharedArrayBuffer(4));
}

/** For the thread: after this, it is left to finish. */
export function beginWriting(gate: WriteGate): void {
  if (Atomics.compareExchange(gate, 0, WORKING, WRITING) === STOPPED) throw cancelled();
}

/** For the owner: whether the thread may be ended. If so, it will write nothing. */
export function forbidWriting(gate: WriteGate): boolean {
  return Atomics.compareExchange(gate, 0, WORKING, STOPPED) !== WRITING;
}
