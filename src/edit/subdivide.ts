// Exact changes to flat faces and to edges, at places that are given as points.
import { type Boxes, boxesMeet } from "../geometry/box-tree.js";
import { isWithinSegment } from "../geometry/predicates.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { type EdgeUse, type Loop, usesFrom } from "../topology/uses.js";
import { type Nook, joinLoops, loopOf, splitFace } from "./face-edges.js";
import { isShorter, moveLoop } from "./links.js";
import type { Plane } from "./plane.js";
import { boxAround, hasFewerUses, pointOf, ringOf, ringOfLoop } from "./rings.js";
import type { Store } from "./store.js";

/**
 * Ends a local insertion that has met a face which is not plain and flat, or a near miss that only bending can close.
 * The Boolean engine then takes it over.
 */
export class NeedsEngine extends Error {}

/** With more loops than this, a face's rings are found through the index and not one by one. */
const FEW_LOOPS = 8;

/** A large face is searched through the index, and keeps its box when it is split, as a new one would cost more. */
export const isLarge = (face: Face): boolean => !hasFewerUses(face, 32);

/** The faces that may reach into a box, each with its plane. */
export function flatFacesIn(store: Store, box: Boxes): { face: Face; plane: Plane }[] {
  return store.facesIn(box).flatMap((face) => {
    const { plane } = store.forms[face.id];
    if (plane) return [{ face, plane }];
    if (store.cornersOf(face).length === 0) throw new NeedsEngine();
    const corners = store.forms[face.id].cornersIn(box);
    for (let at = 0; at < corners.length; at += 3)
      if (boxesMeet(box, 0, boxAround(store.points, corners.slice(at, at + 3)), 0)) throw new NeedsEngine();
    return [];
  });
}

/** Whether a flat face holds a point of its plane. On its boundary either answer may come. */
export function holds(store: Store, face: Face, plane: Plane, point: number): boolean {
  if (!isLarge(face)) return face.loops.filter((loop) => plane.surrounds(ringOfLoop(loop), point)).length % 2 === 1;
  const ray = boxAround(store.points, [point]);
  const { box } = store.forms[face.id];
  for (const end of [plane.view, plane.view + 3, plane.rayAxis + 3]) ray[end] = box[end];
  let isInside = false;
  for (const { chain, uses } of store.edgesIn(ray)) {
    if (uses.filter((use) => use.loop.face === face).length !== 1) continue;
    for (let i = 1; i < chain.length; i++) if (plane.crossesRay(chain[i - 1], chain[i], point)) isInside = !isInside;
  }
  return isInside;
}

/** The link of an edge that a point is in or at the start of, or −1. */
export function linkHolding({ points }: Store, { chain }: Edge, point: number): number {
  for (let i = 0; i < chain.length - 1; i++)
    if (chain[i] === point || isWithinSegment(points, point, chain[i], chain[i + 1])) return i;
  return -1;
}

/** The nooks at a vertex from which a flat face stretches toward a point. */
export function nooksToward(store: Store, vertex: Vertex, toward: number): Nook[] {
  const planeFor = ({ face }: Loop): Plane | undefined => {
    const { plane } = store.forms[face.id];
    return plane?.side(toward) === 0 ? plane : undefined;
  };
  const opens = (use: EdgeUse): boolean | undefined =>
    use.start === vertex &&
    planeFor(use.loop)?.isLeftOfCorner(pointOf(use.previous, -2), vertex.point, pointOf(use, 1), toward);
  return [...vertex.loops.filter(planeFor), ...vertex.edges.flatMap((edge) => edge.uses.filter(opens))];
}

/** Puts an edge across a flat face. If that splits it, each ring goes to the piece that holds it. */
export function cutFace(store: Store, from: Nook, to: Nook): Edge {
  const old = loopOf(from).face;
  const plane = store.forms[old.id].plane as Plane;
  const { lasting } = store.forms[old.id];
  if (loopOf(from) !== loopOf(to)) {
    const edge = joinLoops(store, from, to);
    store.reshape(old, lasting);
    return edge;
  }
  const { edge, face } = splitFace(store, from, to, (forward) => {
    const short = isShorter(forward, forward.radialNext) ? forward : forward.radialNext;
    return plane.enclosesLeft(ringOf(usesFrom(short))) ? short : short.radialNext;
  });
  if (old.loops.length > 1) {
    const outline = ringOfLoop(face.loops[0]);
    const box = boxAround(store.points, outline);
    const near =
      old.loops.length <= FEW_LOOPS
        ? old.loops
        : [
            ...store.edgesIn(box).flatMap(({ uses }) => uses.map((use) => use.loop)),
            ...store.verticesIn(box).flatMap(({ loops }) => loops),
          ];
    for (const loop of new Set(near)) {
      if (loop.face !== old || loop === old.loops[0] || edge.uses.some((use) => use.loop === loop)) continue;
      if (plane.surrounds(outline, loop.first ? pointOf(loop.first, 0) : (loop.vertex as Vertex).point))
        moveLoop(store, loop, face);
    }
  }
  store.reshape(old, { ...lasting, box: isLarge(old) ? lasting.box : undefined });
  store.reshape(face, { ...lasting, box: undefined });
  return edge;
}
