// Gmsh knows only the tessellation, and bends elements of second order to it even where that turns them inside out. So
// their nodes are placed anew: on the true shape, as far as every element stays sound.
import { type Point, along, between, minus, plus, times } from "../../geometry/curved/vectors.js";
import type { Entities, Entity } from "../../io/gmsh/entities.js";
import type { Shape } from "../../io/gmsh/shapes.js";
import type { Body } from "../../topology/body.js";
import type { Cell } from "../../topology/cells.js";
import { counted } from "../../topology/checks.js";
import { refineEdge } from "../../topology/curved/true-curve.js";
import { surfaceOf } from "../../topology/curved/true-surface.js";
import { SIDES, jacobianShare } from "./jacobian.js";
import { NodeTable } from "./node-table.js";

/** Every element keeps at least this share of the Jacobian that it has when it is straight. */
const LEAST_SHARE = 0.02;
/** How much of its offset a node gives up at a time. */
const RETREAT = 0.25;

interface Element {
  readonly shape: Shape;
  readonly nodes: readonly number[];
}

/** The way from where a node is in a straight element to the true shape, and how much of it the node goes. */
interface Move {
  readonly offset: Point;
  share: number;
}

type Projection = (point: Point) => Point;

/** Undefined if the cell is flat, or its true shape is not known. */
function projectionOnto(body: Body, cell: Cell | undefined): Projection | undefined {
  if (cell?.dimension === 2) {
    const surface = surfaceOf(cell);
    if (surface === undefined || surface.definition.kind === "plane") return undefined;
    return (point) => surface.pointAt(...surface.parametersOf(point));
  }
  if (cell?.dimension === 1) {
    const refine = refineEdge(body, cell)?.refine;
    return refine && ((point) => refine(point).point);
  }
  if (cell?.dimension !== 0) return undefined;
  const edge = cell.edges.find(({ uses }) => uses.length > 0);
  if (edge === undefined && cell.faces.length > 0) return projectionOnto(body, cell.faces[0]);
  const through = edge ?? cell.edges.at(0);
  const station = through && refineEdge(body, through)?.stations.at(through.start === cell ? 0 : -1);
  return station && (() => station.point);
}

/** Where an element's next node lies if it adds no bend to those before it: on a side, or in a quadrilateral. */
function unbent({ name, corners }: Shape, earlier: readonly Point[]): Point {
  const side = SIDES[name]?.at(earlier.length - corners);
  if (side) return between(earlier[side[0]], earlier[side[1]], 0.5);
  const offsets = earlier.map((point, i) => times(minus(point, earlier[0]), i < corners ? -0.25 : 0.5));
  return offsets.reduce<Point>((sum, offset) => plus(sum, offset), earlier[0]);
}

/**
 * Moves the nodes of the curved entities in a binary MSH 4.1 file of second order onto their true curves and surfaces.
 * @returns a warning if some had to stop short
 */
export function moveToTrueShape(bytes: Uint8Array, body: Body, entities: Entities, curved: ReadonlySet<Entity>) {
  const cells = new Set(Array.from(curved, ({ cell }) => cell));
  const projections = new Map(Array.from(cells, (cell) => [cell, projectionOnto(body, cell)]));
  const cellOfNode = new Map<number, Cell>();
  const table = new NodeTable(bytes, ({ dimension, entity, tag }) => {
    const { cell } = entities.byDimension[dimension][entity - 1];
    if (cells.has(cell)) cellOfNode.set(tag, cell);
  });
  const elements: Element[] = [];
  for (const element of table.elements()) if (element.nodes.some((tag) => cellOfNode.has(tag))) elements.push(element);

  const moves = new Map<number, Move>();
  function moveOf(tag: number, start: Point): Move | undefined {
    const cell = cellOfNode.get(tag);
    if (cell && !moves.has(tag)) {
      const target = projections.get(cell)?.(start) ?? table.position(tag);
      moves.set(tag, { offset: minus(target, start), share: 1 });
    }
    return moves.get(tag);
  }
  function positionsOf({ shape, nodes }: Element): Point[] {
    const positions: Point[] = [];
    for (const [i, tag] of nodes.entries()) {
      const start = i < shape.corners ? table.position(tag) : unbent(shape, positions);
      const move = moveOf(tag, start);
      positions.push(move ? along(start, move.offset, move.share) : start);
    }
    return positions;
  }
  /** Straightens an unsound element a little, or if it is straight, draws its corners back. Gives the nodes that moved. */
  function retreat(element: Element): number[] {
    const { shape, nodes } = element;
    const corners = nodes.slice(0, shape.corners);
    const reference = corners.map((tag) => table.position(tag));
    if (shape.dimension === 0 || !(jacobianShare(shape, positionsOf(element), reference) < LEAST_SHARE)) return [];
    const canRetreat = (tag: number): boolean => (moves.get(tag)?.share ?? 0) > 0;
    const middles = nodes.slice(shape.corners).filter(canRetreat);
    const tags = middles.length > 0 ? middles : corners.filter(canRetreat);
    for (const tag of tags) (moves.get(tag) as Move).share -= RETREAT;
    return tags;
  }

  // All offsets are fixed before any node retreats.
  for (const element of elements) positionsOf(element);
  for (let doubtful = elements; doubtful.length > 0;) {
    const changed = new Set(doubtful.flatMap(retreat));
    doubtful = elements.filter(({ nodes }) => nodes.some((tag) => changed.has(tag)));
  }
  const placed = new Map(
    elements.flatMap((element) => positionsOf(element).map((position, i) => [element.nodes[i], position] as const)),
  );
  for (const [tag, position] of placed) table.move(tag, position);

  const short = [...moves.values()].filter(({ share }) => share < 1).length;
  const fault = `${counted(short, "node")} of ${moves.size} on curved faces and edges stopped short of the true shape`;
  return short === 0 ? [] : [`${fault}, so that no element is turned inside out`];
}
