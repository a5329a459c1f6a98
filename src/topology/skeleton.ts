import { areCollinear } from "../geometry/predicates.js";
import { type Simplices, nextHalf, previousHalf, triangleOf } from "../geometry/simplices.js";
import { EdgeTable } from "./edge-table.js";
import { int32s, uint32s } from "../geometry/arrays.js";

/** Whether triangles t and u, alone on an edge, count as one piece. `apex` is the corner of u off that edge. */
export type Joins = (t: number, u: number, apex: number) => boolean;

/** The triangles with a flagged corner. */
export function trianglesAround(triangles: Uint32Array, isFlagged: Uint8Array): number[] {
  const around: number[] = [];
  for (let at = 0; at < triangles.length; at += 3) {
    if (isFlagged[triangles[at]] | isFlagged[triangles[at + 1]] | isFlagged[triangles[at + 2]]) around.push(at / 3);
  }
  return around;
}

/** The three numbers that a per-corner array holds for each of the chosen triangles. */
export function pickTriangles(corners: Uint32Array, chosen: ArrayLike<number>): Uint32Array {
  const picked = uint32s(3 * chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    const at = 3 * chosen[i];
    picked[3 * i] = corners[at];
    picked[3 * i + 1] = corners[at + 1];
    picked[3 * i + 2] = corners[at + 2];
  }
  return picked;
}

/**
 * The links of a mesh: its segments, and the edges at which its triangles do not join. With a `focus`, only the
 * triangles around the flagged points are read, half-edges count within those, and only those points may be asked about.
 */
export class Skeleton {
  readonly edges: EdgeTable;
  /** The two ends of each link. The mesh's segments come first, in their order. */
  readonly links: number[];
  /** The link on each half-edge, or −1. */
  readonly linkOf: Int32Array;
  /** How many links end at each point. */
  readonly degrees: Int32Array;
  private readonly focused: number[] | undefined;
  /** The first two links at each point. */
  private readonly linksAt: Int32Array;
  private readonly cornerCounts: Int32Array;
  private readonly anyCorner: Int32Array;

  constructor(
    private readonly mesh: Simplices,
    joins: Joins,
    focus?: Uint8Array,
  ) {
    const pointCount = mesh.points.count;
    this.focused = focus && trianglesAround(mesh.triangles, focus);
    const corners = this.focused ? pickTriangles(mesh.triangles, this.focused) : mesh.triangles;
    const edges = (this.edges = new EdgeTable(corners, pointCount));
    this.links = [];
    this.linkOf = int32s(corners.length).fill(-1);
    this.degrees = int32s(pointCount);
    this.linksAt = int32s(2 * pointCount);
    this.cornerCounts = int32s(pointCount);
    this.anyCorner = int32s(pointCount);

    for (let at = 0; at < mesh.segments.length; at += 2) {
      const a = mesh.segments[at],
        b = mesh.segments[at + 1];
      this.addLink(a, b, edges.find(a, b));
    }
    for (let half = 0; half < corners.length; half++) {
      const a = corners[half];
      this.cornerCounts[a]++;
      this.anyCorner[a] = half;
      if (!edges.isFirst(half) || this.linkOf[half] >= 0) continue;
      const b = edges.head(half);
      const twin = focus && !focus[a] && !focus[b] ? -1 : edges.twin(half);
      if (twin < 0 || !joins(this.triangleAt(half), this.triangleAt(twin), edges.apex(twin))) this.addLink(a, b, half);
    }
  }

  private addLink(a: number, b: number, firstHalf: number): void {
    const link = this.links.length / 2;
    this.links.push(a, b);
    if (this.degrees[a]++ < 2) this.linksAt[2 * a + this.degrees[a] - 1] = link;
    if (this.degrees[b]++ < 2) this.linksAt[2 * b + this.degrees[b] - 1] = link;
    for (let half = firstHalf; half >= 0 && this.linkOf[half] < 0; half = this.edges.next[half])
      this.linkOf[half] = link;
  }

  /** The triangle of the whole mesh that a half-edge belongs to. */
  triangleAt(half: number): number {
    return this.focused ? this.focused[triangleOf(half)] : triangleOf(half);
  }

  /** One of the two links, 0 or 1, at a point of degree two. */
  linkAt(point: number, which: number): number {
    return this.linksAt[2 * point + which];
  }

  /** The link by which a chain leaves a point of degree two. */
  otherLink(point: number, link: number): number {
    return this.linkAt(point, 0) + this.linkAt(point, 1) - link;
  }

  otherEnd(link: number, point: number): number {
    return this.links[2 * link] + this.links[2 * link + 1] - point;
  }

  /** Whether a point is inside one piece, or inside a chain of links along which the same pieces run on. */
  isRegular(point: number): boolean {
    const degree = this.degrees[point];
    const corners = this.cornerCounts[point];
    if (degree === 0) return corners > 0 && this.sweep(point, this.anyCorner[point]).passed === corners;
    if (degree !== 2) return false;
    const first = this.edges.find(point, this.otherEnd(this.linkAt(point, 0), point));
    let passed = 0;
    for (const half of first < 0 ? [] : this.edges.around(first)) {
      const sector = this.sweep(point, half);
      if (this.linkOf[sector.last] !== this.linkAt(point, 1)) return false;
      passed += sector.passed;
    }
    return passed === corners;
  }

  /** Whether a chain of links turns at a point of degree two. */
  isBend(point: number): boolean {
    if (this.degrees[point] !== 2) return false;
    const before = this.otherEnd(this.linkAt(point, 0), point);
    return !areCollinear(this.mesh.points, before, point, this.otherEnd(this.linkAt(point, 1), point));
  }

  /** Whether the shape around a point makes it a vertex. A bend does not, where the point is smooth. */
  impliesVertex(point: number, isSmooth: (point: number) => boolean): boolean {
    return !this.isRegular(point) || (!isSmooth(point) && this.isBend(point));
  }

  /** Turns around one end of a half-edge through joined triangles, until a link or a full turn stops it. */
  sweep(point: number, start: number): { last: number; passed: number } {
    const { corners, next } = this.edges;
    for (let half = start, passed = 1; ; passed++) {
      const last = corners[half] === point ? previousHalf(half) : nextHalf(half);
      half = next[last];
      if (this.linkOf[last] >= 0 || half === start) return { last, passed };
    }
  }
}
