import type { SurfaceDefinition } from "../../geometry/curved/definitions.js";
import { withoutCrowding } from "../../geometry/curved/hermite.js";
import type { Parameters, Surface } from "../../geometry/curved/shapes.js";
import { type Point, distance, noiseOf, times } from "../../geometry/curved/vectors.js";
import type { Vector } from "../../geometry/point-table.js";
import type { Body } from "../body.js";
import type { Face, Loop } from "../cells.js";
import { readCoordinate, readVector } from "../checks.js";
import { isAgainstSurface, supportOfFace } from "./supports.js";
import { readCellOf, refineEdge } from "./true-curve.js";

/** One of a face's loops in the parameters of its surface. */
export interface TrimmingLoop {
  readonly loop: Loop;
  /** `[u, v]` along the loop, back to its start. They never jump at a seam, and run along a pole that the loop passes. */
  readonly points: readonly (readonly [number, number])[];
  /** How often it goes round the surface in u and in v: its last point is its first, plus so many periods. */
  readonly turns: readonly [number, number];
}

/** The surface that a face is part of. */
export interface TrueSurface {
  readonly definition: SurfaceDefinition;
  /** How far the face's triangles may be from it. */
  readonly chord: number;
  /** After how much u and v repeat; 0 if they do not. */
  readonly periods: readonly [number, number];
  /** Whether the face's front is opposite to ∂u × ∂v. If not, the face is to the left of its loops in the uv plane. */
  readonly isReversed: boolean;
  /** In the order of the face's `loops`. They are worked out when first read. */
  readonly loops: readonly TrimmingLoop[];
  pointAt(u: number, v: number): Vector;
  /** The unit normal toward the face's front. */
  normalAt(u: number, v: number): Vector;
  /** The parameters of a point of the surface; for another point, of one on the surface nearby. */
  parametersOf(point: ArrayLike<number>): [number, number];
}

/** Which parameter, 0 or 1, makes no difference at a place; −1 if both do. */
function idleAxisAt(surface: Surface, at: Parameters, noise: number): number {
  return surface.ranges.findIndex(([from, to], axis) =>
    [0.3, 0.7].every(
      (share) =>
        distance(
          surface.pointAt(...(at.with(axis, from + share * (to - from)) as Parameters)),
          surface.pointAt(...at),
        ) <= noise,
    ),
  );
}

function pointsOfLoop(body: Body, { uses, vertex }: Loop): Point[] {
  if (vertex) return [vertex.position];
  return uses.flatMap(({ edge, isForward }) => {
    const stations = refineEdge(body, edge)?.stations;
    const path = stations ? withoutCrowding(stations).map(({ point }) => point) : edge.path;
    return (isForward ? path : path.toReversed()).slice(0, -1);
  });
}

function trim(surface: Surface, isReversed: boolean, loop: Loop, positions: readonly Point[]): TrimmingLoop {
  const { periods, ranges } = surface;
  const noise = 100 * noiseOf(positions);
  const places = positions.map((position) => surface.parametersOf(position));
  const idleAxes = places.map((at) => idleAxisAt(surface, at, noise));
  const first = Math.max(0, idleAxes.indexOf(-1));
  const points: Parameters[] = [];
  /** @param sense the way in which a step along a pole goes round, which is the one with the face beside it */
  const reach = (target: Parameters, axis = -1, sense = 0): void => {
    const last = points.at(-1) ?? target;
    const nearest = (t: number, k: number): number => {
      const turns = (last[k] - t) / periods[k];
      return periods[k] === 0
        ? t
        : t + periods[k] * (k === axis ? sense * (Math.floor(sense * turns + 1e-9) + 1) : Math.round(turns));
    };
    points.push(target.map(nearest) as Parameters);
  };
  for (let count = 0; count <= places.length; count++) {
    const i = (first + count) % places.length;
    const [at, axis] = [places[i], idleAxes[i]];
    if (axis < 0 || count === 0 || places.length === 1) {
      reach(at);
      continue;
    }
    const [low, high] = ranges[1 - axis];
    const isAtHighEnd = Math.abs(at[1 - axis] - high) < Math.abs(at[1 - axis] - low);
    reach(at.with(axis, points[points.length - 1][axis]) as Parameters);
    reach(
      at.with(axis, places[(i + 1) % places.length][axis]) as Parameters,
      axis,
      (isAtHighEnd === (axis === 0)) === isReversed ? 1 : -1,
    );
  }
  const turns = periods.map((period, k) =>
    period === 0 ? 0 : Math.round((points[points.length - 1][k] - points[0][k]) / period) + 0,
  );
  return { loop, points, turns: turns as Parameters };
}

/**
 * The true surface of a face, with its trimming loops and normals. Undefined for a bent face that stands for none, such
 * as a polygon that is not flat.
 *
 * @example
 * const bores = part.cells.faces.filter((face) => surfaceOf(face)?.definition.kind === "cylinder");
 */
export function surfaceOf(face: Face): TrueSurface | undefined {
  const body = readCellOf(face, 2);
  const support = supportOfFace(body, face);
  if (support === undefined) return undefined;
  const { shape, chord } = support;
  const isReversed = shape.definition.kind !== "plane" && isAgainstSurface(body, face, shape);
  // A NURBS does not go on beyond its square, so a loop that has been round it is brought back.
  const within = (u: unknown, v: unknown): Parameters =>
    [readCoordinate(u, "u"), readCoordinate(v, "v")].map((t, k) =>
      shape.periods[k] === 1 ? t - Math.floor(t) : t,
    ) as Parameters;
  let loops: TrimmingLoop[] | undefined;
  return {
    definition: structuredClone(shape.definition),
    chord,
    periods: [...shape.periods],
    isReversed,
    get loops() {
      return (loops ??= face.loops.map((loop) => trim(shape, isReversed, loop, pointsOfLoop(body, loop))));
    },
    pointAt: (u, v) => shape.pointAt(...within(u, v)),
    normalAt: (u, v) => times(shape.normalAt(...within(u, v)), isReversed ? -1 : 1),
    parametersOf: (point) => shape.parametersOf(readVector(point, "point")),
  };
}
