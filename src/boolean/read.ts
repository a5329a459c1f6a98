// Turns raw simplices, which may cut and repeat each other, into carriers.
import type { Arrangement, Soup } from "../classify/arrangement.js";
import { type Membership, membershipByWinding } from "../classify/membership.js";
import { Selection } from "../classify/selection.js";
import type { PointPool } from "../geometry/point-pool.js";
import { areCollinear } from "../geometry/predicates.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, bareCarrier } from "../topology/carrier.js";
import { EdgeTable } from "../topology/edge-table.js";
import { withChambers } from "./intersect.js";
import { compact } from "./compact.js";
import { extract } from "./extract.js";
import { Contacts, contactsWithin } from "./find-contacts.js";
import { soupOf } from "./gather.js";
import { imprint } from "./imprint.js";
import { type RawSurface, filterTriangles } from "./mesh-input.js";
import { type OpenEdge, findOpenEdges, reoriented, withCracksWelded, withoutRepeats } from "./repair.js";
import { toleranceFor } from "./tolerance/snap.js";
import { AttributeTable, type Attributes } from "../topology/attributes.js";
import { int32s } from "../geometry/arrays.js";
import { rememberAdjacency } from "../topology/adjacency.js";
import { writable } from "../topology/writable.js";

/** What a tessellation stands for. A raw surface that has these fields hands them on to its carrier. */
export type Curvature = Pick<Carrier, "smoothPoints" | "trueSurfaces" | "guides">;

/** A raw surface that may be curved, and whose faces may have attributes, by their number in `surfaces`. */
export type PaintedSurface = RawSurface &
  (Curvature | Partial<Record<keyof Curvature, undefined>>) & { readonly faceAttributes?: readonly Attributes[] };

function haveArea(points: PointPool, triangles: Uint32Array): boolean {
  for (let at = 0; at < triangles.length; at += 3)
    if (areCollinear(points, triangles[at], triangles[at + 1], triangles[at + 2])) return false;
  return true;
}

/** Triangles without area are dropped. The T-junctions that they leave are contacts like any other. */
function soupOfSurface(surface: PaintedSurface, regionCount: number): Soup {
  const { points, faceAttributes, smoothPoints, trueSurfaces, guides } = surface;
  const { triangles, surfaces, surfaceCount, charts, atlases } = haveArea(points, surface.triangles)
    ? surface
    : filterTriangles(surface, (a, b, c) => !areCollinear(points, a, b, c));
  const carrier = writable(
    bareCarrier({ points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES }),
  );
  carrier.surfaces = surfaces;
  carrier.surfaceCount = surfaceCount;
  carrier.charts = charts;
  carrier.atlases = atlases;
  carrier.regionAttributes = int32s(regionCount);
  if (smoothPoints) Object.assign(carrier, { smoothPoints, trueSurfaces, guides });
  if (faceAttributes) {
    const table = new AttributeTable();
    const indices = faceAttributes.map((attributes) => table.add(attributes));
    carrier.attributes = table.values;
    carrier.triangleAttributes = surfaces.map((face) => indices[face]);
  }
  return soupOf(carrier);
}

function minimalComplex(arrangement: Arrangement, membership: Membership, regularize: boolean): Carrier {
  return extract(new Selection(arrangement, membership, (operands) => operands.size > 0, regularize), "none");
}

function readUnfilled(soup: Soup, maxPairs?: number): Carrier {
  const arrangement = withChambers(imprint(soup, contactsWithin(soup, false, maxPairs), true));
  return minimalComplex(
    arrangement,
    Array.from({ length: arrangement.chambers.count }, () => []),
    false,
  );
}

export function readSheet(surface: RawSurface): Carrier {
  return readUnfilled(soupOfSurface(surface, 0), surface.maxPairs);
}

export function readWires(points: PointPool, segments: Uint32Array, dots: Uint32Array, curves?: Curvature): Carrier {
  const carrier = bareCarrier({ points, triangles: NO_INDICES, planes: NO_INDICES, segments, dots });
  return readUnfilled(soupOf({ ...carrier, ...curves }));
}

