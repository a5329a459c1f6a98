import { roundQuotient } from "./bigint.js";
import { Construction } from "./construction.js";
import { type Homogeneous, fromFloats, planeThrough } from "./homogeneous.js";
import { float64s, grown, int32s, uint8s } from "./arrays.js";

/** A point or a direction: x, y and z. */
export type Vector = [number, number, number];

/** Flag bits 0 to 2: the stored x, y or z may be a rounded value. */
export const ROUNDED = 7;
/** Flag bit 3: a coordinate is so small or large that floating-point expansions could underflow or overflow. */
const EXTREME = 8;

/** The largest coordinate that a model may have. Volumes and their moments stay finite below it. */
export const MAX_COORDINATE = 1e75;

function isExtreme(value: number): boolean {
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-60 || size > 1e60);
}

function countNonzero(flags: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < flags.length; at++) if (flags[at] !== 0) count++;
  return count;
}

interface CachedPlane {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly plane: Homogeneous;
}

const PLANE_CACHE_MASK = 0xfff;
const NO_LINES: Int32Array = new Int32Array(0);

/**
 * Exact points, named by their index. `xyz` holds the Float64 nearest to each coordinate. Rounding to nearest is
 * monotone, so equal points have equal shadows, and shadows that differ are in the true order.
 */
export class PointTable {
  xyz: Float64Array;
  flags: Uint8Array;
  count = 0;
  /** Holds the points with a `ROUNDED` flag. It stays empty while there are none. */
  protected readonly constructions: Construction[] = [];
  private floatValues: Map<number, Homogeneous> | undefined;
  private planes: Map<number, CachedPlane> | undefined;
  /** For each point, the two points on whose line it was constructed, plus one; or zeros. */
  private lines = NO_LINES;

  constructor(capacity: number) {
    // The spare slot lets a query borrow a point without a copy of the table.
    this.xyz = float64s(3 * (capacity + 1));
    this.flags = uint8s(capacity + 1);
  }

  private reserve(count: number): void {
    if (count <= this.flags.length) return;
    const { xyz, flags } = this;
    this.flags = uint8s(count + (count >> 1) + 16);
    this.xyz = float64s(3 * this.flags.length);
    this.flags.set(flags);
    this.xyz.set(xyz);
  }

  private write(id: number, x: number, y: number, z: number, rounded: number): void {
    // Adding zero turns −0 into 0.
    this.xyz[3 * id] = x + 0;
    this.xyz[3 * id + 1] = y + 0;
    this.xyz[3 * id + 2] = z + 0;
    this.flags[id] = rounded | (isExtreme(x) || isExtreme(y) || isExtreme(z) ? EXTREME : 0);
  }

  addFloat(x: number, y: number, z: number): number {
    this.reserve(this.count + 1);
    this.write(this.count, x, y, z, 0);
    return this.count++;
  }

  /** Adds a point that is no Float64 triple, given its nearest one and which coordinates that may have rounded. */
  addRounded(x: number, y: number, z: number, rounded: number, construction: Construction): number {
    const id = this.addFloat(x, y, z);
    this.flags[id] |= rounded;
    this.setConstruction(id, construction);
    return id;
  }

  private setConstruction(id: number, construction: Construction): void {
    // Growing by length keeps the array dense; a store far past its end would make it a dictionary.
    if (id >= this.constructions.length) this.constructions.length = this.flags.length;
    this.constructions[id] = construction;
  }

  addExact(point: Homogeneous): number {
    const [x, y, z] = [0, 1, 2].map((axis) => roundQuotient(point[axis], point[3]));
    const rounded = (x.isExact ? 0 : 1) | (y.isExact ? 0 : 2) | (z.isExact ? 0 : 4);
    if (rounded === 0) return this.addFloat(x.value, y.value, z.value);
    return this.addRounded(x.value, y.value, z.value, rounded, Construction.of(point));
  }

  addCopy(source: PointTable, id: number): number {
    this.reserve(this.count + 1);
    const copy = this.count++;
    for (let axis = 0; axis < 3; axis++) this.xyz[3 * copy + axis] = source.xyz[3 * id + axis];
    this.flags[copy] = source.flags[id];
    if (!source.isFloat(id)) this.setConstruction(copy, source.constructions[id]);
    return copy;
  }

