import type { Vector } from "./point-table.js";
import { type Taper, isBeyondSide, taperOf } from "./taper.js";

/** A box along axes of its own. It holds long slanted triangles far more tightly than an axis-aligned one. */
export interface OrientedBox {
  /** Three unit vectors at right angles, one after the other. */
  readonly axes: readonly number[];
  readonly centre: Vector;
  /** Half its extent along each axis. */
  readonly reach: Vector;
  readonly margin: number;
  readonly taper: Taper | undefined;
}

/** Far more than all the rounding in shadows of this size, in a box's axes and in a test, so that no contact is missed. */
export function roundingMargin(size: number): number {
  return size * 2 ** -40 + 1e-300;
}

/** Apart from every box. */
const EMPTY: OrientedBox = {
  axes: [1, 0, 0, 0, 1, 0, 0, 0, 1],
  centre: [0, 0, 0],
  reach: [0, 0, 0],
  margin: -Infinity,
  taper: undefined,
};

function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Undefined for a vector too short to have an accurate direction. */
function unit([x, y, z]: Vector, shortest = 1e-140): Vector | undefined {
  const length = Math.sqrt(x * x + y * y + z * z);
  return length > shortest && length < Infinity ? [x / length, y / length, z / length] : undefined;
}

/** The point farthest from the one at offset `origin`, or from the line through it along a unit vector. */
function farthest(xyz: readonly number[], size: number, origin: number, [ax, ay, az]: Vector): number {
  let best = origin;
  let greatest = 0;
  for (let at = 0; at < size; at += 3) {
    const x = xyz[at] - xyz[origin],
      y = xyz[at + 1] - xyz[origin + 1],
      z = xyz[at + 2] - xyz[origin + 2];
    const along = x * ax + y * ay + z * az;
    const distance = (x - along * ax) ** 2 + (y - along * ay) ** 2 + (z - along * az) ** 2;
    if (distance > greatest) {
      best = at;
      greatest = distance;
    }
  }
  return best;
}

function chooseAxes(xyz: readonly number[], size: number): readonly number[] {
  const start = farthest(xyz, size, 0, [0, 0, 0]);
  const toward = (at: number): Vector => [
    xyz[at] - xyz[start],
    xyz[at + 1] - xyz[start + 1],
    xyz[at + 2] - xyz[start + 2],
  ];
  const first = unit(toward(farthest(xyz, size, start, [0, 0, 0])));
  const normal = first && unit(cross(first, toward(farthest(xyz, size, start, first))));
  // The normal of a sliver is inaccurate; the two further products restore the right angles.
  const second = normal && unit(cross(normal, first), 0.5);
  return second ? [...first, ...second, ...cross(first, second)] : EMPTY.axes;
}

/** A box around points, given as x, y and z in turn in the first `size` numbers of a list, which it may overwrite. */
export function orientedBoxAround(xyz: number[], size: number, margin: number): OrientedBox {
  if (size === 0) return EMPTY;
  const axes = chooseAxes(xyz, size);
  const centre: Vector = [0, 0, 0];
  const reach: Vector = [0, 0, 0];
  for (let k = 0; k < 3; k++) {
    let least = Infinity;
    let greatest = -Infinity;
    for (let at = 0; at < size; at += 3) {
      const along = xyz[at] * axes[3 * k] + xyz[at + 1] * axes[3 * k + 1] + xyz[at + 2] * axes[3 * k + 2];
      least = Math.min(least, along);
      greatest = Math.max(greatest, along);
    }
    reach[k] = (greatest - least) / 2;
    for (let axis = 0; axis < 3; axis++) centre[axis] += (axes[3 * k + axis] * (least + greatest)) / 2;
  }
  return { axes, centre, reach, margin, taper: taperOf(xyz, size, axes, centre, reach) };
}

/** The second box's axes, and the offset between the centres, in the first box's frame. */
const turn = new Float64Array(9);
const offset = new Float64Array(3);

/** The same for the first box in the second's frame. */
const turnBack = new Float64Array(9);
const offsetBack = new Float64Array(3);

function areTapersApart(a: OrientedBox, b: OrientedBox, margin: number): boolean {
  if (a.taper && isBeyondSide(b, a.taper, turn, offset, margin)) return true;
  if (b.taper === undefined) return false;
  for (let j = 0; j < 3; j++) {
    for (let i = 0; i < 3; i++) turnBack[3 * j + i] = turn[3 * i + j];
    offsetBack[j] = -(offset[0] * turn[j] + offset[1] * turn[3 + j] + offset[2] * turn[6 + j]);
  }
  return isBeyondSide(a, b.taper, turnBack, offsetBack, margin);
}

/** True only if the boxes are apart: it tries their six axes, the nine products of those, and their tapers' sides. */
export function areApart(a: OrientedBox, b: OrientedBox): boolean {
  const { abs } = Math;
  const margin = a.margin + b.margin;
  const dx = b.centre[0] - a.centre[0],
    dy = b.centre[1] - a.centre[1],
    dz = b.centre[2] - a.centre[2];
  for (let i = 0; i < 3; i++) {
    const x = a.axes[3 * i],
      y = a.axes[3 * i + 1],
      z = a.axes[3 * i + 2];
    let reach = a.reach[i] + margin;
    for (let j = 0; j < 3; j++) {
      turn[3 * i + j] = x * b.axes[3 * j] + y * b.axes[3 * j + 1] + z * b.axes[3 * j + 2];
      reach += b.reach[j] * abs(turn[3 * i + j]);
    }
    offset[i] = x * dx + y * dy + z * dz;
    if (abs(offset[i]) > reach) return true;
  }
  for (let j = 0; j < 3; j++) {
    const reach =
      b.reach[j] + a.reach[0] * abs(turn[j]) + a.reach[1] * abs(turn[3 + j]) + a.reach[2] * abs(turn[6 + j]);
    if (abs(offset[0] * turn[j] + offset[1] * turn[3 + j] + offset[2] * turn[6 + j]) > reach + margin) return true;
  }
  for (let i = 0, p = 1, q = 2; i < 3; p = q, q = i++) {
    for (let j = 0, r = 1, s = 2; j < 3; r = s, s = j++) {
      const reach =
        a.reach[p] * abs(turn[3 * q + j]) +
        a.reach[q] * abs(turn[3 * p + j]) +
        b.reach[r] * abs(turn[3 * i + s]) +
        b.reach[s] * abs(turn[3 * i + r]);
      if (abs(offset[q] * turn[3 * p + j] - offset[p] * turn[3 * q + j]) > reach + margin) return true;
    }
  }
  return areTapersApart(a, b, margin);
}
