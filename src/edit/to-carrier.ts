import { type Listed, asDots, asSegments } from "../boolean/carrier-parts.js";
import { compact } from "../boolean/compact.js";
import { meanOf } from "../geometry/homogeneous.js";
import { PointTable } from "../geometry/point-table.js";
import { areCollinear } from "../geometry/predicates.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { AttributeTable } from "../topology/attributes.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, bareCarrier } from "../topology/carrier.js";
import { cellSkeleton } from "../topology/cell-labels.js";
import type { Face, Region } from "../topology/cells.js";
import type { Patch, Triangles } from "./patch.js";
import { Plane } from "./plane.js";
import { boxAround } from "./rings.js";
import type { Store } from "./store.js";

/** A carrier, and where an editor's cells are in it. */
export interface Written {
  readonly carrier: Carrier;
  /** The carrier's name for each point of the store that is a corner. */
  readonly names: Int32Array;
  readonly faceOfTriangle: readonly Face[];
}

/** The carrier of a store whose faces all have triangles. It depends on the cells alone, not on how they came to be. */
export function toCarrier(store: Store): Written {
  return new Writer(store).write();
}

class Writer {
  private readonly points = new PointTable(64);
  private readonly names: Int32Array;
  private readonly attributes = new AttributeTable();
  private readonly regionNames: Map<Region | undefined, number>;
  private surfaceCount: number;

  constructor(private readonly store: Store) {
    this.names = new Int32Array(store.points.count).fill(-1);
    this.regionNames = new Map(store.cells.regions.map((region, name) => [region, name]));
    this.surfaceCount = store.source?.carrier.surfaceCount ?? 0;
  }

  private readonly nameOf = (point: number): number =>
    this.names[point] >= 0 ? this.names[point] : (this.names[point] = this.points.addCopy(this.store.points, point));

  private regionOf(region: Region | undefined): number {
    return this.regionNames.get(region) ?? NO_REGION;
  }

  write(): Written {
    const { store, nameOf } = this;
    const { vertices, edges, faces, regions } = store.cells;
    // With all corners named first, `compact` renames none of them.
    for (const { point } of vertices) nameOf(point);
    for (const { chain } of edges) chain.forEach(nameOf);
    const faceOfTriangle: Face[] = [];
    const triangles: number[] = [];
    for (const face of faces) {
      for (const point of store.cornersOf(face)) triangles.push(nameOf(point));
      while (3 * faceOfTriangle.length < triangles.length) faceOfTriangle.push(face);
    }
    const usedPoints = this.points.count;
    const smoothPoints = this.smoothPoints();
    const corners = Uint32Array.from(triangles);
    const bare = bareCarrier({
      points: this.points,
      triangles: corners,
      planes: corners.slice(),
      segments: NO_INDICES,
      dots: NO_INDICES,
    });
    const { atlases, trueSurfaces, guides } = store.source?.carrier ?? bare;
    let first = 0;
    for (const face of faces) first = this.describeFace(face, bare, first);
    const withFaces: Carrier = {
      ...bare,
      usedPoints,
      smoothPoints,
      surfaceCount: this.surfaceCount,
      atlases,
      trueSurfaces,
      guides,
      attributes: this.attributes.values,
      regionAttributes: Int32Array.from(regions, (region) => this.attributes.add(region.attributes)),
    };
    const withEdges = { ...withFaces, ...asSegments(this.listSegments(withFaces)) };
    return {
      carrier: compact({ ...withEdges, ...asDots(this.listDots(withEdges)) }),
      names: this.names,
      faceOfTriangle,
    };
  }

  private smoothPoints(): Set<number> {
    const { points, source, cells } = this.store;
    const smooth = Array.from(source?.carrier.smoothPoints ?? [], (point) => this.names[source?.names[point] ?? 0]);
    for (const { chain, start } of cells.edges) {
      for (let i = start ? 1 : 0; i < chain.length - 1; i++)
        if (!areCollinear(points, chain[i === 0 ? chain.length - 2 : i - 1], chain[i], chain[i + 1]))
          smooth.push(this.names[chain[i]]);
    }
    return new Set(smooth.filter((name) => name >= 0));
  }

