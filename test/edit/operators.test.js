import { describe, expect, test } from "vitest";
import { difference, edit, fragment, group, points, union, wire, xor } from "../../src/index.js";
import { block, checked, counts, cube, failure, polygon } from "../support/models.js";
import { at, expectSound, modelOf, portrait, rectangle, refused, sizes } from "./support.js";

const level = (corners, z) => corners.map((corner) => [...corner, z]);

/** A closed wire, as its vertices. */
function hoop(editor, corners, region) {
  const vertices = [editor.makeVertex(corners[0], region)];
  for (const corner of corners.slice(1)) vertices.push(editor.makeWireVertex(vertices.at(-1), corner).vertex);
  editor.makeWire(vertices.at(-1), vertices[0]);
  return vertices;
}

/** Edges and faces around the square at a height of a cube from 0 to 4. */
function belt(editor, z) {
  const vertices = level(rectangle(0, 0, 4, 4), z).map(
    (corner) => editor.splitEdge(at(editor, ...corner), corner).vertex,
  );
  vertices.forEach((from, i) => {
    const to = vertices[(i + 1) % 4];
    const face = from.faces.find((each) => to.faces.includes(each));
    editor.mef([face, from], [face, to]);
  });
  return vertices;
}

describe("each operator is undone by its inverse", () => {
  const top = (editor) => at(editor, 1, 2, 4);
  const corner = (editor, x, y) => [top(editor), at(editor, x, y, 4)];
  test.each([
    ["mvfs", (e) => e.mvfs([9, 9, 9]), (e, { face }) => e.kvfs(face), [9, 12, 7, 2]],
    ["mev", (e) => e.mev(corner(e, 0, 0), [1, 1, 4]), (e, { edge }) => e.kev(edge), [9, 13, 6, 1]],
    [
      "mev between two corners",
      (e) => e.mev(corner(e, 0, 0), [1, 0, 4], [at(e, 2, 0, 2), at(e, 0, 0, 4)]),
      (e, { edge }) => e.kev(edge),
      [9, 13, 6, 1],
    ],
    ["mef", (e) => e.mef(corner(e, 0, 0), corner(e, 4, 4)), (e, { edge }) => e.kef(edge), [8, 13, 7, 1]],
    ["mvr", (e) => e.mvr(top(e), [1, 1, 4]), (e, vertex) => e.kvr(vertex), [9, 12, 6, 1]],
    [
      "kemr",
      (e) => e.kemr(e.mev(corner(e, 0, 0), [1, 1, 4]).edge),
      (e, ring) => e.kev(e.mekr(corner(e, 4, 0), ring)),
      [9, 12, 6, 1],
    ],
    ["kfmrh", (e) => e.kfmrh(top(e), at(e, 2, 2, 0)), (e, ring) => e.mfkrh(ring), [8, 12, 5, 1]],
    [
      "mshks",
      (e, { face, region } = e.mvfs([1, 1, 1])) => (e.mshks(e.cells.regions[0], region), face),
      (e, face) => (e.kshms(face), e.kvfs(face)),
      [9, 12, 7, 1],
    ],
    ["splitEdge", (e) => e.splitEdge(at(e, 1, 0, 0), [1, 0, 0]), (e, { vertex }) => e.joinEdges(vertex), [9, 13, 6, 1]],
    [
      "makeVertex",
      (e) => e.makeVertex([1, 1, 1], e.cells.regions[0]),
      (e, vertex) => e.killVertex(vertex),
      [9, 12, 6, 1],
    ],
    [
      "makeWireVertex",
      (e) => e.makeWireVertex(at(e, 0, 0, 0), [-1, 0, 0]),
      (e, { vertex }) => e.killWireVertex(vertex),
      [9, 13, 6, 1],
    ],
    [
      "makeWire",
      (e) => e.makeWire(at(e, 0, 0, 0), at(e, 4, 4, 4), e.cells.regions[0]),
      (e, edge) => e.killWire(edge),
      [8, 13, 6, 1],
    ],
    ["killRegion", (e) => e.killRegion(e.cells.regions[0]), (e) => e.makeRegion(top(e)), [8, 12, 6, 0]],
  ])("%s", (_, make, kill, expected) => {
    const editor = edit(cube(0, 4));
    const made = make(editor);
    expect(sizes(editor)).toEqual(expected);
    expectSound(editor);
    kill(editor, made);
    expect(portrait(modelOf(editor).cells)).toEqual(portrait(cube(0, 4).cells));
  });
});

