import { CellwiseError, type ErrorCode } from "../errors.js";
import { quote } from "../io/text.js";
import { describe, isList } from "../topology/checks.js";

const PATH_END_LENGTH = 100;

/** A value in a scene with its JSON path. Each accessor returns the value as a type, or throws an error at the path. */
export class SceneValue {
  constructor(
    readonly raw: unknown,
    /** The scene file that holds the value, if it came from one. */
    readonly file?: string,
    private readonly path = "$",
  ) {}

  /** The file and path, for messages. */
  get location(): string {
    return this.file === undefined ? this.path : `${this.file}: ${this.path}`;
  }

  error(reason: string, code: ErrorCode = "invalid-scene"): CellwiseError {
    return new CellwiseError(code, reason, { operand: this.file ?? "scene", place: this.path });
  }

  /** The keys of an object, less those that are set to `undefined`. */
  keys(): string[] {
    const { raw } = this;
    if (typeof raw !== "object" || raw === null || isList(raw)) throw this.expected("an object");
    return Object.entries(raw).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  }

  allowOnly(known: readonly string[]): this {
    const unknown = this.keys().find((key) => !known.includes(key));
    if (unknown !== undefined) throw this.error(`unknown key ${quote(unknown)}; expected ${known.join(", ")}`);
    return this;
  }

  field(key: string): SceneValue {
    return this.child((this.raw as Record<string, unknown>)[key], `.${key}`);
  }

  optional(key: string): SceneValue | undefined {
    const value = this.field(key);
    return value.raw === undefined ? undefined : value;
  }

  list<T>(wanted: string, read: (item: SceneValue) => T): T[] {
    if (!isList(this.raw)) throw this.expected(wanted);
    return Array.from(this.raw, (item, index) => read(this.child(item, `[${index}]`)));
  }

  string(): string {
    if (typeof this.raw !== "string") throw this.expected("a string");
    return this.raw;
  }

  boolean(): boolean {
    if (typeof this.raw !== "boolean") throw this.expected("true or false");
    return this.raw;
  }

  choice<const T extends string>(choices: readonly T[]): T {
    const choice = choices.find((candidate) => candidate === this.raw);
    if (choice === undefined) throw this.expected(choices.map(quote).join(" or "));
    return choice;
  }

  number(): number {
    if (typeof this.raw !== "number" || !Number.isFinite(this.raw)) throw this.expected("a finite number");
    return this.raw;
  }

  wholeNumber(): number {
    if (typeof this.raw !== "number" || !Number.isInteger(this.raw) || this.raw < 0) {
      throw this.expected("a whole number from 0");
    }
    return this.raw;
  }

  numbers(count: number): number[] {
    const wanted = `a list of ${count} numbers`;
    const numbers = this.list(wanted, (item) => item.number());
    if (numbers.length === count) return numbers;
    const hint = numbers.length > count && numbers.every(Number.isInteger) ? "; is there a decimal comma?" : "";
    throw this.error(`expected ${wanted}, found ${numbers.length}${hint}`);
  }

  private expected(wanted: string): CellwiseError {
    return this.error(`expected ${wanted}, found ${this.raw === undefined ? "nothing" : describe(this.raw)}`);
  }

  /** A path loses its middle when it grows long, so that a deep scene costs no more per node than a flat one. */
  private child(raw: unknown, step: string): SceneValue {
    const path = this.path + step;
    const tooLong = path.length > 2 * PATH_END_LENGTH + 1;
    const shown = tooLong ? `${path.slice(0, PATH_END_LENGTH)}…${path.slice(-PATH_END_LENGTH)}` : path;
    return new SceneValue(raw, this.file, shown);
  }
}