  /** Fills in what a face's triangles carry, and returns the number of the next triangle. */
  private describeFace(face: Face, carrier: Carrier, first: number): number {
    const { points, forms } = this.store;
    const { patch, plane, triangles } = forms[face.id];
    const { corners, sides } = triangles as Triangles;
    const end = first + corners.length / 3;
    carrier.triangleAttributes.fill(this.attributes.add(face.attributes), first, end);
    carrier.surfaces.fill(plane ? 0 : this.surfaceOf(corners, sides ?? patch?.sides), first, end);
    for (let t = first, i = 0; t < end; t++, i++) {
      carrier.sides[2 * t] = this.regionOf(face.front.region);
      carrier.sides[2 * t + 1] = this.regionOf(face.back.region);
      const own = corners.slice(3 * i, 3 * i + 3);
      const span =
        patch && sides
          ? patch.spanOf(sides[i])
          : plane && !own.every((point) => points.isFloat(point))
            ? plane.span
            : own;
      carrier.planes.set(span.map(this.nameOf), 3 * t);
      if (patch?.isPlain === false)
        carrier.charts[t] = patch.source.carrier.charts[(sides?.[i] ?? sideUnder(patch, own)) >> 1];
    }
    return end;
  }

  /** A face stays on the surface that all of its patch was on. Any other that is bent gets a number of its own. */
  private surfaceOf(corners: readonly number[], sides: readonly number[] = []): number {
    const { points, source } = this.store;
    const [surface = 0, ...others] = new Set(sides.map((side) => source?.carrier.surfaces[side >> 1]));
    if (surface !== 0 && others.length === 0) return surface;
    return new Plane(points, [corners[0], corners[1], corners[2]]).holdsAll(corners) ? 0 : ++this.surfaceCount;
  }

  /** Wires, and the edges that have attributes or that the faces do not imply. */
  private listSegments(carrier: Carrier): Listed[] {
    const { edges, linkOf } = cellSkeleton(carrier);
    return this.store.cells.edges.flatMap((edge) => {
      const attributes = this.attributes.add(edge.attributes);
      const host = edge.uses.length > 0 ? ON_ELEMENTS : this.regionOf(edge.host);
      const links = edge.chain.slice(1).map((point, i) => [this.names[edge.chain[i]], this.names[point]]);
      const isImplied =
        host === ON_ELEMENTS && attributes === 0 && links.every(([a, b]) => linkOf[edges.find(a, b)] >= 0);
      return isImplied ? [] : links.map((ends) => ({ points: ends, host, attributes }));
    });
  }

  private listDots(carrier: Carrier): Listed[] {
    const skeleton = cellSkeleton(carrier);
    return this.store.cells.vertices.flatMap((vertex) => {
      const point = this.names[vertex.point];
      const attributes = this.attributes.add(vertex.attributes);
      const isAlone = vertex.edges.length + vertex.loops.length === 0;
      const isImplied =
        !isAlone && attributes === 0 && skeleton.impliesVertex(point, (each) => carrier.smoothPoints.has(each));
      return isImplied
        ? []
        : [{ points: [point], host: isAlone ? this.regionOf(vertex.host) : ON_ELEMENTS, attributes }];
    });
  }
}

/** The side of a patch under the middle of a triangle, or failing that its first. */
function sideUnder(patch: Patch, corners: readonly number[]): number {
  const { points } = patch.source;
  const middle = points.addExact(meanOf(corners.map((point) => points.exact(point))));
  const side = patch.within(boxAround(points, [middle])).find((each) => patch.covers(each, middle));
  points.removeLast();
  return side ?? patch.sides[0];
}
