// Operators that make or kill one vertex, most of them with an edge.
import { isWithinSegment } from "../geometry/predicates.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { EdgeUse } from "../topology/uses.js";
import { type Nook, joinLoops, loopOf, vertexOf } from "./face-edges.js";
import { addLoop, addUse, dropLoop, leaveCycle, link, moveTail, reroute, setVertex, unlink } from "./links.js";
import { nameOf, refusal } from "./refusal.js";
import { chainOf, dartsFrom, headOf, reversed } from "./rings.js";
import type { Store } from "./store.js";

export function addRingVertex(store: Store, face: Face, point: number): Vertex {
  const vertex = store.addVertex(point);
  addLoop(store, face, vertex);
  store.tell("mvr", vertex);
  store.reshape(face);
  return vertex;
}

export function dropRingVertex(store: Store, vertex: Vertex): void {
  if (vertex.edges.length > 0 || vertex.loops.length !== 1)
    throw refusal(`${nameOf(vertex)} does not lie alone in one face`);
  const [loop] = vertex.loops;
  const { face } = loop;
  if (face.loops.length === 1 && store.forms[face.id].patch?.isPlain !== false)
    throw refusal(`${nameOf(vertex)} is the only loop of ${nameOf(face)}`);
  store.tell("kvr", vertex);
  dropLoop(store, loop);
  store.reshape(face);
  store.drop(vertex);
}

/** An edge from a nook into its face, to a new vertex. */
function addStrut(store: Store, nook: Nook, point: number): { edge: Edge; vertex: Vertex } {
  const vertex = addRingVertex(store, loopOf(nook).face, point);
  return { edge: joinLoops(store, nook, vertex.loops[0]), vertex };
}

/** The uses that leave a vertex, clockwise from one up to but without another, across edges between two faces. */
export function fanBetween(first: EdgeUse, stop: EdgeUse): EdgeUse[] {
  const fan: EdgeUse[] = [];
  for (let use = first; use !== stop; use = use.radialNext.next) {
    if (use.edge.uses.length !== 2 || use.radialNext.isForward === use.isForward || (use === first && fan.length > 0))
      throw refusal(`the surface around ${nameOf(vertexOf(first))} does not lead from one corner to the other`);
    fan.push(use);
  }
  return fan;
}

/** Splits a vertex in two, with an edge between them. The new one takes the edges from the first nook up to the second. */
export function splitVertex(store: Store, first: Nook, second: Nook, point: number): { edge: Edge; vertex: Vertex } {
  const old = vertexOf(first);
  if (first === second) return addStrut(store, first, point);
  if (vertexOf(second) !== old || !(first instanceof EdgeUse && second instanceof EdgeUse))
    throw refusal("the two corners are not between edges at one vertex");
  const vertex = store.addVertex(point);
  for (const use of fanBetween(first, second)) moveTail(store, use, vertex);
  const edge = store.addEdge(old, vertex, [old.point, point]);
  for (const next of [first, second]) {
    const use = addUse(store, { edge, isForward: next === first }, next.loop);
    link(store, next.previous, use);
    link(store, use, next);
    store.reshape(next.loop.face);
  }
  return { edge, vertex };
}

/** Hands all that meets at a vertex to another, and drops it. */
export function mergeVertices(store: Store, lost: Vertex, kept: Vertex): void {
  for (const dart of dartsFrom(lost).reverse()) moveTail(store, dart, kept);
  for (const loop of [...lost.loops]) {
    setVertex(store, loop, kept);
    store.reshape(loop.face);
  }
  store.drop(lost);
}

/** Shrinks an edge of faces into one of its ends, so that the other goes. */
export function contractEdge(store: Store, edge: Edge, lost: Vertex | undefined): void {
  if (lost === undefined || edge.start === edge.end) throw refusal(`${nameOf(edge)} does not have two ends`);
  if (lost !== edge.start && lost !== edge.end) throw refusal(`${nameOf(lost)} is not an end of ${nameOf(edge)}`);
  if (edge.uses.length === 0) throw refusal(`${nameOf(edge)} is a wire`);
  const kept = (lost === edge.end ? edge.start : edge.end) as Vertex;
  for (const use of [...edge.uses]) {
    unlink(store, use, kept);
    leaveCycle(store, use);
    store.reshape(use.loop.face);
  }
  store.drop(edge);
  mergeVertices(store, lost, kept);
}

