// `cellwise batch` and `cellwise worker`. Their machinery is loaded only when one of them runs.
import { availableParallelism } from "node:os";
import { type Command, InvalidArgumentError, Option } from "commander";
import { modelFormats } from "../io/formats.js";
import { OPERATOR_NAMES, keepChoices } from "../scene/nodes.js";
import { addReadingOptions, addWritingOptions, examples, numberParser } from "./arguments.js";
import type { BatchFlags, WorkerFlags } from "./batch-actions.js";

/** A thread needs about this much to load the engine. */
const LEAST_MEMORY = 32;
const MOST_THREADS = 1024;
const LOCK_TIME = 10;

const parseThreads = numberParser(
  (count) => Number.isInteger(count) && count >= 1 && count <= MOST_THREADS,
  `a whole number from 1 to ${MOST_THREADS}`,
);
const parseSeconds = numberParser((seconds) => seconds > 0, "a number of seconds above 0");
const parseLockTime = numberParser((seconds) => seconds >= 1 && seconds <= 3600, "from 1 to 3600 seconds");
const parseMegabytes = numberParser((size) => size >= LEAST_MEMORY, `a number of megabytes from ${LEAST_MEMORY} up`);

function parseTool(file: string, earlier: string | undefined): string {
  if (earlier !== undefined) throw new InvalidArgumentError("Give one tool; a scene can join several.");
  return file;
}

function addLimits(command: Command): Command {
  return command
    .addOption(
      new Option("--threads <count>", "how many jobs run at once")
        .argParser(parseThreads)
        .default(availableParallelism(), "one for each core"),
    )
    .option("--time-limit <seconds>", "fail a job that runs longer", parseSeconds)
    .option("--memory-limit <megabytes>", "fail a job that needs more", parseMegabytes);
}

function addBatchCommand(program: Command): void {
  const formats = modelFormats.filter(({ canWrite }) => canWrite).map(({ format }) => format);
  const command = program
    .command("batch")
    .description("run many jobs, on this machine's threads or through a queue")
    .usage("JOBS.jsonl [options]\n       cellwise batch OPERATION FILE... --tool FILE -o FOLDER [options]")
    .argument(
      "<jobs>",
      `a list with one { "id", "scene", "output" } on each line; or one of ${OPERATOR_NAMES.join(", ")}`,
    )
    .argument("[file...]", "after an operation: the models, scenes or folders of models to apply it to")
    .option("--json", "print one line of JSON for each job")
    .option("--results <file>", "where to record the jobs; left out, beside the list or in the output folder")
    .option("--force", "run even the jobs that are done and unchanged");
  addLimits(command)
    .addOption(
      new Option("--queue <url>", "let `cellwise worker` run the jobs, through this Redis server").conflicts([
        "threads",
        "memoryLimit",
      ]),
    )
    .option("--root <folder>", "with --queue: the workers' root folder, if it has another path here");
  addReadingOptions(command, "weld cracks narrower than this; after an operation, make such features coincide too");
  addWritingOptions(command)
    .optionsGroup("After an operation:")
    .option("--tool <file>", "the second operand of every job", parseTool)
    .option("-o, --output <folder>", "where the results go, each under the name of its input")
    .addOption(new Option("--format <format>", "of the results; left out, that of each input").choices(formats))
    .option("--regularize", "drop sheets, wires and points that bound no volume")
    .addOption(new Option("--keep <mode>", "which inner structure stays").choices(keepChoices("union")))
    .addHelpText(
      "after",
      examples([
        "batch jobs.jsonl --time-limit 60",
        "batch difference parts/*.stl --tool drill.obj -o drilled",
        "batch jobs.jsonl --queue redis://localhost:6379 --json",
      ]),
    )
    .action(async (first: string, files: string[], flags: BatchFlags) => {
      await (await import("./batch-actions.js")).batchAction(command, first, files, flags);
    });
}

function addWorkerCommand(program: Command): void {
  const command = program
    .command("worker")
    .description("run the jobs that `batch --queue` submits, until stopped")
    .requiredOption("--queue <url>", "the Redis server; its password may be in CELLWISE_QUEUE_PASSWORD instead")
    .addOption(
      new Option("--root <folder>", "jobs may read and write only under this").default(".", "the working directory"),
    );
  addLimits(command)
    .option(
      "--lock-time <seconds>",
      "how long a worker may be silent before its jobs run again",
      parseLockTime,
      LOCK_TIME,
    )
    .addHelpText("after", examples(["worker --queue redis://localhost:6379 --root /mnt/models"]))
    .action(async (flags: WorkerFlags) => {
      await (await import("./batch-actions.js")).workerAction(command, flags);
    });
}

export function addBatch(program: Command): void {
  addBatchCommand(program);
  addWorkerCommand(program);
}
