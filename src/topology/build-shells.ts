import { comparePoints } from "../geometry/predicates.js";
import type { BareCells, Cells, Edge, Region, Vertex } from "./cells.js";
import type { Complex, Part } from "./complex.js";
import { DisjointSets } from "./disjoint-sets.js";
import { FaceUse, type Shell, usesFrom } from "./uses.js";
import { writable } from "./writable.js";

/** The lists of cells, with a list of shells that is worked out when first read. */
export function withShells(cells: BareCells, complex: Complex): Cells {
  let shells: Shell[] | undefined;
  return {
    ...cells,
    get shells() {
      return (shells ??= [...complex.emptyShells(), ...cells.regions.flatMap((region) => region.shells)]);
    },
  };
}

/** The cells at which a part can be joined to another: vertices, and closed edges that have none. */
function jointsOf(part: Part): (Vertex | Edge)[] {
  if (part instanceof FaceUse)
    return part.face.loops.flatMap((loop) => loop.vertex ?? usesFrom(loop.first).map((use) => use.start ?? use.edge));
  return part.dimension === 1 && part.start && part.end ? [part.start, part.end] : [part];
}

/** Groups the parts that face one chamber into connected pieces. */
export function groupIntoShells(parts: readonly Part[], region: Region | undefined): Shell[] {
  const sets = new DisjointSets(parts.length);
  const firstAt = new Map<Vertex | Edge, number>();
  parts.forEach((part, index) => {
    for (const joint of jointsOf(part)) {
      const first = firstAt.get(joint);
      if (first === undefined) firstAt.set(joint, index);
      else sets.join(first, index);
    }
  });
  const { labels, count } = sets.number();
  const shells = Array.from({ length: count }, () => ({
    region,
    faceUses: [] as FaceUse[],
    wires: [] as Edge[],
    vertex: undefined as Vertex | undefined,
  }));
  parts.forEach((part, index) => {
    const shell = shells[labels[index]];
    if (part instanceof FaceUse) {
      shell.faceUses.push(part);
      writable(part).knownShell = shell;
    } else if (part.dimension === 1) shell.wires.push(part);
    else shell.vertex = part;
  });
  return shells;
}

/** Sides of faces, then wires, then vertices, each by number. */
export function inOrder(parts: Iterable<Part>): Part[] {
  const rank = (part: Part): number => (part instanceof FaceUse ? 0 : 2 - part.dimension);
  const number = (part: Part): number =>
    part instanceof FaceUse ? 2 * part.face.id + (part.isFront ? 0 : 1) : part.id;
  return [...parts].sort((p, q) => rank(p) - rank(q) || number(p) - number(q));
}

export function shellsOfRegion(region: Region): Shell[] {
  const { complex } = region;
  const shells = groupIntoShells(inOrder(region.parts), region);
  if (shells.length < 2) return shells;
  // A region's least point is on its outer shell.
  let [outer, least] = [0, -1];
  shells.forEach((shell, index) => {
    for (const point of shell.faceUses.flatMap((use) => complex.cornersOf(use.face)))
      if (least < 0 || comparePoints(complex.points, point, least) < 0) [outer, least] = [index, point];
  });
  return [...shells.splice(outer, 1), ...shells];
}
