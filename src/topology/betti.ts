import { isInsideCone } from "../geometry/cone.js";
import { nextHalf, triangleOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, filledSides } from "./carrier.js";
import type { Chambers } from "./chambers.js";
import { DisjointSets } from "./disjoint-sets.js";
import type { EdgeTable } from "./edge-table.js";

/** Components, tunnels and voids of a carrier's point set. The edges must be in radial order. */
export function bettiNumbers(carrier: Carrier, edges: EdgeTable, chambers: Chambers): [number, number, number] {
  const components = countComponents(carrier);
  const voids = chambers.count - 1 - carrier.regionAttributes.length;
  // The point set is its frontier plus an open 3-manifold, which as an open set counts with the opposite sign.
  const euler = eulerOfFrontier(carrier, edges) - eulerOfInterior(carrier, edges);
  return [components, components + voids - euler, voids];
}

function countComponents(carrier: Carrier): number {
  const { usedPoints, triangles, segments } = carrier;
  const sets = new DisjointSets(usedPoints + carrier.regionAttributes.length);
  const attach = (point: number, region: number): void => {
    if (region >= 0) sets.join(point, usedPoints + region);
  };
  for (let half = 0; half < triangles.length; half++) if (half % 3 > 0) sets.join(triangles[half - 1], triangles[half]);
  carrier.sides.forEach((region, side) => {
    attach(triangles[3 * (side >> 1)], region);
  });
  carrier.segmentHosts.forEach((region, s) => {
    sets.join(segments[2 * s], segments[2 * s + 1]);
    attach(segments[2 * s], region);
  });
  carrier.dotHosts.forEach((region, d) => {
    attach(carrier.dots[d], region);
  });
  return sets.number().count;
}

/** The Euler characteristic of all the simplices that are not buried in material. */
function eulerOfFrontier(carrier: Carrier, edges: EdgeTable): number {
  const { triangles, segments } = carrier;
  const isExposed = new Uint8Array(carrier.usedPoints);
  const isCounted = new Uint8Array(triangles.length);
  let euler = 0;
  for (let half = 0; half < triangles.length; half++) {
    if (filledSides(carrier, triangleOf(half)) === 2) continue;
    isExposed[triangles[half]] = 1;
    if (half % 3 === 0) euler++;
    if (!isCounted[half]) euler--;
    for (let other = half; !isCounted[other]; other = edges.next[other]) isCounted[other] = 1;
  }
  carrier.segmentHosts.forEach((host, s) => {
    if (host !== NO_REGION) return;
    euler--;
    isExposed[segments[2 * s]] = isExposed[segments[2 * s + 1]] = 1;
  });
  carrier.dotHosts.forEach((host, d) => {
    if (host === NO_REGION) isExposed[carrier.dots[d]] = 1;
  });
  return isExposed.reduce((sum, flag) => sum + flag, euler);
}

/**
 * Half the Euler characteristic of a surface just inside the material. That surface has a face for each boundary
 * triangle, an edge for each filled wedge between two, and at each point the filled part of a small sphere around it.
 */
function eulerOfInterior(carrier: Carrier, edges: EdgeTable): number {
  const { triangles, sides } = carrier;
  const isBoundary = (half: number): boolean => filledSides(carrier, triangleOf(half)) === 1;
  // Triangle corners join into the rims of filled parts of the spheres, and those into cones.
  const rims = new DisjointSets(triangles.length);
  const cones = new DisjointSets(triangles.length);
  const joinCorners = (sets: DisjointSets, g: number, h: number): void => {
    const isAligned = triangles[g] === triangles[h];
    sets.join(g, isAligned ? h : nextHalf(h));
    sets.join(nextHalf(g), isAligned ? nextHalf(h) : h);
  };
  let corners = 0;
  for (let half = 0; half < triangles.length; half++) {
    if (!isBoundary(half)) continue;
    corners++;
    let following = edges.next[half];
    while (!isBoundary(following)) following = edges.next[following];
    joinCorners(cones, half, following);
    if (sides[edges.leadingSide(half)] >= 0) joinCorners(rims, half, following);
  }

  let spheres = 0;
  const coneCounts = new Int32Array(carrier.usedPoints);
  for (let corner = 0; corner < triangles.length; corner++) {
    if (!isBoundary(corner)) continue;
    if (rims.find(corner) === corner) spheres++;
    if (cones.find(corner) === corner) coneCounts[triangles[corner]]++;
  }
  const pinches = new Map<number, Map<number, [number, number][]>>();
  for (let corner = 0; corner < triangles.length; corner++) {
    if (coneCounts[triangles[corner]] < 2 || !isBoundary(corner)) continue;
    const conesHere = pinches.get(triangles[corner]) ?? new Map<number, [number, number][]>();
    const rim = conesHere.get(cones.find(corner)) ?? [];
    const isOutward = sides[2 * triangleOf(corner)] < 0;
    rim.push(isOutward ? [edges.head(corner), edges.apex(corner)] : [edges.apex(corner), edges.head(corner)]);
    pinches.set(triangles[corner], conesHere.set(cones.find(corner), rim));
  }
  // A lone cone fills one disc per rim. Where several share a tip, their fillings add up to the true one plus some
  // whole spheres: as many as cover the empty space beside the first cone.
  for (const [tip, conesHere] of pinches) {
    const [first, ...others] = conesHere.values();
    spheres -= 2 * others.filter((rim) => isInsideCone(carrier.points, tip, rim, first[0][0])).length;
  }
  return (corners / 3 - corners / 2 + spheres) / 2;
}
