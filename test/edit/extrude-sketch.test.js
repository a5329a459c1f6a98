import { expect, test } from "vitest";
import { edit, extrudeSketch, planarFace, translation } from "../../src/index.js";
import { cube } from "../support/models.js";

function floorPlan() {
  const editor = edit();
  const draw = (text) => editor.insertPolyline(text.split(" ").map((point) => point.split(",").map(Number)));
  draw("0,0 8,0 8,4 0,4 0,0");
  draw("5,1 6,1 6,2 5,2 5,1");
  editor.makeHole(editor.pick([5.5, 1.5], { dimensions: [2] }).cell);
  editor.setAttributes(draw("3,0 3,4"), { wall: "brick" });
  editor.setAttributes([editor.pick([1, 1], { dimensions: [2] }).cell], { room: "hall" });
  editor.setAttributes([editor.insertPoint([10, 0])], { post: true });
  draw("8,0 9,0");
  return editor.toModel().with({ name: "plan", unit: "meter" });
}

test.each([3, -3])("each cell of a sketch sweeps one of the next dimension, to a height of %i", (height) => {
  const model = extrudeSketch(floorPlan(), { height });
  const { regions, faces, edges } = model.cells;
  expect(model.summary()).toMatchObject({ volume: 93, wallArea: 12, sheetArea: 3, wireLength: 3, betti: [2, 1, 0] });
  expect([model.validate().valid, model.name, model.unit]).toEqual([true, "plan", "meter"]);
  expect(regions.filter(({ attributes }) => attributes.room).map(({ volume }) => volume)).toEqual([36]);
  expect(faces.filter(({ attributes }) => attributes.wall).map(({ area }) => area)).toEqual([12]);
  expect(edges.filter(({ attributes }) => attributes.post).map(({ centroid }) => centroid)).toEqual([
    [10, 0, height / 2],
  ]);
});

test("a curved edge is swept in its steps", () => {
  const disc = planarFace({ outline: { circle: { radius: 1 } } });
  const { volume, sheetArea, cells } = extrudeSketch(disc, { height: 2 }).summary();
  expect([volume, sheetArea, cells.faces]).toEqual([expect.closeTo(2 * disc.summary().sheetArea, 12), 0, 66]);
});

test("what is not a sketch is refused", () => {
  expect(() => extrudeSketch(cube(0, 1), { height: 1 })).toThrow("sketch: must lie in z = 0");
  expect(() => extrudeSketch(floorPlan().transform(translation([0, 0, 1])), { height: 1 })).toThrow("z = 0");
  expect(() => extrudeSketch(edit(), { height: 1 })).toThrow("not an editor; call its toModel()");
  expect(() => extrudeSketch(floorPlan(), { height: 0 })).toThrow("height: must not be 0");
});
