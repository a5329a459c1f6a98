import { describe, expect, test } from "vitest";
import { box, cylinder, fragment, fromMesh, points, sheet, solid, union, wire } from "../../src/index.js";
import {
  BOX_FACES,
  boxCorners,
  boxTriangles,
  checked,
  counts,
  cube,
  expectSummary,
  failure,
  polygon,
  signedVolume,
  soupMesh,
} from "../support/models.js";
import { build, integer, list, property, real, simplexOf, solidLatticeBox } from "../support/random.js";
import fc from "fast-check";

const unit = boxTriangles([0, 0, 0], [1, 1, 1]);
const turned = (triangles) => triangles.map((triangle) => triangle.toReversed());
const [first, ...others] = unit;
const middle = first[0].map((value, axis) => (value + first[1][axis]) / 2);
const withJunction = [[first[0], middle, first[2]], [middle, first[1], first[2]], ...others];

describe.each([false, true])("solids with trust: %s", (trust) => {
  test.each([
    ["twelve triangles", unit],
    ["an inside-out mesh", turned(unit)],
    ["a repeated triangle", [...unit, first]],
    ["a triangle repeated the other way", [...unit, ...turned([first])]],
    ["every triangle twice", [...unit, ...unit]],
    ["collapsed triangles", [...unit, [first[0], first[0], first[1]], [first[2], first[2], first[2]]]],
    ["a T-junction", withJunction],
    ["a T-junction closed by a flat triangle", [...withJunction, [first[0], first[1], middle]]],
    [
      "a stray flat triangle",
      [
        ...unit,
        [
          [5, 5, 5],
          [6, 6, 6],
          [7, 7, 7],
        ],
      ],
    ],
    ["a fin of no thickness", [...unit, [first[0], first[1], [-1, -1, -1]], [first[1], first[0], [-1, -1, -1]]]],
  ])("%s make a box", (_, triangles) => {
    const model = solid(soupMesh(triangles), { trust });
    expect([counts(model), model.warnings, signedVolume(model.toMesh())]).toEqual([[8, 12, 6, 1], [], 1]);
  });

  test("inconsistent orientation is repaired with a warning, and a void stays a void", () => {
    const cavity = turned(boxTriangles([1, 1, 1], [2, 2, 2]));
    const model = solid(soupMesh([...boxTriangles([0, 0, 0], [3, 3, 3]), cavity[0].toReversed(), ...cavity.slice(1)]), {
      trust,
      name: "vessel",
    });
    expectSummary(checked(model), { volume: 26, betti: [1, 0, 1] });
    expect(union([model, cube(0, 1)]).warnings).toEqual([
      expect.stringMatching(/^vessel: the orientation .* 1 triangle turned/),
    ]);
  });

  test("a triangle turned over in the wall between two shells is repaired", () => {
    const pair = [...unit, ...boxTriangles([1, 0, 0], [2, 1, 1])];
    for (const [i, triangle] of pair.entries()) {
      expectSummary(checked(solid(soupMesh(pair.with(i, triangle.toReversed())), { trust })), {
        volume: 2,
        boundaryArea: 10,
      });
    }
  });

  test("a shell inside another that faces the same way is filled", () => {
    const model = solid(soupMesh([...boxTriangles([-1, -1, -1], [2, 2, 2]), ...unit]), { trust });
    expectSummary(checked(model), { volume: 27, boundaryArea: 54, wallArea: 0 });
  });

  test("an open mesh is refused, with its open edges located", () => {
    const error = failure(() => solid(soupMesh(unit.slice(2)), { trust, name: "cup" }));
    expect(error).toMatchObject({ code: "not-a-solid", operand: "cup" });
    expect(error.message).toMatch(/4 open edges, among them \(\d, \d, 0\) to \(\d, \d, 0\)/);
  });
});

