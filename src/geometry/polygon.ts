import { meetLines } from "./construct.js";
import type { PointPool } from "./point-pool.js";
import { comparePoints, orient2d, orient3d, viewAxis } from "./predicates.js";
import { Triangulation } from "./triangulation.js";

/** The axis that a polygon faces most, by Newell's normal. */
function facingAxis({ xyz }: PointPool, ring: readonly number[]): number {
  const origin = 3 * ring[0];
  const areas = [0, 1, 2].map((axis) => {
    const u = (axis + 1) % 3,
      v = (axis + 2) % 3;
    let area = 0;
    for (let i = 2; i < ring.length; i++) {
      const p = 3 * ring[i - 1],
        q = 3 * ring[i];
      area += (xyz[p + u] - xyz[origin + u]) * (xyz[q + v] - xyz[origin + v]);
      area -= (xyz[p + v] - xyz[origin + v]) * (xyz[q + u] - xyz[origin + u]);
    }
    return Math.abs(area);
  });
  return areas.indexOf(Math.max(...areas));
}

/** The same ring from its least point, so that two solids that share a bent polygon split it alike. */
function fromLeastPoint(points: PointPool, ring: readonly number[]): number[] {
  let least = 0;
  for (let i = 1; i < ring.length; i++) if (comparePoints(points, ring[i], ring[least]) < 0) least = i;
  return ring.map((_, i) => ring[(least + i) % ring.length]);
}

function fan(ring: readonly number[]): number[] {
  return ring.slice(2).flatMap((point, i) => [ring[0], ring[i + 1], point]);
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
  const sides = outline.map((from, i) => ({ from, to: outline[(i + 1) % outline.length] }));
  const before = points.count;
  const triangulation = new Triangulation(points, view, [], sides, (p, q) =>
    meetLines(points, view, p.from, p.to, q.from, q.to),
  );
  const triangles: number[] = [];
  triangulation.fill<number>(
    0,
    (winding, _, direction) => winding + direction,
    (p, q, r, winding) => {
      const isClockwise = winding < 0 !== isBackward;
      for (let i = 0; i < Math.abs(winding); i++) triangles.push(p, isClockwise ? r : q, isClockwise ? q : r);
    },
  );
  // Sides of a bent polygon that meet in the view need not meet in space. A fan has the right boundary regardless.
  const isViewFaithful = !triangulation.hasHiddenPoint && triangles.every((point) => point < before);
  const isWhole = triangles.length === 3 * (ring.length - 2) || new Set(ring).size < ring.length;
  return { triangles: isBent && !(isViewFaithful && isWhole) ? fan(ring) : triangles, isBent };
}
