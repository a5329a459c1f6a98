import { expect } from "vitest";
import { edit } from "../../src/index.js";
import { failure } from "../support/models.js";

const KINDS = ["vertices", "edges", "faces", "regions"];
const facing = (use, isAhead) => (use.isForward === isAhead ? use.loop.face.front : use.loop.face.back);

/** The corners of a rectangle, counter-clockwise. */
export const rectangle = (x0, y0, x1, y1) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
export const closed = (corners) => [...corners, corners[0]];

/** What is wrong with the links of a structure; nothing, if it is sound. */
export function faultsOf({ vertices, edges, faces, regions }) {
  const faults = [];
  const live = new Set([...vertices, ...edges, ...faces, ...regions]);
  const check = (isSound, cell, what) => isSound || faults.push(`${"vefr"[cell.dimension]}${cell.id}: ${what}`);
  const once = (list, item) => list.filter((each) => each === item).length === 1;
  for (const vertex of vertices) {
    check(
      vertex.edges.every((edge) => live.has(edge) && edge.vertices.includes(vertex)),
      vertex,
      "edges",
    );
    check(
      vertex.loops.every((loop) => loop.vertex === vertex && live.has(loop.face) && once(loop.face.loops, loop)),
      vertex,
      "loops",
    );
  }
  for (const edge of edges) {
    check(
      edge.vertices.every((end) => live.has(end) && once(end.edges, edge)),
      edge,
      "ends",
    );
    const ends = [edge.start?.position ?? edge.path.at(-1), edge.end?.position ?? edge.path[0]];
    check(`${[edge.path[0], edge.path.at(-1)]}` === `${ends}`, edge, "path");
    edge.uses.forEach((use, i) => {
      const next = edge.uses[(i + 1) % edge.uses.length];
      check(use.edge === edge && use.radialNext === next && next.radialPrevious === use, edge, "radial cycle");
      check(
        live.has(use.loop.face) && use.loop.face.loops.includes(use.loop) && use.loop.uses.includes(use),
        edge,
        "use",
      );
      check(facing(use, true).region === facing(next, false).region, edge, "regions between its faces");
    });
  }
  for (const face of faces) {
    check(face.back.region || !face.front.region, face, "its one region is in front");
    for (const loop of face.loops) {
      check(
        loop.face === face &&
          (loop.vertex ? loop.uses.length === 0 && once(loop.vertex.loops, loop) : loop.uses.length > 0),
        face,
        "loop",
      );
      for (const use of loop.uses)
        check(
          use.loop === loop &&
            use.next.previous === use &&
            use.end === use.next.start &&
            live.has(use.edge) &&
            once(use.edge.uses, use),
          face,
          "uses",
        );
    }
  }
  for (const region of regions) {
    check(region.faces.length > 0, region, "no faces");
    for (const cell of [...region.vertices, ...region.edges, ...region.faces])
      check(live.has(cell) && cell.regions.includes(region), region, "members");
  }
  for (const cell of [...vertices, ...edges, ...faces])
    check(
      cell.regions.every((region) => live.has(region) && region[KINDS[cell.dimension]].includes(cell)),
      cell,
      "regions",
    );
  return faults;
}

/** The whole structure as text, with the order of every list. */
export function snapshot({ vertices, edges, faces, regions }) {
  const ids = (cells) => cells.map((cell) => cell?.id);
  return JSON.stringify([
    vertices.map((v) => [v.id, v.position, v.attributes, ids(v.edges), ids(v.faces), ids(v.regions)]),
    edges.map((e) => [
      e.id,
      e.path,
      e.attributes,
      ids([e.start, e.end]),
      e.uses.map((use) => [use.loop.face.id, use.isForward]),
      ids(e.regions),
    ]),
    faces.map((f) => [
      f.id,
      f.attributes,
      ids([f.front.region, f.back.region]),
      f.loops.map((loop) => loop.vertex?.id ?? ids(loop.uses.map((use) => use.edge))),
    ]),
    regions.map((r) => [r.id, r.attributes]),
  ]);
}

/** The rank over the field of two elements, of rows that are given as the places of their ones. */
function rank(rows) {
  const pivots = new Map();
  for (const places of rows) {
    let row = places.reduce((bits, place) => bits ^ (1n << BigInt(place)), 0n);
    while (row !== 0n && pivots.has(row & -row)) row ^= pivots.get(row & -row);
    if (row !== 0n) pivots.set(row & -row, row);
  }
  return pivots.size;
}

/** Components, cycles and chambers by linear algebra. Each ring is bridged to its face's first loop by one more edge. */
function homologyOf({ vertices, edges, faces }) {
  const anchor = (loop) => (loop.vertex ?? loop.uses[0].start).id;
  const links = [
    ...edges.map(({ start, end }) => [start.id, end.id]),
    ...faces.flatMap(({ loops }) => loops.slice(1).map((ring) => [anchor(loops[0]), anchor(ring)])),
  ];
  const [first, second] = [
    rank(links),
    rank(faces.map(({ loops }) => loops.flatMap(({ uses }) => uses.map((use) => use.edge.id)))),
  ];
  return {
    components: vertices.length - first,
    cycles: links.length - first - second,
    chambers: faces.length - second,
  };
}

/** The links hold, and so does the Euler–Poincaré relation with its right side found independently. */
export function expectSound(editor) {
  expect(faultsOf(editor.cells)).toEqual([]);
  const counts = editor.counts();
  if (counts.closedEdges > 0 || editor.cells.faces.some((face) => face.loops.length === 0)) return;
  const homology = homologyOf(editor.cells);
  expect(counts).toMatchObject(homology);
  expect(counts.vertices - counts.edges + counts.faces - counts.rings).toBe(
    homology.components - homology.cycles + homology.chambers,
  );
}

export const sizes = (editor) => KINDS.map((kind) => editor.cells[kind].length);

/** Cells by their measures, attributes and neighbours, whatever their numbers. */
export function portrait(cells) {
  const rounded = (values) => values.map((value) => Math.round(value * 1e6 + 0.123) + 0);
  return KINDS.map((kind) =>
    cells[kind]
      .map((cell) =>
        JSON.stringify([
          rounded([...(cell.position ?? cell.centroid), cell.length ?? cell.area ?? cell.volume ?? 0]),
          cell.attributes,
          KINDS.map((other) => cell[other].length),
          cell.loops?.length ?? cell.uses?.length ?? cell.shells.length,
        ]),
      )
      .sort(),
  );
}

/** The editor's model, which must be valid and have the editor's cells. */
export function modelOf(editor) {
  const model = editor.toModel();
  expect(model.validate().problems).toEqual([]);
  expect(portrait(model.cells)).toEqual(portrait(editor.cells));
  return model;
}

/** The error of an edit that must be refused and leave no trace. */
export function refused(editor, call) {
  const before = [snapshot(editor.cells), editor.log.length, editor.canRedo];
  const error = failure(call);
  expect([snapshot(editor.cells), editor.log.length, editor.canRedo]).toEqual(before);
  return error;
}

export const at = (editor, ...position) => editor.pick(position, { within: 1e-9 }).cell;

/** A model after an edit and its inverse, so that it is written anew from an editor's cells. */
export function rewritten(model) {
  const editor = edit(model);
  editor.killVertex(editor.makeVertex([0, 0, 0]));
  return editor.toModel();
}
