// Draws the pictures of docs/concepts.md from the engine's own results: `npm run pictures`.
import { writeFileSync } from "node:fs";
import { box, difference, group, intersection, points, union, wire, xor } from "../dist/index.js";

const [PANEL, CAPTION, MARGIN] = [210, 46, 16];
const INK = "#1f2937";
/** By the number of a face's sides that have a region: a sheet, a boundary, a wall. */
const FILLS = [
  ["#16a34a", 0.45],
  ["#3b82f6", 0.16],
  ["#f97316", 0.6],
];

const project = ([x, y, z]) => [0.9 * x + 0.44 * y, 0.19 * x - 0.39 * y - 0.9 * z];
const block = (min, max) => box({ min, max });

/** Maps space into the first panel, so that all the models fit. */
function placement(models) {
  const flat = models.flatMap(({ cells }) => cells.vertices.map(({ position }) => project(position)));
  const [low, high] = [Math.min, Math.max].map((most) => [0, 1].map((k) => most(...flat.map((point) => point[k]))));
  const scale = (PANEL - 2 * MARGIN) / Math.max(high[0] - low[0], high[1] - low[1]);
  return (position) => project(position).map((at, k) => (PANEL / 2 + scale * (at - (low[k] + high[k]) / 2)).toFixed(1));
}

function drawn({ cells }, place) {
  const trace = (path) => `M${path.map(place).join("L")}`;
  const faces = cells.faces.map(({ loops, front, back }) => {
    const [fill, opacity] = FILLS[[front, back].filter(({ region }) => region).length];
    const outline = loops.map(({ uses }) => (uses.length > 0 ? trace(uses.map(({ start }) => start.position)) : ""));
    return `<path d="${outline.join("")}" fill="${fill}" fill-opacity="${opacity}" fill-rule="evenodd"/>`;
  });
  const edges = cells.edges.map(({ path, uses }) => {
    const stroke = uses.length === 0 ? 'stroke="#dc2626" stroke-width="3"' : `stroke="${INK}"`;
    return `<path d="${trace(path)}" fill="none" ${stroke}/>`;
  });
  const vertices = cells.vertices.map(({ position, edges: own }) => {
    const [x, y] = place(position);
    return `<circle cx="${x}" cy="${y}" ${own.length === 0 ? 'r="4" fill="#dc2626"' : `r="1.6" fill="${INK}"`}/>`;
  });
  return [...faces, ...edges, ...vertices];
}

/** @param panels each a title, a model, and the operands to show faintly behind it */
function picture(name, panels) {
  const place = placement(panels.flatMap(([, model, ghosts = []]) => [model, ...ghosts]));
  const groups = panels.map(([title, model, ghosts = []], i) => {
    const counts = Object.values(model.summary().cells).join(" / ");
    return [
      `<g transform="translate(${i * PANEL})">`,
      ...ghosts.flatMap((ghost) => ['<g opacity="0.18">', ...drawn(ghost, place), "</g>"]),
      ...drawn(model, place),
      `<text x="${PANEL / 2}" y="${PANEL + 10}" font-size="15">${title}</text>`,
      `<text x="${PANEL / 2}" y="${PANEL + 30}" font-size="13" fill="#4b5563">${counts}</text>`,
      "</g>",
    ].join("\n");
  });
  const size = `width="${panels.length * PANEL}" height="${PANEL + CAPTION}"`;
  const style = `font-family="sans-serif" text-anchor="middle" fill="${INK}" stroke-linecap="round"`;
  const lines = [`<svg xmlns="http://www.w3.org/2000/svg" ${size} ${style}>`, `<rect ${size} rx="6" fill="#fff"/>`];
  writeFileSync(`docs/pictures/${name}.svg`, `${[...lines, ...groups, "</svg>"].join("\n")}\n`);
}

const cube = block([0, 0, 0], [2, 2, 2]);
const rooms = group([block([0, 0, 0], [1.5, 2, 2]), block([1.5, 0, 0], [4, 2, 2])]);

picture("cells", [
  ["a solid", block([0, 0, 0], [4, 2, 2])],
  ["a wall", rooms],
  ["a crack and a sheet", group([cube, block([1, 0.5, 1], [4, 1.5, 1])])],
  [
    "a wire and a point",
    group([
      cube,
      wire([
        [1, 1, 1],
        [4, 1, 1],
      ]),
      points([[3.2, 1, 2.2]]),
    ]),
  ],
]);

const pair = [block([0, 0, 0], [2, 0.7, 2]), block([1, 0, 1], [3, 0.7, 3])];
picture(
  "operations",
  Object.entries({ union, intersection, difference, xor }).map(([title, operate]) => [title, operate(pair), pair]),
);

picture(
  "contacts",
  Object.entries({
    "overlapping: a region": [1, 0, 0],
    "touching: a face": [2, 0, 0],
    "an edge": [2, 0, 2],
    "a vertex": [2, 2, 2],
  }).map(([title, min]) => {
    const operands = [cube, block(min, [min[0] + 2, min[1] + 2, min[2] + 2])];
    return [title, intersection(operands), operands];
  }),
);

const joined = [rooms, block([3, 0, 0], [5.5, 2, 2])];
picture(
  "keep",
  ["none", "own", "all"].map((keep) => [`keep: "${keep}"`, union(joined, { keep })]),
);
