import fc from "fast-check";
import { expect } from "vitest";
import {
  CellwiseError,
  difference,
  edit,
  fill,
  fragment,
  group,
  points,
  sketch,
  union,
  wire,
  xor,
} from "../../src/index.js";
import { checked, expectSummary, polygon } from "../support/models.js";
import {
  buildOperand,
  integer,
  latticeBox,
  list,
  operand,
  placement,
  property,
  simplexOf,
  triple,
} from "../support/random.js";
import { closed, expectSound, faultsOf, modelOf, portrait, rectangle, rewritten, snapshot } from "./support.js";

/** Each move is a list of numbers, from which it chooses its operator and that one's arguments. */
const moves = (most) => list(list(integer(0, 2 ** 20), 12, 12), most >> 1, most);

function chooser(editor, numbers) {
  const next = () => numbers.push(numbers.shift()) && numbers.at(-1);
  const oneOf = (items) => items[next() % items.length];
  const { vertices, edges, faces, regions } = editor.cells;
  const cornersOf = (loop) => (loop === undefined ? [] : loop.vertex ? [loop] : loop.uses);
  const face = oneOf(faces);
  const loop = oneOf(face?.loops ?? []);
  return {
    oneOf,
    face,
    loop,
    position: () => [next() % 5, next() % 5, next() % 5],
    vertex: () => oneOf(vertices),
    edge: () => oneOf(edges),
    anyFace: () => oneOf(faces),
    region: () => oneOf(regions),
    corner: () => oneOf(cornersOf(loop)),
    cornerOfFace: () => oneOf((face?.loops ?? []).flatMap(cornersOf)),
  };
}

/** With the change in vertices, edges, faces and rings that each must make. */
const MANIFOLD = [
  [(e, c) => e.mvfs(c.position()), [1, 0, 1, 0]],
  [(e, c) => e.kvfs(c.face), [-1, 0, -1, 0]],
  [(e, c) => e.mev(c.corner(), c.position()), [1, 1, 0, 0]],
  [(e, c) => e.mev(c.corner(), c.position()), [1, 1, 0, 0]],
  [(e, c, use = c.corner()) => e.mev(use, c.position(), use?.radialNext?.next), [1, 1, 0, 0]],
  [(e, c) => e.kev(c.edge()), [-1, -1, 0, 0]],
  [(e, c) => e.mef(c.corner(), c.corner()), [0, 1, 1, 0]],
  [(e, c) => e.mef(c.corner(), c.corner()), [0, 1, 1, 0]],
  [(e, c) => e.kef(c.edge()), [0, -1, -1, 0]],
  [(e, c) => e.kemr(c.corner()), [0, -1, 0, 1]],
  [(e, c) => e.mekr(c.corner(), c.cornerOfFace()), [0, 1, 0, -1]],
  [(e, c) => e.kfmrh(c.face, c.anyFace()), [0, 0, -1, 1]],
  [(e, c) => e.mfkrh(c.loop), [0, 0, 1, -1]],
  [(e, c) => e.mshks(c.region(), c.region()), [0, 0, 0, 0]],
  [(e, c) => e.kshms(c.face), [0, 0, 0, 0]],
  [(e, c) => e.mvr(c.face, c.position()), [1, 0, 0, 1]],
  [(e, c) => e.kvr(c.vertex()), [-1, 0, 0, -1]],
  [(e, c) => e.splitEdge(c.edge(), c.position())],
  [(e, c) => e.joinEdges(c.vertex())],
  [(e, c) => e.moveRing(c.loop, c.anyFace()), [0, 0, 0, 0]],
  [(e, c) => e.moveVertex(c.vertex(), c.position()), [0, 0, 0, 0]],
  [(e, c) => e.setAttributes([c.face], { mark: c.position()[0] }), [0, 0, 0, 0]],
];

function triangleAt(c) {
  const first = c.vertex();
  const second = c.oneOf(first?.vertices ?? []);
  return [first, second, c.oneOf(second?.vertices.filter((third) => third.vertices.includes(first)) ?? [])];
}

