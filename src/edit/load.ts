import { largestCoordinate } from "../geometry/bounds.js";
import type { Body } from "../topology/body.js";
import { buildCellsFor } from "../topology/build-cells.js";
import type { Cell } from "../topology/cells.js";
import { writable } from "../topology/writable.js";
import { Form } from "./form.js";
import { Patch, type Source } from "./patch.js";
import type { Store } from "./store.js";

/** Puts a body's cells in the place of all that a store has. Returns them by dimension, in the body's order. */
export function load(store: Store, body: Body): readonly (readonly Cell[])[] {
  const { points, journal } = store;
  const { carrier, labels } = body;
  for (const list of store.slots.toReversed()) for (const cell of list.toReversed()) if (cell) store.drop(cell);
  const names = new Uint32Array(carrier.points.count).map((_, point) => {
    points.addCopy(carrier.points, point);
    return points.weldLast();
  });
  const source: Source = { carrier, points, names };
  journal.set(store, "source", source);
  journal.set(store, "extent", Math.max(store.extent, largestCoordinate(carrier)));
  const { vertices, edges, faces, regions } = buildCellsFor(store, body, (point) => names[point]);
  for (const face of faces) {
    face.loops.forEach((loop, index) => (writable(loop).index = index));
    const sides = body.trianglesOf(face.id).map((t) => 2 * t + labels.isReversed[t]);
    journal.insert(store.forms, new Form(points, face, { patch: Patch.of(source, sides), isIntact: true }));
  }
  const lists = [vertices, edges, faces, regions];
  for (const list of lists) {
    for (const cell of list) {
      writable(cell).id = store.slots[cell.dimension].length;
      store.add(cell);
    }
  }
  return lists;
}
