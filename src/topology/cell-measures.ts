import { magnitude, roundQuotient } from "../geometry/bigint.js";
import type { PlanePoints } from "../geometry/construct.js";
import type { PointTable, Vector } from "../geometry/point-table.js";
import { Mass } from "./measures.js";

export function massOfChain(points: PointTable, chain: readonly number[]): Mass {
  const mass = new Mass();
  for (let i = 1; i < chain.length; i++) mass.addSegment(points, chain[i - 1], chain[i]);
  return mass;
}

export function massOfTriangles(points: PointTable, corners: readonly number[]): Mass {
  const mass = new Mass();
  const mesh = { points, triangles: Uint32Array.from(corners) };
  for (let t = 0; 3 * t < corners.length; t++) mass.addTriangle(mesh, t);
  return mass;
}

/** The unit normal of a plane, or with `direction` −1 its opposite. */
export function unitNormal(points: PointTable, plane: PlanePoints, direction: number): Vector {
  const [a, b, c] = plane.map((point) => points.position(point));
  const [p, q] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  let normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
  // The shadows of a sliver say little about its direction.
  if (!(Math.hypot(...normal) > 1e-6 * (Math.hypot(...p) + Math.hypot(...q)) * Math.hypot(...a, ...b, ...c))) {
    const exact = points.exactPlane(...plane).slice(0, 3);
    const scale = exact.reduce((sum, value) => sum + magnitude(value), 0n);
    normal = exact.map((value) => roundQuotient(value, scale).value);
  }
  const length = Math.hypot(...normal) * direction;
  return [normal[0] / length + 0, normal[1] / length + 0, normal[2] / length + 0];
}
