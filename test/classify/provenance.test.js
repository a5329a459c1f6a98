import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { BOX_FACES, block, boxCorners, checked, cube, failure } from "../support/models.js";
import { build, buildOperand, operand, placement, property, solidLatticeBox } from "../support/random.js";

const {
  difference,
  evaluate,
  fragment,
  group,
  intersection,
  locate,
  provenance,
  rotation,
  scaling,
  solid,
  standardPrototypes: prototypes,
  union,
  wire,
} = cellwise;
const cellAt = (model, ...position) => locate(model, [position])[0];
const allCells = ({ cells }) => [...cells.vertices, ...cells.edges, ...cells.faces, ...cells.regions];
const kinds = (origins) => origins.map(({ operand: index, cell }) => [index, cell.dimension]);

describe("provenance", () => {
  test("a cut face lies in the part's region and the tool's face, and a new edge in a face of each", () => {
    const [part, tool] = [cube(0, 2), cube(1, 3)];
    const result = difference([part, tool]);
    const { originsOf, fateOf } = provenance(result);
    expect(kinds(originsOf(cellAt(result, 1, 1.5, 1.5)))).toEqual([
      [0, 3],
      [1, 2],
    ]);
    expect(kinds(originsOf(cellAt(result, 1, 1.5, 2)))).toEqual([
      [0, 2],
      [1, 2],
    ]);
    expect(originsOf(cellAt(result, 1, 1.5, 1.5))[1].cell).toBe(cellAt(tool, 1, 2, 2));
    expect(fateOf(cellAt(part, 2, 2, 2))).toEqual([]);
    expect(fateOf(cellAt(tool, 3, 2, 2))).toEqual([]);
    expect(
      fateOf(cellAt(part, 1, 1, 2))
        .filter(({ dimension }) => dimension === 2)
        .map(({ area }) => area),
    ).toEqual([3]);
  });

  test("a merged face lies in each of its parts, and a buried face ends in the region", () => {
    const [left, right] = [cube(0, 1), block([1, 0, 0], [2, 1, 1])];
    const result = union([left, right]);
    expect(kinds(provenance(result).originsOf(cellAt(result, 1, 0.5, 1)))).toEqual([
      [0, 2],
      [1, 2],
    ]);
    expect(provenance(result).fateOf(cellAt(left, 1, 0.5, 0.5))[0]).toBe(result.cells.regions[0]);
  });

  test("it outlasts a transform and attributes, and reaches back one step", () => {
    const moved = difference([cube(0, 2), cube(1, 3)])
      .transform(scaling([-1, 1, 1]))
      .with({ attributes: { a: 1 } });
    expect(kinds(provenance(moved).originsOf(cellAt(moved, -1, 1.5, 1.5)))).toEqual([
      [0, 3],
      [1, 2],
    ]);
    expect(failure(() => provenance(cube(0, 1))).message).toMatch(/not the result of an operation/);
    expect(failure(() => provenance(moved).fateOf(moved.cells.faces[0])).place).toBe("cell");
  });

  const operation = fc.constantFrom("union", "intersection", "difference", "xor");

  property(
    "every cell has origins, each of which names it among its fates",
    40,
    [operation, operand, operand, fc.constantFrom("none", "own", "all")],
    (name, p, q, keep) => {
      const result = cellwise[name]([buildOperand(p), buildOperand(q)], { keep });
      const { originsOf, fateOf } = provenance(result);
      const isLinked = (cell) =>
        originsOf(cell).length > 0 &&
        originsOf(cell).every(
          (origin) => origin.cell.dimension >= cell.dimension && fateOf(origin.cell).includes(cell),
        );
      expect(allCells(result).every(isLinked)).toBe(true);
    },
  );

  property(
    "in a fragment, the pieces of each operand cell add up to it, also after snapping",
    30,
    [solidLatticeBox, solidLatticeBox, placement],
    (p, q, place) => {
      const operands = [build(p, place), build(q, place)];
      const { fateOf } = provenance(fragment(operands));
      const measure = (cell) => (cell.volume ?? cell.area ?? cell.length ?? 1) / place.scale ** cell.dimension;
      for (const cell of operands.flatMap(allCells)) {
        expect(
          fateOf(cell)
            .filter(({ dimension }) => dimension === cell.dimension)
            .reduce((sum, piece) => sum + measure(piece), 0),
        ).toBeCloseTo(measure(cell), 8);
      }
    },
  );
});

