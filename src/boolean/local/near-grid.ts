// Finds the triangles of large operands that may come near another operand, at a far lower cost than a box tree's.
import { int32s, uint8s } from "../../geometry/arrays.js";
import type { Boxes } from "../../geometry/box-tree.js";
import type { Carrier } from "../../topology/carrier.js";
import { cross, magnitudeOf, minus } from "../../geometry/curved/vectors.js";
import type { Vector } from "../../geometry/point-table.js";

/** The cells along an axis are numbered from 1, with one more at each end for all that lies outside, in one byte. */
const MOST_CELLS = 160;
/** In a point's code, above its three cell numbers: six bits for the sides of the grid that it lies beyond. */
const OUTSIDE = 63 << 24;
/** And one for a point that is within the tolerance of another cell. */
const STRADDLES = 1 << 30;
/** In a cell: something of a small operand, or of two large ones. Otherwise 0, or the number of a large one from 1. */
const SEVERAL = 255;
/** Long slanted triangles cover many cells. Beyond this many for each triangle, the grid is no use. */
const CELLS_PER_TRIANGLE = 24;
/** A triangle whose box has more cells than this is worth following by its plane. */
const FEW_CELLS = 27;

export const MOST_LARGE_OPERANDS = SEVERAL - 1;

export class NearGrid {
  private readonly counts: Int32Array;
  private readonly scales: number[];
  private readonly cells: Uint8Array;
  /** The first cell along each axis, and then the one after the last. */
  private readonly range = int32s(6);
  /** How far the grid is from the origin, in cells, which says how much rounding there is. */
  private readonly remoteness: number;
  private budget: number;

  /** @param spacing the least size of a cell, which must exceed the tolerance */
  constructor(
    private readonly domain: Boxes,
    spacing: number,
    private readonly tolerance: number,
    triangleCount: number,
  ) {
    const extents = [0, 1, 2].map((axis) => domain[axis + 3] - domain[axis]);
    this.counts = Int32Array.from(extents, (extent) => Math.max(1, Math.min(MOST_CELLS, Math.floor(extent / spacing))));
    this.scales = extents.map((extent, axis) => this.counts[axis] / Math.max(extent, spacing));
    this.cells = uint8s(this.counts[0] * this.counts[1] * this.counts[2]);
    this.remoteness = Math.max(...domain.map(Math.abs)) * Math.max(...this.scales);
    this.budget = CELLS_PER_TRIANGLE * triangleCount + 4 * this.cells.length;
  }

  get isOverrun(): boolean {
    return this.budget < 0;
  }

  /** Every step here is monotone, so two boxes that meet have a cell in common. */
  codesOf({ points: { xyz }, usedPoints }: Carrier): Int32Array {
    const codes = int32s(usedPoints);
    const { tolerance } = this;
    for (let axis = 0; axis < 3; axis++) {
      const low = this.domain[axis],
        high = this.domain[axis + 3];
      const scale = this.scales[axis],
        count = this.counts[axis];
      const shift = 8 * axis;
      for (let point = 0; point < usedPoints; point++) {
        const value = xyz[3 * point + axis];
        if (value < low) codes[point] |= 1 << (24 + axis);
        else if (value > high) codes[point] |= ((count + 1) << shift) | (1 << (27 + axis));
        else {
          const first = ((value - tolerance - low) * scale) | 0;
          const last = ((value + tolerance - low) * scale) | 0;
          codes[point] |= ((first < count ? first + 1 : count) << shift) | (first === last ? 0 : STRADDLES);
        }
      }
    }
    return codes;
  }

  /** Sets `range` to the cells of the box around three points. Returns how many there are. */
  private span(a: number, b: number, c: number): number {
    const { range, counts } = this;
    const wider = (a | b | c) & STRADDLES ? 1 : 0;
    let size = 1;
    for (let axis = 0; axis < 3; axis++) {
      const p = (a >> (8 * axis)) & 255,
        q = (b >> (8 * axis)) & 255,
        r = (c >> (8 * axis)) & 255;
      range[axis] = Math.max(1, Math.min(p, q, r)) - 1;
      range[axis + 3] = Math.min(counts[axis], Math.max(p, q, r) + wider);
      size *= range[axis + 3] - range[axis];
    }
    return size;
  }

  private markRow(y: number, z: number, from: number, to: number, owner: number): void {
    const { cells, counts } = this;
    const row = (z * counts[1] + y) * counts[0];
    for (let at = row + from; at < row + to; at++) cells[at] = cells[at] === 0 || cells[at] === owner ? owner : SEVERAL;
    this.budget -= Math.max(1, to - from);
  }

