import { float64s, int32s } from "./arrays.js";
import { ROUNDED } from "./point-table.js";
import { type Simplices, nextHalf } from "./simplices.js";

/** The answer where floating point leaves doubt, or where a point is within the tolerance. */
export const UNCLEAR = 2;

/** Eight times what rounding moves a shadow, or one step of a short calculation, relative to its size. */
const ROUNDING = 2 ** -50;
const UNDERFLOW = 1e-300;
const MOST_SLOTS = 4096;
/** A point, the normal, the two terms of the error bound, and the axis along the normal or −1. */
const SLOT_SIZE = 9;
/** Corners that fall away by less than this share of their distance leave room for a near miss. */
const LEAST_SLOPE = 1 / 1024;

const { abs } = Math;

/**
 * Floating-point tests on triangles that answer only if the answer is certain, and would stay so if the triangles moved
 * by a tolerance. So one test serves both the exact search for contacts and the watch for near misses.
 */
export class PlaneFilter {
  /** The planes of recent triangles. Searches come back to a triangle many times, and then never again. */
  private readonly slots: Float64Array;
  private readonly owners: Int32Array;

  constructor(
    private readonly mesh: Simplices,
    private readonly tolerance: number,
  ) {
    const count = Math.min(MOST_SLOTS, 2 ** (32 - Math.clz32(mesh.triangles.length / 3)));
    this.slots = float64s(SLOT_SIZE * count);
    this.owners = int32s(count);
  }

  /** Where a triangle's plane is kept, until that of another is asked for. */
  planeOf(t: number): number {
    const slot = t & (this.owners.length - 1);
    if (this.owners[slot] !== t + 1) {
      this.owners[slot] = t + 1;
      this.load(t, SLOT_SIZE * slot);
    }
    return SLOT_SIZE * slot;
  }

  private load(t: number, at: number): void {
    const { slots } = this;
    const { planes, points } = this.mesh;
    const { xyz, flags } = points;
    const a = planes[3 * t],
      b = planes[3 * t + 1],
      c = planes[3 * t + 2];
    const x = (slots[at] = xyz[3 * a]),
      y = (slots[at + 1] = xyz[3 * a + 1]),
      z = (slots[at + 2] = xyz[3 * a + 2]);
    const bx = xyz[3 * b] - x,
      by = xyz[3 * b + 1] - y,
      bz = xyz[3 * b + 2] - z;
    const cx = xyz[3 * c] - x,
      cy = xyz[3 * c + 1] - y,
      cz = xyz[3 * c + 2] - z;
    const nx = (slots[at + 3] = by * cz - bz * cy),
      ny = (slots[at + 4] = bz * cx - bx * cz),
      nz = (slots[at + 5] = bx * cy - by * cx);
    // Each of the three vectors of the determinant is off by the blur at most, and the third grows with the point.
    const size = abs(nx) + abs(ny) + abs(nz);
    const first = abs(bx) + abs(by) + abs(bz),
      second = abs(cx) + abs(cy) + abs(cz);
    const blur = ROUNDING * (abs(x) + abs(y) + abs(z) + first + second) + UNDERFLOW;
    const span = (first + blur) * (second + blur);
    const lean = blur * (first + second + 2 * blur) + 2 * ROUNDING * span + UNDERFLOW;
    slots[at + 6] = this.tolerance * (size + lean) + blur * span + UNDERFLOW;
    slots[at + 7] = lean;
    const doubt = flags[a] | flags[b] | flags[c];
    const axis = bx === 0 && cx === 0 ? 0 : by === 0 && cy === 0 ? 1 : bz === 0 && cz === 0 ? 2 : -1;
    slots[at + 8] = axis >= 0 && (doubt & (1 << axis)) === 0 && size > lean ? axis : -1;
  }

  /** 1 or −1 for a point clearly in front of a plane or behind it, 0 for one that is plainly on it, or `UNCLEAR`. */
  sideOf(plane: number, point: number): number {
    const { slots } = this;
    const { xyz, flags } = this.mesh.points;
    const x = xyz[3 * point] - slots[plane],
      y = xyz[3 * point + 1] - slots[plane + 1],
      z = xyz[3 * point + 2] - slots[plane + 2];
    const height = x * slots[plane + 3] + y * slots[plane + 4] + z * slots[plane + 5];
    const margin = slots[plane + 6] + slots[plane + 7] * (abs(x) + abs(y) + abs(z));
    if (height > margin) return 1;
    if (height < -margin) return -1;
    const axis = slots[plane + 8];
    return axis >= 0 && (axis === 0 ? x : axis === 1 ? y : z) === 0 && (flags[point] & (1 << axis)) === 0 ? 0 : UNCLEAR;
  }