test("toMesh names the face and the regions of each triangle, and the cells of wires and points", () => {
  const model = group([
    cube(0, 1),
    block([1, 0, 0], [2, 1, 1]),
    wire([
      [3, 0, 0],
      [4, 0, 0],
    ]),
    cellwise.points([[5, 5, 5]]),
  ]).transform(scaling([1, -1, 1]));
  const mesh = model.toMesh();
  const near = (t, step) => {
    const [a, b, c] = [0, 1, 2].map((corner) => mesh.positions.slice(3 * mesh.triangles[3 * t + corner]));
    const normal = (k) =>
      (b[(k + 1) % 3] - a[(k + 1) % 3]) * (c[(k + 2) % 3] - a[(k + 2) % 3]) -
      (b[(k + 2) % 3] - a[(k + 2) % 3]) * (c[(k + 1) % 3] - a[(k + 1) % 3]);
    return cellAt(model, ...[0, 1, 2].map((k) => (a[k] + b[k] + 2 * c[k]) / 4 + step * normal(k)))?.id ?? -1;
  };
  expect(Array.from(mesh.triangleFaces)).toEqual(Array.from({ length: 22 }, (_, t) => near(t, 0)));
  expect(Array.from(mesh.triangleRegions)).toEqual(
    Array.from({ length: 44 }, (_, at) => near(at >> 1, at & 1 ? -0.1 : 0.1)),
  );
  expect([...mesh.segmentEdges, ...mesh.pointVertices]).toEqual([
    cellAt(model, 3.5, 0, 0).id,
    cellAt(model, 5, -5, 5).id,
  ]);
});

