import { float64s, grown, int32s } from "./arrays.js";
import type { PointTable } from "./point-table.js";
import { orient2d } from "./predicates.js";
import { nextHalf, previousHalf, triangleOf } from "./simplices.js";

/** The vertices of the enclosing triangle, which come first. */
const FRAME_VERTICES = 3;

/** In `PlanarMesh.constraints`: the half-edge may be flipped. */
export const FREE = -1;

/** Shewchuk's bound on the rounding error of the in-circle determinant, relative to its permanent. */
const IN_CIRCLE_ERROR = 1.2e-15;
const TURN_ERROR = 2 ** -50;

const { abs } = Math;

/** The edges around a new vertex, before they are rewritten: each one's start, twin and constraints, and its new triangle. */
const rim = new Int32Array(16);

/**
 * A triangulation of coplanar exact points within an enclosing triangle, counter-clockwise as seen from an axis.
 * Its validity rests on exact turns alone. The Delaunay test reads shadows and serves only to keep triangles plump.
 */
export class PlanarMesh {
  /** The point of each vertex. */
  ids: Int32Array;
  vertexCount = 0;
  /** The vertex at which each half-edge starts. */
  corners: Int32Array;
  twins: Int32Array;
  /** `FREE`, or a number of the caller's own that fixes the half-edge and follows it through splits. */
  constraints: Int32Array;
  triangleCount = 1;
  /** The two coordinates of each vertex's shadow that the view shows. */
  private places: Float64Array;
  /** A half-edge that starts at each vertex. */
  private leaving: Int32Array;
  /** Twice the most by which a coordinate in `places` is off. */
  private blur = 0;
  private readonly unchecked: number[] = [];
  private recent = 0;
  /** The half-edges on whose lines the last located vertex lies, or −1. */
  private firstEdge = -1;
  private secondEdge = -1;

  constructor(
    private readonly points: PointTable,
    private readonly view: number,
    firstFramePoint: number,
    expectedVertices: number,
  ) {
    const capacity = expectedVertices + FRAME_VERTICES + 1;
    this.ids = int32s(capacity);
    this.leaving = int32s(capacity);
    this.places = float64s(2 * capacity);
    this.corners = int32s(6 * capacity);
    this.twins = int32s(6 * capacity);
    this.constraints = int32s(6 * capacity);
    for (let i = 0; i < FRAME_VERTICES; i++) this.setHalf(i, this.addVertex(firstFramePoint + i), -1, FREE);
  }

  private addVertex(id: number): number {
    const vertex = this.vertexCount++;
    if (vertex === this.ids.length) this.grow(2 * vertex);
    const { xyz, flags } = this.points;
    const u = xyz[3 * id + (this.view === 2 ? 0 : this.view + 1)],
      v = xyz[3 * id + (this.view === 0 ? 2 : this.view - 1)];
    this.ids[vertex] = id;
    this.places[2 * vertex] = u;
    this.places[2 * vertex + 1] = v;
    if (flags[id] !== 0) this.blur = Math.max(this.blur, TURN_ERROR * (abs(u) + abs(v)) + 1e-300);
    return vertex;
  }

  private grow(capacity: number): void {
    this.ids = grown(this.ids, capacity, int32s);
    this.leaving = grown(this.leaving, capacity, int32s);
    this.places = grown(this.places, 2 * capacity, float64s);
    this.corners = grown(this.corners, 6 * capacity, int32s);
    this.twins = grown(this.twins, 6 * capacity, int32s);
    this.constraints = grown(this.constraints, 6 * capacity, int32s);
  }

  turn(a: number, b: number, c: number): number {
    const { places, blur } = this;
    const bu = places[2 * b] - places[2 * a],
      bv = places[2 * b + 1] - places[2 * a + 1];
    const cu = places[2 * c] - places[2 * a],
      cv = places[2 * c + 1] - places[2 * a + 1];
    const left = bu * cv,
      right = bv * cu;
    // Each difference is off by at most the blur, which moves a product by that times the other factor.
    const error =
      TURN_ERROR * (abs(left) + abs(right)) + blur * (abs(bu) + abs(bv) + abs(cu) + abs(cv) + 2 * blur) + 1e-300;
    if (left - right > error) return 1;
    return right - left > error ? -1 : orient2d(this.points, this.view, this.ids[a], this.ids[b], this.ids[c]);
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
    if (a < FRAME_VERTICES) {
      if (b < FRAME_VERTICES) return -1;
      const back = this.find(b, a);
      return back < 0 ? -1 : this.twins[back];
    }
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
    const vertex = this.addVertex(id);
    const triangle = this.locate(vertex);
    const { firstEdge, secondEdge } = this;
    if (secondEdge >= 0) {
      this.vertexCount--;
      return this.corners[nextHalf(firstEdge) === secondEdge ? secondEdge : firstEdge];
    }
    if (firstEdge >= 0) this.splitEdgeAt(firstEdge, vertex);
    else {
      for (let i = 0; i < 3; i++) this.noteRim(i, 3 * triangle + i, i === 0 ? triangle : this.triangleCount++);
      this.fan(vertex, 3);
    }
    this.restoreShape(false);
    return vertex;
  }

