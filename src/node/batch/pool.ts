import { availableParallelism } from "node:os";
import type { Piscina } from "piscina";
import type { CheckedMesh, CheckedMeshOptions } from "../../boolean/checked-mesh.js";
import type { MeshInput } from "../../boolean/mesh-input.js";
import type { FromMeshOptions, SolidOptions } from "../../boolean/operands.js";
import type { OperationOptions } from "../../boolean/operators.js";
import { CellwiseError } from "../../errors.js";
import { type Progress, type ProgressOptions, cancelled, checkProgressOptions } from "../../progress.js";
import type { Scene } from "../../scene/index.js";
import { checkOptionKeys, describe } from "../../topology/checks.js";
import type { Model } from "../../topology/model.js";
import type { Summary } from "../../topology/summary.js";
import type { Validation } from "../../topology/validate.js";
import type { LoadOptions, NodeEvaluateOptions, SaveOptions } from "../files.js";
import { type Answer, type Call, type Notice, type Wire, fromWire, snapshotOf, toWire } from "./pool-messages.js";
import { createGate, forbidWriting, isOutOfMemory, outOfMemory, startThreads } from "./threads.js";

/** Options of `Pool`. */
export interface PoolOptions {
  /** How many calls run at once. Default: one for each core. */
  readonly threads?: number;
}

/** The options of a synchronous call, as a `Pool` takes them. Aborting `signal` stops the call at once. */
export type AsyncOptions<Options = object> = Omit<Options, keyof ProgressOptions | "readFile"> &
  Pick<ProgressOptions, "onProgress"> & { readonly signal?: Signal };

/** As much of an `AbortSignal` as is needed, so that these types hold without those of Node or the DOM. */
interface Signal {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

interface Running {
  readonly onProgress: (progress: Progress) => void;
  readonly stopWith: (reason: unknown) => void;
  readonly answer: Promise<unknown>;
}

/** A call may wait for a thread, and its caller may meanwhile fill the same scene or arrays for the next. */
function parametersNow(parameters: readonly unknown[]): Wire {
  try {
    return snapshotOf(toWire(parameters));
  } catch (error) {
    if (isOutOfMemory(error)) throw outOfMemory(undefined);
    if (error instanceof RangeError) throw new CellwiseError("invalid-input", "lists are nested too deep");
    if ((error as Partial<Error> | undefined)?.name !== "DataCloneError") throw error;
    throw new CellwiseError("invalid-input", "a function, a proxy or a symbol cannot be passed to another thread");
  }
}

/**
 * The library's long calls on worker threads, for applications that must not block. Each method takes what the function
 * of its name takes, and `onProgress` and `signal` too. Arguments are copied when the call is made. Threads start with the first call, and idle ones do not keep
 * the process alive.
 *
 * @example
 * const pool = new Pool();
 * const cut = await pool.difference([await pool.load("part.stl"), tool], { signal: AbortSignal.timeout(60_000) });
 */
export class Pool {
  readonly #threadCount: number;
  readonly #running = new Map<number, Running>();
  #threads: Promise<Piscina> | undefined;
  #serial = 0;

  constructor(options: PoolOptions = {}) {
    checkOptionKeys(options, ["threads"]);
    const { threads = availableParallelism() } = options;
    if (!Number.isInteger(threads) || threads < 1) {
      const reason = `must be a whole number from 1, not ${describe(threads)}`;
      throw new CellwiseError("invalid-option", reason, { place: "threads" });
    }
    this.#threadCount = threads;
  }

  /** The points that lie in any operand. */
  union(operands: readonly Model[], options?: AsyncOptions<OperationOptions>): Promise<Model> {
    return this.#call("union", [operands], options);
  }

  /** The points that lie in every operand. */
  intersection(operands: readonly Model[], options?: AsyncOptions<OperationOptions>): Promise<Model> {
    return this.#call("intersection", [operands], options);
  }

  /** The first operand less the others. */
  difference(operands: readonly Model[], options?: AsyncOptions<OperationOptions>): Promise<Model> {
    return this.#call("difference", [operands], options);
  }

  /** The points that lie in an odd number of operands. */
  xor(operands: readonly Model[], options?: AsyncOptions<OperationOptions>): Promise<Model> {
    return this.#call("xor", [operands], options);
  }

  /** The union with every cell of the arrangement kept. */
  fragment(operands: readonly Model[], options?: AsyncOptions<OperationOptions>): Promise<Model> {
    return this.#call("fragment", [operands], options);
  }

