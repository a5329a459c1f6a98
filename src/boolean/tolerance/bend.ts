import type { Soup } from "../../classify/arrangement.js";
import { fan, fillRing } from "../../geometry/polygon.js";
import { orient2d, viewAxis } from "../../geometry/predicates.js";
import { NO_INDICES, cornersOf, planeOf, sideOf } from "../../geometry/simplices.js";
import type { Constraint } from "../../geometry/triangulation.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, filledSides } from "../../topology/carrier.js";
import { CellLabels } from "../../topology/cell-labels.js";
import { addToList } from "../../topology/lists.js";
import type { Distorted } from "../resolve.js";
import type { SnapPlan } from "./plan.js";
import { type Listed, PointCopier, asSegments, withTriangles } from "../carrier-parts.js";

/** Where an operand's elements begin among the soup's triangles, segments and dots. */
export interface Offsets {
  readonly triangle: number;
  readonly segment: number;
  readonly dot: number;
}

interface Bent extends Distorted {
  /** The operand's triangles that were changed or dropped. */
  readonly replaced: ReadonlySet<number>;
}

/** An operand's triangles after bending, on the soup's points. */
interface BentFaces {
  readonly corners: number[];
  readonly planes: number[];
  /** The operand's triangle that each new one comes from. */
  readonly origins: number[];
  readonly replaced: Set<number>;
  /** The operand's triangles that have left their planes. */
  readonly bent: number[];
  /** The outlines of the triangles of sheets that have lost some or all of their area. They stay as wires. */
  readonly remnants: number[][];
}

/** Carries out a snap plan on the operands of a soup, one after the other. */
export class Bender {
  /**
   * The pieces of edges and of triangles made so far, each under its first point. A triangle follows all those whose
   * points are its own, so two triangles that lie on each other come out with the very same pieces.
   */
  private readonly pieces = new Map<number, (readonly number[])[]>();
  private readonly isInvolved: Uint8Array;

  constructor(
    private readonly soup: Soup,
    private readonly plan: SnapPlan,
  ) {
    this.isInvolved = new Uint8Array(soup.points.count);
    for (const point of plan.leaders.keys()) this.isInvolved[point] = 1;
    for (const triangle of plan.innerPoints.keys()) this.isInvolved[soup.triangles[3 * triangle]] = 1;
    for (const { from, to, stops } of plan.routes) {
      if (stops.length > 0) this.isInvolved[from] = this.isInvolved[to] = 1;
      for (let i = 0; i <= stops.length; i++) this.remember([i === 0 ? from : stops[i - 1], stops.at(i) ?? to]);
    }
  }

  private remember(piece: readonly number[]): void {
    addToList(this.pieces, piece[0], piece);
  }

  private linksAmong(points: ReadonlySet<number>): Constraint[] {
    const pieces = [...points]
      .flatMap((point) => this.pieces.get(point) ?? [])
      .filter((piece) => piece.every((point) => points.has(point)));
    return pieces.flatMap((piece) => piece.map((from, i) => ({ from, to: piece[(i + 1) % piece.length] })));
  }

  /** The triangles that replace one of the soup's, or undefined if it stays. */
  private piecesOf(triangle: number): readonly number[] | undefined {
    const { soup, plan, isInvolved } = this;
    const given = cornersOf(soup, triangle);
    if (!given.some((point) => isInvolved[point])) return undefined;
    const corners = plan.cornersOf(triangle);
    if (new Set(corners).size < 3) return [];
    const ring = plan.ringOf(corners);
    const inner = plan.innerPoints.get(triangle) ?? [];
    if (ring.length + inner.length === 3) return corners.every((point, i) => point === given[i]) ? undefined : corners;

    const links = this.linksAmong(new Set([...ring, ...inner]));
    const view = viewAxis(soup.points, corners[0], corners[1], corners[2]);
    // Features about as small as the tolerance can tangle. Whatever has the right boundary is then resolved exactly.
    const pieces =
      (view < 0 ? undefined : (fillRing(soup.points, view, ring, inner, links) ?? fillRing(soup.points, view, ring))) ??
      fan(ring);
    for (let at = 0; at < pieces.length; at += 3) this.remember(pieces.slice(at, at + 3));
    return pieces;
  }

  /** Whether a piece still lies in the plane of its triangle, and faces the same way. */
  private isInPlane(triangle: number, [a, b, c]: readonly number[]): boolean {
    const { soup } = this;
    if (sideOf(soup, triangle, a) !== 0 || sideOf(soup, triangle, b) !== 0 || sideOf(soup, triangle, c) !== 0)
      return false;
    const view = viewAxis(soup.points, ...planeOf(soup, triangle));
    return orient2d(soup.points, view, a, b, c) === orient2d(soup.points, view, ...planeOf(soup, triangle));
  }