/** The carrier of a mesh that needed no cut, if each of its triangles parts material from empty space. */
function asItStands({ soup, chambers, edges }: Arrangement, membership: Membership): Carrier | undefined {
  let regionCount = 0;
  const regions = Int32Array.from(membership, (holders) => (holders.length > 0 ? regionCount++ : NO_REGION));
  const { ofSide, doors } = chambers;
  if (doors.some((t) => regions[ofSide[2 * t]] < 0 === regions[ofSide[2 * t + 1]] < 0)) return undefined;
  const sides = int32s(ofSide.length);
  for (let side = 0; side < sides.length; side++) sides[side] = regions[ofSide[side]];
  const carrier = compact({ ...soup, sides, regionAttributes: int32s(regionCount) });
  rememberAdjacency(carrier.triangles, edges);
  return carrier;
}

/** The points around which closed triangles wind. */
function fillByWinding(surface: RawSurface, edges: EdgeTable, trust: boolean): Carrier {
  const soup = soupOfSurface(surface, 1);
  // Repeated and flattened triangles need the search even in a mesh that its owner vouches for.
  const isManifold = soup.triangles === surface.triangles && edges.irregular.length === 0;
  const skipsSearch = trust && isManifold;
  const contacts = skipsSearch ? new Contacts(soup) : contactsWithin(soup, isManifold, surface.maxPairs);
  const arrangement = withChambers(imprint(soup, contacts, true), edges);
  const membership = membershipByWinding(arrangement);
  if (membership !== undefined) {
    return (
      (contacts.isEmpty ? asItStands(arrangement, membership) : undefined) ??
      minimalComplex(arrangement, membership, true)
    );
  }
  if (skipsSearch) return fillByWinding(surface, edges, false);
  throw new Error("a closed mesh has no consistent winding numbers");
}

/** The ways to read a surface, the most literal first, each with the number of triangles that it turns over. */
function* readings(surface: RawSurface): Generator<{ surface: RawSurface; turned: number }> {
  yield { surface, turned: 0 };
  const single = withoutRepeats(surface, false);
  if (single !== surface) yield { surface: single, turned: 0 };
  const oneSided = withoutRepeats(single, true);
  for (const candidate of new Set([oneSided, surface])) {
    const reading = reoriented(candidate);
    if (reading.surface !== surface) yield reading;
  }
}

export type SolidReading =
  | { readonly carrier: Carrier; readonly turned: number; readonly welded: number }
  /** No open edges means that the surface closes around nothing. */
  | { readonly carrier: undefined; readonly openEdges: readonly OpenEdge[] };

/** Reads triangles as a solid, if they close as given, without their repeats, or once they agree in orientation. */
function readAsGiven(given: RawSurface, trust: boolean): SolidReading {
  let fewest: OpenEdge[] | undefined;
  for (const { surface, turned } of readings(given)) {
    const edges = new EdgeTable(surface.triangles, surface.points.count);
    const openEdges = findOpenEdges(surface.points, edges);
    const carrier = openEdges.length === 0 ? fillByWinding(surface, edges, trust) : undefined;
    if (carrier !== undefined && carrier.usedPoints > 0) return { carrier, turned, welded: 0 };
    if (fewest === undefined || openEdges.length < fewest.length) fewest = openEdges;
  }
  return { carrier: undefined, openEdges: fewest ?? [] };
}

/** Reads triangles as a solid. Only if they do not close are their cracks welded within the tolerance. */
export function readSolid(given: RawSurface, trust: boolean, tolerance: number | undefined): SolidReading {
  const literal = readAsGiven(given, trust);
  if (literal.carrier !== undefined) return literal;
  const reach = toleranceFor([{ points: given.points, usedPoints: given.points.count }], tolerance);
  const { surface, welded } = withCracksWelded(given, literal.openEdges, reach);
  const mended = welded > 0 ? readAsGiven(surface, false) : literal;
  return mended.carrier === undefined ? mended : { ...mended, welded };
}
