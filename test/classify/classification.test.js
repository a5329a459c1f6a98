import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { block, checked, counts, cube, expectSummary, failure, polygon } from "../support/models.js";
import { build, buildOperand, latticeBox, operand, placement, property } from "../support/random.js";

const { classify, contact, evaluate, group, locate, points, union, wire } = cellwise;
const point = (...position) => points([position]);
const floor = () => block([0, 0, 0], [4, 4, 0]);
const rail = () =>
  wire([
    [0, 0, 0],
    [4, 0, 0],
  ]);

function at(classification, position) {
  const [cell] = locate(classification.arrangement.model, [position]);
  return classification.cells.find((each) => each.cell === cell);
}

describe("the table of spaces", () => {
  // The last two columns are W and the group at the contact after the local stage.
  test.each([
    ["a vertex with a vertex", () => [point(1, 0, 0), point(1, 0, 0)], [1, 0, 0], 1, 8],
    ["a vertex with an edge", () => [point(1, 0, 0), rail()], [1, 0, 0], 1, 4],
    ["a vertex with a face", () => [point(1, 1, 0), floor()], [1, 1, 0], 2, 4],
    [
      "edges that share a segment",
      () => [
        wire([
          [2, 0, 0],
          [6, 0, 0],
        ]),
        rail(),
      ],
      [3, 0, 0],
      1,
      1,
    ],
    [
      "edges end to end",
      () => [
        wire([
          [4, 0, 0],
          [4, 3, 0],
        ]),
        rail(),
      ],
      [4, 0, 0],
      1,
      8,
    ],
    [
      "edges that cross",
      () => [
        wire([
          [2, -1, 0],
          [2, 1, 0],
        ]),
        rail(),
      ],
      [2, 0, 0],
      2,
      8,
    ],
    [
      "edges in a T",
      () => [
        wire([
          [2, 0, 0],
          [2, 1, 0],
        ]),
        rail(),
      ],
      [2, 0, 0],
      2,
      8,
    ],
    [
      "an edge through a face",
      () => [
        wire([
          [1, 2, -1],
          [1, 2, 1],
        ]),
        floor(),
      ],
      [1, 2, 0],
      3,
      8,
    ],
    [
      "an edge that ends on a face",
      () => [
        wire([
          [1, 2, 0],
          [1, 2, 1],
        ]),
        floor(),
      ],
      [1, 2, 0],
      3,
      8,
    ],
    [
      "an edge in a face",
      () => [
        wire([
          [1, 2, 0],
          [7, 2, 0],
        ]),
        floor(),
      ],
      [2, 2, 0],
      2,
      4,
    ],
    [
      "an edge through a face's boundary",
      () => [
        wire([
          [0, 2, -1],
          [0, 2, 1],
        ]),
        floor(),
      ],
      [0, 2, 0],
      2,
      8,
    ],
    ["faces that share an area", () => [block([2, 2, 0], [6, 6, 0]), floor()], [3, 3, 0], 2, 1],
    ["faces that meet at their boundaries", () => [block([4, 0, 0], [4, 4, 3]), floor()], [4, 2, 0], 2, 8],
    ["faces that cross", () => [block([2, -1, -1], [2, 5, 1]), floor()], [2, 2, 0], 3, 8],
    ["faces in a T", () => [block([2, 1, 0], [2, 3, 1]), floor()], [2, 2, 0], 3, 8],
    [
      "a face's corner on a face",
      () => [
        polygon([
          [2, 2, 0],
          [3, 2, 1],
          [1, 2, 1],
        ]),
        floor(),
      ],
      [2, 2, 0],
      3,
      8,
    ],
  ])("%s", (_, make, position, space, expected) => {
    const [a, b] = make();
    const cell = at(classify(a, b), position);
    expect([cell.stages.local.space, cell.stages.local.group, cell.pair.space, cell.space]).toEqual([
      space,
      expected,
      space,
      space,
    ]);
    expect(at(classify(b, a), position)).toMatchObject({ space, group: { 4: 5 }[expected] ?? expected });
  });
});

