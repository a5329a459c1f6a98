import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { CellwiseError } from "../../errors.js";
import { accessing, readBytes } from "../disk.js";

const OUTPUT = "mesh.msh";
const LOG_BYTES = 1 << 26;

export interface GmshRun {
  /** A path, or a name to look for on PATH. */
  readonly program: string;
  /** By name. The first is the script. */
  readonly files: ReadonlyMap<string, Uint8Array>;
  readonly flags: readonly string[];
  readonly seconds: number | undefined;
}

function startFailure({ code, message }: NodeJS.ErrnoException, { program, seconds }: GmshRun): CellwiseError {
  if (code === "ETIMEDOUT")
    return new CellwiseError("limit-exceeded", `Gmsh did not finish within ${String(seconds)} s`);
  if (code !== "ENOENT" && code !== "EACCES") return new CellwiseError("tool-failed", `Gmsh failed: ${message}`);
  const where = basename(program) === program ? `there is no ${program} on PATH` : `${program} is not a program`;
  const advice =
    "install it (apt install gmsh, or see https://gmsh.info), or give its path with --gmsh or the option gmsh";
  return new CellwiseError("missing-dependency", `meshing needs Gmsh, but ${where}; ${advice}`);
}

/** Runs Gmsh in a folder of its own, without a shell and without the user's preferences, and returns its mesh. */
export function runGmsh(run: GmshRun): Uint8Array {
  const { program, files, flags, seconds } = run;
  const folder = accessing(tmpdir(), "write", () => mkdtempSync(join(tmpdir(), "cellwise-gmsh-")));
  try {
    accessing(folder, "write", () => {
      for (const [name, bytes] of files) writeFileSync(join(folder, name), bytes);
    });
    const [script] = files.keys();
    const { error, status, signal, stdout, stderr } = spawnSync(
      basename(program) === program ? program : resolve(program),
      [script, ...flags, "-v", "2", "-nopopup", "-o", OUTPUT],
      {
        cwd: folder,
        env: { ...process.env, GMSH_HOME: folder },
        stdio: ["ignore", "pipe", "pipe"],
        encoding: "utf8",
        maxBuffer: LOG_BYTES,
        timeout: seconds && Math.ceil(1000 * seconds),
        killSignal: "SIGKILL",
      },
    );
    if (error) throw startFailure(error, run);
    if (signal === "SIGINT") throw new CellwiseError("cancelled", "Gmsh was interrupted");
    const complaint = /Error\s*: (.*)/.exec(`${stderr}\n${stdout}`)?.[1];
    if (complaint === undefined && status === 0 && existsSync(join(folder, OUTPUT)))
      return readBytes(join(folder, OUTPUT));
    const ending = status === 0 ? "it wrote no mesh" : `it ended with ${signal ?? `status ${String(status)}`}`;
    throw new CellwiseError(
      "tool-failed",
      `Gmsh failed: ${complaint ?? `${ending} ${stderr.trim().split("\n")[0]}`.trim()}`,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
