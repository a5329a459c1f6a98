import { expect, test } from "vitest";
import { readModel } from "../../src/index.js";
import { block, open } from "./support.js";

/** The sketch mode, with clicks that miss their points by a few pixels. */
async function openSketch() {
  const viewer = await open({ "cube.json": block([0, 0, 0], [1, 1, 1]) });
  await viewer.click("Sketch");
  const { x, y, width, height } = await viewer.part("Sheet").boundingBox();
  // The sheet starts with (6, 4) in its middle, and 44 pixels to a unit.
  const at = (u, v) => [x + width / 2 + 44 * (u - 6) + 3, y + height / 2 - 44 * (v - 4) - 2];
  const draw = async (...points) => {
    for (const point of points) await viewer.after(viewer.page.mouse.click(...at(...point)));
  };
  const counts = async () => (await viewer.part("Cells of the sketch").textContent()).match(/\d+/g).map(Number);
  const select = async (u, v) => {
    await viewer.click("Select");
    return viewer.pick(at(u, v));
  };
  await draw([0, 0], [8, 0], [8, 6], [0, 6], [0, 0]);
  return { viewer, at, draw, counts, select };
}

test("points and polylines snap, cut each other and close faces", async () => {
  const { viewer, at, draw, counts, select } = await openSketch();
  expect(await counts()).toEqual([4, 4, 1]);
  expect(await viewer.page.locator(".sheet .face").count()).toBe(1);
  await draw([0, 0]);
  await viewer.after(viewer.page.mouse.dblclick(...at(8, 6)));
  await draw([2, 0], [2, 8]);
  await viewer.press("Enter");
  expect(await counts()).toEqual([8, 11, 4]);
  await draw([9, 9], [10, 9]);
  await viewer.press("Escape");
  expect(await counts()).toEqual([8, 11, 4]);

  await viewer.click("Point");
  await draw([6, 4.5], [6.3, 1.2]);
  await viewer.type("Grid spacing", 0.1);
  await viewer.type("Point x", -1.25);
  await viewer.click("Add");
  await viewer.check("Snap to the grid", false);
  await draw([10.3, 3.3]);
  expect(await counts()).toEqual([12, 12, 4]);
  expect(await select(2, 0)).toMatchObject({ kind: "Vertex", Position: "2, 0, 0" });
  expect(await select(2, 1.5)).toMatchObject({ Position: "2, 1.5, 0", role: "on 4 edges" });
  expect(await select(6, 4.5)).toMatchObject({ role: "on 2 edges" });
  expect(await select(6, 1)).toMatchObject({ Position: "6, 1, 0", role: "point in a face" });
  expect(await select(-1.25, 0)).toMatchObject({ Position: "-1.25, 0, 0" });
  expect((await select(10.3, 3.3)).Position).toMatch(/^10\.3\d\d+, 3\.3\d\d+, 0$/);
  expect(await select(1.5, 0.4)).toMatchObject({ kind: "Face", Area: "1.5" });
});

test("cells are deleted, every change is undone and redone, and the log lists the operators", async () => {
  const { viewer, draw, counts, select } = await openSketch();
  const operators = () => viewer.part("Euler operators").locator("li").last().locator("code").allTextContents();
  const fourOf = (name) => Array(4).fill(name);
  expect((await operators()).sort()).toEqual(["makeFace", ...fourOf("makeVertex"), ...fourOf("makeWire")]);
  await draw([3, 0], [3, 6], [3, 6]);
  expect(await counts()).toEqual([6, 7, 2]);
  expect(await operators()).toEqual(["splitEdge", "splitEdge", "mef"]);

  await select(3, 3);
  await viewer.press("Delete");
  expect(await operators()).toEqual(["kef"]);
  expect(await select(3, 3)).toMatchObject({ kind: "Face", Area: "48" });
  await viewer.click("Make a hole");
  expect((await counts())[2]).toBe(0);
  await viewer.click("Undo");
  await viewer.press("Control+z");
  expect(await counts()).toEqual([6, 7, 2]);
  expect(await viewer.part("Euler operators").locator("h4").count()).toBe(2);
  await viewer.click("Undo");
  await viewer.click("Undo");
  expect([await counts(), await viewer.button("Undo").isDisabled()]).toEqual([[0, 0, 0], true]);
  await viewer.click("Extrude");
  expect(await viewer.notices()).toEqual(["the sketch is empty: draw something first"]);
  await viewer.click("Redo");
  await viewer.press("Control+Shift+z");
  expect(await counts()).toEqual([6, 7, 2]);
});

