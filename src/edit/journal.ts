import type { Cell } from "../topology/cells.js";

// A change is four entries: its kind, a target, a key and a value.
const ASSIGNED = 0;
const INSERTED = 1;
const REMOVED = 2;
const TOGGLED = 3;
const NOTED = 4;

/** The changes of one step. Reversing a change turns its record into that of the reversal, so redo is undo again. */
export type Changes = unknown[];

/** Makes every change to an editor's structure, and records it so that it can be taken back exactly. */
export class Journal {
  /** Grows with every change and every reversal. */
  version = 0;
  changes: Changes = [];

  /** @param onNote hears of each noted cell, also when the note is undone or redone */
  constructor(private readonly onNote: (cell: Cell) => void) {}

  set<Target extends object, Key extends keyof Target>(target: Target, key: Key, value: Target[Key]): void {
    if (target[key] === value) return;
    this.record(ASSIGNED, target, key, target[key]);
    target[key] = value;
  }

  insert<Item>(list: readonly Item[], item: Item, index = list.length): void {
    if (index === list.length) (list as Item[]).push(item);
    else (list as Item[]).splice(index, 0, item);
    this.record(INSERTED, list, index, item);
  }

  /** The search runs backward, as what was added last tends to go first. */
  remove<Item>(list: readonly Item[], item: Item): void {
    const index = list.lastIndexOf(item);
    if (index < 0) throw new Error("a list of the editor lacks one of its items");
    (list as Item[]).splice(index, 1);
    this.record(REMOVED, list, index, item);
  }

  /** Adds an item that the set lacks, or removes one that it has. */
  toggle<Item>(set: Set<Item>, item: Item): void {
    if (!set.delete(item)) set.add(item);
    this.record(TOGGLED, set, 0, item);
  }

  /** Says that a cell has come, gone or changed its shape. */
  note(cell: Cell): void {
    this.onNote(cell);
    this.record(NOTED, cell, 0, 0);
  }

  private record(kind: number, target: unknown, key: unknown, value: unknown): void {
    this.version++;
    this.changes.push(kind, target, key, value);
  }

  /** Takes back and forgets the pending changes from a length of `changes` on. */
  rewind(mark: number): void {
    this.undo(this.changes.splice(mark));
  }

  undo(changes: Changes): void {
    for (let at = changes.length - 4; at >= 0; at -= 4) this.reverse(changes, at);
  }

  redo(changes: Changes): void {
    for (let at = 0; at < changes.length; at += 4) this.reverse(changes, at);
  }

  private reverse(changes: Changes, at: number): void {
    const kind = changes[at],
      target = changes[at + 1],
      key = changes[at + 2] as number,
      value = changes[at + 3];
    const list = target as unknown[];
    this.version++;
    if (kind === ASSIGNED) {
      changes[at + 3] = list[key];
      list[key] = value;
    } else if (kind === INSERTED) {
      list.splice(key, 1);
      changes[at] = REMOVED;
    } else if (kind === REMOVED) {
      list.splice(key, 0, value);
      changes[at] = INSERTED;
    } else if (kind === TOGGLED) {
      if (!(target as Set<unknown>).delete(value)) (target as Set<unknown>).add(value);
    } else this.onNote(target as Cell);
  }
}