  /** The solid that a closed mesh bounds. */
  solid(mesh: MeshInput, options?: AsyncOptions<SolidOptions>): Promise<Model> {
    return this.#call("solid", [mesh], options);
  }

  /** Everything in a mesh: its faces as a solid or a sheet, with its lines and points. */
  fromMesh(mesh: MeshInput, options?: AsyncOptions<FromMeshOptions>): Promise<Model> {
    return this.#call("fromMesh", [mesh], options);
  }

  /** The model of a scene. Its files are read from disk. */
  evaluate(scene: Scene, options?: AsyncOptions<NodeEvaluateOptions>): Promise<Model> {
    return this.#call("evaluate", [scene], options);
  }

  /** Reads a model file, or evaluates a scene file. */
  load(path: string | URL, options?: AsyncOptions<LoadOptions>): Promise<Model> {
    return this.#call("load", [path], options);
  }

  /** Writes a model and gives the warnings. If it is cancelled, it has written nothing. */
  save(model: Model, path: string | URL, options?: AsyncOptions<SaveOptions>): Promise<string[]> {
    return this.#call("save", [model, path], options);
  }

  /** A model's mesh, with its rounding checked and repaired. */
  checkedMesh(model: Model, options?: AsyncOptions<CheckedMeshOptions>): Promise<CheckedMesh> {
    return this.#call("checkedMesh", [model], options);
  }

  /** As `model.summary()`. */
  summary(model: Model, options?: AsyncOptions): Promise<Summary> {
    return this.#call("summary", [model], options);
  }

  /** As `model.validate()`. */
  validate(model: Model, options?: AsyncOptions): Promise<Validation> {
    return this.#call("validate", [model], options);
  }

  /** Cancels the calls that are under way, and ends the threads. A later call starts new ones. */
  close(): Promise<void> {
    return this.#end(cancelled());
  }

  async #end(reason: CellwiseError): Promise<void> {
    const threads = this.#threads;
    this.#threads = undefined;
    // The last first, or a waiting call would take the place of each one that is stopped.
    const calls = [...this.#running.values()].reverse();
    for (const { stopWith } of calls) stopWith(reason);
    await Promise.allSettled(calls.map(({ answer }) => answer));
    await (await threads)?.destroy();
  }

  async #start(): Promise<Piscina> {
    const onFault = ({ message }: Error): void =>
      void this.#end(new CellwiseError("tool-failed", `a thread failed: ${message}`));
    const threads = await startThreads(
      new URL("pool-thread.js", import.meta.url),
      { threads: this.#threadCount },
      onFault,
    );
    return threads.on("message", ({ serial, progress }: Notice) => this.#running.get(serial)?.onProgress(progress));
  }

  async #call<Result>(method: Call["method"], parameters: readonly unknown[], options: unknown = {}): Promise<Result> {
    // Which keys are known is for the function in the thread to say.
    checkOptionKeys(options, Object.keys(options ?? {}));
    const { onProgress, signal, ...rest } = options as AsyncOptions;
    checkProgressOptions({ onProgress, signal });
    if (signal && typeof signal.addEventListener !== "function")
      throw new CellwiseError("invalid-option", "signal must be an AbortSignal");

    const call: Call = {
      serial: this.#serial++,
      method,
      parameters: parametersNow([...parameters, rest]),
      isWatched: onProgress !== undefined,
      gate: createGate(),
    };
    const controller = new AbortController();
    const stopWith = (reason: unknown): void => {
      if (forbidWriting(call.gate)) controller.abort(reason);
    };
    const stop = (): void => {
      stopWith(cancelled());
    };
    // As in a synchronous call, an error in the callback ends the call with that error.
    const forward = (progress: Progress): void => {
      try {
        if (!controller.signal.aborted) onProgress?.(progress);
      } catch (error) {
        stopWith(error);
      }
    };
    const answer = (this.#threads ??= this.#start()).then(
      (threads) => threads.run(call, { signal: controller.signal }) as Promise<Answer>,
    );
    this.#running.set(call.serial, { onProgress: forward, stopWith, answer });
    signal?.addEventListener("abort", stop);
    try {
      const reply = await answer;
      if ("error" in reply) throw new CellwiseError(reply.error.code, reply.error.reason, reply.error);
      return fromWire(reply.value) as Result;
    } catch (error) {
      throw controller.signal.aborted
        ? controller.signal.reason
        : isOutOfMemory(error)
          ? outOfMemory(undefined)
          : error;
    } finally {
      signal?.removeEventListener("abort", stop);
      this.#running.delete(call.serial);
    }
  }
}
