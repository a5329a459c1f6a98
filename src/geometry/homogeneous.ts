import { gcd, overCommonDenominator } from "./bigint.js";

/** The point (x/w, y/w, z/w) with w > 0, or the plane whose dot product with its points is zero. */
export type Homogeneous = readonly [bigint, bigint, bigint, bigint];

export function fromFloats(x: number, y: number, z: number): Homogeneous {
  const [a, b, c, w] = overCommonDenominator([x, y, z]);
  return [a, b, c, w];
}

export function dot(p: Homogeneous, q: Homogeneous): bigint {
  return p[0] * q[0] + p[1] * q[1] + p[2] * q[2] + p[3] * q[3];
}

export function isSamePoint(p: Homogeneous, q: Homogeneous): boolean {
  return p[0] * q[3] === q[0] * p[3] && p[1] * q[3] === q[1] * p[3] && p[2] * q[3] === q[2] * p[3];
}

/** The plane through three points, positive on the side of (q − p) × (r − p). */
export function planeThrough(p: Homogeneous, q: Homogeneous, r: Homogeneous): Homogeneous {
  // The line pq has moment m = p × q and direction d; the plane is (r.w m + d × r, −m · r).
  const mx = p[1] * q[2] - p[2] * q[1];
  const my = p[2] * q[0] - p[0] * q[2];
  const mz = p[0] * q[1] - p[1] * q[0];
  const dx = p[3] * q[0] - q[3] * p[0];
  const dy = p[3] * q[1] - q[3] * p[1];
  const dz = p[3] * q[2] - q[3] * p[2];
  return [
    r[3] * mx + dy * r[2] - dz * r[1],
    r[3] * my + dz * r[0] - dx * r[2],
    r[3] * mz + dx * r[1] - dy * r[0],
    -(mx * r[0] + my * r[1] + mz * r[2]),
  ];
}

/** The plane through two points that is parallel to an axis, positive to the left of pq as seen from that axis. */
export function planeAlongAxis(axis: number, p: Homogeneous, q: Homogeneous): Homogeneous {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  const plane: [bigint, bigint, bigint, bigint] = [0n, 0n, 0n, p[u] * q[v] - p[v] * q[u]];
  plane[u] = p[v] * q[3] - p[3] * q[v];
  plane[v] = p[3] * q[u] - p[u] * q[3];
  return plane;
}

function withPositiveWeight(p: Homogeneous): Homogeneous {
  if (p[3] === 0n) throw new Error("a construction was asked for a point at infinity");
  return p[3] > 0n ? p : [-p[0], -p[1], -p[2], -p[3]];
}

/** The sum s p + t q, as a point. */
function combine(s: bigint, p: Homogeneous, t: bigint, q: Homogeneous): Homogeneous {
  return withPositiveWeight([s * p[0] + t * q[0], s * p[1] + t * q[1], s * p[2] + t * q[2], s * p[3] + t * q[3]]);
}

export function lineMeetsPlane(p: Homogeneous, q: Homogeneous, plane: Homogeneous): Homogeneous {
  return combine(-dot(plane, q), p, dot(plane, p), q);
}

/** By duality, the formula that joins three points also meets three planes. */
export function planesMeet(first: Homogeneous, second: Homogeneous, third: Homogeneous): Homogeneous {
  return withPositiveWeight(planeThrough(first, second, third));
}

export function meanOf(points: readonly Homogeneous[]): Homogeneous {
  return points.reduce((mean, p, count) => combine(BigInt(count) * p[3], mean, mean[3], p));
}

export function inLowestTerms(p: Homogeneous): Homogeneous {
  const divisor = gcd(gcd(gcd(p[3], p[0]), p[1]), p[2]);
  return divisor === 1n ? p : [p[0] / divisor, p[1] / divisor, p[2] / divisor, p[3] / divisor];
}
