import { triangleOf } from "../geometry/simplices.js";
import type { Body } from "../topology/body.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, areOnOneSurface } from "../topology/carrier.js";
import { cellSkeleton } from "../topology/cell-labels.js";
import type { Cell } from "../topology/cells.js";
import { closureOf } from "../topology/closure.js";
import { compact } from "./compact.js";
import { type Listed, PointCopier, asDots, asSegments, withTriangles } from "./carrier-parts.js";

/** The carrier of some cells with their boundaries. Each stays a cell, with its attributes. */
export function subcomplex(body: Body, cells: Iterable<Cell>): Carrier {
  const { carrier, labels } = body;
  const closed = closureOf(cells);
  const [vertices, edges, faces, regions] = [0, 1, 2, 3].map((dimension) =>
    [...closed].filter((cell) => cell.dimension === dimension).sort((a, b) => a.id - b.id),
  );
  const regionNames = new Map(regions.map(({ id }, name) => [id, name]));
  const hostOf = (cell: Cell): number =>
    regionNames.get(cell.regions.find((region) => closed.has(region))?.id ?? NO_REGION) ?? NO_REGION;
  const copier = new PointCopier(carrier.points);
  const { points, nameOf } = copier;

  const segments: Listed[] = [];
  for (const edge of edges) {
    const chain = labels.pointsOfEdge(edge.id);
    for (let i = 1; i < chain.length; i++) {
      const first = labels.skeleton.edges.find(chain[i - 1], chain[i]);
      const around = first < 0 ? [] : labels.skeleton.edges.around(first);
      const halves = around.filter((half) => closed.has(body.cells.faces[labels.faceOfTriangle[triangleOf(half)]]));
      const segment = labels.segmentBetween(chain[i - 1], chain[i]);
      const attributes = segment < 0 ? 0 : carrier.segmentAttributes[segment];
      const isFlat =
        halves.length === 2 &&
        areOnOneSurface(carrier, triangleOf(halves[0]), triangleOf(halves[1]), labels.skeleton.edges.apex(halves[1]));
      if (halves.length > 0 && !isFlat && attributes === 0) continue;
      segments.push({
        points: [nameOf(chain[i - 1]), nameOf(chain[i])],
        host: halves.length > 0 ? ON_ELEMENTS : hostOf(edge),
        attributes,
      });
    }
  }
  const chosen = withTriangles(
    carrier,
    faces.flatMap(({ id }) => body.trianglesOf(id)),
  );
  const triangles = chosen.triangles.map(nameOf);
  const corners = vertices.map(({ id }) => nameOf(labels.vertexPoints[id]));
  const smoothPoints = copier.namesWhere((point) => carrier.smoothPoints.has(point));
  const withoutDots: Carrier = {
    ...chosen,
    points,
    triangles,
    planes: chosen.planes.map(nameOf),
    smoothPoints,
    sides: chosen.sides.map((region) => regionNames.get(region) ?? NO_REGION),
    regionAttributes: Int32Array.from(regions, ({ id }) => carrier.regionAttributes[id]),
    ...asSegments(segments),
    ...asDots([]),
    clearance: 0,
  };

  const skeleton = cellSkeleton(withoutDots);
  const dots = vertices.flatMap((vertex, i) => {
    const point = corners[i];
    const isAlone = ![...vertex.edges, ...vertex.faces].some((cell) => closed.has(cell));
    const dot = labels.dotAt(labels.vertexPoints[vertex.id]);
    const attributes = dot < 0 ? 0 : carrier.dotAttributes[dot];
    const isImplied = !isAlone && skeleton.impliesVertex(point, (each) => smoothPoints.has(each));
    return isImplied && attributes === 0
      ? []
      : [{ points: [point], host: isAlone ? hostOf(vertex) : ON_ELEMENTS, attributes }];
  });
  return compact({ ...withoutDots, ...asDots(dots) });
}
