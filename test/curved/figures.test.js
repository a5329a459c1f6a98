import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { evaluate, retessellate } from "../../src/index.js";
import { PI, WAVE_HEIGHTS, expectNear } from "../support/curved.js";
import { checked, counts } from "../support/models.js";

const sceneOf = (name) => JSON.parse(readFileSync(`fixtures/curved/${name}.scene.json`, "utf8"));
const SLANTED = (PI * 0.75 ** 2 * 4 * Math.sqrt(18)) / 4;
const WHOLE_ROD = 2 * SLANTED;

test.each([
  ["crossing-cylinders", "union", [2, 8, 8, 1], { volume: 8 * PI - 16 / 3, boundaryArea: 20 * PI - 16 }],
  ["crossing-cylinders", "intersection", [2, 4, 4, 1], { volume: 16 / 3, boundaryArea: 16 }],
  ["crossing-cylinders", "difference", [2, 6, 6, 2], { volume: 4 * PI - 16 / 3 }],
  ["oblique-cylinder", "difference", [8, 14, 7, 1], { volume: 64 - SLANTED }],
  ["oblique-cylinder", "intersection", [0, 2, 3, 1], { volume: SLANTED }],
  ["oblique-cylinder", "union", [8, 16, 10, 1], { volume: 64 + WHOLE_ROD - SLANTED }],
  ["plane-cuts-cylinder", "fragment", [4, 7, 6, 2], { volume: 4 * PI, wallArea: 1.25 * PI, sheetArea: 20 - 1.25 * PI }],
  ["plane-cuts-cylinder", "union", [4, 7, 5, 1], { volume: 4 * PI, sheetArea: 20 - 1.25 * PI }],
  ["plane-cuts-cylinder", "intersection", [0, 1, 1, 0], { sheetArea: 1.25 * PI }],
  ["plane-cuts-cylinder", "difference", [0, 2, 3, 1], { volume: 4 * PI }],
  ["four-cylinders", "difference", [12, 28, 14, 1], { volume: 64 - 2 * (2 * PI - 2 / 3) }],
  ["shells", "union", [8, 16, 13, 0], { sheetArea: 24 + 4.5 * PI }],
  ["shells", "intersection", [0, 2, 0, 0], { wireLength: 2 * PI }],
  ["shells", "difference", [8, 12, 6, 0], { sheetArea: 24 }],
  ["shaft-in-bore", "fragment", [8, 16, 11, 2], { volume: 16 + 2.5 * PI, wallArea: 2 * PI }],
])("%s, as a %s", (name, op, cells, measures) => {
  const model = evaluate({ ...sceneOf(name), op });
  expect(counts(model)).toEqual(cells);
  const fine = retessellate(model, 1e-4);
  expect(counts(fine)).toEqual(cells);
  for (const [key, value] of Object.entries(measures)) {
    expectNear(model.summary()[key], value, 3e-3);
    expectNear(fine.summary()[key], value, 3e-4);
  }
});

test("a NURBS sheet splits a box into two regions whose volumes add up", () => {
  const model = evaluate({ ...sceneOf("wave-splits-box"), chord: 1e-3 });
  expect(checked(model)).toMatchObject({ cells: { vertices: 12, edges: 20, faces: 11, regions: 2 }, sheetArea: 0 });
  const [below, above] = model.cells.regions.toSorted((a, b) => a.centroid[2] - b.centroid[2]);
  expectNear(below.volume + above.volume, 36, 1e-13);
  // The mean height of a Bézier patch is that of its control points.
  const meanHeight = WAVE_HEIGHTS.flat().reduce((sum, z) => sum + z) / 16;
  expectNear(below.volume, 9 * (2 + meanHeight), 1e-4);
});
