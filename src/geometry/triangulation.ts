import { insertionOrder, windowAround } from "./insertion-order.js";
import { FREE, PlanarMesh } from "./planar-mesh.js";
import type { PointPool } from "./point-pool.js";
import { nextHalf, previousHalf, triangleOf } from "./simplices.js";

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
  private readonly vertexOf = new Map<number, number>();
  /** Linked lists of the constraints that run along a half-edge in its direction: a constraint, then the rest's offset. */
  private readonly lists = [-1, NONE];
  /** Each vertex's side of the constraint numbered in `sideOwner`. */
  private readonly sides: number[] = [];
  private readonly sideOwner: number[] = [];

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
    const ids: number[] = [];
    const note = (id: number): void => {
      if (this.vertexOf.has(id)) return;
      this.vertexOf.set(id, -1);
      ids.push(id);
    };
    for (const { from, to } of constraints) {
      note(from);
      note(to);
    }
    loosePoints.forEach(note);

    const window = windowAround(points, view, ids);
    const frame = points.scaffoldPoints();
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

    this.mesh = new PlanarMesh(points, view, frame);
    for (const id of insertionOrder(points, view, ids, window)) {
      this.vertexOf.set(id, this.mesh.insert(id));
    }
    for (let index = 0; index < constraints.length; index++) this.follow(index);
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
    const { corners, twins, constraints, ids } = this.mesh;
    const { lists } = this;
    const reached = new Uint8Array(corners.length / 3);
    const stack = [triangleOf(this.mesh.halfLeaving(0))];
    const labels = [outside];
    reached[stack[0]] = 1;
    for (let triangle = stack.pop(); triangle !== undefined; triangle = stack.pop()) {
      const label = labels.pop() as Label;
      const base = 3 * triangle;
      if (label !== outside) visit(ids[corners[base]], ids[corners[base + 1]], ids[corners[base + 2]], label);
      for (let half = base; half < base + 3; half++) {
        const twin = twins[half];
        if (twin < 0 || reached[triangleOf(twin)]) continue;
        let beyond = label;
        for (let at = constraints[twin]; at > NONE; at = lists[at + 1])
          beyond = step(beyond, this.constraints[lists[at]], 1);
        for (let at = constraints[half]; at > NONE; at = lists[at + 1])
          beyond = step(beyond, this.constraints[lists[at]], -1);
        reached[triangleOf(twin)] = 1;
        stack.push(triangleOf(twin));
        labels.push(beyond);
      }
    }
  }

  /** Makes one constraint a chain of edges. */
  private follow(index: number): void {
    const { mesh } = this;
    const from = this.vertexOf.get(this.constraints[index].from) as number;
    const to = this.vertexOf.get(this.constraints[index].to) as number;
    if (from === to) return;
    const direct = mesh.find(from, to);
    if (direct >= 0) {
      this.fix(direct, index);
      return;
    }
    const side = (vertex: number): number =>
      this.sideOwner[vertex] === index ? this.sides[vertex] : this.noteSide(vertex, index, mesh.turn(from, to, vertex));
    this.noteSide(to, index, 0);
    for (let at = from; at !== to;) {
      this.noteSide(at, index, 0);
      // Turn to the triangle in which the constraint leaves, along its first edge or through the opposite one.
      let half = mesh.halfLeaving(at);
      while (side(mesh.head(half)) > 0 || side(mesh.apex(half)) <= 0) half = mesh.rotate(half);
      if (side(mesh.head(half)) === 0) {
        this.fix(half, index);
        at = mesh.head(half);
      } else {
        at = this.advance(at, nextHalf(half), index, side);
      }
    }
  }

  private noteSide(vertex: number, index: number, side: number): number {
    while (this.sides.length <= vertex) {
      this.sides.push(0);
      this.sideOwner.push(-1);
    }
    this.sideOwner[vertex] = index;
    return (this.sides[vertex] = side);
  }

  /**
   * Walks from a vertex through the edges in a constraint's way. If one is itself fixed, this splits it and stays put.
   * Otherwise it flips them all away, and returns the next vertex on the constraint.
   */
  private advance(start: number, firstCrossed: number, index: number, side: (vertex: number) => number): number {
    const { mesh } = this;
    const crossed: number[] = [];
    for (let half = firstCrossed; ;) {
      const twin = mesh.twins[half];
      const fixed = mesh.constraints[half];
      if (fixed !== FREE) {
        const other = this.lists[Math.max(fixed, mesh.constraints[twin])];
        this.noteSide(mesh.insertOnEdge(this.cross(this.constraints[index], this.constraints[other]), half), index, 0);
        return start;
      }
      crossed.push(mesh.corners[half], mesh.head(half));
      const beyond = mesh.apex(twin);
      if (side(beyond) === 0) {
        const created = this.flipAway(crossed, side);
        this.fix(mesh.find(start, beyond), index);
        mesh.improveAround(created.map(([a, b]) => mesh.find(a, b)));
        return beyond;
      }
      half = side(beyond) > 0 ? nextHalf(twin) : previousHalf(twin);
    }
  }

  /** Sloan's method: among the edges that cross a segment, one can always be flipped. */
  private flipAway(crossed: number[], side: (vertex: number) => number): [number, number][] {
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
      if (side(near) * side(far) < 0) crossed.push(near, far);
      else created.push([near, far]);
    }
    return created;
  }

  private fix(half: number, index: number): void {
    const { constraints, twins } = this.mesh;
    constraints[half] = this.lists.push(index, Math.max(constraints[half], NONE)) - 2;
    constraints[twins[half]] = Math.max(constraints[twins[half]], NONE);
  }
}
