import { onStep } from "../../edit/grid.js";
import { blaming, CellwiseError } from "../../errors.js";
import {
  type Cell,
  edit,
  type Prototypes,
  standardPrototypes,
  type Vector,
  writeModel,
  extrudeSketch,
} from "../../index.js";
import { parseJson } from "../../scene/json.js";
import { readPrototypes } from "../../topology/prototypes.js";
import type { CellName, Change, Point, Sketch, SketchCalls, SketchCell } from "../sketch/protocol.js";
import { reportOn } from "./report.js";

const flat = ([x, y]: Readonly<Vector>): Point => [x, y];

function pathsOf(cell: Cell): Point[][] {
  if (cell.dimension === 0) return [[flat(cell.position)]];
  if (cell.dimension === 1) return [cell.path.map(flat)];
  const loops = cell.dimension === 2 ? cell.loops.filter(({ uses }) => uses.length > 0) : [];
  return loops.map(({ uses }) =>
    uses.flatMap(({ edge, isForward }) => (isForward ? edge.path : edge.path.toReversed()).map(flat)),
  );
}

function sketchCellOf(cell: Cell): SketchCell {
  const { dimension, id, attributes } = cell;
  return {
    dimension,
    id,
    attributes,
    paths: pathsOf(cell),
    anchor: flat(cell.dimension === 0 ? cell.position : cell.centroid),
  };
}

/** The editor behind the sketch mode. */
export class Sketchpad implements SketchCalls {
  #prototypes: Prototypes = standardPrototypes;
  #editor = edit(undefined, { prototypes: standardPrototypes });

  #find({ dimension, id }: CellName): Cell {
    const { vertices, edges, faces } = this.#editor.cells;
    const cell = [vertices, edges, faces][dimension].find((each) => each.id === id);
    if (cell === undefined) throw new CellwiseError("invalid-edit", "the cell is no longer there");
    return cell;
  }

  #apply(change: Change): void {
    const editor = this.#editor;
    const cells = "cells" in change ? change.cells.map((name) => this.#find(name)) : [];
    switch (change.kind) {
      case "undo":
      case "redo":
        editor[change.kind]();
        break;
      case "insert":
        if (change.points.length === 1) editor.insertPoint(change.points[0]);
        else editor.insertPolyline(change.points);
        break;
      case "remove":
        editor.remove(cells);
        break;
      case "hole":
        editor.transaction("makeHole", () => {
          for (const cell of cells) if (cell.dimension === 2) editor.makeHole(cell);
        });
        break;
      case "attribute":
        if (change.value === undefined) editor.removeAttributes(cells, [change.name]);
        else editor.setAttributes(cells, { [change.name]: change.value });
        break;
      case "prototypes": {
        // An editor keeps its prototypes, so the sketch is drawn again in a new one.
        const prototypes = readPrototypes(parseJson(change.json));
        const next = edit(undefined, { prototypes });
        blaming("the sketch breaks these prototypes", () => {
          next.replay(editor.log);
        });
        [this.#editor, this.#prototypes] = [next, prototypes];
      }
    }
  }

  change(change: Change): Sketch {
    this.#apply(change);
    const { cells, log, canUndo, canRedo } = this.#editor;
    return {
      cells: [...cells.faces, ...cells.edges, ...cells.vertices].map(sketchCellOf),
      log: log.map(({ name, operations }) => ({ name, operators: operations.flatMap(({ euler = [] }) => euler) })),
      canUndo,
      canRedo,
      prototypes: this.#prototypes,
    };
  }

  snap(point: Point, within: number, grid: number | undefined): Point {
    const editor = this.#editor;
    const held = editor.pick(point, { within, dimensions: [0, 1] });
    if (grid === undefined || held?.cell.dimension === 0) return flat(editor.snap(point, { within }));
    const node: Point = [onStep(point[0], grid), onStep(point[1], grid)];
    if (held === undefined) return node;
    // An edge that runs through a near node of the grid is met there.
    const isOnEdge = editor.pick(node, { within: 1e-6 * within, dimensions: [1] }) !== undefined;
    return isOnEdge && Math.hypot(node[0] - point[0], node[1] - point[1]) <= within ? node : flat(held.position);
  }

  pick(point: Point, within: number): CellName | undefined {
    const cell = this.#editor.pick(point, { within })?.cell;
    return cell && { dimension: cell.dimension, id: cell.id };
  }

  describe(name: CellName) {
    return reportOn(this.#find(name));
  }

  extrude(height: number): Uint8Array {
    return writeModel(extrudeSketch(this.#editor.toModel(), { height }), { format: "cellwise" }).bytes;
  }
}
