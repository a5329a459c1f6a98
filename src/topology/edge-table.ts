import {
  type Simplices,
  countOccurrences,
  nextHalf,
  previousHalf,
  sideOfNeighbour,
  triangleOf,
} from "../geometry/simplices.js";
import { int32s } from "../geometry/arrays.js";

const NOT_FIRST = -2;

/** Which half-edges of a triangle list lie on the same edge. */
export class EdgeTable {
  /** The next half-edge on the same edge, in a cycle. A half-edge that is alone is its own next. */
  readonly next: Int32Array;
  /** The first half-edge of each edge that is not simply between two triangles that face the same way. */
  readonly irregular: readonly number[];
  /** An edge is filed under its end with fewer triangles, so that the hub of a large fan has a short list. */
  private readonly valences: Int32Array;
  private readonly lists: Int32Array;
  private readonly links: Int32Array;
  private isRadial = false;

  constructor(
    readonly corners: Uint32Array,
    pointCount: number,
  ) {
    this.next = int32s(corners.length);
    this.links = int32s(corners.length);
    this.lists = int32s(pointCount).fill(-1);
    this.valences = countOccurrences(corners, pointCount);
    this.irregular = 2 * this.fileHalves() === corners.length ? [] : this.findIrregular();
  }

  /** Returns how many edges have a second half-edge that runs against the first. */
  private fileHalves(): number {
    const { corners, next, links, lists } = this;
    let paired = 0;
    // Each first half-edge remembers its other end, so that a search reads no triangle.
    const farEnds = int32s(corners.length);
    for (let base = 0; base < corners.length; base += 3) {
      for (let half = base; half < base + 3; half++) {
        const a = corners[half];
        const b = corners[half === base + 2 ? base : half + 1];
        const home = this.homeOf(a, b);
        const far = a + b - home;
        let first = lists[home];
        while (first >= 0 && farEnds[first] !== far) first = links[first];
        if (first < 0) {
          next[half] = half;
          farEnds[half] = far;
          links[half] = lists[home];
          lists[home] = half;
        } else {
          if (next[first] === first && corners[first] === b) paired++;
          next[half] = next[first];
          next[first] = half;
          links[half] = NOT_FIRST;
        }
      }
    }
    return paired;
  }

  private findIrregular(): number[] {
    const irregular: number[] = [];
    for (let half = 0; half < this.next.length; half++)
      if (this.isFirst(half) && !this.isRegular(half)) irregular.push(half);
    return irregular;
  }

  isRegular(half: number): boolean {
    const other = this.next[half];
    return this.corners[other] !== this.corners[half] && this.next[other] === half;
  }

  private homeOf(a: number, b: number): number {
    const excess = (this.valences[a] >> 4) - (this.valences[b] >> 4);
    return (excess || a - b) < 0 ? a : b;
  }

  /** The first half-edge between two points, in either direction, or −1. */
  find(a: number, b: number): number {
    let half = this.lists[this.homeOf(a, b)];
    while (half >= 0 && this.corners[half] + this.head(half) !== a + b) half = this.links[half];
    return half;
  }

  /** True for the lowest half-edge of each edge. */
  isFirst(half: number): boolean {
    return this.links[half] !== NOT_FIRST;
  }

  /** The other half-edge if the edge has exactly two, else −1. */
  twin(half: number): number {
    const other = this.next[half];
    return other !== half && this.next[other] === half ? other : -1;
  }

  head(half: number): number {
    return this.corners[nextHalf(half)];
  }

  apex(half: number): number {
    return this.corners[previousHalf(half)];
  }

  /** Whether a half-edge runs from its edge's lower point to the higher. */
  isAscending(half: number): boolean {
    return this.corners[half] < this.head(half);
  }

  /** The half-edges of an edge, from this one on. */
  around(half: number): number[] {
    const cycle = [half];
    for (let other = this.next[half]; other !== half; other = this.next[other]) cycle.push(other);
    return cycle;
  }

  /** In radial order, the side of a half-edge's triangle that faces the next: 2t for its front, 2t + 1 for its back. */
  leadingSide(half: number): number {
    return 2 * triangleOf(half) + (this.isAscending(half) ? 0 : 1);
  }

  /** Puts every cycle in radial order: counter-clockwise about the direction from the lower point to the higher. */
  sortRadially(mesh: Simplices): void {
    if (this.isRadial) return;
    this.isRadial = true;
    for (const first of this.irregular) if (this.next[this.next[first]] !== first) this.sortAround(mesh, first);
  }

  private turn(mesh: Simplices, from: number, to: number): number {
    return sideOfNeighbour(mesh, triangleOf(from), triangleOf(to), this.apex(to)) * (this.isAscending(from) ? 1 : -1);
  }

  private sortAround(mesh: Simplices, first: number): void {
    const { next } = this;
    // Triangles do not overlap, so one that is coplanar with the first lies opposite it.
    const halfTurns: number[][] = [[], [], []];
    for (let half = next[first]; half !== first; half = next[half])
      halfTurns[1 - this.turn(mesh, first, half)].push(half);
    let last = first;
    for (const halves of halfTurns) {
      if (halves.length > 1) halves.sort((g, h) => this.turn(mesh, h, g));
      for (const half of halves) last = next[last] = half;
    }
    next[last] = first;
  }
}
