import { signOf } from "./bigint.js";
import { largestCoordinate, treeOfElements, writeElementBox } from "./bounds.js";
import { type BoxTree, boxesMeet } from "./box-tree.js";
import type { Homogeneous } from "./homogeneous.js";
import { compareAlong, orient2d } from "./predicates.js";
import { type Simplices, planeOf, sideOf } from "./simplices.js";

/** A triangle that a line passes through. */
export interface Hit {
  readonly triangle: number;
  /** Whether the line goes from the triangle's back to its front. */
  readonly isFromBehind: boolean;
  /** The triangle's extent along the line. */
  readonly near: number;
  readonly far: number;
}

/** A tree costs about as much as this many plain scans. */
const SCANS_BEFORE_TREE = 12;

/**
 * Finds the triangles on lines parallel to an axis. A line is taken to pass infinitely close beside its point, at
 * (u + ε, v + ε²), so that it meets no edge and every answer is the exact one for a line in general position.
 */
export class RayCaster {
  private tree: BoxTree | undefined;
  private scans = 0;
  private size: number | undefined;

  /** The triangles must meet only in shared corners and edges. */
  constructor(private readonly mesh: Simplices) {}

  /** Every hit of the line through a point, in order along the axis. */
  hits(point: number, axis: number): Hit[] {
    return this.hitsWithin(point, axis, -Infinity, Infinity);
  }

  /** The first hit beyond a point that lies on no triangle, in the direction of x. */
  firstHit(point: number): Hit | undefined {
    const { mesh } = this;
    const start = mesh.points.xyz[3 * point];
    // With a tree, look ever farther, so that a ray along a row of many parts does not visit them all.
    this.size ??= largestCoordinate({ points: mesh.points, usedPoints: mesh.points.count });
    for (let length = this.tree ? this.size / mesh.triangles.length : Infinity; ; length *= 8) {
      const end = length > 0 && length < this.size ? start + length : Infinity;
      const ahead = this.hitsWithin(point, 0, start, end).find(
        (hit) => sideOf(mesh, hit.triangle, point) < 0 === hit.isFromBehind,
      );
      if (end === Infinity || (ahead !== undefined && ahead.far <= end)) return ahead;
    }
  }

  /** In order, the hits on triangles whose boxes reach between two levels. */
  private hitsWithin(point: number, axis: number, start: number, end: number): Hit[] {
    const { mesh } = this;
    const line = Float64Array.of(...mesh.points.position(point), ...mesh.points.position(point));
    line[axis] = start;
    line[axis + 3] = end;
    const box = new Float64Array(6);
    const hits: Hit[] = [];
    const test = (triangle: number): void => {
      writeElementBox(mesh, triangle, box, 0);
      const facing = boxesMeet(box, 0, line, 0) ? this.facing(triangle, point, axis) : 0;
      if (facing !== 0) hits.push({ triangle, isFromBehind: facing > 0, near: box[axis], far: box[axis + 3] });
    };
    if (this.scans++ < SCANS_BEFORE_TREE) this.scan(point, (axis + 1) % 3, test);
    else (this.tree ??= treeOfElements(mesh, mesh.triangles.length / 3)).search(line, test);
    return hits.sort((p, q) => (p.far < q.near ? -1 : q.far < p.near ? 1 : this.compareDepths(p, q, point, axis)));
  }

  /** Visits the triangles that reach a point's level along one axis. */
  private scan(point: number, axis: number, visit: (triangle: number) => void): void {
    const { triangles, points } = this.mesh;
    const { xyz } = points;
    const level = xyz[3 * point + axis];
    for (let at = 0; at < triangles.length; at += 3) {
      const a = xyz[3 * triangles[at] + axis],
        b = xyz[3 * triangles[at + 1] + axis],
        c = xyz[3 * triangles[at + 2] + axis];
      if ((a <= level || b <= level || c <= level) && (a >= level || b >= level || c >= level)) visit(at / 3);
    }
  }

  /** The sign of the triangle's normal along the axis if the line passes through it, else 0. */
  private facing(triangle: number, point: number, axis: number): number {
    const { points, triangles } = this.mesh;
    const side = (a: number, b: number): number =>
      orient2d(points, axis, a, b, point) ||
      compareAlong(points, (axis + 2) % 3, a, b) ||
      compareAlong(points, (axis + 1) % 3, b, a);
    const a = triangles[3 * triangle],
      b = triangles[3 * triangle + 1],
      c = triangles[3 * triangle + 2];
    const first = side(a, b);
    return side(b, c) === first && side(c, a) === first ? first : 0;
  }

  private compareDepths(first: Hit, second: Hit, point: number, axis: number): number {
    const { points } = this.mesh;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    const at = points.exact(point);
    const p = points.exactPlane(...planeOf(this.mesh, first.triangle));
    const q = points.exactPlane(...planeOf(this.mesh, second.triangle));
    // A plane n lies at the depth −(rest + ε nᵤ + ε² nᵥ) / n[axis].
    const rest = (n: Homogeneous): bigint => n[u] * at[u] + n[v] * at[v] + n[3] * at[3];
    const compare = (ofP: bigint, ofQ: bigint): number => signOf(ofQ * p[axis] - ofP * q[axis]);
    return (compare(rest(p), rest(q)) || compare(p[u], q[u]) || compare(p[v], q[v])) * signOf(p[axis] * q[axis]);
  }
}
