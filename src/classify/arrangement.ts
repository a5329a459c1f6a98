import type { PointPool } from "../geometry/point-pool.js";
import type { Simplices } from "../geometry/simplices.js";
import type { Carrier } from "../topology/carrier.js";
import type { Chambers } from "../topology/chambers.js";
import type { EdgeTable } from "../topology/edge-table.js";

/** The carriers of all operands in one, in their order. Its simplices may cut each other. */
export interface Soup extends Carrier<PointPool> {
  /** The operand that each triangle, segment, dot and region comes from. */
  readonly triangleOwners: Int32Array;
  readonly segmentOwners: Int32Array;
  readonly dotOwners: Int32Array;
  readonly regionOwners: Int32Array;
  /** That of each operand, where it is known. */
  readonly clearances: readonly number[];
}

/** Whether two triangles are of one operand, which does not tell them apart by surface or by what they carry. */
export function areAlike(soup: Soup, t: number, u: number): boolean {
  return (
    soup.triangleOwners[t] === soup.triangleOwners[u] &&
    soup.surfaces[t] === soup.surfaces[u] &&
    soup.charts[t] === soup.charts[u] &&
    soup.triangleAttributes[t] === soup.triangleAttributes[u]
  );
}

/** In place of an owner: the triangle lies in several of the soup's. */
export const SHARED = -1;

/**
 * A soup split into a simplicial complex, and where in the soup each simplex lies. A triangle's source is 2t for the
 * soup's triangle t, plus one if the two face opposite ways: that is, the side of t that is the triangle's front.
 */
export interface Imprint {
  readonly soup: Soup;
  readonly mesh: Simplices<PointPool>;
  readonly owners: Int32Array;
  readonly firstSources: Int32Array;
  /** All the sources of each of the last triangles, which are the split ones, in rising order like the next two. */
  readonly pieceSources: readonly (readonly number[])[];
  readonly segmentSources: readonly (readonly number[])[];
  readonly dotSources: readonly (readonly number[])[];
}

/** An imprint with the chambers between its triangles. */
export interface Arrangement extends Imprint {
  readonly edges: EdgeTable;
  readonly chambers: Chambers;
}

export function sourcesOf(imprint: Imprint, triangle: number): readonly number[] {
  return imprint.owners[triangle] === SHARED
    ? imprint.pieceSources[triangle - imprint.owners.length + imprint.pieceSources.length]
    : [imprint.firstSources[triangle]];
}
