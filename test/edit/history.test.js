import { expect, test } from "vitest";
import { edit } from "../../src/index.js";
import { cube, failure } from "../support/models.js";
import { at, closed, rectangle, refused, sizes, snapshot } from "./support.js";

test("undo brings back the same objects, and a new edit ends redo", () => {
  const editor = edit(cube(0, 1));
  const [face] = editor.cells.faces;
  expect([editor.canUndo, editor.undo(), editor.redo()]).toEqual([false, false, false]);
  editor.remove([face]);
  expect([editor.has(face), editor.undo(), editor.has(face), face.regions.length, editor.canRedo]).toEqual([
    false,
    true,
    true,
    1,
    true,
  ]);
  editor.makeVertex([3, 3]);
  expect(editor.canRedo).toBe(false);
});

test("a transaction is one step, and one that throws is none", () => {
  const editor = edit();
  const edge = editor.transaction("stick", () => {
    const from = editor.makeVertex([0, 0]);
    failure(() => editor.transaction("inner", () => editor.killWire(editor.makeVertex([7, 7]))));
    return editor.makeWireVertex(from, new Float64Array([1, 0, 0])).edge;
  });
  expect([edge.length, sizes(editor)]).toEqual([1, [2, 1, 0, 0]]);
  expect(editor.log).toEqual([
    {
      name: "stick",
      operations: [
        { operator: "makeVertex", arguments: [[0, 0]] },
        { operator: "makeWireVertex", arguments: ["vertex 0", [1, 0, 0]] },
      ],
    },
  ]);
  expect(() =>
    editor.transaction("doomed", () => {
      editor.killWire(edge);
      throw new RangeError("the caller's own");
    }),
  ).toThrow(RangeError);
  expect(refused(editor, () => editor.transaction("back", () => editor.undo())).message).toBe(
    "cannot undo within a transaction",
  );
  expect(refused(editor, () => editor.transaction("later", async () => editor.killWire(edge))).place).toBe("work");
  expect([editor.has(edge), editor.undo(), sizes(editor)]).toEqual([true, true, [0, 0, 0, 0]]);
});

test("the log is a copy of the arguments, and replays from JSON", () => {
  const editor = edit();
  const path = closed(rectangle(0, 0, 2, 2));
  editor.insertPolyline(path, { attributes: { label: "face 0" }, tolerance: undefined });
  path[1][0] = 9;
  editor.setAttributes([at(editor, 1, 1)], { colour: "red" });
  const copy = edit();
  copy.replay(JSON.parse(JSON.stringify(editor.log)));
  expect(snapshot(copy.cells)).toBe(snapshot(editor.cells));
  expect([copy.undo(), copy.cells.faces[0].attributes]).toEqual([true, {}]);
});

test("an edit by geometry lists the Euler operators that it came down to", () => {
  const editor = edit();
  editor.insertPolyline(closed(rectangle(0, 0, 2, 2)));
  editor.remove(
    editor.insertPolyline([
      [1, 0],
      [2, 2],
    ]),
  );
  expect(editor.log.map(({ operations }) => operations[0].euler.slice(-2))).toEqual([
    ["makeWire: edge 3", "makeFace: face 0"],
    ["splitEdge: edge 4, vertex 4", "mef: edge 5, face 1"],
    ["kef: edge 5, face 1"],
  ]);
});

test.each([
  [{ operator: "constructor", arguments: [] }, 'operator: "constructor" is unknown'],
  [{ operator: "killVertex", arguments: ["vertex 5"] }, "vertex 5 is not there any more"],
  [{ operator: "killVertex", arguments: ["vertex 0", 1] }, "arguments: are too many for killVertex"],
  [{ operator: "makeVertex" }, "arguments: must be a list, not undefined"],
  [null, "an operation must be an object, not null"],
])("a log with %j is refused as a whole", (operation, reason) => {
  const editor = edit();
  editor.makeVertex([5, 5]);
  editor.undo();
  const log = [
    { name: "fine", operations: [{ operator: "makeVertex", arguments: [[0, 0]] }] },
    { name: "bad", operations: [operation] },
  ];
  expect(refused(editor, () => editor.replay(log)).message).toBe(`log[1].operations[0]: ${reason}`);
  expect([editor.redo(), editor.cells.vertices[0].position]).toEqual([true, [5, 5, 0]]);
});

test("work that turns out to be asynchronous is taken back", () => {
  const editor = edit();
  const work = () => Promise.resolve(editor.makeVertex([0, 0]));
  expect(refused(editor, () => editor.transaction("late", work)).message).toBe("work: cannot be asynchronous");
});

test("a caller may use up the lists of cells", () => {
  const editor = edit(cube(0, 1));
  editor.makeVertex([2, 2, 2]);
  editor.cells.faces.splice(0);
  expect([editor.counts().faces, editor.toModel().summary().volume]).toEqual([6, 1]);
});
