import { float64s } from "./arrays.js";
import type { PointTable } from "./point-table.js";

/** Up to this many points, any order is quick. */
const FEW = 24;

/** A cell's place along the Hilbert curve through a square of `size` cells a side, a power of two. */
function hilbertIndex(column: number, row: number, size: number): number {
  let x = column,
    y = row,
    index = 0;
  for (let half = size >> 1; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index = 4 * index + ((3 * right) ^ up);
    if (up === 1) continue;
    const oldX = x;
    x = y ^ -right;
    y = oldX ^ -right;
  }
  return index;
}

/** The square around some points as seen from an axis. */
export interface Window {
  readonly u: number;
  readonly v: number;
  readonly size: number;
}

export function windowAround({ xyz }: PointTable, view: number, ids: readonly number[]): Window {
  let leastU = Infinity,
    leastV = Infinity,
    mostU = -Infinity,
    mostV = -Infinity;
  for (const id of ids) {
    const u = xyz[3 * id + ((view + 1) % 3)],
      v = xyz[3 * id + ((view + 2) % 3)];
    leastU = Math.min(leastU, u);
    mostU = Math.max(mostU, u);
    leastV = Math.min(leastV, v);
    mostV = Math.max(mostV, v);
  }
  // The lower limits keep the size far above the rounding of the shadows, even when those all coincide.
  const size = Math.max(mostU - leastU, mostV - leastV, (Math.abs(leastU) + Math.abs(leastV)) * 2 ** -30, 1e-290);
  return { u: leastU, v: leastV, size };
}

/**
 * Orders points for triangulation in rounds of growing density, each along a Hilbert curve. The curve keeps walks
 * short, and the rounds keep flips few.
 */
export function insertionOrder(
  { xyz }: PointTable,
  view: number,
  ids: readonly number[],
  window: Window,
): readonly number[] {
  if (ids.length <= FEW) return ids;
  // A key holds the place along the curve and then the position in the list, so that a plain sort of numbers will do.
  const count = 1 << (32 - Math.clz32(ids.length));
  const size = Math.min(1 << 12, count);
  const scale = (size - 1) / window.size;
  const curve = float64s(ids.length);
  for (let i = 0; i < ids.length; i++) {
    const column = (xyz[3 * ids[i] + ((view + 1) % 3)] - window.u) * scale;
    curve[i] =
      hilbertIndex(column | 0, ((xyz[3 * ids[i] + ((view + 2) % 3)] - window.v) * scale) | 0, size) * count + i;
  }
  curve.sort();
  const idAt = (i: number): number => ids[curve[i] - Math.floor(curve[i] / count) * count];
  const order = [idAt(0)];
  for (let stride = 1 << ((31 - Math.clz32(ids.length)) & ~1); stride >= 1; stride >>= 2) {
    for (let i = stride; i < curve.length; i += stride) if (i % (4 * stride) !== 0) order.push(idAt(i));
  }
  return order;
}
