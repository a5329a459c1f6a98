import { CellwiseError } from "../errors.js";
import type { AttributeValue } from "../topology/attributes.js";
import { checkKeys, describe, invalidInput, readList } from "../topology/checks.js";
import type { Changes } from "./journal.js";
import { OPERATORS, type OperatorName } from "./operators.js";
import { encode } from "./references.js";
import { refusal } from "./refusal.js";
import type { Store } from "./store.js";

/** One call of an editor's method. Cells among its arguments are text, such as `face 3`. */
export interface EditOperation {
  readonly operator: string;
  readonly arguments: readonly AttributeValue[];
  /**
   * For an edit by geometry, the Euler operators that it came down to, each with the cells that it made or killed:
   * `mef: edge 7, face 2`. It is for reading only, and empty where the Boolean engine did the work.
   */
  readonly euler?: readonly string[];
}

/** What one `undo` takes back: an operation, named by its operator, or a transaction. It is plain JSON. */
export interface EditStep {
  readonly name: string;
  readonly operations: readonly EditOperation[];
}

const BY_GEOMETRY = new Set<OperatorName>([
  "insertPoint",
  "insertPolyline",
  "insertPolygon",
  "remove",
  "makeHole",
  "fill",
]);

interface Recorded {
  readonly step: EditStep;
  readonly changes: Changes;
}

/** The transactions, undo, redo and log of an `Editor`. */
export abstract class History {
  /** @internal */
  protected readonly store: Store;
  readonly #done: Recorded[] = [];
  #undone: Recorded[] = [];
  #operations: EditOperation[] = [];
  #depth = 0;

  /** @internal */
  constructor(store: Store) {
    this.store = store;
  }

  /** @internal */
  protected run<Name extends OperatorName>(operator: Name, ...given: unknown[]): ReturnType<(typeof OPERATORS)[Name]> {
    return this.#atomically(operator, () => {
      // Places in loops and cycles are written down before the operator moves them.
      const written = encode(given.slice(0, given.findLastIndex((each) => each !== undefined) + 1)) as AttributeValue[];
      const operate: (store: Store, ...rest: unknown[]) => unknown = OPERATORS[operator];
      const euler = (this.store.trail = BY_GEOMETRY.has(operator) ? [] : undefined);
      const result = operate(this.store, ...given);
      this.#operations.push(
        Object.freeze({ operator, arguments: written, ...(euler && { euler: Object.freeze(euler) }) }),
      );
      return result as ReturnType<(typeof OPERATORS)[Name]>;
    });
  }

  #atomically<Result>(name: string, work: () => Result): Result {
    const { journal } = this.store;
    const [mark, count] = [journal.changes.length, this.#operations.length];
    this.#depth++;
    try {
      const result = work();
      if (this.#depth === 1 && this.#operations.length > 0) {
        const step = Object.freeze({ name, operations: Object.freeze(this.#operations.splice(0)) });
        this.#done.push({ step, changes: journal.changes.splice(0) });
        if (this.#undone.length > 0) this.#undone = [];
      }
      return result;
    } catch (error) {
      journal.rewind(mark);
      this.#operations.length = count;
      throw error;
    } finally {
      this.#depth--;
    }
  }

  /**
   * Makes one step of all that `work` does, and returns its result. If it throws, all of that is taken back.
   * Transactions nest, and cannot be asynchronous.
   */
  transaction<Result>(name: string, work: () => Result): Result {
    if (typeof name !== "string") throw invalidInput("name", `must be a string, not ${describe(name)}`);
    if (typeof work !== "function") throw invalidInput("work", `must be a function, not ${describe(work)}`);
    if (Object.prototype.toString.call(work) === "[object AsyncFunction]")
      throw invalidInput("work", "cannot be asynchronous");
    return this.#atomically(name, () => {
      const result = work();
      if (result instanceof Promise) throw invalidInput("work", "cannot be asynchronous");
      return result;
    });
  }

  get canUndo(): boolean {
    return this.#done.length > 0;
  }

  get canRedo(): boolean {
    return this.#undone.length > 0;
  }

  /** Takes back the last step; false if there is none. The cells that it removed come back as the same objects. */
  undo(): boolean {
    return this.#move(this.#done, this.#undone, "undo");
  }

  /** Does the last undone step again; false if there is none, as after any new edit. */
  redo(): boolean {
    return this.#move(this.#undone, this.#done, "redo");
  }

  #move(from: Recorded[], to: Recorded[], action: "undo" | "redo"): boolean {
    if (this.#depth > 0) throw refusal(`cannot ${action} within a transaction`);
    const recorded = from.pop();
    if (recorded === undefined) return false;
    this.store.journal[action](recorded.changes);
    to.push(recorded);
    return true;
  }

  /** The steps that lead from the opened model to the present, without those that were undone. */
  get log(): EditStep[] {
    return this.#done.map(({ step }) => step);
  }

  /** Does the steps of a log that began with the cells that this editor has now. If one fails, none is kept. */
  replay(log: readonly EditStep[]): void {
    const steps = Array.from(readList(log, "log"));
    const [count, undone] = [this.#done.length, this.#undone];
    const replayAll = (): void => {
      steps.forEach((step, i) => {
        this.#replayStep(step, `log[${i}]`);
      });
    };
    try {
      if (this.#depth > 0) this.#atomically("replay", replayAll);
      else replayAll();
    } catch (error) {
      while (this.#done.length > count) this.undo();
      this.#undone = undone;
      throw error;
    }
  }

  #replayStep(step: unknown, place: string): void {
    let at = place;
    try {
      checkKeys(step, ["name", "operations"], "a step", "invalid-input");
      const { name, operations } = step as EditStep;
      this.transaction(name, () => {
        Array.from(readList(operations, "operations")).forEach((operation, i) => {
          at = `${place}.operations[${i}]`;
          checkKeys(operation, ["operator", "arguments", "euler"], "an operation", "invalid-input");
          const { operator, arguments: given } = operation as Record<string, unknown>;
          if (typeof operator !== "string" || !Object.hasOwn(OPERATORS, operator))
            throw invalidInput("operator", `${describe(operator)} is unknown`);
          const list = Array.from(readList(given, "arguments"));
          if (list.length >= OPERATORS[operator as OperatorName].length)
            throw invalidInput("arguments", `are too many for ${operator}`);
          this.run(operator as OperatorName, ...list);
        });
      });
    } catch (error) {
      throw error instanceof CellwiseError ? new CellwiseError(error.code, error.message, { place: at }) : error;
    }
  }
}
