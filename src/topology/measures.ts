import { roundQuotient } from "../geometry/bigint.js";
import { boxOfPoints } from "../geometry/bounds.js";
import type { PointTable, Vector } from "../geometry/point-table.js";
import { cornersOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, filledSides } from "./carrier.js";

/** A length, area or volume, with its first moment. */
export class Mass {
  total = 0;
  private readonly moment: Vector = [0, 0, 0];

  add(amount: number, x: number, y: number, z: number): void {
    this.total += amount;
    this.moment[0] += amount * x;
    this.moment[1] += amount * y;
    this.moment[2] += amount * z;
  }

  addSegment({ xyz }: PointTable, a: number, b: number): void {
    const i = 3 * a,
      j = 3 * b;
    const length = Math.hypot(xyz[j] - xyz[i], xyz[j + 1] - xyz[i + 1], xyz[j + 2] - xyz[i + 2]);
    this.add(length, (xyz[i] + xyz[j]) / 2, (xyz[i + 1] + xyz[j + 1]) / 2, (xyz[i + 2] + xyz[j + 2]) / 2);
  }

  addTriangle({ points: { xyz }, triangles }: Pick<Carrier, "points" | "triangles">, triangle: number): void {
    const i = 3 * triangles[3 * triangle],
      j = 3 * triangles[3 * triangle + 1],
      k = 3 * triangles[3 * triangle + 2];
    const bx = xyz[j] - xyz[i],
      by = xyz[j + 1] - xyz[i + 1],
      bz = xyz[j + 2] - xyz[i + 2];
    const cx = xyz[k] - xyz[i],
      cy = xyz[k + 1] - xyz[i + 1],
      cz = xyz[k + 2] - xyz[i + 2];
    const area = Math.hypot(by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx) / 2;
    this.add(area, xyz[i] + (bx + cx) / 3, xyz[i + 1] + (by + cy) / 3, xyz[i + 2] + (bz + cz) / 3);
  }

  /** Undefined when there is no mass, or too little for Float64. */
  get centroid(): Vector | undefined {
    const { total, moment } = this;
    return total === 0 ? undefined : [moment[0] / total, moment[1] / total, moment[2] / total];
  }
}

export interface RegionMass {
  readonly volume: number;
  readonly centroid: Vector;
}

/** The relative error that a volume may have before it is summed again in BigInt. */
const VOLUME_ACCURACY = 1e-11;

/** For each region, the triangle sides that bound it: 2t if it lies in front of t, 2t + 1 if behind. */
function sidesByRegion({ sides, regionAttributes }: Carrier): number[][] {
  const lists = Array.from(regionAttributes, (): number[] => []);
  for (let side = 0; side < sides.length; side++) {
    if (sides[side] >= 0 && sides[side] !== sides[side ^ 1]) lists[sides[side]].push(side);
  }
  return lists;
}

/** Sums signed tetrahedra from one of the region's points. Undefined if rounding may have spoilt the sum. */
function estimateRegion({ points, triangles }: Carrier, boundary: readonly number[]): RegionMass | undefined {
  const { xyz, flags } = points;
  const { abs } = Math;
  const [ox, oy, oz] = points.position(triangles[3 * (boundary[0] >> 1)]);
  const mass = new Mass();
  let error = 0;
  for (const side of boundary) {
    const at = 3 * (side >> 1);
    const i = 3 * triangles[at],
      j = 3 * triangles[at + 1],
      k = 3 * triangles[at + 2];
    const ax = xyz[i] - ox,
      ay = xyz[i + 1] - oy,
      az = xyz[i + 2] - oz;
    const bx = xyz[j] - xyz[i],
      by = xyz[j + 1] - xyz[i + 1],
      bz = xyz[j + 2] - xyz[i + 2];
    const cx = xyz[k] - xyz[i],
      cy = xyz[k + 1] - xyz[i + 1],
      cz = xyz[k + 2] - xyz[i + 2];
    const determinant = ax * (by * cz - bz * cy) + ay * (bz * cx - bx * cz) + az * (bx * cy - by * cx);
    mass.add(side & 1 ? determinant : -determinant, 3 * ax + bx + cx, 3 * ay + by + cy, 3 * az + bz + cz);
    const nx = abs(by * cz) + abs(bz * cy),
      ny = abs(bz * cx) + abs(bx * cz),
      nz = abs(bx * cy) + abs(by * cx);
    error += abs(ax) * nx + abs(ay) * ny + abs(az) * nz;
    if (flags[triangles[at]] | flags[triangles[at + 1]] | flags[triangles[at + 2]]) {
      error +=
        (abs(xyz[i]) + abs(bx) + abs(cx)) * nx +
        (abs(xyz[i + 1]) + abs(by) + abs(cy)) * ny +
        (abs(xyz[i + 2]) + abs(bz) + abs(cz)) * nz;
    }
  }
  const centre = mass.centroid;
  if (centre === undefined || !(4 * Number.EPSILON * error < VOLUME_ACCURACY * mass.total)) return undefined;
  return { volume: mass.total / 6, centroid: [ox + centre[0] / 4, oy + centre[1] / 4, oz + centre[2] / 4] };
}

