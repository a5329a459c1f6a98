// Finds the neighbouring facets that continue each other within a tolerance.
import { uint8s } from "../../geometry/arrays.js";
import { roundingMargin } from "../../geometry/oriented-box.js";
import {
  type Simplices,
  havePlaneInCommon,
  planeOf,
  previousHalf,
  sideOf,
  triangleOf,
} from "../../geometry/simplices.js";
import { FloatPlane, longestSide } from "./distances.js";

/** Facets that turn by more than a degree are not one face, however small they are. */
const FLAT_COSINE = Math.cos(Math.PI / 180);
/** Looking this much farther lets the answer serve the next operation too, whose default tolerance differs a little. */
const CLEARANCE_MARGIN = 16;

/** Triangles and the faces that they are known to make. */
export interface Facets {
  readonly mesh: Simplices;
  /** As in an edge table. */
  readonly next: Int32Array;
  /** As in a carrier. */
  readonly surfaces: Int32Array;
  /** Flags the triangles that may be joined. */
  readonly isWanted: Uint8Array;
}

export interface Joins {
  /** Pairs of triangles that are one face, one after the other. */
  readonly pairs: readonly number[];
  /** A triangle of each pair that was not one flat face already. */
  readonly bent: readonly number[];
  /** As in a carrier, once the pairs are joined. */
  readonly clearance: number;
}

/**
 * Pairs of half-edges on one edge, where the second's apex is within the tolerance of the first's plane. Those known to
 * be on one face are left out. This runs over the whole result, so it spells out its arithmetic.
 */
function findLevelPairs(
  { mesh, next, surfaces, isWanted }: Facets,
  isSearched: Uint8Array,
  tolerance: number,
): number[] {
  const { triangles, planes } = mesh;
  const { xyz } = mesh.points;
  const pairs: number[] = [];
  for (let t = 0; t < isWanted.length; t++) {
    if (!(isWanted[t] & isSearched[t])) continue;
    const a = 3 * planes[3 * t],
      b = 3 * planes[3 * t + 1],
      c = 3 * planes[3 * t + 2];
    const x = xyz[a],
      y = xyz[a + 1],
      z = xyz[a + 2];
    const bx = xyz[b] - x,
      by = xyz[b + 1] - y,
      bz = xyz[b + 2] - z;
    const cx = xyz[c] - x,
      cy = xyz[c + 1] - y,
      cz = xyz[c + 2] - z;
    const nx = by * cz - bz * cy,
      ny = bz * cx - bx * cz,
      nz = bx * cy - by * cx;
    const roughLimit = 2 * tolerance * (Math.abs(nx) + Math.abs(ny) + Math.abs(nz));
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      for (let other = next[half]; other !== half; other = next[other]) {
        const apex = 3 * triangles[previousHalf(other)];
        const height = Math.abs(nx * (xyz[apex] - x) + ny * (xyz[apex + 1] - y) + nz * (xyz[apex + 2] - z));
        if (!(height <= roughLimit && height <= tolerance * Math.sqrt(nx * nx + ny * ny + nz * nz))) continue;
        const u = triangleOf(other);
        if (isWanted[u] && (surfaces[t] !== surfaces[u] || (surfaces[t] === 0 && !havePlaneInCommon(mesh, t, u))))
          pairs.push(half, other);
      }
    }
  }
  return pairs;
}

/** @param apex the corner of u that is off the edge that it shares with t */
function areCoplanar(mesh: Simplices, t: number, u: number, apex: number): boolean {
  if (havePlaneInCommon(mesh, t, u)) return true;
  if (mesh.points.isFloat(apex)) return sideOf(mesh, t, apex) === 0;
  return planeOf(mesh, u).every((point) => sideOf(mesh, t, point) === 0);
}

function isSliver({ planes, points: { xyz } }: Simplices, t: number, plane: FloatPlane, tolerance: number): boolean {
  const a = planes[3 * t];
  const longest = longestSide(xyz, a, planes[3 * t + 1], planes[3 * t + 2]);
  const remoteness = Math.sqrt(xyz[3 * a] ** 2 + xyz[3 * a + 1] ** 2 + xyz[3 * a + 2] ** 2);
  return plane.size <= Math.max(tolerance, roundingMargin(remoteness + longest)) * longest;
}

/** How far the input triangle that u was cut from strays from a plane. */
function heightOver({ planes, points: { xyz } }: Simplices, u: number, plane: FloatPlane): number {
  let height = 0;
  for (let at = 3 * u; at < 3 * u + 3; at++) height = Math.max(height, Math.abs(plane.heightOf(xyz, planes[at])));
  return height;
}

/**
 * The joins along the edges of the searched triangles. The input triangles are compared, not the pieces cut from them:
 * any two tiny pieces are nearly coplanar.
 * @param blur how far rounding may part the shadows of exactly coplanar triangles, if those have to be found
 */
export function findJoins(facets: Facets, isSearched: Uint8Array, tolerance: number, blur: number): Joins {
  const { mesh, next, surfaces } = facets;
  const { triangles, planes } = mesh;
  let clearance = CLEARANCE_MARGIN * tolerance;
  const halves = findLevelPairs(facets, isSearched, Math.max(clearance, blur));
  const [pairs, bent]: number[][] = [[], []];
  const [own, others] = [new FloatPlane(), new FloatPlane()];
  const isSettled = uint8s(halves.length === 0 ? 0 : next.length);
  for (let at = 0; at < halves.length; at += 2) {
    const half = halves[at],
      other = halves[at + 1];
    if (isSettled[half]) continue;
    const t = triangleOf(half),
      u = triangleOf(other);
    const isCoplanar = areCoplanar(mesh, t, u, triangles[previousHalf(other)]);
    if (!isCoplanar || surfaces[t] !== surfaces[u]) {
      const cosine = own.of(mesh.points.xyz, planes, t).cosineTo(others.of(mesh.points.xyz, planes, u));
      if (!isCoplanar) {
        if (!((triangles[half] === triangles[other] ? -cosine : cosine) > FLAT_COSINE)) continue;
        const height = heightOver(mesh, u, own);
        if (tolerance === 0 || height > tolerance) {
          clearance = Math.min(clearance, (tolerance + height) / 2);
          continue;
        }
      }
      // A sliver of one face may lie in the plane of the next, and must not tie the two together.
      if (isSliver(mesh, t, own, tolerance) || isSliver(mesh, u, others, tolerance)) {
        clearance = 0;
        continue;
      }
      bent.push(t);
    }
    pairs.push(t, u);
    if (next[half] === other && next[other] === half) isSettled[other] = 1;
  }
  return { pairs, bent, clearance };
}
