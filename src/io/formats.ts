import { CellwiseError } from "../errors.js";
import { describe } from "../topology/checks.js";
import { read3mf } from "./3mf/read.js";
import { write3mf } from "./3mf/write.js";
import { iges, step } from "./cad/index.js";
import type { Format } from "./format.js";
import { glb } from "./glb.js";
import { geo, msh } from "./gmsh/index.js";
import { native } from "./native/index.js";
import { obj } from "./obj.js";
import { off } from "./off.js";
import { ply } from "./ply/index.js";
import { stl } from "./stl.js";
import { vtk } from "./vtk.js";

/** The name of a file format. */
export type ModelFormat =
  "stl" | "obj" | "off" | "ply" | "3mf" | "msh" | "geo" | "vtk" | "glb" | "step" | "iges" | "cellwise";

type Use = keyof Format;

/** Each format with its extensions, the usual one first. */
const FORMATS: Record<ModelFormat, readonly [Format, ...string[]]> = {
  stl: [stl, ".stl"],
  obj: [obj, ".obj"],
  off: [off, ".off"],
  ply: [ply, ".ply"],
  "3mf": [{ read: read3mf, write: write3mf }, ".3mf"],
  msh: [msh, ".msh"],
  step: [step, ".step", ".stp"],
  iges: [iges, ".iges", ".igs"],
  geo: [geo, ".geo"],
  vtk: [vtk, ".vtk"],
  glb: [glb, ".glb"],
  cellwise: [native, ".cellwise.json"],
};

/** What cellwise can do with a file format. */
export interface FormatInfo {
  readonly format: ModelFormat;
  /** In lower case and with the dot, the usual one first. */
  readonly extensions: readonly string[];
  readonly canRead: boolean;
  readonly canWrite: boolean;
}

/** All the file formats of `readModel` and `writeModel`. */
export const modelFormats: readonly FormatInfo[] = Object.freeze(
  Object.entries(FORMATS).map(([format, [{ read, write }, ...extensions]]) => ({
    format: format as ModelFormat,
    extensions,
    canRead: read !== undefined,
    canWrite: write !== undefined,
  })),
);

const formatsFor = (use: Use) => modelFormats.filter(({ format }) => FORMATS[format][0][use]);

/** The extensions of the formats that can be read, or written, for messages. */
export function extensionsFor(use: Use): string {
  return formatsFor(use)
    .flatMap(({ extensions }) => extensions)
    .join(", ");
}

/** The format that a file's name stands for, in upper or lower case; undefined for a scene or an unknown kind. */
export function formatOfPath(path: string): ModelFormat | undefined {
  if (typeof path !== "string")
    throw new CellwiseError("invalid-input", `expected the name of a file, not ${describe(path)}`);
  return modelFormats.find(({ extensions }) => extensions.some((each) => path.toLowerCase().endsWith(each)))?.format;
}

/** As `formatOfPath`, among the formats that can be written. */
export function outputFormatOfPath(path: string): ModelFormat | undefined {
  const format = formatOfPath(path);
  return format && FORMATS[format][0].write ? format : undefined;
}

/** The reader or the writer for a caller's `format` option. */
export function formatNamed<U extends Use>(name: unknown, use: U): NonNullable<Format[U]> {
  const known = modelFormats.find(({ format }) => typeof name === "string" && format === name.toLowerCase());
  const found = known && FORMATS[known.format][0][use];
  if (found) return found;
  const choices = formatsFor(use)
    .map(({ format }) => format)
    .join(", ");
  if (!known) throw new CellwiseError("invalid-option", `format must be one of ${choices}`);
  throw new CellwiseError("unsupported", `cellwise cannot ${use} ${known.format.toUpperCase()}; it ${use}s ${choices}`);
}
