// The process that holds a batch's threads. It is apart from the command because running out of memory can end a whole
// process, whether by V8's hand or the system's. It ends when its parent does, but not in the middle of a write.
import { CellwiseError } from "../../errors.js";
import { delayOf } from "../process.js";
import type { Assignment } from "./job-thread.js";
import { type Outcome, type Task, failureOf, secondsSince } from "./job.js";
import { type ThreadOptions, createGate, forbidWriting, isOutOfMemory, outOfMemory, startThreads } from "./threads.js";

export interface HostOptions extends ThreadOptions {
  /** The real path of the folder that jobs may not leave. */
  readonly root?: string;
}

export interface Request {
  readonly serial: number;
  readonly task: Task;
}

export interface Reply {
  readonly serial: number;
  readonly outcome: Outcome;
}

const options = JSON.parse(process.argv[2]) as HostOptions;
const running = new Map<number, { onStart: () => void; stop: () => void }>();
const threads = startThreads(new URL("job-thread.js", import.meta.url), options, () => process.exit(1)).then((pool) =>
  pool.on("message", (serial: number) => running.get(serial)?.onStart()),
);

async function run({ serial, task }: Request): Promise<Outcome> {
  const { root, memoryLimit } = options;
  const assignment: Assignment = { serial, task, gate: createGate(), root, memoryLimit };
  const controller = new AbortController();
  let start = performance.now();
  let timer: NodeJS.Timeout | undefined;
  const stop = (): void => {
    if (forbidWriting(assignment.gate)) controller.abort();
  };
  const onStart = (): void => {
    start = performance.now();
    if (task.timeLimit !== undefined) timer = setTimeout(stop, delayOf(task.timeLimit));
  };
  running.set(serial, { onStart, stop });
  try {
    return (await (await threads).run(assignment, { signal: controller.signal })) as Outcome;
  } catch (error) {
    const cause = controller.signal.aborted
      ? new CellwiseError("limit-exceeded", `passed the time limit of ${task.timeLimit ?? 0} s`)
      : error;
    return failureOf(isOutOfMemory(cause) ? outOfMemory(memoryLimit) : cause, secondsSince(start));
  } finally {
    clearTimeout(timer);
    running.delete(serial);
  }
}

function exitIfOrphaned(): void {
  // `process.exit` would wait for a stopped thread that is still inside a long call to V8, such as `JSON.parse`.
  if (!process.connected && running.size === 0) process.kill(process.pid, "SIGKILL");
}

process.on("message", (request: Request) => {
  void run(request).then((outcome) => {
    // A failure to send means that the parent is gone, which the event below deals with.
    process.send?.({ serial: request.serial, outcome } satisfies Reply, undefined, undefined, () => undefined);
    exitIfOrphaned();
  });
});
process.on("disconnect", () => {
  for (const { stop } of [...running.values()].reverse()) stop();
  exitIfOrphaned();
});
