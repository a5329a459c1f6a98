import { describe, expect, test } from "vitest";
import { edit, fragment, rotation, sketch, solid, sphere, standardPrototypes, wire } from "../../src/index.js";
import { BOX_FACES, block, boxCorners, checked, counts, cube, failure, polygon } from "../support/models.js";
import { at, closed, expectSound, modelOf, rectangle, refused, sizes } from "./support.js";

const frame = (...bounds) => closed(rectangle(...bounds));
const areas = (editor) => editor.cells.faces.map((face) => Math.round(face.area * 1e9) / 1e9).sort((a, b) => a - b);

function drawn(...polylines) {
  const editor = edit();
  for (const path of polylines) editor.insertPolyline(path);
  return editor;
}

describe("in a plane", () => {
  test("closed areas become faces, whose pieces keep their attributes until undone", () => {
    const editor = drawn(frame(0, 0, 4, 4));
    editor.setAttributes([at(editor, 2, 2), at(editor, 2, 0)], { mark: 1 });
    expect(
      editor
        .insertPolyline([
          [1, -1],
          [1, 5],
        ])
        .map((edge) => edge.length),
    ).toEqual([1, 4, 1]);
    const marked = () =>
      [editor.cells.edges, editor.cells.faces].map((cells) => cells.filter((cell) => cell.attributes.mark).length);
    expect([areas(editor), marked()]).toEqual([
      [4, 12],
      [2, 2],
    ]);
    modelOf(editor);
    editor.undo();
    expect(marked()).toEqual([1, 1]);
    editor.undo();
    expect(marked()).toEqual([0, 0]);
  });

  test("a frame around what is there gets it as rings, but not what lies deeper", () => {
    const editor = drawn(
      frame(2, 2, 3, 3),
      frame(1, 1, 4, 4),
      [
        [5, 1],
        [5, 2],
      ],
      [
        [5, 5],
        [5, 5],
      ],
      frame(0, 0, 6, 6),
    );
    expect([areas(editor), at(editor, 0.5, 0.5).loops.length]).toEqual([[1, 8, 27], 4]);
    modelOf(editor);
  });

  test("many rings are shared out when their face is split", () => {
    const islands = Array.from({ length: 12 }, (_, i) => frame(2 * i + 1, 1, 2 * i + 2, 2));
    const editor = drawn(frame(0, 0, 25, 3), ...islands, [
      [8.5, 0],
      [8.5, 3],
    ]);
    expect([at(editor, 0.5, 0.5).loops.length, at(editor, 24.5, 0.5).loops.length]).toEqual([5, 9]);
    expect(editor.insertPoint([12.5, 1]).faces).toEqual([at(editor, 24.5, 0.5)]);
    modelOf(editor);
  });

  test("the pieces of a hole are holes, an island in it is a face, and a polygon fills it", () => {
    const editor = drawn(frame(0, 0, 6, 6), frame(1, 1, 5, 5));
    editor.makeHole(at(editor, 3, 3));
    editor.insertPolyline([
      [2, 0],
      [2, 6],
    ]);
    editor.insertPolyline(frame(3, 2, 4, 3));
    expect(checked(modelOf(editor))).toMatchObject({ sheetArea: 21, wireLength: 4 });
    expect(
      editor
        .insertPolygon(rectangle(1, 1, 5, 5))
        .map((face) => face.area)
        .sort(),
    ).toEqual([1, 11, 4]);
    expect(checked(modelOf(editor))).toMatchObject({ sheetArea: 36, wireLength: 0 });
  });

  test("a long outline does not hide whether an area is new", () => {
    const comb = Array.from({ length: 100 }, (_, i) => [i, i % 2]);
    const editor = edit(sketch([closed([...comb, [99, -5], [0, -5]])]));
    editor.insertPolyline([
      [1, 1],
      [3, 1],
    ]);
    expect(editor.cells.faces.length).toBe(2);
    editor.makeHole(at(editor, 50, -3));
    editor.insertPolyline([
      [4, 0],
      [6, 0],
    ]);
    expect(editor.cells.faces.length).toBe(1);
  });

  test("rounding opens no gaps and makes no slivers", () => {
    const editor = drawn(
      closed([
        [0, 0],
        [1, 0],
        [0.3, 0.7],
      ]),
      [
        [0.1, 0.7 / 3],
        [0.9, 0.1],
      ],
    );
    expect(sizes(editor)).toEqual([5, 6, 2, 0]);
    const spokes = [10, 20, 30].map((turn) =>
      [0, Math.PI].map((half) => [5.1 + Math.cos(turn + half), 0.3 + Math.sin(turn + half)]),
    );
    expect(sizes(drawn(...spokes))).toEqual([7, 6, 0, 0]);
  });

  test("a tolerance lands points on what is near", () => {
    const editor = drawn(frame(0, 0, 4, 4));
    editor.insertPolyline(
      [
        [0.05, -0.05],
        [3.95, 2],
      ],
      { tolerance: 0.1 },
    );
    expect([sizes(editor), areas(editor)]).toEqual([
      [5, 6, 2, 0],
      [4, 12],
    ]);
  });

  test("the plane may be any, or none", () => {
    const plane = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const editor = edit();
    editor.insertPolyline(
      closed(
        [
          [0.1, 0.2],
          [0.7, 0.1],
          [0.6, 0.3],
          [0.1, 0.6],
        ].map(([x, y]) => [x, y, 1 - x - y]),
      ),
      { plane },
    );
    editor.insertPolyline(frame(5, 5, 6, 6), { plane: false });
    expect(counts(modelOf(editor))).toEqual([8, 8, 1, 0]);
  });
});

