// Boxes come from shadows. Rounding is monotone, so the boxes of two things that meet always meet.
import { BoxTree, type Boxes, type Fit, emptyBox } from "./box-tree.js";
import { orientedBoxAround, roundingMargin } from "./oriented-box.js";
import type { PointTable, Vector } from "./point-table.js";
import { NO_INDICES, type Simplices, cornersOf } from "./simplices.js";
import { float64s } from "./arrays.js";

/** A distance that may grow with the size of the coordinates at which it is measured. */
export interface Reach {
  readonly absolute: number;
  readonly relative: number;
}

export const NO_REACH: Reach = { absolute: 0, relative: 0 };

export function reachAt({ absolute, relative }: Reach, { xyz }: PointTable, point: number): number {
  return (
    absolute + relative * Math.max(Math.abs(xyz[3 * point]), Math.abs(xyz[3 * point + 1]), Math.abs(xyz[3 * point + 2]))
  );
}

export function padBoxes(boxes: Boxes, { absolute, relative }: Reach): void {
  for (let at = 0; at < boxes.length; at += 6) {
    let size = 0;
    for (let k = 0; relative > 0 && k < 6; k++) size = Math.max(size, Math.abs(boxes[at + k]));
    for (let axis = 0; axis < 3; axis++) {
      boxes[at + axis] -= absolute + relative * size;
      boxes[at + axis + 3] += absolute + relative * size;
    }
  }
}

/** Options of `treeOfElements`. */
interface TreeOptions {
  /** A box outside which contacts do not matter. */
  readonly window?: Boxes;
  /** How far apart two elements may be and still be paired. */
  readonly reach?: Reach;
  /** By place in the list, a number that elements share if they need not be paired; or 0. */
  readonly groups?: Int32Array;
}

/** The box around the first `count` points. */
export function boxOfPoints({ xyz }: PointTable, count: number): Boxes {
  const box = emptyBox();
  for (let at = 0; at < 3 * count; at += 3) {
    for (let axis = 0; axis < 3; axis++) {
      const value = xyz[at + axis];
      if (value < box[axis]) box[axis] = value;
      if (value > box[axis + 3]) box[axis + 3] = value;
    }
  }
  return box;
}

/** The largest coordinate, without its sign, of the points in use; 0 if there are none. */
export function largestCoordinate({ points: { xyz }, usedPoints }: { points: PointTable; usedPoints: number }): number {
  let largest = 0;
  for (let at = 0; at < 3 * usedPoints; at++) if (Math.abs(xyz[at]) > largest) largest = Math.abs(xyz[at]);
  return largest;
}

function writeBox(boxes: Boxes, at: number, xyz: Float64Array, a: number, b: number, c: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const p = xyz[3 * a + axis],
      q = xyz[3 * b + axis],
      r = xyz[3 * c + axis];
    const least = p < q ? p : q,
      greatest = p < q ? q : p;
    boxes[at + axis] = r < least ? r : least;
    boxes[at + 3 + axis] = r > greatest ? r : greatest;
  }
}

/** Writes the box of an element at offset `at`. */
export function writeElementBox(mesh: Simplices, element: number, boxes: Boxes, at: number): void {
  const { triangles, points } = mesh;
  if (3 * element < triangles.length) {
    writeBox(boxes, at, points.xyz, triangles[3 * element], triangles[3 * element + 1], triangles[3 * element + 2]);
  } else {
    const corners = cornersOf(mesh, element);
    writeBox(boxes, at, points.xyz, corners[0], corners[0], corners[corners.length - 1]);
  }
}

/** The part of a convex polygon on one side of a plane across an axis: above it for direction 1, below for −1. */
function clip(polygon: readonly Vector[], axis: number, level: number, direction: number): readonly Vector[] {
  let isWithin = true;
  for (const corner of polygon) isWithin &&= (corner[axis] - level) * direction >= 0;
  if (isWithin) return polygon;
  const clipped: Vector[] = [];
  polygon.forEach((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const height = (from[axis] - level) * direction,
      nextHeight = (to[axis] - level) * direction;
    if (height >= 0) clipped.push(from);
    if (height >= 0 === nextHeight >= 0) return;
    const share = height / (height - nextHeight);
    clipped.push([
      from[0] + share * (to[0] - from[0]),
      from[1] + share * (to[1] - from[1]),
      from[2] + share * (to[2] - from[2]),
    ]);
  });
  return clipped;
}

/** The corners of the part of an element that lies in a window, and then a margin. Clipping keeps a huge cutter's box small. */
function outlineOf(mesh: Simplices, element: number, { window, reach = NO_REACH }: TreeOptions): number[] {
  let polygon: readonly Vector[] = cornersOf(mesh, element).map((corner) => mesh.points.position(corner));
  let margin = 0;
  for (const corner of polygon) {
    const size = Math.abs(corner[0]) + Math.abs(corner[1]) + Math.abs(corner[2]);
    margin = Math.max(margin, roundingMargin(size) + reach.absolute + reach.relative * size);
  }
  for (let axis = 0; window !== undefined && axis < 3; axis++) {
    polygon = clip(clip(polygon, axis, window[axis] - margin, 1), axis, window[axis + 3] + margin, -1);
  }
  const outline: number[] = [];
  for (const corner of polygon) outline.push(corner[0], corner[1], corner[2]);
  outline.push(margin);
  return outline;
}

/** Makes boxes around the elements at some positions in a list. Each is in many boxes, so its outline is kept. */
function boxMaker(mesh: Simplices, elementAt: (position: number) => number, count: number, options: TreeOptions): Fit {
  let outlines: (number[] | undefined)[] | undefined;
  const xyz: number[] = [];
  return (positions) => {
    outlines ??= new Array<number[] | undefined>(count).fill(undefined);
    let size = 0,
      margin = 0;
    for (const position of positions) {
      const outline = (outlines[position] ??= outlineOf(mesh, elementAt(position), options));
      for (let at = 0; at < outline.length - 1; at++) xyz[size++] = outline[at];
      margin = Math.max(margin, outline[outline.length - 1]);
    }
    return orientedBoxAround(xyz, size, margin);
  };
}

/** A tree over the listed elements, or over the first so many. */
export function treeOfElements(
  mesh: Simplices,
  elements: ArrayLike<number> | number,
  options: TreeOptions = {},
): BoxTree {
  const listed = typeof elements === "number" ? undefined : elements;
  const count = typeof elements === "number" ? elements : elements.length;
  const boxes = float64s(6 * count);
  for (let i = 0; i < count; i++) writeElementBox(mesh, listed === undefined ? i : listed[i], boxes, 6 * i);
  if (options.reach !== undefined && options.reach !== NO_REACH) padBoxes(boxes, options.reach);
  return new BoxTree(
    boxes,
    listed,
    boxMaker(mesh, (position) => listed?.[position] ?? position, count, options),
    options.groups,
  );
}

/** A tree whose items are the given points. */
export function treeOfPoints(points: PointTable, ids: readonly number[], reach = NO_REACH): BoxTree {
  const boxes = float64s(6 * ids.length);
  ids.forEach((id, i) => {
    writeBox(boxes, 6 * i, points.xyz, id, id, id);
  });
  padBoxes(boxes, reach);
  const mesh = { points, triangles: NO_INDICES, planes: NO_INDICES, segments: NO_INDICES, dots: Uint32Array.from(ids) };
  return new BoxTree(
    boxes,
    ids,
    boxMaker(mesh, (position) => position, ids.length, { reach }),
  );
}
