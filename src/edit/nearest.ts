// Distances to cells. They choose a cell; what is then built on it is exact.
import { vec3 } from "gl-matrix";
import type { Boxes } from "../geometry/box-tree.js";
import { NOISE } from "../geometry/curved/vectors.js";
import { lineMeetsPlane, fromFloats } from "../geometry/homogeneous.js";
import type { Vector } from "../geometry/point-table.js";
import { isWithinSegment } from "../geometry/predicates.js";
import type { Cell, Edge, Face, Vertex } from "../topology/cells.js";
import type { Plane } from "./plane.js";
import { boxAround, treeAround } from "./rings.js";
import type { Store } from "./store.js";
import { holds, isLarge } from "./subdivide.js";

/** What `Editor.pick` found. */
export interface Picked<C extends Cell = Cell> {
  readonly cell: C;
  /** The cell's point that is nearest to the one asked for. */
  readonly position: Vector;
  readonly distance: number;
}

/** On an edge, `index` is the link that the position is on. */
export type Foot<C extends Cell = Cell> = Picked<C> & { readonly index: number };

/** A distance that absorbs rounding noise and nothing that was drawn on purpose. */
export function noiseFor({ extent }: Store, positions: readonly Readonly<Vector>[]): number {
  return NOISE * positions.reduce((most, position) => Math.max(most, ...position.map(Math.abs)), extent);
}

const minus = (a: Readonly<Vector>, b: Readonly<Vector>): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
const along = (from: Readonly<Vector>, step: Vector, share: number): Vector =>
  vec3.scaleAndAdd([0, 0, 0], from, step, share) as Vector;

function gap(a: Readonly<Vector>, b: Readonly<Vector>): number {
  return Math.hypot(...minus(a, b));
}

function footOnSegment(position: Readonly<Vector>, a: Vector, b: Vector): Vector {
  const step = minus(b, a);
  const share = vec3.dot(minus(position, a), step) / vec3.dot(step, step);
  return share >= 1 ? b : share > 0 ? along(a, step, share) : a;
}

function footOnTriangle(position: Readonly<Vector>, corners: readonly Vector[]): Vector {
  const cross = (p: Vector, q: Vector): Vector => vec3.cross([0, 0, 0], p, q) as Vector;
  const normal = vec3.normalize(
    [0, 0, 0],
    cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])),
  ) as Vector;
  const sides = corners.map((from, i) => [from, corners[(i + 1) % 3]]);
  if (sides.every(([a, b]) => vec3.dot(normal, cross(minus(b, a), minus(position, a))) > 0))
    return along(position, normal, -vec3.dot(normal, minus(position, corners[0])));
  return sides
    .map(([a, b]) => footOnSegment(position, a, b))
    .reduce((p, q) => (gap(position, q) < gap(position, p) ? q : p));
}

export function boxNear([x, y, z]: Readonly<Vector>, reach: number): Boxes {
  return Float64Array.of(x - reach, y - reach, z - reach, x + reach, y + reach, z + reach);
}

/** It needs no triangles, which a large face would have to make anew after each edit. */
function footOnFlatFace(
  store: Store,
  face: Face,
  plane: Plane,
  to: Readonly<Vector>,
  reach: number,
): Vector | undefined {
  const foot = along(to, plane.normal, -plane.heightOf(to));
  if (holds(store, face, plane, store.pointAt(foot))) return foot;
  const edges = isLarge(face)
    ? store.edgesIn(boxNear(to, reach)).filter(({ uses }) => uses.some(({ loop }) => loop.face === face))
    : face.edges;
  return nearestOf(store, edges, to, reach)?.position;
}

