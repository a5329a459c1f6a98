// The manifold operators that change shells, solids or genus.
import type { Face, Loop, Region, Shell, Vertex } from "../topology/cells.js";
import { addLoop, dropLoop, moveLoop } from "./links.js";
import { nameOf, refusal } from "./refusal.js";
import { mergeRegions, placeAll } from "./regions.js";
import type { Store } from "./store.js";

export function addSolid(store: Store, point: number): { vertex: Vertex; face: Face; region: Region } {
  const [vertex, face, region] = [store.addVertex(point), store.addFace({}), store.addRegion()];
  addLoop(store, face, vertex);
  store.place(face.back, region);
  return { vertex, face, region };
}

export function dropSolid(store: Store, face: Face): void {
  const vertex = face.loops.length === 1 ? face.loops[0].vertex : undefined;
  const { region } = face.back;
  if (!vertex || vertex.edges.length + vertex.loops.length > 1 || face.front.region || region?.parts.size !== 1)
    throw refusal(`${nameOf(face)} is not all of a solid that has just one vertex`);
  dropLoop(store, face.loops[0]);
  for (const cell of [face, vertex, region]) store.drop(cell);
}

/** Makes the one loop of a face a ring of another. If they bound two solids, these become one. */
export function faceToRing(store: Store, kept: Face, lost: Face): Loop {
  if (kept === lost) throw refusal("two different faces are needed");
  if (lost.loops.length !== 1) throw refusal(`${nameOf(lost)} must have exactly one loop`);
  if (kept.front.region !== lost.front.region || !kept.back.region !== !lost.back.region)
    throw refusal(
      `${nameOf(kept)} and ${nameOf(lost)} do not have the same in front of them and material behind both or neither`,
    );
  const [ring] = lost.loops;
  const [region, other] = [kept.back.region, lost.back.region];
  moveLoop(store, ring, kept);
  store.reshape(kept);
  store.drop(lost);
  if (region && other) mergeRegions(store, region, other);
  return ring;
}

function requireRing(ring: Loop): void {
  if (ring.face.loops[0] === ring) throw refusal(`the loop is the outer one of ${nameOf(ring.face)}, not a ring`);
}

export function ringToFace(store: Store, ring: Loop): Face {
  requireRing(ring);
  const face = store.addFace({}, ring.face);
  store.reshape(ring.face);
  moveLoop(store, ring, face);
  return face;
}

export function moveRing(store: Store, ring: Loop, face: Face): void {
  requireRing(ring);
  if (face === ring.face) throw refusal(`the ring is already in ${nameOf(face)}`);
  if (face.front.region !== ring.face.front.region || face.back.region !== ring.face.back.region)
    throw refusal(`${nameOf(ring.face)} and ${nameOf(face)} do not lie between the same regions`);
  for (const each of [ring.face, face]) store.reshape(each);
  moveLoop(store, ring, face);
}

export function solidToShell(store: Store, kept: Region, lost: Region): void {
  if (kept === lost) throw refusal("two different solids are needed");
  if (lost.shells.length !== 1) throw refusal(`${nameOf(lost)} must have exactly one shell`);
  mergeRegions(store, kept, lost);
}

export function shellToSolid(store: Store, { region, faceUses, wires }: Shell): Region {
  if (!region?.shells.some((other) => other.faceUses.length > 0 && other.faceUses[0] !== faceUses[0]))
    throw refusal("the shell is not one of several shells of a solid");
  const solid = store.addRegion(region);
  placeAll(store, [...faceUses, ...wires], solid);
  return solid;
}
