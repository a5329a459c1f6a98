import { type Point, between, dot, times } from "../../geometry/curved/vectors.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Carrier } from "../carrier.js";

/** A true normal this far from its facet's is that of another side of a crease or an apex. */
const LEAST_AGREEMENT = 0.8;

/**
 * Replaces the normals at the corners of curved triangles with those of their true surfaces.
 * @param sides as for `cornerDataOf`
 * @param normals the facets' own, three at each corner
 */
export function bendNormals(carrier: Carrier, sides: ArrayLike<number>, normals: Float64Array): void {
  const { points, surfaces, trueSurfaces, smoothPoints } = carrier;
  const known = new Map<number, Point>();
  for (let i = 0; i < sides.length; i++) {
    const t = sides[i] >> 1;
    const surface = trueSurfaces.get(surfaces[t])?.shape;
    if (surface === undefined) continue;
    const [a, b, c] = cornersOf(carrier, t);
    const facing: Point = [normals[9 * i], normals[9 * i + 1], normals[9 * i + 2]];
    const normalNear = (position: Point): Point => surface.normalAt(...surface.parametersOf(position));
    (sides[i] & 1 ? [a, c, b] : [a, b, c]).forEach((point, k) => {
      const key = surfaces[t] * points.count + point;
      let normal = known.get(key) ?? normalNear(points.position(point));
      known.set(key, normal);
      if (!smoothPoints.has(point) || Math.abs(dot(normal, facing)) < LEAST_AGREEMENT) {
        const middle = between(points.position(a), between(points.position(b), points.position(c), 0.5), 2 / 3);
        normal = normalNear(between(points.position(point), middle, 1e-9));
      }
      normals.set(times(normal, dot(normal, facing) < 0 ? -1 : 1), 9 * i + 3 * k);
    });
  }
}
