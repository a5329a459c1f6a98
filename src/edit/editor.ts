import { CellwiseError } from "../errors.js";
import type { Vector } from "../geometry/point-table.js";
import type { Attributes } from "../topology/attributes.js";
import type { CellHandle } from "../topology/body.js";
import type { Cell, Cells, Edge, Face, Region, Vertex } from "../topology/cells.js";
import { checkOptionKeys, describe, isCoordinate, isList } from "../topology/checks.js";
import { Model, readModelArgument } from "../topology/model.js";
import { type Prototypes, readPrototypes } from "../topology/prototypes.js";
import type { Validation } from "../topology/validate.js";
import { type EulerCounts, countsOf } from "./counts.js";
import { EulerOperators } from "./euler.js";
import { examine, handBack } from "./hand-back.js";
import { load } from "./load.js";
import type { Picked } from "./nearest.js";
import { pickNearest, pickWithin, snap } from "./pick.js";
import { type Position, readPosition } from "./positions.js";
import { isCell } from "./references.js";
import { Store } from "./store.js";

/** Options of `edit`. */
export interface EditOptions {
  /** Check the attributes that are set in this editor, and fill in their defaults. */
  readonly prototypes?: Prototypes;
}

/** Options of an editor's insertions. */
export interface InsertOptions {
  /**
   * A position this near to a vertex, an edge or a face lands exactly on it, and a segment passes through the vertices
   * that it misses by no more. Default: 1e-12 times the largest coordinate, which absorbs rounding.
   */
  readonly tolerance?: number;
  /** Set on the cells that are returned. */
  readonly attributes?: Attributes;
  /** Three points of the plane in which the areas that a polyline closes become faces, or false for none. Default: z = 0. */
  readonly plane?: readonly [Position, Position, Position] | false;
}

/** Options of `Editor.pick`. */
export interface PickOptions {
  /** Within this distance a vertex goes before an edge, and an edge before a face. Default: the nearest cell, however far. */
  readonly within?: number;
  /** Of the cells that may be picked. Default: all. */
  readonly dimensions?: readonly number[];
}

/** Options of `Editor.snap`. */
export interface SnapOptions {
  /** How near a vertex, an edge or a face must be. */
  readonly within: number;
  /** The spacing of a grid through the origin, for positions that are near no vertex or edge. */
  readonly grid?: number;
}

function checkOption(isSound: boolean, place: string, what: string, value: unknown): void {
  if (!isSound) throw new CellwiseError("invalid-option", `must be ${what}, not ${describe(value)}`, { place });
}

function checkReach(within: unknown): void {
  checkOption(typeof within === "number" && within >= 0, "within", "a number from 0 up", within);
}

/**
 * Changes a radial-edge structure of its own, by Euler operators or by geometry. Get one from `edit`.
 * Wherever it takes a cell, a cell of the opened model stands for the one that it began as.
 */
export class Editor extends EulerOperators {
  readonly #opened: Model | undefined;

  /** @internal */
  constructor(model: Model | undefined, prototypes: Prototypes | undefined) {
    super(new Store(prototypes, model?.body));
    this.#opened = model;
    if (model === undefined) return;
    const cells = load(this.store, model.body);
    for (const [name, members] of model.groups)
      for (const { dimension, id } of members) this.store.join(cells[dimension][id], [name]);
    this.store.warnings = model.warnings;
    this.store.journal.changes = [];
  }

  /** The cells as they are now, by number. A cell stays up to date; the lists must be read again after an edit. */
  get cells(): Cells {
    return this.store.cellsForCaller;
  }

  /** Whether a cell is one of this editor's, and has not been removed or undone. */
  has(cell: Cell): boolean {
    return isCell(cell) && this.store.has(cell);
  }

  /** The terms of the Euler–Poincaré relation, counted afresh. */
  counts(): EulerCounts {
    return countsOf(this.store);
  }

  /** Whether `toModel` would succeed. The problems name this editor's cells. */
  validate(): Validation {
    const verdict = examine(this.store);
    return Array.isArray(verdict) ? { valid: false, problems: verdict } : { valid: true, problems: [] };
  }

