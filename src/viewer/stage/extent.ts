import type { Vector3, Vector4 } from "three";
import type { Drawing } from "../drawing.js";

/**
 * The least and the greatest height along a direction of all that some drawings show; ±1 if that is nothing.
 * @param section what lies beyond this plane counts as lying on it
 */
export function extentAlong(
  drawings: readonly Drawing[],
  explode: number,
  direction: Vector3,
  section?: Vector4,
): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  const slope = section ? direction.dot(section) : 0;
  const [point, shift] = [direction.clone(), direction.clone()];
  for (const { layers, shifts } of drawings) {
    for (const { corners, positions, cells } of [layers.shells, layers.sheets, layers.wires, layers.points]) {
      for (let corner = 0; 3 * corner < positions.length; corner++) {
        const region = cells[4 * Math.floor(corner / corners) + 1];
        point.fromArray(positions, 3 * corner);
        if (region >= 0) point.addScaledVector(shift.fromArray(shifts, 4 * region), explode);
        const height = point.dot(direction) - (section ? slope * Math.max(0, point.dot(section) - section.w) : 0);
        if (height < low) low = height;
        if (height > high) high = height;
      }
    }
  }
  return low <= high ? [low, high] : [-1, 1];
}