property(
  "a mesh that overlaps itself is the union of its shells",
  60,
  [list(fc.oneof(solidLatticeBox, simplexOf(integer(0, 3), fc.constant(4)), simplexOf(real, fc.constant(4))), 2, 4)],
  (shapes) => {
    const models = shapes.map((shape) => build(shape));
    const positions = models.flatMap((model) => {
      const mesh = model.toMesh();
      return Array.from(mesh.triangles).flatMap((point) =>
        Array.from(mesh.positions.subarray(3 * point, 3 * point + 3)),
      );
    });
    const merged = solid({ positions, triangles: Array.from({ length: positions.length / 3 }, (_, i) => i) });
    expectSummary(checked(merged), checked(union(models, { tolerance: 0 })));
  },
);

property(
  "a sheet that cuts itself is the union of its triangles",
  80,
  [list(simplexOf(integer(0, 3), fc.constant(3)), 2, 6)],
  (shapes) => {
    const merged = sheet(soupMesh(shapes.map(({ corners }) => corners)));
    expectSummary(
      checked(merged),
      checked(
        union(
          shapes.map((shape) => build(shape)),
          { tolerance: 0 },
        ),
      ),
    );
  },
);

test("a trusted mesh that does cut itself can be summarized, and is found invalid", () => {
  const faces = [
    [0, 2, 1],
    [0, 1, 3],
    [1, 2, 3],
    [0, 3, 2],
  ];
  const vertices = [
    [2, 4, 0],
    [0, 1, 0],
    [1, 3, 1],
    [2, 0, 0],
    [2, 0, 0],
    [4, 1, 0],
    [0, 3, 0],
    [0, 3, 0],
  ];
  const model = solid({ vertices, faces: [...faces, ...faces.map((face) => face.map((i) => i + 4))] }, { trust: true });
  expect([model.summary().cells.regions > 0, model.validate().valid]).toEqual([true, false]);
});

