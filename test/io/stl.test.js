import { expect, test } from "vitest";
import { evaluate, readModel, writeModel } from "../../src/index.js";
import { cube, expectRefusal, failure, read, tetrahedron } from "./support.js";

const text = tetrahedron("stl");
const binaryCube = () => Buffer.from(writeModel(evaluate(cube(0, 2)), { format: "stl" }).bytes);

test.each([0, 1, 49])('reads a binary file that starts with "solid" and has %i trailing bytes', (spare) => {
  const bytes = Buffer.concat([binaryCube(), Buffer.alloc(spare, "\n")]);
  bytes.write("solid cube\n".padEnd(80));
  const model = read(bytes, "stl");
  expect(model.summary()).toMatchObject({ volume: 8, cells: { faces: 6 } });
  expect(model.warnings).toEqual([]);
});

test("warns when a binary file has room for more triangles than it counts", () => {
  const model = read(Buffer.concat([binaryCube(), Buffer.alloc(50, 1)]), "stl");
  expect(model.summary().volume).toBe(8);
  expect(model.warnings).toEqual([expect.stringMatching(/^sample.stl: .*12 triangles.*skipped/)]);
});

test("reads bytes that start anywhere in their buffer", () => {
  const bytes = Buffer.concat([Buffer.alloc(3), binaryCube()]).subarray(3);
  expect(readModel(bytes, { format: "stl" }).summary().volume).toBe(8);
});

test("refuses a binary file that is cut short, miscounted or not finite", () => {
  const changed = (change) => {
    const bytes = binaryCube();
    change(bytes);
    return bytes;
  };
  expectRefusal(binaryCube().subarray(0, 600), "stl", "byte 80", /12 triangles.*cut short/);
  expectRefusal(binaryCube().subarray(0, 82), "stl", "byte 82", /inside the header/);
  expectRefusal(
    changed((bytes) => bytes.writeUInt32LE(0xffffffff, 80)),
    "stl",
    "byte 80",
    /4294967295 triangles/,
  );
  expectRefusal(
    changed((bytes) => bytes.writeUInt32LE(0, 80)),
    "stl",
    "byte 80",
    /0 triangles/,
  );
  expectRefusal(
    changed((bytes) => bytes.writeFloatLE(NaN, 150)),
    "stl",
    "byte 150",
    /NaN/,
  );
});

test.each([
  ["no normals", text.replace(/ normal.*/g, "")],
  ["normals that are not numbers", text.replace(/ normal.*/g, " normal -1.#IND nan nan")],
  ["end words in two parts", text.replaceAll("end", "end ")],
  ["a facet on one line", text.replace(/\n {4,}/g, " ")],
  ["comments", text.replaceAll("\n", " # note\n")],
  ["keywords in its name", text.replaceAll("tetrahedron", "facet endsolid")],
  ["an empty second solid", `${text}solid\nendsolid\n`],
])("reads text with %s", (_, contents) => {
  expect(read(contents, "stl").summary().volume).toBeCloseTo(1.5, 12);
});

test("reads all solids of a text file", () => {
  const summary = read(text + text.replace(/vertex (\S+)/g, (_, x) => `vertex ${Number(x) + 5}`), "stl").summary();
  expect(summary.volume).toBeCloseTo(3, 12);
  expect(summary.cells.regions).toBe(2);
});

test("refuses text that is cut short anywhere", () => {
  for (let length = 1; length < text.indexOf("endsolid") + 8; length++) {
    expect(failure(() => read(text.slice(0, length), "stl")).place).toMatch(/^line \d+$/);
  }
});

test("refuses a malformed facet", () => {
  expectRefusal(text.replace("      vertex 0 2 0\n", ""), "stl", "line 6", /expected "vertex", found "endloop"/);
  expectRefusal(text.replace("vertex 0 2 0", "vertex 0 2"), "stl", "line 5", /coordinate, but the line ends/);
  expectRefusal(text.replace("vertex 0 2 0", "vertex 0 2 0 7"), "stl", "line 5", /found "7"/);
});

test("an open mesh is a sheet with a warning, or an error when a solid is wanted", () => {
  const open = text.replace(/facet normal[^]*?endfacet/, "");
  const model = read(open, "stl");
  expect(model.summary().cells).toMatchObject({ faces: 3, regions: 0 });
  expect(model.warnings).toEqual([expect.stringContaining("sample.stl")]);
  const error = failure(() => read(open, "stl", { as: "solid" }));
  expect(error).toMatchObject({ code: "not-a-solid", operand: "sample.stl" });
});
