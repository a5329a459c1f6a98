import { CellwiseError } from "../errors.js";
import type { Cell } from "../topology/cells.js";
import { CELL_NAMES } from "../topology/checks.js";

/** As messages and the log name a cell: `face 3`. */
export function nameOf({ dimension, id }: Pick<Cell, "dimension" | "id">): string {
  return `${CELL_NAMES[dimension]} ${id}`;
}

export function refusal(reason: string): CellwiseError {
  return new CellwiseError("invalid-edit", reason);
}
