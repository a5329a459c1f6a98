// Each construction adds its point to the table. From Float64 inputs it finds the shadow with balls and defers
// the exact value; otherwise, or when the balls cannot tell, it computes the exact value at once.
import { type Ball, add, ball, difference, divide, multiply, resetBalls, subtract } from "./ball.js";
import { isSurelyFloat, isSurelyNotFloat, nearestFloat } from "./ball.js";
import { Construction, type Recipe } from "./construction.js";
import {
  type Homogeneous,
  fromFloats,
  lineMeetsPlane,
  planeAlongAxis,
  planeThrough,
  planesMeet,
} from "./homogeneous.js";
import type { PointPool } from "./point-pool.js";
import type { PointTable } from "./point-table.js";

/** A plane, as three points that span it. */
export type PlanePoints = readonly [number, number, number];

type Balls = readonly [Ball, Ball, Ball];

/** Adds the point that `estimate` encloses and `recipe` defines. */
export function addEstimated(points: PointTable, estimate: Balls, recipe: Recipe, inputs: readonly number[]): number {
  const x = nearestFloat(estimate[0]),
    y = nearestFloat(estimate[1]),
    z = nearestFloat(estimate[2]);
  if (Number.isFinite(x + y + z)) {
    let rounded = 0;
    for (let axis = 0; axis < 3; axis++) if (!isSurelyFloat(estimate[axis])) rounded |= 1 << axis;
    if (rounded === 0) return points.addFloat(x, y, z);
    if (estimate.some(isSurelyNotFloat))
      return points.addRounded(x, y, z, rounded, Construction.deferred(recipe, inputs));
  }
  return points.addExact(recipe(inputs));
}

/** The coordinates of the points in one list, unless one of them is no Float64 triple. */
function floatInputs(points: PointTable, ids: readonly number[]): number[] | undefined {
  const inputs: number[] = [];
  for (const id of ids) {
    if (!points.isFloat(id)) return undefined;
    inputs.push(points.xyz[3 * id], points.xyz[3 * id + 1], points.xyz[3 * id + 2]);
  }
  return inputs;
}

function pointAt(inputs: readonly number[], at: number): Homogeneous {
  return fromFloats(inputs[at], inputs[at + 1], inputs[at + 2]);
}

function planeAt(inputs: readonly number[], at: number): Homogeneous {
  return planeThrough(pointAt(inputs, at), pointAt(inputs, at + 3), pointAt(inputs, at + 6));
}

const linePlaneRecipe: Recipe = (inputs) => lineMeetsPlane(pointAt(inputs, 0), pointAt(inputs, 3), planeAt(inputs, 6));
const planesRecipe: Recipe = (inputs) => planesMeet(planeAt(inputs, 0), planeAt(inputs, 9), planeAt(inputs, 18));
const linesRecipe: Recipe = (inputs) =>
  lineMeetsPlane(
    pointAt(inputs, 0),
    pointAt(inputs, 3),
    planeAlongAxis(inputs[12], pointAt(inputs, 6), pointAt(inputs, 9)),
  );

function vector(inputs: readonly number[], from: number, to: number): Balls {
  return [
    difference(inputs[to], inputs[from]),
    difference(inputs[to + 1], inputs[from + 1]),
    difference(inputs[to + 2], inputs[from + 2]),
  ];
}

function crossAlong(axis: number, p: Balls, q: Balls): Ball {
  const u = (axis + 1) % 3;
  const v = (axis + 2) % 3;
  return subtract(multiply(p[u], q[v]), multiply(p[v], q[u]));
}

function cross(p: Balls, q: Balls): Balls {
  return [crossAlong(0, p, q), crossAlong(1, p, q), crossAlong(2, p, q)];
}

export function dotOfBalls(p: Balls, q: Balls): Ball {
  return add(add(multiply(p[0], q[0]), multiply(p[1], q[1])), multiply(p[2], q[2]));
}

export function ballsAt(inputs: readonly number[], at: number, stride = 1): Balls {
  return [ball(inputs[at]), ball(inputs[at + stride]), ball(inputs[at + 2 * stride])];
}

function normalAt(inputs: readonly number[], at: number): Balls {
  return cross(vector(inputs, at, at + 3), vector(inputs, at, at + 6));
}

/** The coordinate that `count` consecutive points share along an axis, if they do. */
function shared(inputs: readonly number[], at: number, count: number, axis: number): number | undefined {
  const value = inputs[at + axis];
  return inputs[at + 3 + axis] === value && (count === 2 || inputs[at + 6 + axis] === value) ? value : undefined;
}

