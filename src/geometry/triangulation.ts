import { insertionOrder, windowAround } from "./insertion-order.js";
import { FREE, PlanarMesh } from "./planar-mesh.js";
import type { PointPool } from "./point-pool.js";
import { nextHalf, previousHalf, triangleOf } from "./simplices.js";
import { grown, int32s, uint8s } from "./arrays.js";

/** A segment between two points that the triangulation must follow. */
export interface Constraint {
  readonly from: number;
  readonly to: number;
}

/** The empty list of constraints. */
const NONE = 0;

/** A constrained triangulation of coplanar exact points. Constraints may cross, overlap and pass through points. */
export class Triangulation<C extends Constraint> {
  private readonly mesh: PlanarMesh;
  /** Linked lists of the constraints that run along a half-edge in its direction: a constraint, then the rest's offset. */
  private readonly lists = [-1, NONE];
  /** Each vertex's side, plus one, of a constraint, plus four times that constraint's number from 1. */
  private sides: Int32Array;
  /** The constraint that is being followed, and its ends. */
  private index = 0;
  private from = 0;
  private to = 0;

  /**
   * @param view an axis from which the plane does not look flat
   * @param loosePoints points to include besides the constraints' ends
   * @param cross constructs the point at which two constraints cross
   */
  constructor(
    points: PointPool,
    view: number,
    loosePoints: readonly number[],
    private readonly constraints: readonly C[],
    private readonly cross: (first: C, second: C) => number,
  ) {
    // Each point's place in `ids` from 1, and then its vertex. The pool's marks are all 0 again before anything can throw.
    const frame = points.scaffoldPoints();
    const marks = points.marks();
    const ids: number[] = [];
    for (const { from, to } of constraints) {
      marks[from] ||= ids.push(from);
      marks[to] ||= ids.push(to);
    }
    for (const id of loosePoints) marks[id] ||= ids.push(id);

    const window = windowAround(points, view, ids);
    const place = (id: number, across: number, up: number): void => {
      const u = window.u + across * window.size,
        v = window.v + up * window.size;
      points.moveScaffold(
        id,
        view === 2 ? u : view === 1 ? v : 0,
        view === 0 ? u : view === 2 ? v : 0,
        view === 1 ? u : view === 0 ? v : 0,
      );
    };
    // Uneven offsets keep the frame off the lines of lattice points, where every test would need exact arithmetic.
    place(frame, -7.3, -5.9);
    place(frame + 1, 17.7, -4.1);
    place(frame + 2, -3.7, 19.3);

    const mesh = (this.mesh = new PlanarMesh(points, view, frame, ids.length));
    for (const id of insertionOrder(points, view, ids, window)) marks[id] = mesh.insert(id);
    const ends = int32s(2 * constraints.length);
    for (let index = 0; index < constraints.length; index++) {
      ends[2 * index] = marks[constraints[index].from];
      ends[2 * index + 1] = marks[constraints[index].to];
    }
    for (const id of ids) marks[id] = 0;
    this.sides = int32s(mesh.vertexCount);
    for (let index = 0; index < constraints.length; index++) this.follow(index, ends[2 * index], ends[2 * index + 1]);
  }

  /**
   * Spreads a label inward from the outside, and visits the triangles, counter-clockwise, whose label is not `outside`.
   * `step` gives the label beyond a constraint; its direction is 1 when it crosses to the constraint's left, else −1.
   */
  fill<Label>(
    outside: Label,
    step: (label: Label, constraint: C, direction: number) => Label,
    visit: (a: number, b: number, c: number, label: Label) => void,
  ): void {
    const { corners, twins, constraints, ids, triangleCount } = this.mesh;
    const { lists } = this;
    const reached = uint8s(triangleCount);
    /** Fixed half-edges that lead on from what has been reached, each with the label before it. */
    const gates: number[] = [];
    const labels: Label[] = [];
    const stack: number[] = [];
    const flood = (seed: number, label: Label): void => {
      reached[seed] = 1;
      for (let triangle: number | undefined = seed; triangle !== undefined; triangle = stack.pop()) {
        const base = 3 * triangle;
        if (label !== outside) visit(ids[corners[base]], ids[corners[base + 1]], ids[corners[base + 2]], label);
        for (let half = base; half < base + 3; half++) {
          const twin = twins[half];
          if (twin < 0 || reached[triangleOf(twin)]) continue;
          if (constraints[half] === FREE) reached[(stack[stack.length] = triangleOf(twin))] = 1;
          else {
            gates.push(half);
            labels.push(label);
          }
        }
      }
    };
    flood(triangleOf(this.mesh.halfLeaving(0)), outside);
    for (let half = gates.pop(); half !== undefined; half = gates.pop()) {
      let label = labels.pop() as Label;
      const twin = twins[half];
      if (reached[triangleOf(twin)]) continue;
      for (let at = constraints[twin]; at > NONE; at = lists[at + 1])
        label = step(label, this.constraints[lists[at]], 1);
      for (let at = constraints[half]; at > NONE; at = lists[at + 1])
        label = step(label, this.constraints[lists[at]], -1);
      flood(triangleOf(twin), label);
    }
  }

