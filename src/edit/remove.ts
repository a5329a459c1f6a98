// Removes cells together with what cannot do without them, and merges the neighbours that they kept apart.
import { vec3 } from "gl-matrix";
import type { Cell, Edge, EdgeUse, Face, Vertex } from "../topology/cells.js";
import { mergeFaces, mergeLoops, splitLoop } from "./face-edges.js";
import { dropFace } from "./faces.js";
import { moveLoop } from "./links.js";
import { noiseFor } from "./nearest.js";
import { dropRegion, isLoose } from "./regions.js";
import { areaVector, ringOfLoop, ringsOf } from "./rings.js";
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

/** Whether one face goes on flat into another, but for rounding. Few slanted faces are exactly in one plane. */
function areNearlyFlat(store: Store, use: EdgeUse, other: EdgeUse): boolean {
  const faces = [use.loop.face, other.loop.face];
  if (faces.some((face) => store.forms[face.id].patch?.isCurved || store.cornersOf(face).length === 0)) return false;
  const [own, next] = faces.map((face) => areaVector(store.points, ringsOf(face)));
  if (use.isForward === other.isForward) vec3.negate(next, next);
  if (!(vec3.dot(own, next) > 0)) return false;
  const normal = vec3.normalize(own, vec3.add(own, own, next));
  const heightOf = (point: number): number => vec3.dot(normal, store.points.position(point));
  const [level, noise] = [heightOf(use.edge.chain[0]), noiseFor(store, [])];
  return faces.every((face) => store.cornersOf(face).every((point) => Math.abs(heightOf(point) - level) <= noise));
}

function areOnOneSurface(store: Store, use: EdgeUse, other: EdgeUse): boolean {
  const [own, next] = [use, other].map(({ loop }) => store.forms[loop.face.id]);
  if (own.patch?.surface && own.patch.surface === next.patch?.surface) return true;
  return next.plane && own.plane?.compare(next.plane) ? true : areNearlyFlat(store, use, other);
}

/** Two uses of an edge whose faces go on into each other; those of one face, if there are such. */
function smoothPair(store: Store, { uses }: Edge): EdgeUse[] {
  // The other faces are removed, which must leave just the two.
  const isAlone = (pair: readonly EdgeUse[]): boolean =>
    uses.filter((use) => pair.some(({ loop }) => loop.face === use.loop.face)).length === 2;
  const pairs = uses.flatMap((use, i) => uses.slice(i + 1).map((other) => [use, other])).filter(isAlone);
  return (
    pairs.find(([u, v]) => u.loop.face === v.loop.face) ?? pairs.find(([u, v]) => areOnOneSurface(store, u, v)) ?? []
  );
}

function dissolve(store: Store, edge: Edge): void {
  const [older, newer] = edge.uses.toSorted((u, v) => u.loop.face.id - v.loop.face.id);
  const { face } = older.loop;
  const { plane } = store.forms[face.id];
  const other = store.forms[newer.loop.face.id].plane;
  const staysFlat = other !== undefined && plane?.compare(other) !== 0;
  if (newer.loop.face !== face) mergeFaces(store, newer);
  else if (newer.loop !== older.loop) mergeLoops(store, newer);
  else {
    const wasOuter = face.loops[0] === newer.loop;
    const ring = splitLoop(store, newer);
    if (wasOuter && plane?.enclosesLeft(ringOfLoop(ring))) moveLoop(store, ring, face, 0);
  }
  const { patch } = store.forms[face.id];
  store.reshape(face, { patch, plane: staysFlat && patch?.isPlain !== false ? plane : undefined });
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
