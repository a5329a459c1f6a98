import { describe, expect, test } from "vitest";
import {
  compose,
  cylinder,
  difference,
  fragment,
  group,
  intersection,
  points,
  rotation,
  solid,
  translation,
  union,
  wire,
  xor,
} from "../../src/index.js";
import {
  BOX_FACES,
  block,
  boxCorners,
  checked,
  counts,
  cube,
  expectSummary,
  failure,
  polygon,
} from "../support/models.js";

const square = (z, low = -1, high = 3) => block([low, low, z], [high, high, z]);
const twoRooms = () => group([block([0, 0, 0], [1, 2, 2]), block([1, 0, 0], [2, 2, 2])]);

describe("contacts", () => {
  test.each([
    ["a face", [1, 0, 0], [4, 4, 1, 0]],
    ["an edge", [1, 1, 0], [2, 1, 0, 0]],
    ["a vertex", [1, 1, 1], [1, 0, 0, 0]],
    ["nothing", [2, 0, 0], [0, 0, 0, 0]],
  ])("two boxes intersect in %s", (_, offset, cells) => {
    const operands = [cube(0, 1), cube(0, 1).transform(translation(offset))];
    expect(counts(intersection(operands))).toEqual(cells);
    expect(intersection(operands, { regularize: true }).isEmpty).toBe(true);
  });

  test("a void meets its filling in an empty shell", () => {
    const shell = intersection([difference([cube(0, 3), cube(1, 2)]), cube(1, 2)]);
    expectSummary(checked(shell), { volume: 0, sheetArea: 6, betti: [1, 0, 1] });
  });

  test("a solid minus a sheet is the solid", () => {
    expect(counts(difference([cube(0, 2), square(1)]))).toEqual([8, 12, 6, 1]);
  });

  test("nested voids are told apart", () => {
    const onion = xor([0, 1, 2, 3, 4].map((layer) => cube(layer, 10 - layer)));
    expectSummary(checked(onion), { volume: 1000 - 512 + 216 - 64 + 8, betti: [3, 0, 2] });
    expect(onion.cells.regions.map((region) => region.shells.length)).toEqual([2, 2, 1]);
  });

  test("a wire is cut where it enters a solid, and stays whole beside it", () => {
    const through = wire([
      [-1, 1, 1],
      [3, 1, 1],
    ]);
    expectSummary(checked(difference([through, cube(0, 2)])), { wireLength: 2, betti: [2, 0, 0] });
    expect(counts(union([through, cube(0, 2)]))).toEqual([12, 14, 6, 1]);
  });

  test("a face with a slit of its own keeps its regions when a coplanar face overlaps it", () => {
    const finned = union([block([0, 0, 0], [4, 4, 1]), block([1, 2, 1], [3, 2, 2])]);
    expectSummary(checked(union([finned, block([0, 0, 1], [4, 4, 3])])), {
      volume: 48,
      cells: { vertices: 8, edges: 12, faces: 6, regions: 1 },
    });
  });

  test("there is no limit of 32 operands", () => {
    const row = Array.from({ length: 70 }, (_, i) => block([i, 0, 0], [i + 70, 1, 1]));
    expect(checked(intersection(row, { keep: "all" })).volume).toBe(1);
    expect(counts(fragment(row))[3]).toBe(139);
    expect(counts(union(row))).toEqual([8, 12, 6, 1]);
    expect(checked(difference([block([-1, 0, 0], [141, 1, 1]), ...row])).volume).toBe(3);
  });

  test("an empty model is an operand like any other", () => {
    const nothing = group([]);
    expect(counts(union([nothing, cube(0, 1)]))).toEqual([8, 12, 6, 1]);
    expect(counts(intersection([cube(0, 1), nothing]))).toEqual([0, 0, 0, 0]);
    expect(nothing.bounds()).toBeUndefined();
  });
});

