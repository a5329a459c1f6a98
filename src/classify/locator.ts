import { treeOfElements } from "../geometry/bounds.js";
import type { BoxTree } from "../geometry/box-tree.js";
import type { PointTable } from "../geometry/point-table.js";
import { comparePoints, isWithinSegment, orient2d, viewAxis } from "../geometry/predicates.js";
import { cornersOf, elementCount, planeOf, sideOf } from "../geometry/simplices.js";
import type { Body } from "../topology/body.js";
import type { Cell } from "../topology/cells.js";

const locators = new WeakMap<Body, Locator>();

/** Finds exactly which cell of a body holds a point. */
export class Locator {
  private readonly tree: BoxTree;

  /** The index is built once for each body. */
  static of(body: Body): Locator {
    let locator = locators.get(body);
    if (locator === undefined) locators.set(body, (locator = new Locator(body)));
    return locator;
  }

  private constructor(private readonly body: Body) {
    this.tree = treeOfElements(body.carrier, elementCount(body.carrier));
  }

  /** The cell that holds a point of any table. */
  locate(table: PointTable, id: number): Cell | undefined {
    const { carrier, chambers, cells } = this.body;
    const point = carrier.points.addCopy(table, id);
    const position = carrier.points.position(point);
    let cell: Cell | undefined;
    this.tree.search(Float64Array.of(...position, ...position), (element) => {
      cell ??= this.cellOn(element, point);
    });
    const region =
      cell === undefined && cells.regions.length > 0 ? this.body.regionOfChamber[chambers.holding(point)] : -1;
    carrier.points.removeLast();
    return region < 0 ? cell : cells.regions[region];
  }

  private cellOn(element: number, point: number): Cell | undefined {
    const { body } = this;
    const { carrier, labels, cells } = body;
    const { points } = carrier;
    const corners = cornersOf(carrier, element);
    const corner = corners.find((each) => comparePoints(points, each, point) === 0);
    if (corner !== undefined) {
      if (labels.vertexOfPoint[corner] >= 0) return cells.vertices[labels.vertexOfPoint[corner]];
      if (labels.skeleton.degrees[corner] > 0) return cells.edges[labels.edgeOfLink[labels.skeleton.linkAt(corner, 0)]];
      return cells.faces[labels.faceOfTriangle[element]];
    }
    if (corners.length < 3) {
      return corners.length === 2 && isWithinSegment(points, point, corners[0], corners[1])
        ? body.cellBetween(corners[0], corners[1])
        : undefined;
    }
    const view = viewAxis(points, ...planeOf(carrier, element));
    const turns = corners.map((from, i) => orient2d(points, view, from, corners[(i + 1) % 3], point));
    if ((turns.includes(1) && turns.includes(-1)) || sideOf(carrier, element, point) !== 0) return undefined;
    const side = turns.indexOf(0);
    return side < 0
      ? cells.faces[labels.faceOfTriangle[element]]
      : body.cellBetween(corners[side], corners[(side + 1) % 3]);
  }
}
