// An operation changes a large operand only near the others. That part goes through the pipeline, and the rest is copied.
import { int32s, uint8s } from "../../geometry/arrays.js";
import { emptyBox, growBox } from "../../geometry/box-tree.js";
import { PointTable } from "../../geometry/point-table.js";
import { nextHalf, setFlags, triangleOf } from "../../geometry/simplices.js";
import { LARGE_MODEL, adjacencyOf } from "../../topology/adjacency.js";
import type { Carrier } from "../../topology/carrier.js";
import type { Remainder } from "../../topology/chambers.js";
import { findPatches } from "../../topology/patches.js";
import { withTriangles } from "../carrier-parts.js";
import { boxesOfOperands, findNeighbours } from "../gather.js";
import { clearanceOf } from "../tolerance/nearly-flat.js";
import { MOST_LARGE_OPERANDS, NearGrid } from "./near-grid.js";
import { trianglesAround } from "../../topology/skeleton.js";

/** The size of a cell, in typical sides of a triangle: around one large operand, and where several have to be marked. */
const CELL_SIZES = [1, 2];
/** An operand with more than this share of its triangles near others goes through whole. */
const MOST_NEAR = 0.3;

/** The part of an operand that stays out of the pipeline. Each of its triangles parts material from empty space. */
export interface Far extends Remainder {
  readonly mesh: Carrier;
  /** The operand's place in the list. */
  readonly owner: number;
  /** For each of the operand's points, its name in the soup plus one, or 0 if the soup does not have it. */
  readonly soupNames: Int32Array;
  /** The far half-edge on each of the `borders`. */
  readonly farHalves: readonly number[];
}

/** Flags the points whose surroundings are more than a plain boundary, as the pipeline has to see those. */
function flagStructure(operand: Carrier, isCore: Uint8Array): void {
  const { triangles, sides } = operand;
  for (const list of [operand.segments, operand.dots]) setFlags(isCore, list, 1);
  for (const half of adjacencyOf(operand).irregular) isCore[triangles[half]] = isCore[triangles[nextHalf(half)]] = 1;
  for (let t = 0; 2 * t < sides.length; t++) {
    if ((sides[2 * t] ^ sides[2 * t + 1]) >= 0)
      isCore[triangles[3 * t]] = isCore[triangles[3 * t + 1]] = isCore[triangles[3 * t + 2]] = 1;
  }
}

/** The carrier of some triangles, with all segments and dots. `names` gets each point's name in it, from 1. */
function partOf(operand: Carrier, chosen: readonly number[], names: Int32Array): Carrier {
  const picked = withTriangles(operand, chosen);
  const points = new PointTable(chosen.length + operand.segments.length + operand.dots.length);
  const nameOf = (point: number): number => (names[point] ||= points.addCopy(operand.points, point) + 1) - 1;
  const [triangles, segments, dots] = [picked.triangles, operand.segments, operand.dots].map((list) =>
    list.map(nameOf),
  );
  const usedPoints = points.count;
  const smoothPoints = new Set<number>();
  for (let at = 0; operand.smoothPoints.size > 0 && at < triangles.length; at++) {
    if (operand.smoothPoints.has(picked.triangles[at])) smoothPoints.add(triangles[at]);
  }
  for (const point of operand.segments) if (operand.smoothPoints.has(point)) smoothPoints.add(nameOf(point));
  return { ...picked, points, usedPoints, triangles, segments, dots, smoothPoints, planes: picked.planes.map(nameOf) };
}

/**
 * A shell that is far as a whole sends one triangle to stand for it. That goes to the end of the result, so taking the
 * last one leaves the others in their order, step after step.
 */
function standInsOf(patchOf: Int32Array, hasBorder: Uint8Array): number[] {
  const isServed = hasBorder.slice();
  const wanted = isServed.length - isServed.reduce((sum, flag) => sum + flag, 0);
  const standIns: number[] = [];
  for (let t = patchOf.length - 1; standIns.length < wanted; t--) {
    if (patchOf[t] < 0 || isServed[patchOf[t]]) continue;
    isServed[patchOf[t]] = 1;
    standIns.push(t);
  }
  return standIns;
}

/** @param offset where the part's points will begin in the soup */
function divide(operand: Carrier, owner: number, isCore: Uint8Array, offset: number): { near: Carrier; far: Far } {
  const { triangles } = operand;
  const { next } = adjacencyOf(operand);
  const isNear = uint8s(triangles.length / 3);
  const near = trianglesAround(triangles, isCore);
  for (const t of near) isNear[t] = 1;
  const { ofTriangle: patchOf, seeds } = findPatches(next, isNear, undefined);
  const farHalves: number[] = [];
  const hasBorder = uint8s(seeds.length);
  const noteBorders = (t: number): void => {
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      const patch = patchOf[triangleOf(next[half])];
      if (patch >= 0) hasBorder[patch] = Math.sign(farHalves.push(next[half]));
    }
  };
  near.forEach(noteBorders);
  for (const t of standInsOf(patchOf, hasBorder)) {
    patchOf[t] = -1;
    near.push(t);
    noteBorders(t);
  }

  const soupNames = int32s(operand.points.count);
  const part = partOf(operand, near, soupNames);
  for (let point = 0; offset > 0 && point < soupNames.length; point++)
    if (soupNames[point] !== 0) soupNames[point] += offset;
  const borders = farHalves.map((half) => ({
    from: soupNames[triangles[nextHalf(half)]] - 1,
    to: soupNames[triangles[half]] - 1,
    patch: patchOf[triangleOf(half)],
  }));
  return { near: part, far: { mesh: operand, owner, patchOf, borders, soupNames, farHalves } };
}

/** For the large operands that are mostly far from the others, flags the corners of the triangles that may not be. */
function findCores(operands: readonly Carrier[], large: readonly number[], tolerance: number): Map<number, Uint8Array> {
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

/**
 * The operands with the large ones cut down to their parts near the others, and what is left of those.
 * @param nearness how far apart features may be and still matter to each other
 * @param tolerance that within which facets count as one face
 */
export function divideOperands(
  operands: readonly Carrier[],
  nearness: number,
  tolerance: number,
): { parts: readonly Carrier[]; fars: Far[] } {
  // A face that is bent but not curved may be joined to others, and so be renumbered throughout.
  const isLarge = ({ surfaces, surfaceCount, trueSurfaces }: Carrier): boolean =>
    surfaces.length >= LARGE_MODEL && surfaceCount === trueSurfaces.size;
  if (!operands.some(isLarge)) return { parts: operands, fars: [] };
  const large = [...operands.keys()].filter((i) => isLarge(operands[i])).slice(0, MOST_LARGE_OPERANDS);
  const cores = findCores(operands, large, nearness);
  const fars: Far[] = [];
  let offset = 0;
  const parts = operands.map((operand, owner) => {
    const isCore = cores.get(owner);
    const clearance = isCore && clearanceOf(operand, tolerance);
    let part = operand;
    if (isCore && clearance !== undefined) {
      flagStructure(operand, isCore);
      const { near, far } = divide(operand, owner, isCore, offset);
      fars.push(far);
      part = { ...near, clearance };
    }
    offset += part.points.count;
    return part;
  });
  return { parts, fars };
}
