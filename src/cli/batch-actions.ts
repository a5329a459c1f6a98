import { mkdirSync, statSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { Command } from "commander";
import type { OperationOptions } from "../boolean/operators.js";
import { CellwiseError } from "../errors.js";
import type { WritingOptions } from "../io/format.js";
import type { ModelFormat } from "../io/formats.js";
import { type Line, checkJobs, linesOfFile, linesOfShortForm } from "../node/batch/job-list.js";
import { type Runner, type Task, readJob } from "../node/batch/job.js";
import { LocalRunner } from "../node/batch/local-runner.js";
import { isWithin, realPath } from "../node/batch/paths.js";
import { QueueRunner } from "../node/batch/queue-runner.js";
import { runWorker } from "../node/batch/queue-worker.js";
import { type Address, connect, parseAddress } from "../node/batch/redis.js";
import { ResultsFile } from "../node/batch/results.js";
import { runBatch } from "../node/batch/run-batch.js";
import { accessing, readBytes } from "../node/disk.js";
import type { LoadOptions } from "../node/files.js";
import { STOP_SIGNALS } from "../node/process.js";
import { OPERATOR_NAMES } from "../scene/nodes.js";
import { counted } from "../topology/checks.js";
import { readingOptionsOf } from "./arguments.js";
import { BatchReport, describeOutcome } from "./batch-report.js";
import { tell } from "./terminal.js";

interface Limits {
  readonly threads: number;
  readonly timeLimit?: number;
  readonly memoryLimit?: number;
}

export interface BatchFlags extends Limits, LoadOptions, WritingOptions, OperationOptions {
  readonly json?: boolean;
  readonly results?: string;
  readonly force?: boolean;
  readonly queue?: string;
  readonly root?: string;
  readonly tool?: string;
  readonly output?: string;
  readonly format?: ModelFormat;
}

export interface WorkerFlags extends Limits {
  readonly queue: string;
  readonly root: string;
  readonly lockTime: number;
}

/** The jobs, where their paths start, and where their results go by default. */
interface Source {
  readonly lines: Line[];
  readonly directory: string;
  readonly results: string;
}

const SHORT_FORM_FLAGS = ["tool", "output", "format", "regularize", "keep"] as const;

/** Aborts at the first signal, with its name as the reason. A second one ends the process as usual. */
function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => {
    for (const each of STOP_SIGNALS) process.off(each, stop);
    controller.abort(name);
  };
  for (const name of STOP_SIGNALS) process.on(name, stop);
  return controller.signal;
}

/** The URL is not checked by an argument parser, whose message would quote the password. */
function addressOf(command: Command, url: string): Address {
  // In this order, since all between a scheme and an @ is hidden as a password.
  const form =
    "[user:password@]host[:port][/database] after redis://, or rediss:// for TLS; percent-encode the password";
  return parseAddress(url, process.env.CELLWISE_QUEUE_PASSWORD) ?? command.error(`error: --queue must be ${form}`);
}

function rootOf(folder: string): string {
  if (accessing(folder, "read", () => statSync(folder)).isDirectory()) return realPath(folder);
  throw new CellwiseError("file-access", "the root must be a folder", { operand: folder });
}

function sourceOf(command: Command, first: string, files: readonly string[], flags: BatchFlags): Source {
  const op = OPERATOR_NAMES.find((name) => name === first);
  if (op === undefined) {
    const operation = `an operation (${OPERATOR_NAMES.join(", ")})`;
    if (files.length > 0) command.error(`error: give one list of jobs, or ${operation} and then files`);
    const stray = SHORT_FORM_FLAGS.find((flag) => flags[flag] !== undefined);
    if (stray) command.error(`error: --${stray} goes with ${operation}; in a list, each job says that for itself`);
    const results = `${first.replace(/\.(jsonl?|ndjson)$/i, "")}.results.jsonl`;
    return { lines: linesOfFile(first), directory: resolve(dirname(first)), results };
  }
  const { tool, output, format, regularize, keep, tolerance } = flags;
  if (files.length === 0 || !tool || !output) command.error(`error: ${op} needs files, --tool FILE and -o FOLDER`);
  if (op === "fragment" && keep !== undefined && keep !== "all") command.error("error: fragment takes only --keep all");
  // A mistyped tool is one error, not one for each job.
  readBytes(tool);
  const lines = linesOfShortForm({ op, regularize, keep, tolerance }, files, { tool, folder: output, format });
  accessing(output, "write", () => mkdirSync(output, { recursive: true }));
  return { lines, directory: process.cwd(), results: join(output, "cellwise.results.jsonl") };
}

async function queueRunner(address: Address, directory: string, folder: string | undefined): Promise<Runner> {
  const root = folder === undefined ? undefined : rootOf(folder);
  if (root !== undefined && !isWithin(root, realPath(directory)))
    throw new CellwiseError("file-access", `the jobs' folder lies outside --root ${root}`, { operand: directory });
  return new QueueRunner(await connect(address, tell), { root, notify: tell });
}

export async function batchAction(command: Command, first: string, files: string[], flags: BatchFlags): Promise<void> {
  const { ascii, manifold, mshVersion, timeLimit, memoryLimit, force = false, json = false } = flags;
  const address = flags.queue === undefined ? undefined : addressOf(command, flags.queue);
  if (flags.root !== undefined && !address) command.error("error: --root goes with --queue");
  const { lines, directory, results: defaultResults } = sourceOf(command, first, files, flags);
  const entries = checkJobs(lines, directory);
  const results = new ResultsFile(flags.results ?? defaultResults, flags.tool !== undefined);
  const runner = address
    ? await queueRunner(address, directory, flags.root)
    : new LocalRunner({ threads: Math.max(1, Math.min(flags.threads, entries.length)), memoryLimit });

  const signal = stopSignal();
  const report = new BatchReport(entries.length, json);
  const settings = { reading: readingOptionsOf(flags), writing: { ascii, manifold, mshVersion }, directory, timeLimit };
  try {
    await runBatch(entries, runner, results, { ...settings, force, signal, onResult: report.add.bind(report) });
  } finally {
    results.close();
    report.finish(results.path);
  }
  if (signal.aborted) process.exitCode = 128 + constants.signals[signal.reason as NodeJS.Signals];
  else if (report.counts.failed > 0) process.exitCode = 1;
}

function nameOf(task: Task | undefined): string {
  try {
    return String(readJob(JSON.parse(task?.text ?? "")).id);
  } catch {
    return "job";
  }
}

export async function workerAction(command: Command, { queue, root: folder, ...limits }: WorkerFlags): Promise<void> {
  const address = addressOf(command, queue);
  const root = rootOf(folder);
  const connection = await connect(address, tell);
  const signal = stopSignal();
  signal.addEventListener("abort", () => {
    tell("stopping after the jobs in hand; interrupt again to leave them to another worker");
  });
  tell(`working for ${address.label} on ${counted(limits.threads, "thread")}, under ${root}`);
  await runWorker(connection, {
    ...limits,
    root,
    signal,
    onOutcome: (outcome, task) => {
      tell(describeOutcome(nameOf(task), outcome));
    },
  });
}