  private bendFaces(operand: Carrier, offset: number): BentFaces {
    const { soup, plan } = this;
    const faces: BentFaces = { corners: [], planes: [], origins: [], replaced: new Set(), bent: [], remnants: [] };
    for (let t = 0; t < operand.surfaces.length; t++) {
      const triangle = offset + t;
      const replacement = this.piecesOf(triangle);
      const pieces = replacement ?? cornersOf(soup, triangle);
      if (replacement !== undefined) faces.replaced.add(t);
      if (replacement !== undefined && filledSides(operand, t) === 0) {
        const covered = new Set(replacement);
        const ring = plan.ringOf(plan.cornersOf(triangle));
        if (ring.some((point) => !covered.has(point))) faces.remnants.push([...ring, ring[0]]);
      }
      for (let at = 0; at < pieces.length; at += 3) {
        const piece = pieces.slice(at, at + 3);
        const keepsPlane = replacement === undefined || this.isInPlane(triangle, piece);
        if (!keepsPlane) faces.bent.push(t);
        faces.corners.push(...piece);
        faces.planes.push(...(keepsPlane ? planeOf(soup, triangle) : piece));
        faces.origins.push(t);
      }
    }
    return faces;
  }

  /**
   * The operand with its points merged and its edges and faces bent, or undefined if nothing in it changes.
   * @param wasChanged flags the triangles that had moved before
   */
  bend(operand: Carrier, offsets: Offsets, wasChanged?: Uint8Array): Bent | undefined {
    const { soup, plan } = this;
    const merged = (point: number): number => plan.leaders.get(point) ?? point;
    const inSoup = (key: "triangles" | "segments" | "dots", start: number): Uint32Array =>
      soup[key].subarray(start, start + operand[key].length);
    const given = {
      triangles: inSoup("triangles", 3 * offsets.triangle),
      segments: inSoup("segments", 2 * offsets.segment),
      dots: inSoup("dots", offsets.dot),
    };
    const faces = this.bendFaces(operand, offsets.triangle);
    const paths = Array.from(operand.segmentHosts, (_, s) => {
      const [a, b] = given.segments.subarray(2 * s, 2 * s + 2).map(merged);
      return [...plan.pathFrom(a, b), b];
    });
    const hasMoved = [given.segments, given.dots].some((list) => list.some((point) => plan.leaders.has(point)));
    if (faces.replaced.size === 0 && !hasMoved && paths.every((path) => path.length === 2)) return undefined;

    const copier = new PointCopier(soup.points);
    const { points, nameOf } = copier;
    const along = (path: readonly number[], host: number, attributes: number): Listed[] =>
      path.slice(1).map((end, i) => ({ points: [nameOf(path[i]), nameOf(end)], host, attributes }));
    const triangles = Uint32Array.from(faces.corners, nameOf);
    const segments = asSegments([
      ...paths.flatMap((path, s) => along(path, operand.segmentHosts[s], operand.segmentAttributes[s])),
      ...faces.remnants.flatMap((path) => along(path, NO_REGION, 0)),
    ]);
    const dots = given.dots.map((point) => nameOf(merged(point)));
    const usedPoints = points.count;

    // An edge does not gain a vertex by passing through a point of another.
    const sharpPoints = new Set<number>();
    // A vertex that only a dot makes must not come to rest on a bend instead, which the tolerance would then overlook.
    const straight = new Set(
      operand.dots.filter((_, d) => operand.dotHosts[d] === ON_ELEMENTS && operand.dotAttributes[d] === 0),
    );
    const isSharp = (point: number): boolean => !operand.smoothPoints.has(point) && !straight.has(point);
    for (const key of ["triangles", "segments"] as const) {
      operand[key].forEach((point, at) => isSharp(point) && sharpPoints.add(merged(given[key][at])));
    }
    const smoothPoints = copier.namesWhere((point) => !sharpPoints.has(point));
    const pieces = withTriangles({ ...operand, ...surfacesAfterBending(operand, faces.bent) }, faces.origins);
    return {
      carrier: {
        ...pieces,
        ...segments,
        points,
        usedPoints,
        smoothPoints,
        triangles,
        dots,
        planes: Uint32Array.from(faces.planes, nameOf),
      },
      isChanged: Uint8Array.from(faces.origins, (t) => (faces.replaced.has(t) ? 1 : (wasChanged?.[t] ?? 0))),
      replaced: faces.replaced,
    };
  }
}

/** Gives each face that has a bent triangle a surface of its own, so that it stays one face. */
export function surfacesAfterBending(
  operand: Carrier,
  bent: readonly number[],
): Pick<Carrier, "surfaces" | "surfaceCount"> {
  if (bent.length === 0) return operand;
  const { faceOfTriangle, faceSeeds } = new CellLabels({ ...operand, segments: NO_INDICES, dots: NO_INDICES });
  const isBent = new Uint8Array(faceSeeds.length);
  for (const t of bent) if (!operand.trueSurfaces.has(operand.surfaces[t])) isBent[faceOfTriangle[t]] = 1;
  return {
    surfaces: faceOfTriangle.map((face, t) => (isBent[face] ? operand.surfaceCount + 1 + face : operand.surfaces[t])),
    surfaceCount: operand.surfaceCount + faceSeeds.length,
  };
}