describe("gluing", () => {
  test("a solid is cut in two, with its void in the right half, and glued again", () => {
    const editor = edit(difference([cube(0, 4, { attributes: { steel: true } }), cube(0.5, 1)]));
    const caps = editor.unglue(belt(editor, 2));
    expectSound(editor);
    expect(editor.cells.regions.map((region) => [region.volume, region.attributes]).sort()).toEqual([
      [31.875, { steel: true }],
      [32, { steel: true }],
    ]);
    expect(editor.validate().problems[0].message).toMatch(/^vertex \d+, vertex \d+: two points coincide at /);
    editor.glue(...caps);
    expect(counts(modelOf(editor))).toEqual([20, 32, 16, 1]);
  });

  test("two solids become one", () => {
    const editor = edit(group([cube(0, 1), block([2, 0, 0], [3, 1, 1])]));
    const [first, second] = [at(editor, 1, 0.5, 0.5), at(editor, 2, 0.5, 0.5)];
    expect(refused(editor, () => editor.glue(first, second)).message).toMatch(/do not lie front to front/);
    for (const vertex of second.vertices) editor.moveVertex(vertex, vertex.position.with(0, 1));
    expect(editor.glue(first, second).volume).toBe(3);
    expect(counts(modelOf(editor))).toEqual([12, 20, 10, 1]);
  });

  test("a ring that is cut open stays one solid, and gluing gives it its hole back", () => {
    const editor = edit(difference([block([0, 0, 0], [3, 3, 1]), block([1, 1, 0], [2, 2, 1])]));
    const cut = [
      [1.5, 0, 0],
      [1.5, 1, 0],
      [1.5, 1, 1],
      [1.5, 0, 1],
    ];
    const caps = editor.unglue(editor.insertPolyline([...cut, cut[0]]));
    expect(editor.counts()).toMatchObject({ regions: 1, cycles: 0 });
    editor.glue(...caps);
    expect(editor.counts()).toMatchObject({ regions: 1, cycles: 2 });
    expect(checked(modelOf(editor))).toMatchObject({ volume: 8, betti: [1, 1, 0] });
  });
});

