// Exact tests within one plane. A ring is a closed list of points that may touch itself and run there and back.
import type { PlanePoints } from "../geometry/construct.js";
import { lineMeetsPlane } from "../geometry/homogeneous.js";
import type { PointPool } from "../geometry/point-pool.js";
import type { PointTable, Vector } from "../geometry/point-table.js";
import { areCollinear, compareAlong, comparePoints, orient2d, orient3d, viewAxis } from "../geometry/predicates.js";
import { unitNormal } from "../topology/cell-measures.js";

export type Ring = readonly number[];

/** The points before and after a place in a ring. */
export function neighboursIn(ring: Ring, index: number): [number, number] {
  return [ring[(index + ring.length - 1) % ring.length], ring[(index + 1) % ring.length]];
}

export function leastPoint(points: PointTable, list: readonly number[]): number {
  return list.reduce((least, point) => (comparePoints(points, point, least) < 0 ? point : least));
}

/** A plane with a front. Left, right and turns are as seen from there. */
export class Plane {
  /** An axis from which it does not look flat. */
  readonly view: number;
  /** 1 if its front is toward that axis, else −1. */
  readonly sense: number;
  #normal: Vector | undefined;

  constructor(
    private readonly points: PointPool,
    readonly span: PlanePoints,
  ) {
    this.view = viewAxis(points, ...span);
    this.sense = orient2d(points, this.view, ...span);
  }

  /** The plane that has an area on the left of its rings. Undefined if they lie in no one plane, or enclose nothing. */
  static ofRings(points: PointPool, rings: readonly Ring[]): Plane | undefined {
    if (rings.length === 0) return undefined;
    // Every corner of an area at its least point is convex.
    const least = leastPoint(
      points,
      rings.map((ring) => leastPoint(points, ring)),
    );
    for (const ring of rings) {
      for (let i = ring.indexOf(least); i >= 0; i = ring.indexOf(least, i + 1)) {
        const [before, after] = neighboursIn(ring, i);
        if (areCollinear(points, before, least, after)) continue;
        const plane = new Plane(points, [before, least, after]);
        return rings.every((each) => plane.holdsAll(each)) ? plane : undefined;
      }
    }
    return undefined;
  }

  reversed(): Plane {
    return new Plane(this.points, [this.span[0], this.span[2], this.span[1]]);
  }

  /** 1 in front, −1 behind, 0 on the plane. */
  side(point: number): number {
    return orient3d(this.points, this.span[0], this.span[1], this.span[2], point);
  }

  /** Of length 1. Like the distances, it is not exact. */
  get normal(): Vector {
    return (this.#normal ??= unitNormal(this.points, this.span, 1));
  }

  /** Negative behind the plane. */
  heightOf(position: Readonly<Vector>): number {
    const origin = this.points.position(this.span[0]);
    return this.normal.reduce((sum, value, axis) => sum + value * (position[axis] - origin[axis]), 0);
  }

  distanceTo(position: Readonly<Vector>): number {
    return Math.abs(this.heightOf(position));
  }

  holdsAll(list: readonly number[]): boolean {
    return list.every((point) => this.side(point) === 0);
  }

  /** 1 for the same plane with the same front, −1 with the opposite front, 0 for another plane. */
  compare(other: Plane): number {
    return other === this ? 1 : this.holdsAll(other.span) ? this.turn(...other.span) : 0;
  }

  /** 1 for a left turn, −1 for a right turn. */
  turn(a: number, b: number, c: number): number {
    return this.sense * orient2d(this.points, this.view, a, b, c);
  }

  /** Whether the direction from a corner to a point lies strictly on the left of a path through that corner. */
  isLeftOfCorner(before: number, corner: number, after: number, toward: number): boolean {
    const [isLeftOfFirst, isLeftOfSecond] = [
      this.turn(before, corner, toward) > 0,
      this.turn(corner, after, toward) > 0,
    ];
    if (before === after) {
      const isBehind = comparePoints(this.points, corner, after) !== comparePoints(this.points, corner, toward);
      return isLeftOfFirst || isLeftOfSecond || isBehind;
    }
    return this.turn(before, corner, after) > 0 ? isLeftOfFirst && isLeftOfSecond : isLeftOfFirst || isLeftOfSecond;
  }

  /** Whether what lies on the left of a ring is bounded by it. */
  enclosesLeft(ring: Ring): boolean {
    const least = leastPoint(this.points, ring);
    return ring.every((point, i) => {
      if (point !== least) return true;
      const [before, after] = neighboursIn(ring, i);
      return this.turn(before, least, after) > 0;
    });
  }

  /** The axis along which `crossesRay` looks. */
  get rayAxis(): number {
    return (this.view + 1) % 3;
  }

  /** Whether a segment crosses the ray from a point, which passes just beside any point in its way. */
  crossesRay(a: number, b: number, from: number): boolean {
    const up = (this.view + 2) % 3;
    const isRising = compareAlong(this.points, up, b, from) > 0;
    if (compareAlong(this.points, up, a, from) > 0 === isRising) return false;
    return orient2d(this.points, this.view, a, b, from) > 0 === isRising;
  }

  /** Whether a point that is not on a ring lies within it. */
  surrounds(ring: Ring, point: number): boolean {
    let isInside = false;
    for (let i = 0, last = ring.length - 1; i < ring.length; last = i++)
      if (this.crossesRay(ring[last], ring[i], point)) isInside = !isInside;
    return isInside;
  }

  /** The point of the plane that lies over another, as seen along `view`. */
  project(point: number): number {
    const { points } = this;
    if (this.side(point) === 0) return point;
    const direction: [bigint, bigint, bigint, bigint] = [0n, 0n, 0n, 0n];
    direction[this.view] = 1n;
    points.addExact(lineMeetsPlane(points.exact(point), direction, points.exactPlane(...this.span)));
    return points.weldLast();
  }
}
