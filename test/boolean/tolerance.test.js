import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { farthestFrom, simplicesOf } from "../support/distances.js";
import {
  block,
  boxTriangles,
  checked,
  counts,
  cube,
  expectSummary,
  failure,
  polygon,
  soupMesh,
} from "../support/models.js";
import {
  build,
  buildOperand,
  integer,
  latticeBox,
  latticeSimplex,
  list,
  placement,
  property,
  real,
  simplexOf,
  solidLatticeBox,
  triple,
} from "../support/random.js";

const { difference, evaluate, fragment, group, intersection, points, sheet, solid, union, wire } = cellwise;
const operation = fc.constantFrom("union", "intersection", "difference", "xor");
const keep = fc.constantFrom("none", "own", "all");
const shape = fc.oneof(latticeBox, latticeBox, latticeSimplex);
const topologyOf = ({ cells, betti, isolatedPoints }) => ({ cells, betti, isolatedPoints });

property(
  "rounding by a rotation changes no cell",
  100,
  [operation, operation, list(shape, 2, 3), list(latticeBox, 1, 2), keep, placement],
  (inner, outer, first, second, kept, place) => {
    const run = (move, tolerance) =>
      cellwise[outer](
        [
          cellwise[inner](
            first.map((each) => build(each, move)),
            { keep: kept, tolerance },
          ),
          group(
            second.map((each) => build(each, move)),
            { tolerance },
          ),
        ],
        { keep: kept, tolerance },
      );
    const exact = run(undefined, 0).summary();
    expectSummary(checked(run(place)), {
      ...topologyOf(exact),
      volume: exact.volume * place.scale ** 3,
      wallArea: exact.wallArea * place.scale ** 2,
    });
  },
);

property(
  "triangles that went through Float32 give the cells of the lattice under a tolerance of the user's",
  60,
  [operation, list(solidLatticeBox, 2, 4), keep, placement],
  (name, boxes, kept, place) => {
    const stored = boxes.map(({ min, max }) =>
      solid(soupMesh(boxTriangles(min, max).map((corners) => corners.map((corner) => place(corner).map(Math.fround))))),
    );
    const exact = cellwise[name](
      boxes.map((each) => build(each)),
      { keep: kept, tolerance: 0 },
    );
    expectSummary(
      checked(cellwise[name](stored, { keep: kept, tolerance: 1e-5 * place.scale })),
      topologyOf(exact.summary()),
    );
  },
);

/** Lattice shapes whose points are each shaken by about the tolerance, so that features of every size near it occur. */
const shaken = fc
  .tuple(
    list(list(fc.oneof(shape, simplexOf(real.map((value) => 2 + 2 * value))), 1, 2), 1, 3),
    list(triple(real), 16, 16),
    fc.constantFrom(1e-9, 1e-3, 0.05, 0.4),
    fc.constantFrom(0.3, 1, 3),
  )
  .map(([operands, noise, tolerance, amount]) => {
    let next = 0;
    const shake = (point) =>
      noise[next++ % 16].map((offset, axis) => point[axis] + offset * Math.min(0.1, amount * tolerance));
    return { tolerance, operands: operands.map((shapes) => buildOperand(shapes, shake)) };
  });

property(
  "whatever the tolerance, the result is valid and within five times it of the operands",
  80,
  [operation, shaken, keep],
  (name, { operands, tolerance }, kept) => {
    const result = cellwise[name](operands, { keep: kept, tolerance });
    checked(result);
    const given = operands.flatMap((operand) => simplicesOf(operand.toMesh()));
    expect(farthestFrom(simplicesOf(result.toMesh()), given)).toBeLessThanOrEqual(5 * tolerance);
  },
);

property(
  "no sheet, wire or point is lost or moved by more than five times the tolerance",
  80,
  [list(simplexOf(real, fc.constantFrom(1, 2, 3)), 1, 5), fc.constantFrom(0.02, 0.2, 1, 5)],
  (shapes, tolerance) => {
    const operands = shapes.map((each) => build(each));
    const result = union(operands, { tolerance });
    checked(result);
    expect(
      farthestFrom(
        operands.flatMap((operand) => simplicesOf(operand.toMesh())),
        simplicesOf(result.toMesh()),
      ),
    ).toBeLessThanOrEqual(5 * tolerance);
  },
);

