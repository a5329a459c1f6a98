import type { Vector } from "../geometry/point-table.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { NOISE } from "../geometry/curved/vectors.js";
import { type Picked, boxNear, nearestOf, noiseFor } from "./nearest.js";
import { onStep } from "./grid.js";
import { regionAt } from "./regions.js";
import type { Store } from "./store.js";

function nearestIn(store: Store, dimension: number, position: Vector, reach: number): Picked | undefined {
  const box = boxNear(position, reach);
  const cells = dimension === 0 ? store.verticesIn(box) : dimension === 1 ? store.edgesIn(box) : store.facesIn(box);
  const foot = nearestOf<Vertex | Edge | Face>(store, cells, position, reach);
  return foot && { cell: foot.cell, position: foot.position, distance: foot.distance };
}

/** The nearest cell of the lowest dimension that has one within reach. A region must hold the position. */
export function pickWithin(
  store: Store,
  position: Vector,
  reach: number,
  dimensions: readonly number[],
): Picked | undefined {
  for (const dimension of [0, 1, 2].filter((each) => dimensions.includes(each))) {
    const picked = nearestIn(store, dimension, position, reach);
    if (picked) return picked;
  }
  const cell = dimensions.includes(3) ? regionAt(store, store.pointAt(position)) : undefined;
  return cell && { cell, position, distance: 0 };
}

/** The nearest cell at any distance; of several that are as near, the one of lowest dimension. */
export function pickNearest(store: Store, position: Vector, dimensions: readonly number[]): Picked | undefined {
  const noise = noiseFor(store, [position]);
  const holder = pickWithin(store, position, noise, dimensions);
  if (holder) return holder;
  const lower = dimensions.filter((dimension) => dimension < 3);
  const farthest = (4 * noise) / NOISE;
  for (let reach = farthest / 8 ** 5; reach > 0 && reach < 2 * farthest; reach *= 8) {
    const least = Math.min(
      ...lower.map((dimension) => nearestIn(store, dimension, position, reach)?.distance ?? Infinity),
    );
    if (least < Infinity) return pickWithin(store, position, least + noise, lower);
  }
  return undefined;
}

export function snap(store: Store, position: Vector, reach: number, grid: number | undefined): Vector {
  const onCell = pickWithin(store, position, reach, [0, 1]);
  if (onCell) return onCell.position;
  if (grid !== undefined) return position.map((value) => onStep(value, grid)) as Vector;
  return pickWithin(store, position, reach, [2])?.position ?? position;
}