export function moveVertex(store: Store, vertex: Vertex, point: number): void {
  store.reach(point);
  store.journal.set(vertex, "point", point);
  store.journal.set(vertex, "position", store.points.position(point));
  store.journal.note(vertex);
  for (const dart of dartsFrom(vertex)) moveTail(store, dart, vertex);
  for (const loop of vertex.loops) store.reshape(loop.face);
}

/**
 * Puts a vertex in an edge. The piece after it is a new edge, unless the edge was closed and had no vertex.
 * @param index the link of the chain in which, or at whose start, the point goes
 */
export function splitEdge(store: Store, edge: Edge, index: number, point: number): { edge: Edge; vertex: Vertex } {
  const { chain } = edge;
  const isAtBend = chain[index] === point && (index > 0 || edge.start === undefined);
  const isOnEdge = isAtBend || isWithinSegment(store.points, point, chain[index], chain[index + 1]);
  const head = [...chain.slice(0, isAtBend ? index : index + 1), point];
  const tail = [point, ...chain.slice(index + 1)];
  const vertex = store.addVertex(point);
  const course = store.courses[edge.id];
  if (!isOnEdge) store.journal.set(store.courses, edge.id, undefined);
  else if (chain.length === 2 && !course?.line)
    store.journal.set(store.courses, edge.id, { ...course, line: [chain[0], chain[1]] });
  for (const { loop } of edge.uses) store.reshape(loop.face, isOnEdge ? store.forms[loop.face.id].lasting : undefined);
  if (edge.start === undefined) {
    reroute(store, edge, vertex, vertex, tail.concat(head.slice(1)));
    store.tell("splitEdge", vertex);
    return { edge, vertex };
  }
  const piece = store.addEdge(vertex, edge.end, tail, edge);
  reroute(store, edge, edge.start, vertex, head);
  store.place(piece, edge.host);
  store.tell("splitEdge", piece, vertex);
  for (const use of edge.uses) {
    const added = addUse(store, { edge: piece, isForward: use.isForward }, use.loop);
    const [before, after] = use.isForward ? [use, use.next] : [use.previous, use];
    link(store, before, added);
    link(store, added, after);
  }
  return { edge: piece, vertex };
}

/** Whether just two edges end at a vertex, or one twice, and every face runs on from one to the other. */
export function isJoinable(vertex: Vertex): boolean {
  if (vertex.edges.length > 2 || vertex.loops.length > 0) return false;
  const darts = dartsFrom(vertex);
  if (darts.length !== 2) return false;
  const [first, second] = darts;
  const goesOn = (use: EdgeUse): boolean => {
    const isLeaving = use.isForward === first.isForward;
    const other = isLeaving ? use.previous : use.next;
    return other.edge === second.edge && (other.isForward === second.isForward) !== isLeaving;
  };
  return (
    first.edge.uses.length === second.edge.uses.length &&
    first.edge.host === second.edge.host &&
    first.edge.uses.every(goesOn)
  );
}

/** Takes out a vertex between two edges. The older edge goes on along the other, with a bend if they are not in line. */
export function joinEdges(store: Store, vertex: Vertex): Edge {
  if (!isJoinable(vertex)) throw refusal(`${nameOf(vertex)} does not just lie between two edges`);
  const [own, other] = dartsFrom(vertex).sort((a, b) => a.edge.id - b.edge.id);
  const { edge } = own;
  store.tell("joinEdges", ...(other.edge === edge ? [] : [other.edge]), vertex);
  const faces = edge.uses.map((use) => use.loop.face);
  for (const face of faces) store.reshape(face, store.forms[face.id].lasting);
  if (other.edge === edge) reroute(store, edge, undefined, undefined, edge.chain);
  else {
    const [head, tail] = [chainOf(reversed(own)), chainOf(other).slice(1)];
    // The point stays where it may be a corner of a patch's triangles.
    const isIdle =
      isWithinSegment(store.points, vertex.point, head[head.length - 2], tail[0]) &&
      faces.every(({ id }) => store.forms[id].patch?.isPlain !== false);
    const chain = (isIdle ? head.slice(0, -1) : head).concat(tail);
    if (chain.length > 2) store.journal.set(store.courses, edge.id, undefined);
    for (const use of [...other.edge.uses]) {
      unlink(store, use, undefined);
      leaveCycle(store, use);
    }
    if (own.isForward) reroute(store, edge, headOf(other), edge.end, chain.reverse());
    else reroute(store, edge, edge.start, headOf(other), chain);
    store.inherit(edge, other.edge);
    store.drop(other.edge);
  }
  store.drop(vertex);
  return edge;
}
