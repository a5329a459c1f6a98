// Operators that put an edge in a face, or take out an edge that has two uses.
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { EdgeUse, type Loop } from "../topology/uses.js";
import {
  addLoop,
  addUse,
  claim,
  dropLoop,
  isShorter,
  leaveCycle,
  link,
  moveLoop,
  setVertex,
  turnOver,
  unlink,
} from "./links.js";
import { nameOf, refusal } from "./refusal.js";
import type { Store } from "./store.js";

/** A place where a loop passes a vertex: the use that leaves it, or the loop if it is that vertex alone. */
export type Nook = EdgeUse | Loop;

export function loopOf(nook: Nook): Loop {
  return nook instanceof EdgeUse ? nook.loop : nook;
}

export function vertexOf(nook: Nook): Vertex {
  return (nook instanceof EdgeUse ? nook.start : nook.vertex) as Vertex;
}

/** Links a new edge between two nooks, so that its forward use goes on with the second. Loops are left to the caller. */
function splice(store: Store, from: Nook, to: Nook): [EdgeUse, EdgeUse] {
  const [start, end] = [vertexOf(from), vertexOf(to)];
  const edge = store.addEdge(start, end, [start.point, end.point]);
  const [forward, backward] = [true, false].map((isForward) => addUse(store, { edge, isForward }, loopOf(from)));
  const enter = (nook: Nook, arriving: EdgeUse, leaving: EdgeUse): void => {
    if (nook instanceof EdgeUse) {
      link(store, nook.previous, leaving);
      link(store, arriving, nook);
    } else {
      setVertex(store, nook, undefined);
      link(store, arriving, leaving);
    }
  };
  if (from !== to) {
    enter(from, backward, forward);
    enter(to, forward, backward);
  } else if (from instanceof EdgeUse) enter(from, backward, backward);
  else setVertex(store, from, undefined);
  return [forward, backward];
}

/**
 * Splits a loop and its face by an edge.
 * @param choose picks the use whose piece of the loop bounds the new face; by default the forward one
 */
export function splitFace(
  store: Store,
  from: Nook,
  to: Nook,
  choose = (forward: EdgeUse): EdgeUse => forward,
): { edge: Edge; face: Face } {
  const loop = loopOf(from);
  const old = loop.face;
  if (loopOf(to) !== loop) throw refusal("the two corners are not on one loop");
  const [forward, backward] = splice(store, from, to);
  const chosen = choose(forward);
  const other = chosen.radialNext;
  const face = store.addFace({ patch: store.forms[old.id].patch }, old);
  // The longer piece keeps the loop object, so that only the uses of the shorter change.
  const [short, long] = isShorter(chosen, other) ? [chosen, other] : [other, chosen];
  store.journal.set(loop, "first", long);
  if (short === chosen) claim(store, addLoop(store, face), short);
  else {
    claim(store, addLoop(store, old, undefined, loop.index), short);
    moveLoop(store, loop, face);
  }
  store.reshape(old);
  store.tell("mef", backward.edge, face);
  return { edge: backward.edge, face };
}

/** Joins two loops of one face by an edge. */
export function joinLoops(store: Store, from: Nook, to: Nook): Edge {
  const { face } = loopOf(from);
  if (loopOf(to).face !== face || loopOf(to) === loopOf(from))
    throw refusal("the two corners are not on two loops of one face");
  const isFromShorter = !(from instanceof EdgeUse) || (to instanceof EdgeUse && isShorter(from, to));
  const [short, long] = isFromShorter ? [from, to] : [to, from];
  const [lost, kept] = [loopOf(short), loopOf(long)];
  if (short instanceof EdgeUse) claim(store, kept, short);
  const uses = splice(store, from, to);
  for (const use of uses) store.journal.set(use, "loop", kept);
  store.journal.set(kept, "first", uses[0]);
  if (face.loops[0] === lost) moveLoop(store, kept, face, 0);
  dropLoop(store, lost);
  store.reshape(face);
  store.tell("mekr", uses[0].edge);
  return uses[0].edge;
}

function dropEdge(store: Store, edge: Edge): void {
  for (const use of [...edge.uses]) leaveCycle(store, use);
  store.drop(edge);
}

/** Takes out an edge that one loop runs there and back. Returns the ring, which is what came after the use. */
export function splitLoop(store: Store, use: EdgeUse): Loop {
  const { edge, loop, radialNext: mate } = use;
  const { face } = loop;
  if (edge.uses.length !== 2 || mate.loop !== loop || mate.isForward === use.isForward)
    throw refusal(`${nameOf(edge)} is not run there and back by one loop alone`);
  const [ahead, behind] = [use, mate].map((each) => (each.next === each.radialNext ? undefined : each.next));
  if (ahead) link(store, mate.previous, ahead);
  if (behind) link(store, use.previous, behind);
  const keepsRing = ahead !== undefined && (behind === undefined || isShorter(behind, ahead));
  const [short, long, tip] = keepsRing ? [behind, ahead, use.start] : [ahead, behind, use.end];
  const added = addLoop(store, face, short ? undefined : tip, keepsRing ? loop.index : undefined);
  if (short) claim(store, added, short);
  if (long) store.journal.set(loop, "first", long);
  else setVertex(store, loop, use.start);
  dropEdge(store, edge);
  store.reshape(face);
  store.tell("kemr", edge);
  return keepsRing ? loop : added;
}

/** Takes out an edge between two loops of one face that run it in opposite directions. What is left of them is one loop. */
export function mergeLoops(store: Store, use: EdgeUse): void {
  const [short, long] = isShorter(use, use.radialNext) ? [use, use.radialNext] : [use.radialNext, use];
  const [lost, kept] = [short.loop, long.loop];
  const isVanishing = long.next === long && long.start === undefined;
  claim(store, kept, short);
  store.journal.set(kept, "first", long);
  if (short.next === short) unlink(store, long, long.start);
  else {
    const [afterShort, afterLong] = [short.next, long.next];
    link(store, short.previous, afterLong);
    link(store, long.previous, afterShort);
    store.journal.set(kept, "first", afterShort);
  }
  if (lost.face.loops[0] === lost && !isVanishing) moveLoop(store, kept, kept.face, 0);
  dropLoop(store, lost);
  dropEdge(store, use.edge);
}

/** Takes out an edge between two faces. That of the use goes, and the other takes over its loops. */
export function mergeFaces(store: Store, use: EdgeUse): Face {
  const { edge, radialNext: mate } = use;
  const [lost, kept] = [use.loop.face, mate.loop.face];
  if (edge.uses.length !== 2 || lost === kept) throw refusal(`${nameOf(edge)} does not lie between just two faces`);
  if (use.isForward === mate.isForward) turnOver(store, lost);
  // A face that fills a ring of the other has no part in the outer loop.
  const outer = lost.loops[0] !== use.loop && kept.loops[0] === mate.loop ? lost.loops[0] : undefined;
  for (const loop of lost.loops.toReversed()) moveLoop(store, loop, kept);
  mergeLoops(store, use);
  if (outer) moveLoop(store, outer, kept, 0);
  const [own, other] = [store.forms[kept.id].patch, store.forms[lost.id].patch];
  store.reshape(kept, { patch: own && other ? own.joinedWith(other) : (own ?? other) });
  store.inherit(kept, lost);
  store.drop(lost);
  store.tell("kef", edge, lost);
  return kept;
}
