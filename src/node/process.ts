import { createRequire } from "node:module";

/** The signals by which a user or a system asks a process to stop. */
export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** The release of cellwise that is running. */
export function version(): string {
  return (createRequire(import.meta.url)("cellwise/package.json") as { version: string }).version;
}

/** Seconds as a timer takes them. A longer delay than this would make it fire at once. */
export const delayOf = (seconds: number): number => Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1);
