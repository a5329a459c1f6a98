import { type Soup, areAlike } from "../../classify/arrangement.js";
import { type Reach, reachAt, treeOfElements } from "../../geometry/bounds.js";
import { areCollinear, orient3d } from "../../geometry/predicates.js";
import { type Simplices, cornersOf, elementCount, sideOf, sideOfNeighbour } from "../../geometry/simplices.js";
import { type Joins, Skeleton } from "../../topology/skeleton.js";
import { FloatPlane, distance, isNearSegment, nearCrossing } from "./distances.js";

/** One element of the pair under test. */
class Party {
  element = -1;
  size = 0;
  readonly corners = new Int32Array(3);
  /** How far each corner is from the other element's plane; 0 if that has none. */
  readonly heights = new Float64Array(3);
  readonly plane = new FloatPlane();

  load(mesh: Simplices, element: number): void {
    if (element === this.element) return;
    this.element = element;
    if (3 * element < mesh.triangles.length) {
      this.size = 3;
      this.plane.of(mesh.points.xyz, mesh.planes, element);
      for (let i = 0; i < 3; i++) this.corners[i] = mesh.triangles[3 * element + i];
    } else {
      const corners = cornersOf(mesh, element);
      this.size = corners.length;
      this.corners.set(corners);
    }
  }

  has(point: number): boolean {
    const { corners, size } = this;
    return corners[0] === point || (size > 1 && corners[1] === point) || (size > 2 && corners[2] === point);
  }

  get edgeCount(): number {
    return this.size === 3 ? 3 : this.size - 1;
  }

  headOf(edge: number): number {
    return this.corners[edge === 2 ? 0 : edge + 1];
  }

  /** Measures the corners against the other's plane, and tells whether all are out of reach on one side. */
  isClearOf(other: Party, mesh: Simplices, reach: number): boolean {
    const { xyz } = mesh.points;
    let lean = 0;
    for (let i = 0; i < this.size; i++) {
      const height = (this.heights[i] = other.size === 3 ? other.plane.heightOf(xyz, this.corners[i]) : 0);
      lean += height > reach ? 1 : height < -reach ? -1 : 0;
    }
    return Math.abs(lean) === this.size;
  }

  edgeReachesPlane(edge: number, reach: number): boolean {
    const from = this.heights[edge],
      to = this.heights[edge === 2 ? 0 : edge + 1];
    return (from <= reach || to <= reach) && (from >= -reach || to >= -reach);
  }
}

/**
 * Finds corners and edges of two elements that come within reach of each other. Where they do not meet exactly, that
 * is a miss, unless it is with the diagonal of a flat face, which is no feature.
 */
export class Proximity<Mesh extends Simplices> {
  private hasSureMiss = false;
  /** Four points for each miss that counts only if both the edges between them are features. */
  private readonly doubtfulMisses: number[] = [];
  private readonly first = new Party();
  private readonly second = new Party();
  private reach = 0;

  constructor(
    private readonly mesh: Mesh,
    private readonly limit: Reach,
  ) {}

  /** Whether the elements come within reach at a corner or a crossing of edges, other than a corner of both. */
  test(one: number, other: number): boolean {
    const { first, second, mesh } = this;
    first.load(mesh, one);
    second.load(mesh, other);
    let reach = this.limit.absolute;
    for (let i = 0; this.limit.relative > 0 && i < first.size; i++)
      reach = Math.max(reach, reachAt(this.limit, mesh.points, first.corners[i]));
    if (second.isClearOf(first, mesh, reach) || first.isClearOf(second, mesh, reach)) return false;
    this.reach = reach;
    const nearCount = this.testCorners(first, second) + this.testCorners(second, first) + this.testEdges();
    return nearCount > 0;
  }

