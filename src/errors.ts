/** What went wrong, for programs to branch on. */
export type ErrorCode =
  /** A coordinate, an index or the shape of an argument is wrong. */
  | "invalid-input"
  /** An option is unknown or has a value that it cannot take. */
  | "invalid-option"
  /** A solid was asked for, but the mesh does not enclose one. */
  | "not-a-solid"
  /** A scene has an unknown or malformed node. */
  | "invalid-scene"
  /** A file breaks the rules of its format. */
  | "invalid-file"
  /** A file could not be read or written. */
  | "file-access"
  /** An editing operator's preconditions do not hold. Nothing has changed. */
  | "invalid-edit"
  /** Input is beyond a stated limit on size, count, depth, time or memory. */
  | "limit-exceeded"
  /** An optional package or an outside program is needed, and is not installed. */
  | "missing-dependency"
  /** An outside program or service failed. */
  | "tool-failed"
  /** The caller's signal stopped the work. */
  | "cancelled"
  /** The request is well formed, but cellwise cannot do it. */
  | "unsupported";

/** Where a fault lies. */
export interface ErrorLocation {
  /** The operand at fault: its name, its file, its path in a scene or its position in a list. */
  readonly operand?: string;
  /** The place within the operand, such as `line 12` or `triangles[7]`. */
  readonly place?: string;
}

/** The error for every kind of bad input. Its message reads `operand: place: reason`. */
export class CellwiseError extends Error {
  override readonly name = "CellwiseError";
  /** The kind of fault. */
  readonly code: ErrorCode;
  /** The message without the location. */
  readonly reason: string;
  /** As in `ErrorLocation`, like `place`. */
  readonly operand: string | undefined;
  readonly place: string | undefined;

  constructor(code: ErrorCode, reason: string, { operand, place }: ErrorLocation = {}) {
    super([operand, place, reason].filter(Boolean).join(": "));
    this.code = code;
    this.reason = reason;
    this.operand = operand;
    this.place = place;
  }
}

/** Runs `work`, and lays any of its errors that names no operand on this one. */
export function blaming<T>(operand: string | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof CellwiseError) || error.operand !== undefined) throw error;
    throw new CellwiseError(error.code, error.reason, { operand, place: error.place });
  }
}