  /** Adds a point that lies strictly within an edge. Both halves keep the edge's constraints. */
  insertOnEdge(id: number, half: number): number {
    const vertex = this.addVertex(id);
    this.splitEdgeAt(half, vertex);
    this.restoreShape(false);
    return vertex;
  }

  private locate(vertex: number): number {
    let triangle = this.recent;
    let entry = -1;
    for (let step = 0; step < this.triangleCount; step++) {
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
    const { corners } = this;
    const base = 3 * triangle;
    this.firstEdge = this.secondEdge = -1;
    for (let half = base; half < base + 3; half++) {
      if (half === entry) continue;
      const turn = this.turn(corners[half], corners[half === base + 2 ? base : half + 1], vertex);
      if (turn < 0) return half;
      if (turn > 0) continue;
      if (this.firstEdge < 0) this.firstEdge = half;
      else this.secondEdge = half;
    }
    return -1;
  }

  private noteRim(i: number, half: number, triangle: number): void {
    rim[4 * i] = this.corners[half];
    rim[4 * i + 1] = this.twins[half];
    rim[4 * i + 2] = this.constraints[half];
    rim[4 * i + 3] = 3 * triangle;
  }

  private splitEdgeAt(half: number, vertex: number): void {
    const { constraints } = this;
    const twin = this.twins[half];
    const forward = constraints[half];
    const backward = constraints[twin];
    this.noteRim(0, nextHalf(half), triangleOf(half));
    this.noteRim(1, previousHalf(half), triangleOf(twin));
    this.noteRim(2, nextHalf(twin), this.triangleCount++);
    this.noteRim(3, previousHalf(twin), this.triangleCount++);
    this.fan(vertex, 4);
    constraints[rim[3] + 2] = constraints[rim[7] + 1] = forward;
    constraints[rim[11] + 2] = constraints[rim[15] + 1] = backward;
  }

  /** Replaces the one or two triangles inside the rim by a fan around a vertex. */
  private fan(vertex: number, size: number): void {
    for (let i = 0; i < size; i++) {
      const following = i + 1 < size ? 4 * i + 4 : 0;
      const base = rim[4 * i + 3];
      this.setHalf(base, rim[4 * i], rim[4 * i + 1], rim[4 * i + 2]);
      this.setHalf(base + 1, rim[following], rim[following + 3] + 2, FREE);
      this.corners[base + 2] = vertex;
      this.constraints[base + 2] = FREE;
      this.unchecked.push(base);
    }
    this.leaving[vertex] = rim[3] + 2;
    this.recent = triangleOf(rim[3]);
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
    const { corners, twins, constraints } = this;
    const twin = twins[half];
    const bc = nextHalf(half),
      ca = previousHalf(half),
      ad = nextHalf(twin),
      db = previousHalf(twin);
    const a = corners[half],
      b = corners[bc],
      c = corners[ca],
      d = corners[db];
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
  private restoreShape(onAllSides: boolean): void {
    const { unchecked, twins, constraints } = this;
    for (let half = unchecked.pop(); half !== undefined; half = unchecked.pop()) {
      const twin = twins[half];
      if (twin < 0 || constraints[half] !== FREE || !this.isSurelyInCircle(half, this.apex(twin))) continue;
      // Where the shadows are exact, a point in the circle makes the quadrilateral convex.
      if (this.blur > 0 && !this.canFlip(half)) continue;
      this.flip(half);
      const left = half - (half % 3),
        right = twin - (twin % 3);
      unchecked.push(left, right);
      if (onAllSides) unchecked.push(left + 2, right + 1);
    }
  }

  private isSurelyInCircle(half: number, vertex: number): boolean {
    const { places, corners } = this;
    const base = half - (half % 3);
    const a = 2 * corners[base],
      b = 2 * corners[base + 1],
      c = 2 * corners[base + 2];
    const du = places[2 * vertex],
      dv = places[2 * vertex + 1];
    const au = places[a] - du,
      av = places[a + 1] - dv;
    const bu = places[b] - du,
      bv = places[b + 1] - dv;
    const cu = places[c] - du,
      cv = places[c + 1] - dv;
    const aLift = au * au + av * av,
      bLift = bu * bu + bv * bv,
      cLift = cu * cu + cv * cv;
    const determinant = aLift * (bu * cv - cu * bv) + bLift * (cu * av - au * cv) + cLift * (au * bv - bu * av);
    if (determinant <= 0) return false;
    const permanent =
      aLift * (abs(bu * cv) + abs(cu * bv)) +
      bLift * (abs(cu * av) + abs(au * cv)) +
      cLift * (abs(au * bv) + abs(bu * av));
    return determinant > IN_CIRCLE_ERROR * permanent + 1e-300 * (1 + aLift + bLift + cLift);
  }
}