describe("reading", () => {
  test("Float32Array, Float64Array and plain arrays give the same model, and are not kept", () => {
    const { positions, triangles } = soupMesh(unit);
    const arrays = [Float32Array.from(positions), Float64Array.from(positions), positions];
    const models = arrays.map((array) => solid({ positions: array, triangles: Uint16Array.from(triangles) }));
    for (const array of arrays) array.fill(7);
    models[0].toMesh().positions.fill(9);
    for (const model of models) expect(model.bounds()).toEqual({ min: [0, 0, 0], max: [1, 1, 1] });
  });

  test("zero and minus zero are one point", () => {
    expect(counts(solid(soupMesh([first.map((point) => point.map((value) => value || -0)), ...others])))).toEqual([
      8, 12, 6, 1,
    ]);
  });

  test("a mesh of open kind that does not close is a sheet, with a warning", () => {
    const model = fromMesh(soupMesh(unit.slice(2)));
    expectSummary(checked(model), { volume: 0, sheetArea: 5 });
    expect(model.warnings).toEqual([expect.stringMatching(/read as a sheet.* 4 open edges/)]);
  });

  test("a closed sheet fills nothing", () => {
    expectSummary(checked(sheet(soupMesh(unit))), { volume: 0, sheetArea: 6, betti: [1, 0, 1] });
  });

  test("lines and points are grouped with the faces, and survive toMesh", () => {
    const vertices = [...boxCorners([0, 0, 0], [2, 2, 2]), [1, 1, 1], [1, 1, 3], [5, 5, 5]];
    const model = fromMesh({ vertices, faces: BOX_FACES, lines: [[8, 9]], points: [10] });
    expectSummary(checked(model), {
      volume: 8,
      wireLength: 1,
      isolatedPoints: 1,
      cells: { vertices: 12, edges: 14, faces: 6, regions: 1 },
    });
    expect(fromMesh(model.toMesh()).summary()).toEqual(model.summary());
  });

  test.each([
    [
      "concave",
      [
        [0, 0],
        [4, 0],
        [4, 4],
        [2, 1],
        [0, 4],
      ],
      10,
      [5, 5, 1, 0],
    ],
    [
      "a dart",
      [
        [0, 0],
        [4, 2],
        [0, 4],
        [2, 2],
      ],
      4,
      [4, 4, 1, 0],
    ],
    [
      "with points along a side",
      [
        [0, 0],
        [1, 0],
        [2, 0],
        [2, 2],
        [0, 2],
      ],
      4,
      [4, 4, 1, 0],
    ],
    [
      "with a keyhole",
      [
        [0, 0],
        [3, 0],
        [3, 3],
        [0, 3],
        [0, 0],
        [1, 1],
        [1, 2],
        [2, 2],
        [2, 1],
        [1, 1],
      ],
      8,
      [8, 8, 1, 0],
    ],
    [
      "a bow tie",
      [
        [0, 0],
        [2, 2],
        [2, 0],
        [0, 2],
      ],
      2,
      [5, 6, 2, 0],
    ],
  ])("a polygon may be %s", (_, outline, area, cells) => {
    for (const ring of [outline, outline.toReversed()]) {
      const model = polygon(ring.map(([x, y]) => [x, y, 1]));
      expect([counts(model), model.summary().sheetArea]).toEqual([cells, area]);
    }
  });

  test("a wire may cross and retrace itself", () => {
    const model = wire([
      [0, 0, 0],
      [2, 2, 0],
      [2, 0, 0],
      [2, 1, 0],
      [2, 0, 0],
      [0, 2, 0],
      [0, 2, 0],
    ]);
    expectSummary(checked(model), {
      wireLength: 2 + 4 * Math.SQRT2,
      betti: [1, 1, 0],
      cells: { vertices: 5, edges: 5, faces: 0, regions: 0 },
    });
    expect(counts(wire([[1, 1, 1]]))).toEqual([1, 0, 0, 0]);
    expect(
      counts(
        points([
          [1, 1, 1],
          [1, 1, 1],
          [0, 0, 0],
        ]),
      ),
    ).toEqual([2, 0, 0, 0]);
  });

  test("a box loses a dimension for each axis on which it is flat", () => {
    expect(
      [
        [1, 1, 1],
        [1, 1, 0],
        [0, 1, 0],
        [0, 0, 0],
      ].map((max) => counts(box({ min: [0, 0, 0], max }))),
    ).toEqual([
      [8, 12, 6, 1],
      [4, 4, 1, 0],
      [2, 1, 0, 0],
      [1, 0, 0, 0],
    ]);
  });

  test.each([[[0, 0, 3]], [[0, 0, -3]], [[3, 0, 0]], [[1, -2, 2]]])(
    "a prism toward %j has its cells and volume",
    (to) => {
      const model = cylinder({ radius: 2, from: [0, 0, 0], to, segments: 12 });
      expectSummary(checked(model), { volume: 36, cells: { vertices: 24, edges: 36, faces: 14, regions: 1 } });
    },
  );
});

