// Sides of faces that follow each other around an edge face one chamber. A class is all that is joined in that way.
import { PointCopier } from "../boolean/carrier-parts.js";
import { NO_INDICES, type Simplices } from "../geometry/simplices.js";
import { groupIntoShells, inOrder } from "../topology/build-shells.js";
import { NO_REGION, bareCarrier } from "../topology/carrier.js";
import type { Cells, EdgeUse, Face, FaceUse, Shell } from "../topology/cells.js";
import type { Complex } from "../topology/complex.js";
import { type RegionMass, measureRegions } from "../topology/measures.js";

/** The side of a use's face that looks toward the next use around its edge. */
export function sideAhead({ isForward, loop: { face } }: EdgeUse): FaceUse {
  return isForward ? face.front : face.back;
}

/** The neighbours of the members of a growing set, one for each use, so that a huge face can be left half way. */
function* neighbours(found: ReadonlySet<FaceUse>): Generator<FaceUse, undefined> {
  for (const side of found) {
    for (const { first } of side.face.loops) {
      for (let use = first; use; use = use.next === first ? undefined : use.next)
        yield sideAhead(use) === side ? sideAhead(use.radialNext).mate : sideAhead(use.radialPrevious);
    }
  }
  return undefined;
}

/** Whether a set has the whole class of each of its sides. */
export function isWhole(sides: ReadonlySet<FaceUse>): boolean {
  for (const neighbour of neighbours(sides)) if (!sides.has(neighbour)) return false;
  return true;
}

export function classOf(side: FaceUse): Set<FaceUse> {
  const found = new Set([side]);
  for (const neighbour of neighbours(found)) found.add(neighbour);
  return found;
}

/** The smaller class of two sides, at a cost that does not depend on the larger; undefined if they are in one. */
export function smallerClass(first: FaceUse, second: FaceUse): Set<FaceUse> | undefined {
  const found = [new Set([first]), new Set([second])];
  const searches = found.map(neighbours);
  for (let turn = 0; ; turn ^= 1) {
    const { value } = searches[turn].next();
    if (value === undefined) return found[turn];
    if (found[turn ^ 1].has(value)) return undefined;
    found[turn].add(value);
  }
}

export function classesOf(sides: readonly FaceUse[]): Set<FaceUse>[] {
  const seen = new Set<FaceUse>();
  return sides.flatMap((side) => {
    if (seen.has(side)) return [];
    const members = classOf(side);
    for (const member of members) seen.add(member);
    return [members];
  });
}

/** Without a look at the geometry, only edges tell which chamber of empty space something faces. */
export function emptyShellsOf({ vertices, edges, faces }: Cells): Shell[] {
  const sides = faces.flatMap(({ front, back }) => [front, back]).filter((side) => !side.region);
  const loose = [
    ...edges.filter((edge) => edge.uses.length === 0),
    ...vertices.filter((vertex) => vertex.edges.length + vertex.loops.length === 0),
  ].filter((cell) => !cell.host);
  return [...classesOf(sides), loose].flatMap((parts) => groupIntoShells(inOrder(parts), undefined));
}

/** The triangles of some faces, on points of their own. */
export interface LocalMesh extends Simplices {
  readonly faceOf: readonly Face[];
  /** Copies a point of the complex. */
  readonly nameOf: (point: number) => number;
}

export function meshOf(
  complex: Complex,
  faces: Iterable<Face>,
  cornersOf = (face: Face) => complex.cornersOf(face),
): LocalMesh {
  const { points, nameOf } = new PointCopier(complex.points);
  const corners: number[] = [];
  const faceOf: Face[] = [];
  for (const face of faces) {
    for (const point of cornersOf(face)) corners.push(nameOf(point));
    while (3 * faceOf.length < corners.length) faceOf.push(face);
  }
  const triangles = Uint32Array.from(corners);
  return { points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES, faceOf, nameOf };
}

/** The mass of the space that some sides face. Its volume is 0 if they face away from what they surround. */
export function massWithin(complex: Complex, sides: Iterable<FaceUse>): RegionMass {
  const all = new Set(sides);
  const bounding = [...all].filter((side) => !all.has(side.mate)).map((side) => side.face);
  const mesh = meshOf(
    complex,
    bounding.sort((a, b) => a.id - b.id),
  );
  if (mesh.faceOf.length === 0) return { volume: 0, centroid: [0, 0, 0] };
  const regions = Int32Array.from(
    mesh.faceOf.flatMap((face) => (all.has(face.front) ? [0, NO_REGION] : [NO_REGION, 0])),
  );
  return measureRegions({ ...bareCarrier(mesh), sides: regions, regionAttributes: new Int32Array(1) })[0];
}
