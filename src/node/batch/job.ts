// What a job is, and what comes of it. All of it is plain JSON, as it passes between processes and through Redis.
import { createHash } from "node:crypto";
import { CellwiseError, type ErrorCode } from "../../errors.js";
import type { WritingOptions } from "../../io/format.js";
import { type ModelFormat, extensionsFor, outputFormatOfPath } from "../../io/formats.js";
import { SceneValue } from "../../scene/value.js";
import type { Summary } from "../../topology/summary.js";
import type { LoadOptions } from "../files.js";

export type JobId = string | number;

/** One line of a job list. Its scene is not yet checked. */
export interface Job {
  readonly id: JobId;
  readonly scene: SceneValue;
  readonly output?: { readonly path: string; readonly format: ModelFormat };
  readonly ascii?: boolean;
  readonly manifold?: boolean;
}

/** What the command line says for all jobs. */
interface Settings {
  readonly reading: Omit<LoadOptions, "name">;
  readonly writing: WritingOptions;
}

/** A job as it is handed to whoever runs it. */
export interface Task extends Settings {
  /** The job's JSON. It travels as text, since a deep scene is too much for cloning. */
  readonly text: string;
  /** Where its relative paths start. */
  readonly directory: string;
  /** In seconds. */
  readonly timeLimit?: number;
}

export interface Success extends Summary {
  readonly status: "done";
  readonly valid: boolean;
  readonly warnings: readonly string[];
  readonly seconds: number;
  /** The hash of each file that was read or written, by the job's path for it; null for one that was sought in vain. */
  readonly files: Readonly<Record<string, string | null>>;
}

export interface Failure {
  readonly status: "failed";
  readonly error: string;
  readonly code: ErrorCode | "internal";
  readonly seconds: number;
}

export type Outcome = Success | Failure;

/** Runs tasks somewhere. */
export interface Runner {
  /** How many tasks it should be given at a time. */
  readonly capacity: number;
  run(task: Task): Promise<Outcome>;
  /** Drops the tasks that are left. Their promises resolve, to failures. */
  close(): Promise<void>;
}

export function failureOf(error: unknown, seconds = 0): Failure {
  return error instanceof CellwiseError
    ? { status: "failed", error: error.message, code: error.code, seconds }
    : { status: "failed", error: `internal fault: ${String(error)}`, code: "internal", seconds };
}

export const STOPPED = failureOf(new CellwiseError("cancelled", "the job was stopped"));

export function secondsSince(start: number): number {
  return Math.round(performance.now() - start) / 1000;
}

export function hashOf(contents: Uint8Array | string): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 32);
}

export function isJobId(value: unknown): value is JobId {
  return (typeof value === "string" && value !== "") || Number.isSafeInteger(value);
}

function readOutput(value: SceneValue): Job["output"] {
  const path = value.string().replaceAll("\\", "/");
  const format = outputFormatOfPath(path);
  if (!format) throw value.error(`the name must end in one of ${extensionsFor("write")}`, "unsupported");
  return { path, format };
}

/** Checks the parsed JSON of a job. */
export function readJob(raw: unknown): Job {
  const job = new SceneValue(raw).allowOnly(["id", "scene", "output", "ascii", "manifold"]);
  const id = job.field("id");
  if (!isJobId(id.raw)) throw id.error("expected a string that is not empty, or a whole number");
  const scene = job.field("scene");
  scene.keys();
  const output = job.optional("output");
  return {
    id: id.raw,
    scene,
    output: output && readOutput(output),
    ascii: job.optional("ascii")?.boolean(),
    manifold: job.optional("manifold")?.boolean(),
  };
}
