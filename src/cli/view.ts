import { type Command, InvalidArgumentError, Option } from "commander";
import { checkWritable, writeWhole } from "../node/disk.js";
import { load, type LoadOptions } from "../node/files.js";
import { enclosedFile, enclosedModel, pageOf } from "../node/view/page.js";
import { servePage } from "../node/view/serve.js";
import type { Model } from "../topology/model.js";
import type { Opening, PageContents } from "../viewer/contents.js";
import { readingOptionsOf } from "./arguments.js";
import { type JobOptions, runJob } from "./job.js";
import { print, tell } from "./terminal.js";

interface Destination {
  /** The file for the page. Left out, the page is served. */
  readonly page?: string;
  readonly port?: number;
  /** Standard output is taken. */
  readonly json?: boolean;
}

export const isPage = (path: string | undefined): path is string => /\.html?$/i.test(path ?? "");

function parsePage(path: string): string {
  if (!isPage(path)) throw new InvalidArgumentError("The name must end in .html.");
  return path;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("Expected a port from 0 to 65535.");
  return Number(text);
}

async function show(contents: PageContents, { page, port, json = false }: Destination): Promise<void> {
  if (page === undefined) {
    (json ? tell : print)(`serving ${await servePage(pageOf(contents), port)} until Ctrl-C`);
    return;
  }
  writeWhole(page, pageOf(contents));
  if (!json) tell(`wrote ${page}`);
}

/** A command's work on its files. */
interface Work {
  readonly files: readonly string[];
  readonly reading: LoadOptions;
  readonly build: (operands: Model[]) => Model;
  /** For an operation, the same in the page's terms. */
  readonly opening?: Opening;
}

/** Runs a job, and with `view` also shows its operands and its result. */
export async function runAndView(work: Work, job: JobOptions & { readonly view?: boolean }): Promise<void> {
  const { files, reading, build, opening } = work;
  const page = isPage(job.output) ? job.output : undefined;
  if (page !== undefined) checkWritable(page);
  let operands: Model[] = [];
  runJob(
    () => build((operands = files.map((file) => load(file, reading)))),
    page ? { ...job, output: undefined } : job,
  );
  if (!job.view) return;
  // The page combines two operands or more, so the result of an operation on one is put in its place.
  const enclosures = files.map((file, i) =>
    opening && files.length === 1 ? enclosedModel(file, build(operands)) : enclosedFile(file, operands[i], reading),
  );
  await show({ ...opening, enclosures }, { page, json: job.json });
}

/** Gives `--view` to a command that has `-o`. */
export function addViewOption(command: Command): void {
  command
    .option("--view", "also serve the viewer on this machine, or with -o PAGE.html write it")
    .hook("preAction", () => {
      const { output, view } = command.opts<{ output?: string; view?: boolean }>();
      if (isPage(output) && !view) command.error("error: a page is written only with --view");
    });
}

/** Makes `view` of a command that has the options for reading files. */
export function addView(command: Command): void {
  command
    .argument("[file...]", "models and scenes; with none, the page opens on its examples")
    .option("-o, --output <page>", "write one self-contained .html file; left out, the page is served", parsePage)
    .addOption(
      new Option("--port <port>", "serve on this port; left out, any free one")
        .argParser(parsePort)
        .conflicts("output"),
    )
    .action((files: string[], flags: LoadOptions & { output?: string; port?: number }) => {
      const { output, port, tolerance } = flags;
      if (output !== undefined) checkWritable(output);
      const reading = readingOptionsOf(flags);
      const models = files.map((file) => load(file, reading));
      for (const warning of models.flatMap(({ warnings }) => warnings)) tell(`warning: ${warning}`);
      const enclosures = files.map((file, i) => enclosedFile(file, models[i], reading));
      return show({ enclosures, settings: { tolerance } }, { page: output, port });
    });
}
