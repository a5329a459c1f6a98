import { CellwiseError } from "../errors.js";
import { type Point, distance } from "../geometry/curved/vectors.js";
import type { Body } from "./body.js";
import type { Cell } from "./cells.js";
import { CELL_NAMES } from "./checks.js";

/** A cell is known again only if every other is at least this much more unlike it. */
const CONTRAST = 4;

function likenessOf(cell: Cell): { centre: Point; size: number } {
  if (cell.dimension === 0) return { centre: cell.position, size: 0 };
  const size =
    cell.dimension === 1 ? cell.length : cell.dimension === 2 ? Math.sqrt(cell.area) : Math.cbrt(cell.volume);
  return { centre: cell.centroid, size };
}

function cellsOf({ cells }: Body, dimension: number): readonly Cell[] {
  return [cells.vertices, cells.edges, cells.faces, cells.regions][dimension];
}

export type CellFinder = (other: Body) => Cell[];

/** Finds some cells again, by their place and size, in another tessellation of their model. It holds on to neither. */
export function cellFinder(body: Body, cells: readonly Cell[]): CellFinder {
  return finderOf(
    cells.map((cell) => ({
      ...likenessOf(cell),
      dimension: cell.dimension,
      count: cellsOf(body, cell.dimension).length,
    })),
  );
}

function finderOf(sought: readonly { centre: Point; size: number; dimension: number; count: number }[]) {
  return (other: Body): Cell[] =>
    sought.map(({ centre, size, dimension, count }) => {
      const candidates = cellsOf(other, dimension);
      let [best, least, second] = [0, Infinity, Infinity];
      candidates.forEach((cell, i) => {
        const likeness = likenessOf(cell);
        const gap = distance(centre, likeness.centre) + Math.abs(size - likeness.size);
        if (gap < least) [best, least, second] = [i, gap, least];
        else second = Math.min(second, gap);
      });
      if (candidates.length === count && CONTRAST * least < second) return candidates[best];
      const reason = `the ${CELL_NAMES[dimension]} near (${centre.join(", ")}), which was given a label, cannot be told in the new tessellation; label it afterwards`;
      throw new CellwiseError("unsupported", reason);
    });
}
