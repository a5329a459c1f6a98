// Work on operands whose near features may have to coincide first. Few have any, so the work is simply tried, and gives
// up if it comes across one.
import type { Arrangement } from "../classify/arrangement.js";
import type { Vector } from "../geometry/point-table.js";
import { report } from "../progress.js";
import type { Carrier } from "../topology/carrier.js";
import type { Remainder } from "../topology/chambers.js";
import { type Shared, shareSurfaces } from "./curved/shared-surfaces.js";
import { intersectOperands } from "./intersect.js";
import { findNearJunctions, pinsAt } from "./tolerance/junctions.js";
import { isTooCoarseToMiss } from "./tolerance/coarse-input.js";
import { type Snapped, findMissedPlaces, resolutionOf, snap, toleranceFor } from "./tolerance/snap.js";
import { snapLevels } from "./tolerance/rectilinear.js";

/** Pins bend the faces around them, which can part another junction. The last round takes what it finds. */
const MOST_ROUNDS = 12;

/** One try at arranging operands, and what it shows to be in need of snapping. */
export class Attempt {
  /** Where three operands were found to nearly meet. */
  readonly junctions: Vector[] = [];

  /**
   * @param missReach the distance within which two operands' features must coincide; 0 if they are known to
   * @param junctionReach the same for the places where three operands meet
   */
  constructor(
    readonly missReach = 0,
    readonly junctionReach = 0,
  ) {}

  /** Undefined if the operands have to be snapped first. */
  arrange(operands: readonly Carrier[], remainders?: readonly Remainder[]): Arrangement | undefined {
    const arrangement = intersectOperands(operands, this.missReach, remainders);
    if (arrangement === undefined || operands.length < 3 || this.junctionReach === 0) return arrangement;
    this.#note(findNearJunctions(arrangement, this.junctionReach));
    return this.missReach > 0 && this.junctions.length > 0 ? undefined : arrangement;
  }

  /** Where an operation goes in steps, a junction shows as a miss with the result of earlier steps. */
  compareSteps(results: readonly Carrier[]): void {
    if (this.junctionReach > this.missReach) this.#note(findMissedPlaces(results, this.junctionReach));
  }

  #note(junctions: readonly Vector[]): void {
    for (const junction of junctions) this.junctions.push(junction);
  }
}

/** The operands as the exact stages saw them, and what it took to get them so. */
export type Prepared = Snapped & Shared & { readonly tolerance: number };

/** Does some work on operands once their near features coincide. */
export function withinTolerance<Result>(
  carriers: readonly Carrier[],
  given: number | undefined,
  work: (operands: readonly Carrier[], tolerance: number, attempt: Attempt) => Result | undefined,
): Prepared & { result: Result } {
  const tolerance = toleranceFor(carriers, given);
  const { operands, mismatch } = shareSurfaces(carriers, tolerance);
  const isUsersOwn = tolerance > 0 && given !== undefined;
  if (!isUsersOwn) {
    const reach = tolerance === 0 || isTooCoarseToMiss(operands, tolerance) ? 0 : tolerance;
    const tryOn = (parts: readonly Carrier[] | undefined, attempt: Attempt) => {
      const result = parts && work(parts, tolerance, attempt);
      if (parts === undefined || result === undefined) return undefined;
      return { result, tolerance, mismatch, operands: parts, counts: undefined, lostRegions: 0 };
    };
    const done = tryOn(operands, new Attempt(reach, reach)) ?? tryOn(snapLevels(operands, tolerance), new Attempt());
    if (done !== undefined) return done;
  }

  // A pin is a Float64 point, and must fit within the tolerance.
  const rounds = tolerance < resolutionOf(operands) ? 1 : MOST_ROUNDS;
  let pins = pinsAt([], tolerance);
  const junctions: Vector[] = [];
  for (let round = 1; ; round++) {
    report("snapping");
    // Each round starts from the given operands, so that no point moves twice.
    const pinned = round === 1 ? operands : [...operands, pins];
    const snapped = snap(pinned, tolerance, isUsersOwn ? "everywhere" : "between");
    const parts = snapped.operands.slice(0, operands.length);
    const attempt = new Attempt(0, round < rounds ? tolerance : 0);
    const result = work(parts, tolerance, attempt) as Result;
    const pinCount = pins.dots.length;
    for (const junction of attempt.junctions) junctions.push(junction);
    pins = pinsAt(junctions, tolerance);
    if (pins.dots.length <= pinCount) return { ...snapped, operands: parts, tolerance, mismatch, result };
  }
}
