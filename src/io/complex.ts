import { withChambers } from "../boolean/intersect.js";
import { extract } from "../boolean/extract.js";
import { contactsWithin } from "../boolean/find-contacts.js";
import { soupOf } from "../boolean/gather.js";
import { imprint } from "../boolean/imprint.js";
import { membershipByRegions } from "../classify/membership.js";
import { Selection } from "../classify/selection.js";
import type { PointPool } from "../geometry/point-pool.js";
import type { Carrier } from "../topology/carrier.js";

/** The valid carrier of labelled simplices that may cut each other, and whose regions are closed. All cells stay. */
export function resolveComplex(raw: Carrier<PointPool>): Carrier {
  // An owner for each label makes a vertex wherever the label changes along a straight line.
  const soup = { ...soupOf(raw), segmentOwners: raw.segmentAttributes };
  const arrangement = withChambers(imprint(soup, contactsWithin(soup), true));
  const selection = new Selection(arrangement, membershipByRegions(arrangement), (owners) => owners.size > 0, false);
  return extract(selection, "all");
}
