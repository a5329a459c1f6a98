// What Node puts in a page. Unlike the rest of this folder, this file and `scene-parts.ts` run on both sides.
import type { Keep } from "../index.js";

/** An operation on all the operands. `reverse` takes the others from the second. */
export type Operation = "fragment" | "union" | "intersection" | "difference" | "reverse" | "xor";

/** What one panel shows: an operation, or the operand at a position. */
export type Subject = Operation | number;

/** One subject, or four results side by side. */
export type View = Subject | "compare";

export interface Settings {
  readonly regularize?: boolean;
  readonly keep?: Keep;
  readonly tolerance?: number;
}

/** How a page starts out. */
export interface Opening {
  readonly view?: View;
  readonly settings?: Settings;
}

export interface PageContents extends Opening {
  readonly operands: readonly {
    readonly name: string;
    readonly warnings: readonly string[];
    /** The model in the native format, as Base64 of gzip. */
    readonly packed: string;
  }[];
}

/** Stands in the built page where its contents go. */
export const CONTENTS_MARK = "<!--contents-->";