describe("keep", () => {
  test("what only the operation made interior goes, unless all is kept", () => {
    const operands = [cube(0, 2), cube(1, 3)];
    expectSummary(checked(union(operands)), { volume: 15, wallArea: 0 });
    expectSummary(checked(fragment(operands)), {
      volume: 15,
      wallArea: 6,
      cells: { vertices: 22, edges: 36, faces: 18, regions: 3 },
    });
  });

  test("an operand's own wall stays, even as a crack", () => {
    const buried = [twoRooms(), cube(-1, 3)];
    expectSummary(checked(union(buried)), { wallArea: 4, cells: { vertices: 12, edges: 16, faces: 7, regions: 1 } });
    expect(counts(union(buried, { keep: "none" }))).toEqual([8, 12, 6, 1]);
  });

  test("an operand's own wire and point stay where the result holds them", () => {
    const reinforced = group([
      cube(0, 4),
      wire([
        [1, 1, 1],
        [3, 1, 1],
      ]),
      points([
        [1, 2, 2],
        [3, 2, 2],
      ]),
    ]);
    expect(counts(reinforced)).toEqual([12, 13, 6, 1]);
    expect(counts(difference([reinforced, block([2, 0, 0], [4, 4, 4])], { regularize: true }))).toEqual([11, 13, 6, 1]);
    expect(
      counts(
        union([
          cube(0, 4),
          wire([
            [1, 1, 1],
            [3, 1, 1],
          ]),
          points([[1, 2, 2]]),
        ]),
      ),
    ).toEqual([8, 12, 6, 1]);
  });

  test("an edge that splits a flat face stays, and an edge that the operation made does not", () => {
    const halves = [block([0, 0, 0], [1, 1, 0]), block([1, 0, 0], [2, 1, 0])];
    expect(counts(union(halves))).toEqual([4, 4, 1, 0]);
    expect(counts(union([group(halves), block([2, 0, 0], [3, 1, 0])]))).toEqual([6, 7, 2, 0]);
  });

  test("a wall leaves its trace on a section", () => {
    expect(counts(intersection([twoRooms(), square(1)]))).toEqual([6, 7, 2, 0]);
    expect(
      counts(
        intersection([
          twoRooms(),
          wire([
            [-1, 1, 1],
            [3, 1, 1],
          ]),
        ]),
      ),
    ).toEqual([3, 2, 0, 0]);
  });

  test("a fragment keeps the ends of wires that overlap, and points on them", () => {
    const operands = [
      wire([
        [0, 0, 0],
        [2, 0, 0],
      ]),
      wire([
        [1, 0, 0],
        [4, 0, 0],
      ]),
      points([[3, 0, 0]]),
    ];
    expect(counts(fragment(operands))).toEqual([5, 4, 0, 0]);
    expect(counts(union(operands))).toEqual([2, 1, 0, 0]);
  });

  test("a subtracted sheet, wire or point leaves nothing behind, whatever it carries", () => {
    const marked = { attributes: { role: "cutter" } };
    const halves = group([block([-1, -1, 1], [1, 3, 1]), block([1, -1, 1], [3, 3, 1]), points([[0.5, 0.5, 1]])]);
    for (const cutter of [
      square(1).with(marked),
      wire(
        [
          [-1, 1, 1],
          [3, 1, 1],
        ],
        marked,
      ),
      points([[1, 1, 1]], marked),
      halves,
    ]) {
      expect(counts(difference([cube(0, 2), cutter]))).toEqual([8, 12, 6, 1]);
    }
  });

  test("a subtracted wall leaves its edges on the faces that it cuts", () => {
    expect(counts(difference([cube(-1, 3), twoRooms()]))).toEqual([20, 32, 16, 1]);
  });

  test("a sheet splits a solid when all is kept", () => {
    expectSummary(checked(difference([cube(0, 2), square(1)], { keep: "all" })), { wallArea: 4, sheetArea: 0 });
    expect(counts(fragment([cube(0, 2), square(1)], { regularize: true }))).toEqual([12, 20, 11, 2]);
  });
});

