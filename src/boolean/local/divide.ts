// An operation changes a large operand only near the others. That part goes through the pipeline, and the rest is copied.
import { int32s, uint8s } from "../../geometry/arrays.js";
import { PointTable } from "../../geometry/point-table.js";
import { nextHalf, setFlags, triangleOf } from "../../geometry/simplices.js";
import { adjacencyOf } from "../../topology/adjacency.js";
import type { Carrier } from "../../topology/carrier.js";
import type { Remainder } from "../../topology/chambers.js";
import { findPatches } from "../../topology/patches.js";
import { withTriangles } from "../carrier-parts.js";
import { findCores } from "./cores.js";
import { trianglesAround } from "../../topology/skeleton.js";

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
export function partOf(operand: Carrier, chosen: readonly number[], names: Int32Array): Carrier {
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

export interface Division {
  readonly near: Carrier;
  /** The operand's triangle that each of the near part's is. */
  readonly origins: readonly number[];
  readonly far: Far;
}

/**
 * Parts the triangles around the core points from the rest, after adding to the core what only the pipeline can handle.
 * @param offset where the part's points will begin in the soup
 */
export function divide(operand: Carrier, isCore: Uint8Array, owner = 0, offset = 0): Division {
  const { triangles } = operand;
  const { next } = adjacencyOf(operand);
  flagStructure(operand, isCore);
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
  return { near: part, origins: near, far: { mesh: operand, owner, patchOf, borders, soupNames, farHalves } };
}

/**
 * Settled operands with the large ones cut down to their parts near the others, and what is left of those.
 * @param nearness how far apart features may be and still matter to each other
 */
export function divideOperands(
  operands: readonly Carrier[],
  nearness: number,
): { parts: readonly Carrier[]; fars: Far[] } {
  const cores = findCores(operands, nearness);
  if (cores.size === 0) return { parts: operands, fars: [] };
  const fars: Far[] = [];
  let offset = 0;
  const parts = operands.map((operand, owner) => {
    const isCore = cores.get(owner);
    const { near, far } = isCore ? divide(operand, isCore, owner, offset) : { near: operand };
    if (far) fars.push(far);
    offset += near.points.count;
    return near;
  });
  return { parts, fars };
}
