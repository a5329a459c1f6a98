import { membershipByRegions } from "../classify/membership.js";
import { type Rule, Selection } from "../classify/selection.js";
import { CellwiseError } from "../errors.js";
import { BoxTree } from "../geometry/box-tree.js";
import { type Carrier, hasInnerStructure } from "../topology/carrier.js";
import { arrange } from "./arrange.js";
import { extract } from "./extract.js";
import { boxesOfOperands } from "./gather.js";
import type { Keep } from "./structure.js";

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

function combineAtOnce(operator: Operator, operands: readonly Carrier[], regularize: boolean, keep: Keep): Carrier {
  const arrangement = arrange(operands);
  const membership = membershipByRegions(arrangement);
  if (membership === undefined) {
    throw new CellwiseError("not-a-solid", "an operand cuts itself; if it was read with trust, read it without");
  }
  return extract(new Selection(arrangement, membership, ruleOf(operator, operands.length), regularize), keep);
}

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
  regularize: boolean,
): Carrier {
  const atOnce = (...parts: readonly Carrier[]): Carrier => combineAtOnce(operator, parts, regularize, "none");
  if (operands.length <= 2) return atOnce(...operands);
  // An intersection only shrinks.
  if (operator === "intersection") return operands.reduce((common, operand) => atOnce(common, operand));
  if (overlapDepth(operands) <= DEEP_OVERLAP) return combineAtOnce(operator, operands, regularize, "none");
  if (operator === "difference") return atOnce(operands[0], combineInSteps("union", operands.slice(1), regularize));
  const half = operands.length >> 1;
  return atOnce(
    combineInSteps(operator, operands.slice(0, half), regularize),
    combineInSteps(operator, operands.slice(half), regularize),
  );
}

/** The carrier of an operation's result. */
export function combine(operator: Operator, operands: readonly Carrier[], regularize: boolean, keep: Keep): Carrier {
  const isPlain = (operand: Carrier): boolean =>
    operand.attributes.length === 1 && (keep === "none" || !hasInnerStructure(operand));
  if (operator === "xor" || keep === "all" || !operands.every(isPlain))
    return combineAtOnce(operator, operands, regularize, keep);
  return combineInSteps(operator, operands, regularize);
}
