import { Locator } from "../classify/locator.js";
import { samplePoints } from "../classify/samples.js";
import { BoxTree } from "../geometry/box-tree.js";
import type { PointTable } from "../geometry/point-table.js";
import { Body } from "../topology/body.js";
import type { Cell } from "../topology/cells.js";
import type { Origin } from "../topology/model.js";
import { boxesOfOperands } from "./gather.js";
import { counterparts } from "./tolerance/counterparts.js";

/** A cell of an operand. */
export interface OperandCell {
  /** The operand's position in the list. */
  readonly operand: number;
  readonly cell: Cell;
}

/** The cells in which some operands cut each other, and which cell of each operand they lie in. */
export class Overlay {
  readonly cells: readonly Cell[];
  /** A point inside each of `cells`. */
  readonly samples: PointTable;
  /** For each of `cells`, in rising order of operand. These are cells of the operands as they were snapped. */
  readonly holders: readonly (readonly OperandCell[])[];
  private readonly snapped: readonly Body[];
  private readonly originals: (Map<Cell, Cell[]> | undefined)[] = [];

  /** @param whole the fragment of the snapped operands */
  constructor(
    whole: Body,
    private readonly origin: Origin,
  ) {
    this.snapped = origin.snapped.map((carrier, i) =>
      carrier.points === origin.operands[i].carrier.points ? origin.operands[i] : new Body(carrier),
    );
    this.cells = whole.allCells();
    const samples = (this.samples = samplePoints(whole, this.cells));
    const tree = new BoxTree(boxesOfOperands(origin.snapped));
    this.holders = this.cells.map((_, sample) => {
      const holders: OperandCell[] = [];
      tree.search(Float64Array.of(...samples.position(sample), ...samples.position(sample)), (operand) => {
        const cell = Locator.of(this.snapped[operand]).locate(samples, sample);
        if (cell !== undefined) holders.push({ operand, cell });
      });
      return holders.sort((p, q) => p.operand - q.operand);
    });
  }

  /** The cells of the operand as it was given: one, unless snapping merged several. */
  asGiven({ operand, cell }: OperandCell): OperandCell[] {
    const { operands, drift } = this.origin;
    if (this.snapped[operand] === operands[operand]) return [{ operand, cell }];
    const given = (this.originals[operand] ??= counterparts(this.snapped[operand], operands[operand], drift)).get(cell);
    return (given?.length ? given : [cell]).map((each) => ({ operand, cell: each }));
  }
}
