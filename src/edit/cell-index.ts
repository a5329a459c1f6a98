import { BoxTree, type Boxes, boxesMeet } from "../geometry/box-tree.js";
import type { Cell } from "../topology/cells.js";

interface Entry<C> {
  readonly cell: C;
  readonly box: Boxes;
}

/** The newest entries are scanned until there are this many. */
const SCANNED = 32;

/**
 * Finds cells by their boxes while they come and go. Its trees never change: small ones are rebuilt into larger ones,
 * so each entry is moved a logarithmic number of times.
 */
export class CellIndex<C extends Cell> {
  private readonly current = new Map<C, Entry<C>>();
  private readonly levels: { entries: Entry<C>[]; tree: BoxTree }[] = [];
  private newest: Entry<C>[] = [];
  /** Cells whose entries are brought up to date before the next search. */
  readonly changed: Set<C>;

  /** @param boxOf gives undefined for a cell that is gone */
  constructor(
    cells: readonly C[],
    private readonly boxOf: (cell: C) => Boxes | undefined,
  ) {
    this.changed = new Set(cells);
  }

  /** The cells whose boxes meet a box. They are in order of number, so that no edit depends on the index's past. */
  search(box: Boxes): C[] {
    if (this.changed.size > 0) this.update();
    const found: C[] = [];
    const visit = (entry: Entry<C>): void => {
      if (this.current.get(entry.cell) === entry) found.push(entry.cell);
    };
    for (const { entries, tree } of this.levels) {
      tree.search(box, (item) => {
        visit(entries[item]);
      });
    }
    for (const entry of this.newest) if (boxesMeet(entry.box, 0, box, 0)) visit(entry);
    return found.sort((a, b) => a.id - b.id);
  }

  private update(): void {
    for (const cell of this.changed) {
      const box = this.boxOf(cell);
      if (box === undefined) this.current.delete(cell);
      else if (this.current.get(cell)?.box !== box) {
        const entry = { cell, box };
        this.current.set(cell, entry);
        this.newest.push(entry);
      }
    }
    this.changed.clear();
    if (this.newest.length < SCANNED) return;
    let entries = this.newest;
    this.newest = [];
    for (let last = this.levels.at(-1); last && last.entries.length <= 2 * entries.length; last = this.levels.at(-1)) {
      entries = entries.concat(last.entries);
      this.levels.pop();
    }
    entries = entries.filter((entry) => this.current.get(entry.cell) === entry);
    if (entries.length === 0) return;
    const boxes = new Float64Array(6 * entries.length);
    entries.forEach(({ box }, i) => {
      boxes.set(box, 6 * i);
    });
    this.levels.push({ entries, tree: new BoxTree(boxes) });
  }
}
