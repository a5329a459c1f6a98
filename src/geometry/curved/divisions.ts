// How a curved shape was cut into straight steps, in a form in which shapes that lie on each other can agree on it.
import type { Curve, Range } from "./shapes.js";
import type { Frame, Point } from "./vectors.js";

/** An arc in equal steps of a whole turn, counted from `phase`, and cut again at the `breaks`. */
export interface AngleDivision {
  readonly range: Range;
  readonly steps: number;
  readonly phase: number;
  readonly breaks: readonly number[];
  /** Whether it is a whole circle that nothing joins, so that it may start at any of its cuts. */
  readonly isCyclic?: boolean;
}

/** Any other curve, cut at rising parameters from 0 to 1. */
export interface SplineDivision {
  readonly parameters: readonly number[];
}

export type Division = AngleDivision | SplineDivision;

/** Curves that turn about a frame's z axis, by the angles of a division. Their points are (r, z, 0). */
export interface TurnSite {
  readonly division: number;
  readonly frame: Frame;
  /** The circles that end its surfaces or stand alone, and the widest and highest of each arc. */
  readonly rings: readonly Point[];
  /** Those that sweep a curved surface, each with its division unless it is straight. */
  readonly meridians: readonly { readonly curve: Curve; readonly division?: number }[];
  /** Whether it is a whole sphere, which is the same about any axis. */
  readonly isFree?: boolean;
}

/** A curve that is cut at the parameters of a division, and that may slide along a vector. */
export interface SplineSite {
  readonly division: number;
  readonly curve: Curve;
  readonly slide?: Point;
}

export type Site = TurnSite | SplineSite;

/** All the divisions of one shape, and where they lie in its own coordinates. */
export interface Layout {
  readonly divisions: readonly Division[];
  readonly sites: readonly Site[];
}

/** The steps in a whole turn when no chord is given. */
export const DEFAULT_STEPS = 64;
/** Parameters that differ by no more than this differ by rounding. */
export const SAME_PARAMETER = 1e-10;
/** A step's end gives way to a break within this share of a step, so that no facet is needlessly narrow. */
const GIVE_WAY = 1 / 40;
/** So a step can be this much longer than its share of the turn. */
export const LONGEST_STEP = 1 + 2 * GIVE_WAY;

/** The values in rising order, without those that repeat the one before. */
export function distinctParameters(values: readonly number[]): number[] {
  return values.toSorted((a, b) => a - b).filter((t, i, all) => i === 0 || t - all[i - 1] > SAME_PARAMETER);
}

/** Where a division cuts, from the start of its curve to the end. */
export function parametersOf(division: Division): readonly number[] {
  if ("parameters" in division) return division.parameters;
  const { range, steps, phase, isCyclic } = division;
  const [low, high] = [Math.min(...range), Math.max(...range)];
  const step = 360 / steps;
  const first = low + (isCyclic ? -SAME_PARAMETER : SAME_PARAMETER);
  const isWithin = (angle: number): boolean => angle > first && angle < high - SAME_PARAMETER;
  const breaks = distinctParameters(division.breaks.map((angle) => angle - 360 * Math.floor((angle - first) / 360)));
  const angles = breaks.filter(isWithin);
  const taken = new Set<number>();
  for (const angle of breaks) {
    const index = Math.round((angle - phase) / step);
    if (Math.abs(angle - phase - index * step) > GIVE_WAY * step) continue;
    for (const turns of [-1, 0, 1]) taken.add(index + turns * steps);
  }
  for (let index = Math.floor((low - phase) / step); phase + index * step < high; index++) {
    const angle = phase + (360 * index) / steps;
    if (isWithin(angle) && !taken.has(index)) angles.push(angle);
  }
  angles.sort((a, b) => a - b);
  const rising = isCyclic ? [...angles, angles[0] + 360] : [low, ...angles, high];
  return range[0] < range[1] ? rising : rising.reverse();
}
