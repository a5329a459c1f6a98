import type { Soup } from "../classify/arrangement.js";
import { cornersOf, triangleOf } from "../geometry/simplices.js";
import { NO_REGION, ON_ELEMENTS, filledSides } from "../topology/carrier.js";
import { EdgeTable } from "../topology/edge-table.js";

/**
 * A soup in which all operands but one are subtracted: whatever they have off their regions keeps its points, but
 * loses its attributes and counts as no structure. It would otherwise stay in the result, and a solid minus a sheet
 * would not be the solid.
 */
export function withCutters(soup: Soup, minuend: number): Soup {
  const { segments, dots, triangleOwners, segmentOwners, dotOwners } = soup;
  if (soup.attributes.length === 1 && !soup.segmentHosts.includes(ON_ELEMENTS) && !soup.dotHosts.includes(ON_ELEMENTS))
    return soup;
  let edges: EdgeTable | undefined;
  const onRegions = new Set<number>();
  const keyOf = (owner: number, point: number): number => owner * soup.usedPoints + point;
  for (let t = 0; dots.length > 0 && t < triangleOwners.length; t++) {
    if (filledSides(soup, t) > 0)
      for (const point of cornersOf(soup, t)) onRegions.add(keyOf(triangleOwners[t], point));
  }
  const segmentHosts = soup.segmentHosts.map((host, s) => {
    const [a, b, owner] = [segments[2 * s], segments[2 * s + 1], segmentOwners[s]];
    if (host >= 0) onRegions.add(keyOf(owner, a)).add(keyOf(owner, b));
    if (host !== ON_ELEMENTS || owner === minuend) return host;
    const bounds = (t: number): boolean => triangleOwners[t] === owner && filledSides(soup, t) > 0;
    edges ??= new EdgeTable(soup.triangles, soup.usedPoints);
    return edges.around(edges.find(a, b)).map(triangleOf).some(bounds) ? host : NO_REGION;
  });
  const dotHosts = soup.dotHosts.map((host, d) =>
    host !== ON_ELEMENTS || dotOwners[d] === minuend || onRegions.has(keyOf(dotOwners[d], dots[d])) ? host : NO_REGION,
  );
  const unlessFree = (attributes: Int32Array, hosts: Int32Array, owners: Int32Array): Int32Array =>
    attributes.map((index, i) => (hosts[i] === NO_REGION && owners[i] !== minuend ? 0 : index));
  return {
    ...soup,
    segmentHosts,
    dotHosts,
    triangleAttributes: soup.triangleAttributes.map((index, t) =>
      filledSides(soup, t) > 0 || triangleOwners[t] === minuend ? index : 0,
    ),
    segmentAttributes: unlessFree(soup.segmentAttributes, segmentHosts, segmentOwners),
    dotAttributes: unlessFree(soup.dotAttributes, dotHosts, dotOwners),
  };
}
