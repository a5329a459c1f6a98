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

/** The flat faces and straight wires that a point lies on, as elements of the soup, for each operand that has any. */
type Holders = Map<number, Set<number>>;

function holdersAt(imprint: Imprint, ids: readonly number[]): Map<number, Holders> {
  const { mesh, soup, segmentSources } = imprint;
  const all = new Map(ids.map((id): [number, Holders] => [id, new Map<number, Set<number>>()]));
  const add = (holders: Holders, owner: number, element: number): void => {
    holders.set(owner, (holders.get(owner) ?? new Set<number>()).add(element));
  };
  mesh.triangles.forEach((point, at) => {
    const holders = all.get(point);
    if (holders === undefined) return;
    for (const source of sourcesOf(imprint, triangleOf(at)))
      add(holders, soup.triangleOwners[source >> 1], source >> 1);
  });
  mesh.segments.forEach((point, at) => {
    const holders = all.get(point);
    if (holders === undefined) return;
    for (const source of segmentSources[at >> 1])
      add(holders, soup.segmentOwners[source], soup.surfaces.length + source);
  });
  return all;
}

/** Whether some operand holds the first point more tightly: on a face rather than not at all, or on that face's edge. */
function isTighter(first: Holders, second: Holders): boolean {
  return [...first].some(([owner, elements]) => {
    const others = [...(second.get(owner) ?? [])];
    return others.length < elements.size && others.every((element) => elements.has(element));
  });
}

/**
 * Where operands nearly meet: the tiny edges that one operand ends here and another there. One that runs between two
 * faces of a single operand is a detail of that, and stays.
 */
export function findNearJunctions(imprint: Imprint, tolerance: number): Vector[] {
  const edges = tinyEdges(imprint, tolerance);
  if (edges.length === 0) return [];
  const holders = holdersAt(imprint, edges.flat());
  const isJunction = (edge: readonly number[]): boolean => {
    const [a, b] = edge.map((point) => holders.get(point) as Holders);
    return isTighter(a, b) && isTighter(b, a);
  };
  return [...new Set(edges.filter(isJunction).flat())].map((point) => imprint.mesh.points.position(point));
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