const NON_MANIFOLD = [
  [(e, c) => e.makeVertex(c.position(), c.oneOf([undefined, c.region()])), [1, 0, 0, 0]],
  [(e, c) => e.killVertex(c.vertex()), [-1, 0, 0, 0]],
  [(e, c) => e.makeWireVertex(c.vertex(), c.position()), [1, 1, 0, 0]],
  [(e, c) => e.killWireVertex(c.vertex()), [-1, -1, 0, 0]],
  [
    (e, c, from = c.vertex()) => e.makeWire(from, c.oneOf(c.oneOf(from?.vertices ?? [])?.vertices ?? [from])),
    [0, 1, 0, 0],
  ],
  [(e, c) => e.makeWire(c.vertex(), c.vertex()), [0, 1, 0, 0]],
  [(e, c) => e.killWire(c.edge()), [0, -1, 0, 0]],
  [(e, c) => e.makeFace(triangleAt(c)), [0, 0, 1, 0]],
  [(e, c) => e.makeFace(triangleAt(c)), [0, 0, 1, 0]],
  [(e, c) => e.killFace(c.face)],
  [(e, c) => e.makeRegion(c.face), [0, 0, 0, 0]],
  [(e, c) => e.killRegion(c.region()), [0, 0, 0, 0]],
];

const BY_GEOMETRY = [
  [(e, c) => e.insertPoint(c.position())],
  [(e, c) => e.insertPolyline([c.position(), c.position(), c.position()], { attributes: { drawn: true } })],
  [(e, c) => e.insertPolyline([c.position(), c.position(), c.position()].map(([x, y]) => [x, y]))],
  [(e, c) => e.insertPolygon([c.position(), c.position(), c.position()])],
  [(e, c, [x, y, z] = c.position()) => e.insertPolygon(rectangle(x - 2, y - 2, x + 1, y + 1).map((p) => [...p, z]))],
  [(e, c) => e.remove([c.oneOf([c.vertex(), c.edge(), c.edge(), c.face, c.region()])])],
  [(e, c) => e.makeHole(c.face)],
  [(e) => e.fill()],
];

/** Plays moves, checks after each, and then walks the history back and forth and replays it. */
function play(start, repertoire, numbers, check) {
  const editor = edit(start);
  const states = [snapshot(editor.cells)];
  const terms = ({ vertices, edges, faces, rings } = editor.counts()) => [vertices, edges, faces, rings];
  for (const move of numbers) {
    const choices = chooser(editor, [...move]);
    const [apply, change] = choices.oneOf(repertoire);
    const [before, { closedEdges }] = [terms(), editor.counts()];
    try {
      apply(editor, choices);
    } catch (error) {
      if (!(error instanceof CellwiseError)) throw error;
      expect(snapshot(editor.cells)).toBe(states.at(-1));
      continue;
    }
    // A loop without a vertex vanishes with its edge.
    if (change && closedEdges === 0) expect(terms().map((term, i) => term - before[i])).toEqual(change);
    check(editor);
    states.push(snapshot(editor.cells));
    // Nothing may depend on steps that were taken back.
    if (move[5] % 8 === 0 && editor.undo()) states.pop();
  }
  const log = JSON.parse(JSON.stringify(editor.log));
  for (const state of states.toReversed()) {
    expect(snapshot(editor.cells)).toBe(state);
    editor.undo();
  }
  for (const state of states) {
    expect(snapshot(editor.cells)).toBe(state);
    editor.redo();
  }
  const copy = edit(start);
  copy.replay(log);
  expect(snapshot(copy.cells)).toBe(states.at(-1));
  expect(copy.log).toEqual(log);
}

property(
  "random manifold operators keep closed surfaces, and undo, redo and replay exactly",
  60,
  [moves(120)],
  (numbers) => {
    play(undefined, MANIFOLD, numbers, (editor) => {
      expectSound(editor);
      const { components, chambers, cycles } = editor.counts();
      expect([chambers, cycles % 2]).toEqual([components, 0]);
    });
  },
);

property(
  "random operators of both kinds keep the structure, and a model comes out valid or not at all",
  40,
  [operand, moves(60)],
  (shapes, numbers) => {
    play(buildOperand(shapes), [...MANIFOLD, ...NON_MANIFOLD, ...NON_MANIFOLD], numbers, (editor) => {
      expect(faultsOf(editor.cells)).toEqual([]);
      if (editor.validate().valid)
        expect(Object.values(checked(editor.toModel()).cells)).toEqual(Object.values(editor.counts()).slice(0, 4));
    });
  },
);

