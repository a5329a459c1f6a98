import { meetLines } from "./construct.js";
import type { PointPool } from "./point-pool.js";
import { compareAlong, comparePoints, orient2d, orient3d, viewAxis } from "./predicates.js";
import { nextHalf } from "./simplices.js";
import { type Constraint, Triangulation } from "./triangulation.js";

/** The axis that a polygon faces most. Areas are summed without their signs, which would cancel in a bow tie. */
export function facingAxis({ xyz }: PointPool, ring: readonly number[]): number {
  const offset = (i: number, axis: number): number => xyz[3 * ring[i] + (axis % 3)] - xyz[3 * ring[0] + (axis % 3)];
  const areas = [0, 1, 2].map((axis) => {
    let area = 0;
    for (let i = 2; i < ring.length; i++)
      area += Math.abs(offset(i - 1, axis + 1) * offset(i, axis + 2) - offset(i - 1, axis + 2) * offset(i, axis + 1));
    return area;
  });
  return areas.indexOf(Math.max(...areas));
}

/** The same ring from its least point, so that two solids that share a bent polygon split it alike. */
function fromLeastPoint(points: PointPool, ring: readonly number[]): number[] {
  let least = 0;
  for (let i = 1; i < ring.length; i++) if (comparePoints(points, ring[i], ring[least]) < 0) least = i;
  return ring.map((_, i) => ring[(least + i) % ring.length]);
}

/** Triangles with the ring as their boundary, whatever its shape. They may overlap. */
export function fan(ring: readonly number[]): number[] {
  return ring.slice(2).flatMap((point, i) => [ring[0], ring[i + 1], point]);
}

/** A triangle in pieces that pass through some points on its sides. */
export function splitAtStops(
  corners: readonly number[],
  stopsBetween: (from: number, to: number) => readonly number[],
  sides = [0, 1, 2],
): (readonly number[])[] {
  const side = sides.find((i) => stopsBetween(corners[i], corners[(i + 1) % 3]).length > 0);
  if (side === undefined) return [corners];
  const [a, b, c] = [0, 1, 2].map((k) => corners[(side + k) % 3]);
  const chain = [a, ...stopsBetween(a, b), b];
  const isLeft = (k: number): boolean => sides.includes((side + k) % 3);
  return chain.slice(1).flatMap((to, i) =>
    splitAtStops(
      [chain[i], to, c],
      stopsBetween,
      [1, 2].filter((k) => isLeft(k) && (k === 1 ? to === b : i === 0)),
    ),
  );
}

/** Triangulates rings as seen from an axis, covering each area as often as they wind around it. */
export function triangulateRings(
  points: PointPool,
  view: number,
  rings: readonly (readonly number[])[],
  inner: readonly number[] = [],
  links: readonly Constraint[] = [],
) {
  const sides = rings.flatMap((ring) => ring.map((from, i) => ({ from, to: ring[(i + 1) % ring.length], weight: 1 })));
  const constraints = sides.concat(links.map(({ from, to }) => ({ from, to, weight: 0 })));
  let hasCrossing = false;
  const triangulation = new Triangulation(points, view, inner, constraints, (p, q) => {
    hasCrossing = true;
    return meetLines(points, view, p.from, p.to, q.from, q.to);
  });
  const triangles: number[] = [];
  const windings = new Set<number>();
  triangulation.fill<number>(
    0,
    (winding, { weight }, direction) => winding + weight * direction,
    (p, q, r, winding) => {
      windings.add(winding);
      for (let i = 0; i < Math.abs(winding); i++) triangles.push(p, winding < 0 ? r : q, winding < 0 ? q : r);
    },
  );
  return { triangles, windings, hasCrossing: hasCrossing as boolean };
}

