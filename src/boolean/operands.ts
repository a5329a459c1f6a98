import { CellwiseError, blaming } from "../errors.js";
import type { PointTable } from "../geometry/point-table.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { Body } from "../topology/body.js";
import type { Carrier } from "../topology/carrier.js";
import {
  checkOptionChoice,
  checkOptionKeys,
  checkOptionType,
  checkTolerance,
  counted,
  readList,
} from "../topology/checks.js";
import { Model, type ModelLabels } from "../topology/model.js";
import { paint } from "../topology/paint.js";
import { exactUnion } from "./combine.js";
import { type MeshInput, MeshReader, withTriangles } from "./mesh-input.js";
import { readSheet, readSolid, readWires } from "./read.js";
import type { OpenEdge } from "./repair.js";
import { report } from "../progress.js";

/** Options of everything that makes a model from coordinates. */
export interface OperandOptions extends Pick<ModelLabels, "name" | "attributes" | "prototypes"> {
  /** Where the input came from, such as a file's name. It begins each error and warning. Default: the name. */
  readonly source?: string;
}

/** Options of `solid`. */
export interface SolidOptions extends OperandOptions {
  /** Vouches that the mesh does not cut itself, which saves the search for where it does. Default: false. */
  readonly trust?: boolean;
  /**
   * If the mesh does not close as it is, the ends of open edges are welded within this distance, with a warning.
   * Default: 1e-12 times its largest coordinate.
   */
  readonly tolerance?: number;
}

/** Options of `fromMesh`. */
export interface FromMeshOptions extends SolidOptions {
  /** What the faces are. Default: a solid if they close, and otherwise a sheet, with a warning. */
  readonly as?: "solid" | "sheet";
}

type Warn = (message: string) => void;

/** Checks the options, and makes a model whose errors and warnings name its source. */
export function makeOperand(
  options: FromMeshOptions,
  moreKeys: readonly string[],
  read: (warn: Warn) => Carrier,
): Model {
  checkOptionKeys(options, ["name", "attributes", "prototypes", "source", ...moreKeys]);
  checkOptionType(options.name, "string", "name");
  checkOptionType(options.source, "string", "source");
  const { name, attributes, prototypes, source = name } = options;
  return blaming(source, () => {
    checkOptionType(options.trust, "boolean", "trust");
    checkTolerance(options.tolerance);
    checkOptionChoice(options.as, ["solid", "sheet"], "as");
    report("reading");
    const warnings: string[] = [];
    const carrier = read((message) => warnings.push(source ? `${source}: ${message}` : message));
    return new Model(paint(new Body(carrier), { attributes, prototypes }), warnings, name);
  });
}

const EDGES_LOCATED = 3;

function describeOpening(points: PointTable, openEdges: readonly OpenEdge[]): string {
  if (openEdges.length === 0) return "the mesh encloses no volume";
  const at = (point: number): string => `(${points.position(point).join(", ")})`;
  const located = openEdges.slice(0, EDGES_LOCATED).map(({ from, to }) => `${at(from)} to ${at(to)}`);
  const lead = openEdges.length > EDGES_LOCATED ? ", among them" : ":";
  return `the mesh is not closed: it has ${counted(openEdges.length, "open edge")}${lead} ${located.join("; ")}`;
}

/** The carrier of a mesh's faces. */
export function readFaces(reader: MeshReader, { as, trust = false, tolerance }: FromMeshOptions, warn: Warn): Carrier {
  const surface = reader.readSurface();
  if (!reader.hasFaces) {
    if (reader.vertexCount > 0)
      throw new CellwiseError("invalid-input", "the mesh has vertices but no triangles or faces");
    return readSheet(surface);
  }
  if (as !== "sheet") {
    const reading = readSolid(surface, trust, tolerance);
    if (reading.carrier !== undefined) {
      if (reading.turned > 0)
        warn(`the orientation was inconsistent and is repaired: ${counted(reading.turned, "triangle")} turned over`);
      if (reading.welded > 0)
        warn(`the mesh had cracks within the tolerance: ${counted(reading.welded, "point")} welded to close them`);
      return reading.carrier;
    }
    const opening = describeOpening(surface.points, reading.openEdges);
    if (as === "solid") throw new CellwiseError("not-a-solid", opening);
    warn(`read as a sheet, since ${opening}`);
  }
  const carrier = readSheet(surface);
  if (carrier.usedPoints === 0) throw new CellwiseError("invalid-input", "every face of the mesh has zero area");
  return carrier;
}

/**
 * The solid that a closed mesh bounds: the points whose winding number is not zero. The mesh may be inside out,
 * overlap itself, have voids, and have degenerate or repeated triangles.
 *
 * @example
 * const tetrahedron = solid({
 *   positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1],
 *   triangles: [0, 2, 1, 0, 1, 3, 1, 2, 3, 0, 3, 2],
 * });
 */
export function solid(mesh: MeshInput, options: SolidOptions = {}): Model {
  return makeOperand(options, ["trust", "tolerance"], (warn) =>
    readFaces(new MeshReader(withTriangles(mesh)), { ...options, as: "solid" }, warn),
  );
}

/** The faces of a mesh, which fill nothing even if they close. */
export function sheet(mesh: MeshInput, options: OperandOptions = {}): Model {
  return makeOperand(options, [], (warn) => readFaces(new MeshReader(withTriangles(mesh)), { as: "sheet" }, warn));
}

/** Everything in a mesh: its faces as a solid or a sheet, grouped with its lines and points. */
export function fromMesh(mesh: MeshInput, options: FromMeshOptions = {}): Model {
  return makeOperand(options, ["trust", "tolerance", "as"], (warn) => {
    const reader = new MeshReader(withTriangles(mesh));
    const { segments, dots } = reader.readWires();
    if (segments.length + dots.length === 0) return readFaces(reader, options, warn);
    if (!reader.hasFaces && options.as === "solid") throw new CellwiseError("not-a-solid", "the mesh has no faces");
    const parts = [readWires(reader.points, segments, NO_INDICES), readWires(reader.points, NO_INDICES, dots)];
    if (reader.hasFaces) parts.unshift(readFaces(reader, options, warn));
    return exactUnion(parts, "all");
  });
}

function readLoose(list: readonly ArrayLike<number>[], name: string, isChain: boolean): Carrier {
  const indices = Array.from(readList(list, name), (_, index) => index);
  const parts = isChain && indices.length > 0 ? { lines: [indices] } : { points: indices };
  const reader = new MeshReader({ vertices: list, ...parts }, name);
  const { segments, dots } = reader.readWires();
  return readWires(reader.points, segments, dots);
}

/** A polyline through `[x, y, z]` points. It may close, cross and retrace itself. */
export function wire(path: readonly ArrayLike<number>[], options: OperandOptions = {}): Model {
  return makeOperand(options, [], () => readLoose(path, "wire", true));
}

/** Lone points, each `[x, y, z]`. */
export function points(positions: readonly ArrayLike<number>[], options: OperandOptions = {}): Model {
  return makeOperand(options, [], () => readLoose(positions, "points", false));
}
