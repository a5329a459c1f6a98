// Gmsh runs in a folder of its own, without a shell and without the user's preferences.
import { execFile, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { CellwiseError } from "../../errors.js";
import { accessing, readBytes } from "../disk.js";
import { draftName, sweepDrafts } from "../drafts.js";
import { STOP_SIGNALS, delayOf } from "../process.js";

const OUTPUT = "mesh.msh";
const LOG_BYTES = 1 << 26;

interface GmshRun {
  /** A path, or a name to look for on PATH. */
  readonly program: string;
  /** By name. The first is the one that Gmsh opens. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly flags: readonly string[];
  readonly seconds: number | undefined;
}

/** Work that asks for runs of Gmsh, and is given the mesh of each or is thrown its error. */
export type GmshWork<Result> = Generator<GmshRun, Result, Uint8Array>;

interface Ending {
  /** Why it could not start, or was stopped. */
  readonly error?: { readonly code?: unknown; readonly message: string };
  readonly status: number | null;
  readonly signal: string | null | undefined;
  readonly stdout: string;
  readonly stderr: string;
}

function failureOf({ code, message }: NonNullable<Ending["error"]>, { program, seconds }: GmshRun): CellwiseError {
  if (code === "ETIMEDOUT")
    return new CellwiseError("limit-exceeded", `Gmsh did not finish within ${String(seconds)} s`);
  if (code !== "ENOENT" && code !== "EACCES") return new CellwiseError("tool-failed", `Gmsh failed: ${message}`);
  const where = basename(program) === program ? `there is no ${program} on PATH` : `${program} is not a program`;
  const advice =
    "install it (apt install gmsh, or see https://gmsh.info), or give its path with --gmsh or the option gmsh";
  return new CellwiseError("missing-dependency", `meshing needs Gmsh, but ${where}; ${advice}`);
}

const interrupted = () => new CellwiseError("cancelled", "Gmsh was interrupted");

function meshOf({ error, status, signal, stdout, stderr }: Ending, run: GmshRun, folder: string): Uint8Array {
  if (error) throw failureOf(error, run);
  if (signal === "SIGINT") throw interrupted();
  const complaint = /Error\s*: (.*)/.exec(`${stderr}\n${stdout}`)?.[1];
  if (complaint === undefined && status === 0 && existsSync(join(folder, OUTPUT)))
    return readBytes(join(folder, OUTPUT));
  const ending = status === 0 ? "it wrote no mesh" : `it ended with ${signal ?? `status ${String(status)}`}`;
  throw new CellwiseError(
    "tool-failed",
    `Gmsh failed: ${complaint ?? `${ending} ${stderr.trim().split("\n")[0]}`.trim()}`,
  );
}

/** Named as a draft, so that the next run can tell and remove the folder of a process that was killed. */
function makeFolder(): string {
  sweepDrafts(tmpdir());
  const folder = join(tmpdir(), draftName());
  accessing(tmpdir(), "write", () => {
    mkdirSync(folder, { mode: 0o700 });
  });
  return folder;
}

/** Writes the files, and gives the call. */
function prepare({ program, files, flags, seconds }: GmshRun, folder: string) {
  accessing(folder, "write", () => {
    for (const [name, bytes] of files) writeFileSync(join(folder, name), bytes);
  });
  const [first] = files.keys();
  return {
    file: basename(program) === program ? program : resolve(program),
    words: [first, ...flags, "-v", "2", "-nopopup", "-o", OUTPUT],
    options: {
      cwd: folder,
      env: { ...process.env, GMSH_HOME: folder },
      encoding: "utf8",
      maxBuffer: LOG_BYTES,
      timeout: seconds && delayOf(seconds),
      killSignal: "SIGKILL",
    } as const,
  };
}

function runBlocking(run: GmshRun): Uint8Array {
  const folder = makeFolder();
  try {
    const { file, words, options } = prepare(run, folder);
    return meshOf(spawnSync(file, words, options), run, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Only while Gmsh runs are the signals caught: it is ended, its folder removed, and the signal raised again. */
async function runUntilSignal(run: GmshRun): Promise<Uint8Array> {
  let caught: NodeJS.Signals | undefined;
  let child: ReturnType<typeof execFile> | undefined;
  const stop = (signal: NodeJS.Signals): void => {
    caught = signal;
    child?.kill("SIGKILL");
    // A wrapper script's own children would keep these open.
    for (const stream of [child?.stdout, child?.stderr]) stream?.destroy();
  };
  const folder = makeFolder();
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    const { file, words, options } = prepare(run, folder);
    const ending = await new Promise<Ending>((end) => {
      child = execFile(file, words, options, (fault, stdout, stderr) => {
        const code = fault?.killed && typeof fault.code !== "string" ? "ETIMEDOUT" : fault?.code;
        const error = fault && typeof code === "string" ? { code, message: fault.message } : undefined;
        end({ error, status: child?.exitCode ?? null, signal: child?.signalCode, stdout, stderr });
      });
      child.stdin?.end();
    });
    if (caught) throw interrupted();
    return meshOf(ending, run, folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
    for (const signal of STOP_SIGNALS) process.off(signal, stop);
    if (caught) process.kill(process.pid, caught);
  }
}

/** Does the work, and blocks while Gmsh runs. */
export function withGmsh<Result>(work: GmshWork<Result>): Result {
  let step = work.next();
  while (!step.done) {
    let mesh;
    try {
      mesh = runBlocking(step.value);
    } catch (error) {
      step = work.throw(error);
      continue;
    }
    step = work.next(mesh);
  }
  return step.value;
}

/** For the command: does the work so that a signal leaves neither Gmsh nor its folder behind. */
export async function withInterruptibleGmsh<Result>(work: GmshWork<Result>): Promise<Result> {
  let step = work.next();
  while (!step.done) {
    step = await runUntilSignal(step.value).then(
      (mesh) => work.next(mesh),
      (error: unknown) => work.throw(error),
    );
  }
  return step.value;
}
