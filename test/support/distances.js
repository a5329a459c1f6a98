import { vec3 } from "gl-matrix";

const minus = (a, b) => vec3.subtract([], a, b);

function toSegment(p, a, b) {
  const share = vec3.dot(minus(p, a), minus(b, a)) / vec3.squaredDistance(a, b) || 0;
  return vec3.distance(p, vec3.lerp([], a, b, Math.min(1, Math.max(0, share))));
}

function toSimplex(p, corners) {
  const sides = corners.map((corner, i) => [corner, corners[(i + 1) % corners.length]]);
  const normal =
    corners.length === 3 ? vec3.cross([], minus(corners[1], corners[0]), minus(corners[2], corners[0])) : [0, 0, 0];
  const isOver = sides.every(([a, b]) => vec3.dot(normal, vec3.cross([], minus(b, a), minus(p, a))) > 0);
  return isOver
    ? Math.abs(vec3.dot(normal, minus(p, corners[0]))) / vec3.length(normal)
    : Math.min(...sides.map(([a, b]) => toSegment(p, a, b)));
}

/** The triangles, segments and points of a mesh, each as a list of positions. */
export function simplicesOf({ positions, triangles, segments, points }) {
  const at = (point) => Array.from(positions.subarray(3 * point, 3 * point + 3));
  return [triangles, segments, points].flatMap((list, i) =>
    Array.from({ length: list.length / (3 - i) }, (_, k) =>
      Array.from(list.subarray((3 - i) * k, (3 - i) * (k + 1)), at),
    ),
  );
}

/** How far the corners and middles of some simplices stray from others at most. */
export function farthestFrom(simplices, targets) {
  const middle = (corners) =>
    [0, 1, 2].map((axis) => corners.reduce((sum, corner) => sum + corner[axis] / corners.length, 0));
  const samples = simplices.flatMap((corners) => [...corners, middle(corners)]);
  return samples.reduce((most, p) => Math.max(most, Math.min(...targets.map((target) => toSimplex(p, target)))), 0);
}
