import type { Soup } from "../classify/arrangement.js";
import { membershipByRegions } from "../classify/membership.js";
import { Selection } from "../classify/selection.js";
import { areCollinear } from "../geometry/predicates.js";
import { cornersOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, filledSides } from "../topology/carrier.js";
import { withChambers } from "./intersect.js";
import { extract } from "./extract.js";
import { type Contacts, contactsAround } from "./find-contacts.js";
import { weldedSoup } from "./gather.js";
import { imprint } from "./imprint.js";
import { type Listed, asDots, asSegments, withTriangles } from "./carrier-parts.js";
import type { Remainder } from "../topology/chambers.js";

/** A carrier whose points have moved. Its regions are still closed, but it may cut itself and have flat triangles. */
export interface Distorted {
  readonly carrier: Carrier;
  /** Flags the triangles that moved. */
  readonly isChanged: Uint8Array;
}

/** The valid carrier that a distorted one stands for. */
export interface Resolved {
  readonly carrier: Carrier;
  readonly lostRegions: number;
}

/** The owners of a draft's elements. What only bounded or lay on something else goes when that does. */
const STANDS_ALONE = 0;
const DEPENDS = 1;

/** A distorted carrier, welded and searched for contacts. */
export class Draft {
  readonly soup: Soup;
  readonly contacts: Contacts;
  /** The distorted carrier's triangle that each of the soup's is. */
  readonly origins: number[] = [];
  /** Flags the soup's triangles that moved. */
  readonly isChanged: Uint8Array;

  constructor({ carrier, isChanged }: Distorted) {
    const welded = weldedSoup([carrier]);
    const segments: Listed[] = [];
    const dots = Array.from(welded.dots, (point, d): Listed => ({
      points: [point],
      host: welded.dotHosts[d],
      attributes: welded.dotAttributes[d],
    }));
    const addSegment = (a: number, b: number, host: number, attributes: number): void => {
      if (a !== b) segments.push({ points: [a, b], host, attributes });
      else if (host === NO_REGION) dots.push({ points: [a], host, attributes });
    };
    welded.segmentHosts.forEach((host, s) => {
      addSegment(welded.segments[2 * s], welded.segments[2 * s + 1], host, welded.segmentAttributes[s]);
    });
    isChanged.forEach((hasMoved, t) => {
      const [a, b, c] = hasMoved ? cornersOf(welded, t) : [];
      if (!hasMoved || !areCollinear(welded.points, a, b, c)) this.origins.push(t);
      // A piece of a sheet that has lost its area stays as a wire.
      else if (filledSides(welded, t) === 0) for (const end of [b, c]) addSegment(a, end, NO_REGION, 0);
    });
    const faces = withTriangles(welded, this.origins);
    const ownerOf = ({ host }: Listed): number => (host === NO_REGION ? STANDS_ALONE : DEPENDS);
    this.soup = {
      ...faces,
      clearances: [],
      ...asSegments(segments),
      ...asDots(dots),
      triangleOwners: faces.surfaces.map((_, t) => (filledSides(faces, t) === 0 ? STANDS_ALONE : DEPENDS)),
      segmentOwners: Int32Array.from(segments, ownerOf),
      dotOwners: Int32Array.from(dots, ownerOf),
      regionOwners: welded.regionAttributes.map(() => STANDS_ALONE),
    };
    this.isChanged = Uint8Array.from(this.origins, (t) => isChanged[t]);
    this.contacts = contactsAround(this.soup, this.isChanged);
  }

  /**
   * What this stands for: each region holds the points around which its boundary still winds.
   * @param remainders the rest of the model, if this is only a part
   */
  select(remainders?: readonly Remainder[]): { selection: Selection; lostRegions: number } {
    const arrangement = withChambers(imprint(this.soup, this.contacts, true), undefined, remainders);
    const membership = membershipByRegions(arrangement);
    return {
      selection: new Selection(arrangement, membership, (owners) => owners.has(STANDS_ALONE), false),
      lostRegions: this.soup.regionAttributes.length - new Set(membership.flat()).size,
    };
  }

  resolve(): Resolved {
    const { selection, lostRegions } = this.select();
    return { carrier: extract(selection, "own"), lostRegions };
  }
}