  /** Makes one constraint a chain of edges. */
  private follow(index: number, from: number, to: number): void {
    const { mesh } = this;
    if (from === to) return;
    this.index = index;
    const direct = mesh.find(from, to);
    if (direct >= 0) {
      this.fix(direct);
      return;
    }
    this.from = from;
    this.to = to;
    this.noteSide(to, 0);
    for (let at = from; at !== to;) {
      this.noteSide(at, 0);
      // Turn to the triangle in which the constraint leaves, along its first edge or through the opposite one.
      let half = mesh.halfLeaving(at);
      while (this.sideOf(mesh.head(half)) > 0 || this.sideOf(mesh.apex(half)) <= 0) half = mesh.rotate(half);
      if (this.sideOf(mesh.head(half)) === 0) {
        this.fix(half);
        at = mesh.head(half);
      } else {
        at = this.advance(at, nextHalf(half));
      }
    }
  }

  private sideOf(vertex: number): number {
    const known = this.sides[vertex];
    return known >> 2 === this.index + 1
      ? (known & 3) - 1
      : this.noteSide(vertex, this.mesh.turn(this.from, this.to, vertex));
  }

  private noteSide(vertex: number, side: number): number {
    if (vertex >= this.sides.length) this.sides = grown(this.sides, 2 * vertex, int32s);
    this.sides[vertex] = 4 * (this.index + 1) + side + 1;
    return side;
  }

  /**
   * Walks from a vertex through the edges in the constraint's way. If one is itself fixed, this splits it and stays put.
   * Otherwise it flips them all away, and returns the next vertex on the constraint.
   */
  private advance(start: number, firstCrossed: number): number {
    const { mesh } = this;
    const crossed: number[] = [];
    for (let half = firstCrossed; ;) {
      const twin = mesh.twins[half];
      const fixed = mesh.constraints[half];
      if (fixed !== FREE) {
        const other = this.lists[Math.max(fixed, mesh.constraints[twin])];
        this.noteSide(mesh.insertOnEdge(this.cross(this.constraints[this.index], this.constraints[other]), half), 0);
        return start;
      }
      crossed.push(mesh.corners[half], mesh.head(half));
      const beyond = mesh.apex(twin);
      if (this.sideOf(beyond) === 0) {
        const created = this.flipAway(crossed);
        this.fix(mesh.find(start, beyond));
        if (created.length > 1) mesh.improveAround(created.map(([a, b]) => mesh.find(a, b)));
        return beyond;
      }
      half = this.sideOf(beyond) > 0 ? nextHalf(twin) : previousHalf(twin);
    }
  }

  /** Sloan's method: among the edges that cross a segment, one can always be flipped. */
  private flipAway(crossed: number[]): [number, number][] {
    const { mesh } = this;
    const created: [number, number][] = [];
    for (let i = 0; i < crossed.length; i += 2) {
      const half = mesh.find(crossed[i], crossed[i + 1]);
      if (!mesh.canFlip(half)) {
        crossed.push(crossed[i], crossed[i + 1]);
        continue;
      }
      const near = mesh.apex(half);
      const far = mesh.apex(mesh.twins[half]);
      mesh.flip(half);
      if (this.sideOf(near) * this.sideOf(far) < 0) crossed.push(near, far);
      else created.push([near, far]);
    }
    return created;
  }

  private fix(half: number): void {
    const { constraints, twins } = this.mesh;
    constraints[half] = this.lists.push(this.index, Math.max(constraints[half], NONE)) - 2;
    constraints[twins[half]] = Math.max(constraints[twins[half]], NONE);
  }
}
