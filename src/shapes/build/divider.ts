import { CellwiseError } from "../../errors.js";
import {
  type AngleDivision,
  DEFAULT_STEPS,
  type Division,
  LONGEST_STEP,
  type Layout,
  type Site,
  parametersOf,
} from "../../geometry/curved/divisions.js";
import type { Range } from "../../geometry/curved/shapes.js";

const FEWEST_STEPS = 8;
/** The chord of a free-form shape when none is given, as a share of its size. */
export const DEFAULT_CHORD = 1e-3;
const MAX_TRIANGLES = 5_000_000;

export function checkTriangleCount(count: number): void {
  if (count <= MAX_TRIANGLES) return;
  const reason = `the shape would need more than ${MAX_TRIANGLES} triangles; give a greater chord or fewer segments`;
  throw new CellwiseError("limit-exceeded", reason);
}

/** Enough steps in a turn that none is longer than this angle. They come in fours, so that a circle reaches its extremes. */
const stepsWithin = (degrees: number): number => Math.max(FEWEST_STEPS, 4 * Math.ceil((90 * LONGEST_STEP) / degrees));

/** Enough steps in a turn that none is longer than the shortest between these angles. */
export const stepsIn = (angles: readonly number[]): number =>
  stepsWithin(angles.slice(1).reduce((least, angle, i) => Math.min(least, Math.abs(angle - angles[i])), 360));

export function stepsFor(radius: number, chord: number | undefined): number {
  if (chord === undefined) return DEFAULT_STEPS;
  return stepsWithin((720 / Math.PI) * Math.asin(Math.sqrt(Math.min(1, chord / (2 * radius)))));
}

/** How far a circle strays from its polygon at most. */
export const sagOf = (radius: number, steps: number): number =>
  2 * radius * Math.sin((Math.PI * LONGEST_STEP) / (2 * steps)) ** 2;

/** Where one curve is cut. */
export interface Cut {
  /** Its number in the layout; undefined if it is straight and uncut. */
  readonly division?: number;
  readonly parameters: readonly number[];
  readonly angles?: AngleDivision;
}

export const UNCUT: Cut = { parameters: [0, 1] };

/** Records the divisions that a shape asks for. If the shape is being made again, it answers with those agreed on. */
export class Divider implements Layout {
  readonly divisions: Division[] = [];
  readonly sites: Site[] = [];

  constructor(
    readonly chord: number | undefined,
    readonly agreed?: Layout,
  ) {}

  private cut(proposal: Division): Cut {
    const own = this.agreed?.divisions[this.divisions.length] ?? proposal;
    return {
      division: this.divisions.push(own) - 1,
      parameters: parametersOf(own),
      angles: "steps" in own ? own : undefined,
    };
  }

  angles(range: Range, steps: number, isCyclic = false): Cut {
    const turn = Math.abs(range[1] - range[0]);
    checkTriangleCount((4 * steps * turn) / 360);
    // An arc that is shorter than a step is halved, so that it and its chord still enclose something.
    const breaks = turn < 360 / steps ? [...range, (range[0] + range[1]) / 2] : range;
    return this.cut({ range, steps, phase: 0, breaks: isCyclic ? [] : breaks, isCyclic });
  }

  spline(parameters: readonly number[]): Cut {
    return this.cut({ parameters });
  }
}
