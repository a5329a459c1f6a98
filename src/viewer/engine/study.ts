import { Locator } from "../../classify/locator.js";
import { samplePoints } from "../../classify/samples.js";
import {
  arrange,
  type Arrangement,
  type Cell,
  type ClassifiedCell,
  classify,
  type Model,
  type OperandCell,
} from "../../index.js";
import { addToList } from "../../topology/lists.js";
import type { Settings, Subject } from "../contents.js";

/** Up to this many triangles in the operands, tracing cells to them is too quick to notice. */
const QUICK_TRIANGLES = 30_000;

/** Some operands in one placement. All that is shown of them is read off one arrangement, made on demand. */
export class Study {
  #arrangement: Arrangement | undefined;
  #classified: readonly ClassifiedCell[] | undefined;
  readonly #pieces = new WeakMap<Model, Map<Cell, number[]>>();

  constructor(
    readonly operands: readonly Model[],
    private readonly tolerance: number | undefined,
  ) {}

  get arrangement(): Arrangement {
    return (this.#arrangement ??= arrange(this.operands, { tolerance: this.tolerance }));
  }

  modelOf(subject: Subject, { regularize, keep }: Settings): Model {
    if (typeof subject === "number") return this.operands[subject];
    const { arrangement } = this;
    if (subject === "fragment") return regularize ? arrangement.union({ regularize, keep: "all" }) : arrangement.model;
    if (subject === "reverse") return arrangement.difference({ regularize, keep, from: 1 });
    return arrangement[subject]({ regularize, keep });
  }

  tracesQuickly(model: Model): boolean {
    const triangles = this.operands.reduce((sum, { carrier }) => sum + carrier.surfaces.length, 0);
    return triangles <= QUICK_TRIANGLES || this.operands.includes(model) || this.#pieces.has(model);
  }

  /** The cells of the arrangement that a cell is made of. `provenance` would arrange again for each result. */
  #piecesOf(model: Model, cell: Cell): readonly number[] {
    let pieces = this.#pieces.get(model);
    if (pieces === undefined) {
      const { cells, samples } = this.arrangement.overlay;
      pieces = new Map();
      for (const [i, piece] of cells.entries()) {
        const whole = model === this.arrangement.model ? piece : Locator.of(model.body).locate(samples, i);
        if (whole?.dimension === piece.dimension) addToList(pieces, whole, i);
      }
      this.#pieces.set(model, pieces);
    }
    return pieces.get(cell) ?? [];
  }

  /** The operands' cells that a cell lies in. */
  originsOf(model: Model, cell: Cell): OperandCell[] {
    const operand = this.operands.indexOf(model);
    if (operand >= 0) return [{ operand, cell }];
    const { overlay } = this.arrangement;
    const holders = this.#piecesOf(model, cell).flatMap((piece) => overlay.holders[piece]);
    const origins = holders.flatMap((holder) => overlay.asGiven(holder));
    const distinct = new Map(origins.map((each) => [[each.operand, each.cell.dimension, each.cell.id].join(), each]));
    return [...distinct.values()].sort((p, q) => p.operand - q.operand);
  }

  /** The cells that hold one point of a cell, in the operands that no tolerance has moved. It needs no tracing. */
  originsOfSample(model: Model, cell: Cell): OperandCell[] {
    const sample = samplePoints(model.body, [cell]);
    return this.operands.flatMap(({ body }, operand) => {
      const holder = model.origin?.snapped[operand] === body.carrier ? Locator.of(body).locate(sample, 0) : undefined;
      return holder ? { operand, cell: holder } : [];
    });
  }

  /** The operands that hold all of a cell, or else some of it. A face that a tool cut is the tool's, and not the part's. */
  ownersOf(model: Model, cell: Cell): number[] {
    if (this.operands.includes(model)) return [this.operands.indexOf(model)];
    const owners = this.#piecesOf(model, cell).map((piece) => {
      const holders = this.arrangement.overlay.holders[piece];
      const alike = holders.filter((holder) => holder.cell.dimension === cell.dimension);
      return (alike.length > 0 ? alike : holders).map(({ operand }) => operand);
    });
    const ofSome = [...new Set(owners.flat())];
    const ofAll = ofSome.filter((operand) => owners.every((each) => each.includes(operand)));
    return ofAll.length > 0 ? ofAll : ofSome;
  }

  /** For two operands, how the pieces of a cell are classified. Equal input gives the same cells in the same order. */
  verdictsOn(model: Model, cell: Cell): ClassifiedCell[] {
    const [a, b] = this.operands;
    const classified = (this.#classified ??= classify(a, b, { tolerance: this.tolerance }).cells);
    return this.#piecesOf(model, cell).map((piece) => classified[piece]);
  }
}
