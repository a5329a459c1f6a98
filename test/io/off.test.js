import { expect, test } from "vitest";
import { expectRefusal, read, tetrahedron } from "./support.js";

const text = tetrahedron("off");
const body = text.split("4 4 6\n")[1];

test.each([
  ["counts on the header line", `OFF 4 4 6\n${body}`],
  ["counts joined to the keyword", `OFF4 4 6\n${body}`],
  ["no keyword", `4 4 6\n${body}`],
  ["no count of edges", `OFF\n4 4\n${body}`],
  ["colours", `COFF\n4 4 0\n${body.replaceAll("\n", " 255 0 0 0.5\n")}`],
  ["normals", `NOFF\n4 4 0\n${body.replace(/^\S+ \S+ \S+$/gm, "$& 0 0 1")}`],
  ["comments", `# first\n${text.replaceAll("\n", "#note\n# more\n")}`],
])("reads %s", (_, contents) => {
  const model = read(contents, "off");
  expect(model.summary().volume).toBeCloseTo(1.5, 12);
  expect(model.warnings).toEqual([]);
});

test("reads faces of one and two corners as points and wires", () => {
  const summary = read("OFF\n3 2 0\n0 0 0\n3 4 0\n9 9 9\n2 0 1\n1 2", "off").summary();
  expect(summary).toMatchObject({ wireLength: 5, isolatedPoints: 1 });
});

test("warns of lines beyond the counts", () => {
  expect(read(`${text}3 0 1 2\n`, "off").warnings).toEqual([expect.stringMatching(/^sample.off: line 12: .*skipped/)]);
});

test.each([
  ["counts that cannot fit", `OFF\n4000000000 4 0\n${body}`, 2, /4000000000 vertices.*cut short/],
  ["a negative count", `OFF\n-4 4 0\n${body}`, 2, /negative/],
  ["counts of zero before data", `OFF\n0 0 0\n${body}`, 3, /goes on after/],
  ["a missing face", text.replace("4 4 6", "4 5 6"), 11, /face 5 of 5, but the file is cut short/],
  ["an index out of range", text.replace("3 1 2 3", "3 1 2 4"), 10, /vertex 4 is out of range/],
  ["a short face", text.replace("3 1 2 3", "3 1 2"), 10, /vertex index, but the line ends/],
  ["a huge face", text.replace("3 1 2 3", "9999999999 1 2 3"), 10, /vertex index, but the line ends/],
  ["another format", "ply\nformat ascii 1.0\n", 1, /expected "OFF", found "ply"/],
])("refuses %s", (_, contents, line, reason) => {
  expectRefusal(contents, "off", `line ${line}`, reason);
});

test.each(["OFF BINARY", "4OFF"])("refuses %s as unsupported", (header) => {
  expectRefusal(`${header}\n4 4 6\n${body}`, "off", "line 1", /only text OFF/, "unsupported");
});
