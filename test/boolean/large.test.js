// Only the near parts of large operands go through an operation. An arrangement takes them whole, so it is the oracle.
import { readFileSync } from "node:fs";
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

/** A ring of quadrilaterals, each of which is flat but for rounding. */
function ring(around, across) {
  const [positions, triangles] = [[], []];
  const at = (i, j) => (i % around) * across + (j % across);
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [(2 * Math.PI * i) / around, (2 * Math.PI * j) / across];
      const radius = 0.75 + 0.25 * Math.cos(v);
      positions.push(radius * Math.cos(u), radius * Math.sin(u), 0.25 * Math.sin(v));
      triangles.push(at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j), at(i + 1, j + 1), at(i, j + 1));
    }
  }
  return solid({ positions, triangles });
}

/** A cube whose faces are grids of triangles, turned and then rounded, so that no face is flat and no edge straight. */
function roundedCube(count) {
  const polygons = [0, 1, 2].flatMap((axis) =>
    [0, count].flatMap((level) =>
      Array.from({ length: count * count }, (_, cell) => {
        const [i, j] = [cell % count, Math.floor(cell / count)];
        const corners = [0, 1, 2, 3].map((k) => [i + (k === 1 || k === 2), j + (k >> 1)].toSpliced(axis, 0, level));
        return (level === 0) === (axis === 1) ? corners : corners.toReversed();
      }),
    ),
  );
  const positions = polygons.flat().flatMap((corner) => {
    const [x, y, z] = corner.map((step) => (1.5 * step) / count - 0.75);
    return [0.6 * x - 0.8 * y, 0.48 * x + 0.36 * y - 0.8 * z, 0.64 * x + 0.48 * y + 0.6 * z];
  });
  return solid({ positions, triangles: polygons.flatMap((_, i) => [0, 1, 2, 0, 2, 3].map((k) => 4 * i + k)) });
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
  "with nearly flat quadrilaterals": ring(64, 32),
  "with nearly flat faces and nearly straight edges": roundedCube(16),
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
  50,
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
    const { parts, fars } = divideOperands([ball.carrier, tool.carrier], 1e-12);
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

test("faces and edges that are flat and straight but for rounding are so in the parts that are only copied", () => {
  const [cube, quads] = [roundedCube(16), ring(64, 32)];
  const peg = block([0.9, 0.01, -0.01], [1.3, 0.02, 0.01]);
  for (const { carrier } of [cube, quads]) expect(divideOperands([carrier, peg.carrier], 1e-12).fars).toHaveLength(1);
  const apart = block([2, 2, 2], [3, 3, 3]);
  expect(checked(union([cube, apart])).cells).toEqual({ vertices: 16, edges: 24, faces: 12, regions: 2 });
  expect(checked(union([quads, apart])).cells).toEqual({ vertices: 2056, edges: 4108, faces: 2054, regions: 2 });
  const tools = [0, 1, 2, 3].map((i) => peg.transform(rotation([0, 0, 1], 50 * i)));
  expectSame(
    tools.reduce((model, tool) => difference([model, tool]), quads),
    arrange([quads, ...tools]).difference(),
  );
});

// A tolerance that is given looks within each operand too, so it snaps them whole.
test.each([
  ["a mirror image", ring(128, 32), ring(128, 32).transform(translation([1.9, 0, 0])), 1],
  ["a face that nearly touches along edges", ring(128, 32), block([0.7, -0.1, 0.25 + 1e-14], [0.8, 0.1, 1]), 2],
  ["a flat face that reaches far", LARGE["with flat faces"], block([0.9, 0.9, 0.5 + 1e-14], [0.95, 0.95, 1]), 1],
])(
  "snapping only the near part of a large operand gives what snapping all of it gives: %s",
  (_, large, tool, regions) => {
    const whole = union([large, tool], { tolerance: 1e-12 });
    expect(whole.warnings).not.toHaveLength(0);
    expect(checked(whole).cells.regions).toBe(regions);
    expectSame(union([large, tool]), whole);
  },
);

test("facets that are one face only through a part that is cut away are so in an arrangement too", () => {
  const { of, tolerance } = JSON.parse(readFileSync("fixtures/faults/face-joined-through-a-cut.scene.json", "utf8"));
  const operands = of.map((node) => cellwise.evaluate(node));
  expectSame(difference(operands, { tolerance }), arrange(operands, { tolerance }).difference());
});
