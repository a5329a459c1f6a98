import { CellwiseError } from "../errors.js";
import {
  checkOptionChoice,
  checkOptionKeys,
  checkOptionType,
  checkTolerance,
  counted,
  describe,
} from "../topology/checks.js";
import { addToList } from "../topology/lists.js";
import { Model, type Origin } from "../topology/model.js";
import { type Operator, type Settings, combine } from "./combine.js";
import { heritageOf, inOneUnit } from "./heritage.js";
import type { Keep } from "./structure.js";
import { subcomplex } from "./subcomplex.js";
import { type Body, bodyOf } from "../topology/body.js";
import type { Cell } from "../topology/cells.js";
import { PROGRESS_KEYS, type ProgressOptions, withProgress } from "../progress.js";
import { lineageOf } from "../topology/lineage.js";
import { harmonize } from "./curved/harmonize.js";
import type { Prepared } from "./attempts.js";

/** Options of the Boolean operations. */
export interface OperationOptions extends ProgressOptions {
  /** Keep only the solid part of the result: the closure of its interior. Default: false. */
  readonly regularize?: boolean;
  /** Which structure stays inside the result. Default: `"own"`. */
  readonly keep?: Keep;
  /**
   * Features closer than this are made to coincide first, which moves no point by more than five times as much.
   * 0 takes every coordinate as exact. Default: 1e-12 times the largest coordinate of the smallest operand.
   */
  readonly tolerance?: number;
}

/** Options of `group`, and of all else that takes only a tolerance. */
export type ToleranceOptions = Pick<OperationOptions, "tolerance">;

/** Checks `regularize` and `keep`, and that the options have no other keys than `moreKeys`. */
export function checkSelection(
  options: OperationOptions,
  moreKeys: readonly string[],
  keeps: readonly Keep[] = ["none", "own", "all"],
): void {
  checkOptionKeys(options, ["regularize", "keep", ...moreKeys]);
  checkOptionType(options.regularize, "boolean", "regularize");
  checkOptionChoice(options.keep, keeps, "keep");
}

export function readOperands(operands: unknown): readonly Model[] {
  if (!Array.isArray(operands)) {
    throw new CellwiseError("invalid-input", `the operands must be given as one list, not ${describe(operands)}`);
  }
  if (operands.length === 0) throw new CellwiseError("invalid-input", "an operation needs at least one operand");
  const stray = operands.findIndex((operand) => !(operand instanceof Model));
  if (stray >= 0) {
    const reason = `must be a Model, such as solid(mesh) returns, not ${describe(operands[stray])}`;
    throw new CellwiseError("invalid-input", reason, { operand: `operands[${stray}]` });
  }
  return operands as Model[];
}

/** The operands' warnings, and what snapping did. */
export function warningsOf(
  operands: readonly Model[],
  { counts, lostRegions, mismatch }: Prepared,
  tolerance: number | undefined,
): string[] {
  const warnings = operands.flatMap((operand) => operand.warnings);
  if (counts !== undefined && tolerance !== undefined) {
    const deeds = [
      [counts.mergedPoints, "point", "merged into others"],
      [counts.pointsOnEdges, "point", "put on edges"],
      [counts.pointsOnFaces, "point", "put on faces"],
      [counts.crossings, "near crossing", "of edges closed"],
    ] as const;
    const done = deeds.filter(([count]) => count > 0).map(([count, noun, deed]) => `${counted(count, noun)} ${deed}`);
    if (done.length > 0) warnings.push(`snapped within the tolerance ${tolerance}: ${done.join(", ")}`);
  }
  if (mismatch > 0) {
    const gap = mismatch.toPrecision(2);
    warnings.push(
      `two tessellations of one surface were up to ${gap} apart and could not be made again; slivers may remain between them`,
    );
  }
  if (lostRegions > 0) warnings.push(`${counted(lostRegions, "region")} thinner than the tolerance vanished`);
  return [...new Set(warnings)];
}

export function originOf(sources: readonly Body[], { operands, tolerance }: Prepared): Origin {
  const remade = sources.filter(({ carrier }, i) => carrier.points !== operands[i].points);
  const supports = remade.flatMap(({ carrier }) => [...carrier.trueSurfaces.values(), ...carrier.guides]);
  const drift = supports.reduce((most, { chord }) => Math.max(most, chord), tolerance);
  return { operands: sources, snapped: operands, tolerance, drift, transforms: [] };
}

function applying(operator: Operator, settings: Settings): (operands: Model[]) => Model {
  return (operands) => applyNow(operator, operands, settings);
}

function applyNow(
  operator: Operator,
  given: readonly Model[],
  settings: Settings,
  sources = given.map(({ body }) => body),
): Model {
  const { tolerance } = settings;
  const converted = inOneUnit(given);
  const operands = harmonize(converted, tolerance);
  const result = combine(
    operator,
    operands.map((operand) => operand.carrier),
    settings,
  );
  const origin = originOf(
    sources.map((source, i) => (converted[i] === given[i] ? source : converted[i].body)),
    result,
  );
  return new Model(result.result, warningsOf(operands, result, tolerance), undefined, {
    origin,
    ...heritageOf(operands, tolerance, operator),
    lineage: lineageOf(operands, applying(operator, settings)),
  });
}

function apply(
  operator: Operator,
  operands: readonly Model[],
  keep: Keep,
  { regularize = false, tolerance, ...watcher }: OperationOptions,
  sources?: Body[],
): Model {
  checkTolerance(tolerance);
  return withProgress(watcher, () => applyNow(operator, operands, { regularize, keep, tolerance }, sources));
}

function operate(operator: Operator, operands: readonly Model[], options: OperationOptions): Model {
  readOperands(operands);
  checkSelection(options, ["tolerance", ...PROGRESS_KEYS]);
  return apply(operator, operands, options.keep ?? "own", options);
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
  readOperands(operands);
  checkSelection(options, ["tolerance", ...PROGRESS_KEYS], ["all"]);
  return apply("union", operands, "all", options);
}

/**
 * Models, and cells of models with their boundaries, as one operand. They are intersected with each other and keep all
 * their structure, which later operations then treat as the group's own.
 *
 * @example
 * const lid = group(part.cells.faces.filter((face) => face.normal[2] === 1));
 */
export function group(members: readonly (Model | Cell)[], options: ToleranceOptions = {}): Model {
  checkOptionKeys(options, ["tolerance"]);
  const list: unknown = members;
  if (!Array.isArray(list))
    throw new CellwiseError("invalid-input", `the members must be given as one list, not ${describe(list)}`);
  // The cells of one model make one operand, in the place of the first.
  const parts = new Map<Body | number, Cell[]>();
  for (const [i, member] of members.entries()) {
    const key = member instanceof Model ? i : bodyOf(member);
    if (key === undefined)
      throw new CellwiseError("invalid-input", `must be a Model or a cell, not ${describe(member)}`, {
        operand: `members[${i}]`,
      });
    addToList(parts, key, member as Cell);
  }
  const operands = Array.from(parts, ([key, cells]) =>
    typeof key === "number" ? (members[key] as Model) : new Model(subcomplex(key, cells), []),
  );
  const sources = Array.from(parts.keys(), (key, i) => (typeof key === "number" ? operands[i].body : key));
  return apply("union", operands, "all", options, sources);
}
