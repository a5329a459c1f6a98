// Every predicate decides by identity if it can, then by a floating-point filter, then exactly.
import { orient2d as floatOrient2d, orient3d as floatOrient3d } from "robust-predicates";
import { signOf } from "./bigint.js";
import { dot, planeAlongAxis } from "./homogeneous.js";
import { type PointTable, ROUNDED } from "./point-table.js";

/** How many predicates have needed BigInt. The benchmark reports it. */
export const exactFallbacks = { count: 0 };

const EPSILON = 2 ** -52;
/** Added to every error bound, so that a filter never trusts a value that underflowed. */
const UNDERFLOW = 1e-300;

const { abs, max } = Math;

function sign(value: number): number {
  return value > 0 ? 1 : value < 0 ? -1 : 0;
}

/** The order of two points along an axis. */
export function compareAlong(points: PointTable, axis: number, a: number, b: number): number {
  const gap = points.xyz[3 * a + axis] - points.xyz[3 * b + axis];
  if (gap !== 0 || a === b || ((points.flags[a] | points.flags[b]) & (1 << axis)) === 0) return sign(gap);
  exactFallbacks.count++;
  const p = points.exact(a);
  const q = points.exact(b);
  return signOf(p[axis] * q[3] - q[axis] * p[3]);
}

/** Lexicographic order, which is also the order of points along any line. */
export function comparePoints(points: PointTable, a: number, b: number): number {
  return compareAlong(points, 0, a, b) || compareAlong(points, 1, a, b) || compareAlong(points, 2, a, b);
}

/** 1 if abc turns counter-clockwise as seen from the positive end of an axis, −1 if clockwise, 0 if neither. */
export function orient2d(points: PointTable, axis: number, a: number, b: number, c: number): number {
  const { xyz, flags } = points;
  const u = axis === 2 ? 0 : axis + 1;
  const v = axis === 0 ? 2 : axis - 1;
  const au = xyz[3 * a + u],
    av = xyz[3 * a + v];
  const bu = xyz[3 * b + u],
    bv = xyz[3 * b + v];
  const cu = xyz[3 * c + u],
    cv = xyz[3 * c + v];
  const doubt = (flags[a] | flags[b] | flags[c]) & ~(1 << axis);
  const left = (bu - au) * (cv - av),
    right = (bv - av) * (cu - au);
  if (doubt === 0) {
    if (abs(left - right) > 2 * EPSILON * (abs(left) + abs(right))) return left > right ? 1 : -1;
    return left === 0 && right === 0 ? 0 : sign(-floatOrient2d(au, av, bu, bv, cu, cv));
  }

  // A difference of two shadows is off by at most du or dv. Each of the two products then moves by at most
  // du·V + dv·U, where U and V bound the true differences, and evaluation adds less than 2 EPSILON of each.
  const du = doubt & (1 << u) ? EPSILON * max(abs(au), abs(bu), abs(cu)) + UNDERFLOW : 0;
  const dv = doubt & (1 << v) ? EPSILON * max(abs(av), abs(bv), abs(cv)) + UNDERFLOW : 0;
  const spanU = max(abs(bu - au), abs(cu - au)) + du;
  const spanV = max(abs(bv - av), abs(cv - av)) + dv;
  if (abs(left - right) > 2.01 * (du * spanV + dv * spanU) + 5 * EPSILON * spanU * spanV + UNDERFLOW) {
    return left > right ? 1 : -1;
  }
  if (spanU === 0 || spanV === 0 || a === b || b === c || c === a || points.isKnownCollinear(a, b, c)) return 0;
  exactFallbacks.count++;
  return signOf(dot(planeAlongAxis(axis, points.exact(a), points.exact(b)), points.exact(c)));
}

/** Whether the Float64 points at offsets i and j differ along one axis only, and those at k and l along the same. */
function areParallelToAnAxis(xyz: Float64Array, i: number, j: number, k: number, l: number): boolean {
  if (xyz[i] === xyz[j] && xyz[k] === xyz[l]) {
    return (
      (xyz[i + 1] === xyz[j + 1] && xyz[k + 1] === xyz[l + 1]) ||
      (xyz[i + 2] === xyz[j + 2] && xyz[k + 2] === xyz[l + 2])
    );
  }
  return (
    xyz[i + 1] === xyz[j + 1] && xyz[k + 1] === xyz[l + 1] && xyz[i + 2] === xyz[j + 2] && xyz[k + 2] === xyz[l + 2]
  );
}

/** 1 if d lies on the side of (b − a) × (c − a) of the plane abc, −1 if on the other, 0 if on the plane. */
export function orient3d(points: PointTable, a: number, b: number, c: number, d: number): number {
  if (d === a || d === b || d === c || c === a || c === b) return 0;
  const { xyz, flags } = points;
  if ((flags[a] | flags[b] | flags[c] | flags[d]) !== 0) return orient3dOfShadows(points, a, b, c, d);
  // The first stage of robust-predicates is repeated here, as a call with twelve numbers costs more than it does.
  const x = xyz[3 * a],
    y = xyz[3 * a + 1],
    z = xyz[3 * a + 2];
  const bx = xyz[3 * b] - x,
    by = xyz[3 * b + 1] - y,
    bz = xyz[3 * b + 2] - z;
  const cx = xyz[3 * c] - x,
    cy = xyz[3 * c + 1] - y,
    cz = xyz[3 * c + 2] - z;
  const dx = xyz[3 * d] - x,
    dy = xyz[3 * d + 1] - y,
    dz = xyz[3 * d + 2] - z;
  const determinant = dx * (by * cz - bz * cy) + dy * (bz * cx - bx * cz) + dz * (bx * cy - by * cx);
  const permanent =
    abs(dx) * (abs(by * cz) + abs(bz * cy)) +
    abs(dy) * (abs(bz * cx) + abs(bx * cz)) +
    abs(dz) * (abs(bx * cy) + abs(by * cx));
  if (abs(determinant) > 4 * EPSILON * permanent) return determinant > 0 ? 1 : -1;
  return permanent === 0 ? 0 : orient3dOfFloats(xyz, 3 * a, 3 * b, 3 * c, 3 * d);
}