  private markRange(owner: number): void {
    const { range } = this;
    for (let z = range[2]; z < range[5]; z++)
      for (let y = range[1]; y < range[4]; y++) this.markRow(y, z, range[0], range[3], owner);
  }

  /** Marks those cells of the range that a triangle's plane passes, with room for the tolerance and for rounding. */
  private markPlane({ points: { xyz }, triangles }: Carrier, at: number, owner: number): void {
    const { range, domain, scales } = this;
    const placeOf = (k: number): Vector => {
      const point = 3 * triangles[at + k];
      return [
        (xyz[point] - domain[0]) * scales[0],
        (xyz[point + 1] - domain[1]) * scales[1],
        (xyz[point + 2] - domain[2]) * scales[2],
      ];
    };
    const a = placeOf(0);
    const [b, c] = [minus(placeOf(1), a), minus(placeOf(2), a)];
    const [nx, ny, nz] = cross(b, c);
    const sides = magnitudeOf(b) + magnitudeOf(c) + 1;
    const blur = 2 ** -44 * (magnitudeOf(a) + sides + this.remoteness) * sides * (magnitudeOf(a) + sides + MOST_CELLS);
    const reach = (Math.abs(nx) + Math.abs(ny) + Math.abs(nz)) * (0.51 + this.tolerance * Math.max(...scales)) + blur;
    if (!(reach < Infinity)) {
      this.markRange(owner);
      return;
    }
    for (let z = range[2]; z < range[5]; z++) {
      for (let y = range[1]; y < range[4]; y++) {
        // The middle of cell x is at the height nx * x + rest.
        const rest = nx * (0.5 - a[0]) + ny * (y + 0.5 - a[1]) + nz * (z + 0.5 - a[2]);
        if (nx === 0) this.markRow(y, z, range[0], Math.abs(rest) <= reach ? range[3] : 0, owner);
        else {
          const [p, q] = [(-reach - rest) / nx, (reach - rest) / nx];
          this.markRow(
            y,
            z,
            Math.max(range[0], Math.min(range[3], Math.ceil(Math.min(p, q)))) | 0,
            Math.min(range[3], Math.max(0, Math.floor(Math.max(p, q)) + 1)) | 0,
            owner,
          );
        }
      }
    }
  }

  /** @param owner the number of a large operand from 1; none for a small one */
  mark(operand: Carrier, codes: Int32Array, owner = SEVERAL): void {
    const { triangles, segments, dots } = operand;
    for (let at = 0; at < triangles.length && this.budget >= 0; at += 3) {
      const a = codes[triangles[at]],
        b = codes[triangles[at + 1]],
        c = codes[triangles[at + 2]];
      if ((a & b & c & OUTSIDE) !== 0) continue;
      if (this.span(a, b, c) > FEW_CELLS) this.markPlane(operand, at, owner);
      else this.markRange(owner);
    }
    const markBetween = (a: number, b: number): void => {
      if ((a & b & OUTSIDE) === 0 && this.budget >= 0 && this.span(a, b, b) > 0) this.markRange(owner);
    };
    for (let at = 0; at < segments.length; at += 2) markBetween(codes[segments[at]], codes[segments[at + 1]]);
    for (const dot of dots) markBetween(codes[dot], codes[dot]);
  }

  private hasOther(owner: number): boolean {
    const { range, cells, counts } = this;
    for (let z = range[2]; z < range[5]; z++) {
      for (let y = range[1]; y < range[4]; y++) {
        const row = (z * counts[1] + y) * counts[0];
        for (let at = row + range[0]; at < row + range[3]; at++)
          if (cells[at] !== 0 && cells[at] !== owner) return true;
      }
    }
    return false;
  }

  /** Flags the corners of a large operand's triangles that share a cell with another operand, and counts those triangles. */
  flagNear({ triangles }: Carrier, codes: Int32Array, owner: number, isFlagged: Uint8Array): number {
    let count = 0;
    for (let at = 0; at < triangles.length && this.budget >= 0; at += 3) {
      const a = codes[triangles[at]],
        b = codes[triangles[at + 1]],
        c = codes[triangles[at + 2]];
      if ((a & b & c & OUTSIDE) !== 0) continue;
      this.budget -= this.span(a, b, c);
      if (!this.hasOther(owner)) continue;
      isFlagged[triangles[at]] = isFlagged[triangles[at + 1]] = isFlagged[triangles[at + 2]] = 1;
      count++;
    }
    return count;
  }
}
