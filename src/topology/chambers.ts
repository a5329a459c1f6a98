import { meanOf } from "../geometry/homogeneous.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { type Hit, RayCaster } from "../geometry/ray.js";
import { type Simplices, cornersOf, planeOf, triangleOf } from "../geometry/simplices.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { EdgeTable } from "./edge-table.js";

/** The chamber that reaches to infinity. */
export const OUTSIDE = 0;

function entrySide({ triangle, isFromBehind }: Hit): number {
  return 2 * triangle + (isFromBehind ? 1 : 0);
}

/** Triangles that hang together across regular edges. All of a patch's fronts face one chamber, as do its backs. */
interface Patches {
  readonly ofTriangle: Int32Array;
  /** One triangle of each patch. */
  readonly seeds: readonly number[];
}

function findPatches(edges: EdgeTable): Patches {
  const ofTriangle = new Int32Array(edges.next.length / 3).fill(-1);
  const stack = new Int32Array(ofTriangle.length);
  const seeds: number[] = [];
  for (let seed = ofTriangle.indexOf(-1); seed >= 0; seed = ofTriangle.indexOf(-1, seed)) {
    ofTriangle[seed] = seeds.push(seed) - 1;
    floodPatch(edges, ofTriangle, seed, stack);
  }
  return { ofTriangle, seeds };
}

function floodPatch(edges: EdgeTable, ofTriangle: Int32Array, seed: number, stack: Int32Array): void {
  stack[0] = seed;
  for (let size = 1; size > 0;) {
    const base = 3 * stack[--size];
    for (let half = base; half < base + 3; half++) {
      const neighbour = triangleOf(edges.next[half]);
      if (ofTriangle[neighbour] >= 0 || !edges.isRegular(half)) continue;
      ofTriangle[neighbour] = ofTriangle[seed];
      stack[size++] = neighbour;
    }
  }
}

/** Spreads two values a patch over the two sides of each of its triangles. */
function bySide({ ofTriangle }: Patches, values: Int32Array): Int32Array {
  const sides = new Int32Array(2 * ofTriangle.length);
  for (let t = 0; t < ofTriangle.length; t++) {
    sides[2 * t] = values[2 * ofTriangle[t]];
    sides[2 * t + 1] = values[2 * ofTriangle[t] + 1];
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
  private readonly rays: RayCaster;

  constructor(
    private readonly mesh: Simplices,
    edges: EdgeTable,
  ) {
    this.rays = new RayCaster(mesh);
    edges.sortRadially(mesh);
    const patches = findPatches(edges);
    const { labels, count } = this.joinSides(edges, patches).number();
    this.ofSide = bySide(patches, labels.subarray(1));
    this.count = count;
    this.doors = patches.seeds;
  }

  /** Joins the sides of patches that bound one chamber. Member 0 is the outside, and side s of a patch is s + 1. */
  private joinSides(edges: EdgeTable, { ofTriangle, seeds }: Patches): DisjointSets {
    const chambers = new DisjointSets(2 * seeds.length + 1);
    const parts = new DisjointSets(seeds.length);
    const memberOf = (side: number): number => 2 * ofTriangle[side >> 1] + (side & 1) + 1;
    // 1. Sides that face each other around an edge share a chamber.
    for (const first of edges.irregular) {
      for (const half of edges.around(first)) {
        chambers.join(memberOf(edges.leadingSide(half)), memberOf(edges.leadingSide(edges.next[half]) ^ 1));
        parts.join(ofTriangle[triangleOf(first)], ofTriangle[triangleOf(half)]);
      }
    }
    // 2. So do sides that face each other along a line. One line through an edge-connected part ties it to the rest.
    const isPierced = new Uint8Array(seeds.length);
    seeds.forEach((seed, patch) => {
      if (isPierced[parts.find(patch)]) return;
      let behind = OUTSIDE;
      for (const hit of this.hitsThrough(seed)) {
        isPierced[parts.find(ofTriangle[hit.triangle])] = 1;
        chambers.join(behind, memberOf(entrySide(hit)));
        behind = memberOf(entrySide(hit) ^ 1);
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