describe("faces on edges that are there", () => {
  test("fins take their places around an edge, and one that overlaps another is refused", () => {
    const editor = edit();
    const [low, high] = [editor.makeVertex([0, 0, 0]), editor.makeVertex([0, 0, 1])];
    const hinge = editor.makeWire(low, high);
    const tipAt = (x, y) => {
      const { vertex } = editor.makeWireVertex(low, [x, y, 0.5]);
      editor.makeWire(vertex, high);
      return vertex;
    };
    [
      [1, 0],
      [-1, -1],
      [0, 1],
      [1, -2],
      [-1, 0],
      [2, 1],
    ].forEach(([x, y], i) => editor.makeFace(i % 2 ? [low, high, tipAt(x, y)] : [high, low, tipAt(x, y)]));
    expect(hinge.faces.map(({ centroid }) => centroid.slice(0, 2).map((value) => Math.round(3 * value)))).toEqual([
      [1, 0],
      [2, 1],
      [0, 1],
      [-1, 0],
      [-1, -1],
      [1, -2],
    ]);
    modelOf(editor);
    const tip = tipAt(0, 2);
    expect(refused(editor, () => editor.makeFace([low, high, tip])).message).toBe(
      "the new face would overlap face 2 at edge 0",
    );
  });

  test("a face splits a region, and what floats in it goes to its own side", () => {
    const editor = edit(
      group([
        difference([cube(0, 4, { attributes: { steel: true } }), cube(3, 3.5)]),
        points([[1, 1, 0.5]]),
        wire([
          [1, 1, 2],
          [2, 2, 2],
        ]),
      ]),
    );
    const wall = editor.makeFace(belt(editor, 1));
    expect(
      wall.regions.map((region) => [
        region.volume,
        region.embedded.length,
        region.shells.length,
        region.attributes.steel,
      ]),
    ).toEqual([
      [47.875, 3, 3, true],
      [16, 1, 2, true],
    ]);
    modelOf(editor);
    editor.killFace(wall);
    expect(modelOf(editor).cells.regions.map((region) => region.shells.length)).toEqual([4]);
  });

  test("rings may turn either way, and may be one vertex", () => {
    const editor = edit();
    const rings = [
      hoop(editor, rectangle(1, 1, 2, 2)),
      hoop(editor, rectangle(3, 3, 4, 4).reverse()),
      [editor.makeVertex([1, 4])],
    ];
    const face = editor.makeFace(hoop(editor, rectangle(0, 0, 5, 5)), rings);
    expect([face.area, face.normal, face.loops.length]).toEqual([23, [0, 0, 1], 4]);
    expect(editor.counts()).toMatchObject({ components: 1, cycles: 2, rings: 3 });
    modelOf(editor);
  });

  test("faces that cut each other have no chambers to fill", () => {
    const editor = edit(fragment([cube(0, 2), block([2, 0, 0], [4, 2, 2])]));
    for (const region of editor.cells.regions) editor.killRegion(region);
    for (const vertex of at(editor, 2, 1, 1).vertices)
      editor.moveVertex(
        vertex,
        vertex.position.map((value, axis) => [5, 2 * value - 1, 2 * value - 1][axis]),
      );
    expect(refused(editor, () => editor.fill()).message).toMatch(/cut each other or are out of place/);
  });

  test("filling a shell leaves the chamber of an inner shell empty", () => {
    const editor = edit(
      group([
        cube(0, 4),
        cube(1, 2),
        points([
          [3, 3, 3],
          [1.5, 1.5, 1.5],
        ]),
      ]),
    );
    for (const region of editor.cells.regions) editor.killRegion(region);
    const face = at(editor, 2, 2, 0);
    expect(refused(editor, () => editor.makeRegion(face.normal[2] < 0 ? face.front : face.back)).message).toMatch(
      /not on a shell that closes/,
    );
    expect(editor.makeRegion(face).volume).toBe(63);
    expect(checked(modelOf(editor))).toMatchObject({ isolatedPoints: 1, betti: [2, 0, 1] });
  });
});

test("an operator whose preconditions fail says why and changes nothing", () => {
  const editor = edit(
    group([
      cube(0, 4),
      wire([
        [5, 0, 0],
        [6, 0, 0],
      ]),
      points([[2, 2, 2]]),
    ]),
  );
  const [face, edge, vertex, inner, loose] = [
    [2, 2, 4],
    [2, 0, 4],
    [0, 0, 4],
    [2, 2, 2],
    [5.5, 0, 0],
  ].map((position) => at(editor, ...position));
  const bottom = at(editor, 2, 2, 0);
  const cases = [
    [() => editor.kvfs(face), /not all of a solid/],
    [() => editor.mev([bottom, vertex], [1, 1, 1]), /has no corner at/],
    [() => editor.mev(face.loops[0].uses[0], [1, 1, 1], face.loops[0].uses[1]), /not between edges at one vertex/],
    [() => editor.kev(loose), /is a wire/],
    [() => editor.kev(edge, inner), /not an end of/],
    [() => editor.mef([face, vertex], bottom.loops[0].uses[0]), /not on one loop/],
    [() => editor.kef(loose), /has 0 uses/],
    [() => editor.kemr(edge), /not run there and back/],
    [() => editor.mekr(...face.loops[0].uses.slice(0, 2)), /not on two loops/],
    [() => editor.kfmrh(face, face), /two different faces/],
    [() => editor.mfkrh(face.loops[0]), /not a ring/],
    [() => editor.mshks(...face.regions, ...face.regions), /two different solids/],
    [() => editor.kshms(face), /not one of several shells/],
    [() => editor.kvr(vertex), /does not lie alone/],
    [() => editor.splitEdge(edge, [0, 0, 4]), /already at that position/],
    [() => editor.joinEdges(vertex), /does not just lie between/],
    [
      () =>
        editor.glue(
          face,
          edge.faces.find((other) => other !== face),
        ),
      /no edge in common/,
    ],
    [() => editor.killVertex(vertex), /is on an edge or a face/],
    [() => editor.killWireVertex(vertex), /not the free end/],
    [() => editor.makeWire(inner, loose.start), /no region or empty space touches both/],
    [() => editor.makeWireVertex(loose.start, [1, 1, 1], face.regions[0]), /neither in nor on/],
    [() => editor.killWire(edge), /is on a face/],
    [() => editor.makeFace([edge, loose]), /do not follow each other/],
    [() => editor.makeFace([vertex, inner, loose.start]), /no edge joins/],
    [() => editor.makeFace(face.edges), /would overlap/],
    [() => editor.killFace(face), /keeps region 0 closed/],
    [() => editor.makeRegion(face), /not on a shell that closes around empty space/],
  ];
  for (const [call, message] of cases)
    expect(refused(editor, call)).toMatchObject({ code: "invalid-edit", message: expect.stringMatching(message) });
});

