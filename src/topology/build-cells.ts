import { magnitude, roundQuotient } from "../geometry/bigint.js";
import type { Vector } from "../geometry/point-table.js";
import { planeOf } from "../geometry/simplices.js";
import type { Body } from "./body.js";
import { buildLoops } from "./build-loops.js";
import { buildShells } from "./build-shells.js";
import type { Carrier } from "./carrier.js";
import type { CellLabels } from "./cell-labels.js";
import { type Cells, Edge, Face, Region, Vertex } from "./cells.js";
import { Mass, measureRegions } from "./measures.js";
import { append, writable } from "./writable.js";

/** Builds the radial-edge view of a carrier. */
export function buildCells(body: Body): Cells {
  const { carrier, labels } = body;
  const vertices = buildVertices(carrier, labels);
  const edges = buildEdges(carrier, labels, vertices);
  const faces = buildFaces(carrier, labels);
  const regions = measureRegions(carrier).map(({ volume, centroid }, id) => {
    const region = new Region(id, volume, centroid);
    writable(region).attributes = carrier.attributes[carrier.regionAttributes[id]];
    return region;
  });
  const cells = { vertices, edges, faces, regions };
  for (const list of Object.values(cells)) for (const cell of list) writable(cell).body = body;
  buildLoops(carrier, labels, cells);
  return { ...cells, shells: buildShells(body, cells) };
}

function buildVertices(carrier: Carrier, labels: CellLabels): Vertex[] {
  const vertices = labels.vertexPoints.map((point, id) => new Vertex(id, carrier.points.position(point)));
  carrier.dots.forEach((point, dot) => {
    writable(vertices[labels.vertexOfPoint[point]]).attributes = carrier.attributes[carrier.dotAttributes[dot]];
  });
  return vertices;
}

function buildEdges(carrier: Carrier, labels: CellLabels, vertices: readonly Vertex[]): Edge[] {
  const vertexAt = (point: number): Vertex | undefined =>
    labels.vertexOfPoint[point] < 0 ? undefined : vertices[labels.vertexOfPoint[point]];
  const edges = Array.from({ length: labels.edgeCount }, (_, id) => {
    const chain = labels.pointsOfEdge(id);
    const mass = new Mass();
    for (let i = 1; i < chain.length; i++) mass.addSegment(carrier.points, chain[i - 1], chain[i]);
    const path = chain.map((point) => carrier.points.position(point));
    const edge = new Edge(
      id,
      vertexAt(chain[0]),
      vertexAt(chain[chain.length - 1]),
      path,
      mass.total,
      mass.centroid ?? path[0],
    );
    if (edge.start) append(edge.start.edges, edge);
    if (edge.end && edge.end !== edge.start) append(edge.end.edges, edge);
    return edge;
  });
  carrier.segmentAttributes.forEach((index, segment) => {
    if (index !== 0) writable(edges[labels.edgeOfLink[segment]]).attributes = carrier.attributes[index];
  });
  return edges;
}

function buildFaces(carrier: Carrier, labels: CellLabels): Face[] {
  const masses = labels.faceSeeds.map(() => new Mass());
  labels.faceOfTriangle.forEach((face, triangle) => {
    masses[face].addTriangle(carrier, triangle);
  });
  return labels.faceSeeds.map((seed, id) => {
    const centroid = masses[id].centroid ?? carrier.points.position(carrier.triangles[3 * seed]);
    const face = new Face(id, masses[id].total, centroid, unitNormal(carrier, seed, labels.isReversed[seed] ? -1 : 1));
    writable(face).attributes = carrier.attributes[carrier.triangleAttributes[seed]];
    return face;
  });
}

function unitNormal(carrier: Carrier, triangle: number, direction: number): Vector {
  const plane = planeOf(carrier, triangle);
  const [a, b, c] = plane.map((point) => carrier.points.position(point));
  const [p, q] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  let normal = [p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0]];
  // The shadows of a sliver say little about its direction.
  if (!(Math.hypot(...normal) > 1e-6 * (Math.hypot(...p) + Math.hypot(...q)) * Math.hypot(...a, ...b, ...c))) {
    const exact = carrier.points.exactPlane(...plane).slice(0, 3);
    const scale = exact.reduce((sum, value) => sum + magnitude(value), 0n);
    normal = exact.map((value) => roundQuotient(value, scale).value);
  }
  const length = Math.hypot(...normal) * direction;
  return [normal[0] / length + 0, normal[1] / length + 0, normal[2] / length + 0];
}
