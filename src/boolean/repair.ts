// Finds whether raw triangles close, and the readings under which they would.
import { treeOfElements, writeElementBox } from "../geometry/bounds.js";
import type { PointTable } from "../geometry/point-table.js";
import { comparePoints, isWithinSegment } from "../geometry/predicates.js";
import { NO_INDICES, triangleOf } from "../geometry/simplices.js";
import { EdgeTable } from "../topology/edge-table.js";
import { Mass } from "../topology/measures.js";
import { type RawSurface, filterTriangles, hasThreeCorners } from "./mesh-input.js";
import { clusterPoints } from "./tolerance/clusters.js";

/** An edge that triangles run along more often one way than the other. */
export interface OpenEdge {
  readonly from: number;
  readonly to: number;
  excess: number;
}

/** The boundary of the triangles as a signed sum. It is empty exactly when every point has a winding number. */
export function findOpenEdges(points: PointTable, edges: EdgeTable): OpenEdge[] {
  const { corners } = edges;
  const open: OpenEdge[] = [];
  for (const half of edges.irregular) {
    const excess = edges.around(half).reduce((sum, each) => sum + (corners[each] === corners[half] ? 1 : -1), 0);
    if (excess !== 0) open.push({ from: corners[half], to: edges.head(half), excess });
  }
  return open.length === 0 ? open : cancelAtJunctions(points, open);
}

/** Splits open edges at each other's ends, so that a long edge cancels the short ones that run back along it. */
function cancelAtJunctions(points: PointTable, open: readonly OpenEdge[]): OpenEdge[] {
  const segments = Uint32Array.from(open.flatMap(({ from, to }) => [from, to]));
  const dots = Uint32Array.from(new Set(segments));
  const mesh = { points, triangles: NO_INDICES, planes: NO_INDICES, segments, dots };
  const tree = treeOfElements(
    mesh,
    Array.from(dots, (_, dot) => open.length + dot),
  );
  const box = new Float64Array(6);
  const pieces = new Map<number, OpenEdge>();
  open.forEach(({ from, to, excess }, segment) => {
    const chain = [from, to];
    writeElementBox(mesh, segment, box, 0);
    tree.search(box, (element) => {
      if (isWithinSegment(points, dots[element - open.length], from, to)) chain.push(dots[element - open.length]);
    });
    chain.sort((a, b) => comparePoints(points, a, b));
    for (let i = 1; i < chain.length; i++) {
      const key = chain[i - 1] * points.count + chain[i];
      const piece = pieces.get(key) ?? { from: chain[i - 1], to: chain[i], excess: 0 };
      piece.excess += chain[0] === from ? excess : -excess;
      pieces.set(key, piece);
    }
  });
  return [...pieces.values()].filter((piece) => piece.excess !== 0);
}

/** Drops each triangle that repeats an earlier one: only if it faces the same way, or `eitherWay`. */
export function withoutRepeats(surface: RawSurface, eitherWay: boolean): RawSurface {
  const edges = new EdgeTable(surface.triangles, surface.points.count);
  return filterTriangles(surface, (a, _b, c, t) => {
    for (let half = edges.next[3 * t]; half !== 3 * t; half = edges.next[half]) {
      if (half < 3 * t && edges.apex(half) === c && (eitherWay || edges.corners[half] === a)) return false;
    }
    return true;
  });
}

/** Groups triangles across the edges that have two, and gives each the direction, 1 or −1, that its part mostly has by area. */
function orientParts(surface: RawSurface, edges: EdgeTable, directions: Int8Array): number[][] {
  const parts: number[][] = [];
  for (let seed = 0; seed < directions.length; seed++) {
    if (directions[seed] !== 0) continue;
    directions[seed] = 1;
    const part = [seed];
    const [agreeing, opposing] = [new Mass(), new Mass()];
    for (const t of part) {
      (directions[t] > 0 ? agreeing : opposing).addTriangle(surface, t);
      for (let half = 3 * t; half < 3 * t + 3; half++) {
        const twin = edges.twin(half);
        if (twin < 0 || directions[triangleOf(twin)] !== 0) continue;
        directions[triangleOf(twin)] = edges.corners[twin] === edges.corners[half] ? -directions[t] : directions[t];
        part.push(triangleOf(twin));
      }
    }
    if (opposing.total > agreeing.total) for (const t of part) directions[t] *= -1;
    parts.push(part);
  }
  return parts;
}

/** Turns over whole parts for as long as that balances the edges at which three or more triangles meet. */
function balanceParts(parts: readonly number[][], edges: EdgeTable, directions: Int8Array): void {
  const excessAt = (half: number): number =>
    Math.abs(
      edges
        .around(half)
        .reduce((sum, each) => sum + directions[triangleOf(each)] * (edges.isAscending(each) ? 1 : -1), 0),
    );
  const junctions = parts.map((part) =>
    part.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2]).filter((half) => edges.next[edges.next[half]] !== half),
  );
  for (let isImproved = true; isImproved;) {
    isImproved = false;
    for (const [i, part] of parts.entries()) {
      // Each edge counts once, so that every turn lowers one total.
      const firsts = [...new Set(junctions[i].map((half) => edges.find(edges.corners[half], edges.head(half))))];
      const imbalance = (): number => firsts.reduce((sum, half) => sum + excessAt(half), 0);
      const before = imbalance();
      if (before === 0) continue;
      for (const t of part) directions[t] *= -1;
      if (imbalance() < before) isImproved = true;
      else for (const t of part) directions[t] *= -1;
    }
  }
}

/** Turns triangles to agree across their edges. */
export function reoriented(surface: RawSurface): { surface: RawSurface; turned: number } {
  const edges = new EdgeTable(surface.triangles, surface.points.count);
  const directions = new Int8Array(surface.surfaces.length);
  balanceParts(orientParts(surface, edges, directions), edges, directions);
  const triangles = surface.triangles.slice();
  let turned = 0;
  for (let t = 0; t < directions.length; t++) {
    if (directions[t] > 0) continue;
    triangles.subarray(3 * t, 3 * t + 3).reverse();
    turned++;
  }
  return { surface: turned === 0 ? surface : { ...surface, triangles }, turned };
}

/** Merges the ends of open edges that are within the tolerance of each other. */
export function withCracksWelded(
  surface: RawSurface,
  openEdges: readonly OpenEdge[],
  tolerance: number,
): { surface: RawSurface; welded: number } {
  const ends = tolerance > 0 ? [...new Set(openEdges.flatMap(({ from, to }) => [from, to]))] : [];
  const leaders = clusterPoints(surface.points, ends, { absolute: tolerance, relative: 0 }, 2);
  if (leaders.size === 0) return { surface, welded: 0 };
  const triangles = surface.triangles.map((point) => leaders.get(point) ?? point);
  return { surface: filterTriangles({ ...surface, triangles }, hasThreeCorners), welded: leaders.size };
}
