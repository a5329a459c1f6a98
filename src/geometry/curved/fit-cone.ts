// Finds the cylinder or the cone that some points lie on, for importers that give only points and normals.
import { Line } from "./curves.js";
import { planeThrough } from "./recognize.js";
import { Revolution } from "./surfaces.js";
import {
  type Frame,
  type Point,
  across,
  along,
  columnOf,
  cross,
  distance,
  dot,
  extentOf,
  frameAround,
  inverse,
  length,
  mapDirection,
  mapPoint,
  minus,
  unit,
} from "./vectors.js";
import { verb } from "./verb.js";

/** Normals only give the first estimate. An importer may have taken them from the facets. */
const NORMAL_ERROR = 0.03;
const STEPS = 6;

/** The radius is `radius + slope * z` in the frame. */
interface Cone {
  readonly frame: Frame;
  readonly radius: number;
  readonly slope: number;
}

function placeIn(frame: Frame, point: Point): [r: number, z: number] {
  const [offset, axis] = [minus(point, columnOf(frame, 3)), columnOf(frame, 2)];
  return [length(across(offset, axis)), dot(offset, axis)];
}

/** At an apex the distance from the axis has no derivative, so there the three coordinates count one by one. */
function errorsOf({ frame, radius, slope }: Cone, points: readonly Point[], apex?: Point): number[] {
  const errors = points.map((point) => placeIn(frame, point)).map(([r, z]) => r - radius - slope * z);
  if (apex === undefined) return errors;
  const [x, y, z] = mapPoint(inverse(frame), apex);
  return [...errors, x, y, radius + slope * z];
}

/** A cone's normals lie in a plane across its axis, and meet that axis. */
function estimate(points: readonly Point[], normals: readonly Point[]): Cone | undefined {
  const gauss = planeThrough(normals, NORMAL_ERROR);
  if (gauss === undefined) return undefined;
  const axis = columnOf(gauss, 2);
  const spokes = normals.map((normal) => unit(across(normal, axis)));
  const sines = spokes.map((spoke) => Math.abs(dot(cross(spoke, spokes[0]), axis)));
  const other = sines.reduce((best, sine, i) => (sine > sines[best] ? i : best), 0);
  const side = cross(axis, spokes[other]);
  const inward = dot(minus(points[other], points[0]), side) / dot(spokes[0], side);
  const rise = dot(normals[0], axis);
  const slope = (Math.sign(inward) * rise) / Math.sqrt(1 - rise * rise);
  return { frame: frameAround(axis, along(points[0], spokes[0], inward)), radius: Math.abs(inward), slope };
}

/** One Gauss–Newton step. The changes are in lengths: of the origin, of the axis at `size` from it, and of the radii. */
function improved(cone: Cone, points: readonly Point[], size: number, apex?: Point): Cone {
  const changed = ([x, y, tiltX, tiltY, grown, widened = 0]: readonly number[]): Cone => ({
    frame: frameAround(mapDirection(cone.frame, [tiltX / size, tiltY / size, 1]), mapPoint(cone.frame, [x, y, 0])),
    radius: cone.radius + grown,
    slope: cone.slope + widened / size,
  });
  const zeros = new Array<number>(cone.slope === 0 ? 5 : 6).fill(0);
  const errors = errorsOf(cone, points, apex);
  const nudge = 1e-6 * size;
  const slopes = zeros.map((_, k) =>
    errorsOf(changed(zeros.with(k, nudge)), points, apex).map((error, i) => (error - errors[i]) / nudge),
  );
  const inner = (a: readonly number[], b: readonly number[]): number =>
    a.reduce((sum, value, i) => sum + value * b[i], 0);
  const { Mat } = verb();
  return changed(
    Mat.LUsolve(
      Mat.LU(slopes.map((a) => slopes.map((b) => inner(a, b)))),
      slopes.map((a) => -inner(a, errors)),
    ),
  );
}

/** The cylinder or cone that has these normals, and these points and any apex within `reach`; undefined if there is none. */
export function fitCone(
  points: readonly Point[],
  normals: readonly Point[],
  reach: number,
  apex?: Point,
): Revolution | undefined {
  const first = estimate(points, normals);
  if (first === undefined) return undefined;
  const size = distance(...extentOf(points));
  const cone = [...(Math.abs(first.slope) < NORMAL_ERROR ? [0] : []), first.slope || 1e-9]
    .map((slope) =>
      Array.from({ length: STEPS }).reduce<Cone>((last) => improved(last, points, size, apex), { ...first, slope }),
    )
    .find((fit) => errorsOf(fit, points, apex).every((error) => Math.abs(error) <= reach));
  if (cone === undefined) return undefined;
  const { frame, radius, slope } = cone;
  const [[, low], [, high]] = extentOf(
    [...points, apex ?? points[0]].map((point): Point => [...placeIn(frame, point), 0]),
  );
  const endAt = (z: number): Point =>
    radius + slope * z > reach ? [radius + slope * z, z, 0] : [0, -radius / slope, 0];
  const meridian = new Line(endAt(low), endAt(high));
  return high > low ? Revolution.of(frame, meridian) : undefined;
}
