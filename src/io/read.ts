import { fromMesh } from "../boolean/operands.js";
import { blaming, CellwiseError } from "../errors.js";
import { checkOptionKeys } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { asBytes } from "./bytes.js";
import { formatNamed, type ModelFormat } from "./formats.js";

/** Options of `readModel`. */
export interface ReadOptions {
  readonly format: ModelFormat;
  /** What the faces stand for. Left out: a solid if they close, else a sheet with a warning. */
  readonly as?: "solid" | "sheet";
  /** The model's name. */
  readonly name?: string;
  /** What errors and warnings call the file. Defaults to `name`. */
  readonly source?: string;
  /** The caller vouches that the mesh is closed and does not cut itself. */
  readonly trust?: boolean;
  /** If the mesh does not close, its cracks are welded within this distance. Default: 1e-12 of its size. */
  readonly tolerance?: number;
}

/**
 * Reads the contents of a model file.
 *
 * @example
 * const part = readModel(await file.arrayBuffer(), { format: "stl", source: file.name });
 * @throws CellwiseError with the line or byte at which the file breaks its format.
 */
export function readModel(contents: Uint8Array | ArrayBuffer, options: ReadOptions): Model {
  checkOptionKeys(options, ["format", "as", "name", "source", "trust", "tolerance"]);
  const { format, as, name, source = name, trust, tolerance } = options;
  return blaming(source, () => {
    const reader = formatNamed(format);
    const bytes = asBytes(contents);
    if (!bytes) throw new CellwiseError("invalid-input", "expected the file as a Uint8Array or an ArrayBuffer");
    if (bytes.length === 0) throw new CellwiseError("invalid-file", "the file is empty");
    const { mesh, warnings } = reader.read(bytes);
    const model = fromMesh(mesh, { as, name, source, trust, tolerance });
    const named = warnings.map((warning) => (source ? `${source}: ${warning}` : warning));
    return new Model(model.carrier, [...named, ...model.warnings], name);
  });
}
