import { spawnSync } from "node:child_process";
import { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { box, rotation, writeModel } from "../../src/index.js";
import { cube, fixture, scratchFolder } from "../io/support.js";
import { MAIN } from "../support/command.js";

vi.setConfig({ testTimeout: 60_000 });

const COMMANDS = ["union", "intersection", "difference", "xor", "fragment", "run", "info", "classify"];

let folder;
const write = (name, contents) => writeFileSync(join(folder, name), contents);
const contentsOf = (name) => readFileSync(join(folder, name), "latin1");
const cellwise = (...words) => spawnSync(process.execPath, [MAIN, ...words], { cwd: folder, encoding: "utf8" });

function report(...words) {
  const { status, stdout, stderr } = cellwise(...words, "--json");
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

beforeEach(() => {
  folder = scratchFolder();
  write("a.json", JSON.stringify(cube(0, 3)));
  write("b.json", JSON.stringify(cube(2, 4)));
  write("open.obj", "v 0 0 9\nv 1 0 9\nv 0 1 9\nf 1 2 3\n");
});

/** The area of a ring of fixtures/make.js, by the shoelace formula. */
function ringArea(radius, sides) {
  const at = (wave, i) => Math.round(radius * wave((2 * Math.PI * i) / sides) * 1024) / 1024;
  const terms = Array.from({ length: sides }, (_, i) => at(Math.cos, i) * (at(Math.sin, i + 1) - at(Math.sin, i - 1)));
  return terms.reduce((sum, term) => sum + term) / 2;
}

test("the part less the tool is a flange with five holes", () => {
  const blank = 10 * ringArea(40, 48) + 18 * ringArea(18, 48);
  const holes = 28 * ringArea(10, 32) + 4 * (6 * ringArea(3.25, 16) + 4 * ringArea(5.5, 16));
  const flange = { volume: expect.closeTo(blank - holes, 6), betti: [1, 5, 0], valid: true, warnings: [] };
  expect(report("difference", fixture("part.stl"), fixture("tool.obj"), "-o", "out.stl")).toMatchObject(flange);
  expect(report("info", "out.stl")).toMatchObject({ ...flange, volume: expect.closeTo(blank - holes, 2) });
});

test("fixtures/make.js makes the fixtures", () => {
  spawnSync(process.execPath, [fixture("make.js"), folder]);
  expect(contentsOf("part.stl")).toBe(readFileSync(fixture("part.stl"), "latin1"));
  expect(contentsOf("tool.obj")).toBe(readFileSync(fixture("tool.obj"), "latin1").replaceAll("\r", ""));
});

test("run finds a scene's files beside it", () => {
  expect(report("run", fixture("flange.scene.json"))).toMatchObject({ betti: [1, 6, 0], valid: true });
});

test.each([
  ["union", 34],
  ["intersection", 1],
  ["difference", 26],
  ["xor", 33],
  ["fragment", 34],
])("%s gives the volume %i", (command, volume) => {
  expect(report(command, "a.json", "b.json").volume).toBeCloseTo(volume, 12);
});

test("--json prints the summary, valid and warnings, and nothing else", () => {
  expect(report("info", "open.obj")).toEqual({
    cells: { vertices: 3, edges: 3, faces: 1, regions: 0 },
    volume: 0,
    boundaryArea: 0,
    wallArea: 0,
    sheetArea: 0.5,
    wireLength: 0,
    isolatedPoints: 0,
    betti: [1, 0, 0],
    valid: true,
    warnings: [expect.stringMatching(/^open.obj: /)],
  });
});

test("info prints a summary for people", () => {
  expect(cellwise("info", "a.json").stdout.split("\n")).toEqual([
    "cells            8 vertices, 12 edges, 6 faces, 1 region",
    "volume           27",
    "boundary area    54",
    "topology         1 component, 0 tunnels, 0 voids",
    "bounds           (0, 0, 0) to (3, 3, 3)",
    "valid            yes",
    "",
  ]);
});

test("options reach the readers, the operation and the writer", () => {
  const solid = fixture("formats/tetrahedron.stl");
  expect(report("union", "a.json", "b.json", "--keep", "all", "--tolerance", "0").cells.regions).toBe(3);
  expect(report("union", "a.json", "open.obj", "--regularize").sheetArea).toBe(0);
  expect(report("union", solid, "--as", "sheet").cells.regions).toBe(0);
  expect(report("run", solid, "--trust", "-o", "OUT.STL", "--ascii").cells.regions).toBe(1);
  expect(contentsOf("OUT.STL")).toMatch(/^solid tetrahedron\n {2}facet normal/);
});

test("what the output cannot hold is reported", () => {
  const { stdout, stderr } = cellwise("fragment", "a.json", "b.json", "-o", "out.off", "--json");
  expect(JSON.parse(stdout).warnings).toEqual([expect.stringMatching(/^out.off: inner walls/)]);
  expect(stderr).toMatch(/^warning: out.off: inner walls/);
});

test.each([
  [["info", "gone.stl"], /^error: gone.stl: cannot read: no such file/],
  [["union", "a.json", "open.obj", "--as", "solid", "-o", "out.stl"], /^error: open.obj: /],
  [["union", "gone.stl", "-o", "nowhere/out.stl"], /^error: nowhere\/out.stl: cannot write: there is no folder/],
])("%j fails with status 1 and one line, and leaves the output alone", (words, message) => {
  write("out.stl", "old");
  const { status, stdout, stderr } = cellwise(...words, "--json");
  expect([status, stdout, stderr.split("\n").length]).toEqual([1, "", 2]);
  expect(stderr).toMatch(message);
  expect(contentsOf("out.stl")).toBe("old");
  expect(readdirSync(folder)).toHaveLength(4);
});

test.each([
  [[], /Usage:/],
  [["unoin"], /Did you mean union/],
  [["union"], /missing required argument/],
  [["info", "a.json", "b.json"], /too many arguments/],
  [["union", "a.json", "--fast"], /unknown option/],
  [["union", "gone.stl", "-o", "out.dwg"], /\.stl, \.obj, \.off/],
  [["union", "a.json", "--keep", "some"], /none, own, all/],
  [["fragment", "a.json", "--keep", "none"], /choices are all/],
  [["union", "a.json", "--tolerance", "0,1"], /decimal comma/],
  [["union", "a.json", "--tolerance", "-1"], /0 or more/],
])("%j is wrong usage", (words, message) => {
  expect(cellwise(...words)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("help shows examples, and --version the version", () => {
  const top = cellwise("--help");
  expect(top.status).toBe(0);
  for (const command of COMMANDS) {
    expect(top.stdout).toContain(`\n  cellwise ${command} `);
    expect(cellwise(command, "--help").stdout).toContain(`Examples:\n  cellwise ${command} `);
  }
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect(cellwise("--version")).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test("control characters in names, paths and arguments are escaped", () => {
  const text = "a\x1b[2J\n\x9b\u202e";
  const escaped = "a\\u001b[2J\\u000a\\u009b\\u202e";
  write("named.json", JSON.stringify({ ...cube(0, 1), name: text }));
  expect(cellwise("info", "named.json").stdout).toContain(escaped);
  expect(cellwise("info", `${text}.stl`).stderr).toContain(escaped);
  expect(cellwise(text).stderr).toContain(escaped);
});

test.each([false, true])(
  "parts that went through Float32 get advice, and following it joins them (as text: %s)",
  (isText) => {
    for (const [name, min, max] of [
      ["a.stl", [0, 0, 0], [1, 1, 1]],
      ["b.stl", [1, 0.2, 0], [2, 0.7, 1]],
    ]) {
      const { bytes } = writeModel(box({ min, max }).transform(rotation([1, 2, 3], 25)), {
        format: "stl",
        ascii: isText,
      });
      write(
        name,
        isText
          ? new TextDecoder().decode(bytes).replace(/-?\d\.\d{9,}/g, (value) => Math.fround(value).toPrecision(9))
          : bytes,
      );
    }
    expect(report("union", "a.stl", "b.stl").warnings).toEqual([
      expect.stringMatching(/thinner than its input is precise.*--tolerance 1e-5/),
    ]);
    const { cells, warnings } = report("union", "a.stl", "b.stl", "--tolerance", "1e-5");
    expect([Object.values(cells), warnings]).toEqual([
      [16, 24, 10, 1],
      [expect.stringMatching(/^snapped within the tolerance/)],
    ]);
  },
);

test("a thin feature that was drawn on purpose gets no advice", () => {
  write("foil.json", JSON.stringify({ box: { min: [0.1, 0.1, 0.1], max: [1.1, 1.1, 0.10000000123456] } }));
  expect(report("union", "foil.json").warnings).toEqual([]);
});

test("--manifold writes solids that touch as separate shells", () => {
  write("c.json", JSON.stringify(cube(3, 4)));
  report("union", "a.json", "c.json", "--manifold", "-o", "apart.off");
  report("union", "a.json", "c.json", "-o", "joined.off");
  expect(["apart.off", "joined.off"].map((name) => contentsOf(name).split("\n")[1])).toEqual(["16 24 0", "15 24 0"]);
});

test("classify prints a table, JSON or CSV of the same cells", () => {
  const { contact, cells } = report("classify", "a.json", "b.json");
  expect([contact, cells.length]).toEqual(["overlapping", 79]);
  expect(
    cells
      .filter(({ dimension }) => dimension === 3)
      .map(({ space, group }) => [space, group])
      .sort(),
  ).toEqual([
    [3, 1],
    [3, 2],
    [3, 3],
  ]);
  const [header, ...rows] = cellwise("classify", "a.json", "b.json", "--csv")
    .stdout.trim()
    .split("\n")
    .map((line) => line.split(","));
  expect(rows.map((row) => [row.length, Number(row[header.indexOf("group")])])).toEqual(
    cells.map(({ group }) => [header.length, group]),
  );
  expect(cellwise("classify", "a.json", "b.json").stdout).toMatch(
    /^contact: overlapping\n.*^8 +bA ∩ bB +6 +6 +0 +0$/ms,
  );
  expect(cellwise("classify", "a.json").status).toBe(2);
});

test("--close-holes, --chord, --binary and --msh-version reach the readers and the writer", () => {
  write("cup.obj", "v 0 0 0\nv 3 0 0\nv 0 2 0\nv 0 0 1\nf 1 2 4\nf 2 3 4\nf 3 1 4\n");
  const closed = report("run", "cup.obj", "--close-holes", "-o", "cup.msh", "--binary", "--msh-version", "2.2");
  expect(closed.volume).toBeCloseTo(1, 12);
  expect(contentsOf("cup.msh")).toMatch(/^\$MeshFormat\n2\.2 1 8\n/);
  write("rod.json", JSON.stringify({ cylinder: { radius: 1, from: [0, 0, 0], to: [0, 0, 1] } }));
  expect(report("info", "rod.json", "--chord", "1e-5").volume).toBeCloseTo(Math.PI, 4);
});

test("a summary that cannot be written is a failure", () => {
  const readOnly = openSync(join(folder, "open.obj"), "r");
  const options = { cwd: folder, encoding: "utf8", stdio: ["ignore", readOnly, "pipe"] };
  const { status, stderr } = spawnSync(process.execPath, [MAIN, "union", "a.json", "b.json"], options);
  closeSync(readOnly);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^error: cannot write to standard output/)]);
});

test("a file in the place of a batch's folder is named, and kept", () => {
  write("out", "mine");
  const { status, stderr } = cellwise("batch", "difference", "a.json", "--tool", "b.json", "-o", "out");
  expect([status, stderr]).toEqual([1, "error: out: cannot write: a file stands where a folder is wanted\n"]);
  expect(contentsOf("out")).toBe("mine");
});
