import { signOf } from "./bigint.js";
import { largestCoordinate, treeOfElements, writeElementBox } from "./bounds.js";
import { BoxTree, boxesMeet } from "./box-tree.js";
import { type Homogeneous, dot } from "./homogeneous.js";
import { compareAlong, orient2d } from "./predicates.js";
import { type Simplices, planeOf, sideOf, simplicesOf } from "./simplices.js";
import { float64s, uint8s } from "./arrays.js";

/** A triangle that a line passes through. */
export interface Hit {
  /** The triangle, or the one of the main mesh that stands for it. */
  readonly triangle: number;
  /** Whether the line goes from the triangle's back to its front. */
  readonly isFromBehind: boolean;
  /** The triangle's extent along the line. */
  readonly near: number;
  readonly far: number;
  /** Where it really is. */
  readonly mesh: Simplices;
  readonly index: number;
}

/** Further triangles on points of their own. */
export interface OtherMesh {
  readonly mesh: Simplices;
  /** The triangle of the main mesh that stands for one of these, or −1 if this one does not count. */
  readonly standInFor: (triangle: number) => number;
}

/** Boxes around runs of triangles cost about as much as this many plain scans. */
const SCANS_BEFORE_RUNS = 2;
const RUN_LENGTH = 32;
/** A tree of the triangles costs about as much as this many tests of each. */
const TESTS_BEFORE_TREE = 8;

