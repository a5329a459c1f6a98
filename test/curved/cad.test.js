import { readFileSync } from "node:fs";
import startOcct from "occt-import-js";
import { expect, test } from "vitest";
import { evaluate, fragment, readModel, retessellate, surfaceOf } from "../../src/node/index.js";
import { installedOcct } from "../../src/node/occt.js";
import { PI, expectNear, rod } from "../support/curved.js";
import { checked, counts, failure } from "../support/models.js";

const BEARING = readFileSync("fixtures/cad/bearing.step");
const VOLUME = 16_000 + 2500 * PI;
const bytesOf = (text) => new TextEncoder().encode(text);

/** An IGES file, in inches, of Bézier patches that each stand alone. Each is a list of rows of points. */
function igesOf(patches) {
  const section = (letter, lines) => lines.map((line, i) => `${line.padEnd(72)}${letter}${String(i + 1).padStart(7)}`);
  const fields = (...values) => values.map((value) => String(value).padStart(8)).join("");
  const knots = (count) => [...new Array(count).fill(0), ...new Array(count).fill(1)];
  const [directory, parameters] = [[], []];
  for (const rows of patches) {
    const [m, n] = [rows[0].length, rows.length];
    const numbers = [
      128,
      m - 1,
      n - 1,
      m - 1,
      n - 1,
      0,
      0,
      1,
      0,
      0,
      ...knots(m),
      ...knots(n),
      ...rows.flat().map(() => 1),
      ...rows.flat(2),
      0,
      1,
      0,
      1,
    ];
    const lines = `${numbers.join()};`
      .match(/.{1,60}[,;]/g)
      .map((line) => line.padEnd(64) + fields(directory.length + 1));
    directory.push(
      fields(128, parameters.length + 1, 0, 0, 0, 0, 0, 0, "00000000"),
      fields(128, 0, 0, lines.length, 0, "", "", "", 0),
    );
    parameters.push(...lines);
  }
  const global = [
    ",,4Harch,4Harch,1Hx,1Hx,32,308,15,308,15,4Harch,1.,1,2HIN,1,0.01,",
    "15H20260101.000000,1E-07,10.,,,11,0;",
  ];
  const sections = [section("S", [""]), section("G", global), section("D", directory), section("P", parameters)];
  const totals = sections.map((lines, i) => "SGDP"[i] + String(lines.length).padStart(7)).join("");
  return bytesOf([...sections.flat(), ...section("T", [totals]), ""].join("\n"));
}

const parabola = (z, height = 2) => [
  [-1, 0, z],
  [0, height, z],
  [1, 0, z],
];
const ARCH = [
  [parabola(0), parabola(3)],
  [parabola(0, 0), parabola(3, 0)],
  [parabola(0), parabola(0, 0)],
  [parabola(3), parabola(3, 0)],
];

test("a STEP assembly has a region for each solid, with its name, and one face where a shaft fits its bore", () => {
  const model = evaluate({ file: "fixtures/cad/bearing.step" });
  expect([model.unit, model.warnings]).toEqual(["millimeter", []]);
  expect(counts(model)).toEqual([8, 16, 11, 2]);
  expectNear(model.summary().volume, VOLUME, 1e-3);
  expectNear(model.summary().wallArea, 200 * PI, 1e-3);
  const volumes = Object.fromEntries(
    Array.from(model.groups, ([name, cells]) => [name, cells.reduce((sum, { volume }) => sum + volume, 0)]),
  );
  expect(Object.keys(volumes).sort()).toEqual(["bearing", "plate", "shaft"]);
  expectNear(volumes.shaft, 3500 * PI, 2e-3);
  expectNear(volumes.plate, 16_000 - 1000 * PI, 2e-3);
  const wall = surfaceOf(model.cells.faces.find(({ regions }) => regions.length === 2));
  expect(wall.definition).toMatchObject({ kind: "cylinder", radius: expect.closeTo(10, 10) });
});

test("a STEP file is read again for a finer chord, and its bores fit new shafts", () => {
  const model = readModel(BEARING, { format: "step" });
  const fine = retessellate(model, 5e-4);
  expect(counts(fine)).toEqual([8, 16, 11, 2]);
  expectNear(fine.summary().volume, VOLUME, 5e-5);
  expect(failure(() => retessellate(model, 1e-30)).code).toBe("limit-exceeded");
  const longer = fragment([model, rod([0, 0, 50], [0, 0, 20], 0.03, 10)]);
  expect([checked(longer).cells.regions, longer.warnings]).toEqual([4, []]);
});

test("a file that crashes the importer is refused, and no reading shares its memory with another", () => {
  const damaged = bytesOf(String(BEARING).replace("#285 = EDGE_LOOP", "#286 = EDGE_LOOP"));
  expect(failure(() => readModel(damaged, { format: "step" })).code).toBe("invalid-file");
  expect(counts(readModel(BEARING, { format: "step" }))).toEqual([8, 16, 11, 2]);
  expect(installedOcct().HEAPU8.buffer === installedOcct().HEAPU8.buffer).toBe(false);
});

test("the loose faces of an IGES file are sewn, and its unit is converted", () => {
  const model = readModel(igesOf(ARCH), { format: "iges" });
  expect(counts(model)).toEqual([4, 6, 4, 1]);
  expectNear(model.summary().volume, 4 * 25.4 ** 3, 2e-3);
  expect(counts(readModel(igesOf(ARCH), { format: "iges", as: "sheet" })).slice(2)).toEqual([4, 0]);
});

test("faces that do not close are sheets, with a warning, or an error if a solid was asked for", () => {
  const open = igesOf(ARCH.slice(0, 2));
  const model = readModel(open, { format: "iges" });
  expect([checked(model).cells.faces, model.warnings]).toEqual([2, [expect.stringMatching(/read as sheets/)]]);
  expect(failure(() => readModel(open, { format: "iges", as: "solid" })).code).toBe("not-a-solid");
});

test("a caller may start the importer, as in a browser", async () => {
  const starting = startOcct();
  expect(failure(() => readModel(BEARING, { format: "step", occt: starting })).code).toBe("invalid-option");
  expect(readModel(BEARING, { format: "step", occt: await starting }).cells.regions).toHaveLength(2);
});

test.each(["step", "iges"])("a broken %s file is refused", (format) => {
  for (const bytes of [bytesOf("solid cube"), BEARING.subarray(0, 3000)])
    expect(failure(() => readModel(bytes, { format, source: "part" }))).toMatchObject({
      code: "invalid-file",
      operand: "part",
    });
});
