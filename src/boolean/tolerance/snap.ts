import type { Soup } from "../../classify/arrangement.js";
import { type Reach, largestCoordinate, treeOfElements } from "../../geometry/bounds.js";
import { NOISE } from "../../geometry/curved/vectors.js";
import type { Vector } from "../../geometry/point-table.js";
import { cornersOf, elementCount } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { addToList } from "../../topology/lists.js";
import { forEachPairBetweenOperands } from "../find-contacts.js";
import { findNeighbours, gather, weldedSoup } from "../gather.js";
import { Draft } from "../resolve.js";
import { Bender } from "./bend.js";
import { checkCrowding } from "./clusters.js";
import { type SnapCounts, SnapPlan } from "./plan.js";
import { Proximity, withNeighbours } from "./proximity.js";
import { findCores } from "../local/cores.js";
import { SnapZone } from "../local/snap-zone.js";

/** Below this, squared distances underflow. */
const LEAST_TOLERANCE = 1e-140;

/** The given tolerance, or the default for these operands. One at the origin alone has no size, and does not count. */
export function toleranceFor(
  operands: readonly Pick<Carrier, "points" | "usedPoints">[],
  given: number | undefined,
): number {
  let smallest = Infinity;
  for (const operand of given === undefined ? operands : []) {
    const size = largestCoordinate(operand);
    if (size > 0) smallest = Math.min(smallest, size);
  }
  const tolerance = given ?? NOISE * smallest;
  return tolerance >= LEAST_TOLERANCE && tolerance < Infinity ? tolerance : 0;
}

/** A few units in the last place of the operands' coordinates. A shorter distance is mostly the error of measuring it. */
export const resolutionOf = (operands: readonly Carrier[]): number =>
  (2 ** -51 / NOISE) * toleranceFor(operands, undefined);

export interface Snapped {
  readonly operands: readonly Carrier[];
  /** Undefined if nothing was near. */
  readonly counts: SnapCounts | undefined;
  /** The regions that were nowhere thicker than the tolerance, and are gone. */
  readonly lostRegions: number;
}

/** Where to look for near features: between operands, within each too, or only where they have one true surface. */
export type Scope = "between" | "everywhere" | "shared surfaces";

/** How far all the passes move a point at most, in tolerances. */
export const FARTHEST_MOVE = 5;

/**
 * Tells whether two triangles are on one true surface and may stand for it differently. Two that both operands have
 * are a detail of each, however small, and no mismatch.
 */
function mismatchTest(soup: Soup): (t: number, u: number) => boolean {
  const { surfaces, trueSurfaces, triangleOwners: owners } = soup;
  const ownersByCorners = new Map<string, number[]>();
  const keys = Array.from(surfaces, (surface, t) => {
    if (!trueSurfaces.has(surface)) return "";
    const key = cornersOf(soup, t).toSorted().join();
    addToList(ownersByCorners, key, owners[t]);
    return key;
  });
  const holders = keys.map((key) => ownersByCorners.get(key) ?? []);
  return (t, u) =>
    surfaces[t] === surfaces[u] &&
    trueSurfaces.has(surfaces[t]) &&
    !(holders[t].includes(owners[u]) && holders[u].includes(owners[t]));
}

/** The soup of some operands and its elements that are within reach of each other; undefined if none miss. */
function findMisses(operands: readonly Carrier[], reach: Reach, scope: Scope) {
  const alsoWithin = scope === "everywhere";
  const neighbourhood = findNeighbours(operands, reach.absolute);
  const soup = alsoWithin ? weldedSoup(operands) : gather(operands, neighbourhood);
  const proximity = new Proximity(soup, reach);
  const near = new Set<number>();
  const isWanted = scope === "shared surfaces" ? mismatchTest(soup) : () => true;
  const test = (first: number, second: number): void => {
    if (isWanted(first, second) && proximity.test(first, second)) near.add(first).add(second);
  };
  if (alsoWithin) {
    checkCrowding(soup.points, reach.absolute);
    treeOfElements(soup, elementCount(soup), { reach }).pairs(test);
  } else forEachPairBetweenOperands(soup, neighbourhood, reach, test);
  return proximity.hasMiss() ? { soup, near: [...near] } : undefined;
}

/** Where the features of different operands are within the tolerance of each other and do not coincide. */
export function findMissedPlaces(operands: readonly Carrier[], tolerance: number): Vector[] {
  const reach: Reach = { absolute: tolerance, relative: 0 };
  const misses = findMisses(operands, reach, "between");
  if (misses === undefined) return [];
  const { soup, near } = misses;
  return [...new SnapPlan(soup, near, reach).missed].map((point) => soup.points.position(point));
}

/** @param zones for some of the operands, the only parts that are looked at */
function snapOnce(
  operands: readonly Carrier[],
  tolerance: number,
  scope: Scope,
  zones: readonly (SnapZone | undefined)[],
): Snapped {
  const reach: Reach = { absolute: tolerance, relative: 0 };
  const parts = operands.map((operand, i) => zones.at(i)?.part ?? operand);
  const misses = findMisses(parts, reach, scope);
  if (misses === undefined) return { operands, counts: undefined, lostRegions: 0 };

  // Tiny features of an operand's own beside those that are snapped must be snapped along with them.
  const { soup, near } = misses;
  const plan = new SnapPlan(soup, withNeighbours(soup, near, reach), reach);
  const bender = new Bender(soup, plan);
  const offsets = { triangle: 0, segment: 0, dot: 0 };
  const snapped = [...operands];
  let lostRegions = 0;
  for (const [i, part] of parts.entries()) {
    const bent = bender.bend(part, offsets);
    offsets.triangle += part.surfaces.length;
    offsets.segment += part.segmentHosts.length;
    offsets.dot += part.dots.length;
    if (bent === undefined) continue;
    const [draft, zone] = [new Draft(bent), zones.at(i)];
    const resolved = zone ? zone.resolve(draft, bent.replaced) : draft.resolve();
    if (resolved === undefined) return snapOnce(operands, tolerance, scope, zones.with(i, undefined));
    snapped[i] = resolved.carrier;
    lostRegions += resolved.lostRegions;
  }
  return { operands: snapped, counts: plan.counts, lostRegions };
}

function snapPass(operands: readonly Carrier[], tolerance: number, scope: Scope): Snapped {
  const cores = scope === "everywhere" ? undefined : findCores(operands, tolerance);
  const zones = operands.map((operand, i) => {
    const isNear = cores?.get(i);
    return isNear && SnapZone.around(operand, isNear, FARTHEST_MOVE * tolerance);
  });
  return snapOnce(operands, tolerance, scope, zones);
}

const PASSES = 4;
/** Each pass reaches this much less far than the last. One pass moves a point by four times its reach at most. */
const NARROWING = 8;

/**
 * Makes the features of valid operands coincide where they are within the tolerance, and returns valid operands.
 * Where details as small as the tolerance tangle, faces that lie on each other come out with different triangles;
 * narrower passes close the films between those.
 */
export function snap(operands: readonly Carrier[], tolerance: number, scope: Scope): Snapped {
  const first = snapPass(operands, tolerance, scope);
  if (first.counts === undefined) return first;
  const resolution = resolutionOf(operands);
  let last = first;
  let { lostRegions } = first;
  for (let pass = 1; pass < PASSES && last.counts !== undefined; pass++) {
    const reach = tolerance / NARROWING ** pass;
    if (reach < resolution) break;
    last = snapPass(last.operands, reach, scope);
    lostRegions += last.lostRegions;
  }
  return { operands: last.operands, counts: first.counts, lostRegions };
}