property(
  "chains of near points get one answer in any order, and end up out of reach of each other",
  100,
  [list(fc.tuple(integer(0, 40), integer(0, 6)), 2, 20), integer(1, 19)],
  (cloud, turn) => {
    const operands = cloud.map(([x, y]) => points([[x / 8, y / 8, 1]]));
    const positionsOf = (models) =>
      union(models, { tolerance: 0.3 })
        .cells.vertices.map(({ position }) => position)
        .sort();
    const merged = positionsOf(operands);
    expect(positionsOf([...operands.slice(turn), ...operands.slice(0, turn).reverse()])).toEqual(merged);
    expect(merged.every((p, i) => merged.slice(0, i).every((q) => Math.hypot(p[0] - q[0], p[1] - q[1]) > 0.3))).toBe(
      true,
    );
    expect(
      farthestFrom(
        operands.flatMap((operand) => simplicesOf(operand.toMesh())),
        merged.map((p) => [p]),
      ),
    ).toBeLessThanOrEqual(0.6);
  },
);

describe.each([
  [1e-14, undefined],
  [1e-6, 1e-5],
])("a gap of %d closes under the tolerance %s", (gap, tolerance) => {
  const below = {
    point: () => points([[1, 1, 1]]),
    wire: () =>
      wire([
        [0, 1, 1],
        [2, 1, 1],
      ]),
    sheet: () => block([0, 0, 1], [2, 2, 1]),
    solid: () => block([0, 0, 0], [2, 2, 1]),
  };
  const above = {
    point: (z) => points([[1, 1, z]]),
    wire: (z) =>
      wire([
        [1, -1, z],
        [1, 3, z],
      ]),
    sheet: (z) => block([0.5, -1, z], [1.5, 3, z]),
    solid: (z) => block([0.5, -1, z], [1.5, 3, 2]),
  };
  const pairings = Object.keys(below).flatMap((first) => Object.keys(above).map((second) => [first, second]));

  test.each(pairings)("between a %s and a %s", (first, second) => {
    const [apart, touching] = [1 + gap, 1].map((z) => [below[first](), above[second](z)]);
    expect(intersection(apart, { tolerance: 0 }).isEmpty).toBe(true);
    for (const operator of [intersection, union, fragment]) {
      expectSummary(
        checked(operator(apart, { tolerance })),
        topologyOf(operator(touching, { tolerance: 0 }).summary()),
      );
    }
  });
});

describe("the default tolerance", () => {
  const pair = () => [block([0, 0, 0], [0.3, 1, 1]), block([0.1 + 0.2, 0, 0], [1, 1, 1])];

  test("absorbs the noise of arithmetic, silently", () => {
    expect([counts(union(pair())), union(pair()).warnings]).toEqual([[8, 12, 6, 1], []]);
    expect(counts(union(pair(), { tolerance: 0 }))).toEqual([16, 24, 12, 2]);
  });

  test("follows the smallest operand, so a huge cutter does not blur a small part", () => {
    const left = difference([cube(0, 1), block([1e-9, -1e6, -1e6], [1e6, 1e6, 1e6])]);
    expectSummary(checked(left), { volume: 1e-9 });
  });

  test("is not switched off by a point at the origin", () => {
    expect(counts(intersection([points([[0, 0, 0]]), block([-1, -1, 1e-17], [1, 1, 1])]))).toEqual([1, 0, 0, 0]);
  });

  test("changes nothing where features are far apart or meet exactly", () => {
    const operands = [block([0.1, 0.2, 0.3], [0.7, 0.8, 0.9]), block([0.4, 0.5, 0.3], [1.1, 1.2, 0.6])];
    expect(difference(operands).toMesh()).toEqual(difference(operands, { tolerance: 0 }).toMesh());
  });

  test("sees a near miss with a slanted border, although all faces lie across the axes", () => {
    const operands = [
      polygon([
        [0, 0, 0],
        [0.3, 0, 0],
        [0, 0.6, 0],
      ]),
      block([0.1, 0.4, -1], [1, 1, 1]),
    ];
    expect(counts(intersection(operands))).toEqual([1, 0, 0, 0]);
    expect(counts(intersection(operands, { tolerance: 0 }))).toEqual([0, 0, 0, 0]);
  });

  test("joins facets that a later step finds nearly flat, whatever an earlier step found", () => {
    const roof = union([
      sheet({
        vertices: [
          [0, 0, 0],
          [1, 0, 1e-9],
          [1, 1, 0],
          [0, 1, 0],
        ],
        triangles: [0, 1, 2, 0, 2, 3],
      }),
    ]);
    expect(
      [
        roof,
        union([roof]),
        union([roof], { tolerance: 1e-8 }),
        union([roof.transform(cellwise.scaling([1, 1, 1e-5]))]),
      ].map((model) => counts(model)[2]),
    ).toEqual([2, 2, 1, 1]);
  });

  test("keeps a corner that another operand only passes through", () => {
    const square = polygon([
      [0.1, 0.1, 0.3],
      [0.2, 0.1, 0.3],
      [0.2, 0.2, 0.3],
      [0.1, 0.2, 0.3],
    ]);
    const slab = union([block([0, 0, 0], [1, 1, 0.1 + 0.2]), points([[0.1, 0.1, 0.3]])]);
    expect(counts(intersection([square, slab]))).toEqual([4, 4, 1, 0]);
  });
});

