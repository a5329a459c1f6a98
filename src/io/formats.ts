import { CellwiseError } from "../errors.js";
import type { Format } from "./format.js";
import { obj } from "./obj.js";
import { off } from "./off.js";
import { stl } from "./stl.js";

/** A file format, named by its extension. */
export type ModelFormat = "stl" | "obj" | "off";

const FORMATS: Record<ModelFormat, Format> = { stl, obj, off };
const NAMES = Object.keys(FORMATS) as ModelFormat[];

/** The known extensions, for messages. */
export const EXTENSIONS = NAMES.map((name) => `.${name}`).join(", ");

/** The format that a file's name stands for, in upper or lower case. */
export function formatOfPath(path: string): ModelFormat | undefined {
  return NAMES.find((name) => path.toLowerCase().endsWith(`.${name}`));
}

/** The reader and writer for a caller's `format` option. */
export function formatNamed(name: unknown): Format {
  const known = NAMES.find((candidate) => typeof name === "string" && candidate === name.toLowerCase());
  if (known === undefined) throw new CellwiseError("invalid-option", `format must be one of ${NAMES.join(", ")}`);
  return FORMATS[known];
}
