// The true shapes of the quadrics and of revolved polygons, against which their tessellations are judged.
import { demand, demandClose, demandSame } from "./fault.js";
import { cross, distanceToSegment, dot, length, minus, pointOn, unit } from "./space.js";

const { PI, hypot } = Math;

/** A point's distance from an axis, and its height along it. */
function meridianOf(p, origin, axis) {
  const [offset, direction] = [minus(p, origin), unit(axis)];
  return [length(cross(offset, direction)), dot(offset, direction), 0];
}

/** A polygon of points (r, z) turned about an axis. Its volume is by the theorem of Pappus. */
function turned(profile, origin, axis) {
  const sides = profile.map((corner, i) => [profile.at(i - 1), corner].map(([r, z]) => [r, z, 0]));
  const offAxis = sides.filter(([a, b]) => a[0] > 0 || b[0] > 0);
  return {
    gap: (p) => Math.min(...offAxis.map(([a, b]) => distanceToSegment(meridianOf(p, origin, axis), a, b))),
    volume: Math.abs(sides.reduce((sum, [a, b]) => sum + (a[0] + b[0]) * cross(a, b)[2], 0) * PI) / 3,
  };
}

function tapered({ radius, from, to }, topRadius) {
  const height = length(minus(to, from));
  const profile = [0, radius, topRadius, 0].map((r, i) => [r, i < 2 ? 0 : height]);
  return { ...turned(profile, from, minus(to, from)), faces: topRadius > 0 ? 3 : 2 };
}

const TRUE_SHAPES = {
  cylinder: (shape) => tapered(shape, shape.radius),
  cone: (shape) => tapered(shape, shape.topRadius ?? 0),
  sphere: ({ radius, center = [0, 0, 0] }) => ({
    gap: (p) => Math.abs(length(minus(p, center)) - radius),
    volume: (4 / 3) * PI * radius ** 3,
    faces: 1,
  }),
  torus: ({ radius, tubeRadius, center = [0, 0, 0], axis = [0, 0, 1] }) => ({
    gap: (p) => Math.abs(hypot(...minus(meridianOf(p, center, axis), [radius, 0, 0])) - tubeRadius),
    volume: 2 * PI * PI * radius * tubeRadius ** 2,
    faces: 1,
  }),
  revolve: ({ profile, angle = 360 }) =>
    angle === 360 && profile.every?.(Array.isArray) ? turned(profile, [0, 0, 0], [0, 0, 1]) : undefined,
};

/** Judges a shape before any transform. */
export function judgeShape(kind, shape, { model, figure }, random) {
  const truth = shape.chord === undefined ? undefined : TRUE_SHAPES[kind]?.(shape);
  if (truth === undefined) return;
  for (const { corners } of figure.simplices) {
    const gap = truth.gap(pointOn(random, corners));
    demand(gap <= shape.chord, "beyond the chord", () => `a ${kind} strays by ${gap}, and its chord is ${shape.chord}`);
  }
  demandClose(figure.volume, truth.volume, 1.5 * shape.chord * figure.area, "volume of a shape");
  if (truth.faces) demandSame(model.cells.faces.length, truth.faces, "faces of a shape");
}
