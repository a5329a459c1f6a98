// The working side of a queue. This process only talks to Redis, so no geometry can delay the renewal of a lock.
import { setTimeout as sleep } from "node:timers/promises";
import { CellwiseError } from "../../errors.js";
import { isObject } from "../../io/native/fields.js";
import type { HostOptions } from "./host.js";
import { type Outcome, type Task, failureOf } from "./job.js";
import { LocalRunner } from "./local-runner.js";
import { type Connection, QUEUE_NAME } from "./redis.js";

/** How many workers may die under one job before it fails. A long outage of Redis counts as one too. */
const MAX_DEATHS = 5;
const RETRY_MS = 1000;
const CLOSE_TIMEOUT_MS = 5000;

export interface WorkerOptions extends HostOptions {
  readonly root: string;
  /** In seconds. It holds even if a job asks for more. */
  readonly timeLimit?: number;
  /** In seconds: how long a silent worker keeps its jobs. */
  readonly lockTime: number;
  /** Once it is aborted, the worker finishes the jobs that it has and takes no more. */
  readonly signal: AbortSignal;
  readonly onOutcome: (outcome: Outcome, task: Task | undefined) => void;
}

/** Anyone who can reach Redis can add a job, so nothing in it is taken for granted. */
function readTask(data: unknown, ownLimit = Infinity): Task | undefined {
  if (!isObject(data)) return undefined;
  const { text, directory, reading, writing, timeLimit = Infinity } = data;
  if (typeof text !== "string" || typeof directory !== "string" || typeof timeLimit !== "number") return undefined;
  if (!isObject(reading) || !isObject(writing)) return undefined;
  const limit = Math.min(timeLimit, ownLimit);
  return { text, directory, reading, writing, timeLimit: limit < Infinity ? limit : undefined };
}

export async function runWorker({ bullmq, client, complain }: Connection, options: WorkerOptions): Promise<void> {
  const { threads, memoryLimit, root, timeLimit, lockTime, signal, onOutcome } = options;
  const runner = new LocalRunner({ threads, memoryLimit, root });
  const running = new Set<Promise<Outcome>>();
  // A failure is returned and not thrown: bad input is as bad the second time.
  async function work(data: unknown): Promise<Outcome> {
    const task = readTask(data, timeLimit);
    const outcome = task
      ? await runner.run(task)
      : failureOf(new CellwiseError("invalid-input", "the job did not come from `cellwise batch`"));
    onOutcome(outcome, task);
    return outcome;
  }
  const worker = new bullmq.Worker<unknown, Outcome>(
    QUEUE_NAME,
    ({ data }) => {
      const outcome = work(data).finally(() => running.delete(outcome));
      running.add(outcome);
      return outcome;
    },
    {
      connection: client,
      concurrency: threads,
      lockDuration: Math.ceil(1000 * lockTime),
      lockRenewTime: Math.ceil(250 * lockTime),
      stalledInterval: Math.ceil(500 * lockTime),
      maxStalledCount: MAX_DEATHS,
      runRetryDelay: RETRY_MS,
    },
  );
  worker.on("error", (error) => {
    // A job whose lock is gone is in the queue again, and that is all there is to do.
    if (!/lock|Missing key/i.test(error.message)) complain(error);
  });

  if (!signal.aborted)
    await new Promise((resolve) => {
      signal.addEventListener("abort", resolve);
    });
  // Closing waits for Redis to take the last results, which is for ever if it is down.
  const closed = worker.close();
  do {
    await Promise.all(running);
    await Promise.race([closed, sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
  } while (running.size > 0);
  await runner.close();
  client.disconnect();
}