describe("attributes", () => {
  const labelled = () => {
    const part = cube(0, 2);
    const places = [
      [0, 0, 0],
      [1, 2, 0],
      [1, 1, 2],
      [1, 1, 1],
    ];
    return places.reduce(
      (model, place) =>
        model.with({ prototypes, attributes: { load: { force: place } }, cells: locate(model, [place]) }),
      part,
    );
  };

  test.each(["none", "own", "all"])(
    "on cells of every dimension follow operations and transforms under keep %s",
    (keep) => {
      const cut = intersection([difference([labelled(), cube(1.5, 3)], { keep }), block([-1, -1, -1], [1.75, 3, 3])], {
        keep,
      });
      const model = union([cut, cube(5, 6)], { keep }).transform(rotation([0, 0, 1], 180));
      checked(model);
      const loaded = allCells(model).filter((cell) => cell.attributes.load);
      expect(
        loaded.map((cell) => [cell.dimension, cell.attributes.load.force, cell.volume ?? cell.area ?? cell.length]),
      ).toEqual([
        [0, [0, 0, 0], undefined],
        [1, [1, 2, 0], 1.75],
        [2, [1, 1, 2], 3.375],
        [3, [1, 1, 1], 6.9375],
      ]);
    },
  );

  test("prototypes fill in defaults and confine each attribute to its dimensions", () => {
    const model = cube(0, 1, { prototypes, attributes: { colour: null, material: { name: "oak", density: 0.7 } } });
    const material = { name: "oak", density: 0.7, youngsModulus: 1, poissonsRatio: 0.3 };
    expect([model.cells.regions[0].attributes, model.cells.faces[0].attributes]).toEqual([
      { material },
      { material, colour: "grey" },
    ]);
  });

  test.each([
    [{ color: "red" }, /attributes.color: is unknown/],
    [{ colour: 3 }, /attributes.colour: must be of type string/],
    [{ material: {} }, /attributes.material.name: needs a value/],
    [{ material: { name: "x", poissonsRatio: 0.7 } }, /attributes.material.poissonsRatio: must be at most 0.5/],
    [{ load: { frame: "polar" } }, /attributes.load.frame: must be one of "global", "local", not "polar"/],
    [{ load: { force: [1, 2] } }, /attributes.load.force: must be of type vector/],
    [{ load: { constructor: 1 } }, /attributes.load.constructor: is unknown/],
    [{ colour: "red" }, /attributes.colour: applies to cells of dimension 2, not 3/],
  ])("%j is refused by name", (attributes, message) => {
    const model = cube(0, 1);
    expect(failure(() => model.with({ prototypes, attributes, cells: model.cells.regions })).message).toMatch(message);
  });

  test.each([
    [{ type: "text", dimensions: [2] }, "prototypes.a.type"],
    [{ type: "string" }, "prototypes.a.dimensions"],
    [{ type: "number", dimensions: [2], default: "1" }, "prototypes.a.default"],
    [
      { type: "object", dimensions: [2], properties: { b: { type: "number", min: 0 } } },
      "prototypes.a.properties.b.min",
    ],
  ])("the prototype %j is refused", (a, place) => {
    expect(failure(() => cube(0, 1, { prototypes: { a } })).place).toBe(place);
  });

  test("a scene's prototypes hold for the nodes within", () => {
    const scene = (colour) => ({
      op: "difference",
      prototypes: { colour: { type: "string", dimensions: [2], allowed: ["red", "blue"] } },
      of: [
        ["red", 0],
        [colour, 1],
      ].map(([value, low]) => ({
        box: { min: [low, low, low], max: [low + 2, low + 2, low + 2] },
        attributes: { colour: value },
      })),
    });
    const area = (colour) =>
      evaluate(scene("blue")).cells.faces.reduce(
        (sum, face) => sum + (face.attributes.colour === colour ? face.area : 0),
        0,
      );
    expect([area("red"), area("blue")]).toEqual([21, 3]);
    expect(failure(() => evaluate(scene("green")))).toMatchObject({ operand: "$.of[1]", place: "attributes.colour" });
  });
});

describe("per-vertex data", () => {
  const chunks = (values, size) =>
    Array.from({ length: values.length / size }, (_, i) => Array.from(values.slice(size * i, size * (i + 1))));
  const cornersOf = (mesh) =>
    Array.from(mesh.triangles, (point) => Array.from(mesh.positions.subarray(3 * point, 3 * point + 3)));

  test("is interpolated on cut triangles, and a kink within a flat face stays without making an edge", () => {
    const fold = ([x, y]) => Math.abs(x - y);
    const vertices = [
      [0, 0, 0],
      [4, 0, 0],
      [4, 4, 0],
      [0, 4, 0],
    ];
    const cloth = cellwise.sheet({
      vertices,
      triangles: [0, 1, 2, 0, 2, 3],
      vertexData: { uvs: vertices.flatMap((p) => [fold(p), p[1] / 4]) },
    });
    const cut = union([difference([cloth, block([1, 0.5, -1], [3, 2.5, 1])]), block([9, 9, 0], [10, 10, 0])]).transform(
      cellwise.translation([0, 0, 1]),
    );
    expect(checked(cut).cells.faces).toBe(2);
    for (const mesh of [cut.toMesh(), cellwise.checkedMesh(cut, { precision: "float32" })]) {
      const expected = cornersOf(mesh).map((p) => (p[0] > 4 ? [0, 0] : [fold(p), p[1] / 4]));
      chunks(mesh.cornerData.uvs, 2).forEach((uv, i) =>
        expect(uv).toEqual(expected[i].map((value) => expect.closeTo(value, 12))),
      );
    }
  });

  test("normals face out of the result, on a tool's faces and after a mirror too", () => {
    const flatShaded = (min, max) => {
      const corners = boxCorners(min, max);
      const normals = [
        [0, 0, -1],
        [0, 0, 1],
        [0, -1, 0],
        [0, 1, 0],
        [-1, 0, 0],
        [1, 0, 0],
      ]
        .flatMap((normal) => [normal, normal, normal, normal])
        .flat();
      return solid({
        vertices: BOX_FACES.flat().map((i) => corners[i]),
        faces: chunks([...Array(24).keys()], 4),
        vertexData: { normals },
      });
    };
    const model = difference([
      flatShaded([0, 0, 0], [2, 2, 2]),
      flatShaded([1, 1, 1], [3, 3, 3]),
      cube(-1, 0.5),
    ]).transform(cellwise.compose([scaling([-1, 2, 1]), rotation([1, 2, 3], 30)]));
    const mesh = model.toMesh();
    chunks(mesh.cornerData.normals, 3).forEach((normal, corner) => {
      expect(normal).toEqual(
        model.cells.faces[mesh.triangleFaces[Math.floor(corner / 3)]].normal.map((value) => expect.closeTo(value, 12)),
      );
    });
  });

  test.each([
    [{ normals: [0, 0, 1] }, "vertexData.normals"],
    [{ heat: [1, NaN, 3] }, "vertexData.heat[1]"],
  ])("%j is refused", (vertexData, place) => {
    expect(
      failure(() => cellwise.sheet({ positions: [0, 0, 0, 1, 0, 0, 0, 1, 0], triangles: [0, 1, 2], vertexData })).place,
    ).toBe(place);
  });
});

