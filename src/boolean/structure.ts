import { SHARED, sourcesOf } from "../classify/arrangement.js";
import type { Seam } from "../classify/seams.js";
import type { Selection } from "../classify/selection.js";
import { NO_INDICES, triangleOf } from "../geometry/simplices.js";
import { NO_REGION, areOnOneSurface, filledSides } from "../topology/carrier.js";
import { Skeleton } from "../topology/skeleton.js";
import type { Inheritance } from "./inheritance.js";
import type { Smoothness } from "./smoothness.js";
import { int32s, uint8s } from "../geometry/arrays.js";

/**
 * Which structure stays inside a result's point set: nothing, what an operand had inside itself, or every cell of
 * the arrangement.
 */
export type Keep = "none" | "own" | "all";

/**
 * The closed part of the operands that `keep` preserves. Wherever the result holds some of it, that is a cell of the
 * result, even if it is only the line in which a wall meets a sheet.
 */
export class Structure {
  readonly hasTriangle: Uint8Array;
  /** Per seam, whether it must be an edge of the result if it is held. */
  readonly hasSeam: boolean[];
  /** Per seam, whether a preserved segment runs along it, or a preserved face of one operand ends at it. */
  private readonly isLink: boolean[];
  private triangleCount = 0;

  constructor(
    private readonly selection: Selection,
    private readonly inheritance: Inheritance,
    private readonly keep: Keep,
  ) {
    const { arrangement, seams } = selection;
    const { owners, firstSources } = arrangement;
    this.hasTriangle = uint8s(owners.length);
    this.hasSeam = seams.map(() => false);
    this.isLink = seams.map(() => false);
    if (keep === "none") return;
    for (let t = 0; t < owners.length; t++) {
      const isPreserved =
        owners[t] === SHARED
          ? sourcesOf(arrangement, t).some((source) => this.preservesSource(t, source))
          : this.preservesSource(t, firstSources[t]);
      if (isPreserved) this.triangleCount += this.hasTriangle[t] = 1;
    }
    seams.forEach((seam, index) => {
      this.examineSeam(seam, index);
    });
  }

  private preservesSource(triangle: number, source: number): boolean {
    const { selection, inheritance } = this;
    const { soup, chambers } = selection.arrangement;
    const filled = filledSides(soup, source >> 1);
    if (this.keep === "all" || filled === 2) return true;
    if (filled === 1 || soup.triangleAttributes[source >> 1] === 0) return false;
    // A sheet does not dissolve into a region whose attributes differ from its own.
    const front = chambers.ofSide[2 * triangle],
      back = chambers.ofSide[2 * triangle + 1];
    return (
      selection.isFilled[front] + selection.isFilled[back] === 2 &&
      inheritance.ofChamber[front] !== inheritance.ofTriangle[triangle]
    );
  }

  private preservesSegment(seam: Seam, segment: number): boolean {
    const { selection, inheritance } = this;
    const { soup } = selection.arrangement;
    if (this.keep === "all" || soup.segmentHosts[segment] !== NO_REGION) return true;
    if (soup.segmentAttributes[segment] === 0) return false;
    // Nor does a wire dissolve into a face or a region whose attributes differ.
    const hosts = seam.halves
      .map(triangleOf)
      .filter((t) => selection.holdsTriangle[t])
      .map((t) => inheritance.ofTriangle[t]);
    if (selection.isFilled[seam.chamber]) hosts.push(inheritance.ofChamber[seam.chamber]);
    return hosts.some((host) => host !== inheritance.ofSeam(seam));
  }

  private examineSeam(seam: Seam, index: number): void {
    const { arrangement, holdsTriangle } = this.selection;
    let isLink = seam.segments.some((segment) => this.preservesSegment(seam, segment));
    let isCutOff = false;
    if (this.triangleCount > 0) {
      const counts = new Map<number, number>();
      for (const t of seam.halves.map(triangleOf)) {
        if (!this.hasTriangle[t]) continue;
        isCutOff ||= !holdsTriangle[t];
        for (const source of sourcesOf(arrangement, t)) {
          const owner = arrangement.soup.triangleOwners[source >> 1];
          if (this.preservesSource(t, source)) counts.set(owner, (counts.get(owner) ?? 0) + 1);
        }
      }
      for (const count of counts.values()) isLink ||= count !== 2;
    }
    this.isLink[index] = isLink;
    this.hasSeam[index] = isLink || isCutOff;
  }