  private testCorners(guest: Party, host: Party): number {
    const { mesh, reach } = this;
    const { points } = mesh;
    const { xyz } = points;
    let nearCount = 0;
    for (let i = 0; i < guest.size; i++) {
      const point = guest.corners[i];
      if (!(Math.abs(guest.heights[i]) <= reach) || host.has(point) || !this.isInBoxOf(host, point)) continue;
      let isNear =
        host.size === 3 && host.plane.projectsInto(xyz, point, host.corners[0], host.corners[1], host.corners[2]);
      for (let k = 0; k < host.size; k++) {
        const from = host.corners[k],
          to = host.headOf(k);
        if (distance(xyz, point, from) <= reach) isNear = this.hasSureMiss = true;
        else if (k < host.edgeCount && isNearSegment(xyz, point, from, to, reach)) {
          isNear = true;
          if (!this.hasSureMiss && !areCollinear(points, from, to, point)) this.doubtfulMisses.push(from, to, from, to);
        }
      }
      if (!isNear) continue;
      nearCount++;
      this.hasSureMiss ||= host.size === 3 && sideOf(mesh, host.element, point) !== 0;
    }
    return nearCount;
  }

  private isInBoxOf({ corners, size }: Party, point: number): boolean {
    const { xyz } = this.mesh.points;
    const a = 3 * corners[0],
      b = 3 * corners[size >> 1],
      c = 3 * corners[size - 1];
    for (let axis = 0; axis < 3; axis++) {
      const low = xyz[3 * point + axis] - this.reach,
        high = xyz[3 * point + axis] + this.reach;
      if (xyz[a + axis] < low && xyz[b + axis] < low && xyz[c + axis] < low) return false;
      if (xyz[a + axis] > high && xyz[b + axis] > high && xyz[c + axis] > high) return false;
    }
    return true;
  }

  private testEdges(): number {
    const { first, second, reach } = this;
    const { points } = this.mesh;
    let nearCount = 0;
    for (let i = 0; i < first.edgeCount; i++) {
      if (!first.edgeReachesPlane(i, reach)) continue;
      const a = first.corners[i],
        b = first.headOf(i);
      for (let k = 0; k < second.edgeCount; k++) {
        const c = second.corners[k],
          d = second.headOf(k);
        if (a === c || a === d || b === c || b === d || !second.edgeReachesPlane(k, reach)) continue;
        if (nearCrossing(points.xyz, a, b, c, d, reach) < 0) continue;
        nearCount++;
        if (!this.hasSureMiss && orient3d(points, a, b, c, d) !== 0) this.doubtfulMisses.push(a, b, c, d);
      }
    }
    return nearCount;
  }

  /** Whether a miss has been found that needs no further look. */
  get isDecided(): boolean {
    return this.hasSureMiss;
  }

  /** Whether any pair tested so far has a miss. */
  hasMiss(this: Proximity<Soup>): boolean {
    const { mesh, doubtfulMisses } = this;
    if (this.hasSureMiss || doubtfulMisses.length === 0) return this.hasSureMiss;
    const focus = new Uint8Array(mesh.points.count);
    for (const point of doubtfulMisses) focus[point] = 1;
    const isDiagonal: Joins = (t, u, apex) => areAlike(mesh, t, u) && sideOfNeighbour(mesh, t, u, apex) === 0;
    const { edges, linkOf } = new Skeleton(mesh, isDiagonal, focus);
    const isFeature = (at: number): boolean => {
      const half = edges.find(doubtfulMisses[at], doubtfulMisses[at + 1]);
      return half < 0 || linkOf[half] >= 0;
    };
    return doubtfulMisses.some((_, at) => at % 4 === 0 && isFeature(at) && isFeature(at + 2));
  }
}

/** Some elements and all that come within reach of them, in rising order. */
export function withNeighbours(mesh: Simplices, elements: readonly number[], reach: Reach): number[] {
  const near = new Set(elements);
  const proximity = new Proximity(mesh, reach);
  treeOfElements(mesh, elements, { reach }).pairsWith(
    treeOfElements(mesh, elementCount(mesh), { reach }),
    (element, other) => {
      if (!near.has(other) && proximity.test(element, other)) near.add(other);
    },
  );
  return [...near].sort((a, b) => a - b);
}
