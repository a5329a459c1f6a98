// Two kinds of input whose coordinates alone show that no near miss need be looked for.
import { lowestBitExponent, scaleByPowerOfTwo } from "../../geometry/bigint.js";
import type { Carrier } from "../../topology/carrier.js";
import { areApart, isRectilinear, levelsOf } from "./rectilinear.js";

/**
 * Whether the operands lie on a lattice so coarse that no two of their features can miss each other by the tolerance.
 *
 * With coordinates that are multiples of a step and at most `size`, a distance is a whole number of cubed steps over the
 * length of a cross product, which is below 14 size². So it is zero, or at least step³ / (14 size²).
 */
function isOnCoarseLattice(operands: readonly Carrier[], tolerance: number): boolean {
  let size = 0;
  let step = Infinity;
  for (const { points, usedPoints } of operands) {
    for (let at = 0; at < 3 * usedPoints; at++) {
      const value = points.xyz[at];
      if (!points.isFloat(Math.floor(at / 3))) return false;
      if (value === 0 || (value % step === 0 && Math.abs(value) <= size)) continue;
      size = Math.max(size, Math.abs(value));
      step = Math.min(step, scaleByPowerOfTwo(1, lowestBitExponent(value)));
      if (step * (step / size) ** 2 <= 14 * tolerance) return false;
    }
  }
  return true;
}

export function isTooCoarseToMiss(operands: readonly Carrier[], tolerance: number): boolean {
  return (
    isOnCoarseLattice(operands, tolerance) ||
    (operands.every(isRectilinear) && [0, 1, 2].every((axis) => areApart(levelsOf(operands, axis), tolerance)))
  );
}
