import { checkedMesh } from "../boolean/checked-mesh.js";
import { MeshReader } from "../boolean/mesh-input.js";
import { union } from "../boolean/operators.js";
import { CellwiseError } from "../errors.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { ON_ELEMENTS, filledSides } from "../topology/carrier.js";
import { checkOptionKeys, checkOptionType } from "../topology/checks.js";
import { withoutUnusedPositions } from "../topology/mesh.js";
import { Model } from "../topology/model.js";
import type { WrittenModel } from "./format.js";
import { formatNamed, type ModelFormat } from "./formats.js";

/** Options of `writeModel`. */
export interface WriteOptions {
  readonly format: ModelFormat;
  /** Write STL as text, which keeps Float64 coordinates. OBJ and OFF are always text. */
  readonly ascii?: boolean;
  /** Write only solids, as closed 2-manifold shells with their own points where they touch. */
  readonly manifold?: boolean;
}

const NAME_LENGTH = 64;

/**
 * Writes a model as the contents of a file, with its rounding checked and repaired as by `checkedMesh`. Walls between
 * regions are left out, so that solids stay closed surfaces.
 *
 * @example
 * const { bytes, warnings } = writeModel(model, { format: "stl" });
 */
export function writeModel(model: Model, options: WriteOptions): WrittenModel {
  checkOptionKeys(options, ["format", "ascii", "manifold"]);
  const format = formatNamed(options.format);
  const { ascii = false, manifold = false } = options;
  checkOptionType(ascii, "boolean", "ascii");
  checkOptionType(manifold, "boolean", "manifold");
  if (!(model instanceof Model)) throw new CellwiseError("invalid-input", "expected a Model to write");

  const { carrier } = model;
  const has = (filled: number): boolean => carrier.surfaces.some((_, t) => filledSides(carrier, t) === filled);
  const dropsSheets = has(0) && (manifold || (format.isTriangleSoup === true && has(1)));
  const dropsWires = manifold || !format.holdsWiresAndPoints;
  const cause = (limit: string): string =>
    manifold ? "a manifold mesh holds only solids" : `${options.format.toUpperCase()} ${limit}; OBJ keeps them`;
  const warnings: string[] = [];
  if (has(2)) warnings.push("inner walls were left out: the file holds only the outer surface of regions that touch");
  if (dropsSheets)
    warnings.push(`sheets were left out: ${cause("cannot tell them from the solid, which they would leave open")}`);
  if (dropsWires && carrier.segmentHosts.some(isOffFaces))
    warnings.push(`wires were left out: ${cause("holds only faces")}`);
  if (dropsWires && carrier.dotHosts.some(isOffFaces))
    warnings.push(`lone points were left out: ${cause("holds only faces")}`);

  const written = dropsSheets
    ? union([model], { regularize: true, keep: "none", tolerance: 0 })
    : new Model(carrier, []);
  const precision = format.precision?.({ ascii });
  const mesh = checkedMesh(written, { precision, manifold, walls: false });
  const kept = dropsWires ? { ...mesh, segments: NO_INDICES, points: NO_INDICES } : mesh;
  // Some programs show a vertex that no element uses as a point.
  const bytes = format.write({ ...withoutUnusedPositions(kept), name: safeName(model.name) }, { ascii });
  if (manifold && format.isTriangleSoup && hasEqualPoints(mesh.positions)) {
    warnings.push(
      `shells that touch will be welded again by readers of ${options.format.toUpperCase()}; OBJ and OFF keep them apart`,
    );
  }
  return { bytes, warnings: [...warnings, ...mesh.warnings] };
}

function isOffFaces(host: number): boolean {
  return host !== ON_ELEMENTS;
}

function hasEqualPoints(positions: Float64Array): boolean {
  const { points, vertexCount } = new MeshReader({ positions });
  return points.count < vertexCount;
}

/** A name as one word, so that no reader can take part of it for a keyword, a comment or a new line. */
function safeName(name: string | undefined): string | undefined {
  if (name === undefined || name === "") return undefined;
  return name.slice(0, NAME_LENGTH).replace(/[^\p{L}\p{M}\p{N}._-]/gu, "_");
}