property(
  "edits by geometry among unsound cells end, and fail only with a typed error",
  40,
  [operand, moves(30)],
  (shapes, numbers) => {
    const flatWire = [
      (e, c) => e.transaction("wire", () => e.makeWire(...[0, 1].map(() => e.makeVertex(c.position().slice(0, 2))))),
    ];
    play(
      buildOperand(shapes),
      [...MANIFOLD, ...NON_MANIFOLD, flatWire, flatWire, ...BY_GEOMETRY, ...BY_GEOMETRY],
      numbers,
      (editor) => {
        expect(faultsOf(editor.cells)).toEqual([]);
      },
    );
  },
);

property(
  "random non-manifold operators keep the Euler–Poincaré relation",
  40,
  [operand, moves(80)],
  (shapes, numbers) => {
    play(buildOperand(shapes), NON_MANIFOLD, numbers, expectSound);
  },
);

property("random edits by geometry always leave a valid model", 40, [operand, moves(14)], (shapes, numbers) => {
  play(buildOperand(shapes), BY_GEOMETRY, numbers, (editor) => {
    expectSound(editor);
    modelOf(editor);
  });
});

property(
  "random edits by geometry leave a valid model where rounding has bent the faces",
  10,
  [latticeBox, placement, moves(6)],
  (shape, place, numbers) => {
    const near = (point) => place(point).map((value) => value / place.scale - 2);
    play(buildOperand([shape], near), BY_GEOMETRY, numbers, (editor) => {
      expect(faultsOf(editor.cells)).toEqual([]);
      expect(editor.validate().problems).toEqual([]);
    });
  },
);

property(
  "a model goes through an editor unchanged",
  60,
  [fc.constantFrom(union, difference, xor, fragment), operand, operand, fc.option(placement)],
  (operate, p, q, place) => {
    const model = operate([
      buildOperand(p, place ?? undefined).with({ attributes: { from: "p" } }),
      buildOperand(q, place ?? undefined),
    ]);
    const back = rewritten(model);
    expectSummary(checked(back), model.summary());
    expect(portrait(back.cells)).toEqual(portrait(model.cells));
    expect(xor([model, back], { tolerance: 0 }).isEmpty).toBe(true);
  },
);

const simplices = list(simplexOf(integer(0, 4), fc.constantFrom(1, 2, 3, 3, 3)), 1, 5);

property("insertion cuts as the Boolean engine does", 80, [operand, simplices], (shapes, added) => {
  const start = buildOperand(shapes);
  const editor = edit(start);
  const operands = added.map(({ corners }) => {
    const options = { tolerance: 0, plane: false };
    if (corners.length === 1) editor.insertPoint(corners[0], options);
    else editor[corners.length === 2 ? "insertPolyline" : "insertPolygon"](corners, options);
    return [points, wire, polygon][corners.length - 1](corners);
  });
  const expected = fragment([start, ...operands], { tolerance: 0 });
  expect(portrait(modelOf(editor).cells)).toEqual(portrait(expected.cells));
  editor.fill();
  expect(portrait(modelOf(editor).cells)).toEqual(portrait(fill(expected).cells));
});

const flatPoint = triple(integer(0, 12)).map(([x, y]) => [x, y]);
const frame = fc
  .tuple(flatPoint, integer(1, 9))
  .map(([[x, y], size]) => closed(rectangle(x - size, y - size, x + size, y + size)));

property(
  "drawing in the plane gives what a sketch gives",
  80,
  [list(fc.oneof(list(flatPoint, 2, 5), frame), 1, 9)],
  (polylines) => {
    const editor = edit();
    for (const path of polylines) editor.insertPolyline(path);
    const expected = group([sketch(polylines), points(polylines.flat().map(([x, y]) => [x, y, 0]))]);
    expect(portrait(modelOf(editor).cells)).toEqual(portrait(expected.cells));
    for (const { loops } of editor.cells.faces) {
      const area = ({ uses }) =>
        uses.reduce(
          (sum, { start, end }) => sum + start.position[0] * end.position[1] - start.position[1] * end.position[0],
          0,
        );
      expect(loops.map((loop) => area(loop) > 1e-9)).toEqual(loops.map((_, i) => i === 0));
    }
  },
);
