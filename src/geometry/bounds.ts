// Boxes come from shadows. Rounding is monotone, so the boxes of two things that meet always meet.
import { BoxTree, type Boxes, emptyBox } from "./box-tree.js";
import type { PointTable } from "./point-table.js";
import { type Simplices, cornersOf } from "./simplices.js";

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

function writeBox(boxes: Boxes, at: number, xyz: Float64Array, a: number, b: number, c: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const p = xyz[3 * a + axis], q = xyz[3 * b + axis], r = xyz[3 * c + axis];
    const least = p < q ? p : q, greatest = p < q ? q : p;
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

/** A tree over the listed elements, or over the first so many. */
export function treeOfElements(mesh: Simplices, elements: ArrayLike<number> | number): BoxTree {
  const listed = typeof elements === "number" ? undefined : elements;
  const count = typeof elements === "number" ? elements : elements.length;
  const boxes = new Float64Array(6 * count);
  for (let i = 0; i < count; i++) writeElementBox(mesh, listed === undefined ? i : listed[i], boxes, 6 * i);
  return new BoxTree(boxes, listed);
}
