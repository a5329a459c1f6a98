import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { latticeSet, operate } from "../support/lattice.js";
import { block, checked, counts, cube, expectSummary, failure } from "../support/models.js";
import { build, buildOperand, integer, latticeBox, list, operand, property, triple } from "../support/random.js";

const {
  arrange,
  boundary,
  components,
  contact,
  difference,
  evaluate,
  fill,
  group,
  imprint,
  intersection,
  locate,
  points,
  regularize,
  skeleton,
  split,
  union,
  wire,
} = cellwise;
const square = (z) => block([-1, -1, z], [3, 3, z]);
const options = fc.record({ keep: fc.constantFrom("none", "own", "all"), regularize: fc.boolean() });

describe("one arrangement", () => {
  property("gives what each operator gives", 30, [list(operand, 2, 3), options], (shapes, chosen) => {
    const operands = shapes.map((each) => buildOperand(each));
    const arrangement = arrange(operands);
    for (const name of ["union", "intersection", "difference", "xor"]) {
      expectSummary(checked(arrangement[name](chosen)), cellwise[name](operands, chosen).summary());
    }
    expectSummary(
      checked(arrangement.difference({ ...chosen, from: operands.length - 1 })),
      difference(operands.toReversed(), chosen).summary(),
    );
  });

  test("answers any predicate, and names the holders of its cells", () => {
    const operands = [0, 2, 3].map((x) => block([x, 0, 0], [x + 3, 1, 1]));
    const arrangement = arrange(operands);
    expect(checked(arrangement.select((holders) => holders.size >= 2)).volume).toBe(3);
    expectSummary(checked(arrangement.select((holders) => holders.size === 3)), { volume: 0, sheetArea: 1 });
    const holders = arrangement.holdersOf(locate(arrangement.model, [[3, 0.5, 0.5]])[0]);
    expect(holders.map(({ operand: index, cell }) => [index, cell.dimension])).toEqual([
      [0, 2],
      [1, 3],
      [2, 2],
    ]);
    expect(failure(() => arrangement.select((each) => !each.has(0))).message).toMatch(/unbounded/);
    expect(failure(() => arrangement.difference({ from: 3 })).place).toBe("from");
  });

  test("split cuts regions and drops the tool; imprint cuts only faces and edges", () => {
    expectSummary(checked(split([cube(0, 2), square(1)])), {
      sheetArea: 0,
      wallArea: 4,
      cells: { vertices: 12, edges: 20, faces: 11, regions: 2 },
    });
    expectSummary(checked(imprint([cube(0, 2), square(1)])), {
      sheetArea: 0,
      wallArea: 0,
      cells: { vertices: 12, edges: 20, faces: 10, regions: 1 },
    });
    expect(counts(imprint([cube(0, 2), cube(1, 3)]))).toEqual([14, 21, 9, 1]);
    expect(
      counts(
        imprint([
          cube(0, 2),
          wire([
            [1, 1, 1],
            [1, 1, 3],
          ]),
        ]),
      ),
    ).toEqual([9, 12, 6, 1]);
  });
});

test("imprint keeps a point contact that snapping made", () => {
  expect(counts(imprint([cube(0, 1), block([0.5, -1, -1], [2, -1e-14, -1e-14])]))).toEqual([9, 13, 6, 1]);
});