test("attributes are assigned through forms from their prototypes, and reach the extruded operand", async () => {
  const { viewer, draw, select } = await openSketch();
  const offered = () => viewer.part("Attribute").locator("option").allTextContents();
  const labels = () => viewer.page.locator(".symbols text").allTextContents();
  await draw([3, 0], [3, 6], [3, 6]);
  await select(0, 0);
  expect(await offered()).toEqual(["load", "support"]);
  await viewer.choose("Attribute", "support");
  await viewer.check("Z", false);
  await viewer.click("Assign");

  await select(1, 3);
  await viewer.choose("Attribute", "material");
  await viewer.type("Name", "<b>steel</b>");
  await viewer.type("Poissons ratio", 0.7);
  await viewer.click("Assign");
  expect(await labels()).toEqual(["support"]);
  await viewer.type("Poissons ratio", 0.25);
  await viewer.click("Assign");
  await viewer.choose("Attribute", "load");
  await viewer.choose("Frame", "local");
  await viewer.click("Assign");
  expect(await labels()).toEqual(["load", "material: <b>steel</b>", "support"]);
  await viewer.click("Take off");

  await viewer.click("Edit the prototypes");
  const standard = JSON.parse(await viewer.part("Prototypes as JSON").inputValue());
  const storeys = { dimensions: [2], type: "integer", minimum: 1, default: 2 };
  await viewer.type("Prototypes as JSON", JSON.stringify({ storeys }));
  await viewer.click("Use these");
  expect(await viewer.part("Prototypes").getByRole("alert").textContent()).toMatch(/support.*unknown/);
  await viewer.type("Prototypes as JSON", JSON.stringify({ ...standard, storeys }));
  await viewer.click("Use these");
  await select(6, 3);
  await viewer.choose("Attribute", "storeys");
  await viewer.click("Assign");

  await viewer.type("Height", 0.5);
  await viewer.click("Extrude");
  expect(await viewer.operands()).toEqual(["cube.json", "sketch 1"]);
  expect((await viewer.captions())[1]).toContain("volume 0.5");
  await viewer.click("Download");
  await viewer.choose("Model", "B · sketch 1");
  await viewer.choose("Format", ".cellwise.json");
  const { regions, edges } = readModel((await viewer.download("Save")).bytes, { format: "cellwise" }).cells;
  const material = { name: "<b>steel</b>", poissonsRatio: 0.25, youngsModulus: 1, density: 1 };
  expect(regions.toSorted((p, q) => p.volume - q.volume).map(({ volume, attributes }) => [volume, attributes])).toEqual(
    [
      [9, { material }],
      [15, { storeys: 2 }],
    ],
  );
  expect(
    edges.filter(({ attributes }) => attributes.support).map(({ centroid, attributes }) => [centroid, attributes]),
  ).toEqual([[[0, 0, 0.25], { support: { x: true, y: true, z: false } }]]);
});

test("Fit brings a point that lies off the sheet into view", async () => {
  const { viewer } = await openSketch();
  await viewer.click("Point");
  await viewer.type("Point x", -40);
  await viewer.click("Add");
  await viewer.click("Fit");
  const sheet = await viewer.part("Sheet").boundingBox();
  const face = await viewer.page.locator(".sheet .face").boundingBox();
  // The sketch spans 48 units, of which the face has the last 8, and it takes three quarters of the width.
  expect(face.width / sheet.width).toBeCloseTo(0.125, 2);
  expect((face.x - sheet.x) / sheet.width).toBeCloseTo(0.75, 2);
});
