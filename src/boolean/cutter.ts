import { cornersOf, triangleOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, filledSides } from "../topology/carrier.js";
import { EdgeTable } from "../topology/edge-table.js";

/**
 * An operand as it is subtracted: whatever lies off its regions keeps its points but loses its attributes and inner
 * structure. Those would otherwise stay in the result, and a solid minus a sheet would not be the solid.
 */
export function asCutter(carrier: Carrier): Carrier {
  const { segments, segmentHosts, dots, dotHosts } = carrier;
  if (carrier.attributes.length === 1 && !segmentHosts.includes(ON_ELEMENTS) && !dotHosts.includes(ON_ELEMENTS))
    return carrier;
  const edges = new EdgeTable(carrier.triangles, carrier.usedPoints);
  const isOnRegion = new Uint8Array(carrier.usedPoints);
  for (let t = 0; t < carrier.surfaces.length; t++) {
    if (filledSides(carrier, t) > 0) for (const point of cornersOf(carrier, t)) isOnRegion[point] = 1;
  }
  const keepsSegment = Array.from(segmentHosts, (host, s) => {
    if (host >= 0) isOnRegion[segments[2 * s]] = isOnRegion[segments[2 * s + 1]] = 1;
    if (host !== ON_ELEMENTS) return true;
    return edges
      .around(edges.find(segments[2 * s], segments[2 * s + 1]))
      .some((half) => filledSides(carrier, triangleOf(half)) > 0);
  });
  const keepsDot = (_: number, d: number): boolean => dotHosts[d] !== ON_ELEMENTS || isOnRegion[dots[d]] === 1;
  const unlessFree = (attributes: Int32Array, hosts: Int32Array): Int32Array =>
    attributes.map((index, i) => (hosts[i] === NO_REGION ? 0 : index));
  return {
    ...carrier,
    triangleAttributes: carrier.triangleAttributes.map((index, t) => (filledSides(carrier, t) > 0 ? index : 0)),
    segments: segments.filter((_, at) => keepsSegment[at >> 1]),
    segmentHosts: segmentHosts.filter((_, s) => keepsSegment[s]),
    segmentAttributes: unlessFree(carrier.segmentAttributes, segmentHosts).filter((_, s) => keepsSegment[s]),
    dots: dots.filter(keepsDot),
    dotHosts: dotHosts.filter(keepsDot),
    dotAttributes: unlessFree(carrier.dotAttributes, dotHosts).filter(keepsDot),
  };
}
