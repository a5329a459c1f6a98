import { meanOf } from "../geometry/homogeneous.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { type Hit, RayCaster } from "../geometry/ray.js";
import { type Simplices, cornersOf, planeOf, simplicesOf, triangleOf } from "../geometry/simplices.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { EdgeTable } from "./edge-table.js";
import { int32s, uint8s } from "../geometry/arrays.js";
import { type Patches, findPatches } from "./patches.js";

/** The chamber that reaches to infinity. */
export const OUTSIDE = 0;

function entrySide({ triangle, isFromBehind }: Hit): number {
  return 2 * triangle + (isFromBehind ? 1 : 0);
}

/** Triangles that belong with a mesh but are kept apart from it, in patches that run on from its open edges. */
export interface Remainder {
  readonly mesh: Simplices;
  /** For each triangle of `mesh`, its patch; −1 if it is not of the remainder. */
  readonly patchOf: Int32Array;
  /** The open edges, by their ends in the main mesh, each with the patch beyond it. Every patch has one. */
  readonly borders: readonly { readonly from: number; readonly to: number; readonly patch: number }[];
}

function patchesOf(edges: EdgeTable): Patches {
  const isBarrier = edges.irregular.length === 0 ? undefined : uint8s(edges.next.length);
  for (const first of edges.irregular) {
    for (let half = first; isBarrier?.[half] === 0; half = edges.next[half]) isBarrier[half] = 1;
  }
  return findPatches(edges.next, undefined, isBarrier);
}

/** The outside is member 0, and side s of a patch is s + 1. */
function memberOf(patchOf: Int32Array, side: number): number {
  return 2 * patchOf[side >> 1] + (side & 1) + 1;
}

/** Spreads the two values that each patch has, after the first of the list, over the two sides of its triangles. */
function bySide({ ofTriangle }: Patches, values: Int32Array): Int32Array {
  const sides = int32s(2 * ofTriangle.length);
  for (let t = 0; t < ofTriangle.length; t++) {
    sides[2 * t] = values[2 * ofTriangle[t] + 1];
    sides[2 * t + 1] = values[2 * ofTriangle[t] + 2];
  }
  return sides;
}

/** The connected parts into which the triangles of a simplicial complex divide space. */
export class Chambers {
  /** The chamber in front of triangle t is at 2t, the one behind it at 2t + 1. */
  readonly ofSide: Int32Array;
  readonly count: number;
  /** Triangles that between them part every two chambers that any triangle parts. */
  readonly doors: readonly number[];
  private readonly mesh: Simplices;
  private readonly rays: RayCaster;

  constructor(given: Simplices, edges: EdgeTable, remainders: readonly Remainder[] = []) {
    const mesh = (this.mesh = simplicesOf(given));
    /** For each open half-edge, a triangle that stands for the patch beyond it. */
    const beyond = new Map<number, number>();
    const others = remainders.map(({ mesh: other, patchOf, borders }) => {
      const standIns: number[] = [];
      for (const { from, to, patch } of borders) {
        const half = edges.find(from, to);
        beyond.set(half, (standIns[patch] ??= triangleOf(half)));
      }
      return { mesh: other, standInFor: (triangle: number) => standIns[patchOf[triangle]] ?? -1 };
    });
    this.rays = new RayCaster(mesh, others);
    edges.sortRadially(mesh);
    const patches = patchesOf(edges);
    const { labels, count } = this.joinSides(edges, patches, beyond).number();
    this.ofSide = bySide(patches, labels);
    this.count = count;
    this.doors = patches.seeds;
  }

  /** Joins the sides of patches that bound one chamber. */
  private joinSides(
    edges: EdgeTable,
    { ofTriangle, seeds }: Patches,
    beyond: ReadonlyMap<number, number>,
  ): DisjointSets {
    const chambers = new DisjointSets(2 * seeds.length + 1);
    const parts = new DisjointSets(seeds.length);
    // 1. Sides that face each other around an edge share a chamber, and so do those that a remainder's patch links.
    for (const first of edges.irregular) {
      const standIn = edges.next[first] === first ? beyond.get(first) : undefined;
      if (standIn !== undefined) {
        for (const side of [0, 1])
          chambers.join(memberOf(ofTriangle, 2 * triangleOf(first) + side), memberOf(ofTriangle, 2 * standIn + side));
        parts.join(ofTriangle[triangleOf(first)], ofTriangle[standIn]);
        continue;
      }
      let half = first;
      do {
        chambers.join(
          memberOf(ofTriangle, edges.leadingSide(half)),
          memberOf(ofTriangle, edges.leadingSide(edges.next[half]) ^ 1),
        );
        parts.join(ofTriangle[triangleOf(first)], ofTriangle[triangleOf(half)]);
        half = edges.next[half];
      } while (half !== first);
    }
    // 2. So do sides that face each other along a line. One line through an edge-connected part ties it to the rest.
    const isPierced = uint8s(seeds.length);
    seeds.forEach((seed, patch) => {
      if (isPierced[parts.find(patch)]) return;
      let behind = OUTSIDE;
      for (const hit of this.hitsThrough(seed)) {
        isPierced[parts.find(ofTriangle[hit.triangle])] = 1;
        chambers.join(behind, memberOf(ofTriangle, entrySide(hit)));
        behind = memberOf(ofTriangle, entrySide(hit) ^ 1);
      }
      chambers.join(behind, OUTSIDE);
    });
    return chambers;
  }

  private hitsThrough(triangle: number): Hit[] {
    const { points } = this.mesh;
    const axis = viewAxis(points, ...planeOf(this.mesh, triangle));
    const corners = cornersOf(this.mesh, triangle);
    const [x, y, z] = [0, 1, 2].map((k) =>
      corners.reduce((sum, id, i) => sum + points.xyz[3 * id + k] * (0.27 + 0.0633 * i), 0),
    );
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
    const ahead = this.rays.firstHit(point);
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
