import { Piscina } from "piscina";

const MEGABYTES = 2048;

/** Runs a module's default export on a thread, and turns a hang or a lack of memory into a verdict. */
export class Guard {
  constructor(module, seconds) {
    this.seconds = seconds;
    this.pool = new Piscina({
      filename: module.href,
      minThreads: 1,
      maxThreads: 1,
      resourceLimits: { maxOldGenerationSizeMb: MEGABYTES, stackSizeMb: 1 },
    });
  }

  async run(input) {
    const stop = new AbortController();
    const [start, memory] = [process.cpuUsage(), process.memoryUsage.rss()];
    // Processor time, so that a busy machine fails nothing. The heap's limit does not cover typed arrays.
    const watch = setInterval(() => {
      if (process.cpuUsage(start).user > 1e6 * this.seconds) stop.abort("time");
      if (process.memoryUsage.rss() - memory > MEGABYTES * 2 ** 20) stop.abort("memory");
    }, 100);
    try {
      return await this.pool.run(input, { signal: stop.signal });
    } catch (error) {
      const cap = stop.signal.reason ?? (error.code === "ERR_WORKER_OUT_OF_MEMORY" ? "memory" : undefined);
      if (cap === undefined) throw error;
      return { fault: `over the cap on ${cap}`, detail: `${this.seconds} s, ${MEGABYTES} MB`, isCapped: true };
    } finally {
      clearInterval(watch);
    }
  }

  close() {
    return this.pool.destroy();
  }
}