describe("the edges of a polyline come in its order", () => {
  const path = [
    [0, 0],
    [4, 0],
    [4, 2],
    [2, 2],
    [2, -2],
    [2, -1],
  ];
  test.each([
    [
      "locally",
      () => undefined,
      [
        [1, 0],
        [3, 0],
        [4, 1],
        [3, 2],
        [2, 1],
        [2, -0.5],
        [2, -1.5],
      ],
    ],
    [
      "through the engine",
      () => sphere({ radius: 0.5, chord: 0.1 }),
      [
        [0.25, 0],
        [1.25, 0],
        [3, 0],
        [4, 1],
        [3, 2],
        [2, 1],
        [2, -0.5],
        [2, -1.5],
      ],
    ],
  ])("%s", (_, model, middles) => {
    const edges = edit(model()).insertPolyline(path, { plane: false });
    expect(edges.map(({ centroid }) => centroid.slice(0, 2).map((value) => Number(value.toFixed(9)) + 0))).toEqual(
      middles,
    );
  });
});

describe("removing", () => {
  test("slanted faces merge if only rounding bends them, and not if more does", () => {
    const slanted = ([x, y, lift = 0]) => [0.6 * x + 0.1 * y + 0.1, 0.7 * y, 0.8 * x + 0.3 * y + 0.3 + lift];
    const withoutDiagonal = (lift) => {
      const editor = edit();
      editor.insertPolygon(
        [
          [0, 0],
          [4, 0],
          [4, 4],
        ].map(slanted),
        { attributes: { first: 1 } },
      );
      editor.insertPolygon(
        [
          [0, 0],
          [0, 4, lift],
          [4, 4],
        ].map(slanted),
        { attributes: { second: 2 } },
      );
      editor.remove(editor.cells.edges.filter(({ faces }) => faces.length === 2));
      return modelOf(editor).cells.faces.map(({ area, attributes }) => [area, attributes]);
    };
    expect(withoutDiagonal(0)).toEqual([
      [expect.closeTo(16 * Math.hypot(0.56, 0.1, 0.42), 9), { first: 1, second: 2 }],
    ]);
    expect(withoutDiagonal(1e-9)).toEqual([]);
  });

  test("the seams between two turned blocks dissolve", () => {
    const turn = rotation([1, 2, 3], 40);
    const editor = edit(
      fragment([block([0, 0, 0], [1, 1, 1]), block([1, 0, 0], [3, 1, 1])].map((each) => each.transform(turn))),
    );
    const wall = editor.cells.faces.find(({ regions }) => regions.length === 2);
    editor.remove([wall, ...wall.edges]);
    expect(sizes(editor).slice(2)).toEqual([6, 1]);
    expect(modelOf(editor).summary().volume).toBeCloseTo(3, 9);
  });

  test("an edge merges its faces, and a vertex its edges", () => {
    const editor = drawn(frame(0, 0, 4, 4), [
      [1, 0],
      [1, 4],
    ]);
    editor.setAttributes([at(editor, 0.5, 2)], { left: true });
    editor.setAttributes([at(editor, 3, 2)], { right: true });
    editor.remove([at(editor, 1, 2), at(editor, 1, 0), at(editor, 1, 4)]);
    expect([counts(modelOf(editor)), editor.cells.faces[0].attributes]).toEqual([
      [4, 4, 1, 0],
      { left: true, right: true },
    ]);
  });

  test("an outer edge takes its face along, and a face the edges that only it had", () => {
    const editor = drawn(frame(0, 0, 4, 4), [
      [1, 0],
      [1, 4],
    ]);
    editor.remove([at(editor, 0, 2)]);
    expect(checked(modelOf(editor))).toMatchObject({ sheetArea: 12, wireLength: 2 });
    editor.undo();
    editor.remove([at(editor, 0.5, 2)]);
    expect(counts(modelOf(editor))).toEqual([4, 4, 1, 0]);
  });

  test("an island dissolves, and a bridge leaves a ring", () => {
    const editor = drawn(frame(1, 1, 2, 2), frame(0, 0, 4, 4), [
      [1, 1],
      [0, 0],
    ]);
    editor.remove([at(editor, 0.5, 0.5)]);
    expect(at(editor, 3, 3).loops.map(({ uses }) => uses[0].edge.length)).toEqual([4, 1]);
    editor.remove(at(editor, 1.5, 1.5).edges);
    expect([counts(modelOf(editor)), areas(editor)]).toEqual([[4, 4, 1, 0], [16]]);
  });

  test("corners become bends, up to a closed edge without a vertex, which can be drawn across", () => {
    const editor = drawn(frame(0, 0, 4, 4));
    editor.remove(editor.cells.vertices);
    expect(counts(modelOf(editor))).toEqual([0, 1, 1, 0]);
    expect(editor.counts()).toMatchObject({ closedEdges: 1, components: 1, cycles: 0 });
    editor.insertPolyline(frame(-1, -1, 5, 5));
    editor.insertPolyline([
      [0, 0],
      [2, 4],
    ]);
    expect([counts(modelOf(editor)), areas(editor)]).toEqual([
      [6, 7, 3, 0],
      [4, 12, 20],
    ]);
  });

  test("a wall merges its regions, and an edge of a solid opens it", () => {
    const editor = edit(
      fragment([cube(0, 1, { attributes: { a: 1 } }), block([1, 0, 0], [2, 1, 1], { attributes: { a: 2, b: 2 } })]),
    );
    editor.remove([at(editor, 1, 0.5, 0.5)]);
    expect(modelOf(editor).cells.regions.map(({ volume, attributes }) => [volume, attributes])).toEqual([
      [2, { a: 1, b: 2 }],
    ]);
    editor.remove([at(editor, 0, 0, 0.5)]);
    expect(counts(modelOf(editor))).toEqual([12, 19, 8, 0]);
  });
});

