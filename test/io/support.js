import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { readModel } from "../../src/index.js";
import { failure } from "../support/models.js";

export { failure };

export const fixture = (name) => fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));

/** The text of a tetrahedron of volume 1.5, as "stl", "obj", "off" or "json". */
export const tetrahedron = (extension) => readFileSync(fixture(`formats/tetrahedron.${extension}`), "utf8");

export const cube = (from, to) => ({ box: { min: [from, from, from], max: [to, to, to] } });

/** Reads text or bytes as the file `sample.<format>`. */
export const read = (contents, format, options) =>
  readModel(Buffer.from(contents), { format, source: `sample.${format}`, ...options });

/** Asserts that a file is refused by name, at a place and for a reason. */
export function expectRefusal(contents, format, place, reason, code = "invalid-file") {
  expect(failure(() => read(contents, format))).toMatchObject({
    code,
    operand: `sample.${format}`,
    place,
    reason: expect.stringMatching(reason),
  });
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cellwise-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}
