import type { Arrangement } from "../classify/arrangement.js";
import { type Membership, membershipByRegions } from "../classify/membership.js";
import { type Rule, Selection } from "../classify/selection.js";
import { BoxTree } from "../geometry/box-tree.js";
import { type Carrier, hasInnerStructure } from "../topology/carrier.js";
import { Attempt, withinTolerance } from "./attempts.js";
import { withCutters } from "./cutter.js";
import { extract, extractInPlace } from "./extract.js";
import { boxesOfOperands } from "./gather.js";
import type { Keep } from "./structure.js";
import { report } from "../progress.js";
import { divideOperands } from "./local/divide.js";
import { settled } from "./tolerance/settle.js";
import { splice } from "./local/splice.js";

export type Operator = "union" | "intersection" | "difference" | "xor";

export function ruleOf(operator: Operator, operandCount: number, minuend = 0): Rule {
  const rules: Record<Operator, Rule> = {
    union: (operands) => operands.size > 0,
    intersection: (operands) => operands.size === operandCount,
    difference: (operands) => operands.size === 1 && operands.has(minuend),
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

/** Settings whose tolerance is a number. */
type WithTolerance = Settings & { readonly tolerance: number };

/**
 * What a rule selects from an arrangement.
 * @param minuend in a difference, the operand that the others are taken from
 */
export function selectionOf(
  arrangement: Arrangement,
  membership: Membership,
  rule: Rule,
  { regularize, keep }: Omit<Settings, "tolerance">,
  minuend?: number,
): Selection {
  const soup = minuend === undefined || keep === "all" ? arrangement.soup : withCutters(arrangement.soup, minuend);
  return new Selection(
    soup === arrangement.soup ? arrangement : { ...arrangement, soup },
    membership,
    rule,
    regularize,
  );
}

/**
 * One arrangement and its selection. Undefined if the attempt gives up.
 * @param mayDivide whether the far parts of large operands may stay out of the arrangement
 */
function combineOnce(
  operator: Operator,
  given: readonly Carrier[],
  settings: WithTolerance,
  attempt: Attempt,
  mayDivide: boolean,
): Carrier | undefined {
  const { keep, tolerance } = settings;
  report("intersecting");
  const operands = given.map((operand) => settled(operand, tolerance));
  const { parts, fars } = mayDivide ? divideOperands(operands, attempt.missReach) : { parts: operands, fars: [] };
  const arrangement = attempt.arrange(parts, fars);
  if (arrangement === undefined) return undefined;
  const rule = ruleOf(operator, parts.length);
  const selection = selectionOf(
    arrangement,
    membershipByRegions(arrangement),
    rule,
    settings,
    operator === "difference" ? 0 : undefined,
  );
  if (fars.length === 0) return extract(selection, keep, tolerance);
  return (
    splice(extractInPlace(selection, keep, tolerance), fars, parts) ??
    combineOnce(operator, operands, settings, attempt, false)
  );
}

/** Undefined if the operands have to be snapped first. */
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

function combineExactly(
  operator: Operator,
  operands: readonly Carrier[],
  settings: WithTolerance,
  attempt: Attempt,
): Carrier | undefined {
  const { keep } = settings;
  const isPlain = (operand: Carrier): boolean =>
    operand.attributes.length === 1 && (keep === "none" || !hasInnerStructure(operand));
  const mayRegroup = operator !== "xor" && keep !== "all" && operands.every(isPlain);
  const chosen: WithTolerance = mayRegroup ? { ...settings, keep: "none" } : settings;
  // With no structure kept, the pieces of a face blend their attributes, however far it reaches.
  const mayDivide = keep !== "none" || operands.every(({ attributes }) => attributes.length === 1);
  const step: Step = (name, parts) => combineOnce(name, parts, chosen, attempt, mayDivide);
  if (!mayRegroup) return step(operator, operands);
  const given = new Set(operands);
  return combineInSteps(operator, operands, (name, parts) => {
    if (!parts.every((part) => given.has(part))) attempt.compareSteps(parts);
    return step(name, parts);
  });
}

/** The closed union of carriers, with every coordinate taken as exact. */
export function exactUnion(operands: readonly Carrier[], keep: Keep): Carrier {
  return combineExactly("union", operands, { regularize: false, keep, tolerance: 0 }, new Attempt()) as Carrier;
}

/** The result of an operation, and what the tolerance did to its operands. */
export function combine(operator: Operator, operands: readonly Carrier[], settings: Settings) {
  return withinTolerance(operands, settings.tolerance, (parts, tolerance, attempt) =>
    combineExactly(operator, parts, { ...settings, tolerance }, attempt),
  );
}

/** One arrangement of all the operands, and what the tolerance did to them. */
export function arrangeWithin(operands: readonly Carrier[], given: number | undefined) {
  return withinTolerance(operands, given, (parts, tolerance, attempt) =>
    attempt.arrange(parts.map((part) => settled(part, tolerance))),
  );
}
