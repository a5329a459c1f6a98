// Two kinds of input whose coordinates alone show that no near miss need be looked for.
import { lowestBitExponent, scaleByPowerOfTwo } from "../../geometry/bigint.js";
import { type Carrier, filledSides } from "../../topology/carrier.js";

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

/** Whether a model is all material with faces across the axes, so that its edges run along them too. */
function isRectilinear(operand: Carrier): boolean {
  const { points, triangles, segments, dots } = operand;
  const { xyz, flags } = points;
  if (segments.length + dots.length > 0) return false;
  for (let t = 0; 3 * t < triangles.length; t++) {
    const a = triangles[3 * t],
      b = triangles[3 * t + 1],
      c = triangles[3 * t + 2];
    let isLevel = false;
    for (let axis = 0; axis < 3; axis++)
      isLevel ||= xyz[3 * a + axis] === xyz[3 * b + axis] && xyz[3 * a + axis] === xyz[3 * c + axis];
    if (!isLevel || (flags[a] | flags[b] | flags[c]) !== 0 || filledSides(operand, t) === 0) return false;
  }
  return true;
}

/** Two rectilinear features that do not meet are at least as far apart as two of the coordinates along some axis. */
function areLevelsApart(operands: readonly Carrier[], axis: number, tolerance: number): boolean {
  const levels = new Set<number>();
  for (const { points, usedPoints } of operands)
    for (let point = 0; point < usedPoints; point++) levels.add(points.xyz[3 * point + axis]);
  return Float64Array.from(levels)
    .sort()
    .every((level, i, all) => i === 0 || level - all[i - 1] > 2 * tolerance);
}

export function isTooCoarseToMiss(operands: readonly Carrier[], tolerance: number): boolean {
  return (
    isOnCoarseLattice(operands, tolerance) ||
    (operands.every(isRectilinear) && [0, 1, 2].every((axis) => areLevelsApart(operands, axis, tolerance)))
  );
}
