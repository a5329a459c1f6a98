// Finds the sphere that some points lie on, for importers that give only points.
import { planeThrough } from "./recognize.js";
import { Revolution } from "./surfaces.js";
import { IDENTITY, ORIGIN, type Point, along, distance, dot, minus, movedTo, plus, unit } from "./vectors.js";
import { verb } from "./verb.js";

/** The points of two coaxial circles lie on a sphere whatever is between them, so the normals must roughly agree too. */
const NORMAL_COSINE = 0.95;

/** The sphere that has these normals, and these points within `reach`; undefined if there is none. */
export function fitSphere(points: readonly Point[], normals: readonly Point[], reach: number): Revolution | undefined {
  if (planeThrough(points, reach) !== undefined) return undefined;
  const mean = points.reduce((sum, point) => along(sum, point, 1 / points.length), ORIGIN);
  const offsets = points.map((point) => minus(point, mean));
  // About the mean, least squares for |p|² = 2 c·p + k leave three equations in the centre c alone.
  const sumOf = (term: (offset: Point) => number): number => offsets.reduce((sum, offset) => sum + term(offset), 0);
  const axes = [0, 1, 2];
  const { Mat } = verb();
  const [x, y, z] = Mat.LUsolve(
    Mat.LU(axes.map((i) => axes.map((j) => sumOf((p) => p[i] * p[j])))),
    axes.map((i) => sumOf((p) => (p[i] * dot(p, p)) / 2)),
  );
  const centre = plus(mean, [x, y, z]);
  const radius = distance(centre, points[0]);
  const fits = (point: Point, i: number): boolean =>
    Math.abs(distance(centre, point) - radius) <= reach &&
    Math.abs(dot(normals[i], unit(minus(point, centre)))) >= NORMAL_COSINE;
  return points.every(fits)
    ? Revolution.ofQuadric({ kind: "sphere", frame: movedTo(IDENTITY, centre), radius })
    : undefined;
}
