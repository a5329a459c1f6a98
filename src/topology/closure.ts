import type { Cell } from "./cells.js";

/** The cells of lower dimension that bound a cell or lie in it. */
export function cellsBelow(cell: Cell): readonly Cell[] {
  return [cell.vertices, cell.edges, cell.faces].slice(0, cell.dimension).flat();
}

export function closureOf(cells: Iterable<Cell>): Set<Cell> {
  const closed = new Set<Cell>();
  for (const cell of cells) {
    if (closed.has(cell)) continue;
    closed.add(cell);
    for (const below of cellsBelow(cell)) closed.add(below);
  }
  return closed;
}
