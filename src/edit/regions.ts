// Operators on regions, and the geometry that tells what lies in a chamber.
import type { CellwiseError } from "../errors.js";
import { boxesMeet } from "../geometry/box-tree.js";
import { RayCaster } from "../geometry/ray.js";
import type { Edge, Face, Region, Vertex } from "../topology/cells.js";
import { Chambers, OUTSIDE } from "../topology/chambers.js";
import type { Part } from "../topology/complex.js";
import { EdgeTable } from "../topology/edge-table.js";
import { addToList } from "../topology/lists.js";
import { FaceUse } from "../topology/uses.js";
import { turnOver } from "./links.js";
import { nameOf, refusal } from "./refusal.js";
import { boxAround, pointOf } from "./rings.js";
import { classOf, isWhole, massWithin, meshOf, smallerClass } from "./sides.js";
import type { Store } from "./store.js";

export function isLoose(cell: Vertex | Edge): boolean {
  return cell.dimension === 1 ? cell.uses.length === 0 : cell.edges.length + cell.loops.length === 0;
}

/** Lets parts face a region or empty space. A face with one region turns its front away from it. */
export function placeAll(store: Store, parts: readonly Part[], region: Region | undefined): void {
  for (const part of parts) store.place(part, region);
  for (const part of parts)
    if (part instanceof FaceUse && part.face.front.region && !part.face.back.region) turnOver(store, part.face);
}

export function dropRegion(store: Store, region: Region): void {
  placeAll(store, [...region.parts], undefined);
  store.tell("killRegion", region);
  store.drop(region);
}

export function mergeRegions(store: Store, kept: Region, lost: Region, lostPrevails = false): void {
  if (kept === lost) return;
  placeAll(store, [...lost.parts], kept);
  store.inherit(kept, lost, lostPrevails);
  store.drop(lost);
}

function requireShapes(store: Store, faces: Iterable<Face>): void {
  for (const face of faces)
    if (store.cornersOf(face).length === 0) throw refusal(`${nameOf(face)} bounds no area, so no chamber can be found`);
}

/** The sides of some faces, and some loose cells, by the chamber between those faces that they are in. */
function byChamber(store: Store, faces: readonly Face[], loose: readonly (Vertex | Edge)[]): Map<number, Part[]> {
  requireShapes(store, faces);
  const mesh = meshOf(store, faces);
  const chambers = new Chambers(mesh, new EdgeTable(mesh.triangles, mesh.points.count));
  const parts = new Map<number, Part[]>();
  mesh.faceOf.forEach((face, t) => {
    if (t > 0 && mesh.faceOf[t - 1] === face) return;
    addToList(parts, chambers.ofSide[2 * t], face.front);
    addToList(parts, chambers.ofSide[2 * t + 1], face.back);
  });
  for (const cell of loose) {
    const chamber =
      cell.dimension === 0
        ? chambers.holding(mesh.nameOf(cell.point))
        : chambers.holdingSegment(mesh.nameOf(cell.chain[0]), mesh.nameOf(cell.chain[1]));
    addToList(parts, chamber, cell);
  }
  parts.delete(OUTSIDE);
  return parts;
}

/** Chambers are found from the geometry. Where faces cut each other, that may disagree with the structure. */
function requireOneSpace(parts: readonly Part[]): void {
  const sides = new Set(parts.filter((part) => part instanceof FaceUse));
  if (isWhole(sides) && new Set(parts.map((part) => (part instanceof FaceUse ? part.region : part.host))).size === 1)
    return;
  throw unsound([...sides][0].face);
}

function unsound(face: Face): CellwiseError {
  return refusal(`the cells around ${nameOf(face)} cut each other or are out of place, so no chamber can be found`);
}

function encloses(store: Store, sides: ReadonlySet<FaceUse>): boolean {
  requireShapes(
    store,
    Array.from(sides, (side) => side.face),
  );
  return massWithin(store, sides).volume > 0;
}

