import type { PointTable } from "../geometry/point-table.js";
import { type Simplices, sideOfNeighbour } from "../geometry/simplices.js";
import { type Attributes, NO_ATTRIBUTES } from "./attributes.js";
import type { Atlas } from "./vertex-data.js";
import type { Support, Surface } from "../geometry/curved/shapes.js";
import { int32s } from "../geometry/arrays.js";

/** In place of a region: empty space. */
export const NO_REGION = -1;
/** The host of a segment or dot that lies on other elements. */
export const ON_ELEMENTS = -2;

/**
 * The geometry of a model: a simplicial complex, and which of the chambers between its triangles are regions.
 *
 * Cells are not stored; they follow from the carrier. A segment is listed only if it is a wire, or an edge that the
 * shape does not imply, such as one that splits a flat face. The same goes for dots and vertices.
 */
export interface Carrier<Points extends PointTable = PointTable> extends Simplices<Points> {
  /** The points from this index on only span planes. */
  readonly usedPoints: number;
  /** Points at which an edge bends only because it crosses the facets of one surface. They are not vertices. */
  readonly smoothPoints: ReadonlySet<number>;
  /** For each triangle, the region in front of it and the region behind it. */
  readonly sides: Int32Array;
  /** For each triangle, 0 if its face is flat, or else a number that it shares with the rest of its bent face. */
  readonly surfaces: Int32Array;
  readonly surfaceCount: number;
  /** What the bent faces that are curved stand for, by their number. A surface has one number, however it is cut. */
  readonly trueSurfaces: ReadonlyMap<number, Support<Surface>>;
  /** True curves, and surfaces that have no face here, on which wires and the borders of sheets may lie. */
  readonly guides: readonly Support[];
  /** No tolerance up to this would make two of its faces one; 0 if that is not known. It spares a chain the search. */
  readonly clearance: number;
  /** For each triangle, the input triangle whose per-vertex data it has, counted from 1 through `atlases`; or 0. */
  readonly charts: Int32Array;
  readonly atlases: readonly Atlas[];
  /** The region around each segment: `NO_REGION` for a free wire, `ON_ELEMENTS` for a side of a triangle. */
  readonly segmentHosts: Int32Array;
  readonly dotHosts: Int32Array;
  /** The sets that the next four arrays index. The first is empty. */
  readonly attributes: readonly Attributes[];
  readonly regionAttributes: Int32Array;
  readonly triangleAttributes: Int32Array;
  readonly segmentAttributes: Int32Array;
  readonly dotAttributes: Int32Array;
}

export const NO_SURFACES: Carrier["trueSurfaces"] = new Map();
export const NO_POINTS: ReadonlySet<number> = new Set();

/** A carrier with no regions, attributes or bent faces. */
export function bareCarrier<Points extends PointTable>(mesh: Simplices<Points>): Carrier<Points> {
  const triangleCount = mesh.triangles.length / 3;
  const segmentCount = mesh.segments.length / 2;
  return {
    points: mesh.points,
    triangles: mesh.triangles,
    planes: mesh.planes,
    segments: mesh.segments,
    dots: mesh.dots,
    usedPoints: mesh.points.count,
    smoothPoints: NO_POINTS,
    sides: int32s(2 * triangleCount).fill(NO_REGION),
    surfaces: int32s(triangleCount),
    surfaceCount: 0,
    trueSurfaces: NO_SURFACES,
    guides: [],
    clearance: 0,
    charts: int32s(triangleCount),
    atlases: [],
    segmentHosts: int32s(segmentCount).fill(NO_REGION),
    dotHosts: int32s(mesh.dots.length).fill(NO_REGION),
    attributes: [NO_ATTRIBUTES],
    regionAttributes: int32s(0),
    triangleAttributes: int32s(triangleCount),
    segmentAttributes: int32s(segmentCount),
    dotAttributes: int32s(mesh.dots.length),
  };
}

/** How many of a triangle's sides have a region: 0 for a sheet, 1 for a boundary, 2 for a wall. */
export function filledSides({ sides }: Carrier, triangle: number): number {
  return (sides[2 * triangle] >= 0 ? 1 : 0) + (sides[2 * triangle + 1] >= 0 ? 1 : 0);
}

/** Whether two triangles that are alone on an edge lie on one bent face, or are both flat and coplanar. */
export function areOnOneSurface(
  mesh: Simplices & Pick<Carrier, "surfaces">,
  t: number,
  u: number,
  apex: number,
): boolean {
  return mesh.surfaces[t] === mesh.surfaces[u] && (mesh.surfaces[t] !== 0 || sideOfNeighbour(mesh, t, u, apex) === 0);
}

/** Whether anything lies inside the model that its point set does not imply: a wall, or an embedded wire or point. */
export function hasInnerStructure(carrier: Carrier): boolean {
  const isEmbedded = (host: number): boolean => host !== NO_REGION;
  if (carrier.segmentHosts.some(isEmbedded) || carrier.dotHosts.some(isEmbedded)) return true;
  for (let t = 0; 3 * t < carrier.triangles.length; t++) if (filledSides(carrier, t) === 2) return true;
  return false;
}
