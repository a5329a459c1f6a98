import type { PointPool } from "../geometry/point-pool.js";
import { orient2d } from "../geometry/predicates.js";
import { nextHalf } from "../geometry/simplices.js";
import { type Constraint, Triangulation } from "../geometry/triangulation.js";
import { type Plane, type Ring, leastPoint, neighboursIn } from "./plane.js";
import { areaVector, stepKey } from "./rings.js";

export function linksOf(rings: readonly Ring[]): Constraint[] {
  return rings.flatMap((ring) =>
    ring.length < 2 ? [] : ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length] })),
  );
}

class Crossing extends Error {}

/** A triangulation along constraints; undefined if two of them cross. */
export function triangulateUncrossed<C extends Constraint>(
  points: PointPool,
  view: number,
  loose: readonly number[],
  constraints: readonly C[],
): Triangulation<C> | undefined {
  try {
    return new Triangulation(points, view, loose, constraints, () => {
      throw new Crossing();
    });
  } catch (error) {
    if (error instanceof Crossing) return undefined;
    throw error;
  }
}

function hasTwinsInView({ xyz }: PointPool, view: number, rings: readonly Ring[]): boolean {
  const distinct = new Set(rings.flat());
  return (
    new Set(Array.from(distinct, (point) => [1, 2].map((k) => xyz[3 * point + ((view + k) % 3)]).join())).size <
    distinct.size
  );
}

function fillInView(
  points: PointPool,
  view: number,
  sense: number,
  rings: readonly Ring[],
  isFlat: boolean,
): number[] | undefined {
  const [ring] = rings;
  const isConvexAt = (point: number, i: number): boolean => {
    const [before, after] = neighboursIn(ring, i);
    return orient2d(points, view, before, point, after) === sense;
  };
  if (rings.length === 1 && ring.length <= 4 && ring.every(isConvexAt)) {
    // From the least point, as a mesh's polygons are split, so that equal bent faces coincide.
    const start = ring.indexOf(leastPoint(points, ring));
    return (ring.length === 3 ? [0, 1, 2] : [0, 1, 2, 0, 2, 3]).map((i) => ring[(start + i) % ring.length]);
  }
  if (!isFlat && hasTwinsInView(points, view, rings)) return undefined;
  const links = linksOf(rings);
  const loose = rings.filter((each) => each.length === 1).flat();
  const corners: number[] = [];
  const windings = new Set<number>();
  triangulateUncrossed(points, view, loose, links)?.fill<number>(
    0,
    (winding, _, direction) => winding + direction,
    (a, b, c, winding) => {
      windings.add(winding);
      corners.push(a, sense > 0 ? b : c, sense > 0 ? c : b);
    },
  );
  if (windings.size !== 1 || !windings.has(sense)) return undefined;
  // A link that passes through a point, lies outside or is run twice has no triangle of its own on its left.
  const sides = new Set(corners.map((point, half) => stepKey(point, corners[nextHalf(half)])));
  const used = new Set(loose.length > 0 ? corners : []);
  return links.every(({ from, to }) => sides.delete(stepKey(from, to))) && loose.every((point) => used.has(point))
    ? corners
    : undefined;
}

/**
 * Triangles that fill the area on the left of some rings; undefined if there is no such area. Rings without a plane are
 * filled as they look from an axis, first from the one that they face most.
 */
export function fillRings(points: PointPool, rings: readonly Ring[], plane: Plane | undefined): number[] | undefined {
  if (rings.length === 0) return undefined;
  if (plane) return fillInView(points, plane.view, plane.sense, rings, true);
  const normal = areaVector(points, rings);
  for (const view of [2, 0, 1].sort((a, b) => Math.abs(normal[b]) - Math.abs(normal[a]))) {
    const corners = normal[view] === 0 ? undefined : fillInView(points, view, Math.sign(normal[view]), rings, false);
    if (corners) return corners;
  }
  return undefined;
}
