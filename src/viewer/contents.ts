// What Node puts in a page. Unlike the rest of this folder, this file runs on both sides.
import type { Keep, ReadOptions } from "../index.js";

/** An operation on all the operands. `reverse` takes the others from the second. */
type Operation = "fragment" | "union" | "intersection" | "difference" | "reverse" | "xor";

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

/** How to read files, as the options of `load`. */
export type Reading = Pick<ReadOptions, "as" | "closeHoles" | "trust" | "tolerance"> & { readonly chord?: number };

/** A file within the page. */
export interface Enclosure {
  readonly path: string;
  /** It and the files that it names, by path, as Base64 of gzip. */
  readonly files: readonly (readonly [string, string])[];
  readonly reading?: Reading;
  /** For a model that was read from another file: that file's name, and the warnings of reading it. */
  readonly label?: { readonly name: string; readonly warnings: readonly string[] };
}

export interface PageContents extends Opening {
  readonly enclosures: readonly Enclosure[];
}

/** What a model in the native format is called as a file. */
export const NATIVE_PATH = "model.cellwise.json";

export const baseName = (path: string): string => path.slice(path.search(/[^/\\]*$/));

/** Stands in the built page where its contents go. */
export const CONTENTS_MARK = "<!--contents-->";