test.each([1, 5])(
  "facets that the tolerance makes one face all survive in it, with the other box at height %i",
  (z) => {
    const turn = rotation([1, 2, 3], 40);
    const facetted = solid(cube(0, 1).transform(turn).toMesh());
    const result = union([facetted, block([0.25, 0.25, z], [0.75, 0.75, z + 1]).transform(turn)]);
    expect(facetted.cells.faces.length).toBeGreaterThan(6);
    expect(
      facetted.cells.faces.filter(
        (face) =>
          !provenance(result)
            .fateOf(face)
            .some(({ dimension }) => dimension === 2),
      ),
    ).toEqual([]);
  },
);

test("points that the tolerance merges both become the one vertex", () => {
  const pair = cellwise.points([
    [1, 1, 1],
    [1, 1, 1.001],
  ]);
  const result = union([pair], { tolerance: 0.01 });
  expect(
    provenance(result)
      .originsOf(result.cells.vertices[0])
      .map(({ cell }) => pair.cells.vertices.indexOf(cell)),
  ).toEqual([0, 1]);
});

test("a group of cells is traced to the model that they were chosen from", () => {
  const { faces } = cube(0, 1).cells;
  const { fateOf } = provenance(group(faces.slice(0, 2)));
  expect(faces.map((face) => fateOf(face).length)).toEqual([1, 1, 0, 0, 0, 0]);
});

test("data is interpolated where a polygon crosses itself", () => {
  const { positions, triangles, cornerData } = cellwise
    .sheet({
      vertices: [
        [0, 0, 0],
        [1, 1, 0],
        [1, 0, 0],
        [0, 1, 0],
      ],
      faces: [[0, 1, 2, 3]],
      vertexData: { h: [0, 3, 1, 2] },
    })
    .toMesh();
  expect(Array.from(cornerData.h, (value) => value + 0)).toEqual(
    Array.from(triangles, (point) => positions[3 * point] + 2 * positions[3 * point + 1]),
  );
});

test("an attribute that would land on no cell is refused", () => {
  expect(
    failure(() => cube(0, 1, { prototypes: { pin: { type: "boolean", dimensions: [0] } }, attributes: { pin: true } }))
      .place,
  ).toBe("attributes.pin");
  expect(failure(() => cube(0, 1).with({ cells: [] })).place).toBe("cells");
});