property("slivers beside a vertex do not tie two faces together", 60, [placement], (place) => {
  const shapes = [
    { min: [1, 1, 1], max: [4, 3, 4] },
    { min: [3, 0, 2], max: [4, 4, 4] },
    {
      corners: [
        [3, 0, 2],
        [2, 0, 3],
        [3, 3, 2],
        [1, 0, 2],
      ],
    },
  ];
  const notched = difference(
    shapes.map((each) => build(each, place)),
    { keep: "all" },
  );
  expect(counts(cellwise.xor([notched, build({ min: [3, 2, 3], max: [4, 4, 4] }, place)], { keep: "all" }))).toEqual([
    23, 38, 18, 2,
  ]);
});

describe("a tolerance of the user's", () => {
  test("leaves a wire where a corner of a sheet folds flat", () => {
    const corners = [
      [-0.73, -0.61, 0.69],
      [-0.15, -0.33, 0.49],
      [0.75, 0.84, -0.34],
    ];
    const others = [
      polygon([
        [0.06, -0.1, 0.12],
        [0.87, 0.35, 0.62],
        [0.01, 0, 0.24],
      ]),
      wire([
        [0.05, 0.2, 0.59],
        [-0.33, -0.65, -0.53],
      ]),
      points([[-0.35, -0.47, 0.51]]),
    ];
    const result = union([polygon(corners), ...others], { tolerance: 0.2 });
    expect(farthestFrom([corners], simplicesOf(result.toMesh()))).toBeLessThanOrEqual(0.8);
  });

  test("is reported with what it did", () => {
    const { warnings } = union([cube(0, 1), block([1.000001, 0, 0], [2, 1, 1]), points([[0.3, 0.4, 1.000001]])], {
      tolerance: 1e-5,
    });
    expect(warnings).toEqual([
      "snapped within the tolerance 0.00001: 4 points merged into others, 1 point put on faces",
    ]);
    expect(union([cube(0, 1), cube(1, 2)], { tolerance: 1e-5 }).warnings).toEqual([]);
  });

  test("also closes the gaps within one operand", () => {
    const split = union([cube(0, 1), block([1.000001, 0.25, 0.25], [2, 2, 2])]);
    expect(checked(union([split], { tolerance: 1e-5 })).cells.regions).toBe(1);
  });

  test("says when a region vanishes", () => {
    const { warnings, isEmpty } = union([block([0, 0, 0], [1, 1, 1e-6])], { tolerance: 1e-5 });
    expect([isEmpty, warnings[1]]).toEqual([true, "1 region thinner than the tolerance vanished"]);
  });

  test("keeps walls and attributes", () => {
    const [steel, brass] = ["steel", "brass"].map((material) => ({ attributes: { material } }));
    const model = union([cube(0, 1, steel), block([1.000001, 0.25, 0.25], [2, 0.75, 0.75], brass)], {
      tolerance: 1e-5,
    });
    expect(checked(model).wallArea).toBeCloseTo(0.25, 9);
    expect(model.cells.regions.map((region) => region.attributes.material).sort()).toEqual(["brass", "steel"]);
  });
});

