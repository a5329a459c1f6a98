// The non-manifold operators on lone vertices and wires.
import type { Edge, Region, Vertex } from "../topology/cells.js";
import { nameOf, refusal } from "./refusal.js";
import { isLoose } from "./regions.js";
import type { Store } from "./store.js";

/** The regions around a vertex, with repeats; undefined stands for empty space. */
function* spacesAround(vertex: Vertex): Generator<Region | undefined> {
  if (isLoose(vertex)) yield vertex.host;
  for (const { face } of vertex.loops) yield* [face.front.region, face.back.region];
  for (const edge of vertex.edges) {
    if (isLoose(edge)) yield edge.host;
    for (const { loop } of edge.uses) yield* [loop.face.front.region, loop.face.back.region];
  }
}

function touches(vertex: Vertex, space: Region | undefined): boolean {
  for (const each of spacesAround(vertex)) if (each === space) return true;
  return false;
}

/** The space for a wire from some vertices: the given region, else empty space, else the one region that they share. */
export function spaceFor(ends: readonly Vertex[], given: Region | undefined): Region | undefined {
  const stray = ends.find((vertex) => !touches(vertex, given));
  if (stray === undefined) return given;
  if (given) throw refusal(`${nameOf(stray)} is neither in nor on ${nameOf(given)}`);
  const shared = [...new Set(spacesAround(stray))].filter((space) => ends.every((vertex) => touches(vertex, space)));
  if (shared.length === 1) return shared[0];
  throw refusal(
    `${ends.map(nameOf).join(" and ")}: ${shared.length > 0 ? "say which region the wire lies in" : "no region or empty space touches both"}`,
  );
}

export function addLoneVertex(store: Store, point: number, region: Region | undefined): Vertex {
  const vertex = store.addVertex(point);
  store.place(vertex, region);
  store.tell("makeVertex", vertex);
  return vertex;
}

export function dropLoneVertex(store: Store, vertex: Vertex): void {
  if (!isLoose(vertex)) throw refusal(`${nameOf(vertex)} is on an edge or a face`);
  store.tell("killVertex", vertex);
  store.drop(vertex);
}

export function addWire(store: Store, start: Vertex, end: Vertex, region: Region | undefined): Edge {
  const edge = store.addEdge(start, end, [start.point, end.point]);
  store.place(edge, region);
  store.tell("makeWire", edge);
  for (const vertex of [start, end]) store.place(vertex, undefined);
  return edge;
}

export function dropWire(store: Store, edge: Edge): void {
  if (!isLoose(edge)) throw refusal(`${nameOf(edge)} is on a face`);
  const { host } = edge;
  store.tell("killWire", edge);
  store.drop(edge);
  for (const vertex of edge.vertices) if (isLoose(vertex)) store.place(vertex, host);
}

export function dropWireEnd(store: Store, vertex: Vertex): void {
  const edge = vertex.edges.at(0);
  if (!edge || vertex.edges.length + vertex.loops.length > 1 || edge.start === edge.end || !isLoose(edge))
    throw refusal(`${nameOf(vertex)} is not the free end of a wire`);
  dropWire(store, edge);
  store.drop(vertex);
}
