import type { Selection } from "../classify/selection.js";
import type { PointPool } from "../geometry/point-pool.js";
import { NO_INDICES, setFlags, triangleOf } from "../geometry/simplices.js";
import { type Carrier, NO_POINTS, NO_REGION, ON_ELEMENTS, areOnOneSurface } from "../topology/carrier.js";
import { CellLabels } from "../topology/cell-labels.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { pickTriangles } from "../topology/skeleton.js";
import { Inheritance } from "./inheritance.js";
import { Smoothness } from "./smoothness.js";
import { type Keep, Structure } from "./structure.js";
import { type Groundwork, listDots } from "./assemble-dots.js";
import { type Listed, asDots, asSegments } from "./carrier-parts.js";
import { copyMapped, int32s, uint32s } from "../geometry/arrays.js";
import { writable } from "../topology/writable.js";

/** The rank orders segments by the operand that they come from. */
type RankedSegment = Listed & { readonly rank: number };

const NO_LABELS = new Int32Array(0);

function writeSides(
  sides: Int32Array,
  kept: Uint32Array,
  chamberOfSide: Int32Array,
  regionOfChamber: Int32Array,
): void {
  for (let i = 0; i < kept.length; i++) {
    sides[2 * i] = regionOfChamber[chamberOfSide[2 * kept[i]]];
    sides[2 * i + 1] = regionOfChamber[chamberOfSide[2 * kept[i] + 1]];
  }
}

function swap(list: Uint32Array | Int32Array, at: number): void {
  const first = list[at];
  list[at] = list[at + 1];
  list[at + 1] = first;
}

/** Turns the boundary's triangles to face out of the material, so that the edges between them are regular. */
function turnOutward(triangles: Uint32Array, planes: Uint32Array, sides: Int32Array): void {
  for (let t = 0; 2 * t < sides.length; t++) {
    if (sides[2 * t] < 0 || sides[2 * t + 1] >= 0) continue;
    swap(triangles, 3 * t + 1);
    swap(planes, 3 * t + 1);
    swap(sides, 2 * t);
  }
}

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
    const merged = new DisjointSets(isFilled.length);
    this.positions = int32s(holdsTriangle.length).fill(-1);
    this.kept = this.keepTriangles(merged);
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

  /** Lists the held triangles that stay, and merges the chambers across the others. */
  private keepTriangles(merged: DisjointSets): Uint32Array {
    const { positions, keep } = this;
    const { isFilled, holdsTriangle, arrangement } = this.selection;
    const { ofSide } = arrangement.chambers;
    const { ofChamber } = this.inheritance;
    const { hasTriangle } = this.structure;
    const kept = uint32s(holdsTriangle.length);
    let count = 0;
    for (let t = 0; t < holdsTriangle.length; t++) {
      if (!holdsTriangle[t]) continue;
      const front = ofSide[2 * t],
        back = ofSide[2 * t + 1];
      const isBuried = isFilled[front] & isFilled[back] && !hasTriangle[t];
      if (isBuried && (keep === "none" || ofChamber[front] === ofChamber[back])) merged.join(front, back);
      else kept[(positions[t] = count++)] = t;
    }
    return kept.subarray(0, count);
  }

  build(): Carrier<PointPool> {
    const carrier = writable(this.buildFaces());
    const segments = this.listSegments(carrier);
    if (segments.length > 0) Object.assign(carrier, asSegments(segments));
    carrier.smoothPoints = this.smoothness.pointsOf(carrier);
    if (this.keep === "none" && this.inheritance.isNeeded) this.blendAttributes(carrier, segments);
    const dots = listDots(carrier, this);
    return dots.length > 0 ? Object.assign(carrier, asDots(dots)) : carrier;
  }

  private buildFaces(): Carrier<PointPool> {
    const { kept, inheritance, regionOfChamber } = this;
    const { ofTriangle: surfaceOf, count: surfaceCount } = this.smoothness.surfaces;
    const { mesh, soup, chambers } = this.selection.arrangement;
    const [triangles, planes] = [pickTriangles(mesh.triangles, kept), pickTriangles(mesh.planes, kept)];
    const sides = int32s(2 * kept.length);
    writeSides(sides, kept, chambers.ofSide, regionOfChamber);
    turnOutward(triangles, planes, sides);
    const labelsOf = (labels: Int32Array, areUsed: boolean): Int32Array => {
      const chosen = int32s(kept.length);
      if (areUsed) copyMapped(chosen, 0, kept, labels);
      return chosen;
    };
    const surfaces = labelsOf(surfaceOf, surfaceCount > 0);
    const triangleAttributes = labelsOf(inheritance.ofTriangle, inheritance.isNeeded);
    return {
      points: mesh.points,
      triangles,
      planes,
      segments: NO_INDICES,
      segmentHosts: NO_LABELS,
      segmentAttributes: NO_LABELS,
      dots: NO_INDICES,
      dotHosts: NO_LABELS,
      dotAttributes: NO_LABELS,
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
      const attributes = this.inheritance.ofSeam(seam);
      const isOnResult = (half: number): boolean => positions[triangleOf(half)] >= 0;
      if (!structure.hasSeam[index] && !this.inheritance.isNeeded && seam.halves.some(isOnResult)) return;
      const halves = seam.halves.filter(isOnResult);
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
