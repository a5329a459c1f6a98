import { uint8s } from "./arrays.js";
import type { PointTable } from "./point-table.js";

/** Bits 0 to 2 for a triangle that surely turns counter-clockwise as seen from x, y and z; bits 3 to 5 for clockwise. */
function turnsOf(xyz: Float64Array, a: number, b: number, c: number): number {
  let turns = 0;
  for (let axis = 0, u = 1, v = 2; axis < 3; u = v, v = axis++) {
    const left = (xyz[b + u] - xyz[a + u]) * (xyz[c + v] - xyz[a + v]),
      right = (xyz[b + v] - xyz[a + v]) * (xyz[c + u] - xyz[a + u]);
    const error = 2 ** -50 * (Math.abs(left) + Math.abs(right));
    turns |= (left - right > error ? 1 : right - left > error ? 8 : 0) << axis;
  }
  return turns;
}

/** For each point, the turns that all the triangles around it have. */
function commonTurns({ xyz, flags, count }: PointTable, triangles: Uint32Array): Uint8Array {
  const common = uint8s(count).fill(63);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at],
      b = triangles[at + 1],
      c = triangles[at + 2];
    const turns = (flags[a] | flags[b] | flags[c]) === 0 ? turnsOf(xyz, 3 * a, 3 * b, 3 * c) : 0;
    common[a] &= turns;
    common[b] &= turns;
    common[c] &= turns;
  }
  return common;
}

/** How often, up to twice, the triangles around each point rise through its level, as seen from an axis that they all face. */
function countRises(xyz: Float64Array, triangles: Uint32Array, common: Uint8Array): Uint8Array {
  const rises = uint8s(common.length);
  for (let at = 0; at < triangles.length; at += 3) {
    for (let k = 0, after = 1, before = 2; k < 3; after = before, before = k++) {
      const point = triangles[at + k];
      const axes = common[point] | (common[point] >> 3);
      const level = axes & 1 ? 1 : axes & 2 ? 2 : 0;
      const height = xyz[3 * point + level];
      if (
        xyz[3 * triangles[at + after] + level] <= height &&
        xyz[3 * triangles[at + before] + level] > height &&
        rises[point] < 2
      )
        rises[point]++;
    }
  }
  return rises;
}

/**
 * Flags the points around which the triangles, as seen from some axis, all turn one way and go round just once. They
 * cover a disc there without overlap, so no two of them meet in more than they share.
 * @param triangles each edge of which lies between exactly two that face the same way
 */
export function findPlainStars(points: PointTable, triangles: Uint32Array): Uint8Array {
  const common = commonTurns(points, triangles);
  return countRises(points.xyz, triangles, common).map((rises, point) => (rises === 1 && common[point] !== 0 ? 1 : 0));
}
