import { expect, test } from "vitest";
import { boundary, group, writeModel } from "../../src/index.js";
import { block, counts, cube, expectSummary } from "../support/models.js";
import { buildOperand, operand, property } from "../support/random.js";
import { expectRefusal, groupMeasures, read, tetrahedron, valid } from "./support.js";

const text = tetrahedron("msh");

/** Node 1 + x + 3y + 6z of a lattice of 3 × 2 × 2 points. Elements are "type physical nodes…". */
function version2(...elements) {
  const nodes = Array.from({ length: 12 }, (_, i) => `${i + 1} ${i % 3} ${Math.floor(i / 3) % 2} ${Math.floor(i / 6)}`);
  const lines = elements.map((element, i) => `${i + 1} ${element.replace(/^(\d+) (\d+)/, "$1 2 $2 1")}`);
  const section = (name, rows) => `$${name}\n${rows.length}\n${rows.join("\n")}\n$End${name}\n`;
  return `$MeshFormat\n2.2 0 8\n$EndMeshFormat\n${section("Nodes", nodes)}${section("Elements", lines)}`;
}
const [LEFT, RIGHT] = ["1 2 5 4 7 8 11 10", "2 3 6 5 8 9 12 11"];

test("a volume mesh gives a region for each physical group, and names", () => {
  expect(groupMeasures(valid(read(text, "msh")))).toEqual({ body: 1.5, base: 1.5 });
  const two = valid(read(version2(`5 1 ${LEFT}`, `5 2 ${RIGHT}`), "msh"));
  expect([two.summary().wallArea, groupMeasures(two)]).toEqual([1, { "volume 1": 1, "volume 2": 1 }]);
  expect(counts(read(version2(`5 1 ${LEFT}`, `5 1 ${RIGHT}`), "msh"))).toEqual(counts(cube(0, 1)));
});

test.each([
  ["prisms, one of them inside out", ["6 1 1 2 4 7 8 10", "6 1 2 4 5 8 10 11"], 1],
  ["pyramids", ["7 1 1 2 5 4 11", "7 1 1 7 8 2 11", "7 1 1 4 10 7 11"], 1],
  ["an element that is repeated for a second group", [`5 1 ${LEFT}`, `5 2 ${LEFT}`], 1],
])("%s make a cube", (_, elements, volume) => {
  const model = valid(read(version2(...elements), "msh"));
  expect([counts(model), groupMeasures(model)["volume 1"]]).toEqual([counts(cube(0, 1)), volume]);
});

test("physical surfaces, curves and points on a volume mesh stay cells of their own", () => {
  const model = valid(
    read(version2(`5 1 ${LEFT}`, `5 1 ${RIGHT}`, "3 2 1 2 5 4", "3 3 2 3 6 5", "1 4 7 8", "15 5 11"), "msh"),
  );
  expect(groupMeasures(model)).toEqual({ "volume 1": 2, "surface 2": 1, "surface 3": 1, "curve 4": 1, "point 5": 1 });
  expect(read(version2(`5 1 ${LEFT}`), "msh", { as: "sheet" }).summary()).toMatchObject({ volume: 0, sheetArea: 6 });
});

test("elements of second order are read by their corners, with a warning", () => {
  const model = read(version2("9 1 1 3 7 2 8 4"), "msh", { as: "sheet" });
  expect([model.summary().sheetArea, model.warnings]).toEqual([1, [expect.stringMatching(/higher order/)]]);
});

test.each([true, false])(
  "version 2.2 keeps faces, wires and their groups, and says that it has no regions (ascii: %s)",
  (ascii) => {
    const model = group([cube(0, 2), block([3, 0, 0], [6, 0, 0], { name: "bar" })]);
    const { bytes, warnings } = writeModel(model, { format: "msh", mshVersion: "2.2", ascii });
    expect(warnings).toEqual([expect.stringMatching(/^regions were left out.*4\.1 keeps/)]);
    expect(groupMeasures(read(bytes, "msh"))).toEqual({ boundary: 8, bar: 3 });
  },
);

test("version 4.1 tells a closed sheet from a solid", () => {
  const { bytes } = writeModel(boundary(cube(0, 1)), { format: "msh" });
  expect([read(bytes, "msh").summary().volume, read(bytes, "msh", { as: "solid" }).summary().volume]).toEqual([0, 1]);
});

property("version 4.1 keeps the measures and the topology of any model", 25, [operand], (shapes) => {
  const model = buildOperand(shapes);
  const { volume, sheetArea, wallArea, wireLength, betti } = model.summary();
  const again = valid(read(writeModel(model, { format: "msh" }).bytes, "msh"));
  // Rounding may move a wire off the face that it ended on, unless all points are whole.
  if (model.toMesh().positions.every(Number.isInteger))
    expectSummary(again.summary(), { volume, sheetArea, wallArea, wireLength, betti, cells: model.summary().cells });
  else expect(again.summary().volume).toBeCloseTo(volume, 9);
});

test.each([
  [text.replace("1 2 3 4\n", "1 2 3 9\n"), "line 19", /there is no node 9/],
  [text.replace("4 0 0 3", "3 0 0 3"), "line 14", /two nodes have the tag 3/],
  [text.replace("$Nodes\n4", "$Nodes\n3"), "line 14", /expected "\$EndNodes"/],
  [text.replace("$Nodes\n4", "$Nodes\n4000000000"), "line 10", /counts 4000000000 nodes, but is too short/],
  [text.slice(0, text.indexOf("$Elements")), "line 15", /no \$Elements/],
  [`${text}$NodeData\n1\n`, "line 22", /expected "\$EndNodeData"/],
  [tetrahedron("off"), "line 1", /expected "\$MeshFormat"/],
  [text.replace("2.2 0", "4 0"), "line 2", /MSH 4 is not supported/, "unsupported"],
  [text.replace("2 4 2 2", "2 999 2 2"), "line 19", /type 999/, "unsupported"],
])("refuses a broken file (%#)", (contents, place, reason, code) => {
  expectRefusal(contents, "msh", place, reason, code);
});

test("a binary file that is cut short is refused at its byte", () => {
  const { bytes } = writeModel(cube(0, 1), { format: "msh", ascii: false });
  expectRefusal(bytes.subarray(0, -20), "msh", `byte ${bytes.length - 22}`, /cut short/);
});
