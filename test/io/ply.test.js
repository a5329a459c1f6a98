import { expect, test } from "vitest";
import { group, points, writeModel } from "../../src/index.js";
import { block, cube } from "../support/models.js";
import { expectRefusal, read, tetrahedron } from "./support.js";

const text = tetrahedron("ply");
const [header, body] = text.split(/(?<=end_header\n)/);
const rows = body
  .trim()
  .split("\n")
  .map((line) => line.split(" ").map(Number));

/** The tetrahedron with a colour before each vertex, whose first byte is that of a line feed. */
function binary(order, lineEnd = "\n") {
  const suffix = order === "little" ? "LE" : "BE";
  const pack = (method, value) => {
    const bytes = Buffer.alloc(4);
    bytes[method + suffix](value);
    return bytes;
  };
  const head = header.replace("ascii", `binary_${order}_endian`).replace("property float x", "property uchar red\n$&");
  return Buffer.concat([
    Buffer.from(head.replaceAll("\n", lineEnd)),
    ...rows.slice(0, 4).flatMap((row) => [Buffer.of(10), ...row.map((value) => pack("writeFloat", value))]),
    ...rows.slice(4).flatMap((row) => [Buffer.of(3), ...row.slice(1).map((value) => pack("writeInt32", value))]),
  ]);
}

test.each([
  ["little-endian data", binary("little")],
  ["big-endian data", binary("big")],
  ["a binary file with CRLF in its header", binary("little", "\r\n")],
  ["a binary file with CR in its header", binary("little", "\r")],
  [
    "the other names of types and lists",
    text.replaceAll("float", "float32").replace("uchar int vertex_indices", "uint8 int32 vertex_index"),
  ],
  [
    "an unknown element with a list",
    `${header.replace("element vertex", "element extra 1\nproperty list uchar float a\n$&")}2 0.5 7\n${body}`,
  ],
  ["a strip", `${header.replace("face 4", "tristrips 1")}${body.split(/^3 /m)[0]}9 0 2 1 3 -1 1 3 0 2\n`],
])("reads %s", (_, contents) => {
  const model = read(contents, "ply");
  expect(model.summary()).toMatchObject({ volume: expect.closeTo(1.5, 12), cells: { faces: 4 } });
  expect(model.warnings).toEqual([]);
});

test.each([true, false])("keeps wires as edges, and a cloud of points (ascii: %s)", (ascii) => {
  const again = (model) => read(writeModel(model, { format: "ply", ascii }).bytes, "ply").summary();
  expect(again(group([cube(0, 1), block([2, 0, 0], [5, 0, 0])]))).toMatchObject({ volume: 1, wireLength: 3 });
  expect(
    again(
      points([
        [0, 0, 0],
        [1, 2, 3],
      ]),
    ).isolatedPoints,
  ).toBe(2);
});

test.each([
  [text.replace("3 0 3 2", "3 0 3 4"), "line 18", /vertex 4 is out of range/],
  [text.replace("3 0 3 2\n", ""), "line 17", /face 4 of 4, but the file is cut short/],
  [text.replace("vertex 4", "vertex 5"), "line 15", /expected the end of vertex 5/],
  [text.replace("vertex 4", "vertex 4000000000"), "line 4", /counts 4000000000 "vertex" elements, but is too short/],
  [text.replace("face 4", "face -1"), "line 8", /cannot be -1/],
  [text.replace("float z", "float w"), "line 4", /no property "z"/],
  [text.replace("float z", "quad z"), "line 7", /unknown type "quad"/],
  [text.replace("end_header\n", ""), "line 10", /expected "end_header"/],
  [tetrahedron("off"), "line 1", /expected "ply"/],
  [binary("big").subarray(0, -2), `byte ${binary("big").length - 4}`, /cut short/],
])("refuses a broken file (%#)", (contents, place, reason) => {
  expectRefusal(contents, "ply", place, reason);
});

test("refuses more elements than the limit before it reads any", () => {
  const huge = Buffer.concat([
    Buffer.from(binary("little").toString("latin1").replace("face 4", "face 30000001"), "latin1"),
    Buffer.alloc(31e6),
  ]);
  expectRefusal(huge, "ply", "line 9", /limit is 30,000,000/, "limit-exceeded");
});
