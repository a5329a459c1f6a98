import { int32s } from "../geometry/arrays.js";
import { triangleOf } from "../geometry/simplices.js";

/** Triangles that hang together across regular edges. All of a patch's fronts face one chamber, as do its backs. */
export interface Patches {
  /** −1 for a triangle that was left out. */
  readonly ofTriangle: Int32Array;
  /** The first triangle of each patch. */
  readonly seeds: readonly number[];
}

function rootOf(parents: Int32Array, member: number): number {
  let at = member;
  while (parents[at] !== at) at = parents[at] = parents[parents[at]];
  return at;
}

/** Replaces each triangle's parent, which comes before it, by its patch. */
function numberPatches(parents: Int32Array): Patches {
  const seeds: number[] = [];
  for (let t = 0; t < parents.length; t++) {
    if (parents[t] >= 0) parents[t] = parents[t] === t ? seeds.push(t) - 1 : parents[parents[t]];
  }
  return { ofTriangle: parents, seeds };
}

/**
 * Joins the triangles in their own order, which reads memory far more kindly than a flood does.
 * @param next as in an edge table
 * @param isLeftOut flags triangles that are in no patch
 * @param isBarrier flags the half-edges of the irregular edges, if any triangle on one is left in
 */
export function findPatches(
  next: Int32Array,
  isLeftOut: Uint8Array | undefined,
  isBarrier: Uint8Array | undefined,
): Patches {
  const parents = int32s(next.length / 3);
  for (let t = 0; t < parents.length; t++) {
    let root = (parents[t] = isLeftOut !== undefined && isLeftOut[t] !== 0 ? -1 : t);
    for (let half = 3 * t; root >= 0 && half < 3 * t + 3; half++) {
      if (next[half] >= 3 * t || (isBarrier !== undefined && isBarrier[half] !== 0)) continue;
      const parent = parents[triangleOf(next[half])];
      if (parent < 0 || parent === root) continue;
      const other = rootOf(parents, parent);
      if (other < root) root = parents[t] = parents[root] = other;
      else parents[other] = root;
    }
  }
  return numberPatches(parents);
}