  /** Adds all the points of another table, and returns the new name of its first. */
  append(source: PointTable): number {
    const offset = this.count;
    this.reserve(offset + source.count);
    this.xyz.set(source.xyz.subarray(0, 3 * source.count), 3 * offset);
    this.flags.set(source.flags.subarray(0, source.count), offset);
    if (source.constructions.length > 0) {
      for (let id = 0; id < source.count; id++)
        if (!source.isFloat(id)) this.setConstruction(offset + id, source.constructions[id]);
    }
    this.count += source.count;
    return offset;
  }

  /**
   * A table of the points that have one of some roles in some tables, role by role. Each source's `names` get the new
   * names. `usedPoints` counts those of the first role.
   */
  static chosenFrom(
    tables: readonly { readonly source: PointTable; readonly roles: Uint8Array; readonly names: Uint32Array }[],
    wanted: readonly number[],
  ): { points: PointTable; usedPoints: number } {
    const total = tables.reduce((sum, { roles }) => sum + countNonzero(roles), 0);
    const points = new PointTable(total);
    const counts = wanted.map((role) => {
      for (const { source, roles, names } of tables)
        if (points.count < total) points.addWithRole(source, roles, role, names);
      return points.count;
    });
    return { points, usedPoints: counts[0] };
  }

  private addWithRole(source: PointTable, roles: Uint8Array, role: number, names: Uint32Array): void {
    const { xyz, flags } = this;
    const { xyz: sourceXyz, flags: sourceFlags } = source;
    let { count } = this;
    for (let id = 0; id < roles.length; id++) {
      if (roles[id] !== role) continue;
      xyz[3 * count] = sourceXyz[3 * id];
      xyz[3 * count + 1] = sourceXyz[3 * id + 1];
      xyz[3 * count + 2] = sourceXyz[3 * id + 2];
      if ((flags[count] = sourceFlags[id]) & ROUNDED) this.setConstruction(count, source.constructions[id]);
      names[id] = count++;
    }
    this.count = count;
  }

  /** Takes back the newest point. It must not have defined a plane or a line. */
  removeLast(): void {
    this.count--;
    this.floatValues?.delete(this.count);
  }

  /** Moves a Float64 point that serves as scaffolding. It must not have defined a plane or a line. */
  moveScaffold(id: number, x: number, y: number, z: number): void {
    this.write(id, x, y, z, 0);
    this.floatValues?.delete(id);
  }

  isFloat(id: number): boolean {
    return (this.flags[id] & ROUNDED) === 0;
  }

  position(id: number): Vector {
    return [this.xyz[3 * id], this.xyz[3 * id + 1], this.xyz[3 * id + 2]];
  }

  exact(id: number): Homogeneous {
    if (!this.isFloat(id)) return this.constructions[id].value;
    let value = (this.floatValues ??= new Map<number, Homogeneous>()).get(id);
    if (value === undefined) this.floatValues.set(id, (value = fromFloats(...this.position(id))));
    return value;
  }

  /** The plane through three points. Recent ones are remembered, as a plane is tested many times in a row. */
  exactPlane(a: number, b: number, c: number): Homogeneous {
    const slot = (a * 961 + b * 31 + c) & PLANE_CACHE_MASK;
    const cached = (this.planes ??= new Map<number, CachedPlane>()).get(slot);
    if (cached?.a === a && cached.b === b && cached.c === c) return cached.plane;
    const plane = planeThrough(this.exact(a), this.exact(b), this.exact(c));
    this.planes.set(slot, { a, b, c, plane });
    return plane;
  }

  /** Records that a point was constructed on the line ab, which spares predicates the proof. */
  noteOnLine(id: number, a: number, b: number): void {
    if (2 * id >= this.lines.length) this.lines = grown(this.lines, 2 * this.flags.length, int32s);
    this.lines[2 * id] = Math.min(a, b) + 1;
    this.lines[2 * id + 1] = Math.max(a, b) + 1;
  }

  isKnownCollinear(p: number, q: number, r: number): boolean {
    const newest = Math.max(p, q, r);
    if (2 * newest >= this.lines.length || this.lines[2 * newest] === 0) return false;
    return this.isKnownOn(newest, p) && this.isKnownOn(newest, q) && this.isKnownOn(newest, r);
  }

  /** Whether a point is known to be on the line on which a newer one was constructed. */
  private isKnownOn(newer: number, id: number): boolean {
    const { lines } = this;
    const a = lines[2 * newer],
      b = lines[2 * newer + 1];
    return id + 1 === a || id + 1 === b || (lines[2 * id] === a && lines[2 * id + 1] === b);
  }
}