describe("in space", () => {
  test("polygons close chambers, which become regions", () => {
    const editor = edit();
    for (const axis of [0, 1, 2])
      for (const level of axis === 0 ? [0, 1, 2] : [0, 2])
        editor.insertPolygon(rectangle(-1, -1, 3, 3).map((corner) => corner.toSpliced(axis, 0, level)));
    expect(editor.fill().map((region) => region.volume)).toEqual([4, 4]);
    expectSound(editor);
    expect(checked(modelOf(editor))).toMatchObject({ volume: 8, wallArea: 4 });
  });

  test("an area that is closed around a solid cuts it", () => {
    const editor = edit(cube(-1, 1));
    editor.insertPolyline(frame(-2, -2, 2, 2));
    expect(checked(modelOf(editor))).toMatchObject({ cells: { regions: 2 }, sheetArea: 12, wallArea: 4 });
  });

  test("a polygon that is not convex covers only its own area", () => {
    const editor = edit(block([-1, 1, -1], [6, 2, 1]));
    editor.insertPolygon([
      [0, 0],
      [5, 0],
      [5, 3],
      [4, 3],
      [4, 0.5],
      [1, 0.5],
      [1, 3],
      [0, 3],
    ]);
    expect(checked(modelOf(editor))).toMatchObject({ cells: { regions: 1 }, sheetArea: 5.5, wallArea: 2 });
  });

  test("near misses in space are closed, not left as slivers", () => {
    const editor = edit(
      wire([
        [0, 0, 0.1],
        [0.3, 0.3, 0.2],
      ]),
    );
    editor.insertPolyline([
      [0, 0.3, 0.3],
      [0.3, 0, 1e-15],
    ]);
    expect(sizes(editor)).toEqual([5, 4, 0, 0]);
    const block = edit(cube(0, 0.3));
    block.insertPolygon([
      [0.1 * 9 + 0.1, -0.7, 0],
      [-0.7, 1.1 - 0.1, 1e-15],
      [-0.7, -0.7, 1.7],
    ]);
    expect(Math.min(...modelOf(block).cells.edges.map((edge) => edge.length))).toBeGreaterThan(0.2);
  });

  test("snapped positions land on a slanted face exactly", () => {
    const editor = edit(
      polygon([
        [0, 0, 0],
        [7, 0, 1],
        [0, 9, 3],
      ]),
    );
    const path = [
      [1, 1, 0.5],
      [3, 1, 0.8],
      [3, 3, 1.4],
      [1, 3, 1.1],
    ].map((position) => editor.snap(position, { within: 0.3 }));
    editor.insertPolyline(closed(path));
    expect(counts(modelOf(editor))).toEqual([7, 7, 2, 0]);
  });

  test("faces that rounding has bent are cut too, and keep their groups", () => {
    const m = rotation([1, 2, 3], 40);
    const turn = ([x, y, z]) => [0, 1, 2].map((k) => m[k] * x + m[4 + k] * y + m[8 + k] * z);
    const part = solid({ vertices: boxCorners([0, 0, 0], [2, 2, 2]).map(turn), faces: BOX_FACES });
    const editor = edit(part.with({ groups: { body: part.cells.regions } }));
    const [wall] = editor.insertPolygon(
      rectangle(0, 0, 2, 2).map(([x, y]) => turn([x, y, 0.5])),
      { attributes: { wall: true } },
    );
    expect([wall.attributes, wall.regions.length, counts(modelOf(editor))]).toEqual([
      { wall: true },
      2,
      [12, 20, 11, 2],
    ]);
    expect(editor.toModel().groups.get("body")).toHaveLength(2);
    editor.remove([wall]);
    editor.remove([at(editor, ...turn([1, 0, 0.5]))]);
    expect(counts(modelOf(editor))).toEqual([12, 19, 9, 1]);
  });

  test("per-vertex data stays with the faces that are split", () => {
    const vertices = boxCorners([0, 0, 0], [4, 4, 4]);
    const editor = edit(
      solid({ vertices, faces: BOX_FACES, vertexData: { heat: vertices.map(([x, y, z]) => x + 2 * y + 3 * z) } }),
    );
    const face = at(editor, 1, 2, 4);
    editor.mvr(at(editor, 1, 2, 0), [1, 2, 0]);
    editor.mef(
      [face, editor.splitEdge(at(editor, 1, 0, 4), [1, 0, 4]).vertex],
      [face, editor.splitEdge(at(editor, 1, 4, 4), [1, 4, 4]).vertex],
    );
    editor.insertPolyline([
      [0, 0, 1],
      [4, 0, 3],
    ]);
    const { positions, triangles, cornerData } = modelOf(editor).toMesh();
    triangles.forEach((point, i) => {
      const [x, y, z] = positions.subarray(3 * point);
      expect(cornerData.heat[i]).toBeCloseTo(x + 2 * y + 3 * z, 9);
    });
  });
});

