import { checkedMesh } from "../boolean/checked-mesh.js";
import { type MeshInput, MeshReader } from "../boolean/mesh-input.js";
import { fromMesh } from "../boolean/operands.js";
import { union } from "../boolean/operators.js";
import type { Precision } from "../boolean/rounding.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { ON_ELEMENTS, filledSides } from "../topology/carrier.js";
import { withoutUnusedPositions } from "../topology/mesh.js";
import { Model } from "../topology/model.js";
import type { Format, WritingOptions, WrittenModel } from "./format.js";

/** What a reader found in a file. */
export interface ParsedFile {
  readonly mesh: MeshInput;
  /** What was skipped or assumed, without the file's name. */
  readonly warnings: readonly string[];
}

/** What a writer is given: only the elements that its format holds, and only the positions that they use. */
export interface ExportMesh {
  /** One word that is safe in any text format. */
  readonly name: string | undefined;
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  readonly segments: Uint32Array;
  readonly points: Uint32Array;
}

interface MeshFormat {
  readonly title: string;
  readonly holdsWiresAndPoints: boolean;
  /** Whether it lists triangles without shared points. Its readers weld them all, and expect a solid to come out. */
  readonly isTriangleSoup?: boolean;
  /** The numbers that it stores, if they may be other than Float64. */
  precision?(options: { readonly ascii: boolean }): Precision;
  read(bytes: Uint8Array): ParsedFile;
  write(mesh: ExportMesh, options: { readonly ascii: boolean }): Uint8Array;
}

const NAME_LENGTH = 64;

/** A format that holds a plain mesh. */
export function meshFormat(format: MeshFormat): Format {
  return {
    read(bytes, options) {
      const { mesh, warnings } = format.read(bytes);
      const model = fromMesh(mesh, options);
      return new Model(model.body, [...warnings, ...model.warnings]);
    },
    write: (model, options) => writeMesh(format, model, options),
  };
}

function writeMesh(
  format: MeshFormat,
  model: Model,
  { ascii = false, manifold = false }: WritingOptions,
): WrittenModel {
  const { carrier } = model;
  const has = (filled: number): boolean => carrier.surfaces.some((_, t) => filledSides(carrier, t) === filled);
  const dropsSheets = has(0) && (manifold || (format.isTriangleSoup === true && has(1)));
  const dropsWires = manifold || !format.holdsWiresAndPoints;
  const cause = (limit: string): string =>
    manifold ? "a manifold mesh holds only solids" : `${format.title} ${limit}; OBJ keeps them`;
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
    warnings.push(`shells that touch will be welded again by readers of ${format.title}; OBJ and OFF keep them apart`);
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
