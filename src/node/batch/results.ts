// The results file, which is also all that a later run knows of this one. Lines are appended as jobs end, so a kill
// loses nothing, and only their positions are kept in memory.
import { appendFileSync, closeSync, openSync, readSync } from "node:fs";
import { CellwiseError } from "../../errors.js";
import { accessing, checkWritable, writeWhole } from "../disk.js";
import { type Failure, type JobId, type Success, isJobId } from "./job.js";

interface Heading {
  readonly id: JobId | null;
  readonly output?: string;
}

export interface Finished extends Heading, Omit<Success, "status"> {
  readonly status: "done" | "skipped";
  /** The hash of the job's text, its settings and the release of cellwise. */
  readonly job: string;
}

export type Result = Finished | (Heading & Failure);

type Span = readonly [start: number, length: number];

const CHUNK_SIZE = 1 << 16;
const LINE_FEED = 10;

function parseResult(line: Buffer): Result | undefined {
  try {
    const result = JSON.parse(line.toString()) as Partial<Record<string, unknown>>;
    const hasId = result.id === null || isJobId(result.id);
    return hasId && typeof result.status === "string" ? (result as unknown as Result) : undefined;
  } catch {
    return undefined;
  }
}

export class ResultsFile {
  private readonly descriptor: number;
  private isOpen = true;
  /** The last line of each job that earlier runs wrote. */
  private readonly earlier = new Map<string, Span>();

  /** @param keepsOthers whether the lines of jobs that are not in this run stay, as befits the record of a folder */
  constructor(
    readonly path: string,
    private readonly keepsOthers = false,
  ) {
    checkWritable(path);
    this.descriptor = accessing(path, "write", () => openSync(path, "a+"));
    const rest = this.scan((result, span) => {
      if (result === undefined && span[0] === 0) this.checkIsTorn(this.read(span));
      if (result && result.id !== null) this.earlier.set(String(result.id), span);
    });
    if (rest[1] === 0) return;
    if (rest[0] === 0) this.checkIsTorn(this.read(rest));
    this.write("\n");
  }

  earlierResult(id: JobId): Result | undefined {
    const span = this.earlier.get(String(id));
    return span && parseResult(this.read(span));
  }

  append(result: Result): void {
    this.write(`${JSON.stringify(result)}\n`);
  }

  /** Leaves the last line of each job, in the order given. A job without an id is given as its result. */
  tidy(jobs: readonly (JobId | Result)[]): void {
    const latest = new Map<string, Span>();
    this.scan((result, span) => {
      if (result && result.id !== null) latest.set(String(result.id), span);
    });
    const listed = new Set(jobs.filter((job) => typeof job !== "object").map(String));
    const others = this.keepsOthers ? [...latest.keys()].filter((id) => !listed.has(id)) : [];
    const parts = [...others, ...jobs].map((job) =>
      typeof job === "object"
        ? Buffer.from(`${JSON.stringify(job)}\n`)
        : (latest.get(String(job)) ?? ([0, 0] as const)),
    );
    const lengthOf = (part: Buffer | Span): number => (Buffer.isBuffer(part) ? part.length : part[1]);
    const bytes = Buffer.alloc(parts.reduce((sum, part) => sum + lengthOf(part), 0));
    let at = 0;
    for (const part of parts) at += (Buffer.isBuffer(part) ? part : this.read(part)).copy(bytes, at);
    // Windows cannot replace a file that is open.
    this.close();
    writeWhole(this.path, bytes);
  }

  close(): void {
    if (this.isOpen) closeSync(this.descriptor);
    this.isOpen = false;
  }

  /** A first line that is no result must be the start of one; otherwise the file is something else of the user's. */
  private checkIsTorn(line: Buffer): void {
    if (/^\{"id":("(?:[^"\\]|\\.)*"|\w+|-\d+),"status":/.test(line.toString())) return;
    this.close();
    const reason = "the file holds something other than results; remove it, or choose another with --results";
    throw new CellwiseError("invalid-file", reason, { operand: this.path });
  }

  private write(text: string): void {
    accessing(this.path, "write", () => {
      appendFileSync(this.descriptor, text);
    });
  }

  private read([start, length]: Span): Buffer {
    const bytes = Buffer.allocUnsafe(length);
    const count = accessing(this.path, "read", () => readSync(this.descriptor, bytes, 0, length, start));
    return bytes.subarray(0, count);
  }

  /** Visits each whole line, and returns what is left after the last. */
  private scan(visit: (result: Result | undefined, span: Span) => void): Span {
    for (let position = 0, size = CHUNK_SIZE; ;) {
      const chunk = this.read([position, size]);
      let start = 0;
      for (let end; (end = chunk.indexOf(LINE_FEED, start) + 1) > 0; start = end)
        visit(parseResult(chunk.subarray(start, end)), [position + start, end - start]);
      position += start;
      if (chunk.length < size) return [position, chunk.length - start];
      if (start === 0) size *= 2;
    }
  }
}
