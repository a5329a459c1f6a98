// Three operands can nearly meet in a point at which no two have near features, as where a wire passes the line in
// which two sheets cross. Only their arrangement shows that, by a tiny edge. A pin there gives snapping a feature to use.
import { type Imprint, sourcesOf } from "../../classify/arrangement.js";
import { PointPool } from "../../geometry/point-pool.js";
import type { Vector } from "../../geometry/point-table.js";
import { NO_INDICES, nextHalf, previousHalf, triangleOf } from "../../geometry/simplices.js";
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

/** The faces and wires that a point lies on. */
class Holders {
  /** By operand and name: the far ends of the sides at the point that only one of a face's triangles has. */
  readonly #openSides = new Map<number, Map<string, Set<number>>>();

  add(operand: number, name: string, farCorners: readonly number[] = []): void {
    const byName = this.#openSides.get(operand) ?? new Map<string, Set<number>>();
    const open = byName.get(name) ?? new Set<number>();
    for (const corner of farCorners) if (!open.delete(corner)) open.add(corner);
    this.#openSides.set(operand, byName.set(name, open));
  }

  /** The names of those of one operand. The rim of a face counts as one more. */
  #namesIn(operand: number): string[] {
    const held = [...(this.#openSides.get(operand) ?? [])];
    return held.flatMap(([name, open]) => (open.size > 0 ? [name, `rim of ${name}`] : name));
  }

  /** Whether some operand holds this point more tightly: on a face rather than not at all, or on that face's edge. */
  isTighterThan(other: Holders): boolean {
    return [...this.#openSides.keys()].some((operand) => {
      const [own, others] = [this.#namesIn(operand), other.#namesIn(operand)];
      return others.length < own.length && others.every((name) => own.includes(name));
    });
  }
}

function holdersAt(imprint: Imprint, ids: readonly number[]): Map<number, Holders> {
  const { mesh, soup, segmentSources } = imprint;
  const { triangles, segments } = mesh;
  // The creases within a bent face are no edges.
  const faceOf = (t: number): string => (soup.surfaces[t] === 0 ? `panel ${t}` : `surface ${soup.surfaces[t]}`);
  const all = new Map(ids.map((id) => [id, new Holders()]));
  triangles.forEach((point, half) => {
    const holders = all.get(point);
    if (holders === undefined) return;
    const farCorners = [triangles[nextHalf(half)], triangles[previousHalf(half)]];
    for (const source of sourcesOf(imprint, triangleOf(half)))
      holders.add(soup.triangleOwners[source >> 1], faceOf(source >> 1), farCorners);
  });
  segments.forEach((point, at) => {
    for (const source of segmentSources[at >> 1]) all.get(point)?.add(soup.segmentOwners[source], `segment ${source}`);
  });
  return all;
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
    return a.isTighterThan(b) && b.isTighterThan(a);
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