  /** The sign of `orient3d` for the ends of two half-edges, if their lines clearly miss each other; else `UNCLEAR`. */
  skewOf(h: number, g: number): number {
    const { triangles, points } = this.mesh;
    const { xyz } = points;
    const a = 3 * triangles[h],
      b = 3 * triangles[nextHalf(h)],
      c = 3 * triangles[g],
      d = 3 * triangles[nextHalf(g)];
    const ux = xyz[b] - xyz[a],
      uy = xyz[b + 1] - xyz[a + 1],
      uz = xyz[b + 2] - xyz[a + 2];
    const vx = xyz[d] - xyz[c],
      vy = xyz[d + 1] - xyz[c + 1],
      vz = xyz[d + 2] - xyz[c + 2];
    const wx = xyz[c] - xyz[a],
      wy = xyz[c + 1] - xyz[a + 1],
      wz = xyz[c + 2] - xyz[a + 2];
    const volume = vx * (uy * wz - uz * wy) + vy * (uz * wx - ux * wz) + vz * (ux * wy - uy * wx);
    const sum = abs(ux) + abs(uy) + abs(uz) + abs(vx) + abs(vy) + abs(vz) + abs(wx) + abs(wy) + abs(wz);
    const blur = ROUNDING * (abs(xyz[a]) + abs(xyz[a + 1]) + abs(xyz[a + 2]) + sum) + UNDERFLOW;
    const u = abs(ux) + abs(uy) + abs(uz) + blur,
      v = abs(vx) + abs(vy) + abs(vz) + blur,
      w = abs(wx) + abs(wy) + abs(wz) + blur;
    const margin = (this.tolerance + 2 * blur) * u * v + blur * w * (u + v) + UNDERFLOW * (1 + v);
    return volume > margin ? 1 : volume < -margin ? -1 : UNCLEAR;
  }

  /** Twice a triangle's area, roughly. */
  sizeOf(t: number): number {
    const at = this.planeOf(t);
    return abs(this.slots[at + 3]) + abs(this.slots[at + 4]) + abs(this.slots[at + 5]);
  }

  /**
   * Seen along the axis that t faces most: −1 if u lies clearly beyond one of t's edges, 1 if it lies clearly within
   * all three, or else `UNCLEAR`.
   */
  placeOver(t: number, u: number): number {
    const { slots } = this;
    const { triangles, points } = this.mesh;
    const { xyz } = points;
    const at = this.planeOf(t);
    const nx = abs(slots[at + 3]),
      ny = abs(slots[at + 4]),
      nz = abs(slots[at + 5]);
    const view = nz >= nx && nz >= ny ? 2 : nx >= ny ? 0 : 1;
    if (!(abs(slots[at + 3 + view]) > slots[at + 7])) return UNCLEAR;
    const facing = slots[at + 3 + view] > 0 ? 1 : -1;
    const i = view === 2 ? 0 : view + 1,
      j = view === 0 ? 2 : view - 1;
    let within = 0;
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      const x = xyz[3 * triangles[half] + i],
        y = xyz[3 * triangles[half] + j];
      const dx = xyz[3 * triangles[nextHalf(half)] + i] - x,
        dy = xyz[3 * triangles[nextHalf(half)] + j] - y;
      let beyond = 0;
      for (let corner = 3 * u; corner < 3 * u + 3; corner++) {
        const px = xyz[3 * triangles[corner] + i] - x,
          py = xyz[3 * triangles[corner] + j] - y;
        const sum = abs(dx) + abs(dy) + abs(px) + abs(py);
        const blur = ROUNDING * (abs(x) + abs(y) + sum) + UNDERFLOW;
        const margin = (this.tolerance + 2 * blur) * (sum + 2 * blur) + UNDERFLOW;
        const turn = facing * (dx * py - dy * px);
        if (turn > margin) within++;
        else if (turn < -margin) beyond++;
      }
      if (beyond === 3) return -1;
    }
    return within === 9 ? 1 : UNCLEAR;
  }

  /**
   * Whether a plane across an axis, through the corners that two triangles share, has the rest of one clearly on one
   * side and nothing of the other there. Then they meet in those corners alone.
   * @param tShared for each corner of t that u has too, a bit; and so `uShared`
   */
  arePartedByAxis(t: number, u: number, tShared: number, uShared: number): boolean {
    const { triangles, points } = this.mesh;
    const { xyz, flags } = points;
    const pivot = triangles[3 * t + (tShared & 1 ? 0 : tShared & 2 ? 1 : 2)];
    const x = xyz[3 * pivot],
      y = xyz[3 * pivot + 1],
      z = xyz[3 * pivot + 2];
    // A bit for each axis: whether a triangle reaches above or below the level, and whether any own corner stays near it.
    let tReach = 0,
      uReach = 0,
      doubt = 0;
    for (let k = 0; k < 6; k++) {
      const point = k < 3 ? triangles[3 * t + k] : triangles[3 * u + k - 3];
      const dx = xyz[3 * point] - x,
        dy = xyz[3 * point + 1] - y,
        dz = xyz[3 * point + 2] - z;
      let reach = (dx > 0 ? 1 : dx < 0 ? 8 : 0) | (dy > 0 ? 2 : dy < 0 ? 16 : 0) | (dz > 0 ? 4 : dz < 0 ? 32 : 0);
      if (((k < 3 ? tShared >> k : uShared >> (k - 3)) & 1) === 0) {
        const least = this.tolerance > 0 ? this.tolerance + LEAST_SLOPE * (abs(dx) + abs(dy) + abs(dz)) : 0;
        reach |= (abs(dx) > least ? 0 : 64) | (abs(dy) > least ? 0 : 128) | (abs(dz) > least ? 0 : 256);
      }
      doubt |= flags[point];
      if (k < 3) tReach |= reach;
      else uReach |= reach;
    }
    const opposite = (~tReach & ~(uReach >> 3)) | (~(tReach >> 3) & ~uReach);
    return (opposite & ~((tReach & uReach) >> 6) & ~doubt & ROUNDED) !== 0;
  }
}