test("arguments of the wrong kind, of another editor, or that are gone are told apart", () => {
  const model = cube(0, 1);
  const editor = edit(model);
  const vertex = editor.makeVertex([5, 5]);
  editor.undo();
  editor.makeVertex([6, 6]);
  expect(refused(editor, () => editor.killVertex(vertex)).message).toBe("vertex 8 is not there any more");
  expect(refused(editor, () => editor.killFace(editor.cells.edges[0])).message).toBe(
    "face: must be a face, not edge 0",
  );
  expect(refused(editor, () => editor.makeHole(cube(0, 1).cells.faces[0])).message).toBe(
    "face: face 0 is not of this editor",
  );
  expect(refused(editor, () => editor.mvfs([1, Infinity, 0])).place).toBe("position[1]");
  expect(failure(() => edit({})).code).toBe("invalid-input");
  editor.makeHole(model.cells.faces[0]);
  expect([sizes(editor), counts(model)]).toEqual([
    [9, 12, 5, 0],
    [8, 12, 6, 1],
  ]);
});

describe("handing back", () => {
  test("coplanar faces and collinear edges stay apart, through a Boolean operation too", () => {
    const editor = edit(cube(0, 4));
    belt(editor, 2);
    editor.splitEdge(at(editor, 1, 0, 0), [1, 0, 0]);
    expect(counts(modelOf(editor))).toEqual([13, 21, 10, 1]);
    expect(counts(union([editor.toModel(), cube(8, 9)]))).toEqual([21, 33, 16, 2]);
  });

  test("a face that is not flat is one bent face", () => {
    const editor = edit(cube(0, 4));
    editor.moveVertex(at(editor, 4, 4, 4), [4, 4, 5]);
    expect(counts(modelOf(editor))).toEqual([8, 12, 6, 1]);
  });

  test.each([
    ["a solid that is not finished", (e) => [e.mvfs([9, 9, 9]).face], /enclose nothing/],
    [
      "a wire through a face",
      (e) => [at(e, 1, 2, 4), e.makeWire(e.makeVertex([1, 2, 5]), e.makeVertex([1, 2, 3]))],
      /they meet/,
    ],
    ["a vertex in the wrong place", (e) => [e.makeVertex([1, 2, 3])], /not in the cell/],
    [
      "a ring outside its face",
      (e, face = at(e, 1, 2, 4)) => (e.mvr(face, [9, 9, 4]), [face]),
      /one area on their left/,
    ],
    [
      "two edges on each other",
      (e) => [at(e, 1, 0, 0), e.makeWire(at(e, 0, 0, 0), at(e, 4, 0, 0))],
      /run along each other/,
    ],
  ])("names the cells of %s", (_, spoil, message) => {
    const editor = edit(cube(0, 4));
    const cells = spoil(editor).map(({ dimension, id }) => ({ dimension, id }));
    expect(editor.validate()).toMatchObject({ valid: false, problems: [{ cells: expect.arrayContaining(cells) }] });
    expect(refused(editor, () => editor.toModel())).toMatchObject({
      code: "invalid-edit",
      message: expect.stringMatching(message),
    });
  });

  test("an edge of one face that lies along the diagonal of another is found", () => {
    for (const ends of [
      [
        [0, 0],
        [4, 4],
      ],
      [
        [4, 0],
        [0, 4],
      ],
    ]) {
      const editor = edit(polygon(level(rectangle(0, 0, 4, 4), 0)));
      const [from, to] = ends.map((end) => at(editor, ...end));
      const { vertex } = editor.makeWireVertex(from, [2, 2, 3]);
      editor.makeWire(vertex, to);
      editor.makeWire(to, from);
      editor.makeFace([from, vertex, to]);
      expect(editor.validate().problems[0].cells).toContainEqual({ dimension: 2, id: 0 });
    }
  });

  test("points that no Float64 can hold stay exact when their faces are split", () => {
    const model = fragment(
      [
        cube(0, 1),
        polygon([
          [-1, -1, 0.1],
          [5, -1, 1 / 3],
          [-1, 6, 0.9],
        ]),
      ],
      { tolerance: 0 },
    );
    const editor = edit(model);
    for (const face of editor.cells.faces.filter(({ loops }) => loops[0].uses.length === 4))
      editor.kef(editor.mef(face.loops[0].uses[1], face.loops[0].uses[3]).edge);
    for (const edge of editor.cells.edges) editor.splitEdge(edge, edge.centroid);
    const back = modelOf(editor);
    expect(xor([model, back], { tolerance: 0 }).isEmpty).toBe(true);
    expect(counts(fragment([model, back], { tolerance: 0 }))).toEqual(counts(back));
  });

  test("the name, the unit and the groups come back, and groups follow splits", () => {
    const plain = cube(0, 4);
    const groups = {
      top: plain.cells.faces.filter((face) => face.normal[2] === 1),
      all: plain.cells.regions,
      rim: plain.cells.edges,
      none: [],
    };
    const editor = edit(plain.with({ name: "part", unit: "inch", groups }));
    editor.insertPolygon([
      [1, 0, 0],
      [1, 4, 0],
      [1, 4, 4],
      [1, 0, 4],
    ]);
    const model = editor.toModel();
    expect([model.name, model.unit]).toEqual(["part", "inch"]);
    expect([...model.groups].map(([name, cells]) => [name, cells.length])).toEqual([
      ["top", 2],
      ["all", 2],
      ["rim", 16],
      ["none", 0],
    ]);
    expect(
      model.groups
        .get("top")
        .map((face) => face.area)
        .sort(),
    ).toEqual([12, 4]);
  });
});

