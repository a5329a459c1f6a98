import { type Listed, asSegments } from "../boolean/carrier-parts.js";
import { withChambers } from "../boolean/intersect.js";
import { extract } from "../boolean/extract.js";
import { contactsWithin } from "../boolean/find-contacts.js";
import { soupOf } from "../boolean/gather.js";
import { imprint } from "../boolean/imprint.js";
import { membershipByRegions } from "../classify/membership.js";
import { Selection } from "../classify/selection.js";
import type { PointPool } from "../geometry/point-pool.js";
import { triangleOf } from "../geometry/simplices.js";
import { type Carrier, ON_ELEMENTS, areOnOneSurface } from "../topology/carrier.js";
import { EdgeTable } from "../topology/edge-table.js";

/** Lists the edges at which the label changes inside one surface, so that each face has one label. */
export function withBorders<C extends Carrier>(carrier: C): C {
  const { triangles, triangleAttributes } = carrier;
  const edges = new EdgeTable(triangles, carrier.usedPoints);
  const segments = Array.from(carrier.segmentHosts, (host, s): Listed => ({
    points: [...carrier.segments.subarray(2 * s, 2 * s + 2)],
    host,
    attributes: carrier.segmentAttributes[s],
  }));
  for (let half = 0; half < triangles.length; half++) {
    const twin = edges.twin(half);
    if (twin < half) continue;
    const t = triangleOf(half),
      u = triangleOf(twin);
    if (triangleAttributes[t] !== triangleAttributes[u] && areOnOneSurface(carrier, t, u, edges.apex(twin)))
      segments.push({ points: [triangles[half], edges.head(half)], host: ON_ELEMENTS, attributes: 0 });
  }
  return { ...carrier, ...asSegments(segments) };
}

/** The valid carrier of labelled simplices that may cut each other, and whose regions are closed. All cells stay. */
export function resolveComplex(raw: Carrier<PointPool>): Carrier {
  const bordered = withBorders(raw);
  // An owner for each label makes a vertex wherever the label changes along a straight line.
  const soup = { ...soupOf(bordered), segmentOwners: bordered.segmentAttributes };
  const arrangement = withChambers(imprint(soup, contactsWithin(soup), true));
  const selection = new Selection(arrangement, membershipByRegions(arrangement), (owners) => owners.size > 0, false);
  return extract(selection, "all");
}