describe("reading", () => {
  const cracked = (width) => {
    const [first, ...others] = boxTriangles([1, 1, 1], [2, 2, 2]);
    return soupMesh([first.map((corner) => corner.map((value) => value + width)), ...others]);
  };

  test("cracks within the tolerance are welded, with a warning", () => {
    const model = solid(cracked(1e-15));
    expect([counts(model), model.warnings]).toEqual([[8, 12, 6, 1], [expect.stringMatching(/3 points welded/)]]);
    expect(counts(solid(cracked(1e-6), { tolerance: 1e-5 }))).toEqual([8, 12, 6, 1]);
    expect(failure(() => solid(cracked(1e-6))).code).toBe("not-a-solid");
    expect(failure(() => solid(cracked(1e-15), { tolerance: 0 })).code).toBe("not-a-solid");
  });

  test("in a scene, an operation's tolerance holds for its leaves and groups, and not for the operations within it", () => {
    const { positions, triangles } = cracked(1e-6);
    const chunks = (values) => Array.from({ length: values.length / 3 }, (_, i) => values.slice(3 * i, 3 * i + 3));
    const leaf = { solid: { vertices: chunks(positions), faces: chunks(triangles) } };
    const pair = [{ box: { min: [0, 0, 0], max: [0.3, 1, 1] } }, { box: { min: [0.1 + 0.2, 0, 0], max: [1, 1, 1] } }];
    expect(counts(evaluate({ op: "union", tolerance: 1e-5, of: [{ group: [leaf] }] }))).toEqual([8, 12, 6, 1]);
    expect(failure(() => evaluate({ op: "union", tolerance: 1e-5, of: [{ op: "union", of: [leaf] }] })).code).toBe(
      "not-a-solid",
    );
    expect(
      [undefined, 0].map((tolerance) => evaluate({ op: "union", tolerance, of: [{ group: pair }] }).summary().betti[0]),
    ).toEqual([1, 2]);
  });
});

test.each([
  [256, 250, 1e-5],
  [256, 250, 1e-4],
  [64, 66, 1e-4],
])(
  "stacked prisms of %i and %i sides only touch under the tolerance %d, in either order",
  (lower, upper, tolerance) => {
    const [a, b] = [lower, upper].map((segments, z) =>
      solid(
        cellwise
          .cylinder({ radius: 1, from: [0, 0, z], to: [0, 0, z + 1], segments })
          .transform(cellwise.rotation([1, 2, 3], 40))
          .toMesh(),
      ),
    );
    for (const pair of [
      [a, b],
      [b, a],
    ]) {
      expect([cellwise.contact(...pair, { tolerance }).kind, checked(union(pair, { tolerance })).betti]).toEqual([
        "touching",
        [1, 0, 0],
      ]);
    }
  },
);

describe("rectilinear solids with noise in their levels", () => {
  const at = (...steps) => {
    const min = steps.map((step) => step * 0.1);
    return block(
      min,
      min.map((level) => level + 0.1),
    );
  };
  const cubes = Array.from({ length: 64 }, (_, i) => at(4 + (i & 3), 4 + ((i >> 2) & 3), 4 + (i >> 4)));

  test("are joined with no face bent", () => {
    expect(checked(union(cubes, { tolerance: 0 })).cells.regions).toBeGreaterThan(1);
    const [joined, parted] = [union(cubes), fragment(cubes)];
    expect(checked(joined).cells).toEqual({ vertices: 8, edges: 12, faces: 6, regions: 1 });
    expect(joined.toMesh().triangles).toHaveLength(36);
    expect(checked(parted).cells).toEqual({ vertices: 125, edges: 300, faces: 240, regions: 64 });
    expect(new Set(parted.toMesh().positions).size).toBe(5);
  });

  test("keep a thin part of their own that is near no other operand", () => {
    const film = block([2, 2, 2], [3, 3, 2 + 2 ** -46]);
    expect(checked(union([...cubes, film])).cells).toEqual({ vertices: 16, edges: 24, faces: 12, regions: 2 });
  });

  test("do not creep along a row of near levels", () => {
    const steps = Array.from({ length: 12 }, (_, i) => block([2 * i, 0, 0], [2 * i + 1, 1, 1 + i * 9e-13]));
    const { positions } = union([block([-1, 0, 0], [1e-14, 1, 1]), ...steps]).toMesh();
    expect(Math.max(...positions.filter((_, i) => i % 3 === 2))).toBe(1 + 11 * 9e-13);
  });
});

test("a tolerance that spans much of a fine mesh is refused", () => {
  const ball = cellwise.sphere({ radius: 1, chord: 2e-4 });
  const { code, place } = failure(() => union([ball], { tolerance: 0.5 }));
  expect([code, place]).toEqual(["limit-exceeded", "tolerance"]);
  expect(union([ball], { tolerance: 1e-6 }).summary().volume).toBe(ball.summary().volume);
});