/** A class of sides that encloses a chamber, with all else that faces that chamber. Only its own box is searched. */
function partsWithin(store: Store, sides: ReadonlySet<FaceUse>, ignored?: Face): Part[] {
  const [{ region }] = sides;
  const own = new Set(Array.from(sides, (side) => side.face));
  const box = boxAround(
    store.points,
    [...own].flatMap((face) => store.cornersOf(face)),
  );
  const mayBeInside = (face: Face): boolean => {
    const first = face.loops.at(0)?.first;
    return (
      !own.has(face) &&
      face !== ignored &&
      (!first || boxesMeet(box, 0, boxAround(store.points, [pointOf(first, 0)]), 0))
    );
  };
  const faces = store.facesIn(box).filter(mayBeInside);
  const loose = [...store.edgesIn(box), ...store.verticesIn(box)].filter(
    (cell) => isLoose(cell) && cell.host === region,
  );
  if (loose.length === 0 && !faces.some(({ front, back }) => front.region === region || back.region === region))
    return [...sides];
  const chambers = [...byChamber(store, [...own, ...faces], loose).values()];
  const parts = chambers.find((list) => list.filter((part) => sides.has(part as FaceUse)).length === sides.size);
  if (parts === undefined) throw unsound([...own][0]);
  requireOneSpace(parts);
  return parts;
}

/**
 * Makes two regions of one, if two of its sides are no longer in one class.
 * @param overlap whether the two faces lie on each other
 */
export function splitRegion(store: Store, first: FaceUse, second: FaceUse, overlap = false): void {
  const smaller = first.region && smallerClass(first, second);
  if (smaller === undefined) return;
  const sides = encloses(store, smaller) ? smaller : classOf(smaller.has(first) ? second : first);
  if (sides !== smaller && !encloses(store, sides))
    throw refusal(`${nameOf(first.face)} would cut off a chamber without volume`);
  const ignored = overlap ? (sides.has(first) ? second : first).face : undefined;
  placeAll(store, partsWithin(store, sides, ignored), store.addRegion(first.region));
}

/** Fills the chamber that the first of some sides encloses. */
export function fillShell(store: Store, choices: readonly FaceUse[]): Region {
  for (const side of choices.filter(({ region }) => !region)) {
    const sides = classOf(side);
    if (!encloses(store, sides)) continue;
    const parts = partsWithin(store, sides);
    const region = store.addRegion();
    placeAll(store, parts, region);
    return region;
  }
  throw refusal(
    `${nameOf(choices[0].face)} is not on a shell that closes around empty space${choices.length > 1 ? "" : " on that side"}`,
  );
}

export function fillAll(store: Store): Region[] {
  const { vertices, edges, faces } = store.cells;
  const loose = [...edges, ...vertices].filter((cell) => isLoose(cell) && !cell.host);
  const chambers = [...byChamber(store, faces, loose).values()].filter(
    ([first]) => first instanceof FaceUse && !first.region,
  );
  chambers.forEach(requireOneSpace);
  // All are placed before any face is turned, as a wall needs no turning.
  const regions = chambers.map((parts) => {
    const region = store.addRegion();
    for (const part of parts) store.place(part, region);
    return region;
  });
  for (const region of regions) {
    placeAll(store, [...region.parts], region);
    store.tell("makeRegion", region);
  }
  return regions;
}

/** The region around a point that lies on no face. */
export function regionAt(store: Store, point: number): Region | undefined {
  if (store.regionCount === 0) return undefined;
  const ray = boxAround(store.points, [point]);
  ray[3] = Infinity;
  const mesh = meshOf(
    store,
    store.facesIn(ray).filter(({ front, back }) => front.region ?? back.region),
    ({ id }) => store.forms[id].cornersIn(ray),
  );
  const hit = new RayCaster(mesh).firstHit(mesh.nameOf(point));
  return hit && mesh.faceOf[hit.triangle][hit.isFromBehind ? "back" : "front"].region;
}
