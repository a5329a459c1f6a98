import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { CellwiseError } from "../../errors.js";

/** The absolute path with the links in it followed, as far as it exists. */
export function realPath(path: string): string {
  const rest: string[] = [];
  for (let known = resolve(path); ; known = dirname(known)) {
    try {
      return join(realpathSync.native(known), ...rest);
    } catch {
      if (dirname(known) === known) return resolve(path);
      rest.unshift(basename(known));
    }
  }
}

/** Equal for paths that name one file. The usual file systems of macOS and Windows ignore case. */
export function fileKey(path: string): string {
  const real = realPath(path);
  return process.platform === "darwin" || process.platform === "win32" ? real.normalize().toLowerCase() : real;
}

export function isWithin(root: string, path: string): boolean {
  const way = relative(root, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** Where a job's path leads. With a root, which is a real path, a relative folder starts there and no path leaves it. */
export function locate(path: string, directory: string, root: string | undefined): string {
  if (root === undefined) return resolve(directory, path);
  const real = realPath(resolve(root, directory, path));
  if (isWithin(root, real)) return real;
  throw new CellwiseError("file-access", `it lies outside the worker's root folder ${root}`, { operand: path });
}
