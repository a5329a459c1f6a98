import type { Call, Reply } from "../protocol.js";
import { embedded } from "./dom.js";

/** The end of a call that was cut short on purpose. */
export class Stopped extends Error {}

type Method = (...values: never[]) => unknown;

let script: string | undefined;

/** A worker that runs the engine, started by the first call. */
export class Remote<Calls extends Record<keyof Calls, Method>> {
  #worker: Worker | undefined;
  #waiting: { resolve(result: unknown): void; reject(error: Error): void }[] = [];

  /** @param onStage told what the worker is doing, and undefined once it is idle */
  constructor(
    private readonly name: "models" | "sketch",
    private readonly onStage?: (stage: string | undefined) => void,
  ) {}

  #start(): Worker {
    script ??= URL.createObjectURL(new Blob([embedded("engine") ?? ""], { type: "text/javascript" }));
    const worker = new Worker(script, { name: this.name });
    worker.onmessage = ({ data: reply }: MessageEvent<Reply>) => {
      if (worker !== this.#worker) return;
      if ("stage" in reply) return this.onStage?.(reply.stage);
      const caller = this.#waiting.shift();
      if ("fault" in reply) caller?.reject(new Error(reply.fault));
      else caller?.resolve(reply.result);
      this.onStage?.(this.#waiting.length > 0 ? "working" : undefined);
    };
    worker.onerror = () => {
      this.stop(new Error("the engine failed in this browser; reload the page"));
    };
    return worker;
  }

  call<Name extends keyof Calls & string>(
    name: Name,
    ...values: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    return new Promise((resolve, reject) => {
      (this.#worker ??= this.#start()).postMessage({ name, values } satisfies Call);
      if (this.#waiting.push({ resolve, reject }) === 1) this.onStage?.("working");
    });
  }

  /** Ends the worker, and with it all that it holds. */
  stop(reason: Error = new Stopped()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const caller of this.#waiting.splice(0)) caller.reject(reason);
    this.onStage?.(undefined);
  }
}