test("a solid whose loops run clockwise is called inside out", () => {
  const editor = edit();
  const { face, vertex: a } = editor.mvfs([0, 0, 0]);
  const b = editor.mev([face, a], [6, 0, 0]).vertex;
  const c = editor.mev([face, b], [0, 6, 0]).vertex;
  editor.mef([face, c], [face, a]);
  const apex = editor.mev([face, a], [0, 0, 6]).vertex;
  for (const corner of [b, c]) editor.mef([face, apex], [face, corner]);
  expect(editor.validate().problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/^region 0: .*inside out/),
  ]);
});

test("a lone vertex of a face that is shrunk onto its outline is a fault", () => {
  const editor = edit();
  const [face] = editor.insertPolygon([
    [0, 0],
    [4, 0],
    [0, 4],
  ]);
  const [corner] = face.vertices;
  const [lone, apex] = [editor.mvr(face, [1, 1]), editor.makeVertex([1, 1, 3])];
  const third = editor.makeVertex([-1, 2, 3]);
  const ring = [corner, lone, apex, third];
  const edges = ring.map((from, i) => editor.makeWire(from, ring[(i + 1) % 4]));
  editor.makeFace(edges);
  editor.kev(edges[0], lone);
  expect(editor.validate().problems.map(({ message }) => message)).toEqual([
    "vertex 0, face 0: it is a ring of its own and also on another loop",
  ]);
});
