import { CellwiseError, blaming } from "../errors.js";
import type { Carrier } from "../topology/carrier.js";
import { checkOptionChoice, checkOptionKeys, checkOptionType, counted } from "../topology/checks.js";
import { manifoldMeshOf } from "../topology/manifold.js";
import { type Mesh, type MeshOptions, meshOf, outwardSides } from "../topology/mesh.js";
import { type Model, readModelArgument } from "../topology/model.js";
import { type Precision, roundCarrier } from "./rounding.js";

/** Options of `checkedMesh`. */
export interface CheckedMeshOptions extends MeshOptions {
  /** The numbers that the coordinates must fit. Default: `"float64"`. */
  readonly precision?: Precision;
  /**
   * Give only the boundary of the material, as closed 2-manifold shells: where it touches itself along an edge or at
   * a point, each side has its own copy of the points. Default: false.
   */
  readonly manifold?: boolean;
}

/** A mesh whose rounding has been checked. With `"float32"`, copying `positions` to a Float32Array loses nothing. */
export interface CheckedMesh extends Mesh {
  /** Whether no triangle is collapsed or turned over, nothing cuts anything, and every region is closed. */
  readonly valid: boolean;
  /** Whether plain rounding broke that, so that features about as small as the rounding had to be changed. */
  readonly repaired: boolean;
  /** What was lost, and whether the repair failed. */
  readonly warnings: readonly string[];
}

/**
 * A model as arrays that other programs can rely on. Unlike `Model.toMesh`, it checks what rounding did, and repairs it.
 *
 * @example
 * const { positions, triangles, valid } = checkedMesh(model, { precision: "float32", manifold: true });
 */
export function checkedMesh(model: Model, options: CheckedMeshOptions = {}): CheckedMesh {
  readModelArgument(model, "model");
  checkOptionKeys(options, ["precision", "walls", "manifold"]);
  checkOptionChoice(options.precision, ["float32", "float64"], "precision");
  checkOptionType(options.walls, "boolean", "walls");
  checkOptionType(options.manifold, "boolean", "manifold");
  const { precision = "float64", manifold = false, walls = !manifold } = options;
  if (manifold && walls)
    throw new CellwiseError("invalid-option", "a manifold mesh cannot have walls", { place: "walls" });

  const { carrier, ...report } = blaming(model.name, () => checkedCarrier(model.carrier, precision));
  const mesh = manifold ? manifoldMeshOf(carrier) : meshOf(carrier, outwardSides(carrier, walls ? [0, 1, 2] : [0, 1]));
  if (!report.valid && precision === "float32") mesh.positions.set(Float32Array.from(mesh.positions));
  return { ...mesh, ...report };
}

/** A rounded carrier, with what `CheckedMesh` says of the rounding. */
export function checkedCarrier(exact: Carrier, precision: Precision) {
  const { carrier, isComplete, isRepaired, lostRegions } = roundCarrier(exact, precision);
  const name = precision === "float32" ? "Float32" : "Float64";
  const warnings: string[] = [];
  if (lostRegions > 0) warnings.push(`${counted(lostRegions, "region")} too thin for ${name} vanished`);
  if (!isComplete)
    warnings.push(`rounding to ${name} left triangles that cut each other or are turned over, and the repair failed`);
  return { carrier, valid: isComplete, repaired: isRepaired, warnings };
}
