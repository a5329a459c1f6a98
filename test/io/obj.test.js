import { expect, test } from "vitest";
import { expectRefusal, read, tetrahedron } from "./support.js";

const text = tetrahedron("obj");
const vertices = text.match(/^v .*\n/gm).join("");
const faces = text.match(/^f .*\n/gm).join("");

test.each([
  ["v/vt/vn corners", `${vertices}vt 0 0\nvn 0 0 1\n${faces.replace(/f (.) (.) (.)/g, "f $1/1 $2//1 $3/1/-1")}`],
  ["negative indices", `${vertices}${faces.replace(/\d/g, (index) => index - 5)}v 9 9 9\n`],
  ["faces before their vertices", faces + vertices],
  ["continued lines", vertices.replaceAll(" ", "\\\n") + faces.replaceAll(" ", " \\ \r\n")],
  ["weights and colours", vertices.replaceAll("\n", " 0.5 0.5 0.5\n") + faces],
  ["groups and materials", `mtllib a b.mtl\n${vertices}g v f\nusemtl red\ns off\n${faces}`],
  ["a backslash after a comment and after a name", `# from C:\\models\\\n${vertices}g parts\\\n${faces}`],
  ["degenerate and repeated faces", `${text}f 1 1 2\nf 1 3 2\n`],
])("reads %s", (_, contents) => {
  const summary = read(contents, "obj").summary();
  expect(summary.volume).toBeCloseTo(1.5, 12);
  expect(summary.cells).toEqual({ vertices: 4, edges: 6, faces: 4, regions: 1 });
});

test("reads a concave polygon beside a triangle", () => {
  const corners = ["2 0", "2 1", "1 1", "1 2", "0 2", "0 0"].map((xy) => `v ${xy} 0\n`).join("");
  const model = read(`${corners}f 1 2 3 4 5 6\nv 0 0 1\nv 1 0 1\nv 0 1 1\nf 7 8 9`, "obj", { as: "sheet" });
  expect(model.summary()).toMatchObject({ sheetArea: 3.5, cells: { faces: 2 } });
});

test("reads lines and points beside a solid", () => {
  const summary = read(`${text}v 0 0 5\nv 3 4 5\nv 7 7 7\nv 8 8 8\nl 4/1 5/2 6/3\np 7 -1`, "obj").summary();
  expect(summary).toMatchObject({ wireLength: 7, isolatedPoints: 2, cells: { regions: 1 } });
});

test("reads bare vertices as points, with a warning", () => {
  const model = read(vertices, "obj");
  expect(model.summary().isolatedPoints).toBe(4);
  expect(model.warnings).toEqual([expect.stringMatching(/^sample.obj: .*no faces/)]);
});

test("skips unknown statements with one warning", () => {
  expect(read(`${text}vc 1 0 0\nvc 0 1 0\n`, "obj").warnings).toEqual([
    'sample.obj: line 11: skipped the unknown statement "vc" and 1 more',
  ]);
});

test.each([
  ["f 1 2 5", /vertex 5 is out of range; the file has 4/],
  ["f 1 2 4294967297", /vertex 4294967297 is out of range/],
  ["f 0 1 2", /counts from 1/],
  ["l 1 -5", /vertex -5 is out of range/],
  ["f 1 2", /expected a vertex index, but the line ends/],
  ["f 1 2 3.5", /found "3.5"/],
  ["v 1 2", /expected a coordinate/],
  ["v1 2 3", /expected an OBJ statement/],
])("refuses %s", (line, reason) => {
  expectRefusal(`${text}${line}\nf 1 2 3\n`, "obj", "line 11", reason);
});

test("refuses free-form geometry instead of dropping it", () => {
  expectRefusal(`${text}cstype bspline\n`, "obj", "line 11", /free-form/, "unsupported");
});
