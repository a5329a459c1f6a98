import { meanOf } from "../geometry/homogeneous.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { type Hit, RayCaster } from "../geometry/ray.js";
import { type Simplices, cornersOf, planeOf, sideOf } from "../geometry/simplices.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { EdgeTable } from "./edge-table.js";

/** The chamber that reaches to infinity. */
export const OUTSIDE = 0;

function entrySide({ triangle, isFromBehind }: Hit): number {
  return 2 * triangle + (isFromBehind ? 1 : 0);
}

/** The connected parts into which the triangles of a simplicial complex divide space. */
export class Chambers {
  /** The chamber in front of triangle t is at 2t, the one behind it at 2t + 1. */
  readonly ofSide: Int32Array;
  readonly count: number;
  private readonly rays: RayCaster;

  constructor(
    private readonly mesh: Simplices,
    edges: EdgeTable,
  ) {
    this.rays = new RayCaster(mesh);
    const { labels: skins, count: skinCount } = joinSidesAroundEdges(mesh, edges);
    const { labels, count } = this.nest(skins, skinCount).number();
    for (let side = 0; side < skins.length; side++) skins[side] = labels[skins[side] + 1];
    this.ofSide = skins;
    this.count = count;
  }

  /**
   * Joins the skins that bound one chamber; set 0 is the outside and skin s is s + 1. Skins that face each other
   * along a line share a chamber, and one line through each edge-connected part links its outer skin to the rest.
   */
  private nest(skins: Int32Array, skinCount: number): DisjointSets {
    const parts = new DisjointSets(skinCount);
    for (let side = 0; side < skins.length; side += 2) parts.join(skins[side], skins[side + 1]);
    const isPierced = new Uint8Array(skinCount);
    const chambers = new DisjointSets(skinCount + 1);
    for (let triangle = 0; 2 * triangle < skins.length; triangle++) {
      if (isPierced[parts.find(skins[2 * triangle])]) continue;
      let behind = OUTSIDE;
      for (const hit of this.hitsThrough(triangle)) {
        isPierced[parts.find(skins[2 * hit.triangle])] = 1;
        chambers.join(behind, skins[entrySide(hit)] + 1);
        behind = skins[entrySide(hit) ^ 1] + 1;
      }
      chambers.join(behind, OUTSIDE);
    }
    return chambers;
  }

  private hitsThrough(triangle: number): Hit[] {
    const { points } = this.mesh;
    const axis = viewAxis(points, ...planeOf(this.mesh, triangle));
    const corners = cornersOf(this.mesh, triangle);
    const [x, y, z] = [0, 1, 2].map((k) => corners.reduce((sum, id, i) => sum + points.xyz[3 * id + k] * (0.27 + 0.0633 * i), 0));
    let probe = points.addFloat(x, y, z);
    const turns = corners.map((id, i) => orient2d(points, axis, id, corners[(i + 1) % 3], probe));
    if (Math.abs(turns[0] + turns[1] + turns[2]) !== 3) {
      points.removeLast();
      probe = points.addExact(meanOf(corners.map((id) => points.exact(id))));
    }
    const hits = this.rays.hits(probe, axis);
    points.removeLast();
    return hits;
  }

  /** The chamber of a point that lies on no triangle. */
  holding(point: number): number {
    const ahead = this.rays.hits(point, 0).find((hit) => sideOf(this.mesh, hit.triangle, point) < 0 === hit.isFromBehind);
    return ahead === undefined ? OUTSIDE : this.ofSide[entrySide(ahead)];
  }

  /** The chamber of a segment that touches triangles at its ends at most. */
  holdingSegment(a: number, b: number): number {
    if (this.count === 1) return OUTSIDE;
    const { points } = this.mesh;
    const chamber = this.holding(points.addExact(meanOf([points.exact(a), points.exact(b)])));
    points.removeLast();
    return chamber;
  }
}

/** Groups the sides of triangles into skins: those that face each other across an edge belong together. */
function joinSidesAroundEdges(mesh: Simplices, edges: EdgeTable): { labels: Int32Array; count: number } {
  edges.sortRadially(mesh);
  const { next } = edges;
  const sides = new DisjointSets((2 * next.length) / 3);
  for (let half = 0; half < next.length; half++) sides.join(edges.leadingSide(half), edges.leadingSide(next[half]) ^ 1);
  return sides.number();
}