describe("attributes", () => {
  const red = { attributes: { colour: "red" } };
  const blue = { attributes: { colour: "blue", stiff: true } };
  const areaOf = (model, colour) =>
    model.cells.faces.filter((face) => face.attributes.colour === colour).reduce((sum, face) => sum + face.area, 0);

  test("faces keep those of the face that they came from", () => {
    const notched = difference([cube(0, 2, red), cube(1, 3, blue)]);
    expect([areaOf(notched, "red"), areaOf(notched, "blue")]).toEqual([21, 3]);
  });

  test("cells that differ do not merge, and each attribute comes from the first operand that has it", () => {
    const model = union([block([0, 0, 0], [2, 1, 1], red), block([1, 0, 0], [3, 1, 1], blue)]);
    expect(counts(model)).toEqual([16, 28, 16, 3]);
    const inOrder = model.cells.regions.toSorted((a, b) => a.centroid[0] - b.centroid[0]);
    expect(inOrder.map((region) => region.attributes)).toEqual([
      red.attributes,
      { colour: "red", stiff: true },
      blue.attributes,
    ]);
  });

  test("cells merge when they are equal or nothing is kept, and a name is no attribute", () => {
    const pair = (first, second) => [block([0, 0, 0], [1, 1, 1], first), block([1, 0, 0], [2, 1, 1], second)];
    expect(counts(union(pair({ ...red, name: "a" }, { ...red, name: "b" })))).toEqual([8, 12, 6, 1]);
    const merged = union(pair(red, blue), { keep: "none" });
    expect(counts(merged)).toEqual([8, 12, 6, 1]);
    expect([areaOf(merged, "red"), merged.cells.regions[0].attributes]).toEqual([9, { colour: "red", stiff: true }]);
  });

  test("a wire, sheet or point does not dissolve into something that differs from it", () => {
    const inclusions = (options) => [
      wire(
        [
          [1, 1, 1],
          [3, 1, 1],
        ],
        options,
      ),
      block([1, 1, 2], [3, 3, 2], options),
      points([[2, 2, 3]], options),
    ];
    expect(counts(union([cube(0, 4, red), ...inclusions(blue)]))).toEqual([15, 17, 7, 1]);
    expect(counts(union([cube(0, 4, red), ...inclusions(red)]))).toEqual([8, 12, 6, 1]);
    expect(
      counts(
        union([
          wire(
            [
              [0, 0, 0],
              [1, 0, 0],
            ],
            red,
          ),
          wire(
            [
              [1, 0, 0],
              [2, 0, 0],
            ],
            blue,
          ),
        ]),
      ),
    ).toEqual([3, 2, 0, 0]);
  });
});

describe("bent polygons", () => {
  const rounded = () =>
    solid({
      vertices: boxCorners([0, 0, 0], [1, 1, 1]).map(([x, y, z]) => [
        x + 0.1 * y + 0.3,
        y + 0.7 * z + 0.1,
        z + 0.3 * x + 0.2 * y,
      ]),
      faces: BOX_FACES,
    });

  test("each stays one face, and its cut is one edge", () => {
    expect(counts(rounded())).toEqual([8, 12, 6, 1]);
    expect(counts(difference([rounded(), block([-1, -1, 0.7], [3, 3, 3])], { tolerance: 0 }))).toEqual([8, 12, 6, 1]);
    const saddle = polygon([
      [0, 0, 0],
      [2, 0, 1],
      [2, 2, 0],
      [0, 2, 1],
    ]);
    expect(counts(saddle)).toEqual([4, 4, 1, 0]);
    expect(counts(intersection([saddle, block([1, -1, -1], [1, 3, 3])]))).toEqual([2, 1, 0, 0]);
  });

  test("one stays whole under a flat face, in either order", () => {
    const bent = polygon([
      [0, 0, 0],
      [4, 0, 0],
      [4, 4, 0],
      [0, 4, 1],
    ]);
    for (const flat of [
      polygon([
        [0, 0, 0],
        [4, 0, 0],
        [4, 4, 0],
      ]),
      polygon([
        [1, 1, 0],
        [3, 1, 0],
        [3, 3, 0],
      ]),
    ]) {
      for (const operands of [
        [bent, flat],
        [flat, bent],
      ])
        expect(counts(union(operands, { tolerance: 0 }))).toEqual([4, 4, 1, 0]);
    }
  });

  test.each([
    [
      "touches itself",
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [2, 0],
        [0, 4],
      ],
    ],
    [
      "crosses itself",
      [
        [0, 0],
        [4, 4],
        [4, 0],
        [0, 4],
      ],
    ],
  ])("one that %s keeps its area when rounding bends it", (_, outline) => {
    for (let degrees = 1; degrees < 360; degrees += 7) {
      const m = rotation([1, 2, 3], degrees);
      const turned = polygon(outline.map(([x, y]) => [0, 1, 2].map((axis) => m[axis] * x + m[4 + axis] * y + 0.1)));
      expectSummary(checked(turned), { sheetArea: 8 });
    }
  });

  test("two solids that share one meet in it, wherever each begins it", () => {
    const lifted = (point) => (point.join() === "1,1,1" ? [1, 1, 1.25] : point);
    const [lower, upper] = [0, 1].map((z) => boxCorners([0, 0, z], [1, 1, z + 1]).map(lifted));
    const operands = [
      solid({ vertices: lower, faces: BOX_FACES }),
      solid({ vertices: upper, faces: BOX_FACES.map(([a, b, c, d]) => [b, c, d, a]) }),
    ];
    expect(counts(intersection(operands))).toEqual([4, 4, 1, 0]);
  });
});

