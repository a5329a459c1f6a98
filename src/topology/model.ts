import { CellwiseError, blaming } from "../errors.js";
import type { Vector } from "../geometry/point-table.js";
import type { Matrix } from "../geometry/transform.js";
import type { Ancestor } from "./ancestor.js";
import type { Attributes } from "./attributes.js";
import { Body, type CellHandle } from "./body.js";
import type { Carrier } from "./carrier.js";
import type { Cell, Cells } from "./cells.js";
import {
  checkKeys,
  checkOptionChoice,
  checkOptionKeys,
  checkOptionType,
  describe,
  readEntries,
  readMatrix,
} from "./checks.js";
import { INSPECT, shown } from "./inspect.js";
import { type Bounds, boundsOf, measureModel } from "./measures.js";
import { type MeshOptions, type ModelMesh, modelMeshOf } from "./mesh.js";
import { paint } from "./paint.js";
import type { Prototypes } from "./prototypes.js";
import { type Summary, summarize } from "./summary.js";
import { transformCarrier } from "./transform-carrier.js";
import { UNITS, type Unit } from "./units.js";
import { type Validation, validateCarrier } from "./validate.js";
import { type Lineage, lineageOf } from "./lineage.js";
import { relabelling } from "./relabel.js";

/** What `Model.with` can set. */
export interface ModelLabels {
  /** Names the model in messages. It is not an attribute. */
  readonly name?: string;
  /** Declares the unit that the coordinates are in. It scales nothing. */
  readonly unit?: Unit;
  /** Set on every region, face, wire and lone point, or on `cells`, over any attributes of the same name. */
  readonly attributes?: Attributes;
  /** Check `attributes`, fill in their defaults, and confine each to the dimensions that it applies to. */
  readonly prototypes?: Prototypes;
  /** The cells of this model that get `attributes`. */
  readonly cells?: readonly Cell[];
  /** Groups of this model's cells by name, in place of any of the same name. */
  readonly groups?: Readonly<Record<string, readonly Cell[]>>;
}

/** What an operation's result keeps in order to work out its provenance. It reaches back one step only. */
export interface Origin {
  readonly operands: readonly Body[];
  /** The operands' carriers as the exact stages saw them. */
  readonly snapped: readonly Carrier[];
  readonly tolerance: number;
  /** The tolerance, or the chord of an operand that was tessellated again, if that is more. */
  readonly drift: number;
  /** The matrices that have moved the result since. */
  readonly transforms: readonly (readonly number[])[];
}

interface Extras {
  readonly origin?: Origin;
  readonly groupHandles?: ReadonlyMap<string, readonly CellHandle[]>;
  readonly unit?: Unit;
  readonly ancestors?: readonly Ancestor[];
  readonly lineage?: Lineage;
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
  readonly body: Body;
  /** @internal */
  readonly origin: Extras["origin"];
  /** @internal */
  readonly groupHandles: Extras["groupHandles"];
  /** @internal */
  readonly ancestors: readonly Ancestor[];
  /** @internal */
  readonly lineage: Lineage | undefined;
  /** What messages and files call it. */
  readonly name: string | undefined;
  /** The declared unit of length, if any. An operation converts its operands to the first unit that they declare. */
  readonly unit: Unit | undefined;
  /** What was repaired or assumed while this model and its operands were read. */
  readonly warnings: readonly string[];

  /** @internal */
  constructor(
    shape: Carrier | Body,
    warnings: readonly string[],
    name?: string,
    { origin, groupHandles, unit, ancestors = [], lineage }: Extras = {},
  ) {
    this.body = shape instanceof Body ? shape : new Body(shape);
    this.warnings = Object.freeze([...warnings]);
    this.name = name;
    this.origin = origin;
    this.groupHandles = groupHandles;
    this.unit = unit;
    this.ancestors = ancestors;
    this.lineage = lineage;
  }

  /** @internal */
  get carrier(): Carrier {
    return this.body.carrier;
  }

  /** Whether the model has no points at all. */
  get isEmpty(): boolean {
    return this.carrier.usedPoints === 0;
  }

  /** The cells with all their adjacencies, as a radial-edge structure. It is built when first read. */
  get cells(): Cells {
    return this.body.cells;
  }

  /** The named groups of cells that `with` has set. `group` makes an operand of one. */
  get groups(): ReadonlyMap<string, readonly Cell[]> {
    return new Map(
      Array.from(this.groupHandles ?? [], ([name, handles]) => [
        name,
        handles.map((handle) => this.body.cellOf(handle)),
      ]),
    );
  }

  /** @internal What Node's `console.log` shows, in place of the arrays within. */
  [INSPECT](): unknown {
    const { name, unit, warnings } = this;
    return shown("Model", { name, unit, bounds: this.bounds(), warnings });
  }

  /** Cell counts, measures and Betti numbers. */
  summary(): Summary {
    return summarize(this.carrier, this.body.labels, this.body.chambers);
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

  /** The model as arrays of the caller's own, each coordinate rounded to the nearest Float64. */
  toMesh(options: MeshOptions = {}): ModelMesh {
    checkOptionKeys(options, ["walls"]);
    checkOptionType(options.walls, "boolean", "walls");
    return modelMeshOf(this.body, options.walls ?? true);
  }

  /** The exact image under an affine map of 16 numbers in column-major order. It has the same cells. */
  transform(matrix: Matrix): Model {
    return blaming(this.name, () => {
      const entries = readMatrix(matrix, "transform");
      const origin = this.origin && { ...this.origin, transforms: [...this.origin.transforms, entries] };
      return new Model(transformCarrier(this.carrier, entries), this.warnings, this.name, {
        origin,
        groupHandles: this.groupHandles,
        unit: this.unit,
        ancestors: this.ancestors.length > 0 ? [{ matrix: entries, ancestors: this.ancestors }] : [],
        lineage: lineageOf([this], transforming(entries), entries),
      });
    });
  }

  /**
   * The same cells with a name, further attributes or named groups.
   *
   * @example
   * const top = part.cells.faces.filter((face) => face.normal[2] === 1);
   * const loaded = part.with({ attributes: { pressure: 5 }, cells: top, groups: { top } });
   */
  with(labels: ModelLabels): Model {
    checkKeys(labels, ["name", "unit", "attributes", "prototypes", "cells", "groups"], "the labels", "invalid-option");
    checkOptionType(labels.name, "string", "name");
    checkOptionChoice(labels.unit, UNITS, "unit");
    const { name = this.name, unit = this.unit, groups = {} } = labels;
    const { origin, ancestors } = this;
    return blaming(name, () => {
      const groupHandles = new Map(this.groupHandles);
      for (const [key, cells] of readEntries(groups, "groups")) {
        groupHandles.set(
          key,
          this.body.readCells(cells, `groups.${key}`).map((cell) => this.body.handleOf(cell)),
        );
      }
      const body = paint(this.body, labels);
      const lineage = this.lineage && lineageOf([this], relabelling(this.body, labels));
      return new Model(body, this.warnings, name, { origin, groupHandles, unit, ancestors, lineage });
    });
  }
}

function transforming(matrix: Matrix): (inputs: Model[]) => Model {
  return ([model]) => model.transform(matrix);
}

export function readModelArgument(value: unknown, operand: string): Model {
  if (!(value instanceof Model))
    throw new CellwiseError("invalid-input", `must be a Model, not ${describe(value)}`, { operand });
  return value;
}
