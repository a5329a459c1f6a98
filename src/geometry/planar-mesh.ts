import type { PointTable } from "./point-table.js";
import { orient2d } from "./predicates.js";
import { nextHalf, previousHalf, triangleOf } from "./simplices.js";

/** The vertices of the enclosing triangle, which come first. */
const FRAME_VERTICES = 3;

/** In `PlanarMesh.constraints`: the half-edge may be flipped. */
export const FREE = -1;

/** Shewchuk's bound on the rounding error of the in-circle determinant, relative to its permanent. */
const IN_CIRCLE_ERROR = 1.2e-15;

/**
 * A triangulation of coplanar exact points within an enclosing triangle, counter-clockwise as seen from an axis.
 * Its validity rests on exact turns alone. The Delaunay test reads shadows and serves only to keep triangles plump.
 */
export class PlanarMesh {
  /** The point of each vertex. */
  readonly ids: number[];
  /** The vertex at which each half-edge starts. */
  readonly corners = [0, 1, 2];
  readonly twins = [-1, -1, -1];
  /** `FREE`, or a number of the caller's own that fixes the half-edge and follows it through splits. */
  readonly constraints = [FREE, FREE, FREE];
  /** A half-edge that starts at each vertex. */
  private readonly leaving = [0, 1, 2];
  private readonly unchecked: number[] = [];
  private recent = 0;

  constructor(
    private readonly points: PointTable,
    private readonly view: number,
    firstFramePoint: number,
  ) {
    this.ids = [firstFramePoint, firstFramePoint + 1, firstFramePoint + 2];
  }

  turn(a: number, b: number, c: number): number {
    return orient2d(this.points, this.view, this.ids[a], this.ids[b], this.ids[c]);
  }

  head(half: number): number {
    return this.corners[nextHalf(half)];
  }

  apex(half: number): number {
    return this.corners[previousHalf(half)];
  }

  halfLeaving(vertex: number): number {
    return this.leaving[vertex];
  }

  /** The next half-edge counter-clockwise around the start of this one. */
  rotate(half: number): number {
    return this.twins[previousHalf(half)];
  }

  /** The half-edge from a to b, or −1. */
  find(a: number, b: number): number {
    if (a < FRAME_VERTICES) return b < FRAME_VERTICES ? -1 : (this.twins[this.find(b, a)] ?? -1);
    const first = this.leaving[a];
    let half = first;
    do {
      if (this.head(half) === b) return half;
      half = this.rotate(half);
    } while (half !== first);
    return -1;
  }

  /** Adds a point and returns its vertex, or the vertex that already stands there as seen from the axis. */
  insert(id: number): number {
    const vertex = this.ids.push(id) - 1;
    const triangle = this.locate(vertex);
    const [first, second] = this.edgesThrough;
    if (second >= 0) {
      this.ids.pop();
      return this.corners[nextHalf(first) === second ? second : first];
    }
    if (first >= 0) this.splitEdgeAt(first, vertex);
    else this.fan(vertex, [3 * triangle, 3 * triangle + 1, 3 * triangle + 2], triangle, -1);
    this.restoreShape();
    return vertex;
  }

  /** Adds a point that lies strictly within an edge. Both halves keep the edge's constraints. */
  insertOnEdge(id: number, half: number): number {
    const vertex = this.ids.push(id) - 1;
    this.splitEdgeAt(half, vertex);
    this.restoreShape();
    return vertex;
  }

  /** The half-edges on whose lines the last located vertex lies, or −1. */
  private readonly edgesThrough = [-1, -1];

  private locate(vertex: number): number {
    const count = this.corners.length / 3;
    let triangle = this.recent;
    let entry = -1;
    for (let step = 0; step < count; step++) {
      const exit = this.exitToward(vertex, triangle, entry);
      if (exit < 0) return triangle;
      entry = this.twins[exit];
      triangle = triangleOf(entry);
    }
    // A walk can circle where the mesh is not Delaunay.
    triangle = 0;
    while (this.exitToward(vertex, triangle, -1) >= 0) triangle++;
    return triangle;
  }