describe("chains", () => {
  const tool = (step) =>
    cylinder({ radius: 0.3, from: [0, 0, -2], to: [0, 0, 2], segments: 5 }).transform(
      compose([translation([1.05, 0, 0]), rotation([1, 2, 3 + (step % 7)], 47 * step)]),
    );
  const largestBits = ({ carrier }) =>
    Math.max(...Array.from({ length: carrier.usedPoints }, (_, id) => carrier.points.exact(id)[3].toString(2).length));

  test("results stay exact: what was cut away fits back with no trace", () => {
    let rest = cube(-1, 1);
    const chips = [];
    for (let step = 0; step < 8; step++) {
      chips.push(intersection([rest, tool(step)], { tolerance: 0 }));
      rest = difference([rest, tool(step)], { tolerance: 0 });
    }
    const whole = union([rest, ...chips], { tolerance: 0 });
    expect(counts(whole)).toEqual([8, 12, 6, 1]);
    expect(whole.toMesh().triangles.length).toBe(36);
  });

  test("coordinates do not grow beyond what three input planes need", () => {
    let model = cube(-1, 1);
    for (let step = 0; step < 60; step++) model = difference([model, tool(step)], { tolerance: 0 });
    expect(checked(model).cells.faces).toBeGreaterThan(100);
    // A tool's corner has about 115 bits, a plane through three of them 345, and a point on three planes 1,035.
    expect(largestBits(model)).toBeLessThan(1035);
  });
});

describe("bad arguments", () => {
  test.each([
    ["no operands", () => union([]), "invalid-input", /at least one/],
    ["operands outside a list", () => union(cube(0, 1), cube(0, 1)), "invalid-input", /one list/],
    [
      "a mesh as an operand",
      () => union([cube(0, 1), { positions: [] }]),
      "invalid-input",
      /operands\[1\]: must be a Model/,
    ],
    ["an unknown option", () => union([cube(0, 1)], { regularise: true }), "invalid-option", /"regularise" is unknown/],
    ["an unknown keep", () => union([cube(0, 1)], { keep: "some" }), "invalid-option", /keep: .*"some"/],
    [
      "a fragment that keeps less",
      () => fragment([cube(0, 1)], { keep: "own" }),
      "invalid-option",
      /keep: must be "all"/,
    ],
    [
      "a flag as text",
      () => union([cube(0, 1)], { regularize: "false" }),
      "invalid-option",
      /regularize: must be a boolean/,
    ],
    ["a negative tolerance", () => union([cube(0, 1)], { tolerance: -1 }), "invalid-option", /tolerance/],
    ["a tolerance that is NaN", () => union([cube(0, 1)], { tolerance: NaN }), "invalid-option", /tolerance/],
  ])("%s", (_, call, code, message) => {
    expect(failure(call)).toMatchObject({ code, message: expect.stringMatching(message) });
  });
});