describe("picking and snapping", () => {
  const editor = edit(cube(0, 4));
  const picked = (position, options) => {
    const found = editor.pick(position, options);
    return found && [found.cell.dimension, found.position, found.distance];
  };

  test("within reach, the lowest dimension wins", () => {
    expect(picked([0.25, 0, 0], { within: 0.5 })).toEqual([0, [0, 0, 0], 0.25]);
    expect(picked([2, 0.25, 0], { within: 0.5 })).toEqual([1, [2, 0, 0], 0.25]);
    expect(picked([2, 0.25, 0], { within: 0.5, dimensions: [2] })).toEqual([2, [2, 0.25, 0], 0]);
    expect(picked([2, 2, 2], { within: 0.5 })).toEqual([3, [2, 2, 2], 0]);
    expect(picked([2, 2, 5], { within: 0.5 })).toBeUndefined();
  });

  test("without a reach, the nearest cell wins", () => {
    expect([picked([2, 1, 900]), picked([7, 8, 4]), edit().pick([0, 0])]).toEqual([
      [2, [2, 1, 4], 896],
      [0, [4, 4, 4], 5],
      undefined,
    ]);
  });

  test("snapping prefers a vertex, then an edge, then the grid", () => {
    const options = { within: 0.5, grid: 2 };
    expect(
      [
        [0.1, 0.1],
        [1.25, -0.1],
        [6.9, -0.4],
      ].map((position) => editor.snap(position, options)),
    ).toEqual([
      [0, 0, 0],
      [1.25, 0, 0],
      [6, 0, 0],
    ]);
  });
});

