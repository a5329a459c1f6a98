// Distances, for picking and snapping. They choose a cell; what is then built on it is exact.
import { vec3 } from "gl-matrix";
import type { Boxes } from "../geometry/box-tree.js";
import { lineMeetsPlane, fromFloats } from "../geometry/homogeneous.js";
import type { Vector } from "../geometry/point-table.js";
import { isWithinSegment } from "../geometry/predicates.js";
import type { Cell, Edge, Face, Vertex } from "../topology/cells.js";
import { regionAt } from "./regions.js";
import type { Store } from "./store.js";

/** What `Editor.pick` found. */
export interface Picked<C extends Cell = Cell> {
  readonly cell: C;
  /** The cell's point that is nearest to the one asked for. */
  readonly position: Vector;
  readonly distance: number;
}

/** With the link of an edge, or the triangle of a face, that the position is on. */
export type Foot<C extends Cell = Cell> = Picked<C> & { readonly index: number };

const DEFAULT_SHARE = 1e-12;

/** A distance that absorbs rounding noise and nothing that was drawn on purpose. */
export function noiseFor({ extent }: Store, positions: readonly Readonly<Vector>[]): number {
  return DEFAULT_SHARE * positions.reduce((most, position) => Math.max(most, ...position.map(Math.abs)), extent);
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
      const corners = store.cornersOf(cell);
      for (let t = 0; 3 * t < corners.length; t++)
        offer(footOnTriangle(to, corners.slice(3 * t, 3 * t + 3).map(at)), t);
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

function nearestIn(store: Store, dimension: number, position: Vector, reach: number): Picked | undefined {
  const box = boxNear(position, reach);
  const cells = dimension === 0 ? store.verticesIn(box) : dimension === 1 ? store.edgesIn(box) : store.facesIn(box);
  const foot = nearestOf<Vertex | Edge | Face>(store, cells, position, reach);
  return foot && { cell: foot.cell, position: foot.position, distance: foot.distance };
}

/** The nearest cell of the lowest dimension that has one within reach. A region must hold the position. */
export function pickWithin(
  store: Store,
  position: Vector,
  reach: number,
  dimensions: readonly number[],
): Picked | undefined {
  for (const dimension of [0, 1, 2].filter((each) => dimensions.includes(each))) {
    const picked = nearestIn(store, dimension, position, reach);
    if (picked) return picked;
  }
  const cell = dimensions.includes(3) ? regionAt(store, store.pointAt(position)) : undefined;
  return cell && { cell, position, distance: 0 };
}

/** The nearest cell at any distance; of several that are as near, the one of lowest dimension. */
export function pickNearest(store: Store, position: Vector, dimensions: readonly number[]): Picked | undefined {
  const noise = noiseFor(store, [position]);
  const holder = pickWithin(store, position, noise, dimensions);
  if (holder) return holder;
  const lower = dimensions.filter((dimension) => dimension < 3);
  const farthest = (4 * noise) / DEFAULT_SHARE;
  for (let reach = farthest / 8 ** 5; reach > 0 && reach < 2 * farthest; reach *= 8) {
    const least = Math.min(
      ...lower.map((dimension) => nearestIn(store, dimension, position, reach)?.distance ?? Infinity),
    );
    if (least < Infinity) return pickWithin(store, position, least + noise, lower);
  }
  return undefined;
}

export function snap(store: Store, position: Vector, reach: number, grid: number | undefined): Vector {
  const onCell = pickWithin(store, position, reach, [0, 1]);
  if (onCell) return onCell.position;
  if (grid !== undefined) return position.map((value) => Math.round(value / grid) * grid + 0) as Vector;
  return pickWithin(store, position, reach, [2])?.position ?? position;
}
