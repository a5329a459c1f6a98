// The smallest changes to loops, radial cycles and the ends of edges. The operators are made of these.
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { EdgeUse, Loop, usesFrom } from "../topology/uses.js";
import type { Dart } from "./rings.js";
import type { Store } from "./store.js";

export function link({ journal }: Store, use: EdgeUse, next: EdgeUse): void {
  journal.set(use, "next", next);
  journal.set(next, "previous", use);
}

function linkRadially({ journal }: Store, use: EdgeUse, next: EdgeUse): void {
  journal.set(use, "radialNext", next);
  journal.set(next, "radialPrevious", use);
}

/** Puts a use in its edge's radial cycle, by default at the end. */
export function enterCycle(store: Store, use: EdgeUse, index = use.edge.uses.length): EdgeUse {
  const { uses } = use.edge;
  store.journal.insert(uses, use, index);
  linkRadially(store, uses.at(index - 1) as EdgeUse, use);
  linkRadially(store, use, uses[(index + 1) % uses.length]);
  return use;
}

export function leaveCycle(store: Store, use: EdgeUse): void {
  store.journal.remove(use.edge.uses, use);
  linkRadially(store, use.radialPrevious, use.radialNext);
}

/** A new use at the end of its edge's radial cycle. It is not yet linked into its loop. */
export function addUse(store: Store, { edge, isForward }: Dart, loop: Loop): EdgeUse {
  return enterCycle(store, new EdgeUse(edge, loop, isForward));
}

/** Only the first of a face's loops has a fixed place, so another can step aside and nothing need shift. */
function enterFace({ journal }: Store, loop: Loop, index: number): void {
  const { loops } = loop.face;
  const last = loops.at(index) ?? loop;
  journal.set(last, "index", loops.length);
  journal.insert(loops, last);
  journal.set(loops, index, loop);
  journal.set(loop, "index", index);
}

function leaveFace({ journal }: Store, { face: { loops }, index }: Loop): void {
  const last = loops[loops.length - 1];
  journal.set(loops, index, last);
  journal.set(last, "index", index);
  journal.remove(loops, last);
}

/** A new loop, by default the last of its face. With a vertex, it is that vertex alone. */
export function addLoop(store: Store, face: Face, vertex?: Vertex, index = face.loops.length): Loop {
  const loop = new Loop(face, undefined);
  enterFace(store, loop, index);
  setVertex(store, loop, vertex);
  return loop;
}

export function dropLoop(store: Store, loop: Loop): void {
  setVertex(store, loop, undefined);
  leaveFace(store, loop);
}

export function moveLoop(store: Store, loop: Loop, face: Face, index?: number): void {
  leaveFace(store, loop);
  store.journal.set(loop, "face", face);
  enterFace(store, loop, index ?? face.loops.length);
}

/** Makes a loop one vertex, or without a vertex, readies it for uses. */
export function setVertex({ journal }: Store, loop: Loop, vertex: Vertex | undefined): void {
  if (loop.vertex) journal.remove(loop.vertex.loops, loop);
  journal.set(loop, "vertex", vertex);
  if (vertex === undefined) return;
  journal.insert(vertex.loops, loop);
  journal.set(loop, "first", undefined);
}

/** Gives a loop all the uses that are linked to one. */
export function claim({ journal }: Store, loop: Loop, first: EdgeUse): void {
  journal.set(loop, "first", first);
  for (const use of usesFrom(first)) journal.set(use, "loop", loop);
}

/** Whether the first use's cycle is no longer than the second's, at the cost of the shorter. */
export function isShorter(first: EdgeUse, second: EdgeUse): boolean {
  for (let a = first.next, b = second.next; ; a = a.next, b = b.next) {
    if (a === first) return true;
    if (b === second) return false;
  }
}

/** Takes a use out of its loop. A loop that has no other becomes the vertex, or goes if there is none. */
export function unlink(store: Store, use: EdgeUse, vertex: Vertex | undefined): void {
  const { loop, previous, next } = use;
  if (next !== use) {
    link(store, previous, next);
    if (loop.first === use) store.journal.set(loop, "first", next);
  } else if (vertex) setVertex(store, loop, vertex);
  else dropLoop(store, loop);
}

/** Gives an edge other ends and another chain. */
export function reroute(
  store: Store,
  edge: Edge,
  start: Vertex | undefined,
  end: Vertex | undefined,
  chain: readonly number[],
): void {
  const { journal } = store;
  const [before, after] = [new Set([edge.start, edge.end]), new Set([start, end])];
  for (const vertex of before) if (vertex && !after.has(vertex)) journal.remove(vertex.edges, edge);
  for (const vertex of after) if (vertex && !before.has(vertex)) journal.insert(vertex.edges, edge);
  journal.set(edge, "start", start);
  journal.set(edge, "end", end);
  journal.set(edge, "chain", chain);
  journal.note(edge);
}

/** Makes a dart leave from another vertex, or from where its own has moved to. */
export function moveTail(store: Store, { edge, isForward }: Dart, vertex: Vertex): void {
  const at = isForward ? 0 : edge.chain.length - 1;
  if (edge.chain[at] !== vertex.point) {
    store.journal.set(store.courses, edge.id, undefined);
    for (const use of edge.uses) store.reshape(use.loop.face);
  }
  reroute(
    store,
    edge,
    isForward ? vertex : edge.start,
    isForward ? edge.end : vertex,
    edge.chain.with(at, vertex.point),
  );
}

/** Turns a face over. It keeps its place around its edges, and each side keeps its region. */
export function turnOver(store: Store, face: Face): void {
  const { journal } = store;
  const { front, back } = face;
  journal.set(face, "front", back);
  journal.set(face, "back", front);
  for (const use of face.loops.flatMap((loop) => usesFrom(loop.first))) {
    const { next, previous } = use;
    journal.set(use, "next", previous);
    journal.set(use, "previous", next);
    journal.set(use, "isForward", !use.isForward);
  }
  const { isIntact, lasting } = store.forms[face.id];
  store.reshape(face, {
    isIntact,
    box: lasting.box,
    patch: lasting.patch?.reversed(),
    plane: lasting.plane?.reversed(),
  });
}
