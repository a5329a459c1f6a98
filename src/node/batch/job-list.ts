// From a file of jobs, or the short form's files, to a list that is safe to run in any order.
import { readdirSync, statSync } from "node:fs";
import { basename, join, resolve, sep } from "node:path";
import { CellwiseError, blaming } from "../../errors.js";
import { type ModelFormat, formatOfPath, modelFormats } from "../../io/formats.js";
import { decodeText, quote } from "../../io/text.js";
import { parseJson } from "../../scene/json.js";
import { readBytes } from "../disk.js";
import { filesNamedBy, nestedFileFinder } from "./inputs.js";
import { type Failure, type JobId, failureOf, isJobId, readJob } from "./job.js";
import { fileKey } from "./paths.js";

/** The JSON of one job, and where it came from. */
export interface Line {
  readonly text: string;
  readonly source: string;
  /** The file that has the line. */
  readonly list?: string;
}

export interface Entry extends Omit<Line, "list"> {
  /** Null if the line has none that can be read. */
  readonly id: JobId | null;
  readonly output?: string;
  /** Why the job cannot start. */
  readonly failure?: Failure;
}

function isOneValue(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

export function linesOfFile(path: string): Line[] {
  const text = blaming(path, () => decodeText(readBytes(path)));
  const lines = text
    .split("\n")
    .map((line, at) => ({ text: line.trim(), source: `line ${at + 1}`, list: path }))
    .filter((line) => line.text !== "");
  if ((lines.length > 1 || lines[0]?.text.startsWith("[")) && isOneValue(text)) {
    const reason = "this is one JSON value, but a job list has one whole job on each line and no brackets around them";
    throw new CellwiseError("invalid-file", reason, { operand: path });
  }
  return lines;
}

function modelsIn(path: string): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    const isReadable = (name: string): boolean =>
      modelFormats.some(({ format, canRead }) => canRead && format === formatOfPath(name));
    const names = readdirSync(path).filter((name) => !name.startsWith(".") && isReadable(name));
    if (names.length > 0) return names.sort().map((name) => join(path, name));
  } catch {
    // The job for this path will say what is wrong with it.
    return [path];
  }
  throw new CellwiseError("invalid-input", "the folder has no model files", { operand: path });
}

function outputName(file: string, wanted: ModelFormat | undefined): string {
  const name = basename(file);
  const own = modelFormats.find(({ format }) => format === formatOfPath(name));
  const ending = own?.extensions.find((extension) => name.toLowerCase().endsWith(extension));
  const stem = ending ? name.slice(0, -ending.length) : name.replace(/(\.scene)?\.json$/i, "");
  if (wanted === undefined && own?.canWrite) return name;
  return stem + (modelFormats.find(({ format }) => format === wanted)?.extensions[0] ?? ".cellwise.json");
}

/** One job for each file, or each model in a folder: `operation` is a scene's node without its operands. */
export function linesOfShortForm(
  operation: object,
  paths: readonly string[],
  { tool, folder, format }: { tool: string; folder: string; format?: ModelFormat },
): Line[] {
  const node = (file: string): object => ({ file: file.replaceAll(sep, "/") });
  const toolKey = fileKey(tool);
  const files = paths.flatMap((path) => modelsIn(path).filter((file) => file === path || fileKey(file) !== toolKey));
  return files.map((file) => {
    const scene = { ...operation, of: [node(file), node(tool)] };
    return { text: JSON.stringify({ id: file, scene, output: join(folder, outputName(file, format)) }), source: file };
  });
}

/** A line as an entry, and the files that its own scene names. */
function readEntry({ text, source, list }: Line): [entry: Entry, files: string[]] {
  let id: JobId | null = null;
  let output: string | undefined;
  try {
    const raw = parseJson(text);
    const given = (raw as { id?: unknown } | null)?.id;
    if (isJobId(given)) id = given;
    const job = readJob(raw);
    output = job.output?.path;
    return [{ text, source, id, output }, filesNamedBy(job.scene)];
  } catch (error) {
    if (!(error instanceof CellwiseError)) throw error;
    const path = error.operand === "scene" ? undefined : error.operand;
    const place = [source, path, error.place?.replace(/^line 1, /, "")].filter(Boolean).join(": ");
    const failure = failureOf(new CellwiseError(error.code, error.reason, { operand: list, place }));
    return [{ text, source, id, output, failure }, []];
  }
}

function claim(owners: Map<string, Entry>, key: string, entry: Entry, what: string): void {
  const first = owners.get(key);
  if (first)
    throw new CellwiseError(
      "invalid-input",
      `${first.source} and ${entry.source} have the same ${what}; no job was run`,
    );
  owners.set(key, entry);
}

/**
 * Reads the jobs. A malformed one is marked to fail alone, and so is one that reads a file which the batch writes.
 * @throws CellwiseError if two have one id or one output.
 */
export function checkJobs(lines: readonly Line[], directory: string): Entry[] {
  const entries = lines.map(readEntry);
  const ids = new Map<string, Entry>();
  const writers = new Map<string, Entry>();
  for (const [entry] of entries) {
    const { id, output } = entry;
    if (id !== null) claim(ids, String(id), entry, `id ${quote(String(id))}`);
    if (output !== undefined) claim(writers, fileKey(resolve(directory, output)), entry, `output ${output}`);
  }
  const withNested = nestedFileFinder(directory);
  return entries.map(([entry, files]) => {
    for (const file of withNested(files)) {
      const writer = writers.get(fileKey(resolve(directory, file)));
      if (writer === undefined) continue;
      const reason =
        writer === entry
          ? "the job would overwrite this input; give it another output"
          : `${writer.source} writes this input, and jobs run in no fixed order; run this job in a later batch`;
      return { ...entry, failure: failureOf(new CellwiseError("invalid-input", reason, { operand: file })) };
    }
    return entry;
  });
}
