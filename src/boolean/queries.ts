import { fillChambers } from "../classify/fill.js";
import { Locator } from "../classify/locator.js";
import { PointTable } from "../geometry/point-table.js";
import type { Cell, Face } from "../topology/cells.js";
import {
  checkOptionKeys,
  describe,
  invalidInput,
  isList,
  readGroups,
  readList,
  readVector,
} from "../topology/checks.js";
import { cellsBelow } from "../topology/closure.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { Model, readModelArgument } from "../topology/model.js";
import { type ToleranceOptions, intersection, union } from "./operators.js";
import { subcomplex } from "./subcomplex.js";
import type { Body } from "../topology/body.js";
import { type CellFinder, cellFinder } from "../topology/cell-finder.js";
import { lineageOf } from "../topology/lineage.js";

/**
 * Exactly which cell holds each point; undefined for a point outside the model. The index is kept with the model.
 * @param points a list of `[x, y, z]`, or all coordinates in one list
 *
 * @example
 * locate(cube, [[0.5, 0.5, 0.5], [0, 0, 0], [9, 9, 9]]).map((cell) => cell?.dimension); // [3, 0, undefined]
 */
export function locate(model: Model, points: readonly ArrayLike<number>[] | ArrayLike<number>): (Cell | undefined)[] {
  const locator = Locator.of(readModelArgument(model, "model").body);
  const list = readList(points, "points");
  const isFlat = list.length > 0 && !isList(list[0]);
  const count = isFlat ? readGroups(list, 3, "points").length / 3 : list.length;
  const table = new PointTable(1);
  return Array.from({ length: count }, (_, i) => {
    const point = table.addFloat(
      ...readVector(isFlat ? [list[3 * i], list[3 * i + 1], list[3 * i + 2]] : list[i], `points[${i}]`),
    );
    const cell = locator.locate(table, point);
    table.removeLast();
    return cell;
  });
}

/** Two models overlap if they share volume, and touch if they share points but no volume. */
export type ContactKind = "disjoint" | "touching" | "overlapping";

/** What `contact` returns. */
export interface Contact {
  readonly kind: ContactKind;
  /** What the two share, in the fewest cells. */
  readonly model: Model;
}

/** Whether and where two models meet. */
export function contact(a: Model, b: Model, options: ToleranceOptions = {}): Contact {
  checkOptionKeys(options, ["tolerance"]);
  const model = intersection([readModelArgument(a, "a"), readModelArgument(b, "b")], { ...options, keep: "none" });
  return {
    kind: model.isEmpty ? "disjoint" : model.carrier.regionAttributes.length > 0 ? "overlapping" : "touching",
    model,
  };
}

function partOf(model: Model, isChosen: (cell: Cell) => boolean): Model {
  const { body, warnings, unit, ancestors } = readModelArgument(model, "model");
  const lineage = lineageOf([model], ([other]) => partOf(other, isChosen));
  return new Model(subcomplex(body, body.allCells().filter(isChosen)), warnings, undefined, {
    unit,
    ancestors,
    lineage,
  });
}

/** The faces between material and empty space, the free edges of sheets, and the free ends of wires. */
export function boundary(model: Model): Model {
  return partOf(model, (cell) => {
    if (cell.dimension === 2) return (cell.front.region === undefined) !== (cell.back.region === undefined);
    if (cell.dimension === 3 || cell.regions.length > 0) return false;
    if (cell.dimension === 1) return cell.uses.length === 1;
    return cell.faces.length === 0 && cell.edges.length === 1 && cell.edges[0].start !== cell.edges[0].end;
  });
}

/** The cells up to a dimension: 0 for the vertices, 1 for the wireframe, 2 for all but the regions. */
export function skeleton(model: Model, dimension: 0 | 1 | 2): Model {
  if (![0, 1, 2].includes(dimension)) throw invalidInput("dimension", `must be 0, 1 or 2, not ${describe(dimension)}`);
  return partOf(model, (cell) => cell.dimension <= dimension);
}

/** The regions with their boundaries and all that lies in them. */
export function regularize(model: Model): Model {
  return union([readModelArgument(model, "model")], { regularize: true, tolerance: 0 });
}

/** The connected parts of the point set. Parts that touch, if only at a point, are one. */
export function components(model: Model): Model[] {
  const { body, warnings, unit, ancestors } = readModelArgument(model, "model");
  return connectedCells(body).map((part) => {
    const lineage = model.lineage && lineageOf([model], takingComponent(cellFinder(body, part.slice(-1))));
    return new Model(subcomplex(body, part), warnings, undefined, { unit, ancestors, lineage });
  });
}

/** The cells of each connected part, from vertices up to regions. */
function connectedCells(body: Body): Cell[][] {
  const cells = body.allCells();
  const indexOf = new Map(cells.map((cell, index) => [cell, index]));
  const sets = new DisjointSets(cells.length);
  cells.forEach((cell, index) => {
    for (const below of cellsBelow(cell)) sets.join(index, indexOf.get(below) as number);
  });
  const { labels, count } = sets.number();
  const parts = Array.from({ length: count }, (): Cell[] => []);
  cells.forEach((cell, index) => parts[labels[index]].push(cell));
  return parts;
}

function takingComponent(find: CellFinder): (inputs: Model[]) => Model {
  return ([model]) => {
    const [cell] = find(model.body);
    return components(model)[connectedCells(model.body).findIndex((part) => part.includes(cell))];
  };
}

/** Options of `fill`. */
export interface FillOptions {
  /** Fill only what these faces enclose between them. Default: all the model's faces. */
  readonly faces?: readonly Face[];
}

function filling(find: CellFinder | undefined): (inputs: Model[]) => Model {
  return ([model]) => fill(model, { faces: find?.(model.body) as Face[] | undefined });
}

/** Makes a region of every chamber that the faces enclose. Faces, wires and points inside stay, embedded in it. */
export function fill(model: Model, options: FillOptions = {}): Model {
  const { body, warnings, name, groupHandles, unit, ancestors } = readModelArgument(model, "model");
  checkOptionKeys(options, ["faces"]);
  const faces = options.faces === undefined ? undefined : body.readCells(options.faces, "faces");
  const stray = faces?.findIndex((cell) => cell.dimension !== 2) ?? -1;
  if (stray >= 0) throw invalidInput(`faces[${stray}]`, "must be a face");
  const lineage = model.lineage && lineageOf([model], filling(faces && cellFinder(body, faces)));
  const chosen = faces && new Set(faces.map(({ id }) => id));
  return new Model(
    fillChambers(body, (face) => chosen?.has(face) ?? true),
    warnings,
    name,
    { groupHandles, unit, ancestors, lineage },
  );
}
