// Long triangles that run together, as on a cone with a tiny top, fill a wedge. Boxes around such wedges all meet.
import type { Vector } from "./point-table.js";

/**
 * Four planes that enclose an oriented box's points, in its frame and from its centre. They lie above and below along
 * the second axis, then along the third. Each is its height at the centre and its slope along the first axis.
 */
export type Taper = readonly number[];

interface TaperedBox {
  readonly reach: Vector;
  readonly taper: Taper | undefined;
}

/** A wider box tapers too little for its sides to part it from much. */
const LEAST_SLENDERNESS = 3;
const SLOPE_TRIALS = 4;

/**
 * A low line over points, as its height in the middle and its slope. It rests on both ends if it can. Its slope is at
 * most 1, which bounds the effect of rounding.
 */
function sideOver(local: readonly number[], size: number, axis: number, sign: number): [number, number] {
  for (let trial = 1, slope = 0; ; trial++) {
    let near = 0,
      far = 0,
      nearHeight = -Infinity,
      farHeight = -Infinity;
    for (let at = 0; at < size; at += 3) {
      const height = sign * local[at + axis] - slope * local[at];
      if (local[at] < 0 && height > nearHeight) {
        near = at;
        nearHeight = height;
      } else if (local[at] >= 0 && height > farHeight) {
        far = at;
        farHeight = height;
      }
    }
    const next = (sign * (local[far + axis] - local[near + axis])) / (local[far] - local[near]);
    if (trial === SLOPE_TRIALS || next === slope || !(Math.abs(next) <= 1))
      return [Math.max(nearHeight, farHeight), slope];
    slope = next;
  }
}

/** Moves points into the frame of a box. */
function toLocal(xyz: number[], size: number, axes: readonly number[], [cx, cy, cz]: Vector): number[] {
  for (let at = 0; at < size; at += 3) {
    const x = xyz[at] - cx,
      y = xyz[at + 1] - cy,
      z = xyz[at + 2] - cz;
    for (let k = 0; k < 3; k++) xyz[at + k] = x * axes[3 * k] + y * axes[3 * k + 1] + z * axes[3 * k + 2];
  }
  return xyz;
}

/**
 * Undefined unless a box is slender and its points spread over much less of it at one end.
 * @param xyz its points, as the first `size` numbers of a list that may be overwritten
 */
export function taperOf(
  xyz: number[],
  size: number,
  axes: readonly number[],
  centre: Vector,
  reach: Vector,
): Taper | undefined {
  if (reach[0] <= LEAST_SLENDERNESS * reach[1]) return undefined;
  const local = toLocal(xyz, size, axes, centre);
  const across = [...sideOver(local, size, 1, 1), ...sideOver(local, size, 1, -1)];
  if (Math.abs(across[1] + across[3]) * reach[0] < reach[1] / 2) return undefined;
  return [...across, ...sideOver(local, size, 2, 1), ...sideOver(local, size, 2, -1)];
}

/** The least that the product of (x, y, z) with a point in a box can be. */
function lowest({ reach, taper }: TaperedBox, x: number, y: number, z: number): number {
  const { abs } = Math;
  if (taper === undefined) return -abs(x) * reach[0] - abs(y) * reach[1] - abs(z) * reach[2];
  const second = y < 0 ? 0 : 2,
    third = z < 0 ? 4 : 6;
  const slope = x - abs(y) * taper[second + 1] - abs(z) * taper[third + 1];
  return -abs(slope) * reach[0] - abs(y) * taper[second] - abs(z) * taper[third];
}

/**
 * Whether a box lies more than a margin beyond a side of another's taper.
 * @param turn the products of the other's axes, by rows, with its own
 * @param offset its centre in the other's frame
 */
export function isBeyondSide(
  box: TaperedBox,
  taper: Taper,
  turn: Float64Array,
  offset: Float64Array,
  margin: number,
): boolean {
  for (let side = 0; side < 4; side++) {
    const axis = 1 + (side >> 1),
      sign = side & 1 ? -1 : 1,
      slope = taper[2 * side + 1];
    const least = lowest(
      box,
      sign * turn[3 * axis] - slope * turn[0],
      sign * turn[3 * axis + 1] - slope * turn[1],
      sign * turn[3 * axis + 2] - slope * turn[2],
    );
    // The side's normal is up to √2 long.
    if (least + sign * offset[axis] - slope * offset[0] > taper[2 * side] + 1.5 * margin) return true;
  }
  return false;
}
