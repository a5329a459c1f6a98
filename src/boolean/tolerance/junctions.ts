// Three operands can nearly meet in a point at which no two have near features, as where a wire passes the line in
// which two sheets cross. Only their arrangement shows that, by a tiny edge. A pin there gives snapping a feature to use.
import { type Imprint, sourcesOf } from "../../classify/arrangement.js";
import { PointPool } from "../../geometry/point-pool.js";
import type { Vector } from "../../geometry/point-table.js";
import { NO_INDICES, nextHalf, triangleOf } from "../../geometry/simplices.js";
import { type Carrier, bareCarrier } from "../../topology/carrier.js";
import { clusterPoints } from "./clusters.js";
import { distance } from "./distances.js";

/** The ends of the edges, no longer than the tolerance, between two points that the arrangement made. */
function tinyEdges({ mesh, soup, pieceSources }: Imprint, tolerance: number): [number, number][] {
  const { triangles, segments, points } = mesh;
  const { usedPoints } = soup;
  const edges: [number, number][] = [];
  const test = (a: number, b: number): void => {
    if (a >= usedPoints && b >= usedPoints && distance(points.xyz, a, b) <= tolerance) edges.push([a, b]);
  };
  for (let half = triangles.length - 3 * pieceSources.length; half < triangles.length; half++)
    test(triangles[half], triangles[nextHalf(half)]);
  for (let at = 0; at < segments.length; at += 2) test(segments[at], segments[at + 1]);
  return edges;
}

/** For each of some points, the operands whose faces or wires it lies on. */
function ownersAt(imprint: Imprint, ids: readonly number[]): Map<number, Set<number>> {
  const { mesh, soup, segmentSources } = imprint;
  const owners = new Map(ids.map((id) => [id, new Set<number>()]));
  mesh.triangles.forEach((point, at) => {
    const set = owners.get(point);
    if (set) for (const source of sourcesOf(imprint, triangleOf(at))) set.add(soup.triangleOwners[source >> 1]);
  });
  mesh.segments.forEach((point, at) => {
    for (const source of segmentSources[at >> 1]) owners.get(point)?.add(soup.segmentOwners[source]);
  });
  return owners;
}

/** Where operands nearly meet. A tiny edge with the same operands at both ends is a detail of one of them, and stays. */
export function findNearJunctions(imprint: Imprint, tolerance: number): Vector[] {
  const edges = tinyEdges(imprint, tolerance);
  if (edges.length === 0) return [];
  const owners = ownersAt(imprint, edges.flat());
  const hasOwnOperand = (a: number, b: number): boolean =>
    [...(owners.get(a) ?? [])].some((owner) => !owners.get(b)?.has(owner));
  const ends = edges.filter(([a, b]) => hasOwnOperand(a, b) && hasOwnOperand(b, a)).flat();
  return [...new Set(ends)].map((point) => imprint.mesh.points.position(point));
}

/** An operand of lone points, one for each junction. */
export function pinsAt(positions: readonly Vector[], tolerance: number): Carrier {
  const points = new PointPool(positions.length);
  for (const position of positions) {
    points.addFloat(...position);
    points.weldLast();
  }
  const ids = Array.from({ length: points.count }, (_, id) => id);
  const leaders = clusterPoints(points, ids, { absolute: tolerance, relative: 0 }, 2);
  const dots = Uint32Array.from(ids.filter((id) => !leaders.has(id)));
  return bareCarrier({ points, triangles: NO_INDICES, planes: NO_INDICES, segments: NO_INDICES, dots });
}