  /**
   * A model with the same cells under numbers of its own, and with the opened model's name, unit and groups. With no step done, it is
   * the opened model itself. The editor stays usable.
   * @throws CellwiseError `invalid-edit`, naming the cells at fault, if the shape is not sound
   */
  toModel(): Model {
    const { store } = this;
    // Only the opened model itself knows its provenance and how to be tessellated again.
    if (this.#opened && !this.canUndo && store.journal.changes.length === 0) return this.#opened;
    const { body, counterparts, handleOf } = handBack(store);
    const { name, unit, ancestors, groupHandles: opened } = this.#opened ?? {};
    const groupHandles = opened && new Map(Array.from(opened.keys(), (key): [string, CellHandle[]] => [key, []]));
    for (const cell of groupHandles?.size ? counterparts.flat() : [])
      for (const key of store.groups[cell.dimension][cell.id] ?? []) groupHandles?.get(key)?.push(handleOf(cell));
    return new Model(body, store.warnings, name, { unit, ancestors, groupHandles });
  }

  /** The vertex at a position. If there is none, one is made in the edge, face or region there, or on its own. */
  insertPoint(position: Position, options?: InsertOptions): Vertex {
    return this.run("insertPoint", position, options);
  }

  /**
   * Draws a polyline, which cuts and is cut by all that it meets, and returns the edges along it, in order and once
   * each. It may close, cross and retrace itself. Areas that it closes in the plane become faces.
   */
  insertPolyline(positions: readonly Position[], options?: InsertOptions): Edge[] {
    return this.run("insertPolyline", positions, options);
  }

  /** Puts a polygon in any plane, which cuts and is cut by all that it meets, and returns the faces that cover it. */
  insertPolygon(positions: readonly Position[], options?: InsertOptions): Face[] {
    return this.run("insertPolygon", positions, options);
  }

  /**
   * Removes cells. Neighbours merge where they can: two edges at a vertex, two faces on one surface, two regions at a
   * wall. Otherwise what a cell bounded goes with it, and so do edges and vertices that only bounded the given cells.
   */
  remove(cells: readonly Cell[]): void {
    this.run("remove", cells);
  }

  /** Removes a face and leaves its edges. Lines across the hole do not fill it again; `insertPolygon` does. */
  makeHole(face: Face): void {
    this.run("makeHole", face);
  }

  /** Makes a region of every empty chamber that the faces enclose, and returns those. */
  fill(): Region[] {
    return this.run("fill");
  }

  /** Sets attributes on cells, over any of the same name. The pieces of a cell inherit them. */
  setAttributes(cells: readonly Cell[], attributes: Attributes): void {
    this.run("setAttributes", cells, attributes);
  }

  /** Takes attributes off cells, by name. */
  removeAttributes(cells: readonly Cell[], names: readonly string[]): void {
    this.run("removeAttributes", cells, names);
  }

  /** The cell at or near a position. A region is picked if it holds the position and nothing lower is in reach. */
  pick(position: Position, options: PickOptions = {}): Picked | undefined {
    checkOptionKeys(options, ["within", "dimensions"]);
    const { within, dimensions = [0, 1, 2, 3] } = options;
    const areDimensions = isList(dimensions) && Array.from(dimensions).every((each) => [0, 1, 2, 3].includes(each));
    checkOption(areDimensions, "dimensions", "a list of some of 0, 1, 2 and 3", dimensions);
    const at = readPosition(position, "position");
    if (within === undefined) return pickNearest(this.store, at, Array.from(dimensions));
    checkReach(within);
    return pickWithin(this.store, at, within, dimensions);
  }

  /** A position moved to a vertex in reach, else to an edge, the grid or a face. An insertion there lands exactly on it. */
  snap(position: Position, options: SnapOptions): Vector {
    checkOptionKeys(options, ["within", "grid"]);
    const { within, grid } = options;
    checkReach(within);
    checkOption(grid === undefined || (isCoordinate(grid) && grid > 0), "grid", "a number above 0", grid);
    return snap(this.store, readPosition(position, "position"), within, grid);
  }
}

/**
 * Opens an editor on a model, which itself never changes, or on nothing.
 *
 * @example
 * const editor = edit(box({ min: [0, 0, 0], max: [2, 2, 2] }));
 * editor.insertPolygon([[0, 0, 1], [2, 0, 1], [2, 2, 1], [0, 2, 1]]);
 * editor.toModel().cells.regions.length; // 2
 */
export function edit(model?: Model, options: EditOptions = {}): Editor {
  checkOptionKeys(options, ["prototypes"]);
  return new Editor(
    model === undefined ? undefined : readModelArgument(model, "model"),
    options.prototypes === undefined ? undefined : readPrototypes(options.prototypes),
  );
}
