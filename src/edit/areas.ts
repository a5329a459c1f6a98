// The areas into which the edges that lie in a plane divide it, whether they are faces or not.
import { treeOfPoints } from "../geometry/bounds.js";
import { meanOf } from "../geometry/homogeneous.js";
import { compareAlong, comparePoints } from "../geometry/predicates.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { type Plane, type Ring, leastPoint } from "./plane.js";
import { type Dart, boxAround, dartKey, dartsFrom, headOf, pointOf, reversed, ringOf } from "./rings.js";
import type { Store } from "./store.js";
import { NeedsEngine } from "./subdivide.js";

/** After this many steps along a boundary, it is worth asking whether it has a free view. */
const LONG_TRACE = 64;

const isSame = (a: Dart, b: Dart): boolean => a.edge === b.edge && a.isForward === b.isForward;

export const dartsOf = (edge: Edge): Dart[] => [true, false].map((isForward) => ({ edge, isForward }));

export class Areas {
  constructor(
    private readonly store: Store,
    readonly plane: Plane,
  ) {}

  readonly isInPlane = (edge: Edge): boolean => this.plane.holdsAll(edge.chain);

  /** The face in the plane on a dart's left. */
  faceLeftOf({ edge, isForward }: Dart): Face | undefined {
    return edge.uses.find((use) => {
      const { plane, patch } = this.store.forms[use.loop.face.id];
      const sense = use.isForward === isForward ? 1 : -1;
      if (plane) return this.plane.compare(plane) === sense;
      return (
        patch &&
        this.plane.holdsAll(this.store.cornersOf(use.loop.face)) &&
        this.plane.compare(patch.planeOf(patch.sides[0])) === sense
      );
    })?.loop.face;
  }

  /** The dart that goes on with the same area on its left. */
  private after(dart: Dart): Dart {
    const vertex = headOf(dart);
    if (vertex === undefined) return dart;
    const before = pointOf(dart, -2);
    let best = reversed(dart);
    for (const other of dartsFrom(vertex)) {
      if (isSame(other, best) || pointOf(other, 1) === before || !this.isInPlane(other.edge)) continue;
      if (this.plane.isLeftOfCorner(before, vertex.point, pointOf(best, 1), pointOf(other, 1))) best = other;
    }
    return best;
  }

  /** Edges that Euler operators have left on each other can lead a trace round without end. The engine's check names them. */
  private extend(darts: Dart[], next: Dart): number {
    if (darts.length > 2 * this.store.slots[1].length) throw new NeedsEngine();
    return darts.push(next);
  }

  /** The piece of boundary that a dart is on. */
  trace(first: Dart): Dart[] {
    const darts = [first];
    for (let dart = this.after(first); !isSame(dart, first); dart = this.after(dart)) this.extend(darts, dart);
    return darts;
  }

  encloses(darts: readonly Dart[]): boolean {
    return this.plane.enclosesLeft(ringOf(darts));
  }

  /**
   * The boundary of the area that a new edge has closed. There is none if the edge joins two pieces, or if it divides an
   * area that was closed before and had no face: the pieces of a hole are holes.
   */
  closedBy(edge: Edge, mayHaveHoles: boolean): Dart[] | undefined {
    const traces = dartsOf(edge).map((dart) => [dart]);
    // Both sides are followed in turns, so that the cost is that of the shorter where it can be.
    for (let turn = 0; ; turn ^= 1) {
      const darts = traces[turn];
      const next = this.after(darts[darts.length - 1]);
      if (next.edge !== edge) this.extend(darts, next);
      else if (!isSame(next, darts[0])) return undefined;
      else if (!this.encloses(darts)) return this.trace(reversed(next));
      else return !mayHaveHoles || this.isOutside(reversed(next)) ? darts : undefined;
    }
  }

  private isOutside(first: Dart): boolean {
    const darts = [first];
    for (let dart = this.after(first); !isSame(dart, first); dart = this.after(dart))
      if (this.extend(darts, dart) === LONG_TRACE && this.hasFreeView(first)) return true;
    return !this.encloses(darts);
  }

  /** Whether a ray along an axis leaves a straight dart to the left, and meets the box of no other edge in the plane. */
  private hasFreeView(dart: Dart): boolean {
    const { points } = this.store;
    const { view, sense } = this.plane;
    const [a, b] = [pointOf(dart, 0), pointOf(dart, 1)];
    const middle = boxAround(points, [points.addExact(meanOf([points.exact(a), points.exact(b)]))]);
    points.removeLast();
    const [u, v] = [(view + 1) % 3, (view + 2) % 3];
    return [
      [u, sense * compareAlong(points, v, a, b)],
      [v, sense * compareAlong(points, u, b, a)],
    ].some(([axis, direction]) => {
      if (direction === 0) return false;
      const ray = middle.slice();
      [ray[view], ray[view + 3], ray[direction > 0 ? axis + 3 : axis]] = [-Infinity, Infinity, direction * Infinity];
      return this.store.edgesIn(ray).every((edge) => edge === dart.edge || !this.isInPlane(edge));
    });
  }

  /** The other pieces of an area's boundary: around its islands, and its lone vertices. */
  islandsWithin(outline: readonly Dart[]): (Dart[] | Vertex)[] {
    const { store, plane } = this;
    const ring = ringOf(outline);
    const onRing = new Set(ring);
    const box = boxAround(store.points, ring);
    const isWithin = (point: number): boolean =>
      !onRing.has(point) && plane.side(point) === 0 && plane.surrounds(ring, point);
    const islands: { shore: Dart[] | Vertex; ring: Ring }[] = store
      .verticesIn(box)
      .filter((vertex) => isWithin(vertex.point) && !vertex.edges.some(this.isInPlane))
      .map((vertex) => ({ shore: vertex, ring: [vertex.point] }));
    const traced = new Set<number>();
    for (const first of store
      .edgesIn(box)
      .filter((edge) => isWithin(edge.chain[0]) && this.isInPlane(edge))
      .flatMap(dartsOf)) {
      if (traced.has(dartKey(first))) continue;
      const shore = this.trace(first);
      for (const dart of shore) traced.add(dartKey(dart));
      if (!this.encloses(shore)) islands.push({ shore, ring: ringOf(shore) });
    }
    if (islands.length < 2) return islands.map(({ shore }) => shore);
    // An island comes before those that lie within it, which belong to another area.
    const byPoint = new Map(islands.map((island) => [leastPoint(store.points, island.ring), island]));
    const order = [...byPoint.keys()].sort((p, q) => comparePoints(store.points, p, q));
    const tree = treeOfPoints(store.points, order);
    return order.flatMap((least) => {
      const island = byPoint.get(least);
      if (island === undefined) return [];
      tree.search(boxAround(store.points, island.ring), (point) => {
        if (point !== least && byPoint.has(point) && plane.surrounds(island.ring, point)) byPoint.delete(point);
      });
      return [island.shore];
    });
  }
}
