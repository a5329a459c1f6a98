// Gmsh knows only the tessellation. Elements of second order can follow the true shape, so their nodes are moved to it.
import { type Point, along, cross, dot, times } from "../../geometry/curved/vectors.js";
import type { Entities, Entity } from "../../io/gmsh/entities.js";
import type { Shape } from "../../io/gmsh/shapes.js";
import type { Body } from "../../topology/body.js";
import type { Cell } from "../../topology/cells.js";
import { counted } from "../../topology/checks.js";
import { refineEdge } from "../../topology/curved/true-curve.js";
import { surfaceOf } from "../../topology/curved/true-surface.js";
import { NodeTable } from "./node-table.js";

/** The corners at the ends of each side, in the order in which Gmsh lists the nodes between them. */
const SIDES: Partial<Record<Shape["name"], readonly string[]>> = {
  lines: ["01"],
  triangles: ["01", "12", "20"],
  quadrilaterals: ["01", "12", "23", "30"],
  tetrahedra: ["01", "12", "20", "30", "32", "31"],
};
/** A move must leave at least this share of the Jacobian at each corner of every element. */
const LEAST_SHARE = 0.25;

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

/** For each corner, the signed length, area or volume that the tangents of its sides span, as a vector. */
function jacobians({ name, corners }: Shape, positions: readonly Point[]): Point[] {
  const tangents = Array.from({ length: corners }, (): Point[] => []);
  SIDES[name]?.forEach((side, i) => {
    const [a, b] = Array.from(side, Number);
    const middle = times(positions[corners + i], 4);
    tangents[a].push(along(along(middle, positions[a], -3), positions[b], -1));
    tangents[b].push(along(along(middle, positions[b], -3), positions[a], -1));
  });
  return tangents.map((own): Point => {
    if (own.length < 2) return own.at(0) ?? [0, 0, 0];
    return own.length === 2 ? cross(own[0], own[1]) : [dot(cross(own[0], own[1]), own[2]), 0, 0];
  });
}

/**
 * Moves the nodes of the curved entities in a binary MSH 4.1 file of second order onto their true curves and surfaces.
 * @returns a warning if some had to stay, as in a gap that is thinner than the chord
 */
export function moveToTrueShape(bytes: Uint8Array, body: Body, entities: Entities, curved: ReadonlySet<Entity>) {
  const cells = new Set(Array.from(curved, ({ cell }) => cell));
  const projections = new Map(Array.from(cells, (cell) => [cell, projectionOnto(body, cell)]));
  const wanted: [tag: number, project: Projection][] = [];
  const table = new NodeTable(bytes, ({ dimension, entity, tag }) => {
    const project = projections.get(entities.byDimension[dimension][entity - 1].cell);
    if (project) wanted.push([tag, project]);
  });
  const targets = new Map(wanted.map(([tag, project]) => [tag, project(table.position(tag))]));

  const touched = [];
  for (const element of table.elements()) if (element.nodes.some((tag) => targets.has(tag))) touched.push(element);
  // A node that stays changes its other elements, so those are looked at again.
  for (let count = -1; count !== targets.size;) {
    count = targets.size;
    for (const { shape, nodes } of touched) {
      const positions = nodes.map((tag) => table.position(tag));
      const moved = nodes.map((tag, i) => targets.get(tag) ?? positions[i]);
      const [before, after] = [jacobians(shape, positions), jacobians(shape, moved)];
      if (before.some((old, i) => dot(old, after[i]) < LEAST_SHARE * dot(old, old)))
        for (const tag of nodes) targets.delete(tag);
    }
  }
  for (const [tag, target] of targets) table.move(tag, target);
  const left = wanted.length - targets.size;
  return left === 0
    ? []
    : [`${counted(left, "node")} stayed on the tessellation, to keep thin elements sound; a finer chord would help`];
}
