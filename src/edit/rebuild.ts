import { fragment } from "../boolean/operators.js";
import { provenance } from "../boolean/provenance.js";
import type { Cell } from "../topology/cells.js";
import { Model } from "../topology/model.js";
import { handBack } from "./hand-back.js";
import { load } from "./load.js";
import { refusal } from "./refusal.js";
import type { Store } from "./store.js";

/**
 * Lets the Boolean engine cut some models into an editor's cells, all of which are replaced.
 * Returns what has become of some cells, of the editor or of those models, among the cells of their own dimension.
 */
export function rebuildWith(
  store: Store,
  added: readonly Model[],
  tolerance: number | undefined,
  followed: readonly Cell[],
): Cell[] {
  const { body, counterparts } = handBack(store);
  const result = fragment([new Model(body, store.warnings), ...added], { tolerance });
  const problem = result.validate().problems.at(0);
  if (problem) throw refusal(`the insertion would leave an unsound shape (${problem.kind}); try another tolerance`);
  const links = provenance(result);
  const operandCells = body.allCells();
  const inOperand = new Map(operandCells.map((cell) => [counterparts[cell.dimension][cell.id], cell]));
  const cells = load(store, result.body);
  const piecesOf = (cell: Cell): Cell[] =>
    links
      .fateOf(inOperand.get(cell) ?? cell)
      .filter(({ dimension }) => dimension === cell.dimension)
      .map(({ dimension, id }) => cells[dimension][id]);
  for (const old of inOperand.keys()) {
    const groups = store.groups[old.dimension][old.id];
    if (groups) for (const piece of piecesOf(old)) store.join(piece, groups);
  }
  store.journal.set(store, "warnings", result.warnings);
  return [...new Set(followed.flatMap(piecesOf))];
}
