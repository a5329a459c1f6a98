// Decides which facets count as one face, and which links as one edge, within a tolerance. Nothing moves.
import type { Selection } from "../../classify/selection.js";
import { largestCoordinate } from "../../geometry/bounds.js";
import { roundingMargin } from "../../geometry/oriented-box.js";
import {
  type Simplices,
  havePlaneInCommon,
  planeOf,
  previousHalf,
  sideOf,
  sideOfNeighbour,
  simplicesOf,
  triangleOf,
} from "../../geometry/simplices.js";
import { DisjointSets } from "../../topology/disjoint-sets.js";
import type { Skeleton } from "../../topology/skeleton.js";
import { FloatPlane, distance, isNearSegment, longestSide } from "./distances.js";
import { uint8s } from "../../geometry/arrays.js";
import { adjacencyOf } from "../../topology/adjacency.js";
import type { Carrier } from "../../topology/carrier.js";
import type { Seam } from "../../classify/seams.js";

/** Facets that turn by more than a degree are not one face, however small they are. */
const FLAT_COSINE = Math.cos(Math.PI / 180);
/** An edge may stray from straight by this share of its shorter link. */
const STRAIGHT_SLOPE = 1 / 8;
const CLEARANCE_MARGIN = 16;

export interface Surfaces {
  readonly ofTriangle: Int32Array;
  readonly count: number;
  /** As in a carrier. */
  readonly clearance: number;
}

/**
 * Pairs of half-edges on one edge, where the second's apex is within the tolerance of the first's plane. Those known to
 * be on one face are left out. This runs over the whole result, so it spells out its arithmetic.
 */
