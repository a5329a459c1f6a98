import { triangleOf } from "../geometry/simplices.js";
import { type Arrangement, SHARED, sourcesOf } from "./arrangement.js";

/** An edge of the arrangement whose fate its triangles do not settle alone. */
export interface Seam {
  readonly from: number;
  readonly to: number;
  /** The half-edges on it, in radial order. */
  readonly halves: readonly number[];
  /** The soup's segments that run along it. */
  readonly segments: readonly number[];
  /** A chamber that it touches. */
  readonly chamber: number;
}

/** The edges that lie on a segment, on several operands, or on more than two triangles. */
export function findSeams(arrangement: Arrangement): Seam[] {
  const { mesh, edges, chambers, segmentSources } = arrangement;
  const seams: Seam[] = [];
  const add = (from: number, to: number, half: number, segments: readonly number[]): void => {
    const chamber = half < 0 ? chambers.holdingSegment(from, to) : chambers.ofSide[2 * triangleOf(half)];
    seams.push({ from, to, halves: half < 0 ? [] : edges.around(half), segments, chamber });
  };
  const onSegments = new Set<number>();
  segmentSources.forEach((sources, s) => {
    const from = mesh.segments[2 * s],
      to = mesh.segments[2 * s + 1];
    const half = edges.find(from, to);
    onSegments.add(half);
    add(from, to, half, sources);
  });
  for (const half of unsettledEdges(arrangement))
    if (!onSegments.has(half)) add(edges.corners[half], edges.head(half), half, []);
  return seams;
}

function unsettledEdges(arrangement: Arrangement): number[] {
  const { edges, owners } = arrangement;
  const { next } = edges;
  const halves: number[] = [];
  for (let t = 0; t < owners.length; t++) {
    for (let half = 3 * t; half < 3 * t + 3; half++) {
      if (!edges.isFirst(half)) continue;
      const u = triangleOf(next[half]);
      // The pieces of one area of a facet have the very same list of sources.
      if (
        next[next[half]] !== half ||
        owners[t] !== owners[u] ||
        (owners[t] === SHARED && (u === t || sourcesOf(arrangement, t) !== sourcesOf(arrangement, u)))
      )
        halves.push(half);
    }
  }
  return halves;
}