test("prototypes check attributes, and a refusal takes the insertion back", () => {
  const editor = edit(
    wire([
      [0, 0, 0],
      [1, 0, 0],
    ]),
    { prototypes: standardPrototypes },
  );
  const vertex = editor.insertPoint([0.5, 0], { attributes: { support: { z: false } } });
  expect(vertex.attributes).toEqual({ support: { x: true, y: true, z: false } });
  expect(refused(editor, () => editor.insertPoint([0.25, 0], { attributes: { colour: "red" } })).place).toBe(
    "attributes.colour",
  );
  editor.removeAttributes([vertex], ["support"]);
  expect(counts(modelOf(editor))).toEqual([3, 2, 0, 0]);
});

test("bad input is located", () => {
  const editor = drawn(frame(0, 0, 4, 4));
  for (const corners of [
    [
      [0, 0],
      [2, 2],
      [2, 0],
      [0, 2],
    ],
    [
      [0, 0],
      [1, 1],
      [2, 2],
    ],
    [
      [1, 1],
      [1, 1],
      [1, 1],
    ],
  ])
    expect(refused(editor, () => editor.insertPolygon(corners)).message).toBe(
      "positions: the polygon crosses or touches itself, or has no area",
    );
  expect(refused(editor, () => editor.insertPolyline([[0, 0]])).place).toBe("positions");
  expect(refused(editor, () => editor.insertPoint([0, 0], { tolerance: -1 })).code).toBe("invalid-option");
  expect(
    refused(editor, () =>
      editor.insertPoint([0, 0], {
        plane: [
          [0, 0],
          [1, 1],
          [2, 2],
        ],
      }),
    ).place,
  ).toBe("plane");
  expect(refused(editor, () => editor.remove(editor.cells.faces[0])).place).toBe("cells");
  expect(failure(() => editor.snap([0, 0], {})).place).toBe("within");
  expect(failure(() => editor.pick([0, 0], { dimensions: [4] })).place).toBe("dimensions");
});

test("a grid gives positions as they would be typed, however fine it is", () => {
  const snapped = (position, grid) => edit().snap(position, { within: 0, grid });
  expect(snapped([0.31, 0.69, -0.01], 0.1)).toEqual([0.3, 0.7, 0]);
  expect(snapped([1e10, 0], 1e-300)).toEqual([1e10, 0, 0]);
});

test("a face of many loops is picked within, over a hole and from beside", () => {
  const editor = drawn(frame(-1, -1, 20, 2));
  const [plate] = editor.cells.faces;
  for (let x = 0; x < 20; x += 2) editor.makeHole(editor.insertPolygon(rectangle(x, 0, x + 1, 1))[0]);
  for (const [position, foot] of [
    [
      [5.5, 0.5, 3],
      [5.5, 0.5, 0],
    ],
    [
      [4.25, 0.5, 3],
      [4, 0.5, 0],
    ],
    [
      [23, 6, 0],
      [20, 2, 0],
    ],
  ]) {
    const picked = editor.pick(position, { dimensions: [2] });
    expect([picked.cell === plate, picked.position]).toEqual([true, foot]);
  }
  expect(editor.pick([4.5, 0.5], { within: 0.25 })).toBeUndefined();
});

test("a cell in the place of a list or a position is named", () => {
  const editor = edit(cube(0, 1));
  const { vertices, faces } = editor.cells;
  expect(
    [
      () => editor.remove(faces[2]),
      () => editor.makeFace(faces[2]),
      () => editor.makeWireVertex(vertices[0], vertices[1]),
    ].map((call) => refused(editor, call).message),
  ).toEqual([
    "cells: must be a list, not face 2",
    "boundary: must be a list, not face 2",
    "position: must be [x, y] or [x, y, z], not vertex 1",
  ]);
});