function findLevelPairs(
  mesh: Simplices,
  next: Int32Array,
  surfaces: Int32Array,
  isWanted: Uint8Array,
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

/** The clearance of a result without bent faces, if it is found to exceed the tolerance; otherwise 0. */
function findClearance(
  { arrangement, seams }: Selection,
  given: Surfaces,
  isWanted: Uint8Array,
  tolerance: number,
): number {
  const { mesh, soup, owners } = arrangement;
  // The margin lets the answer serve the next operation too, whose default tolerance differs a little.
  let clearance = CLEARANCE_MARGIN * tolerance;
  const isSearched = flagDoubtful(
    owners,
    Uint8Array.from(soup.clearances, (known) => (known >= tolerance ? 1 : 0)),
  );
  for (const seam of seams) flagTriangles(isSearched, seam);
  if (
    !areAllCoplanar(
      mesh,
      findLevelPairs(mesh, arrangement.edges.next, given.ofTriangle, isWanted, isSearched, clearance),
    )
  )
    return 0;
  for (const known of soup.clearances) if (known >= tolerance) clearance = Math.min(clearance, known);
  return clearance;
}

/** The clearance of the flat faces of an operand whose other faces are curved; undefined if it is below the tolerance. */
export function clearanceOf(operand: Carrier, tolerance: number): number | undefined {
  if (operand.clearance >= tolerance) return operand.clearance;
  const { surfaces, surfaceCount } = operand;
  const mesh = simplicesOf(operand);
  const isFlat =
    surfaceCount === 0 ? uint8s(surfaces.length).fill(1) : Uint8Array.from(surfaces, (id) => (id === 0 ? 1 : 0));
  const clearance = CLEARANCE_MARGIN * tolerance;
  return areAllCoplanar(mesh, findLevelPairs(mesh, adjacencyOf(operand).next, surfaces, isFlat, isFlat, clearance))
    ? clearance
    : undefined;
}

function areAllCoplanar(mesh: Simplices, pairs: readonly number[]): boolean {
  for (let at = 0; at < pairs.length; at += 2) {
    const apex = mesh.triangles[previousHalf(pairs[at + 1])];
    if (sideOfNeighbour(mesh, triangleOf(pairs[at]), triangleOf(pairs[at + 1]), apex) !== 0) return false;
  }
  return true;
}

function areCoplanar(mesh: Simplices, t: number, u: number): boolean {
  return havePlaneInCommon(mesh, t, u) || planeOf(mesh, u).every((point) => sideOf(mesh, t, point) === 0);
}

/** Joins into one surface the wanted triangles that continue each other within the tolerance. */
export function joinNearlyFlat(
  selection: Selection,
  given: Surfaces,
  isWanted: Uint8Array,
  tolerance: number,
): Surfaces {
  const clearance = given.count === 0 ? findClearance(selection, given, isWanted, tolerance) : 0;
  if (clearance > 0) return { ...given, clearance };
  const { arrangement } = selection;
  const { mesh, edges } = arrangement;
  const { xyz } = mesh.points;
  const [own, others] = [new FloatPlane(), new FloatPlane()];
  // Exactly coplanar triangles must be found even without a tolerance, in spite of the rounding in their shadows.
  const reach = given.count > 0 ? Math.max(tolerance, roundingMargin(largestCoordinate(arrangement.soup))) : tolerance;
  const isSliver = (t: number): boolean => {
    const [a, b, c] = planeOf(mesh, t);
    const longest = longestSide(xyz, a, b, c);
    const width = Math.max(tolerance, roundingMargin(Math.hypot(...mesh.points.position(a)) + longest));
    return own.through(xyz, a, b, c).size <= width * longest;
  };
  // The input triangles are compared, not the pieces cut from them: any two tiny pieces are nearly coplanar.
  const continues = (half: number, other: number): boolean => {
    const t = triangleOf(half),
      u = triangleOf(other);
    const cosine = own.of(xyz, mesh.planes, t).cosineTo(others.of(xyz, mesh.planes, u));
    if (!((edges.corners[half] === edges.corners[other] ? -cosine : cosine) > FLAT_COSINE)) return false;
    return tolerance > 0 && planeOf(mesh, u).every((point) => Math.abs(own.heightOf(xyz, point)) <= tolerance);
  };

  // A facet of a curved face may lie in the plane of the next face, which does not make the two one.
  const { trueSurfaces } = arrangement.soup;
  const isFlat =
    trueSurfaces.size === 0 ? isWanted : isWanted.map((is, t) => (trueSurfaces.has(given.ofTriangle[t]) ? 0 : is));
  const pairs = findLevelPairs(mesh, arrangement.edges.next, given.ofTriangle, isFlat, isFlat, reach);
  const joined: number[] = [];
  const bent: number[] = [];
  for (let at = 0; at < pairs.length; at += 2) {
    const t = triangleOf(pairs[at]),
      u = triangleOf(pairs[at + 1]);
    const isCoplanar = areCoplanar(mesh, t, u);
    const isOneFlatFace = isCoplanar && given.ofTriangle[t] === given.ofTriangle[u];
    // A sliver of one face may lie in the plane of the next, and must not tie the two together.
    if (!isOneFlatFace && (!(isCoplanar || continues(pairs[at], pairs[at + 1])) || isSliver(t) || isSliver(u)))
      continue;
    joined.push(t, u);
    if (!isOneFlatFace) bent.push(t);
  }
  if (bent.length === 0) return given;

  // The given surfaces come first among the members, so a set that has one is named by it.
  const first = given.count + 1;
  const memberOf = (t: number): number => given.ofTriangle[t] || first + t;
  const sets = new DisjointSets(first + isWanted.length);
  for (let at = 0; at < joined.length; at += 2) sets.join(memberOf(joined[at]), memberOf(joined[at + 1]));
  // The pieces of one triangle stay together, also across an edge on which others stand between them.
  edges.next.forEach((following, half) => {
    const t = triangleOf(half);
    for (let other = following; isFlat[t] && other !== half; other = edges.next[other]) {
      const u = triangleOf(other);
      if (isFlat[u] && havePlaneInCommon(mesh, t, u)) sets.join(memberOf(t), memberOf(u));
    }
  });
  const isBent = uint8s(first + isWanted.length).fill(1, 0, first);
  for (const t of bent) isBent[sets.find(memberOf(t))] = 1;
  const ofTriangle = given.ofTriangle.map((_, t) => isBent[sets.find(memberOf(t))] * sets.find(memberOf(t)));
  return { ofTriangle, count: given.count + isWanted.length, clearance: 0 };
}

/** Whether a chain of links runs straight through a point, but for what snapping may have added. */
export function isNearlyStraight(
  xyz: Float64Array,
  skeleton: Skeleton,
  point: number,
  tolerance: number,
  smoothPoints: ReadonlySet<number>,
): boolean {
  if (skeleton.degrees[point] !== 2) return false;
  const ends: number[] = [];
  for (const which of [0, 1]) {
    let link = skeleton.linkAt(point, which);
    let end = skeleton.otherEnd(link, point);
    // Links shorter than the tolerance have no direction. One point among them stands for all: a vertex, or the first.
    while (end !== point && distance(xyz, point, end) <= tolerance) {
      if (skeleton.degrees[end] !== 2 || (end < point && !smoothPoints.has(end))) return true;
      link = skeleton.otherLink(end, link);
      end = skeleton.otherEnd(link, end);
    }
    if (end === point) return false;
    ends.push(end);
  }
  const shorter = Math.min(distance(xyz, ends[0], point), distance(xyz, point, ends[1]));
  return isNearSegment(xyz, point, ends[0], ends[1], Math.min(2 * tolerance, STRAIGHT_SLOPE * shorter));
}
