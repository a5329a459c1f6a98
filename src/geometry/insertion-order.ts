import type { PointTable } from "./point-table.js";

/** Up to this many points, any order is quick. */
const FEW = 24;
const GRID = 1 << 15;

function hilbertIndex(column: number, row: number): number {
  let [x, y, index] = [column, row, 0];
  for (let half = GRID >> 1; half > 0; half >>= 1) {
    const right = x & half ? 1 : 0;
    const up = y & half ? 1 : 0;
    index = 4 * index + ((3 * right) ^ up);
    if (up === 1) continue;
    const oldX = x;
    x = right === 1 ? ~y : y;
    y = right === 1 ? ~oldX : oldX;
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
  let [leastU, leastV, mostU, mostV] = [Infinity, Infinity, -Infinity, -Infinity];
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
  const scale = (GRID - 1) / window.size;
  const keys = ids.map((id) =>
    hilbertIndex(
      (xyz[3 * id + ((view + 1) % 3)] - window.u) * scale,
      (xyz[3 * id + ((view + 2) % 3)] - window.v) * scale,
    ),
  );
  const curve = ids.map((_, i) => i).sort((i, j) => keys[i] - keys[j]);
  const order = [ids[curve[0]]];
  for (let stride = 4 ** Math.floor(Math.log2(ids.length) / 2); stride >= 1; stride /= 4) {
    for (let i = stride; i < curve.length; i += stride) if (i % (4 * stride) !== 0) order.push(ids[curve[i]]);
  }
  return order;
}
