import type { PointTable, Vector } from "../geometry/point-table.js";
import { cornersOf, planeOf } from "../geometry/simplices.js";
import type { Body } from "./body.js";
import { buildLoops } from "./build-loops.js";
import { groupIntoShells, withShells } from "./build-shells.js";
import { ON_ELEMENTS } from "./carrier.js";
import { unitNormal } from "./cell-measures.js";
import { type BareCells, type Cells, Edge, Face, Region, type Shell, Vertex } from "./cells.js";
import type { Complex, Part } from "./complex.js";
import { addToList } from "./lists.js";
import { type RegionMass, measureRegions } from "./measures.js";
import { appended, writable } from "./writable.js";

/** Answers for the cells of a model from its carrier. */
class CarrierComplex implements Complex {
  readonly version = 0;
  readonly points: PointTable;
  readonly cells: BareCells;
  private masses: RegionMass[] | undefined;
  private shells: Shell[] | undefined;

  constructor(readonly body: Body) {
    this.points = body.carrier.points;
    this.cells = buildCellsFor(this, body);
  }

  cornersOf({ id }: Face): number[] {
    return this.body.trianglesOf(id).flatMap((triangle) => cornersOf(this.body.carrier, triangle));
  }

  normalOf({ id }: Face): Vector {
    const { carrier, labels } = this.body;
    const seed = labels.faceSeeds[id];
    return unitNormal(this.points, planeOf(carrier, seed), labels.isReversed[seed] ? -1 : 1);
  }

  massOf({ id }: Region): RegionMass {
    return (this.masses ??= measureRegions(this.body.carrier))[id];
  }

  emptyShells(): Shell[] {
    return (this.shells ??= this.emptyChambers().flatMap((parts) => groupIntoShells(parts, undefined)));
  }

  private emptyChambers(): Part[][] {
    const { labels, chambers } = this.body;
    const parts = new Map<number, Part[]>();
    for (const { id, front, back } of this.cells.faces) {
      const side = 2 * labels.faceSeeds[id] + labels.isReversed[labels.faceSeeds[id]];
      if (!front.region) addToList(parts, chambers.ofSide[side], front);
      if (!back.region) addToList(parts, chambers.ofSide[side ^ 1], back);
    }
    for (const edge of this.cells.edges)
      if (edge.uses.length === 0 && !edge.host)
        addToList(parts, chambers.holdingSegment(edge.chain[0], edge.chain[1]), edge);
    for (const vertex of this.cells.vertices) {
      if (vertex.edges.length + vertex.loops.length === 0 && !vertex.host)
        addToList(parts, chambers.holding(vertex.point), vertex);
    }
    return [...parts].sort(([a], [b]) => a - b).map(([, list]) => list);
  }
}

/** Builds the radial-edge structure that a model shows. */
export function buildCells(body: Body): Cells {
  const complex = new CarrierComplex(body);
  return withShells(complex.cells, complex);
}

/**
 * Builds the cells of a carrier afresh, for some complex to keep.
 * @param nameOf the complex's name for a point of the carrier
 */
export function buildCellsFor(complex: Complex, body: Body, nameOf?: (point: number) => number): BareCells {
  const { carrier, labels } = body;
  const vertices = labels.vertexPoints.map((point, id) => new Vertex(complex, id, nameOf?.(point) ?? point));
  const vertexAt = (point: number): Vertex | undefined =>
    labels.vertexOfPoint[point] < 0 ? undefined : vertices[labels.vertexOfPoint[point]];
  const edges = Array.from({ length: labels.edgeCount }, (_, id) => {
    const chain = labels.pointsOfEdge(id);
    const [start, end] = [vertexAt(chain[0]), vertexAt(chain[chain.length - 1])];
    const edge = new Edge(complex, id, start, end, nameOf ? chain.map(nameOf) : chain);
    if (start) writable(start).edges = appended(start.edges, edge);
    if (end && end !== start) writable(end).edges = appended(end.edges, edge);
    return edge;
  });
  const faces = labels.faceSeeds.map((_, id) => new Face(complex, id));
  const regions = Array.from(carrier.regionAttributes, (_, id) => new Region(complex, id));
  const cells = { vertices, edges, faces, regions };
  buildLoops(carrier, labels, cells);
  labelCells(body, cells);
  return cells;
}

/** Gives cells their attributes, and ties regions to what faces them. */
function labelCells({ carrier, labels }: Body, { vertices, edges, faces, regions }: BareCells): void {
  const { attributes } = carrier;
  const enter = (part: Part, region: number): Region | undefined => {
    if (region < 0) return undefined;
    regions[region].parts.add(part);
    return regions[region];
  };
  for (const region of regions) writable(region).attributes = attributes[carrier.regionAttributes[region.id]];
  for (const face of faces) {
    const seed = labels.faceSeeds[face.id];
    const front = 2 * seed + labels.isReversed[seed];
    writable(face).attributes = attributes[carrier.triangleAttributes[seed]];
    writable(face.front).region = enter(face.front, carrier.sides[front]);
    writable(face.back).region = enter(face.back, carrier.sides[front ^ 1]);
  }
  carrier.segmentHosts.forEach((host, s) => {
    const edge = edges[labels.edgeOfLink[s]];
    if (carrier.segmentAttributes[s] !== 0) writable(edge).attributes = attributes[carrier.segmentAttributes[s]];
    if (host !== ON_ELEMENTS) writable(edge).host = enter(edge, host);
  });
  carrier.dotHosts.forEach((host, d) => {
    const vertex = vertices[labels.vertexOfPoint[carrier.dots[d]]];
    writable(vertex).attributes = attributes[carrier.dotAttributes[d]];
    if (host !== ON_ELEMENTS) writable(vertex).host = enter(vertex, host);
  });
}