describe("locate", () => {
  test("tells every kind of cell, exactly", () => {
    const model = group([
      cube(0, 2),
      wire([
        [1, 1, 1],
        [1, 1, 3],
      ]),
    ]);
    const asked = [
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [0.5, 1, 1],
      [1, 1, 1.5],
      [1, 1, 2],
      [1, 1, -1e-300],
      [1, 1, 1e-300],
    ];
    expect(locate(model, asked).map((cell) => cell?.dimension)).toEqual([0, 1, 2, 3, 1, 0, undefined, 3]);
    expect(locate(model, Float64Array.from(asked.flat())).map((cell) => cell?.id)).toEqual(
      locate(model, asked).map((cell) => cell?.id),
    );
    expect(failure(() => locate(model, [[0, NaN, 0]])).place).toBe("points[0][1]");
  });

  property(
    "agrees with the lattice",
    30,
    [list(latticeBox, 2, 5), list(triple(integer(0, 8)), 60, 60)],
    (boxes, doubled) => {
      const set = operate("xor", boxes.map(latticeSet));
      const found = locate(
        cellwise.xor(boxes.map((each) => build(each))),
        doubled.map((cell) => cell.map((value) => value / 2)),
      );
      expect(found.map(Boolean)).toEqual(doubled.map((cell) => set.has(cell.join())));
    },
  );
});

test.each([
  ["disjoint", cube(2, 3), [0, 0, 0, 0]],
  ["touching", cube(1, 2), [1, 0, 0, 0]],
  ["touching", square(0.5), [4, 4, 1, 0]],
  ["overlapping", cube(0.5, 2), [8, 12, 6, 1]],
])("a contact may be %s", (kind, other, cells) => {
  const found = contact(cube(0, 1), other);
  expect([found.kind, counts(found.model)]).toEqual([kind, cells]);
});

describe("parts of a model", () => {
  const mixed = () =>
    group([
      cube(0, 1),
      block([1, 0, 0], [2, 1, 1]),
      block([5, 0, 0], [6, 1, 0]),
      wire([
        [8, 0, 0],
        [9, 0, 0],
        [9, 1, 0],
      ]),
      points([[12, 0, 0]]),
    ]);

  test("the boundary is taken in each part's own dimension", () => {
    expectSummary(checked(boundary(mixed())), { volume: 0, sheetArea: 10, wireLength: 4, isolatedPoints: 2 });
    expect(boundary(boundary(mixed())).isEmpty).toBe(true);
  });

  test("skeletons keep the cells up to a dimension", () => {
    expect([0, 1, 2].map((dimension) => counts(skeleton(mixed(), dimension)))).toEqual([
      [20, 0, 0, 0],
      [20, 26, 0, 0],
      [20, 26, 12, 0],
    ]);
  });

  test("regularizing keeps the regions and their walls", () => {
    expect(counts(regularize(mixed()))).toEqual([12, 20, 11, 2]);
  });

  test("components are the connected parts", () => {
    expect(components(mixed()).map(counts).sort()).toEqual([
      [1, 0, 0, 0],
      [12, 20, 11, 2],
      [3, 2, 0, 0],
      [4, 4, 1, 0],
    ]);
    expect(components(difference([cube(0, 3), cube(1, 2)]))).toHaveLength(1);
  });

  property(
    "any cells make a valid group of just them and their boundaries",
    60,
    [operand, list(integer(0, 1000), 1, 6)],
    (shapes, picks) => {
      const all = Object.values(buildOperand(shapes).cells).slice(0, 4).flat();
      const chosen = picks.map((pick) => all[pick % all.length]);
      const closed = new Set(
        chosen.flatMap((cell) => [cell, ...[cell.vertices, cell.edges, cell.faces].slice(0, cell.dimension).flat()]),
      );
      expect(counts(group(chosen))).toEqual(
        [0, 1, 2, 3].map((dimension) => [...closed].filter((cell) => cell.dimension === dimension).length),
      );
    },
  );

  test("a named group outlasts attributes and a mirror, and is an operand", () => {
    const part = cube(0, 2);
    const members = locate(part, [
      [1, 1, 2],
      [1, 0, 0],
      [2, 2, 0],
    ]);
    const named = part
      .with({ groups: { picked: members } })
      .with({ attributes: { colour: "red" } })
      .transform(cellwise.scaling([-1, 1, 1]));
    expect(named.groups.get("picked").map((cell) => cell.position ?? cell.centroid)).toEqual([
      [-1, 1, 2],
      [-1, 0, 0],
      [-2, 2, 0],
    ]);
    expectSummary(checked(intersection([group(named.groups.get("picked")), cube(-1, 3)])), {
      sheetArea: 2,
      wireLength: 1,
      isolatedPoints: 0,
    });
    expect(failure(() => cube(0, 2).with({ groups: { picked: members } })).place).toBe("groups.picked[0]");
  });
});