  private exitToward(vertex: number, triangle: number, entry: number): number {
    const through = this.edgesThrough;
    through[0] = through[1] = -1;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      if (half === entry) continue;
      const turn = this.turn(this.corners[half], this.head(half), vertex);
      if (turn < 0) return half;
      if (turn === 0) through[through[0] < 0 ? 0 : 1] = half;
    }
    return -1;
  }

  private splitEdgeAt(half: number, vertex: number): void {
    const twin = this.twins[half];
    const forward = this.constraints[half];
    const backward = this.constraints[twin];
    const rim = [nextHalf(half), previousHalf(half), nextHalf(twin), previousHalf(twin)];
    const slots = this.fan(vertex, rim, triangleOf(half), triangleOf(twin));
    this.constraints[3 * slots[0] + 2] = this.constraints[3 * slots[1] + 1] = forward;
    this.constraints[3 * slots[2] + 2] = this.constraints[3 * slots[3] + 1] = backward;
  }

  /** Replaces the one or two triangles inside a rim by a fan around a vertex, and returns the new ones. */
  private fan(vertex: number, rim: readonly number[], first: number, second: number): number[] {
    const { corners, twins, constraints } = this;
    const fresh = corners.length / 3;
    const slots = second < 0 ? [first, fresh, fresh + 1] : [first, second, fresh, fresh + 1];
    const starts = rim.map((half) => corners[half]);
    const outer = rim.map((half) => twins[half]);
    const fixed = rim.map((half) => constraints[half]);
    corners.push(0, 0, 0, 0, 0, 0);
    twins.push(0, 0, 0, 0, 0, 0);
    constraints.push(FREE, FREE, FREE, FREE, FREE, FREE);
    for (let i = 0; i < rim.length; i++) {
      const following = i + 1 < rim.length ? i + 1 : 0;
      const base = 3 * slots[i];
      this.setHalf(base, starts[i], outer[i], fixed[i]);
      this.setHalf(base + 1, starts[following], 3 * slots[following] + 2, FREE);
      corners[base + 2] = vertex;
      constraints[base + 2] = FREE;
      this.unchecked.push(base);
    }
    this.leaving[vertex] = 3 * first + 2;
    this.recent = first;
    return slots;
  }

  private setHalf(half: number, start: number, twin: number, fixed: number): void {
    this.corners[half] = start;
    this.twins[half] = twin;
    if (twin >= 0) this.twins[twin] = half;
    this.constraints[half] = fixed;
    this.leaving[start] = half;
  }

  /** Whether the two triangles at an edge form a strictly convex quadrilateral. */
  canFlip(half: number): boolean {
    const near = this.apex(half);
    const far = this.apex(this.twins[half]);
    return this.turn(near, this.corners[half], far) > 0 && this.turn(near, far, this.head(half)) > 0;
  }

  /** Swaps an edge for the other diagonal. Each new triangle starts with an edge of the former twin's triangle. */
  flip(half: number): void {
    const { twins, constraints } = this;
    const twin = twins[half];
    const a = this.corners[half],
      b = this.head(half),
      c = this.apex(half),
      d = this.apex(twin);
    const bc = nextHalf(half),
      ca = previousHalf(half),
      ad = nextHalf(twin),
      db = previousHalf(twin);
    const bcTwin = twins[bc],
      caTwin = twins[ca],
      adTwin = twins[ad],
      dbTwin = twins[db];
    const bcFixed = constraints[bc],
      caFixed = constraints[ca],
      adFixed = constraints[ad],
      dbFixed = constraints[db];
    const left = half - (half % 3),
      right = twin - (twin % 3);
    this.setHalf(left, a, adTwin, adFixed);
    this.setHalf(left + 1, d, right + 2, FREE);
    this.setHalf(left + 2, c, caTwin, caFixed);
    this.setHalf(right, d, dbTwin, dbFixed);
    this.setHalf(right + 1, b, bcTwin, bcFixed);
    this.setHalf(right + 2, c, left + 1, FREE);
  }

  /** Flips edges toward the Delaunay shape, starting from the given ones. */
  improveAround(halves: readonly number[]): void {
    for (const half of halves) this.unchecked.push(half);
    this.restoreShape(true);
  }

  /** Every flip lowers the shadows' lifted surface by a positive amount, so this ends. */
  private restoreShape(onAllSides = false): void {
    const { unchecked, twins } = this;
    for (let half = unchecked.pop(); half !== undefined; half = unchecked.pop()) {
      const twin = twins[half];
      if (twin < 0 || this.constraints[half] !== FREE) continue;
      if (!this.isSurelyInCircle(half, this.apex(twin)) || !this.canFlip(half)) continue;
      this.flip(half);
      const left = half - (half % 3),
        right = twin - (twin % 3);
      unchecked.push(left, right);
      if (onAllSides) unchecked.push(left + 2, right + 1);
    }
  }

  private isSurelyInCircle(half: number, vertex: number): boolean {
    const { xyz } = this.points;
    const u = (this.view + 1) % 3,
      v = (this.view + 2) % 3;
    const a = 3 * this.ids[this.corners[half]],
      b = 3 * this.ids[this.head(half)],
      c = 3 * this.ids[this.apex(half)];
    const du = xyz[3 * this.ids[vertex] + u],
      dv = xyz[3 * this.ids[vertex] + v];
    const au = xyz[a + u] - du,
      av = xyz[a + v] - dv;
    const bu = xyz[b + u] - du,
      bv = xyz[b + v] - dv;
    const cu = xyz[c + u] - du,
      cv = xyz[c + v] - dv;
    const aLift = au * au + av * av,
      bLift = bu * bu + bv * bv,
      cLift = cu * cu + cv * cv;
    const determinant = aLift * (bu * cv - cu * bv) + bLift * (cu * av - au * cv) + cLift * (au * bv - bu * av);
    if (determinant <= 0) return false;
    const permanent =
      aLift * (Math.abs(bu * cv) + Math.abs(cu * bv)) +
      bLift * (Math.abs(cu * av) + Math.abs(au * cv)) +
      cLift * (Math.abs(au * bv) + Math.abs(bu * av));
    return determinant > IN_CIRCLE_ERROR * permanent + 1e-300 * (1 + aLift + bLift + cLift);
  }
}
