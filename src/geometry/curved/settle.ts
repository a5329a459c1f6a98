import { mat3, vec3 } from "gl-matrix";
import type { Vector } from "../point-table.js";
import type { Surface } from "./shapes.js";
import { type Point, along, cross, distance, dot, length, minus, plus } from "./vectors.js";

const MAX_STEPS = 100;
/** Keeps a step finite along the curve in which two surfaces meet, where they say nothing. */
const LEAST_DAMPING = 1e-12;

export interface Settled {
  readonly point: Point;
  /** The greatest distance to any of the surfaces. */
  readonly gap: number;
  readonly normals: readonly Point[];
}

function examine(surfaces: readonly Surface[], point: Point) {
  const feet = surfaces.map((surface) => {
    const [u, v] = surface.parametersOf(point);
    return { offset: minus(surface.pointAt(u, v), point), normal: surface.normalAt(u, v) };
  });
  const gaps = feet.map(({ offset }) => length(offset));
  return {
    point,
    feet,
    gap: Math.max(0, ...gaps),
    total: Math.hypot(...gaps),
    normals: feet.map(({ normal }) => normal),
  };
}

/** The shortest step that rises by these heights along these normals, or comes nearest to that. */
export function stepAlong(normals: readonly Point[], heights: readonly number[], damping = LEAST_DAMPING): Vector {
  const matrix = [damping, 0, 0, 0, damping, 0, 0, 0, damping];
  let pull: Vector = [0, 0, 0];
  normals.forEach((normal, i) => {
    for (let k = 0; k < 9; k++) matrix[k] += normal[k % 3] * normal[Math.floor(k / 3)];
    pull = along(pull, normal, heights[i]);
  });
  // With one normal the matrix is too near singular for a determinant.
  if (normals.every((normal) => length(cross(normal, normals[0])) < 1e-3)) {
    const second = normals.find((normal) => length(cross(normal, normals[0])) > 1e-7);
    if (second === undefined || damping > 1e-9) return along([0, 0, 0], pull, 1 / (normals.length + damping));
    return stepAlongTwo(normals[0], heights[0], second, heights[normals.indexOf(second)]);
  }
  mat3.invert(matrix, matrix);
  return vec3.transformMat3(pull, pull, matrix) as Vector;
}

function stepAlongTwo(first: Point, firstHeight: number, second: Point, secondHeight: number): Vector {
  const axis = cross(first, second);
  const squared = dot(axis, axis);
  return along(
    along([0, 0, 0], cross(second, axis), firstHeight / squared),
    cross(axis, first),
    secondHeight / squared,
  );
}

/** Moves a point onto all of some surfaces, or as near as it gets without moving further than `reach`. */
export function settle(surfaces: readonly Surface[], start: Point, reach: number): Settled {
  let best = examine(surfaces, start);
  for (let count = 0, damping = LEAST_DAMPING; count < MAX_STEPS && best.gap > 0 && damping < 10; count++) {
    const step = stepAlong(
      best.normals,
      best.feet.map(({ offset, normal }) => dot(offset, normal)),
      damping,
    );
    if (length(step) <= Number.EPSILON * length(best.point)) break;
    const next = examine(surfaces, plus(best.point, step));
    if (next.total < best.total && distance(next.point, start) <= reach)
      [best, damping] = [next, Math.max(LEAST_DAMPING, damping / 30)];
    else damping *= damping < 1e-6 ? 1e3 : 10;
  }
  return best;
}

/** The direction in which the most unlike two of some normals leave a curve free. Its length is the sine between them. */
export function freeDirection(normals: readonly Point[]): Point {
  const products = normals.flatMap((normal, i) => normals.slice(i + 1).map((other) => cross(normal, other)));
  return products.reduce((best, each) => (length(each) > length(best) ? each : best), [0, 0, 0]);
}