/** The ends of the edges by which the triangles' signed boundary differs from the ring. */
function strayPoints(triangles: readonly number[], ring: readonly number[], pointCount: number): Set<number> {
  const excess = new Map<number, number>();
  const add = (from: number, to: number): void => {
    const key = Math.min(from, to) * pointCount + Math.max(from, to);
    excess.set(key, (excess.get(key) ?? 0) + Math.sign(to - from));
  };
  for (let at = 0; at < triangles.length; at++) add(triangles[at], triangles[nextHalf(at)]);
  for (let i = 0; i < ring.length; i++) add(ring[(i + 1) % ring.length], ring[i]);
  return new Set(
    [...excess].flatMap(([key, count]) => (count === 0 ? [] : [Math.floor(key / pointCount), key % pointCount])),
  );
}

/**
 * Triangulates a bent ring. Where its sides meet as seen from the axis, they need not meet in space; upright
 * slivers then tie each side to the points that lie over it.
 */
function fillBentRing(points: PointPool, view: number, ring: readonly number[]): number[] {
  const { triangles } = triangulateRings(points, view, [ring]);
  const strays = strayPoints(triangles, ring, points.count);
  if (strays.size === 0) return triangles;
  const compare = (p: number, q: number): number =>
    compareAlong(points, (view + 1) % 3, p, q) || compareAlong(points, (view + 2) % 3, p, q);
  const slivers = ring.flatMap((from, i) => {
    const to = ring[(i + 1) % ring.length];
    if (!strays.has(from) || !strays.has(to)) return [];
    const stops = [...strays].filter(
      (p) => compare(from, p) * compare(p, to) > 0 && orient2d(points, view, from, to, p) === 0,
    );
    return fan([from, to, ...stops.sort((p, q) => compare(p, q) * compare(from, to))]);
  });
  const stitched = triangles.concat(slivers);
  return strayPoints(stitched, ring, points.count).size === 0 ? stitched : fan(ring);
}

/**
 * Triangulates a ring that need not be flat, through some inner points and along some links between its points.
 * Undefined if sides or links meet as seen from the axis, since they need not meet in space.
 */
export function fillRing(
  points: PointPool,
  view: number,
  ring: readonly number[],
  inner: readonly number[] = [],
  links: readonly Constraint[] = [],
): number[] | undefined {
  const { triangles, hasCrossing } = triangulateRings(points, view, [ring], inner, links);
  return !hasCrossing && strayPoints(triangles, ring, points.count).size === 0 ? triangles : undefined;
}

export interface SplitPolygon {
  /** Triangles whose signed boundaries add up to the polygon's. */
  readonly triangles: readonly number[];
  /** Whether the polygon lies in no one plane. */
  readonly isBent: boolean;
}

/** Triangulates any closed ring of welded points: convex or not, with repeated points, bent, or crossing itself. */
export function splitPolygon(points: PointPool, corners: readonly number[]): SplitPolygon {
  const distinct = corners.filter((point, i) => point !== corners[(i + 1) % corners.length]);
  if (distinct.length <= 3) return { triangles: fan(distinct), isBent: false };
  const ring = fromLeastPoint(points, distinct);
  const [a, b] = ring;
  const c = ring.find((point) => point !== a && point !== b && viewAxis(points, a, b, point) >= 0);
  if (c === undefined) return { triangles: fan(ring), isBent: false };
  const isBent = ring.some((point) => orient3d(points, a, b, c, point) !== 0);
  const view = isBent ? facingAxis(points, ring) : viewAxis(points, a, b, c);

  if (ring.length === 4 && orient2d(points, view, a, b, ring[2]) * orient2d(points, view, a, ring[2], ring[3]) > 0) {
    return { triangles: [a, b, ring[2], a, ring[2], ring[3]], isBent };
  }
  const isBackward = comparePoints(points, b, ring[ring.length - 1]) > 0;
  const outline = isBackward ? [a, ...ring.slice(1).reverse()] : ring;
  const triangles = isBent ? fillBentRing(points, view, outline) : triangulateRings(points, view, [outline]).triangles;
  return { triangles: isBackward ? triangles.reverse() : triangles, isBent };
}
