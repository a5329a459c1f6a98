// Float64 distances between shadows. They choose what to snap; no result's validity rests on them.

/** The squared distance from (x, y, z) to the segment between two points. */
export function squaredToSegment(xyz: Float64Array, x: number, y: number, z: number, a: number, b: number): number {
  const ux = xyz[3 * b] - xyz[3 * a],
    uy = xyz[3 * b + 1] - xyz[3 * a + 1],
    uz = xyz[3 * b + 2] - xyz[3 * a + 2];
  const px = x - xyz[3 * a],
    py = y - xyz[3 * a + 1],
    pz = z - xyz[3 * a + 2];
  const along = px * ux + py * uy + pz * uz;
  const share = along <= 0 ? 0 : Math.min(1, along / (ux * ux + uy * uy + uz * uz));
  const dx = px - share * ux,
    dy = py - share * uy,
    dz = pz - share * uz;
  return dx * dx + dy * dy + dz * dz;
}

export function isNearSegment(xyz: Float64Array, p: number, a: number, b: number, reach: number): boolean {
  return squaredToSegment(xyz, xyz[3 * p], xyz[3 * p + 1], xyz[3 * p + 2], a, b) <= reach * reach;
}

function squaredDistance(xyz: Float64Array, a: number, b: number): number {
  const x = xyz[3 * a] - xyz[3 * b],
    y = xyz[3 * a + 1] - xyz[3 * b + 1],
    z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return x * x + y * y + z * z;
}

export function distance(xyz: Float64Array, a: number, b: number): number {
  return Math.sqrt(squaredDistance(xyz, a, b));
}

export function longestSide(xyz: Float64Array, a: number, b: number, c: number): number {
  return Math.sqrt(Math.max(squaredDistance(xyz, a, b), squaredDistance(xyz, b, c), squaredDistance(xyz, c, a)));
}

/** Where p projects on the line ab: 0 at a and 1 at b. */
export function shareAlong(xyz: Float64Array, p: number, a: number, b: number): number {
  let along = 0,
    squared = 0;
  for (let axis = 0; axis < 3; axis++) {
    const step = xyz[3 * b + axis] - xyz[3 * a + axis];
    along += step * (xyz[3 * p + axis] - xyz[3 * a + axis]);
    squared += step * step;
  }
  return along / squared;
}

/** Where on the segment ab, from 0 to 1, the segment cd passes within reach, both between their ends; else −1. */
export function nearCrossing(xyz: Float64Array, a: number, b: number, c: number, d: number, reach: number): number {
  const ax = xyz[3 * a],
    ay = xyz[3 * a + 1],
    az = xyz[3 * a + 2];
  const ux = xyz[3 * b] - ax,
    uy = xyz[3 * b + 1] - ay,
    uz = xyz[3 * b + 2] - az;
  const vx = xyz[3 * d] - xyz[3 * c],
    vy = xyz[3 * d + 1] - xyz[3 * c + 1],
    vz = xyz[3 * d + 2] - xyz[3 * c + 2];
  const wx = xyz[3 * c] - ax,
    wy = xyz[3 * c + 1] - ay,
    wz = xyz[3 * c + 2] - az;
  const nx = uy * vz - uz * vy,
    ny = uz * vx - ux * vz,
    nz = ux * vy - uy * vx;
  const squared = nx * nx + ny * ny + nz * nz;
  // Most lines pass far from each other. The last term covers the rounding of the triple product.
  const slack =
    2 ** -98 * (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz) * (wx * wx + wy * wy + wz * wz);
  const triple = wx * nx + wy * ny + wz * nz;
  if (triple * triple > 2 * (reach * reach * squared + slack)) return -1;
  const share = ((wy * vz - wz * vy) * nx + (wz * vx - wx * vz) * ny + (wx * vy - wy * vx) * nz) / squared;
  if (!(share > 0 && share < 1)) return -1;
  const otherShare = ((wy * uz - wz * uy) * nx + (wz * ux - wx * uz) * ny + (wx * uy - wy * ux) * nz) / squared;
  if (!(otherShare > 0 && otherShare < 1)) return -1;
  return squaredToSegment(xyz, ax + share * ux, ay + share * uy, az + share * uz, c, d) <= reach * reach ? share : -1;
}

/** The plane of three points, as a unit normal and one of them. All is NaN if they span none. */
export class FloatPlane {
  nx = NaN;
  ny = NaN;
  nz = NaN;
  /** Twice the area of the three points' triangle. */
  size = NaN;
  private x = NaN;
  private y = NaN;
  private z = NaN;

  through(xyz: Float64Array, a: number, b: number, c: number): this {
    const x = (this.x = xyz[3 * a]),
      y = (this.y = xyz[3 * a + 1]),
      z = (this.z = xyz[3 * a + 2]);
    const bx = xyz[3 * b] - x,
      by = xyz[3 * b + 1] - y,
      bz = xyz[3 * b + 2] - z;
    const cx = xyz[3 * c] - x,
      cy = xyz[3 * c + 1] - y,
      cz = xyz[3 * c + 2] - z;
    const nx = by * cz - bz * cy,
      ny = bz * cx - bx * cz,
      nz = bx * cy - by * cx;
    this.size = Math.sqrt(nx * nx + ny * ny + nz * nz);
    const scale = this.size > 1e-150 ? 1 / this.size : NaN;
    this.nx = nx * scale;
    this.ny = ny * scale;
    this.nz = nz * scale;
    return this;
  }

  /** The plane of triangle t, from a list of three points a triangle. */
  of(xyz: Float64Array, corners: Uint32Array, t: number): this {
    return this.through(xyz, corners[3 * t], corners[3 * t + 1], corners[3 * t + 2]);
  }

  heightOf(xyz: Float64Array, p: number): number {
    return this.nx * (xyz[3 * p] - this.x) + this.ny * (xyz[3 * p + 1] - this.y) + this.nz * (xyz[3 * p + 2] - this.z);
  }

  cosineTo(other: FloatPlane): number {
    return this.nx * other.nx + this.ny * other.ny + this.nz * other.nz;
  }

  /** Whether p is to the left of ab, or on it, as seen from the front. */
  private isLeft(xyz: Float64Array, p: number, a: number, b: number): boolean {
    const ux = xyz[3 * b] - xyz[3 * a],
      uy = xyz[3 * b + 1] - xyz[3 * a + 1],
      uz = xyz[3 * b + 2] - xyz[3 * a + 2];
    const px = xyz[3 * p] - xyz[3 * a],
      py = xyz[3 * p + 1] - xyz[3 * a + 1],
      pz = xyz[3 * p + 2] - xyz[3 * a + 2];
    return this.nx * (uy * pz - uz * py) + this.ny * (uz * px - ux * pz) + this.nz * (ux * py - uy * px) >= 0;
  }

  /** Whether p projects into a counter-clockwise triangle of this plane. */
  projectsInto(xyz: Float64Array, p: number, a: number, b: number, c: number): boolean {
    return this.isLeft(xyz, p, a, b) && this.isLeft(xyz, p, b, c) && this.isLeft(xyz, p, c, a);
  }
}
