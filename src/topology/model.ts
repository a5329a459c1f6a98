import { blaming } from "../errors.js";
import type { Vector } from "../geometry/point-table.js";
import type { Matrix } from "../geometry/transform.js";
import { type Attributes, readAttributes } from "./attributes.js";
import { buildCells } from "./build-cells.js";
import type { Carrier } from "./carrier.js";
import { CellLabels } from "./cell-labels.js";
import type { Cells } from "./cells.js";
import { Chambers } from "./chambers.js";
import { checkKeys, checkOptionType, readMatrix } from "./checks.js";
import { paintCarrier, transformCarrier } from "./edit-carrier.js";
import { type Bounds, boundsOf, measureModel } from "./measures.js";
import { type Mesh, type MeshOptions, meshOf } from "./mesh.js";
import { type Summary, summarize } from "./summary.js";
import { type Validation, validateCarrier } from "./validate.js";

/** What `Model.with` can set. */
export interface ModelLabels {
  /** Names the model in messages. It is not an attribute. */
  readonly name?: string;
  /** Set on every region, face, wire and lone point, over any attributes of the same name. */
  readonly attributes?: Attributes;
}

/**
 * A closed cell complex in 3D with exact coordinates. It never changes; get one from `solid`, `box`, `union` and the like.
 *
 * @example
 * const part = difference([box({ min: [0, 0, 0], max: [2, 2, 2] }), box({ min: [1, 1, 1], max: [3, 3, 3] })]);
 * part.summary().volume; // 7
 */
export class Model {
  /** @internal */
  readonly carrier: Carrier;
  readonly name: string | undefined;
  /** What was repaired or assumed while this model and its operands were read. */
  readonly warnings: readonly string[];
  #analysis: { labels: CellLabels; chambers: Chambers } | undefined;
  #cells: Cells | undefined;

  /** @internal */
  constructor(carrier: Carrier, warnings: readonly string[], name?: string) {
    this.carrier = carrier;
    this.warnings = Object.freeze([...warnings]);
    this.name = name;
  }

  #analyse(): { labels: CellLabels; chambers: Chambers } {
    if (this.#analysis === undefined) {
      const labels = new CellLabels(this.carrier);
      this.#analysis = { labels, chambers: new Chambers(this.carrier, labels.skeleton.edges) };
    }
    return this.#analysis;
  }

  /** Whether the model has no points at all. */
  get isEmpty(): boolean {
    return this.carrier.usedPoints === 0;
  }

  /** The cells with all their adjacencies, as a radial-edge structure. It is built when first read. */
  get cells(): Cells {
    const { labels, chambers } = this.#analyse();
    return (this.#cells ??= buildCells(this.carrier, labels, chambers));
  }

  /** Cell counts, measures and Betti numbers. */
  summary(): Summary {
    const { labels, chambers } = this.#analyse();
    return summarize(this.carrier, labels, chambers);
  }

  /** The least box around the model; undefined if it is empty. */
  bounds(): Bounds | undefined {
    return boundsOf(this.carrier);
  }

  /** The centre of mass of the cells of highest dimension; undefined if the model is empty. */
  centroid(): Vector | undefined {
    const { regions, sheets, wires, isolatedPoints } = measureModel(this.carrier);
    return regions.centroid ?? sheets.centroid ?? wires.centroid ?? isolatedPoints.centroid ?? this.bounds()?.min;
  }

  /** Checks topology and exact geometry afresh, and names the cells at fault. */
  validate(): Validation {
    return validateCarrier(this.carrier);
  }

  /** The model as arrays of the caller's own. This is the one place where coordinates are rounded. */
  toMesh(options: MeshOptions = {}): Mesh {
    checkKeys(options, ["walls"], "the options", "invalid-option");
    checkOptionType(options.walls, "boolean", "walls");
    return meshOf(this.carrier, options.walls ?? true);
  }

  /** The exact image under an affine map of 16 numbers in column-major order. It has the same cells. */
  transform(matrix: Matrix): Model {
    const carrier = blaming(this.name, () => transformCarrier(this.carrier, readMatrix(matrix, "transform")));
    return new Model(carrier, this.warnings, this.name);
  }

  /** The same cells with a name or further attributes. */
  with(labels: ModelLabels): Model {
    checkKeys(labels, ["name", "attributes"], "the labels", "invalid-option");
    checkOptionType(labels.name, "string", "name");
    const { name = this.name, attributes } = labels;
    const carrier =
      attributes === undefined
        ? this.carrier
        : paintCarrier(
            this.carrier,
            blaming(name, () => readAttributes(attributes)),
          );
    return new Model(carrier, this.warnings, name);
  }
}
