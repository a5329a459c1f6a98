import { uint8s } from "../../geometry/arrays.js";
import { emptyBox, growBox } from "../../geometry/box-tree.js";
import { LARGE_MODEL } from "../../topology/adjacency.js";
import type { Carrier } from "../../topology/carrier.js";
import { boxesOfOperands, findNeighbours } from "../gather.js";
import { MOST_LARGE_OPERANDS, NearGrid } from "./near-grid.js";

/** The size of a cell, in typical sides of a triangle: around one large operand, and where several have to be marked. */
const CELL_SIZES = [1, 2];
/** An operand with more than this share of its triangles near others goes through whole. */
const MOST_NEAR = 0.3;

function largeAmong(operands: readonly Carrier[]): number[] {
  const large: number[] = [];
  for (let i = 0; i < operands.length && large.length < MOST_LARGE_OPERANDS; i++)
    if (operands[i].surfaces.length >= LARGE_MODEL) large.push(i);
  return large;
}

/** For the large operands that are mostly far from the others, flags the corners of the triangles that may not be. */
export function findCores(
  operands: readonly Carrier[],
  tolerance: number,
  large = largeAmong(operands),
): Map<number, Uint8Array> {
  if (large.length === 0) return new Map();
  const { windows } = findNeighbours(operands, tolerance);
  const boxes = boxesOfOperands(large.map((i) => operands[i]));
  const domain = emptyBox();
  for (const i of large) growBox(domain, 0, windows, 6 * i);
  const sides = large.map((i, k) => {
    const [x, y, z] = [0, 1, 2].map((axis) => boxes[6 * k + 3 + axis] - boxes[6 * k + axis]);
    return Math.sqrt((2 * (x * y + y * z + z * x)) / operands[i].surfaces.length);
  });
  const cores = new Map(large.map((i) => [i, uint8s(operands[i].usedPoints)]));
  if (domain[0] > domain[3]) return cores;

  const total = operands.reduce((sum, { surfaces, segmentHosts }) => sum + surfaces.length + segmentHosts.length, 0);
  const grid = new NearGrid(
    domain,
    Math.max(CELL_SIZES[Math.min(1, large.length - 1)] * Math.min(...sides), 4 * tolerance, 1e-290),
    tolerance,
    total,
  );
  const codes = operands.map((operand) => grid.codesOf(operand));
  operands.forEach((operand, i) => {
    if (!cores.has(i)) grid.mark(operand, codes[i]);
    else if (large.length > 1) grid.mark(operand, codes[i], large.indexOf(i) + 1);
  });
  for (const [i, isCore] of cores) {
    const count = grid.flagNear(operands[i], codes[i], large.indexOf(i) + 1, isCore);
    if (grid.isOverrun || count > MOST_NEAR * operands[i].surfaces.length) cores.delete(i);
  }
  return cores;
}
