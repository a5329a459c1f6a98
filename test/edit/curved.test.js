import { expect, test } from "vitest";
import { curve, curveOf, cylinder, difference, edit, sphere, surfaceOf, torus, xor } from "../../src/index.js";
import { block, checked, counts } from "../support/models.js";
import { at, closed, faultsOf, modelOf, portrait, rectangle, refused, rewritten } from "./support.js";

const chord = 0.05;
const can = () => cylinder({ radius: 1, from: [0, 0, 1], to: [0, 0, 3], chord });
const ball = () => sphere({ radius: 1, chord });
const ring = () => torus({ radius: 2, tubeRadius: 0.5, chord });
const circle = () => curve({ path: { circle: { radius: 1 } }, chord });
const kinds = (model) => model.cells.faces.map((face) => surfaceOf(face)?.definition.kind).sort();

test.each([
  ["a cylinder", can, { closedEdges: 2, rings: 1, cycles: 0, chambers: 1 }],
  ["a sphere", ball, { rings: -1, handles: 0, cycles: 0, chambers: 1 }],
  ["a torus", ring, { handles: 1, cycles: 2, chambers: 1 }],
  ["a circle", circle, { closedEdges: 1, cycles: 1, chambers: 0 }],
  ["a drilled block", () => difference([block([-2, -2, 1], [2, 2, 2]), can(), ball()]), { cycles: 2, chambers: 1 }],
])("%s goes through an editor unchanged", (_, make, terms) => {
  const model = make();
  const back = rewritten(model);
  expect(edit(model).counts()).toMatchObject(terms);
  expect(edit(model).toModel()).toBe(model);
  expect(portrait(back.cells)).toEqual(portrait(model.cells));
  expect(xor([model, back], { tolerance: 0 }).isEmpty).toBe(true);
  expect(kinds(back)).toEqual(kinds(model));
  expect(back.cells.edges.map((edge) => curveOf(edge) !== undefined)).not.toContain(false);
});

test("a closed edge gets vertices and its cap an edge, and the side stays a cylinder", () => {
  const editor = edit(can());
  const cap = at(editor, 0, 0, 3);
  const [rim] = cap.edges;
  const between = rim.path[0].map((value, axis) => (value + rim.path[1][axis]) / 2);
  const across = rim.path[rim.path.length >> 1];
  const ends = [between, across].map((position) => editor.splitEdge(rim, position).vertex);
  const { edge } = editor.mef([cap, ends[0]], [cap, ends[1]]);
  const model = modelOf(editor);
  expect([counts(model), kinds(model)]).toEqual([
    [2, 4, 4, 1],
    ["cylinder", "plane", "plane", "plane"],
  ]);
  expect(model.summary().volume).toBeCloseTo(can().summary().volume, 12);
  editor.kef(edge);
  for (const end of ends) editor.joinEdges(end);
  expect(portrait(modelOf(editor).cells)).toEqual(portrait(can().cells));
});

test("a vertex goes on a sphere and off again, but not beside it", () => {
  const editor = edit(ball());
  const { cell: face, position } = editor.pick([3, 2, 1]);
  const vertex = editor.mvr(face, position);
  expect([counts(modelOf(editor)), kinds(editor.toModel())]).toEqual([[1, 0, 1, 1], ["sphere"]]);
  editor.moveVertex(vertex, [3, 2, 1]);
  expect(refused(editor, () => editor.toModel()).message).toMatch(
    /face 0: its edges and vertices leave its curved surface/,
  );
  editor.kvr(vertex);
  expect(portrait(modelOf(editor).cells)).toEqual(portrait(ball().cells));
});

test.each([
  ["sphere", ball, 0.3, [4, 5, 4, 2]],
  ["cylinder", can, 2, [4, 7, 6, 2]],
  ["torus", ring, 0.1, [4, 6, 5, 2]],
])("a polygon cuts a %s, and removing the cut heals it", (kind, make, z, expected) => {
  const editor = edit(make());
  const faces = editor.insertPolygon(rectangle(-5, -5, 5, 5).map((corner) => [...corner, z]));
  const model = modelOf(editor);
  expect([counts(model), kinds(model).filter((each) => each === kind).length]).toEqual([expected, 2]);
  const seams = faces.flatMap((face) => face.edges);
  editor.remove(faces);
  editor.remove(seams.filter((edge) => editor.has(edge)));
  expect(faultsOf(editor.cells)).toEqual([]);
  const healed = modelOf(editor);
  expect([counts(healed), kinds(healed)]).toEqual([counts(make()), kinds(make())]);
  expect(healed.summary().volume).toBeCloseTo(make().summary().volume, 12);
});

test("a frame drawn around a cylinder closes an area with a round ring", () => {
  const editor = edit(cylinder({ radius: 1, from: [0, 0, -1], to: [0, 0, 1], chord }));
  expect(editor.insertPolyline(closed(rectangle(-2, -2, 2, 2)))).toHaveLength(4);
  const { sheetArea, wallArea, cells } = checked(modelOf(editor));
  expect([sheetArea + wallArea, cells.vertices, cells.regions]).toEqual([expect.closeTo(16, 12), 4, 2]);
});

test("a chord of a circle leaves arcs", () => {
  const editor = edit(circle());
  editor.makeFace(editor.cells.edges);
  editor.insertPolyline([
    [-2, 0.3],
    [2, 0.3],
  ]);
  const model = modelOf(editor);
  expect(counts(model)).toEqual([4, 5, 2, 0]);
  const arcs = model.cells.edges.filter((edge) => edge.path.length > 2).flatMap((edge) => curveOf(edge).points);
  expect(arcs.length).toBeGreaterThan(8);
  for (const point of arcs) expect(Math.hypot(...point)).toBeCloseTo(1, 9);
});

test("a vertex that touches a corner of a face's facets must be one of its rings, and only that", () => {
  const ball = sphere({ radius: 1, chord: 0.2 });
  const editor = edit(ball);
  const [face] = editor.cells.faces;
  const corner = ball.toMesh().positions.slice(0, 3);
  const atFault = () => editor.validate().problems.map(({ message }) => message.split(":")[0]);
  editor.makeWireVertex(editor.makeVertex([5, 5, 5].map((far, i) => far * corner[i])), corner);
  expect(atFault()).toEqual(["vertex 1, face 0"]);
  editor.undo();
  editor.mvr(face, corner);
  expect(atFault()).toEqual([]);
});
