import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { arrange, difference, fragment, scaling, union, writeModel } from "../../src/index.js";
import { cube } from "../support/models.js";
import { expectRefusal, failure, groupMeasures, read, valid } from "./support.js";

const SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing";
const PART = "3D/3dmodel.model";
const VERTICES = `<vertices><vertex x="0" y="0" z="0"/><vertex x="1.5" y="0" z="0"/>
<vertex x="0" y="2" z="0"/><vertex x="0" y="0" z="3"/></vertices>`;
const triangles = (list) => list.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`).join("");
const MESH = `<mesh>${VERTICES}<triangles>${triangles(["021", "013", "123", "032"])}</triangles></mesh>`;
const TETRAHEDRON = `<object id="1" name="tip">${MESH}</object>`;

const xml = (objects = TETRAHEDRON, items = '<item objectid="1"/>', root = "") =>
  `<model xmlns="${SCHEMAS}/core/2015/02" xmlns:p="${SCHEMAS}/production/2015/06" xmlns:b="${SCHEMAS}/beamlattice/2017/02" xmlns:s="${SCHEMAS}/slice/2015/07" ${root}>
<resources>${objects}</resources><build>${items}</build></model>`;
const components = (id, ...parts) =>
  `<object id="${id}"><components>${parts.map((part) => `<component ${part}/>`).join("")}</components></object>`;

function archive(model, others = {}, level = 6) {
  const relations = `<Relationships><Relationship Target="/${PART}" Type="${SCHEMAS}/2013/01/3dmodel"/></Relationships>`;
  const parts = Object.entries({ "_rels/.rels": relations, [PART]: model, ...others });
  return Buffer.from(zipSync(Object.fromEntries(parts.map(([name, text]) => [name, Buffer.from(text)])), { level }));
}

test("a component's transform comes before its item's, and a mirror image is a solid too", () => {
  const objects = TETRAHEDRON + components(2, 'objectid="1" transform="0 1 0 -1 0 0 0 0 1 10 0 0"');
  const model = valid(read(archive(xml(objects, '<item objectid="2" transform="-2 0 0 0 1 0 0 0 1 0 0 5"/>')), "3mf"));
  expect(model.bounds()).toEqual({ min: [-20, 0, 5], max: [-16, 1.5, 8] });
  expect(groupMeasures(model)).toEqual({ tip: 3 });
  expect(model.unit).toBe("millimeter");
});

test("components come from other parts, and only what the build names is read", () => {
  const objects = TETRAHEDRON + components(2, 'objectid="1" p:path="/3D/pi%C3%A8ce.MODEL"');
  const other = xml(TETRAHEDRON.replace("tip", "far"), "", 'unit="centimeter"');
  const model = read(
    archive(xml(objects, '<item objectid="2"/>', 'requiredextensions="p"'), { "3D/pièce.model": other }),
    "3mf",
  );
  expect(groupMeasures(model)).toEqual({ far: 1500 });
});

test("beams are wires, a closed support is a sheet, and foreign markup is skipped", () => {
  const beams = `<object id="2"><mesh>${VERTICES}<b:beamlattice><b:beams><b:beam v1="1" v2="2"/></b:beams></b:beamlattice></mesh></object>`;
  const support = `<object id="1" type="support">${MESH}<s:stack><mesh><vertices><vertex/></vertices></mesh></s:stack></object>`;
  const model = read(
    archive(xml(support + beams, '<item objectid="1"/><item objectid="2" transform="1 0 0 0 1 0 0 0 1 9 0 0"/>')),
    "3mf",
  );
  expect(model.summary()).toMatchObject({ volume: 0, wireLength: 2.5, cells: { faces: 4 } });
  expect(model.warnings).toEqual(["sample.3mf: beams were read as wires, without their thickness"]);
});

test("a part may be UTF-16 with CRLF", () => {
  const part = Buffer.from(`\ufeff<?xml version="1.0" encoding="UTF-16"?>\r\n${xml()}`, "utf16le");
  expect(groupMeasures(read(archive(part), "3mf"))).toEqual({ tip: 1.5 });
});

test("operands are converted to the first declared unit, with a warning", () => {
  const inches = read(archive(xml(undefined, undefined, 'unit="inch"')), "3mf");
  const block = cube(-100, 100).with({ unit: "millimeter" });
  for (const model of [difference([block, inches]), arrange([block, inches]).difference()]) {
    expect(model.summary().volume).toBeCloseTo(8e6 - 1.5 * 25.4 ** 3, 6);
    expect(model.warnings).toEqual(["operand 2 was converted from inch to millimeter: scaled by 25.4"]);
    expect(model.unit).toBe("millimeter");
  }
  const mixed = union([cube(5, 6), inches]).transform(scaling(2));
  expect([mixed.unit, mixed.warnings, mixed.summary().volume]).toEqual(["inch", [], expect.closeTo(20, 12)]);
  expect(read(writeModel(mixed, { format: "3mf" }).bytes, "3mf").unit).toBe("inch");
});

test.each(['"/><object id="9">', "a&b <c> 'd'", "two\nlines\ttab", "]]><!--"])(
  "the name %j comes back as it was",
  (name) => {
    expect(groupMeasures(read(writeModel(cube(0, 2, { name }), { format: "3mf" }).bytes, "3mf"))).toEqual({
      [name]: 8,
    });
  },
);

test("a written package has its three parts, and no character that XML forbids", () => {
  const parts = unzipSync(writeModel(cube(0, 1, { name: "a\0\ud800b" }), { format: "3mf" }).bytes);
  expect(Object.keys(parts)).toEqual(["[Content_Types].xml", "_rels/.rels", PART]);
  expect(strFromU8(parts[PART])).toContain('name="a__b"');
});

const doubling = Array.from({ length: 40 }, (_, i) => components(i + 2, `objectid="${i + 1}"`, `objectid="${i + 1}"`));
const chain = Array.from({ length: 200 }, (_, i) => components(i + 2, `objectid="${i + 1}"`));

test.each([
  [xml().replace("1.5", "1,5"), 2, /decimal comma/],
  [xml().replace('"1.5"', '""'), 2, /expected a coordinate/],
  [xml().replace('v3="1"', 'v3="4"'), 3, /vertex 4 is out of range/],
  [xml().replace("</mesh>", ""), 3, /not valid XML/],
  [xml(TETRAHEDRON, '<item objectid="7"/>'), 3, /no object 7/],
  [xml(TETRAHEDRON, '<item objectid="1" transform="1 0 0"/>'), 3, /12 numbers/],
  [xml(components(1, 'objectid="1"')), 2, /contains itself/],
  [xml(undefined, undefined, 'unit="furlong"'), 1, /unknown unit "furlong"/],
  [`<!DOCTYPE model [<!ENTITY a "b">]>${xml()}`, 1, /DOCTYPE/],
  [xml(undefined, undefined, 'requiredextensions="s"'), 1, /extension "slice/, "unsupported"],
  [xml("<a>".repeat(5000)), 2, /levels of XML/, "limit-exceeded"],
  [xml(TETRAHEDRON + chain.join(""), '<item objectid="201"/>'), 3, /levels of components/, "limit-exceeded"],
  [xml(TETRAHEDRON + doubling.join(""), '<item objectid="41"/>'), 3, /placed objects/, "limit-exceeded"],
])("refuses a broken model part (%#)", (model, line, reason, code) => {
  expectRefusal(archive(model), "3mf", `${PART}, line ${line}`, reason, code);
});

test("refuses what is no sound archive", () => {
  expectRefusal(xml(), "3mf", "byte 0", /not a zip/);
  expectRefusal(archive(xml()).subarray(0, -30), "3mf", undefined, /damaged or cut short/);
  expectRefusal(zipSync({ "a.txt": strToU8("a") }), "3mf", undefined, /no _rels/);
  const stored = archive(xml(), {}, 0);
  stored.write("7", stored.indexOf('"1.5"') + 1);
  expectRefusal(stored, "3mf", undefined, /3dmodel.model" is damaged/);
});

test("refuses an archive that unzips to too much, whether it says so or not", () => {
  const padded = archive(xml() + " ".repeat(2e7));
  expectRefusal(padded, "3mf", undefined, /unzipped bytes for an archive of this size/, "limit-exceeded");
  padded.writeUInt32LE(1000, padded.lastIndexOf("PK\x01\x02") + 24);
  expectRefusal(padded, "3mf", undefined, /more than the 1000 bytes/);
});

test("an open object is named in the warning and in the error", () => {
  const open = archive(xml().replace(triangles(["032"]), ""));
  expect(read(open, "3mf").warnings).toEqual([expect.stringMatching(/^sample.3mf: object "tip": read as a sheet/)]);
  expect(failure(() => read(open, "3mf", { as: "solid" }))).toMatchObject({
    code: "not-a-solid",
    place: 'object "tip"',
  });
});

test("the regions of a result keep the names of the operands that they came from", () => {
  const parts = fragment([cube(0, 2).with({ name: "plate" }), cube(1, 4).with({ name: "shaft" })]);
  const { bytes, warnings } = writeModel(parts, { format: "3mf" });
  expect([groupMeasures(read(bytes, "3mf")), warnings]).toEqual([{ plate: 8, shaft: 27 }, []]);
});
