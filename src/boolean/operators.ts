import { CellwiseError } from "../errors.js";
import { checkKeys, checkOptionChoice, checkOptionType, describe } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { type Operator, combine } from "./combine.js";
import type { Keep } from "./structure.js";

/** Options of the Boolean operations. */
export interface OperationOptions {
  /** Keep only the solid part of the result: the closure of its interior. Default: false. */
  readonly regularize?: boolean;
  /** Which structure stays inside the result. Default: `"own"`. */
  readonly keep?: Keep;
  /** Only 0 is supported: every coordinate is taken as exact. */
  readonly tolerance?: number;
}

function checkOptions(options: OperationOptions, keeps: readonly Keep[]): void {
  checkKeys(options, ["regularize", "keep", "tolerance"], "the options", "invalid-option");
  checkOptionType(options.regularize, "boolean", "regularize");
  checkOptionChoice(options.keep, keeps, "keep");
  const { tolerance = 0 } = options;
  if (!Number.isFinite(tolerance) || tolerance < 0) {
    throw new CellwiseError("invalid-option", `must be a number from 0 up, not ${describe(tolerance)}`, {
      place: "tolerance",
    });
  }
  if (tolerance > 0) throw new CellwiseError("unsupported", "only 0 is supported", { place: "tolerance" });
}

function checkOperands(operands: unknown, least: number): void {
  if (!Array.isArray(operands)) {
    throw new CellwiseError("invalid-input", `the operands must be given as one list, not ${describe(operands)}`);
  }
  if (operands.length < least) throw new CellwiseError("invalid-input", "an operation needs at least one operand");
  const stray = operands.findIndex((operand) => !(operand instanceof Model));
  if (stray >= 0) {
    const reason = `must be a Model, such as solid(mesh) returns, not ${describe(operands[stray])}`;
    throw new CellwiseError("invalid-input", reason, { operand: `operands[${stray}]` });
  }
}

function apply(operator: Operator, operands: readonly Model[], regularize: boolean, keep: Keep): Model {
  const carrier = combine(
    operator,
    operands.map((operand) => operand.carrier),
    regularize,
    keep,
  );
  return new Model(carrier, [...new Set(operands.flatMap((operand) => operand.warnings))]);
}

function operate(operator: Operator, operands: readonly Model[], options: OperationOptions): Model {
  checkOperands(operands, 1);
  checkOptions(options, ["none", "own", "all"]);
  return apply(operator, operands, options.regularize ?? false, options.keep ?? "own");
}

/**
 * The points that lie in any operand.
 *
 * @example
 * union([plate, rib], { keep: "none" }).summary().cells.regions; // 1
 */
export function union(operands: readonly Model[], options: OperationOptions = {}): Model {
  return operate("union", operands, options);
}

/** The points that lie in every operand. Solids that only touch give their contact, unless `regularize` is set. */
export function intersection(operands: readonly Model[], options: OperationOptions = {}): Model {
  return operate("intersection", operands, options);
}

/** The closure of the points that lie in the first operand and in no other. */
export function difference(operands: readonly Model[], options: OperationOptions = {}): Model {
  return operate("difference", operands, options);
}

/** The closure of the points that lie in an odd number of operands. */
export function xor(operands: readonly Model[], options: OperationOptions = {}): Model {
  return operate("xor", operands, options);
}

/** The union with every cell of the arrangement kept: each overlap is a region, each contact a cell. `keep` can only be `"all"`. */
export function fragment(operands: readonly Model[], options: OperationOptions = {}): Model {
  checkOperands(operands, 1);
  checkOptions(options, ["all"]);
  return apply("union", operands, options.regularize ?? false, "all");
}

/**
 * Several models as one operand. They are intersected with each other and keep all their structure, which later
 * operations then treat as the group's own.
 */
export function group(members: readonly Model[]): Model {
  checkOperands(members, 0);
  return apply("union", members, false, "all");
}
