import type { Selection } from "../classify/selection.js";
import type { PointPool } from "../geometry/point-pool.js";
import { setFlags, triangleOf } from "../geometry/simplices.js";
import { type Carrier, NO_POINTS, NO_REGION, ON_ELEMENTS, areOnOneSurface } from "../topology/carrier.js";
import { CellLabels } from "../topology/cell-labels.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { pickTriangles } from "../topology/skeleton.js";
import { Inheritance } from "./inheritance.js";
import { Smoothness } from "./smoothness.js";
import { type Keep, Structure } from "./structure.js";
import { type Groundwork, listDots } from "./assemble-dots.js";
import { type Listed, asDots, asSegments } from "./carrier-parts.js";
import { int32s, uint32s } from "../geometry/arrays.js";

/** The rank orders segments by the operand that they come from. */
type RankedSegment = Listed & { readonly rank: number };

/** Builds the carrier of a selection: what bounds its point set, and the structure that stays inside. */
export function assemble(selection: Selection, keep: Keep, tolerance: number): Carrier<PointPool> {
  return new Assembly(selection, keep, tolerance).build();
}

class Assembly implements Groundwork {
  readonly inheritance: Inheritance;
  readonly structure: Structure;
  readonly smoothness: Smoothness;
  /** The arrangement's triangles that the result has, and the position of each in that list, or −1. */
  private readonly kept: Uint32Array;
  private readonly positions: Int32Array;
  readonly regionOfChamber: Int32Array;
  private readonly sourcesOfRegion: number[][] = [];

  constructor(
    readonly selection: Selection,
    readonly keep: Keep,
    tolerance: number,
  ) {
    this.inheritance = new Inheritance(selection);
    this.structure = new Structure(selection, this.inheritance, keep);
    const { isFilled, holdsTriangle, membership } = selection;
    const { ofSide } = selection.arrangement.chambers;
    const { ofChamber } = this.inheritance;
    const merged = new DisjointSets(isFilled.length);
    const kept = uint32s(holdsTriangle.length);
    const positions = (this.positions = int32s(holdsTriangle.length).fill(-1));
    let count = 0;
    for (let t = 0; t < holdsTriangle.length; t++) {
      if (!holdsTriangle[t]) continue;
      const front = ofSide[2 * t],
        back = ofSide[2 * t + 1];
      const isBuried = isFilled[front] & isFilled[back] && !this.structure.hasTriangle[t];
      if (isBuried && (keep === "none" || ofChamber[front] === ofChamber[back])) merged.join(front, back);
      else kept[(positions[t] = count++)] = t;
    }
    this.kept = kept.subarray(0, count);
    const isWanted = this.structure.hasTriangle.slice();
    setFlags(isWanted, this.kept, 1);
    this.smoothness = new Smoothness(selection, isWanted, tolerance);

    this.regionOfChamber = int32s(isFilled.length).fill(NO_REGION);
    for (let chamber = 0; chamber < isFilled.length; chamber++) {
      if (!isFilled[chamber]) continue;
      const first = merged.find(chamber);
      const region = (this.regionOfChamber[chamber] =
        first === chamber ? this.sourcesOfRegion.push([]) - 1 : this.regionOfChamber[first]);
      if (this.inheritance.isNeeded) this.sourcesOfRegion[region].push(...membership[chamber]);
    }
  }

  build(): Carrier<PointPool> {
    const faces = this.buildFaces();
    const segments = this.listSegments(faces);
    const withSegments = { ...faces, ...asSegments(segments) };
    const withEdges = { ...withSegments, smoothPoints: this.smoothness.pointsOf(withSegments) };
    if (this.keep === "none" && this.inheritance.isNeeded) this.blendAttributes(withEdges, segments);
    return { ...withEdges, ...asDots(listDots(withEdges, this)) };
  }

