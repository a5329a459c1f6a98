// The file in fixtures/ stands for all that users have saved. If this test fails, change the reader, not the file.
import { readFileSync } from "node:fs";
import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { curveOf, surfaceOf } from "../../src/index.js";
import { inheritedGroups } from "../../src/io/inherited-groups.js";
import { fixture } from "../io/support.js";
import { checked, expectSummary } from "../support/models.js";
import { open, textOf } from "./support.js";

const BYTES = readFileSync(fixture("version-1.cellwise.json"));

test("the file of version 1 is as it was made", () => {
  const text = BYTES.toString().replaceAll("\r\n", "\n");
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe("aa127ec52df82eab");
});

test("it opens with its cells, labels and data", () => {
  const model = open(BYTES);
  expectSummary(checked(model), {
    cells: { vertices: 51, edges: 64, faces: 33, regions: 7 },
    volume: 111.23672146901207,
    isolatedPoints: 1,
    betti: [14, 2, 1],
  });
  expect(model).toMatchObject({ name: "sampler é", unit: "millimeter", warnings: [] });
  const [block, wall, edge, corner] = model.groups.get("mixed");
  expect([block.volume, wall.area, edge.length, corner.position]).toEqual([63, 16, 4, [0, 0, 0]]);
  expect(wall.regions.map(({ attributes }) => attributes.material)).toEqual(
    expect.arrayContaining(["steel", { name: "oak", density: 0.7 }]),
  );
  expect([edge.attributes, corner.attributes]).toEqual([{ fixed: true }, { fixed: true }]);
  const cable = inheritedGroups(model).get("cable");
  expect(cable.map(({ length, attributes }) => [length, attributes.gauge]).sort()).toEqual([
    [1, 2],
    [2, 2],
  ]);
  expect(Math.max(...model.toMesh().cornerData.heat)).toBeCloseTo(9, 12);
  expect(textOf(open(textOf(model)))).toBe(textOf(model));
});

test("it opens with its true surfaces and curves", () => {
  const { faces, edges } = open(BYTES).cells;
  const kinds = faces.map((face) => surfaceOf(face)?.definition.kind).filter((kind) => kind !== "plane");
  expect(kinds).toEqual([
    undefined,
    "sphere",
    "sphere",
    "cylinder",
    "cone",
    "torus",
    "revolution",
    "extrusion",
    "nurbs",
  ]);
  const patch = faces.map(surfaceOf).find((surface) => surface?.definition.kind === "nurbs");
  expect(patch.pointAt(0.5, 0.5)).toEqual([51, 1, 0.25]);
  // A quarter circle, and a circle that a plane cut from a sphere of which no face is left.
  for (const [x, radius] of [
    [55, 2],
    [65, 1],
  ]) {
    const { points } = curveOf(edges.find(({ centroid }) => Math.abs(centroid[0] - x) < 2));
    expect(points.length).toBeGreaterThan(3);
    for (const point of points) expect(Math.hypot(point[0] - x, point[1], point[2])).toBeCloseTo(radius, 9);
  }
});

test("the example in the manual opens", () => {
  const [, text] = /```json\n(.*?)```/s.exec(readFileSync("docs/native-format.md", "utf8"));
  const model = open(text);
  expectSummary(checked(model), {
    cells: { vertices: 5, edges: 7, faces: 4, regions: 1 },
    volume: 1 / 18,
    wireLength: 5 / 3,
  });
  expect(model.name).toBe("mast");
  expect(model.cells.regions[0].attributes).toEqual({ material: "steel" });
  expect(model.groups.get("base").map((face) => face.area)).toEqual([0.5]);
});
