// Runs one job of a batch, in a thread.
import { mkdirSync } from "node:fs";
import { dirname } from "node:path";
import { getHeapStatistics } from "node:v8";
import { parentPort } from "node:worker_threads";
import { retessellate } from "../../boolean/curved/retessellate.js";
import { CellwiseError, blaming } from "../../errors.js";
import { writeModel } from "../../io/write.js";
import { withProgress } from "../../progress.js";
import { SceneFiles } from "../../scene/files.js";
import { execute, plan, rootRecipe } from "../../scene/plan.js";
import { adviceOnTolerance } from "../advice.js";
import { checkWritable, readBytes, writeWhole } from "../disk.js";
import { type Job, type Outcome, type Success, type Task, failureOf, hashOf, readJob, secondsSince } from "./job.js";
import { locate } from "./paths.js";
import { type WriteGate, beginWriting, isOutOfMemory, outOfMemory } from "./threads.js";

export interface Assignment {
  readonly serial: number;
  readonly task: Task;
  readonly gate: WriteGate;
  readonly root: string | undefined;
  readonly memoryLimit: number | undefined;
}

const MEGABYTE = 2 ** 20;

/** V8 limits only the heap, and typed arrays lie outside it. */
function checkMemory(limit: number | undefined): void {
  if (limit === undefined) return;
  // Garbage does not count. The arrays that one collection finds are free only by the next.
  for (let collections = 0; ; collections++) {
    const heap = getHeapStatistics();
    if (heap.used_heap_size + heap.external_memory <= limit * MEGABYTE) return;
    if (collections === 2) throw outOfMemory(limit);
    globalThis.gc?.();
  }
}

/** Makes the folder of an output. Errors name the output as the job does. */
function prepare(path: string, { task, root }: Assignment): string {
  const target = locate(path, task.directory, root);
  try {
    mkdirSync(dirname(target), { recursive: true });
  } catch (error) {
    const reason = `cannot make its folder (${(error as NodeJS.ErrnoException).code ?? String(error)})`;
    throw new CellwiseError("file-access", reason, { operand: path });
  }
  checkWritable(target);
  return target;
}

function perform(job: Job, assignment: Assignment, start: number): Success {
  const { task, gate, root, memoryLimit } = assignment;
  const files = new Map<string, string | null>();
  const readFile = (path: string): Uint8Array => {
    files.set(path, null);
    const bytes = readBytes(locate(path, task.directory, root));
    files.set(path, hashOf(bytes));
    return bytes;
  };
  const { chord, ...reading } = task.reading;
  const opener = new SceneFiles({ ...reading, readFile }).openReference;
  const recipes = plan(rootRecipe(job.scene, reading.tolerance), opener);
  if (job.output) prepare(job.output.path, assignment);
  const built = execute(recipes);
  const model = chord === undefined ? built : retessellate(built, chord);
  const { valid } = model.validate();
  const summary = model.summary();
  const warnings = [...model.warnings, ...adviceOnTolerance(model, reading.tolerance)];
  checkMemory(memoryLimit);
  if (job.output) {
    const { path, format } = job.output;
    const { ascii = task.writing.ascii, manifold = task.writing.manifold } = job;
    const written = blaming(path, () => writeModel(model, { ...task.writing, format, ascii, manifold }));
    // A link may have changed while the model was built.
    const target = locate(path, task.directory, root);
    beginWriting(gate);
    writeWhole(target, written.bytes);
    files.set(path, hashOf(written.bytes));
    warnings.push(...written.warnings.map((warning) => `${path}: ${warning}`));
  }
  const seconds = secondsSince(start);
  return { status: "done", ...summary, valid, warnings, seconds, files: Object.fromEntries(files) };
}

export default function runTask(assignment: Assignment): Outcome {
  const start = performance.now();
  // The time limit runs from here, so that it leaves out the wait for a thread and the thread's own start.
  parentPort?.postMessage(assignment.serial);
  const onProgress = (): void => {
    checkMemory(assignment.memoryLimit);
  };
  try {
    return withProgress({ onProgress }, () => perform(readJob(JSON.parse(assignment.task.text)), assignment, start));
  } catch (error) {
    return failureOf(isOutOfMemory(error) ? outOfMemory(undefined) : error, secondsSince(start));
  }
}
