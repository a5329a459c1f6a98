// The outside programs that check what cellwise writes.
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { scratchFolder } from "../io/support.js";

const works = (program, ...words) => spawnSync(program, words).status === 0;
/** Debian's meshio belongs to Debian's Python, which need not be the first on PATH. */
const python = ["/usr/bin/python3", "python3"].find((each) => works(each, "-c", "import meshio"));

/** Without the programs their tests are skipped, but never in CI. */
export const hasTools =
  Boolean(process.env.CI) || (python !== undefined && works("gmsh", "--version") && works("admesh", "--version"));

export function run(program, words, folder) {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28 });
  expect(status, stderr).toBe(0);
  return stdout + stderr;
}

/** Writes files, given by name, into a new scratch folder. */
export function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes);
  return folder;
}

/** For each file: the measure of its cells by type, its physical groups, its cell data and its points. */
export function meshio(folder, ...names) {
  const script = fileURLToPath(new URL("read-with-meshio.py", import.meta.url));
  return JSON.parse(run(python, ["-W", "ignore", script, ...names], folder).match(/^\[.*$/m)[0]);
}

export const measuresOf = ({ groups }) =>
  Object.fromEntries(Object.entries(groups).map(([name, { measure }]) => [name, measure]));

/** Matches an object of numbers, each within rounding. */
export const about = (numbers) =>
  Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, expect.closeTo(value, 9)]));