/** The same sum in fixed point, fine enough to hold every Float64, for slivers and regions far from the origin. */
function measureRegionClosely(carrier: Carrier, boundary: readonly number[]): RegionMass {
  const bits = 1100n;
  const fixed = (id: number): bigint[] => {
    const [x, y, z, w] = carrier.points.exact(id);
    return [x, y, z].map((value) => (value << bits) / w);
  };
  let total = 0n;
  const moment = [0n, 0n, 0n];
  for (const side of boundary) {
    const [a, b, c] = cornersOf(carrier, side >> 1).map(fixed);
    const determinant =
      a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
    const signed = side & 1 ? determinant : -determinant;
    total += signed;
    for (let axis = 0; axis < 3; axis++) moment[axis] += signed * (a[axis] + b[axis] + c[axis]);
  }
  if (total <= 0n) return { volume: 0, centroid: carrier.points.position(carrier.triangles[3 * (boundary[0] >> 1)]) };
  const [x, y, z] = moment.map((value) => roundQuotient(value, (4n * total) << bits).value);
  return { volume: roundQuotient(total, 6n << (3n * bits)).value, centroid: [x, y, z] };
}

export function measureRegions(carrier: Carrier): RegionMass[] {
  return sidesByRegion(carrier).map(
    (boundary) => estimateRegion(carrier, boundary) ?? measureRegionClosely(carrier, boundary),
  );
}

/** The masses of a model by kind of cell. */
export interface Masses {
  readonly regions: Mass;
  readonly boundaries: Mass;
  readonly walls: Mass;
  readonly sheets: Mass;
  readonly wires: Mass;
  readonly isolatedPoints: Mass;
}

export function measureModel(carrier: Carrier): Masses {
  const { points, segments } = carrier;
  const [regions, sheets, boundaries, walls, wires, isolatedPoints] = Array.from({ length: 6 }, () => new Mass());
  for (const { volume, centroid } of measureRegions(carrier)) regions.add(volume, ...centroid);
  const bySides = [sheets, boundaries, walls];
  for (let t = 0; 3 * t < carrier.triangles.length; t++) bySides[filledSides(carrier, t)].addTriangle(carrier, t);
  carrier.segmentHosts.forEach((host, s) => {
    if (host === NO_REGION) wires.addSegment(points, segments[2 * s], segments[2 * s + 1]);
  });
  carrier.dotHosts.forEach((host, d) => {
    if (host === NO_REGION) isolatedPoints.add(1, ...points.position(carrier.dots[d]));
  });
  return { regions, boundaries, walls, sheets, wires, isolatedPoints };
}

/** An axis-aligned box. */
export interface Bounds {
  readonly min: Vector;
  readonly max: Vector;
}

export function boundsOf({ points, usedPoints }: Carrier): Bounds | undefined {
  if (usedPoints === 0) return undefined;
  const box = boxOfPoints(points, usedPoints);
  return { min: [box[0], box[1], box[2]], max: [box[3], box[4], box[5]] };
}
