import { type Soup, areAlike } from "../classify/arrangement.js";
import { planeOf, sideOfNeighbour, triangleOf } from "../geometry/simplices.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { EdgeTable } from "../topology/edge-table.js";
import { pickTriangles } from "../topology/skeleton.js";
import type { Contacts } from "./find-contacts.js";
import { int32s, uint8s } from "../geometry/arrays.js";

/**
 * Groups the touched triangles. A panel is a piece of one flat face of one operand. A facet is a set of coplanar
 * panels that touch, and is triangulated as one, since separate triangulations of an overlap would disagree. Each is
 * named by its least triangle.
 */
export class Panels {
  readonly touched: number[] = [];
  private readonly panels: DisjointSets;
  private readonly facets: DisjointSets;
  /** The touched triangles, then those that may share an edge with them. `edges` and `diagonals` count within this list. */
  private readonly nearby: number[];
  private readonly positions: Int32Array;
  private readonly edges: EdgeTable;
  private readonly diagonals: Uint8Array;

  /** @param mayMerge false for raw input, in which a panel could overlap itself */
  constructor(
    private readonly soup: Soup,
    contacts: Contacts,
    mayMerge: boolean,
  ) {
    const count = soup.surfaces.length;
    this.positions = int32s(count);
    for (let t = 0; t < count; t++) if (contacts.isTouched[t]) this.positions[t] = this.touched.push(t) - 1;
    this.nearby = this.touched.concat(this.untouchedNeighbours(contacts.isTouched));
    this.edges = new EdgeTable(pickTriangles(soup.triangles, this.nearby), soup.points.count);
    this.diagonals = uint8s(3 * this.touched.length);
    this.panels = new DisjointSets(this.touched.length);
    this.facets = new DisjointSets(this.touched.length);
    if (mayMerge) this.joinAcrossDiagonals();
    this.joinOverlaps(contacts.overlaps);
  }

  private joinOverlaps(pairs: readonly number[]): void {
    const { facets, positions } = this;
    for (let at = 0; at < pairs.length; at += 2) facets.join(positions[pairs[at]], positions[pairs[at + 1]]);
  }

  private untouchedNeighbours(isTouched: Uint8Array): number[] {
    const { triangles, points } = this.soup;
    const isNear = uint8s(points.count);
    for (const t of this.touched)
      isNear[triangles[3 * t]] = isNear[triangles[3 * t + 1]] = isNear[triangles[3 * t + 2]] = 1;
    const neighbours: number[] = [];
    for (let t = 0; 3 * t < triangles.length; t++) {
      if (isNear[triangles[3 * t]] + isNear[triangles[3 * t + 1]] + isNear[triangles[3 * t + 2]] > 1 && !isTouched[t])
        neighbours.push(t);
    }
    return neighbours;
  }

  private joinAcrossDiagonals(): void {
    const { soup, edges, diagonals, touched } = this;
    const onSegments = new Set<number>();
    for (let at = 0; at < soup.segments.length; at += 2)
      onSegments.add(edges.find(soup.segments[at], soup.segments[at + 1]));
    for (let half = 0; half < diagonals.length; half++) {
      const twin = edges.twin(half);
      if (twin < half || twin >= diagonals.length || onSegments.has(half)) continue;
      const t = touched[triangleOf(half)],
        u = touched[triangleOf(twin)];
      if (!areAlike(soup, t, u)) continue;
      const isSameWayUp = edges.corners[half] !== edges.corners[twin];
      if (isSameWayUp && sideOfNeighbour(soup, t, u, edges.apex(twin)) === 0) {
        diagonals[half] = diagonals[twin] = 1;
        this.panels.join(triangleOf(half), triangleOf(twin));
        this.facets.join(triangleOf(half), triangleOf(twin));
      }
    }
  }

  panelOf(triangle: number): number {
    return this.touched[this.panels.find(this.positions[triangle])];
  }

  facetOf(triangle: number): number {
    return this.touched[this.facets.find(this.positions[triangle])];
  }

  /** An edge within a panel is forgotten, so that nothing is constructed where it is crossed. */
  isDiagonal(half: number): boolean {
    return this.diagonals[3 * this.positions[triangleOf(half)] + (half % 3)] === 1;
  }

  /** A triangle that leaves the plane of a half-edge along it and has a plane of Float64 points, or −1. */
  creaseAt(half: number): number {
    const { soup, edges } = this;
    const t = triangleOf(half);
    for (const other of edges.around(3 * this.positions[t] + (half % 3))) {
      const u = this.nearby[triangleOf(other)];
      const isFloat = planeOf(soup, u).every((point) => soup.points.isFloat(point));
      if (u !== t && isFloat && sideOfNeighbour(soup, t, u, edges.apex(other)) !== 0) return u;
    }
    return -1;
  }
}
