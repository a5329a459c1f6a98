// Loops and edges as lists of points.
import { BoxTree, type Boxes } from "../geometry/box-tree.js";
import type { PointTable, Vector } from "../geometry/point-table.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { type Loop, usesFrom } from "../topology/uses.js";
import type { Ring } from "./plane.js";

/** An edge with a direction. A use is one. */
export interface Dart {
  readonly edge: Edge;
  readonly isForward: boolean;
}

export function reversed({ edge, isForward }: Dart): Dart {
  return { edge, isForward: !isForward };
}

export function dartKey({ edge, isForward }: Dart): number {
  return 2 * edge.id + (isForward ? 0 : 1);
}

export function tailOf({ edge, isForward }: Dart): Vertex | undefined {
  return isForward ? edge.start : edge.end;
}

export function headOf({ edge, isForward }: Dart): Vertex | undefined {
  return isForward ? edge.end : edge.start;
}

/** A dart's point by its place from the tail, or if that is negative, from the head. */
export function pointOf({ edge, isForward }: Dart, index: number): number {
  return edge.chain.at(isForward ? index : -1 - index) as number;
}

export function chainOf({ edge, isForward }: Dart): readonly number[] {
  return isForward ? edge.chain : edge.chain.toReversed();
}

/** The darts that leave a vertex. */
export function dartsFrom(vertex: Vertex): Dart[] {
  const darts: Dart[] = [];
  for (const edge of vertex.edges) {
    if (edge.start === vertex) darts.push({ edge, isForward: true });
    if (edge.end === vertex) darts.push({ edge, isForward: false });
  }
  return darts;
}

export function ringOf(darts: readonly Dart[]): Ring {
  const ring: number[] = [];
  for (const dart of darts) for (let i = 0; i < dart.edge.chain.length - 1; i++) ring.push(pointOf(dart, i));
  return ring;
}

export function ringOfLoop(loop: Loop): Ring {
  return loop.vertex ? [loop.vertex.point] : ringOf(usesFrom(loop.first));
}

export function ringsOf(face: Face): Ring[] {
  return face.loops.map(ringOfLoop);
}

/** A sum of cross products that points to the side from which rings run counter-clockwise. It is not exact. */
export function areaVector({ xyz }: PointTable, rings: readonly Ring[]): Vector {
  const sum: Vector = [0, 0, 0];
  for (const ring of rings) {
    const offset = (i: number, axis: number): number => xyz[3 * ring[i] + (axis % 3)] - xyz[3 * ring[0] + (axis % 3)];
    for (let i = 2; i < ring.length; i++) {
      for (let axis = 0; axis < 3; axis++)
        sum[axis] += offset(i - 1, axis + 1) * offset(i, axis + 2) - offset(i - 1, axis + 2) * offset(i, axis + 1);
    }
  }
  return sum;
}

export function boxAround({ xyz }: PointTable, list: readonly number[], margin = 0): Boxes {
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  for (const point of list) {
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.min(box[axis], xyz[3 * point + axis] - margin);
      box[axis + 3] = Math.max(box[axis + 3], xyz[3 * point + axis] + margin);
    }
  }
  return box;
}

/** A tree of numbered items, by the boxes around their points. */
export function treeAround(
  points: PointTable,
  items: readonly number[],
  pointsOf: (item: number) => readonly number[],
): BoxTree {
  const boxes = new Float64Array(6 * items.length);
  items.forEach((item, i) => {
    boxes.set(boxAround(points, pointsOf(item)), 6 * i);
  });
  return new BoxTree(boxes, items);
}

/** Whether a face's uses are fewer than some number, at no more cost than that. */
export function hasFewerUses({ loops }: Face, limit: number): boolean {
  let count = loops.length;
  for (let i = 0; i < loops.length && count < limit; i++) {
    const { first } = loops[i];
    for (let use = first; use && use.next !== first && count < limit; use = use.next) count++;
  }
  return count < limit;
}

/** One number for the step from one point to another. Tables stay far below 2²⁶ points. */
export function stepKey(from: number, to: number): number {
  return from * 2 ** 26 + to;
}