describe("bad input", () => {
  const tetrahedron = {
    positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
    triangles: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2],
  };
  const named = { name: "part" };
  const changed = (key, at, value) => () => solid({ ...tetrahedron, [key]: tetrahedron[key].with(at, value) }, named);
  const prism = (change) => () =>
    cylinder({ radius: 1, from: [0, 0, 0], to: [0, 0, 1], segments: 8, ...change }, named);

  test.each([
    ["NaN", changed("positions", 4, NaN), "invalid-input", /positions\[4\] \(vertex 1\): NaN is not a finite number/],
    ["infinity", changed("positions", 0, -Infinity), "invalid-input", /positions\[0\]/],
    ["text for a number", changed("positions", 3, "1"), "invalid-input", /positions\[3\].*"1"/],
    ["a huge coordinate", changed("positions", 3, 1e200), "invalid-input", /beyond the limit/],
    [
      "an index too large",
      changed("triangles", 7, 4),
      "invalid-input",
      /triangles\[7\] \(triangle 2\): the index 4 is out of range/,
    ],
    ["a negative index", changed("triangles", 0, -1), "invalid-input", /triangles\[0\]/],
    ["a fractional index", changed("triangles", 0, 0.5), "invalid-input", /triangles\[0\]/],
    [
      "a ragged list",
      () => solid({ ...tetrahedron, triangles: [0, 1] }, named),
      "invalid-input",
      /triangles: has 2 entries/,
    ],
    ["no mesh", () => solid(undefined, named), "invalid-input", /a mesh must be an object/],
    [
      "no triangles",
      () => solid({ positions: tetrahedron.positions, indices: [0, 1, 2] }, named),
      "invalid-input",
      /no triangles or faces/,
    ],
    [
      "a face of two corners",
      () => sheet({ positions: tetrahedron.positions, faces: [[0, 1]] }, named),
      "invalid-input",
      /faces\[0\]/,
    ],
    [
      "a flat solid",
      () => solid({ ...tetrahedron, triangles: [0, 1, 2, 0, 2, 1] }, named),
      "not-a-solid",
      /encloses no volume/,
    ],
    ["a sheet of no area", () => sheet({ ...tetrahedron, triangles: [0, 1, 1] }, named), "invalid-input", /zero area/],
    [
      "a point of two numbers",
      () =>
        wire(
          [
            [0, 0, 0],
            [1, 1],
          ],
          named,
        ),
      "invalid-input",
      /wire\[1\]: must be \[x, y, z\]/,
    ],
    ["an inverted box", () => box({ min: [0, 2, 0], max: [1, 1, 1] }, named), "invalid-input", /min\[1\]/],
    ["a prism of two sides", prism({ segments: 2 }), "invalid-input", /segments/],
    ["a prism of no radius", prism({ radius: 0 }), "invalid-input", /radius/],
    ["a prism of no length", prism({ to: [0, 0, 0] }), "invalid-input", /to: must differ/],
    [
      "attributes that are not JSON",
      () => solid(tetrahedron, { ...named, attributes: { load: [1, NaN] } }),
      "invalid-input",
      /attributes.load\[1\]/,
    ],
  ])("%s is refused by name and place", (_, call, code, message) => {
    expect(failure(call)).toMatchObject({ code, operand: "part", message: expect.stringMatching(message) });
  });

  test("an unknown option is refused", () => {
    expect(failure(() => solid(tetrahedron, { trusted: true })).code).toBe("invalid-option");
  });
});

test("a bent polygon whose sides cross as seen from its axis is a sound operand", () => {
  const quads = [
    [
      [0, 0.2, 0.1],
      [0.4, 0.4, 0.1],
      [0.1 + 0.2, 0.4, 0.1],
      [0, 0, 0.1 + 0.2],
    ],
    [
      [0, 0.4, 0.20000000000000004],
      [0.1, 0.2, 0.1 + 0.2],
      [0.4, 0.1 + 0.2, -0.1],
      [0, 0.1, 0.20000000000000004],
    ],
  ];
  for (const quad of quads.map((vertices) => sheet({ vertices, faces: [[0, 1, 2, 3]] }))) {
    for (const tolerance of [0, undefined]) {
      const { volume, sheetArea, wallArea, boundaryArea } = checked(fragment([cube(0, 0.3), quad], { tolerance }));
      expect(volume).toBeCloseTo(0.027, 14);
      expect(sheetArea + wallArea + boundaryArea).toBeCloseTo(0.54 + quad.summary().sheetArea, 12);
    }
  }
});

test("positions without indices are one triangle after another", () => {
  const indexed = box({ min: [0, 0, 0], max: [1, 2, 3] }).toMesh();
  const corners = Array.from(indexed.triangles, (at) => [...indexed.positions.slice(3 * at, 3 * at + 3)]);
  const mesh = { positions: new Float32Array(corners.flat()), triangles: undefined };
  expect(solid(mesh).summary()).toEqual(solid(indexed).summary());
  expect(() => solid({ ...mesh, indices: [0, 1, 2] })).toThrow(/no triangles or faces/);
});
