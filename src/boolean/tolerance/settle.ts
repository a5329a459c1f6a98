// What an operation's tolerance does to the faces and edges of a large operand on its own. Nothing moves.
import { int32s, uint8s } from "../../geometry/arrays.js";
import { nextHalf, previousHalf, simplicesOf, triangleOf } from "../../geometry/simplices.js";
import { LARGE_MODEL, adjacencyOf } from "../../topology/adjacency.js";
import { type Carrier, areOnOneSurface } from "../../topology/carrier.js";
import { joinNearlyFlatIn } from "./nearly-flat.js";
import { withSlightBends } from "./nearly-straight.js";

/** Flags the corners of bent faces at which just two regular edges part faces. Between flat faces an edge cannot bend. */
function flagPossibleBends(carrier: Carrier): Uint8Array {
  const { triangles, surfaces, usedPoints } = carrier;
  const { next } = adjacencyOf(carrier);
  const mesh = { surfaces, ...simplicesOf(carrier) };
  const flags = uint8s(usedPoints);
  for (let half = 0; half < triangles.length; half++) if (surfaces[triangleOf(half)] !== 0) flags[triangles[half]] = 1;
  const degrees = int32s(usedPoints);
  for (let half = 0; half < triangles.length; half++) {
    const twin = next[half];
    if (twin <= half) continue;
    const from = triangles[half],
      to = triangles[nextHalf(half)];
    if (!(flags[from] | flags[to])) continue;
    if (areOnOneSurface(mesh, triangleOf(half), triangleOf(twin), triangles[previousHalf(twin)])) continue;
    degrees[from]++;
    degrees[to]++;
  }
  for (let point = 0; point < usedPoints; point++) if (degrees[point] !== 2) flags[point] = 0;
  return flags;
}

/**
 * A large operand with one face where facets are nearly flat, and no vertex where its boundary's edges are nearly
 * straight. Every operation starts from this, so that its result does not depend on whether the operand is divided.
 */
export function settled(operand: Carrier, tolerance: number): Carrier {
  if (operand.surfaces.length < LARGE_MODEL) return operand;
  const hasBent = (count: number): boolean => count > operand.trueSurfaces.size;
  if (operand.clearance >= tolerance && (operand.clearance > 0 || !hasBent(operand.surfaceCount))) return operand;
  const { ofTriangle, count, clearance } = joinNearlyFlatIn(operand, tolerance);
  const joined = { ...operand, surfaces: ofTriangle, surfaceCount: count, clearance };
  if (tolerance === 0 || !hasBent(count)) return joined;
  return {
    ...joined,
    smoothPoints: withSlightBends(joined.smoothPoints, joined, flagPossibleBends(joined), tolerance),
  };
}
