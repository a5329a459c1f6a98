import { type ChildProcess, fork } from "node:child_process";
import { CellwiseError } from "../../errors.js";
import type { HostOptions, Reply, Request } from "./host.js";
import { type Outcome, type Runner, STOPPED, type Task, failureOf, secondsSince } from "./job.js";
import { outOfMemory } from "./threads.js";

/** V8 aborts when a heap cannot grow, and the system kills when it has no memory left. */
const MEMORY_SIGNALS = ["SIGABRT", "SIGTRAP", "SIGKILL"];
/** Left to itself, V8 lets each thread's garbage grow for thousands of jobs. Tighter heaps cost no measurable time. */
const HOST_FLAGS = ["--expose-gc", "--max-semi-space-size=8", "--heap-growing-percent=100"];

/** A heap size for the whole process would override the limit of each thread. */
function withoutHeapSize(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return { ...env, NODE_OPTIONS: env.NODE_OPTIONS?.replace(/--max[-_]old[-_]space[-_]size\S*/g, "") };
}

/** One process of host.ts. */
class Host {
  /** The signal, status or error that it ended with. */
  ending: string | undefined;
  private readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, (outcome: Outcome | undefined) => void>();
  private serial = 0;

  constructor(options: HostOptions) {
    this.child = fork(new URL("host.js", import.meta.url), [JSON.stringify(options)], {
      execArgv: HOST_FLAGS,
      env: options.memoryLimit === undefined ? process.env : withoutHeapSize(process.env),
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      // In a group of its own, so that Ctrl-C does not reach it in the middle of a write.
      detached: process.platform !== "win32",
    });
    this.child.on("message", ({ serial, outcome }: Reply) => {
      this.waiting.get(serial)?.(outcome);
      this.waiting.delete(serial);
    });
    this.ended = new Promise((resolve) => {
      const end = (ending: string): void => {
        this.ending ??= ending;
        for (const answer of this.waiting.values()) answer(undefined);
        resolve();
      };
      this.child.on("exit", (status, signal) => {
        end(signal ?? `status ${status ?? 0}`);
      });
      this.child.on("error", ({ message }) => {
        end(message);
      });
    });
  }

  /** Undefined if the process ended first. */
  run(task: Task): Promise<Outcome | undefined> {
    return new Promise((resolve) => {
      const request: Request = { serial: this.serial++, task };
      this.waiting.set(request.serial, resolve);
      // If it cannot be sent, the process is ending, and that answers the request.
      if (this.child.connected) this.child.send(request, () => undefined);
    });
  }

  close(): Promise<void> {
    if (this.child.connected) this.child.disconnect();
    return this.ended;
  }
}

/** Runs tasks on this machine's threads. No task can take another with it. */
export class LocalRunner implements Runner {
  readonly capacity: number;
  private shared: Host | undefined;
  private solitary: Host | undefined;
  private lastRetry: Promise<unknown> = Promise.resolve();
  private isClosed = false;

  constructor(private readonly options: HostOptions) {
    // One task in hand for each thread, so that none idles while its next is on the way.
    this.capacity = 2 * options.threads;
  }

  async run(task: Task): Promise<Outcome> {
    if (this.isClosed) return STOPPED;
    if (!this.shared || this.shared.ending !== undefined) this.shared = new Host(this.options);
    const outcome = await this.shared.run(task);
    if (outcome) return outcome;
    // Any of the tasks in a process may have ended it, so each runs again on its own.
    const retry = this.lastRetry.then(() => this.runAlone(task));
    this.lastRetry = retry;
    return retry;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await Promise.all([this.shared?.close(), this.solitary?.close()]);
  }

  private async runAlone(task: Task): Promise<Outcome> {
    if (this.isClosed) return STOPPED;
    const start = performance.now();
    const host = (this.solitary = new Host({ ...this.options, threads: 1 }));
    const outcome = await host.run(task);
    await host.close();
    const { ending = "" } = host;
    const error = MEMORY_SIGNALS.includes(ending)
      ? new CellwiseError(
          "limit-exceeded",
          `its process ended with ${ending}; most likely it ${outOfMemory(this.options.memoryLimit).reason}`,
        )
      : new CellwiseError("tool-failed", `its process ended with ${ending}`);
    return outcome ?? failureOf(error, secondsSince(start));
  }
}