describe("stages", () => {
  test("alone, a cell is interior if it has the dimension of the highest cell around it", () => {
    const result = classify(
      union([
        floor(),
        wire([
          [4, 4, 0],
          [6, 4, 0],
          [6, 6, 0],
        ]),
        point(9, 9, 9),
      ]),
      point(-9, 0, 0),
    );
    const verdicts = [
      [1, 1, 0],
      [1, 0, 0],
      [4, 4, 0],
      [5, 4, 0],
      [6, 4, 0],
      [9, 9, 9],
    ].map((position) => at(result, position).stages.pre);
    expect(verdicts.map(({ space, group }) => [space, group])).toEqual([
      [2, 2],
      [2, 6],
      [2, 6],
      [1, 2],
      [1, 6],
      [1, 6],
    ]);
    expect(at(result, [6, 4, 0]).stages.local.group).toBe(2);
  });

  test("a pair raises both of its closed cells, and names itself", () => {
    const [a, b] = [
      floor(),
      wire([
        [1, 2, -1],
        [1, 2, 1],
      ]),
    ];
    const corner = at(classify(a, b), [4, 4, 0]);
    expect([corner.stages.pre.space, corner.stages.local.space]).toEqual([2, 3]);
    expect([corner.pair.a === a.cells.faces[0], corner.pair.b === b.cells.edges[0]]).toEqual([true, true]);
  });

  test("regions count only at the last stage, where a wall is interior", () => {
    const rooms = group([block([0, 0, 0], [1, 2, 2]), block([1, 0, 0], [2, 2, 2])]);
    const result = classify(rooms, point(0.5, 1, 1));
    expect(at(result, [1, 1, 1])).toMatchObject({ space: 3, group: 2 });
    expect(at(result, [1, 1, 2])).toMatchObject({ space: 3, group: 6 });
    expect(at(result, [0.5, 1, 1])).toMatchObject({
      group: 5,
      relation: "BinA",
      stages: { local: { space: 1, group: 7 } },
    });
    expect(at(result, [1.5, 1, 1]).stages).toMatchObject({ pre: undefined, local: undefined });
  });

  test("a closed sheet has a disc around each of its vertices", () => {
    const result = classify(cellwise.boundary(cube(0, 1)), point(5, 5, 5));
    expect(result.cells.filter(({ inA }) => inA).every(({ space, group }) => space === 2 && group === 2)).toBe(true);
  });
});

test("two cubes that overlap have every group", () => {
  const { cells, contact: kind } = classify(cube(0, 2), cube(1, 3));
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8].map((each) => cells.filter(({ group }) => group === each).length);
  expect([kind, sizes]).toEqual(["overlapping", [1, 1, 1, 7, 7, 25, 25, 12]]);
  const relations = Object.fromEntries(cells.map(({ group, relation }) => [group, relation]));
  expect(relations).toEqual({
    1: "INTERS",
    2: "AoutB",
    3: "BoutA",
    4: "AinB",
    5: "BinA",
    6: "AoutB",
    7: "BoutA",
    8: "INTERS",
  });
});

test("8* is the part of a shared boundary that each difference keeps", () => {
  const result = classify(block([0, 0, 0], [2, 1, 0]), block([1, 0, 0], [2, 1, 0]));
  expect(at(result, [1, 0, 0])).toMatchObject({ group: 8, isStarOfA: true, isStarOfB: false });
  expect(at(result, [1.5, 0, 0])).toMatchObject({ group: 8, isStarOfA: false });
});

function expectGroupsToExplain(a, b) {
  const minimal = { keep: "none", tolerance: 0 };
  const { select, contact: kind } = classify(a, b, { tolerance: 0 });
  for (const [groups, expected] of [
    [[1, 4, 5, 8], cellwise.intersection([a, b], minimal)],
    [[1, 2, 3, 4, 5, 6, 7, 8], union([a, b], minimal)],
    [[2, 5, 6, "8*A"], cellwise.difference([a, b], minimal)],
    [[3, 4, 7, "8*B"], cellwise.difference([b, a], minimal)],
  ]) {
    const selected = select(groups);
    checked(selected);
    expect(cellwise.xor([selected, expected], minimal).isEmpty).toBe(true);
    expectSummary(select(groups, { keep: "none" }).summary(), expected.summary());
  }
  expect(kind).toBe(contact(a, b, { tolerance: 0 }).kind);
}

test.each(["mixed", "simplices"])("selecting by groups equals the operators on the %s cases", (name) => {
  const lines = readFileSync(`fixtures/cases/${name}.jsonl`, "utf8").trim().split("\n");
  expect(lines).toHaveLength(250);
  for (const line of lines) {
    const [first, ...others] = JSON.parse(line).scene.of;
    expectGroupsToExplain(evaluate(first), evaluate({ op: "union", tolerance: 0, of: others }));
  }
});

property("selecting by groups equals the operators on groups with inner structure", 40, [operand, operand], (p, q) => {
  expectGroupsToExplain(buildOperand(p), buildOperand(q));
});

property(
  "rounding changes no group, and cells still name the operands' own",
  40,
  [latticeBox, latticeBox, placement],
  (p, q, place) => {
    const census = (a, b) =>
      classify(a, b)
        .cells.map(({ dimension, space, group, inA, inB }) => {
          const isOwn = (model, cell) =>
            !cell || model.cells[["vertices", "edges", "faces", "regions"][cell.dimension]][cell.id] === cell;
          return [dimension, space, group, inA?.dimension, inB?.dimension, isOwn(a, inA), isOwn(b, inB)].join();
        })
        .sort();
    expect(census(build(p, place), build(q, place))).toEqual(census(build(p), build(q)));
  },
);

test("bad arguments are refused", () => {
  expect(failure(() => classify(cube(0, 1), "b")).operand).toBe("b");
  expect(failure(() => classify(cube(0, 1), cube(0, 1)).select([9])).place).toBe("groups[0]");
  expect(counts(classify(cube(0, 1), cube(0, 1)).select([]))).toEqual([0, 0, 0, 0]);
});
