// The editor's cost at two sizes. Where an operation is local, the CPU time for each item is about the same at both.
// Usage: node bench/edit.js [part of a case's name] [scale]
import { edit, sketch } from "../dist/index.js";

const [, , filter = "", scale = "1"] = process.argv;

const onCircle = (i, count, z = 0) => [Math.cos((2 * Math.PI * i) / count), Math.sin((2 * Math.PI * i) / count), z];
const frame = (x, y, size) => [
  [x, y],
  [x + size, y],
  [x + size, y + size],
  [x, y + size],
  [x, y],
];

function* grid(count) {
  const side = Math.ceil(Math.sqrt(count));
  for (let i = 0; i < count; i++) yield [i % side, Math.floor(i / side)];
}

function randomStrokes(count) {
  let state = 1;
  const next = () => (state = (state * 48271) % 2147483647) / 2147483647;
  const side = Math.sqrt(count);
  return Array.from({ length: count }, () => {
    const [x, y] = [side * next(), side * next()];
    return [
      [x, y],
      [x + 6 * next() - 3, y + 6 * next() - 3],
    ];
  });
}

/** A solid of two faces on a polygon, of which the upper is returned. */
function lamina(editor, count) {
  const { face, vertex: first } = editor.mvfs(onCircle(0, count));
  let last = first;
  for (let i = 1; i < count; i++) last = editor.mev([face, last], onCircle(i, count)).vertex;
  return editor.mef([face, last], [face, first]).face;
}

const CASES = {
  "prism by mev and mef": [
    100_000,
    (editor, count) => {
      const { uses } = lamina(editor, count).loops[0];
      const struts = uses.map((use) => editor.mev(use, [use.start.position[0], use.start.position[1], 1]).edge.uses[1]);
      const closing = editor.mef(struts[1], struts[0]).edge.uses[1];
      for (let i = 2; i < count; i++) editor.mef(struts[i], struts[i - 1]);
      editor.mef(closing, closing.previous.previous.previous);
    },
  ],
  "pyramid around one hub": [
    10_000,
    (editor, count) => {
      const face = lamina(editor, count);
      const [first, ...others] = face.vertices;
      const apex = editor.mev([face, first], [0, 0, 1]).vertex;
      others.reduce((last, vertex) => editor.mef([face, vertex], [face, apex, last]).edge.start, first);
    },
  ],
  "sheet by makeWire and makeFace": [
    100_000,
    (editor, count) => {
      const side = Math.round(Math.sqrt(count));
      const rows = Array.from({ length: side + 1 }, (_, y) =>
        Array.from({ length: side + 1 }, (_, x) => editor.makeVertex([x, y, 0])),
      );
      rows.forEach((row, y) =>
        row.forEach((vertex, x) => {
          if (x > 0) editor.makeWire(row[x - 1], vertex);
          if (y > 0) editor.makeWire(rows[y - 1][x], vertex);
          if (x > 0 && y > 0) editor.makeFace([rows[y - 1][x - 1], rows[y - 1][x], vertex, row[x - 1]]);
        }),
      );
    },
  ],
  "squares side by side": [
    20_000,
    (editor, count) => {
      for (const [x, y] of grid(count)) editor.insertPolyline(frame(x, y, 1));
    },
  ],
  "islands in one face": [
    20_000,
    (editor, count) => {
      editor.insertPolyline(frame(-1, -1, Math.sqrt(count) + 3));
      for (const [x, y] of grid(count)) editor.insertPolyline(frame(x, y, 0.5));
    },
  ],
  "random strokes": [
    10_000,
    (editor, count) => {
      for (const stroke of randomStrokes(count)) editor.insertPolyline(stroke);
    },
  ],
  "rooms by polygons in a solid": [
    2000,
    (editor, count) => {
      const side = Math.round(Math.cbrt(count));
      const wall = (axis, level) => frame(0, 0, side).map((corner) => corner.toSpliced(axis, 0, level));
      for (const axis of [0, 1, 2]) for (const level of [0, side]) editor.insertPolygon(wall(axis, level));
      editor.fill();
      for (const axis of [0, 1, 2]) for (let level = 1; level < side; level++) editor.insertPolygon(wall(axis, level));
    },
  ],
};

function seconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

console.log(
  "| case | items | faces | µs an item | toModel, s | undo and redo, s |\n| --- | --- | --- | --- | --- | --- |",
);
for (const [name, [most, build]] of Object.entries(CASES).filter(([key]) => key.includes(filter))) {
  for (const count of [(most * scale) / 4, most * scale]) {
    const editor = edit();
    const building = seconds(() => build(editor, count));
    const handing = seconds(() => editor.toModel());
    const history = seconds(() => {
      while (editor.undo());
      while (editor.redo());
    });
    const figures = [
      count,
      editor.cells.faces.length,
      ((1e6 * building) / count).toFixed(0),
      handing.toFixed(2),
      history.toFixed(2),
    ];
    console.log(`| ${name} | ${figures.join(" | ")} |`);
  }
}
if ("random strokes".includes(filter)) {
  const strokes = randomStrokes(10_000 * scale);
  console.log(`\nThe same ${strokes.length} strokes by sketch(): ${seconds(() => sketch(strokes)).toFixed(2)} s`);
}
