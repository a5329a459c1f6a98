// When the walls of a solid move in, an edge slides over the curved faces beside it and can overtake their points.
import { ORIGIN, type Point, along, between, distance, minus, times } from "../../geometry/curved/vectors.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";
import type { Edge, Face } from "../../topology/cells.js";
import { addToList } from "../../topology/lists.js";

/** Where a point goes on the moved surfaces of some faces, if it is also pushed along them. */
export type Placer = (point: number, faces: readonly Face[], push?: Point) => Point;

const SWEEPS = 200;

/** Spreads the slip of an edge's two ends evenly over its length. */
function easeEdge({ carrier, labels }: Body, { id, start, faces }: Edge, moved: Point[], place: Placer): void {
  if (start === undefined) return;
  const chain = labels.pointsOfEdge(id);
  const [first, last] = [chain[0], chain[chain.length - 1]].map((end) => minus(moved[end], place(end, faces)));
  const lengths = [0];
  for (let i = 1; i < chain.length; i++)
    lengths.push(lengths[i - 1] + distance(carrier.points.position(chain[i - 1]), carrier.points.position(chain[i])));
  for (let i = 1; i < chain.length - 1; i++)
    moved[chain[i]] = place(chain[i], faces, between(first, last, lengths[i] / lengths[chain.length - 1]));
}

/** Gives each point within a face the mean slip of its neighbours, of which the nearest count most. */
function easeFace(body: Body, face: Face, moved: Point[], place: Placer): void {
  const { carrier, labels } = body;
  const rim = face.loops.flatMap(({ uses }) => uses.flatMap(({ edge }) => labels.pointsOfEdge(edge.id)));
  const slips = new Map<number, Point>(rim.map((point) => [point, minus(moved[point], place(point, [face]))]));
  const neighbours = new Map<number, { other: number; weight: number }[]>();
  for (const corners of body.trianglesOf(face.id).map((t) => cornersOf(carrier, t))) {
    corners.forEach((point, i) => {
      if (slips.has(point) || !carrier.smoothPoints.has(point)) return;
      const other = corners[(i + 1) % 3];
      const gap = distance(carrier.points.position(point), carrier.points.position(other));
      if (gap > 0) addToList(neighbours, point, { other, weight: 1 / gap });
    });
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const [point, list] of neighbours) {
      const sum = list.reduce((total, { other, weight }) => along(total, slips.get(other) ?? ORIGIN, weight), ORIGIN);
      slips.set(point, times(sum, 1 / list.reduce((total, { weight }) => total + weight, 0)));
    }
  }
  for (const point of neighbours.keys()) moved[point] = place(point, [face], slips.get(point));
}

/** The moved points, with those along edges and within faces making way for the vertices and edges around them. */
export function eased(body: Body, given: readonly Point[], place: Placer): Point[] {
  const moved = [...given];
  for (const edge of body.cells.edges) easeEdge(body, edge, moved, place);
  for (const face of body.cells.faces) easeFace(body, face, moved, place);
  return moved;
}
