import type { Arrangement as Simplicial } from "../classify/arrangement.js";
import { type Membership, membershipByRegions } from "../classify/membership.js";
import type { Rule } from "../classify/selection.js";
import { CellwiseError } from "../errors.js";
import type { Cell } from "../topology/cells.js";
import { checkOptionKeys, checkTolerance, describe } from "../topology/checks.js";
import { Model, type Origin } from "../topology/model.js";
import { type Operator, arrangeWithin, ruleOf, selectionOf } from "./combine.js";
import {
  type OperationOptions,
  type ToleranceOptions,
  checkSelection,
  originOf,
  readOperands,
  warningsOf,
} from "./operators.js";
import { type Heritage, heritageOf, inOneUnit } from "./heritage.js";
import { type OperandCell, Overlay } from "./overlay.js";
import { lineageOf } from "../topology/lineage.js";
import { harmonize } from "./curved/harmonize.js";
import { extract } from "./extract.js";

/** Options of the answers of an `Arrangement`. */
export type SelectionOptions = Pick<OperationOptions, "regularize" | "keep">;

/** Options of `Arrangement.difference`. */
export interface DifferenceOptions extends SelectionOptions {
  /** The position of the operand that the others are taken from. Default: 0. */
  readonly from?: number;
}

/**
 * Some operands, cut by each other once. Every answer is read off that, without intersecting again.
 *
 * @example
 * const arrangement = arrange([a, b, c]);
 * const overlaps = arrangement.select((operands) => operands.size >= 2);
 */
export class Arrangement {
  readonly #simplicial: Simplicial;
  readonly #membership: Membership;
  readonly #operands: readonly Model[];
  readonly #tolerance: number | undefined;
  readonly #origin: Origin;
  readonly #heritage: Heritage;
  readonly #warnings: readonly string[];
  #model: Model | undefined;
  #overlay: Overlay | undefined;

  /** @internal */
  constructor(sources: readonly Model[], given: number | undefined) {
    const operands = (this.#operands = harmonize(sources, given));
    this.#tolerance = given;
    const { result: arrangement, ...snapped } = arrangeWithin(
      operands.map(({ carrier }) => carrier),
      given,
    );
    this.#simplicial = arrangement;
    this.#membership = membershipByRegions(arrangement);
    this.#origin = originOf(
      sources.map(({ body }) => body),
      snapped,
    );
    this.#heritage = heritageOf(operands, given);
    this.#warnings = warningsOf(operands, snapped, given);
  }

  /** Every cell of the arrangement: the `fragment` of the operands. */
  get model(): Model {
    return (this.#model ??= this.union({ keep: "all" }));
  }

  /** @internal */
  get overlay(): Overlay {
    return (this.#overlay ??= new Overlay(this.model.body, this.#origin));
  }

  /** The cell of each operand that a cell of `model` lies in. */
  holdersOf(cell: Cell): readonly OperandCell[] {
    const { overlay, model } = this;
    const { dimension, id } = model.body.readCell(cell, "cell");
    const { vertices, edges, faces } = model.cells;
    const index = [vertices, edges, faces].slice(0, dimension).reduce((sum, list) => sum + list.length, id);
    return overlay.holders[index].map((holder) => overlay.asGiven(holder)[0]);
  }

  #answer(rule: Rule, options: DifferenceOptions, minuend?: number): Model {
    checkSelection(options, minuend === undefined ? [] : ["from"]);
    const { regularize = false, keep = "own" } = options;
    const selection = selectionOf(this.#simplicial, this.#membership, rule, { regularize, keep }, minuend);
    const carrier = extract(selection, keep, this.#origin.tolerance);
    const lineage = lineageOf(
      this.#operands,
      Arrangement.#answering(this.#tolerance, rule, { regularize, keep }, minuend),
    );
    return new Model(carrier, this.#warnings, undefined, { origin: this.#origin, ...this.#heritage, lineage });
  }

  static #answering(tolerance: number | undefined, rule: Rule, options: SelectionOptions, minuend?: number) {
    return (operands: Model[]): Model => new Arrangement(operands, tolerance).#answer(rule, options, minuend);
  }

  #operate(operator: Operator, options: SelectionOptions): Model {
    return this.#answer(ruleOf(operator, this.#origin.operands.length), options);
  }

  /** The closure of the points for which a predicate holds. It is told the positions of the operands that hold a point. */
  select(predicate: (operands: ReadonlySet<number>) => boolean, options: SelectionOptions = {}): Model {
    if (typeof predicate !== "function")
      throw new CellwiseError("invalid-input", `expected a predicate, not ${describe(predicate)}`);
    if (predicate(new Set()))
      throw new CellwiseError("invalid-input", "the predicate holds outside all operands, so the result is unbounded");
    return this.#answer(predicate, options);
  }

  union(options: SelectionOptions = {}): Model {
    return this.#operate("union", options);
  }

  intersection(options: SelectionOptions = {}): Model {
    return this.#operate("intersection", options);
  }

  xor(options: SelectionOptions = {}): Model {
    return this.#operate("xor", options);
  }

  difference(options: DifferenceOptions = {}): Model {
    const from = (options as DifferenceOptions | null)?.from ?? 0;
    if (!Number.isInteger(from) || from < 0 || from >= this.#origin.operands.length) {
      throw new CellwiseError("invalid-option", `must be the position of an operand, not ${describe(from)}`, {
        place: "from",
      });
    }
    return this.#answer(ruleOf("difference", this.#origin.operands.length, from), options, from);
  }
}

/** Cuts operands by each other once, for any number of answers. */
export function arrange(operands: readonly Model[], options: ToleranceOptions = {}): Arrangement {
  checkOptionKeys(options, ["tolerance"]);
  checkTolerance(options.tolerance);
  return new Arrangement(inOneUnit(readOperands(operands)), options.tolerance);
}