/** Takes each coordinate from `fixed`, which spares axis-aligned input all arithmetic, or else from `solve`. */
function estimate(fixed: (axis: number) => number | undefined, solve: () => (axis: number) => Ball): Balls {
  resetBalls();
  let solution: ((axis: number) => Ball) | undefined;
  const coordinate = (axis: number): Ball => {
    const value = fixed(axis);
    return value === undefined ? (solution ??= solve())(axis) : ball(value);
  };
  return [coordinate(0), coordinate(1), coordinate(2)];
}

/** Where a linear function vanishes on the line through the first two inputs, given its values at them. */
function zeroOnLine(inputs: readonly number[], atStart: Ball, atEnd: Ball): (axis: number) => Ball {
  const drop = subtract(atStart, atEnd);
  return (axis) =>
    divide(subtract(multiply(atStart, ball(inputs[3 + axis])), multiply(atEnd, ball(inputs[axis]))), drop);
}

/** Where the line ab crosses a plane. */
export function meetLineAndPlane(points: PointPool, a: number, b: number, plane: PlanePoints): number {
  const inputs = floatInputs(points, [Math.min(a, b), Math.max(a, b), plane[0], plane[1], plane[2]]);
  if (inputs === undefined) {
    points.addExact(lineMeetsPlane(points.exact(a), points.exact(b), points.exactPlane(...plane)));
    return points.weldLast();
  }
  const position = estimate(
    (axis) => shared(inputs, 0, 2, axis) ?? shared(inputs, 6, 3, axis),
    () => {
      const normal = normalAt(inputs, 6);
      return zeroOnLine(inputs, dotOfBalls(normal, vector(inputs, 6, 0)), dotOfBalls(normal, vector(inputs, 6, 3)));
    },
  );
  addEstimated(points, position, linePlaneRecipe, inputs);
  return points.weldLast();
}

/** The point of the line ab at which, as seen from `view`, the line cd crosses it. The two may be skew. */
export function meetLines(points: PointPool, view: number, a: number, b: number, c: number, d: number): number {
  const inputs = floatInputs(points, [a, b, c, d]);
  if (inputs === undefined) {
    points.addExact(
      lineMeetsPlane(points.exact(a), points.exact(b), planeAlongAxis(view, points.exact(c), points.exact(d))),
    );
    return points.weldLast();
  }
  inputs.push(view);
  const position = estimate(
    (axis) => shared(inputs, 0, 2, axis) ?? (axis === view ? undefined : shared(inputs, 6, 2, axis)),
    () => {
      const along = vector(inputs, 6, 9);
      return zeroOnLine(
        inputs,
        crossAlong(view, along, vector(inputs, 6, 0)),
        crossAlong(view, along, vector(inputs, 6, 3)),
      );
    },
  );
  addEstimated(points, position, linesRecipe, inputs);
  return points.weldLast();
}

/** The one point that three planes share. */
export function meetPlanes(points: PointPool, first: PlanePoints, second: PlanePoints, third: PlanePoints): number {
  // One order for the inputs lets a repeat of this point be known by its recipe.
  const planes = [first, second, third].sort((p, q) => p[0] - q[0] || p[1] - q[1] || p[2] - q[2]);
  const inputs = floatInputs(points, [...planes[0], ...planes[1], ...planes[2]]);
  if (inputs === undefined) {
    points.addExact(planesMeet(points.exactPlane(...first), points.exactPlane(...second), points.exactPlane(...third)));
    return points.weldLast();
  }
  const position = estimate(
    (axis) => shared(inputs, 0, 3, axis) ?? shared(inputs, 9, 3, axis) ?? shared(inputs, 18, 3, axis),
    () => {
      // Cramer's rule for nᵢ · x = dᵢ.
      const [p, q, r] = [normalAt(inputs, 0), normalAt(inputs, 9), normalAt(inputs, 18)];
      const offsets: Balls = [
        dotOfBalls(p, ballsAt(inputs, 0)),
        dotOfBalls(q, ballsAt(inputs, 9)),
        dotOfBalls(r, ballsAt(inputs, 18)),
      ];
      const [qr, rp, pq] = [cross(q, r), cross(r, p), cross(p, q)];
      const determinant = dotOfBalls(p, qr);
      return (axis) => divide(dotOfBalls(offsets, [qr[axis], rp[axis], pq[axis]]), determinant);
    },
  );
  addEstimated(points, position, planesRecipe, inputs);
  return points.weldLast();
}
