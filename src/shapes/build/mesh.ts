import { type Curvature, type PaintedSurface, readSheet, readSolid, readWires } from "../../boolean/read.js";
import { CellwiseError } from "../../errors.js";
import type { Support, Surface } from "../../geometry/curved/shapes.js";
import type { Point } from "../../geometry/curved/vectors.js";
import { PointPool } from "../../geometry/point-pool.js";
import { MAX_COORDINATE, type PointTable } from "../../geometry/point-table.js";
import { facingAxis, triangulateRings } from "../../geometry/polygon.js";
import { areCollinear, orient3d } from "../../geometry/predicates.js";
import { NO_INDICES } from "../../geometry/simplices.js";
import { type Attributes, NO_ATTRIBUTES } from "../../topology/attributes.js";
import type { Carrier } from "../../topology/carrier.js";
import { isCoordinate } from "../../topology/checks.js";
import { withSmoothCorners } from "../../topology/curved/smooth-joints.js";

/** In place of a face: each triangle is a flat face. */
export const FACETS = 0;

/** In place of attributes: none, but the face stays apart from its neighbours even if it is flat and they are in its plane. */
export const SEPARATE: Attributes = Object.freeze({});

/** A few numbers can ask for needles that all but touch, and the search for their contacts would then take hours. */
const PAIRS_PER_TRIANGLE = 100;
const SPARE_PAIRS = 100_000_000;

/** Collects the tessellation of a shape, and reads it into a carrier. */
export class ShapeMesh {
  readonly points = new PointPool(64);
  readonly guides: Support[] = [];
  private readonly triangles: number[] = [];
  private readonly faceOfTriangle: number[] = [];
  private readonly faceAttributes = [NO_ATTRIBUTES];
  private readonly trueSurfaces = new Map<number, Support<Surface>>();
  private readonly corners = new Set<number>();

  /** @param isCorner whether a curve or a face of the true shape may end here */
  addPoint([x, y, z]: Point, isCorner: boolean): number {
    if (!isCoordinate(x) || !isCoordinate(y) || !isCoordinate(z))
      throw new CellwiseError("invalid-input", `the shape reaches beyond ±${MAX_COORDINATE}`);
    this.points.addFloat(x, y, z);
    return this.weldLast(isCorner);
  }

  addCopy(table: PointTable, id: number, isCorner: boolean): number {
    this.points.addCopy(table, id);
    return this.weldLast(isCorner);
  }

  private weldLast(isCorner: boolean): number {
    const point = this.points.weldLast();
    if (isCorner) this.corners.add(point);
    return point;
  }

  /** A face without a true surface is meant to be flat, and stays one face even where rounding bends it. */
  addFace(support?: Support<Surface>, attributes: Attributes = NO_ATTRIBUTES): number {
    const face = this.faceAttributes.push(attributes) - 1;
    if (support) this.trueSurfaces.set(face, support);
    return face;
  }

  addTriangle(a: number, b: number, c: number, face: number): void {
    if (a === b || b === c || c === a) return;
    this.triangles.push(a, b, c);
    this.faceOfTriangle.push(face);
  }

  /** A face within an outer ring and around those that turn against it. */
  addPolygon(rings: readonly (readonly number[])[], face = this.addFace()): void {
    if (new Set(rings[0]).size < 3) return;
    const { triangles } = triangulateRings(this.points, facingAxis(this.points, rings[0]), rings);
    for (let at = 0; at < triangles.length; at += 3)
      this.addTriangle(triangles[at], triangles[at + 1], triangles[at + 2], face);
  }

  /** Flags the faces that need their number: the curved and the bent ones, and those with attributes. */
  private findNumberedFaces(): Uint8Array {
    const { points, triangles, faceAttributes } = this;
    const isNumbered = Uint8Array.from(faceAttributes, (own, face) =>
      own !== NO_ATTRIBUTES || this.trueSurfaces.has(face) ? 1 : 0,
    );
    const planes = new Map<number, [number, number, number]>();
    this.faceOfTriangle.forEach((face, t) => {
      if (face === FACETS || isNumbered[face]) return;
      const corners = triangles.slice(3 * t, 3 * t + 3) as [number, number, number];
      const plane = planes.get(face);
      if (plane === undefined && !areCollinear(points, ...corners)) planes.set(face, corners);
      else if (plane && corners.some((point) => !plane.includes(point) && orient3d(points, ...plane, point) !== 0))
        isNumbered[face] = 1;
    });
    return isNumbered;
  }

  private curvature(): Curvature {
    const smoothPoints = new Set<number>();
    for (let point = 0; point < this.points.count; point++) if (!this.corners.has(point)) smoothPoints.add(point);
    return { smoothPoints, trueSurfaces: this.trueSurfaces, guides: this.guides };
  }

  private surface(): PaintedSurface {
    const isNumbered = this.findNumberedFaces();
    return {
      points: this.points,
      triangles: Uint32Array.from(this.triangles),
      surfaces: Int32Array.from(this.faceOfTriangle, (face) => face * isNumbered[face]),
      surfaceCount: isNumbered.includes(1) ? isNumbered.length - 1 : 0,
      charts: new Int32Array(this.faceOfTriangle.length),
      atlases: [],
      maxPairs: SPARE_PAIRS + PAIRS_PER_TRIANGLE * this.faceOfTriangle.length,
      faceAttributes: this.faceAttributes,
      ...this.curvature(),
    };
  }

  /** The solid within the faces, or else the ends of the edges at which they do not close. */
  close(isSimple = false): Carrier | Point[][] {
    const reading = readSolid(this.surface(), isSimple, 0);
    if (reading.carrier) return withSmoothCorners(reading.carrier);
    return reading.openEdges.map(({ from, to }) => [this.points.position(from), this.points.position(to)]);
  }

  /** @param isSimple whether it is known not to cut itself */
  toSolid(isSimple = false): Carrier {
    const carrier = this.close(isSimple);
    if (Array.isArray(carrier)) throw new CellwiseError("not-a-solid", "the shape encloses no volume");
    return carrier;
  }

  toSheet(): Carrier {
    const carrier = readSheet(this.surface());
    if (carrier.usedPoints === 0) throw new CellwiseError("invalid-input", "the shape has no area");
    return withSmoothCorners(carrier);
  }

  toWire(chain: readonly number[]): Carrier {
    const ends = chain.slice(1).flatMap((point, i) => (point === chain[i] ? [] : [chain[i], point]));
    return withSmoothCorners(readWires(this.points, Uint32Array.from(ends), NO_INDICES, this.curvature()));
  }
}
