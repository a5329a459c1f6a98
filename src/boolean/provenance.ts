import { Locator } from "../classify/locator.js";
import { CellwiseError } from "../errors.js";
import { transformPoints } from "../geometry/transform.js";
import { Body, bodyOf } from "../topology/body.js";
import type { Cell } from "../topology/cells.js";
import { invalidInput } from "../topology/checks.js";
import { type Model, readModelArgument } from "../topology/model.js";
import { exactUnion } from "./combine.js";
import { type OperandCell, Overlay } from "./overlay.js";

/** The links between the cells of a result and those of its operands. */
export interface Provenance {
  /**
   * The operand cells that a cell of the result lies in, by operand and then by rising dimension. A cell that several
   * were merged into lies in each of them.
   */
  originsOf(cell: Cell): readonly OperandCell[];
  /** The cells of the result that hold some of an operand's cell: its pieces, or what swallowed it; none if it is gone. */
  fateOf(cell: Cell): readonly Cell[];
}

const known = new WeakMap<Model, Provenance>();

function addTo<Key, Value>(lists: Map<Key, Set<Value>>, key: Key, value: Value): void {
  if (!lists.get(key)?.add(value)) lists.set(key, new Set([value]));
}

const byDimension = (a: Cell, b: Cell): number => a.dimension - b.dimension || a.id - b.id;

/**
 * Where the cells of an operation's result came from. It is worked out on request, which costs more than the operation.
 *
 * @example
 * const cut = difference([part, tool]);
 * const toolMarks = cut.cells.faces.filter((face) => provenance(cut).originsOf(face).some(({ operand }) => operand === 1));
 */
export function provenance(result: Model): Provenance {
  const { origin, body, name } = readModelArgument(result, "result");
  if (origin === undefined)
    throw new CellwiseError("invalid-input", "the model is not the result of an operation", { operand: name });
  const cached = known.get(result);
  if (cached !== undefined) return cached;

  // Without a tolerance no facets merge, so each piece lies in one cell of each operand.
  const whole = exactUnion(origin.snapped, "all");
  const overlay = new Overlay(new Body(whole), origin);
  const samples = origin.transforms.reduce(transformPoints, overlay.samples);
  const piecesOf = new Map<Cell, Set<number>>();
  const fates = new Map<Cell, Set<Cell>>();
  overlay.cells.forEach((piece, i) => {
    const target = Locator.of(body).locate(samples, i);
    if (target === undefined) return;
    if (target.dimension === piece.dimension) addTo(piecesOf, target, i);
    for (const { cell: source } of overlay.holders[i].flatMap((holder) => overlay.asGiven(holder))) {
      // A piece that is a cell on neither side says nothing that the pieces around it do not.
      if (source.dimension === piece.dimension || target.dimension === piece.dimension) addTo(fates, source, target);
    }
  });

  const operands = new Set(origin.operands);
  const links: Provenance = {
    originsOf(cell) {
      const holders = [...(piecesOf.get(body.readCell(cell, "cell")) ?? [])].flatMap((i) => overlay.holders[i]);
      const origins = holders.flatMap((holder) => overlay.asGiven(holder));
      origins.sort((p, q) => p.operand - q.operand || byDimension(p.cell, q.cell));
      return origins.filter(
        (each, i) => i === 0 || each.operand !== origins[i - 1].operand || each.cell !== origins[i - 1].cell,
      );
    },
    fateOf(cell) {
      if (!operands.has(bodyOf(cell) as Body)) throw invalidInput("cell", "must be a cell of one of the operands");
      return [...(fates.get(cell) ?? [])].sort(byDimension);
    },
  };
  known.set(result, links);
  return links;
}
