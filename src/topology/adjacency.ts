import type { Simplices } from "../geometry/simplices.js";
import { EdgeTable } from "./edge-table.js";

/** Which triangles are neighbours. An operation on a large model hands it on to the result, for the next one. */
export interface Adjacency {
  /** As in an edge table. */
  readonly next: Int32Array;
  /** A half-edge of each edge that is not simply between two triangles that face the same way. */
  readonly irregular: readonly number[];
}

/** Below this many triangles, an operation works on all of a model, and keeps no adjacency. */
export const LARGE_MODEL = 1000;

const known = new WeakMap<Uint32Array, Adjacency>();

export function rememberAdjacency(triangles: Uint32Array, { next, irregular }: Adjacency): void {
  if (triangles.length >= 3 * LARGE_MODEL) known.set(triangles, { next, irregular });
}

export function adjacencyOf({ triangles, points }: Simplices): Adjacency {
  const adjacency = known.get(triangles) ?? new EdgeTable(triangles, points.count);
  rememberAdjacency(triangles, adjacency);
  return adjacency;
}