/** The nearest point of some vertices, edges or faces, if it is within reach. */
export function nearestOf<C extends Vertex | Edge | Face>(
  store: Store,
  cells: readonly C[],
  to: Readonly<Vector>,
  reach: number,
): Foot<C> | undefined {
  const at = (point: number): Vector => store.points.position(point);
  let best: Foot<C> | undefined;
  for (const cell of cells) {
    const offer = (position: Vector, index: number): void => {
      const distance = gap(to, position);
      if (best ? distance < best.distance : distance <= reach) best = { cell, position, distance, index };
    };
    if (cell.dimension === 0) offer(at(cell.point), 0);
    else if (cell.dimension === 1) {
      for (let i = 0; i < cell.chain.length - 1; i++)
        offer(footOnSegment(to, at(cell.chain[i]), at(cell.chain[i + 1])), i);
    } else {
      const form = store.forms[cell.id];
      const foot = form.plane && footOnFlatFace(store, cell, form.plane, to, reach);
      if (foot) offer(foot, 0);
      const corners = form.plane ? [] : form.cornersIn(boxNear(to, reach));
      for (let i = 0; i < corners.length; i += 3) offer(footOnTriangle(to, corners.slice(i, i + 3).map(at)), 0);
    }
  }
  return best;
}

/** An exact point of an edge at a foot, and the link that it is in or at the start of. A bend within reach is preferred. */
export function landOnEdge(
  store: Store,
  { cell: edge, index, position }: Foot<Edge>,
  given: number,
  reach: number,
): { point: number; index: number } {
  const { points } = store;
  const [a, b] = [edge.chain[index], edge.chain[index + 1]];
  const [toA, toB] = [a, b].map((end) => gap(position, points.position(end)));
  const end = toA <= toB ? { point: a, index } : { point: b, index: (index + 1) % (edge.chain.length - 1) };
  if (Math.min(toA, toB) <= reach) return end;
  if (isWithinSegment(points, given, a, b)) return { point: given, index };
  const spans = minus(points.position(b), points.position(a)).map(Math.abs);
  const axis = spans.indexOf(Math.max(...spans));
  const [level, , , weight] = fromFloats(position[axis], 0, 0);
  const across: [bigint, bigint, bigint, bigint] = [0n, 0n, 0n, -level];
  across[axis] = weight;
  const [p, q] = store.courses[edge.id]?.line ?? [a, b];
  points.addExact(lineMeetsPlane(points.exact(p), points.exact(q), across));
  const point = points.weldLast();
  return isWithinSegment(points, point, a, b) ? { point, index } : end;
}

/** The point of a position, moved exactly onto a face's facets if it has such and is on them but for rounding. */
export function landOnFacets(store: Store, face: Face, position: Vector): number {
  const { patch } = store.forms[face.id];
  const given = store.pointAt(position);
  if (patch?.isPlain !== false) return given;
  const reach = noiseFor(store, [position]);
  for (const side of patch.within(boxNear(position, reach))) {
    const corners = patch.cornersOf(side);
    const landed =
      corners.find((corner) => gap(position, store.points.position(corner)) <= reach) ??
      patch.planeOf(side).project(given);
    if (patch.covers(side, landed) && gap(position, store.points.position(landed)) <= reach) return landed;
  }
  return given;
}

/** The edges that a path was drawn as, in the order in which it first runs along them. */
export function inOrderAlong(store: Store, edges: readonly Edge[], path: readonly Vector[], reach: number): Edge[] {
  if (edges.length < 2) return [...edges];
  const { points } = store;
  const ends = edges.map(({ chain }) => [chain[0], chain[chain.length - 1]].map((point) => points.position(point)));
  const tree = treeAround(points, [...edges.keys()], (i) => [edges[i].chain[0]]);
  const order = path.slice(1).flatMap((to, step) => {
    const from = path[step];
    const found: number[] = [];
    tree.search(boxAround(points, [store.pointAt(from), store.pointAt(to)], reach), (i) => {
      if (ends[i].every((end) => gap(end, footOnSegment(end, from, to)) <= reach)) found.push(i);
    });
    const lead = (i: number): number => gap(from, ends[i][0]) + gap(from, ends[i][1]);
    return found.sort((i, j) => lead(i) - lead(j)).map((i) => edges[i]);
  });
  return [...new Set(order.concat(edges))];
}
