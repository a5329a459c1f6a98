import {
  type CellPair,
  type Group,
  type Stage,
  type Verdict,
  classifyPlacement,
  findDecisivePairs,
} from "../classify/spaces.js";
import type { Cell } from "../topology/cells.js";
import { checkOptionChoice, checkOptionKeys, describe, invalidInput, readList } from "../topology/checks.js";
import { closureOf } from "../topology/closure.js";
import { Model, readModelArgument } from "../topology/model.js";
import { exactUnion } from "./combine.js";
import type { ToleranceOptions } from "./operators.js";
import { type Arrangement, arrange } from "./arrange.js";
import type { ContactKind } from "./queries.js";
import { subcomplex } from "./subcomplex.js";

/** A cell's place after one stage. */
export interface StageVerdict extends Verdict {
  /** Whether it is in 8* of A − B: in group 8, and in the closure of groups 2, 5 and 6. */
  readonly isStarOfA: boolean;
  /** Whether it is in 8* of B − A: in group 8, and in the closure of groups 3, 4 and 7. */
  readonly isStarOfB: boolean;
}

/** Arruda's view: outside the other operand, inside it, or common to both. */
export type Relation = "AoutB" | "BoutA" | "AinB" | "BinA" | "INTERS";

/** A cell of the arrangement. Its own `space`, `group` and stars are those after the global stage. */
export interface ClassifiedCell extends StageVerdict {
  /** A cell of `Classification.arrangement.model`. */
  readonly cell: Cell;
  readonly dimension: Cell["dimension"];
  /** The cell of each operand that it lies in, if any. */
  readonly inA: Cell | undefined;
  readonly inB: Cell | undefined;
  /** The first two stages ignore regions, so they have nothing for a cell that lies only in regions. */
  readonly stages: {
    readonly pre: StageVerdict | undefined;
    readonly local: StageVerdict | undefined;
    readonly global: StageVerdict;
  };
  /** The pair that set its space at the local stage; undefined if none asks for as much as it had before. */
  readonly pair: CellPair | undefined;
  readonly relation: Relation;
}

/** A group, or the part 8* of group 8 that belongs to A − B or to B − A. */
export type GroupChoice = Group | "8*A" | "8*B";

/** Options of `Classification.select`. */
export interface GroupSelectionOptions {
  /** Default: `"global"`. */
  readonly stage?: Stage;
  /** `"all"`, the default, keeps the cells as they are; `"none"` merges them into the fewest. */
  readonly keep?: "none" | "all";
}

/** What `classify` returns. */
export interface Classification {
  readonly contact: ContactKind;
  /** Vertices first, regions last. */
  readonly cells: readonly ClassifiedCell[];
  /** The arrangement that was classified, for the operations on the same cells. */
  readonly arrangement: Arrangement;
  /** The cells of some groups, with their boundaries. */
  select(groups: readonly GroupChoice[], options?: GroupSelectionOptions): Model;
}

const STAGES = ["pre", "local", "global"] as const;
const CHOICES: readonly unknown[] = [1, 2, 3, 4, 5, 6, 7, 8, "8*A", "8*B"];
const RELATIONS: Record<Group, Relation> = {
  1: "INTERS",
  2: "AoutB",
  3: "BoutA",
  4: "AinB",
  5: "BinA",
  6: "AoutB",
  7: "BoutA",
  8: "INTERS",
};

function relationOf(group: Group, inA: Cell | undefined, inB: Cell | undefined): Relation {
  // Interior to both, such as a wall of A within a region of B.
  if (group === 1 && inA && inB && inA.dimension !== inB.dimension)
    return inA.dimension < inB.dimension ? "AinB" : "BinA";
  return RELATIONS[group];
}

function withStars(cells: readonly Cell[], verdicts: readonly (Verdict | undefined)[]): (StageVerdict | undefined)[] {
  const [ofA, ofB] = [
    [2, 5, 6],
    [3, 4, 7],
  ].map((groups) => closureOf(cells.filter((_, i) => groups.includes(verdicts[i]?.group ?? 0))));
  return verdicts.map(
    (verdict, i) =>
      verdict && {
        ...verdict,
        isStarOfA: verdict.group === 8 && ofA.has(cells[i]),
        isStarOfB: verdict.group === 8 && ofB.has(cells[i]),
      },
  );
}

function selectGroups(
  { cells, arrangement: { model } }: Classification,
  groups: readonly GroupChoice[],
  options: GroupSelectionOptions,
): Model {
  checkOptionKeys(options, ["stage", "keep"]);
  checkOptionChoice(options.stage, STAGES, "stage");
  checkOptionChoice(options.keep, ["none", "all"], "keep");
  const stray = Array.from(readList(groups, "groups")).findIndex((group) => !CHOICES.includes(group));
  if (stray >= 0)
    throw invalidInput(`groups[${stray}]`, `must be 1 to 8, "8*A" or "8*B", not ${describe(groups[stray])}`);
  const isChosen = (verdict: StageVerdict | undefined): boolean =>
    verdict !== undefined &&
    (groups.includes(verdict.group) ||
      (verdict.isStarOfA && groups.includes("8*A")) ||
      (verdict.isStarOfB && groups.includes("8*B")));
  const chosen = cells.filter(({ stages }) => isChosen(stages[options.stage ?? "global"])).map(({ cell }) => cell);
  const carrier = subcomplex(model.body, chosen);
  const merged = options.keep === "none" ? exactUnion([carrier], "none") : carrier;
  return new Model(merged, model.warnings, undefined, { unit: model.unit });
}

/**
 * Sorts the cells in which two models cut each other into the eight membership groups, stage by stage.
 *
 * @example
 * const { contact, cells, select } = classify(a, b);
 * const aMinusB = select([2, 5, 6, "8*A"]);
 */
export function classify(a: Model, b: Model, options: ToleranceOptions = {}): Classification {
  const arrangement = arrange([readModelArgument(a, "a"), readModelArgument(b, "b")], options);
  const { overlay } = arrangement;
  const placements = overlay.cells.map(({ dimension }, i) => {
    const [inA, inB] = [0, 1].map((operand) => overlay.holders[i].find((holder) => holder.operand === operand)?.cell);
    return { dimension, inA, inB };
  });
  const decisive = findDecisivePairs(placements);
  const results = placements.map((placement) => classifyPlacement(placement, decisive));
  const [pre, local, global] = STAGES.map((stage) =>
    withStars(
      overlay.cells,
      results.map((result) => result[stage]),
    ),
  );
  const given = (operand: number, cell: Cell): Cell => overlay.asGiven({ operand, cell })[0].cell;

  const cells = placements.map(({ inA, inB }, i): ClassifiedCell => {
    const verdict = global[i] as StageVerdict;
    const { pair } = results[i];
    return {
      cell: overlay.cells[i],
      dimension: overlay.cells[i].dimension,
      ...verdict,
      inA: inA && given(0, inA),
      inB: inB && given(1, inB),
      stages: { pre: pre[i], local: local[i], global: verdict },
      pair: pair && { a: given(0, pair.a), b: given(1, pair.b), space: pair.space },
      relation: relationOf(verdict.group, inA, inB),
    };
  });
  const common = cells.filter(({ inA, inB }) => inA && inB);
  const classification: Classification = {
    contact:
      common.length === 0 ? "disjoint" : common.some(({ dimension }) => dimension === 3) ? "overlapping" : "touching",
    cells,
    arrangement,
    select: (groups, chosen = {}) => selectGroups(classification, groups, chosen),
  };
  return classification;
}
