import { type Arrangement, SHARED, sourcesOf } from "../classify/arrangement.js";
import type { Selection } from "../classify/selection.js";
import { setFlags } from "../geometry/simplices.js";
import { type Carrier, areOnOneSurface } from "../topology/carrier.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { Skeleton } from "../topology/skeleton.js";
import { type Surfaces, joinNearlyFlat } from "./tolerance/nearly-flat.js";
import { isNearlyStraight, withSlightBends } from "./tolerance/nearly-straight.js";
import { findSmoothJoints } from "../topology/curved/smooth-joints.js";
import { int32s, uint8s } from "../geometry/arrays.js";

/** A triangle that lies in a bent polygon belongs to it, whatever else it lies in. Polygons that share one are one. */
function inheritSurfaces(arrangement: Arrangement, isWanted: Uint8Array): Surfaces {
  const { soup, owners, firstSources } = arrangement;
  if (soup.surfaceCount === 0) return { ofTriangle: int32s(firstSources.length), count: 0, clearance: 0 };
  const ofTriangle = int32s(firstSources.length);
  for (let t = 0; t < ofTriangle.length; t++) ofTriangle[t] = soup.surfaces[firstSources[t] >> 1];
  const sets = new DisjointSets(soup.surfaceCount + 1);
  for (let triangle = owners.indexOf(SHARED); triangle >= 0; triangle = owners.indexOf(SHARED, triangle + 1)) {
    const bent = sourcesOf(arrangement, triangle)
      .map((source) => source >> 1)
      .filter((source) => soup.surfaces[source] !== 0);
    const curved = bent.find((source) => soup.trueSurfaces.has(soup.surfaces[source]));
    if (bent.length > 0) ofTriangle[triangle] = soup.surfaces[curved ?? bent[0]];
    // A facet that lies in another face by chance does not make that face curved.
    if (curved !== undefined) continue;
    // Within one operand, two faces overlap only in slivers that snapping has folded.
    for (const source of isWanted[triangle] ? bent : []) {
      if (soup.triangleOwners[source] !== soup.triangleOwners[bent[0]])
        sets.join(soup.surfaces[source], ofTriangle[triangle]);
    }
  }
  for (let t = 0; t < ofTriangle.length; t++) ofTriangle[t] = sets.find(ofTriangle[t]);
  return { ofTriangle, count: soup.surfaceCount, clearance: 0 };
}

/** Where a result bends without having an edge or a vertex: within bent polygons, and within the tolerance. */
export class Smoothness {
  /** By triangle of the arrangement. */
  readonly surfaces: Surfaces;
  private readonly smoothPoints = new Set<number>();

  /** @param isWanted flags the triangles whose faces matter */
  constructor(
    private readonly selection: Selection,
    isWanted: Uint8Array,
    private readonly tolerance: number,
  ) {
    const { arrangement } = selection;
    const { soup } = arrangement;
    const given = inheritSurfaces(arrangement, isWanted);
    this.surfaces = tolerance > 0 || given.count > 0 ? joinNearlyFlat(selection, given, isWanted, tolerance) : given;
    if (this.surfaces.count > 0 || soup.smoothPoints.size > 0) this.findSmoothPoints();
  }

  /** A point that was smooth, or is new, is smooth if no edge of the arrangement branches or ends there. */
  private findSmoothPoints(): void {
    const { arrangement, isMeetingPoint } = this.selection;
    const { soup, mesh } = arrangement;
    const focus = uint8s(mesh.points.count).fill(1, soup.usedPoints);
    for (const point of soup.smoothPoints) {
      if (isMeetingPoint[point]) focus[point] = 1;
      else this.smoothPoints.add(point);
    }
    if (!focus.includes(1)) return;
    const ownersOf = (t: number): string =>
      sourcesOf(arrangement, t)
        .map((source) => soup.triangleOwners[source >> 1])
        .join();
    const labelled = { ...mesh, surfaces: this.surfaces.ofTriangle };
    const skeleton = new Skeleton(
      labelled,
      (t, u, apex) => ownersOf(t) === ownersOf(u) && areOnOneSurface(labelled, t, u, apex),
      focus,
    );
    focus.forEach((isInFocus, point) => {
      if (isInFocus && skeleton.degrees[point] === 2 && skeleton.isRegular(point)) this.smoothPoints.add(point);
    });
  }

  private isSmooth(skeleton: Skeleton, point: number): boolean {
    if (this.smoothPoints.has(point)) return true;
    return (
      this.tolerance > 0 &&
      isNearlyStraight(this.selection.arrangement.mesh.points.xyz, skeleton, point, this.tolerance, this.smoothPoints)
    );
  }

  /** Whether the shape around a point makes it a vertex. */
  isImpliedVertex(skeleton: Skeleton, point: number): boolean {
    return skeleton.impliesVertex(point, (each) => this.isSmooth(skeleton, each));
  }

  /** The smooth points of the finished result. */
  pointsOf(carrier: Carrier): ReadonlySet<number> {
    const points = this.straightPointsOf(carrier);
    if (carrier.trueSurfaces.size + carrier.guides.length === 0) return points;
    const focus = this.selection.isMeetingPoint.slice().fill(1, this.selection.arrangement.soup.usedPoints);
    for (const point of points) focus[point] = 0;
    return new Set([...points, ...(focus.includes(1) ? findSmoothJoints(carrier, focus) : [])]);
  }

  private straightPointsOf(carrier: Carrier): ReadonlySet<number> {
    if (this.tolerance === 0) return this.smoothPoints;
    // Between flat faces of a solid an edge cannot bend.
    const focus = uint8s(carrier.usedPoints);
    const { triangles, sides, surfaces } = carrier;
    setFlags(focus, carrier.segments, 1);
    for (let t = 0; t < surfaces.length; t++) {
      if (surfaces[t] !== 0 || sides[2 * t] === sides[2 * t + 1])
        focus[triangles[3 * t]] = focus[triangles[3 * t + 1]] = focus[triangles[3 * t + 2]] = 1;
    }
    return withSlightBends(this.smoothPoints, carrier, focus, this.tolerance);
  }
}