  private buildFaces(): Carrier<PointPool> {
    const { kept, inheritance, regionOfChamber } = this;
    const { ofTriangle: surfaceOf, count: surfaceCount } = this.smoothness.surfaces;
    const { mesh, soup, chambers } = this.selection.arrangement;
    const sides = int32s(2 * kept.length);
    const surfaces = int32s(kept.length);
    const triangleAttributes = int32s(kept.length);
    for (let i = 0; i < kept.length; i++) {
      const t = kept[i];
      sides[2 * i] = regionOfChamber[chambers.ofSide[2 * t]];
      sides[2 * i + 1] = regionOfChamber[chambers.ofSide[2 * t + 1]];
      if (surfaceCount > 0) surfaces[i] = surfaceOf[t];
      if (inheritance.isNeeded) triangleAttributes[i] = inheritance.ofTriangle[t];
    }
    const pick = (corners: Uint32Array): Uint32Array =>
      3 * kept.length === corners.length ? corners : pickTriangles(corners, kept);
    return {
      points: mesh.points,
      triangles: pick(mesh.triangles),
      planes: pick(mesh.planes),
      ...asSegments([]),
      ...asDots([]),
      usedPoints: mesh.points.count,
      smoothPoints: NO_POINTS,
      sides,
      surfaces,
      surfaceCount,
      trueSurfaces: soup.trueSurfaces,
      guides: soup.guides,
      charts: soup.atlases.length === 0 ? int32s(kept.length) : Int32Array.from(kept, (t) => inheritance.chartOf(t)),
      atlases: soup.atlases,
      clearance: this.smoothness.surfaces.clearance,
      attributes: inheritance.table.values,
      regionAttributes: Int32Array.from(this.sourcesOfRegion, (sources) =>
        inheritance.merge(
          soup.regionAttributes,
          sources.sort((a, b) => a - b),
        ),
      ),
      triangleAttributes,
    };
  }

  /** The held seams that are edges of the result although its triangles do not imply them. */
  private listSegments(faces: Carrier): RankedSegment[] {
    const { selection, positions, structure } = this;
    const listing: RankedSegment[] = [];
    selection.seams.forEach((seam, index) => {
      if (!selection.holdsSeam[index]) return;
      const halves = seam.halves.filter((half) => positions[triangleOf(half)] >= 0);
      const attributes = this.inheritance.ofSeam(seam);
      const host = halves.length > 0 ? ON_ELEMENTS : this.regionOfChamber[seam.chamber];
      const [t, u] = halves.map((half) => positions[triangleOf(half)]);
      const isImplied = (): boolean =>
        halves.length !== 2 || !areOnOneSurface(faces, t, u, selection.arrangement.edges.apex(halves[1]));
      const partsAttributes =
        this.keep !== "none" && halves.length === 2 && faces.triangleAttributes[t] !== faces.triangleAttributes[u];
      const isWanted = structure.hasSeam[index] || partsAttributes;
      // An edge that the shape implies is listed only to carry attributes, which it keeps under any `keep`.
      const isListed =
        host === ON_ELEMENTS
          ? (isWanted || attributes !== 0) && (isImplied() ? attributes !== 0 : isWanted)
          : host === NO_REGION || isWanted;
      if (isListed) listing.push({ points: [seam.from, seam.to], host, attributes, rank: seam.segments.at(0) ?? 0 });
    });
    return listing;
  }

  /** Where pieces with different attributes make one cell, gives all of them what the first operand has. */
  private blendAttributes(carrier: Carrier, segments: readonly RankedSegment[]): void {
    const labels = new CellLabels(carrier);
    const blend = (attributes: Int32Array, cellOf: Int32Array, rank: (piece: number) => number): void => {
      const blended = new Map<number, number>();
      for (const piece of Array.from(attributes.keys()).sort((p, q) => rank(p) - rank(q))) {
        blended.set(cellOf[piece], this.inheritance.table.merge(blended.get(cellOf[piece]) ?? 0, attributes[piece]));
      }
      for (let piece = 0; piece < attributes.length; piece++) attributes[piece] = blended.get(cellOf[piece]) as number;
    };
    blend(
      carrier.triangleAttributes,
      labels.faceOfTriangle,
      (t) => this.selection.arrangement.firstSources[this.kept[t]],
    );
    blend(carrier.segmentAttributes, labels.edgeOfLink, (segment) => segments[segment].rank);
  }
}