  /**
   * The points that must be vertices of the result if it holds them.
   * @param isCovered flags the corners of the result's triangles and segments
   */
  findVertices(isCovered: Uint8Array, smoothness: Smoothness): Set<number> {
    const { arrangement, seams, holdsSeam, holdsTriangle, isMeetingPoint } = this.selection;
    const { mesh, soup, dotSources } = arrangement;
    const vertices = new Set<number>();
    if (this.keep === "none") return vertices;
    dotSources.forEach((sources, dot) => {
      if (this.keep === "all" || sources.some((source) => soup.dotHosts[source] !== NO_REGION))
        vertices.add(mesh.dots[dot]);
    });
    if (this.triangleCount === 0 && !this.isLink.includes(true)) return vertices;

    // Away from seams and from lost triangles, the result shows the structure as it was.
    const focus = uint8s(mesh.points.count);
    const isOnHeldTriangle = uint8s(mesh.points.count);
    const heldSeams = int32s(mesh.points.count);
    const isOnSeam = uint8s(mesh.points.count);
    seams.forEach((seam, index) => {
      for (const point of [seam.from, seam.to]) {
        isOnSeam[point] = 1;
        if (this.hasSeam[index]) focus[point] = 1;
        if (this.hasSeam[index] && holdsSeam[index]) heldSeams[point]++;
        if (this.isLink[index] && !holdsSeam[index]) vertices.add(point);
      }
    });
    mesh.triangles.forEach((point, at) => {
      const t = triangleOf(at);
      if (!this.hasTriangle[t]) return;
      if (holdsTriangle[t]) isOnHeldTriangle[point] = 1;
      if (isOnSeam[point] || (!holdsTriangle[t] && (isCovered[point] || isMeetingPoint[point]))) focus[point] = 1;
    });
    const skeleton = this.skeletonAround(focus, smoothness.surfaces.ofTriangle);
    focus.forEach((isInFocus, point) => {
      if (!isInFocus) return;
      const isTraceEnd = !isOnHeldTriangle[point] && heldSeams[point] !== 2;
      if (isTraceEnd || smoothness.isImpliedVertex(skeleton, point)) vertices.add(point);
    });
    this.addSegmentEnds(vertices);
    return vertices;
  }

  private skeletonAround(focus: Uint8Array, surfaces: Int32Array): Skeleton {
    const { mesh } = this.selection.arrangement;
    const isPreserved = (_: number, at: number): boolean => this.hasTriangle[triangleOf(at)] === 1;
    const isWhole = this.triangleCount === this.hasTriangle.length;
    const preserved = {
      points: mesh.points,
      triangles: isWhole ? mesh.triangles : mesh.triangles.filter(isPreserved),
      planes: isWhole ? mesh.planes : mesh.planes.filter(isPreserved),
      surfaces: surfaces.filter((_, t) => this.hasTriangle[t]),
      segments: Uint32Array.from(
        this.selection.seams.flatMap((seam, index) => (this.isLink[index] ? [seam.from, seam.to] : [])),
      ),
      dots: NO_INDICES,
    };
    return new Skeleton(preserved, (t, u, apex) => areOnOneSurface(preserved, t, u, apex), focus);
  }

  /** Where one operand's segments end, it had a vertex, even if an edge of another goes straight on. */
  private addSegmentEnds(vertices: Set<number>): void {
    const { arrangement, seams } = this.selection;
    const pointCount = arrangement.mesh.points.count;
    const looseEnds = new Set<number>();
    for (const seam of seams) {
      for (const segment of seam.segments) {
        if (!this.preservesSegment(seam, segment)) continue;
        const base = arrangement.soup.segmentOwners[segment] * pointCount;
        for (const key of [base + seam.from, base + seam.to]) if (!looseEnds.delete(key)) looseEnds.add(key);
      }
    }
    for (const key of looseEnds) vertices.add(key % pointCount);
  }
}
