// Only the near parts of large operands go through an operation. An arrangement takes them whole, so it is the oracle.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { divideOperands } from "../../src/boolean/local/divide.js";
import { adjacencyOf } from "../../src/topology/adjacency.js";
import { EdgeTable } from "../../src/topology/edge-table.js";
import { block, checked, expectSummary, polygon } from "../support/models.js";
import { integer, property, real, triple } from "../support/random.js";

const { arrange, difference, group, points, rotation, solid, sphere, translation, union, wire } = cellwise;

const curved = (radius, center, options) => sphere({ radius, center, chord: radius / 250 }, options);
function faceted(radius, center, options) {
  const { positions, triangles } = curved(radius, center).toMesh();
  return solid(
    { positions, triangles, vertexData: options && { height: positions.filter((_, at) => at % 3 === 2) } },
    options,
  );
}

const BALL = faceted(1, [0, 0, 0]);
const LARGE = {
  ball: BALL,
  painted: faceted(1, [0, 0, 0], { attributes: { material: "steel" } }),
  curved: curved(1, [0, 0, 0]),
  "with a void, an island and a pore": union([
    difference([BALL, faceted(0.6, [0, 0, 0]), block([0.7, 0, 0], [0.8, 0.1, 0.1])]),
    curved(0.3, [0, 0, 0]),
  ]),
  "with a wall, a wire and a fin": group([
    BALL,
    polygon([
      [0.9, -1, -1],
      [0.9, 1, -1],
      [0.9, 0, 1],
    ]),
    wire([
      [0, 0, 0],
      [0, 0, 2],
    ]),
    points([[0.1, 0.1, 0.1]]),
  ]),
  "with flat faces": difference([block([-1, -1, -1], [1, 1, 0.5]), faceted(0.8, [0, 0, 0.5])]),
};
const TOOLS = {
  box: (options) => block([-0.2, -0.2, -0.2], [0.2, 0.2, 0.2], options),
  slab: (options) => block([-3, -3, -0.05], [3, 3, 0.05], options),
  around: (options) => block([-5, -5, -5], [5, 5, 5], options),
  sheet: (options) =>
    polygon(
      [
        [-3, -3, 0],
        [3, -3, 0],
        [0, 3, 0],
      ],
      options,
    ),
  wire: (options) =>
    wire(
      [
        [-3, 0, 0],
        [0, 0, 0],
        [0.1, 0.2, 0],
      ],
      options,
    ),
  points: (options) =>
    points(
      [
        [0, 0, 0],
        [0.5, 0, 0],
        [3, 0, 0],
      ],
      options,
    ),
  ball: (options) => curved(0.7, [0.6, 0, 0], options),
};

function describeCells({ cells }) {
  const lists = [cells.vertices, cells.edges, cells.faces, cells.regions];
  const sizeOf = (cell) => (cell.length ?? cell.area ?? cell.volume ?? 0).toFixed(9);
  return lists.map((list) => list.map((cell) => `${sizeOf(cell)} ${JSON.stringify(cell.attributes)}`).sort());
}

function expectSame(actual, expected) {
  expectSummary(checked(actual), expected.summary());
  expect(describeCells(actual)).toEqual(describeCells(expected));
  const heightOf = (model) => model.toMesh().cornerData.height?.reduce((most, value) => Math.max(most, value), 0);
  expect(heightOf(actual)).toBe(heightOf(expected));
  // What is handed on for the next operation is what a fresh look finds.
  const { carrier } = actual;
  const [known, fresh] = [adjacencyOf(carrier), new EdgeTable(carrier.triangles, carrier.points.count)];
  expect(known.irregular).toHaveLength(fresh.irregular.length);
  expect(fresh.next.every((next, half) => !fresh.isRegular(half) || next === known.next[half])).toBe(true);
}

const keyOf = (table) => fc.constantFrom(...Object.keys(table));
const operators = fc.constantFrom("union", "intersection", "difference", "xor");

property(
  "an operation on a large operand gives what its arrangement gives",
  40,
  [
    keyOf(LARGE),
    keyOf(TOOLS),
    operators,
    fc.constantFrom("none", "own", "all"),
    triple(fc.boolean()),
    triple(real),
    integer(-1, 1),
  ],
  (large, kind, operator, keep, [regularize, isPainted, isSwapped], offset, turns) => {
    const placed = TOOLS[kind](isPainted ? { attributes: { material: "wood" } } : {})
      .transform(rotation([1, 2, 3], 40 * turns))
      .transform(translation(offset.map((x) => (turns === 0 ? Math.round(4 * x) / 4 : x))));
    const operands = isSwapped ? [placed, LARGE[large]] : [LARGE[large], placed];
    expectSame(cellwise[operator](operands, { keep, regularize }), arrange(operands)[operator]({ keep, regularize }));
  },
);

test("most of a large operand stays out of the pipeline, also under a large slanted cutter", () => {
  const slab = TOOLS.slab().transform(rotation([1, 2, 3], 40));
  const ball = sphere({ radius: 1, chord: 3e-4 });
  for (const tool of [slab, block([0.9, -0.1, -0.1], [1.1, 0.1, 0.1])]) {
    const { parts, fars } = divideOperands([ball.carrier, tool.carrier], 1e-12, 1e-12);
    expect(fars).toHaveLength(1);
    expect(parts[0].triangles.length).toBeLessThan(ball.carrier.triangles.length / 4);
  }
});

test("a chain of small cuts gives what one operation gives", () => {
  const tools = Array.from({ length: 12 }, (_, i) =>
    TOOLS.box().transform(translation([Math.cos(i), Math.sin(i), i / 20].map((x) => x * (i % 3 ? 1 : 0.4)))),
  );
  expectSame(
    tools.reduce((model, tool) => difference([model, tool]), BALL),
    arrange([BALL, ...tools]).difference(),
  );
});

test("a flat face that joins a nearly level one is one face, however far it reaches", () => {
  const plate = difference([
    block([-4, -4, -1], [4, 4, 0]),
    cellwise.cylinder({ radius: 3, from: [0, 0, -2], to: [0, 0, 1], segments: 400 }),
  ]);
  const tab = block([4, 3, -1], [5, 4, 0]).transform([1, 0, 2 ** -43, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -(2 ** -41), 1]);
  const joined = union([plate, tab]);
  expect(checked(joined).cells.faces).toBe(408);
  expectSame(joined, arrange([plate, tab]).union());
});
