import { CellwiseError } from "../errors.js";
import { checkKeys, checkOptionType } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import type { ExportMesh, WrittenModel } from "./format.js";
import { formatNamed, type ModelFormat } from "./formats.js";

/** Options of `writeModel`. */
export interface WriteOptions {
  readonly format: ModelFormat;
  /** Write STL as text, which keeps Float64 coordinates. OBJ and OFF are always text. */
  readonly ascii?: boolean;
}

const NONE = new Uint32Array(0);
const NAME_LENGTH = 64;

/**
 * Writes a model as the contents of a file. Walls between regions are left out, so that solids stay closed surfaces.
 *
 * @example
 * const { bytes, warnings } = writeModel(model, { format: "stl" });
 */
export function writeModel(model: Model, options: WriteOptions): WrittenModel {
  checkKeys(options, ["format", "ascii"], "the options", "invalid-option");
  const format = formatNamed(options.format);
  const { ascii = false } = options;
  checkOptionType(ascii, "boolean", "ascii");
  if (!(model instanceof Model)) throw new CellwiseError("invalid-input", "expected a Model to write");

  const mesh = { ...model.toMesh({ walls: false }), name: safeName(model.name) };
  const omissions: string[] = [];
  if (model.carrier.triangles.length > mesh.triangles.length) {
    omissions.push("inner walls were left out: the file holds only the outer surface of regions that touch");
  }
  if (!format.holdsWiresAndPoints) {
    const cause = `${options.format.toUpperCase()} holds only faces; OBJ keeps them`;
    if (mesh.segments.length > 0) omissions.push(`wires were left out: ${cause}`);
    if (mesh.points.length > 0) omissions.push(`lone points were left out: ${cause}`);
    mesh.segments = mesh.points = NONE;
  }
  const { bytes, warnings } = format.write(withoutUnusedPositions(mesh), { ascii });
  return { bytes, warnings: [...omissions, ...warnings] };
}

/** A name as one word, so that no reader can take part of it for a keyword, a comment or a new line. */
function safeName(name: string | undefined): string | undefined {
  if (name === undefined || name === "") return undefined;
  return name.slice(0, NAME_LENGTH).replace(/[^\p{L}\p{M}\p{N}._-]/gu, "_");
}

/** Some programs show a vertex that no element uses as a point. */
function withoutUnusedPositions(mesh: ExportMesh): ExportMesh {
  const newIndex = new Int32Array(mesh.positions.length / 3).fill(-1);
  const positions = new Float64Array(mesh.positions.length);
  let count = 0;
  const renumber = (vertex: number) => {
    if (newIndex[vertex] < 0) {
      for (let axis = 0; axis < 3; axis++) positions[3 * count + axis] = mesh.positions[3 * vertex + axis];
      newIndex[vertex] = count++;
    }
    return newIndex[vertex];
  };
  const [triangles, segments, points] = [mesh.triangles, mesh.segments, mesh.points].map((list) => list.map(renumber));
  return { name: mesh.name, positions: positions.subarray(0, 3 * count), triangles, segments, points };
}