describe("region detection", () => {
  const shells = () => group([boundary(cube(0, 3)), boundary(cube(1, 2))]);

  test("fills every chamber, or what chosen faces enclose", () => {
    const model = shells();
    expectSummary(checked(fill(model)), {
      volume: 27,
      wallArea: 6,
      cells: { vertices: 16, edges: 24, faces: 12, regions: 2 },
    });
    const inner = model.cells.faces.filter((face) => face.area === 1);
    expectSummary(checked(fill(model, { faces: inner })), { volume: 1, sheetArea: 54 });
    expect(checked(fill(model, { faces: inner.slice(1) })).volume).toBe(0);
    expect(failure(() => fill(model, { faces: model.cells.edges })).place).toBe("faces[0]");
  });

  test("a scene fills the chamber between overlapping sheets", () => {
    const walls = [0, 1, 2].flatMap((axis) =>
      [0, 1].map((level) => ({ box: { min: [-1, -1, -1].with(axis, level), max: [2, 2, 2].with(axis, level) } })),
    );
    expectSummary(checked(evaluate({ fill: { group: walls } })), { volume: 1, boundaryArea: 6, sheetArea: 48 });
  });
});

describe("what the 2005 modeler got wrong", () => {
  test("an intersection may be one vertex", () => {
    expect(
      counts(
        intersection([
          wire([
            [0, 0, 0],
            [2, 2, 0],
          ]),
          wire([
            [0, 2, 0],
            [2, 0, 0],
          ]),
        ]),
      ),
    ).toEqual([1, 0, 0, 0]);
  });

  test("a void against its filling is only a shell", () => {
    expect(counts(intersection([difference([cube(0, 3), cube(1, 2)]), cube(1, 2)]))).toEqual([8, 12, 6, 0]);
  });

  test("overlapping faces share one face", () => {
    const result = group([block([0, 0, 0], [2, 2, 0]), block([1, 1, 0], [3, 3, 0])]);
    expect([counts(result), result.cells.faces.map(({ area }) => area).sort()]).toEqual([
      [10, 12, 3, 0],
      [1, 3, 3],
    ]);
  });

  test("an inner loop is boundary, and stays where an embedded wire would go", () => {
    const frame = difference([square(0), cube(-0.5, 1)]);
    const [face] = union([
      frame,
      wire([
        [2, 0, 0],
        [2, 2, 0],
      ]),
      block([3, -1, 0], [4, 3, 0]),
    ]).cells.faces;
    expect([face.area, face.loops.map((loop) => loop.uses.length)]).toEqual([17.75, [4, 4]]);
  });

  test("a dangling face or wire in a region is told apart from its boundary", () => {
    const [region] = fill(
      group([
        boundary(cube(0, 4)),
        block([0, 1, 1], [2, 3, 1]),
        wire([
          [3, 3, 3],
          [4, 4, 4],
        ]),
      ]),
    ).cells.regions;
    expect([region.volume, region.boundary.map(({ area }) => area)]).toEqual([64, [16, 16, 16, 16, 16, 16]]);
    expect(region.embedded.map(({ dimension }) => dimension)).toEqual([0, 0, 0, 1, 1, 1, 1, 2]);
  });

  test("no edges are left over from the faces that went", () => {
    expect(counts(intersection([cube(0, 2), cube(1, 3)]))).toEqual([8, 12, 6, 1]);
    expect(counts(union([cube(0, 2), block([1, 0, 0], [3, 2, 2])]))).toEqual([8, 12, 6, 1]);
  });
});
