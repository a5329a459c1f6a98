// Removes cells together with what cannot do without them, and merges the neighbours that they kept apart.
import type { Cell, Edge, EdgeUse, Face, Vertex } from "../topology/cells.js";
import { mergeFaces, mergeLoops, splitLoop } from "./face-edges.js";
import { dropFace } from "./faces.js";
import { moveLoop } from "./links.js";
import { Plane } from "./plane.js";
import { dropRegion, isLoose } from "./regions.js";
import { ringOfLoop, ringsOf } from "./rings.js";
import type { Store } from "./store.js";
import { dropRingVertex, isJoinable, joinEdges } from "./vertices.js";
import { dropLoneVertex, dropWire } from "./wires.js";

/** Takes out a face and leaves its edges. A region that it kept closed goes too. */
export function makeHole(store: Store, face: Face): void {
  const [front, back] = [face.front.region, face.back.region];
  const opened = front && back ? undefined : (front ?? back);
  if (opened) dropRegion(store, opened);
  dropFace(store, face);
}

function areOnOneSurface(store: Store, first: Face, second: Face): boolean {
  if (first === second) return true;
  const [surface, other] = [first, second].map(({ id }) => store.forms[id].patch?.surface);
  if (surface && surface === other) return true;
  const [plane, next] = [first, second].map(
    (face) => store.forms[face.id].plane ?? Plane.ofRings(store.points, ringsOf(face)),
  );
  return !surface && !other && plane !== undefined && next !== undefined && plane.compare(next) !== 0;
}

/** Two uses of an edge whose faces go on into each other; those of one face, if there are such. */
function smoothPair(store: Store, { uses }: Edge): EdgeUse[] {
  // The other faces are removed, which must leave just the two.
  const isAlone = (pair: readonly EdgeUse[]): boolean =>
    uses.filter((use) => pair.some(({ loop }) => loop.face === use.loop.face)).length === 2;
  const pairs = uses.flatMap((use, i) => uses.slice(i + 1).map((other) => [use, other])).filter(isAlone);
  return (
    pairs.find(([u, v]) => u.loop.face === v.loop.face) ??
    pairs.find(([u, v]) => areOnOneSurface(store, u.loop.face, v.loop.face)) ??
    []
  );
}

function dissolve(store: Store, edge: Edge): void {
  const [older, newer] = edge.uses.toSorted((u, v) => u.loop.face.id - v.loop.face.id);
  const { face } = older.loop;
  const { plane } = store.forms[face.id];
  if (newer.loop.face !== face) mergeFaces(store, newer);
  else if (newer.loop !== older.loop) mergeLoops(store, newer);
  else {
    const wasOuter = face.loops[0] === newer.loop;
    const ring = splitLoop(store, newer);
    if (wasOuter && plane?.enclosesLeft(ringOfLoop(ring))) moveLoop(store, ring, face, 0);
  }
  const { patch } = store.forms[face.id];
  store.reshape(face, { patch, plane: patch?.isPlain === false ? undefined : plane });
}

function removeEdge(store: Store, edge: Edge): void {
  const spared = smoothPair(store, edge).map((use) => use.loop.face);
  for (const face of edge.faces) if (!spared.includes(face)) makeHole(store, face);
  if (spared.length > 0) dissolve(store, edge);
  else dropWire(store, edge);
}

function dropBareVertex(store: Store, vertex: Vertex): void {
  if (vertex.loops.length > 1) for (const face of vertex.faces) makeHole(store, face);
  if (isLoose(vertex)) dropLoneVertex(store, vertex);
  else dropRingVertex(store, vertex);
}

export function removeCells(store: Store, cells: readonly Cell[]): void {
  const orphans = new Set<Vertex | Edge>();
  const orphan = (list: readonly (Vertex | Edge)[]): void => {
    for (const cell of list) orphans.add(cell);
  };
  for (const cell of cells.toSorted((a, b) => b.dimension - a.dimension)) {
    if (!store.has(cell)) continue;
    if (cell.dimension === 3) dropRegion(store, cell);
    else if (cell.dimension === 2) {
      orphan([...cell.edges, ...cell.vertices]);
      makeHole(store, cell);
    } else if (cell.dimension === 1) {
      orphan(cell.vertices);
      removeEdge(store, cell);
    } else if (isJoinable(cell)) joinEdges(store, cell);
    else {
      orphan(cell.vertices);
      for (const edge of cell.edges.toReversed()) removeEdge(store, edge);
      dropBareVertex(store, cell);
    }
  }
  // What only bounded the removed cells goes with them, unless it carries attributes.
  for (const cell of [...orphans].sort((a, b) => b.dimension - a.dimension)) {
    if (!store.has(cell) || Object.keys(cell.attributes).length > 0) continue;
    if (cell.dimension === 1) {
      if (isLoose(cell)) dropWire(store, cell);
    } else if (cell.edges.length === 0 && cell.loops.length < 2) dropBareVertex(store, cell);
  }
}
