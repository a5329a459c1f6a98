import { nextHalf } from "../../geometry/simplices.js";
import type { Model } from "../../index.js";
import { ON_ELEMENTS } from "../../topology/carrier.js";
import { DisjointSets } from "../../topology/disjoint-sets.js";

/** 1 for each point around which the faces and wires are neither one fan nor one line. */
export function findNonManifoldPoints({ carrier, body }: Model): Uint8Array {
  const { triangles, segments, segmentHosts, usedPoints } = carrier;
  const { edges } = body.labels.skeleton;
  const flags = new Uint8Array(usedPoints);
  const fans = new DisjointSets(triangles.length);
  for (let half = 0; half < triangles.length; half++) {
    const other = edges.next[half];
    if (edges.next[other] !== half) flags[triangles[half]] = flags[edges.head(half)] = 1;
    const isParallel = triangles[half] === triangles[other];
    fans.join(half, isParallel ? other : nextHalf(other));
    fans.join(nextHalf(half), isParallel ? nextHalf(other) : other);
  }
  // A fan fills a point's neighbourhood as two wires do.
  const loads = new Uint32Array(usedPoints);
  for (let corner = 0; corner < triangles.length; corner++)
    if (fans.find(corner) === corner) loads[triangles[corner]] += 2;
  for (let end = 0; end < segments.length; end++) if (segmentHosts[end >> 1] !== ON_ELEMENTS) loads[segments[end]]++;
  return flags.map((flag, point) => (loads[point] > 2 ? 1 : flag));
}
