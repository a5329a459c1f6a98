import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { CellwiseError } from "../errors.js";
import { draftName } from "./drafts.js";

const REASONS: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EEXIST: "a file stands where a folder is wanted",
  ENOTDIR: "a part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  ELOOP: "the path has a loop of links",
  ENAMETOOLONG: "the name is too long",
  ERR_FS_FILE_TOO_LARGE: "the file is larger than 2 GiB",
};

/** Runs file system calls, and turns their failure into an error that names the file. */
export function accessing<T>(path: string, action: "read" | "write", work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const kind = code === "ERR_FS_FILE_TOO_LARGE" ? "limit-exceeded" : "file-access";
    throw new CellwiseError(kind, `cannot ${action}: ${REASONS[code] ?? message}`, { operand: path });
  }
}

/** A pipe or a device may never end, and must not be replaced. */
function requireRegular(stats: fs.Stats): void {
  if (!stats.isFile()) throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
}

export function readBytes(path: string): Uint8Array {
  return accessing(path, "read", () => {
    requireRegular(fs.statSync(path));
    return fs.readFileSync(path);
  });
}

/** Checks that a file can be written. Returns where it really lies, and its permissions if it exists. */
export function checkWritable(path: string): { target: string; mode?: number } {
  return accessing(path, "write", () => {
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats) {
      requireRegular(stats);
      fs.accessSync(path, fs.constants.W_OK);
    }
    const target = stats ? fs.realpathSync(path) : path;
    const folder = dirname(target);
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`there is no folder ${folder}`);
    fs.accessSync(folder, fs.constants.W_OK);
    return { target, mode: stats?.mode };
  });
}

/** Writes a file whole or not at all: the bytes go to a draft beside it, which then takes its place. */
export function writeWhole(path: string, bytes: Uint8Array): void {
  const { target, mode } = checkWritable(path);
  const draft = join(dirname(target), draftName());
  accessing(path, "write", () => {
    try {
      fs.writeFileSync(draft, bytes, { flag: "wx", mode, flush: true });
      if (mode !== undefined) fs.chmodSync(draft, mode);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  });
}
