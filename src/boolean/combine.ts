import { membershipByRegions } from "../classify/membership.js";
import { type Rule, Selection } from "../classify/selection.js";
import { BoxTree } from "../geometry/box-tree.js";
import { type Carrier, hasInnerStructure } from "../topology/carrier.js";
import { arrange } from "./arrange.js";
import { asCutter } from "./cutter.js";
import { extract } from "./extract.js";
import { boxesOfOperands } from "./gather.js";
import type { Keep } from "./structure.js";
import { isTooCoarseToMiss } from "./tolerance/lattice-bound.js";
import { type Snapped, snap, toleranceFor } from "./tolerance/snap.js";

export type Operator = "union" | "intersection" | "difference" | "xor";

function ruleOf(operator: Operator, operandCount: number): Rule {
  const rules: Record<Operator, Rule> = {
    union: (operands) => operands.size > 0,
    intersection: (operands) => operands.size === operandCount,
    difference: (operands) => operands.size === 1 && operands.has(0),
    xor: (operands) => operands.size % 2 === 1,
  };
  return rules[operator];
}

export interface Settings {
  readonly regularize: boolean;
  readonly keep: Keep;
  /** Undefined for the default. */
  readonly tolerance: number | undefined;
}

/** One arrangement and its selection. Undefined if the operands have to be snapped first. */
type Step = (operator: Operator, operands: readonly Carrier[]) => Carrier | undefined;

/** Above this mean depth of overlap, most of one arrangement would be buried, and steps are quicker. */
const DEEP_OVERLAP = 4;

/** The mean number of operands whose boxes hold the centre of one. */
function overlapDepth(operands: readonly Carrier[]): number {
  const boxes = boxesOfOperands(operands);
  const centres = boxes.map((_, at) => (boxes[at - (at % 6) + (at % 3)] + boxes[at - (at % 6) + (at % 3) + 3]) / 2);
  let count = 0;
  new BoxTree(boxes).pairsWith(new BoxTree(centres), () => count++);
  return count / operands.length;
}

/** For operands with nothing to keep inside, where the grouping of steps cannot change the result. */
function combineInSteps(
  operator: Exclude<Operator, "xor">,
  operands: readonly Carrier[],
  step: Step,
): Carrier | undefined {
  const join = (first: Carrier | undefined, second: Carrier | undefined): Carrier | undefined =>
    first && second && step(operator, [first, second]);
  if (operands.length <= 2) return step(operator, operands);
  // An intersection only shrinks.
  if (operator === "intersection") return operands.slice(1).reduce(join, operands[0]);
  if (overlapDepth(operands) <= DEEP_OVERLAP) return step(operator, operands);
  if (operator === "difference") return join(operands[0], combineInSteps("union", operands.slice(1), step));
  const half = operands.length >> 1;
  const first = combineInSteps(operator, operands.slice(0, half), step);
  return first && join(first, combineInSteps(operator, operands.slice(half), step));
}

/** @param isSnapped whether near features coincide already, so that none need be looked for */
function combineExactly(
  operator: Operator,
  operands: readonly Carrier[],
  settings: Settings & { tolerance: number },
  isSnapped: boolean,
): Carrier | undefined {
  const { regularize, keep, tolerance } = settings;
  const isPlain = (operand: Carrier): boolean =>
    operand.attributes.length === 1 && (keep === "none" || !hasInnerStructure(operand));
  const mayRegroup = operator !== "xor" && keep !== "all" && operands.every(isPlain);
  const step: Step = (name, parts) => {
    const arrangement = arrange(parts, isSnapped ? 0 : tolerance);
    if (arrangement === undefined) return undefined;
    const selection = new Selection(
      arrangement,
      membershipByRegions(arrangement),
      ruleOf(name, parts.length),
      regularize,
    );
    return extract(selection, mayRegroup ? "none" : keep, tolerance);
  };
  return mayRegroup ? combineInSteps(operator, operands, step) : step(operator, operands);
}

export interface Combined extends Omit<Snapped, "operands"> {
  readonly carrier: Carrier;
}

/** The result of an operation, and what the tolerance did to its operands. */
export function combine(operator: Operator, given: readonly Carrier[], settings: Settings): Combined {
  const hasCutters = operator === "difference" && settings.keep !== "all";
  const operands = given.map((operand, i) => (hasCutters && i > 0 ? asCutter(operand) : operand));
  const tolerance = toleranceFor(operands, settings.tolerance);
  const settled = { ...settings, tolerance };
  const isUsersOwn = tolerance > 0 && settings.tolerance !== undefined;
  // The default rarely has anything to snap, so the operands are first tried as they are.
  const carrier = isUsersOwn
    ? undefined
    : combineExactly(operator, operands, settled, isTooCoarseToMiss(operands, tolerance));
  if (carrier !== undefined) return { carrier, counts: undefined, lostRegions: 0 };
  const { operands: snapped, ...report } = snap(operands, tolerance, isUsersOwn);
  return { carrier: combineExactly(operator, snapped, settled, true) as Carrier, ...report };
}
