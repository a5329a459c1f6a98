// Decides which facets count as one face within a tolerance. Nothing moves.
import type { Seam } from "../../classify/seams.js";
import type { Selection } from "../../classify/selection.js";
import { int32s, uint8s } from "../../geometry/arrays.js";
import { largestCoordinate } from "../../geometry/bounds.js";
import { roundingMargin } from "../../geometry/oriented-box.js";
import { havePlaneInCommon, simplicesOf, triangleOf } from "../../geometry/simplices.js";
import { adjacencyOf } from "../../topology/adjacency.js";
import type { Carrier } from "../../topology/carrier.js";
import { DisjointSets } from "../../topology/disjoint-sets.js";
import { type Facets, type Joins, findJoins } from "./level-pairs.js";

export interface Surfaces {
  readonly ofTriangle: Int32Array;
  readonly count: number;
  /** As in a carrier. */
  readonly clearance: number;
}

/** Flags the triangles that are not of one operand with a known clearance. */
function flagDoubtful(owners: Int32Array, isClear: Uint8Array): Uint8Array {
  const flags = uint8s(owners.length);
  for (let t = 0; t < owners.length; t++)
    flags[t] = owners[t] >= 0 && owners[t] < isClear.length && isClear[owners[t]] ? 0 : 1;
  return flags;
}

function flagTriangles(flags: Uint8Array, { halves }: Seam): void {
  for (const half of halves) flags[triangleOf(half)] = 1;
}

/** A facet of a curved face may lie in the plane of the next face, which does not make the two one. */
function withoutCurved(isWanted: Uint8Array, surfaces: Int32Array, { trueSurfaces }: Carrier): Uint8Array {
  return trueSurfaces.size === 0 ? isWanted : isWanted.map((is, t) => (trueSurfaces.has(surfaces[t]) ? 0 : is));
}

/** Exactly coplanar triangles of different surfaces must be found even without a tolerance. */
function blurOf(carrier: Carrier): number {
  return carrier.surfaceCount > 0 ? roundingMargin(largestCoordinate(carrier)) : 0;
}

/** @param count how many surfaces the facets have. A joined surface takes the least number among its parts. */
function joinSurfaces(facets: Facets, count: number, { pairs, bent, clearance }: Joins): Surfaces {
  const { mesh, next, surfaces, isWanted } = facets;
  if (bent.length === 0) return { ofTriangle: surfaces, count, clearance };
  const first = count + 1;
  const memberOf = (t: number): number => surfaces[t] || first + t;
  const sets = new DisjointSets(first + surfaces.length);
  for (let at = 0; at < pairs.length; at += 2) sets.join(memberOf(pairs[at]), memberOf(pairs[at + 1]));
  // The pieces of one triangle stay together, also across an edge on which others stand between them.
  for (let half = 0; mesh.planes !== mesh.triangles && half < next.length; half++) {
    const t = triangleOf(half);
    for (let other = next[half]; isWanted[t] && other !== half; other = next[other]) {
      const u = triangleOf(other);
      if (u < t && isWanted[u] && havePlaneInCommon(mesh, t, u)) sets.join(memberOf(t), memberOf(u));
    }
  }
  const names = int32s(first + surfaces.length);
  for (let surface = 1; surface < first; surface++) names[surface] = surface;
  let last = count;
  for (const t of bent) names[sets.find(memberOf(t))] ||= ++last;
  const ofTriangle = int32s(surfaces.length);
  for (let t = 0; t < surfaces.length; t++) ofTriangle[t] = names[sets.find(memberOf(t))];
  return { ofTriangle, count: last, clearance };
}

/** Joins into one surface the wanted triangles of a selection that continue each other within the tolerance. */
export function joinNearlyFlat(
  { arrangement, seams }: Selection,
  given: Surfaces,
  isWanted: Uint8Array,
  tolerance: number,
): Surfaces {
  const { mesh, soup, owners, edges } = arrangement;
  const surfaces = given.ofTriangle;
  const facets = { mesh, next: edges.next, surfaces, isWanted: withoutCurved(isWanted, surfaces, soup) };
  const isClear = (known: number): boolean => known > 0 && known >= tolerance;
  const isSearched = flagDoubtful(
    owners,
    Uint8Array.from(soup.clearances, (known) => (isClear(known) ? 1 : 0)),
  );
  for (const seam of seams) flagTriangles(isSearched, seam);
  const blur = blurOf(soup);
  const joins = findJoins(facets, isSearched, tolerance, blur);
  // A flat face that joins another does so as a whole, also where it was not searched.
  if (joins.bent.length > 0 && isSearched.includes(0))
    return joinSurfaces(facets, given.count, findJoins(facets, facets.isWanted, tolerance, blur));
  const clearance = soup.clearances.filter(isClear).reduce((a, b) => Math.min(a, b), joins.clearance);
  return joinSurfaces(facets, given.count, { ...joins, clearance });
}

/** The same for all the triangles of a model. */
export function joinNearlyFlatIn(carrier: Carrier, tolerance: number): Surfaces {
  const { surfaces, surfaceCount } = carrier;
  const isWanted = withoutCurved(uint8s(surfaces.length).fill(1), surfaces, carrier);
  const facets = { mesh: simplicesOf(carrier), next: adjacencyOf(carrier).next, surfaces, isWanted };
  return joinSurfaces(facets, surfaceCount, findJoins(facets, isWanted, tolerance, blurOf(carrier)));
}