/** Triangles that follow each other in a list are mostly close together, so runs of them make a cheap tree. */
function treeOfRuns({ triangles, points: { xyz } }: Simplices): BoxTree {
  const boxes = float64s(6 * Math.ceil(triangles.length / (3 * RUN_LENGTH)));
  for (let at = 0, start = 0; at < boxes.length; at += 6, start += 3 * RUN_LENGTH) {
    const end = Math.min(triangles.length, start + 3 * RUN_LENGTH);
    for (let axis = 0; axis < 3; axis++) {
      let least = Infinity,
        greatest = -Infinity;
      for (let corner = start; corner < end; corner++) {
        const value = xyz[3 * triangles[corner] + axis];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      boxes[at + axis] = least;
      boxes[at + 3 + axis] = greatest;
    }
  }
  return new BoxTree(boxes);
}

const planeOfHit = ({ mesh, index }: Hit): Homogeneous => mesh.points.exactPlane(...planeOf(mesh, index));

/**
 * Finds the triangles on lines parallel to an axis. A line is taken to pass infinitely close beside its point, at
 * (u + ε, v + ε²), so that it meets no edge and every answer is the exact one for a line in general position.
 */
export class RayCaster {
  private tree: BoxTree | undefined;
  private runs: BoxTree | undefined;
  private scans = 0;
  private tests = 0;
  private size: number | undefined;
  private readonly others: readonly (OtherMesh & { readonly rays: RayCaster })[];

  /** The triangles must meet only in shared corners and edges. */
  constructor(
    private readonly mesh: Simplices,
    others: readonly OtherMesh[] = [],
  ) {
    this.others = others.map((other) => ({ rays: new RayCaster(simplicesOf(other.mesh)), ...other }));
  }

  /** Every hit of the line through a point, in order along the axis. */
  hits(point: number, axis: number): Hit[] {
    return this.hitsWithin(point, axis, -Infinity, Infinity);
  }

  /** The first hit beyond a point that lies on no triangle, in the direction of x. */
  firstHit(point: number): Hit | undefined {
    const { mesh } = this;
    const start = mesh.points.xyz[3 * point];
    const isAhead = (hit: Hit): boolean => {
      if (hit.near > start) return true;
      const side =
        hit.mesh === mesh ? sideOf(mesh, hit.index, point) : signOf(dot(planeOfHit(hit), mesh.points.exact(point)));
      return side < 0 === hit.isFromBehind;
    };
    // With a tree, look ever farther, so that a ray along a row of many parts does not visit them all.
    this.size ??= largestCoordinate({ points: mesh.points, usedPoints: mesh.points.count });
    for (let length = this.tree ? this.size / mesh.triangles.length : Infinity; ; length *= 8) {
      const end = length > 0 && length < this.size ? start + length : Infinity;
      const ahead = this.hitsWithin(point, 0, start, end).find(isAhead);
      if (end === Infinity || (ahead !== undefined && ahead.far <= end)) return ahead;
    }
  }

  /** In order, the hits on triangles whose boxes reach between two levels. */
  private hitsWithin(point: number, axis: number, start: number, end: number): Hit[] {
    const hits = this.ownHits(point, axis, start, end);
    for (const { mesh, rays, standInFor } of this.others) {
      const found = rays.ownHits(mesh.points.addCopy(this.mesh.points, point), axis, start, end);
      mesh.points.removeLast();
      for (const hit of found) if (standInFor(hit.index) >= 0) hits.push({ ...hit, triangle: standInFor(hit.index) });
    }
    return hits.sort((p, q) => (p.far < q.near ? -1 : q.far < p.near ? 1 : this.compareDepths(p, q, point, axis)));
  }

  private ownHits(point: number, axis: number, start: number, end: number): Hit[] {
    const { mesh } = this;
    const line = float64s(6);
    for (let k = 0; k < 3; k++) line[k] = line[k + 3] = mesh.points.xyz[3 * point + k];
    line[axis] = start;
    line[axis + 3] = end;
    const box = float64s(6);
    const hits: Hit[] = [];
    const test = (triangle: number): void => {
      writeElementBox(mesh, triangle, box, 0);
      const facing = boxesMeet(box, 0, line, 0) ? this.facing(triangle, point, axis) : 0;
      if (facing !== 0)
        hits.push({ triangle, isFromBehind: facing > 0, near: box[axis], far: box[axis + 3], mesh, index: triangle });
    };
    const count = mesh.triangles.length / 3;
    const testRun = (run: number): void => {
      for (let t = run * RUN_LENGTH; t < Math.min(count, (run + 1) * RUN_LENGTH); t++) test(t);
      this.tests += RUN_LENGTH;
    };
    if (this.scans++ < SCANS_BEFORE_RUNS) this.scan(point, axis, test);
    else if (this.tests < TESTS_BEFORE_TREE * count) (this.runs ??= treeOfRuns(mesh)).search(line, testRun);
    else (this.tree ??= treeOfElements(mesh, count)).search(line, test);
    return hits;
  }

  /** Visits the triangles that lie wholly to no side of the line through a point. */
  private scan(point: number, axis: number, visit: (triangle: number) => void): void {
    const { triangles, points } = this.mesh;
    const { xyz } = points;
    const u = (axis + 1) % 3,
      v = (axis + 2) % 3;
    const atU = xyz[3 * point + u],
      atV = xyz[3 * point + v];
    const codes = uint8s(points.count);
    for (let id = 0; id < codes.length; id++) {
      const x = xyz[3 * id + u],
        y = xyz[3 * id + v];
      codes[id] = +(x < atU) | (+(x > atU) << 1) | (+(y < atV) << 2) | (+(y > atV) << 3);
    }
    for (let at = 0; at < triangles.length; at += 3) {
      if ((codes[triangles[at]] & codes[triangles[at + 1]] & codes[triangles[at + 2]]) === 0) visit(at / 3);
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
    const p = planeOfHit(first);
    const q = planeOfHit(second);
    // A plane n lies at the depth −(rest + ε nᵤ + ε² nᵥ) / n[axis].
    const rest = (n: Homogeneous): bigint => n[u] * at[u] + n[v] * at[v] + n[3] * at[3];
    const compare = (ofP: bigint, ofQ: bigint): number => signOf(ofQ * p[axis] - ofP * q[axis]);
    return (compare(rest(p), rest(q)) || compare(p[u], q[u]) || compare(p[v], q[v])) * signOf(p[axis] * q[axis]);
  }
}
