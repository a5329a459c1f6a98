// Solids whose faces lie across the axes come near each other only through near coordinates, one axis at a time.
import { PointTable } from "../../geometry/point-table.js";
import { orient2d, viewAxis } from "../../geometry/predicates.js";
import { type Carrier, filledSides } from "../../topology/carrier.js";

/** Whether a model is all material with faces across the axes, so that its edges run along them too. */
export function isRectilinear(operand: Carrier): boolean {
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

/** The coordinates that the operands' corners have along an axis, in rising order. */
export function levelsOf(operands: readonly Carrier[], axis: number): Float64Array {
  const levels = new Set<number>();
  for (const { points, usedPoints } of operands)
    for (let point = 0; point < usedPoints; point++) levels.add(points.xyz[3 * point + axis]);
  return Float64Array.from(levels).sort();
}

/** Two rectilinear features that do not meet are at least as far apart as two of the levels along some axis. */
export function areApart(levels: Float64Array, tolerance: number): boolean {
  return levels.every((level, i) => i === 0 || level - levels[i - 1] > 2 * tolerance);
}

/** For each level that is to move, the least of those near it. Undefined unless the levels fall into clear groups. */
function mergeLevels(levels: Float64Array, tolerance: number): Map<number, number> | undefined {
  const moves = new Map<number, number>();
  for (let i = 1, least = levels[0]; i < levels.length; i++) {
    if (levels[i] - least <= tolerance) moves.set(levels[i], least);
    else if (levels[i] - levels[i - 1] > 2 * tolerance) least = levels[i];
    else return undefined;
  }
  return moves;
}

/** Undefined if the operand would lose a feature of its own, or a triangle would turn over. */
function withLevelsMoved(operand: Carrier, moves: readonly ReadonlyMap<number, number>[]): Carrier | undefined {
  const { points: given, usedPoints, triangles } = operand;
  const moved = (level: number, axis: number): number => moves[axis].get(level) ?? level;
  const own = [0, 1, 2].map((axis) => levelsOf([operand], axis));
  if (!own.some((levels, axis) => levels.some((level) => moves[axis].has(level)))) return operand;
  const collapses = (levels: Float64Array, axis: number): boolean =>
    levels.some((level, i) => i > 0 && moved(level, axis) === moved(levels[i - 1], axis));
  if (operand.surfaceCount + operand.guides.length > 0 || own.some(collapses)) return undefined;
  const points = new PointTable(usedPoints);
  for (let point = 0; point < usedPoints; point++) {
    const [x, y, z] = given.position(point);
    points.addFloat(moved(x, 0), moved(y, 1), moved(z, 2));
  }
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const view = viewAxis(given, a, b, c);
    if (orient2d(points, view, a, b, c) !== orient2d(given, view, a, b, c)) return undefined;
  }
  return { ...operand, points, planes: triangles, clearance: 0 };
}

/**
 * Rectilinear operands with their near levels made one, so that no features miss each other and all faces stay flat.
 * Undefined if they need more than that.
 */
export function snapLevels(operands: readonly Carrier[], tolerance: number): Carrier[] | undefined {
  if (!operands.every(isRectilinear)) return undefined;
  const moves = [0, 1, 2].map((axis) => mergeLevels(levelsOf(operands, axis), tolerance));
  if (!moves.every((each) => each !== undefined)) return undefined;
  const snapped = operands.map((operand) => withLevelsMoved(operand, moves));
  return snapped.every((each) => each !== undefined) ? snapped : undefined;
}
