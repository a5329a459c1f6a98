import type { Soup } from "../../classify/arrangement.js";
import { PointTable } from "../../geometry/point-table.js";
import { fan, fillRing } from "../../geometry/polygon.js";
import { orient2d, viewAxis } from "../../geometry/predicates.js";
import { NO_INDICES, cornersOf, planeOf, sideOf } from "../../geometry/simplices.js";
import type { Constraint } from "../../geometry/triangulation.js";
import { type Carrier, filledSides } from "../../topology/carrier.js";
import { CellLabels } from "../../topology/cell-labels.js";
import type { Distorted } from "../resolve.js";
import type { SnapPlan } from "./plan.js";

/** Where an operand's elements begin among the soup's triangles, segments and dots. */
export interface Offsets {
  readonly triangle: number;
  readonly segment: number;
  readonly dot: number;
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
    if (!this.pieces.get(piece[0])?.push(piece)) this.pieces.set(piece[0], [piece]);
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

  /**
   * The operand with its points merged and its edges and faces bent, or undefined if nothing in it changes.
   * @param wasChanged flags the triangles that had moved before
   */
  bend(operand: Carrier, offsets: Offsets, wasChanged?: Uint8Array): Distorted | undefined {
    const { soup, plan } = this;
    const corners: number[] = [];
    const planes: number[] = [];
    /** The operand's triangle or segment that each new one comes from. */
    const origins: number[] = [];
    const segmentOrigins: number[] = [];
    const isChanged: number[] = [];
    const bent: number[] = [];
    const segments: number[] = [];
    const flattened: number[] = [];
    const sharpPoints = new Set<number>();
    const noteCorners = (merged: readonly number[], element: number): void => {
      cornersOf(operand, element).forEach((point, i) => operand.smoothPoints.has(point) || sharpPoints.add(merged[i]));
    };
    let hasChanged = false;

    for (let t = 0; t < operand.surfaces.length; t++) {
      const triangle = offsets.triangle + t;
      const replaced = this.piecesOf(triangle);
      const pieces = replaced ?? cornersOf(soup, triangle);
      hasChanged ||= replaced !== undefined;
      if (replaced !== undefined && filledSides(operand, t) === 0) {
        const covered = new Set(replaced);
        if (plan.ringOf(plan.cornersOf(triangle)).some((point) => !covered.has(point))) flattened.push(triangle);
      }
      for (let at = 0; at < pieces.length; at += 3) {
        const piece = pieces.slice(at, at + 3);
        const keepsPlane = replaced === undefined || this.isInPlane(triangle, piece);
        if (!keepsPlane) bent.push(t);
        corners.push(...piece);
        planes.push(...(keepsPlane ? planeOf(soup, triangle) : piece));
        origins.push(t);
        isChanged.push(replaced === undefined ? (wasChanged?.[t] ?? 0) : 1);
      }
      noteCorners(plan.cornersOf(triangle), t);
    }
    const addPath = (path: readonly number[], origin: number): void => {
      for (let i = 1; i < path.length; i++) {
        segments.push(path[i - 1], path[i]);
        segmentOrigins.push(origin);
      }
    };
    for (let s = 0; s < operand.segmentHosts.length; s++) {
      const element = soup.surfaces.length + offsets.segment + s;
      const [a, b] = plan.cornersOf(element);
      const path = [...plan.pathFrom(a, b), b];
      hasChanged ||= path.join() !== cornersOf(soup, element).join();
      addPath(path, s);
      noteCorners([a, b], operand.surfaces.length + s);
    }
    // What has lost its area of a sheet stays as a wire.
    for (const triangle of flattened) {
      const ring = plan.ringOf(plan.cornersOf(triangle));
      addPath([...ring, ring[0]], -1);
    }
    const givenDots = Array.from(soup.dots.subarray(offsets.dot, offsets.dot + operand.dots.length));
    const dots = givenDots.map((point) => plan.leaders.get(point) ?? point);
    if (!hasChanged && dots.every((point, i) => point === givenDots[i])) return undefined;

    const points = new PointTable(operand.points.count);
    const names = new Map<number, number>();
    const localName = (point: number): number => {
      if (!names.has(point)) names.set(point, points.addCopy(soup.points, point));
      return names.get(point) as number;
    };
    const [localTriangles, localSegments, localDots] = [corners, segments, dots].map((list) =>
      Uint32Array.from(list, localName),
    );
    // An edge does not gain a vertex by passing through a point of another.
    const smooth = [...names].filter(([point]) => !sharpPoints.has(point));
    const usedPoints = points.count;
    const { surfaces, surfaceCount } = surfacesAfterBending(operand, bent);
    const carrier: Carrier = {
      ...operand,
      points,
      usedPoints,
      smoothPoints: new Set(smooth.map(([, name]) => name)),
      triangles: localTriangles,
      planes: Uint32Array.from(planes, localName),
      segments: localSegments,
      dots: localDots,
      sides: Int32Array.from(
        { length: 2 * origins.length },
        (_, side) => operand.sides[2 * origins[side >> 1] + (side & 1)],
      ),
      surfaces: Int32Array.from(origins, (t) => surfaces[t]),
      surfaceCount,
      charts: Int32Array.from(origins, (t) => operand.charts[t]),
      triangleAttributes: Int32Array.from(origins, (t) => operand.triangleAttributes[t]),
      segmentHosts: Int32Array.from(segmentOrigins, (s) => (s < 0 ? -1 : operand.segmentHosts[s])),
      segmentAttributes: Int32Array.from(segmentOrigins, (s) => (s < 0 ? 0 : operand.segmentAttributes[s])),
    };
    return { carrier, isChanged: Uint8Array.from(isChanged) };
  }
}

/** Gives each face that has a bent triangle a surface of its own, so that it stays one face. */
function surfacesAfterBending(operand: Carrier, bent: readonly number[]): Pick<Carrier, "surfaces" | "surfaceCount"> {
  if (bent.length === 0) return operand;
  const { faceOfTriangle, faceSeeds } = new CellLabels({ ...operand, segments: NO_INDICES, dots: NO_INDICES });
  const isBent = new Uint8Array(faceSeeds.length);
  for (const triangle of bent) isBent[faceOfTriangle[triangle]] = 1;
  return {
    surfaces: faceOfTriangle.map((face, t) => (isBent[face] ? operand.surfaceCount + 1 + face : operand.surfaces[t])),
    surfaceCount: operand.surfaceCount + faceSeeds.length,
  };
}