function orient3dOfFloats(xyz: Float64Array, i: number, j: number, k: number, l: number): number {
  // The walls of prisms along an axis are common, and slow to prove flat by expansions.
  if (
    areParallelToAnAxis(xyz, i, j, k, l) ||
    areParallelToAnAxis(xyz, i, k, j, l) ||
    areParallelToAnAxis(xyz, i, l, j, k)
  )
    return 0;
  return sign(
    -floatOrient3d(
      xyz[i],
      xyz[i + 1],
      xyz[i + 2],
      xyz[j],
      xyz[j + 1],
      xyz[j + 2],
      xyz[k],
      xyz[k + 1],
      xyz[k + 2],
      xyz[l],
      xyz[l + 1],
      xyz[l + 2],
    ),
  );
}

function orient3dOfShadows(points: PointTable, a: number, b: number, c: number, d: number): number {
  const { xyz, flags } = points;
  const doubt = (flags[a] | flags[b] | flags[c] | flags[d]) & ROUNDED;
  const ax = xyz[3 * a],
    ay = xyz[3 * a + 1],
    az = xyz[3 * a + 2];
  const bx = xyz[3 * b] - ax,
    by = xyz[3 * b + 1] - ay,
    bz = xyz[3 * b + 2] - az;
  const cx = xyz[3 * c] - ax,
    cy = xyz[3 * c + 1] - ay,
    cz = xyz[3 * c + 2] - az;
  const dx = xyz[3 * d] - ax,
    dy = xyz[3 * d + 1] - ay,
    dz = xyz[3 * d + 2] - az;
  let spanX = max(abs(bx), abs(cx), abs(dx));
  let spanY = max(abs(by), abs(cy), abs(dy));
  let spanZ = max(abs(bz), abs(cz), abs(dz));
  const ex = doubt & 1 ? EPSILON * (abs(ax) + spanX) + UNDERFLOW : 0;
  const ey = doubt & 2 ? EPSILON * (abs(ay) + spanY) + UNDERFLOW : 0;
  const ez = doubt & 4 ? EPSILON * (abs(az) + spanZ) + UNDERFLOW : 0;
  spanX += ex;
  spanY += ey;
  spanZ += ez;
  // Six products of one x, one y and one z difference, bounded as in orient2d. A y·z product that underflows
  // loses up to UNDERFLOW before x multiplies it.
  const determinant = bx * (cy * dz - cz * dy) + cx * (dy * bz - dz * by) + dx * (by * cz - bz * cy);
  const shadowError = 6.01 * (ex * (spanY * spanZ) + spanX * (ey * spanZ + ez * spanY));
  if (abs(determinant) > shadowError + 25 * EPSILON * spanX * (spanY * spanZ) + UNDERFLOW * (1 + spanX)) {
    return determinant > 0 ? 1 : -1;
  }
  if (spanX === 0 || spanY === 0 || spanZ === 0) return 0;
  exactFallbacks.count++;
  return signOf(dot(points.exactPlane(a, b, c), points.exact(d)));
}

export function areCollinear(points: PointTable, a: number, b: number, c: number): boolean {
  return orient2d(points, 2, a, b, c) === 0 && orient2d(points, 0, a, b, c) === 0 && orient2d(points, 1, a, b, c) === 0;
}

/** Whether p lies on the segment ab and is neither of its ends. */
export function isWithinSegment(points: PointTable, p: number, a: number, b: number): boolean {
  return comparePoints(points, a, p) * comparePoints(points, p, b) > 0 && areCollinear(points, a, b, p);
}

/** An axis from which the triangle abc does not look flat, usually the one that it faces most; −1 if there is none. */
export function viewAxis(points: PointTable, a: number, b: number, c: number): number {
  const { xyz } = points;
  const bx = xyz[3 * b] - xyz[3 * a],
    by = xyz[3 * b + 1] - xyz[3 * a + 1],
    bz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const cx = xyz[3 * c] - xyz[3 * a],
    cy = xyz[3 * c + 1] - xyz[3 * a + 1],
    cz = xyz[3 * c + 2] - xyz[3 * a + 2];
  const x = abs(by * cz - bz * cy),
    y = abs(bz * cx - bx * cz),
    z = abs(bx * cy - by * cx);
  const best = z >= x && z >= y ? 2 : x >= y ? 0 : 1;
  for (let step = 0; step < 3; step++) {
    if (orient2d(points, (best + step) % 3, a, b, c) !== 0) return (best + step) % 3;
  }
  return -1;
}
