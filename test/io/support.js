import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { group, locate, readModel } from "../../src/index.js";
import { block, checked, failure } from "../support/models.js";

export { failure };

export const fixture = (name) => fileURLToPath(new URL(`../../fixtures/${name}`, import.meta.url));

/** The text of a tetrahedron of volume 1.5, as "stl", "obj", "off", "ply", "msh" or "json". */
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

/** The volume, area, length or number of each group's cells. */
export function groupMeasures(model) {
  const measure = (cells) => cells.reduce((sum, cell) => sum + (cell.volume ?? cell.area ?? cell.length ?? 1), 0);
  return Object.fromEntries(
    Array.from(model.groups, ([name, cells]) => [name, Number(measure(cells).toPrecision(12))]),
  );
}

/** Two named solids that share a wall, with a crack and a wire in one, and a sheet and a point beside them. */
export function assembly() {
  const parts = [
    block([0, 0, 0], [2, 2, 2]),
    block([2, 0, 0], [5, 2, 2]),
    block([0.5, 0.5, 1], [1.5, 1.5, 1]),
    block([3, 1, 1], [4, 1, 1]),
    block([0, 0, 4], [1, 3, 4]),
    block([9, 9, 9], [9, 9, 9]),
  ];
  const model = group(parts);
  const at = (...point) => locate(model, [point]);
  return model.with({
    groups: {
      left: at(1, 1, 0.5),
      "côté droit": at(4, 1, 0.5),
      crack: at(1, 1, 1),
      bar: at(3.5, 1, 1),
      lid: at(0.5, 1, 4),
    },
  });
}

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cellwise-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** The model itself, once it has passed validation. */
export function valid(model) {
  checked(model);
  return model;
}
