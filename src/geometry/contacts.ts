import { isWithinSegment, orient2d, orient3d, viewAxis } from "./predicates.js";
import {
  type Simplices,
  cornersOf,
  hasCorner,
  havePlaneInCommon,
  nextHalf,
  previousHalf,
  sideOf,
  simplicesOf,
  triangleOf,
} from "./simplices.js";
import { int8s } from "./arrays.js";
import { PlaneFilter, UNCLEAR } from "./plane-filter.js";

/**
 * Where on an element one end of a trace lies: 0 to 2 is strictly within that edge of a triangle, which the trace's
 * line crosses there; `CORNER` + i is corner i; `PASSING` says that the element goes on along the line.
 */
export type Feature = number;
export const CORNER = 3;
export const PASSING = 6;

/** The segment or point in which a triangle meets a triangle of another plane, or a segment of its own. */
export interface Trace {
  readonly triangle: number;
  readonly other: number;
  readonly startOnTriangle: Feature;
  readonly startOnOther: Feature;
  readonly endOnTriangle: Feature;
  readonly endOnOther: Feature;
  readonly isPoint: boolean;
}

/** Told how two elements meet. It hears nothing of those that meet only in a corner or an edge of both. */
export interface ContactListener {
  /** The traces of one pair of planes, or of one plane and one segment, all run the same way. */
  trace(trace: Trace): void;
  /** Two coplanar triangles overlap or touch. */
  overlap(t: number, u: number): void;
  /** A point of `owner` lies on `host`, and is not one of its corners. */
  touch(point: number, owner: number, host: number): void;
  /** A segment passes through the plane of a triangle, within the triangle. */
  pierce(segment: number, triangle: number): void;
  /** Two segments cross, as can be seen from the axis `view`. */
  cross(first: number, second: number, view: number): void;
}

/** Hears of every pair of elements that may come within a tolerance of each other without meeting exactly. */
export interface NearWatch {
  readonly tolerance: number;
  examine(first: number, second: number): void;
}

/** A bit for each corner of one triangle that another has too. */
function sharedCorners(triangles: Uint32Array, t: number, u: number): number {
  const a = triangles[3 * u],
    b = triangles[3 * u + 1],
    c = triangles[3 * u + 2];
  const p = triangles[3 * t],
    q = triangles[3 * t + 1],
    r = triangles[3 * t + 2];
  return (
    (p === a || p === b || p === c ? 1 : 0) |
    (q === a || q === b || q === c ? 2 : 0) |
    (r === a || r === b || r === c ? 4 : 0)
  );
}

/** The edge of a triangle along which its corners' signs fall, or with `direction` −1, rise. */
function fallingEdge(s0: number, s1: number, s2: number, direction: number): number {
  return (s0 - s1) * direction > 0 ? 0 : (s1 - s2) * direction > 0 ? 1 : 2;
}

function featureAt(edge: number, s0: number, s1: number, s2: number): Feature {
  if ((edge === 0 ? s0 : edge === 1 ? s1 : s2) === 0) return CORNER + edge;
  return (edge === 0 ? s1 : edge === 1 ? s2 : s0) === 0 ? CORNER + ((edge + 1) % 3) : edge;
}

/** Decides how elements meet, by predicates alone. Equal points must have one name. */
export class ContactTester {
  private readonly mesh: Simplices;
  private readonly triangleCount: number;
  private readonly firstDot: number;
  /** Per triangle, its view axis plus one, negated if it looks clockwise from there; 0 until needed. */
  private readonly views: Int8Array;

  private readonly filter: PlaneFilter;
  /** Whether the watch has been told of the pair under test, or need not be. */
  private isWatched = true;

  constructor(
    given: Simplices,
    private readonly listener: ContactListener,
    private readonly watch?: NearWatch,
  ) {
    const mesh = (this.mesh = simplicesOf(given));
    this.filter = new PlaneFilter(mesh, watch?.tolerance ?? 0);
    this.triangleCount = mesh.triangles.length / 3;
    this.firstDot = this.triangleCount + mesh.segments.length / 2;
    this.views = int8s(this.triangleCount);
  }

  readonly test = (first: number, second: number): void => {
    const low = first < second ? first : second;
    const high = first < second ? second : first;
    if (high < this.triangleCount) {
      this.testTriangles(low, high);
      return;
    }
    this.watch?.examine(low, high);
    if (high >= this.firstDot) this.testPoint(this.mesh.dots[high - this.firstDot], high, low);
    else if (low < this.triangleCount) this.testTriangleAndSegment(low, high);
    else this.testSegments(low, high);
  };

  private viewOf(t: number): number {
    if (this.views[t] === 0) {
      const { points, planes } = this.mesh;
      const axis = viewAxis(points, planes[3 * t], planes[3 * t + 1], planes[3 * t + 2]);
      this.views[t] = (axis + 1) * orient2d(points, axis, planes[3 * t], planes[3 * t + 1], planes[3 * t + 2]);
    }
    return this.views[t];
  }

  /** The turn of three points in the plane of t, as seen from its front. */
  private turn(t: number, a: number, b: number, c: number): number {
    if (c === a || c === b) return 0;
    const view = this.viewOf(t);
    return view > 0 ? orient2d(this.mesh.points, view - 1, a, b, c) : -orient2d(this.mesh.points, -view - 1, a, b, c);
  }

  /** 1 if a coplanar point is on the inner side of a half-edge, −1 if on the outer. */
  private inward(half: number, point: number): number {
    const { triangles } = this.mesh;
    return this.turn(triangleOf(half), triangles[half], triangles[nextHalf(half)], point);
  }

  private testTriangles(t: number, u: number): void {
    const { mesh, filter } = this;
    const { triangles } = mesh;
    const tShared = sharedCorners(triangles, t, u);
    const uShared = tShared === 0 ? 0 : sharedCorners(triangles, u, t);
    const shared = (tShared & 1) + ((tShared >> 1) & 1) + (tShared >> 2);
    if (shared === 3) {
      this.listener.overlap(t, u);
      return;
    }
    if (shared > 0 && filter.arePartedByAxis(t, u, tShared, uShared)) return;

    // 1. The side of each corner to the other's plane, as far as floating point tells.
    const tPlane = filter.planeOf(t);
    let r0 = uShared & 1 ? 0 : filter.sideOf(tPlane, triangles[3 * u]);
    let r1 = uShared & 2 ? 0 : filter.sideOf(tPlane, triangles[3 * u + 1]);
    let r2 = uShared & 4 ? 0 : filter.sideOf(tPlane, triangles[3 * u + 2]);
    if (r0 === r1 && r1 === r2 && r0 & 1) return;
    const uPlane = filter.planeOf(u);
    let s0 = tShared & 1 ? 0 : filter.sideOf(uPlane, triangles[3 * t]);
    let s1 = tShared & 2 ? 0 : filter.sideOf(uPlane, triangles[3 * t + 1]);
    let s2 = tShared & 4 ? 0 : filter.sideOf(uPlane, triangles[3 * t + 2]);
    if (s0 === s1 && s1 === s2 && s0 & 1) return;

    // 2. With a corner on a plane or near it, the triangles may still be clearly apart, or one over the other's middle.
    this.isWatched = this.watch === undefined;
    if ((r0 & r1 & r2 & s0 & s1 & s2 & 1) === 0) {
      const isFirstLarger = shared === 0 && filter.sizeOf(t) >= filter.sizeOf(u);
      const place = shared > 0 ? UNCLEAR : isFirstLarger ? filter.placeOver(t, u) : filter.placeOver(u, t);
      if (place < 0) return;
      const isUnclear = isFirstLarger
        ? r0 === UNCLEAR || r1 === UNCLEAR || r2 === UNCLEAR
        : s0 === UNCLEAR || s1 === UNCLEAR || s2 === UNCLEAR;
      if (place === 1 && !isUnclear) {
        if (isFirstLarger) this.reportWithin(t, u, r0, r1, r2, -1);
        else this.reportWithin(t, u, s0, s1, s2, 1);
        return;
      }
      this.noteNear(t, u);
    }

    // 3. The exact sides.
    const isKnownFlat = havePlaneInCommon(mesh, t, u);
    if (r0 === UNCLEAR) r0 = isKnownFlat ? 0 : sideOf(mesh, t, triangles[3 * u]);
    if (r1 === UNCLEAR) r1 = isKnownFlat ? 0 : sideOf(mesh, t, triangles[3 * u + 1]);
    if (r2 === UNCLEAR) r2 = isKnownFlat ? 0 : sideOf(mesh, t, triangles[3 * u + 2]);
    if (r0 === 0 && r1 === 0 && r2 === 0) {
      if (this.overlapInPlane(t, u, shared)) this.listener.overlap(t, u);
      return;
    }
    if (Math.abs(r0 + r1 + r2) + shared === 3) return;
    if (s0 === UNCLEAR) s0 = sideOf(mesh, u, triangles[3 * t]);
    if (s1 === UNCLEAR) s1 = sideOf(mesh, u, triangles[3 * t + 1]);
    if (s2 === UNCLEAR) s2 = sideOf(mesh, u, triangles[3 * t + 2]);
    if (Math.abs(s0 + s1 + s2) + shared === 3) return;

    // 4. Each triangle covers an interval of the line that the planes share. In the direction nᵤ × nₜ, t begins at
    // its falling edge and u at its rising one.
    const tStart = fallingEdge(s0, s1, s2, 1),
      tEnd = fallingEdge(s0, s1, s2, -1);
    const uStart = fallingEdge(r0, r1, r2, -1),
      uEnd = fallingEdge(r0, r1, r2, 1);
    const startToEnd = this.skew(3 * t + tStart, 3 * u + uEnd);
    if (startToEnd > 0) return;
    const endToStart = this.skew(3 * t + tEnd, 3 * u + uStart);
    if (endToStart < 0) return;
    this.report(
      t,
      u,
      shared,
      featureAt(tStart, s0, s1, s2),
      featureAt(tEnd, s0, s1, s2),
      featureAt(uStart, r0, r1, r2),
      featureAt(uEnd, r0, r1, r2),
      -this.skew(3 * t + tStart, 3 * u + uStart),
      startToEnd,
      endToStart,
      -this.skew(3 * t + tEnd, 3 * u + uEnd),
    );
  }

  /**
   * Where one triangle lies over the middle of the other, they meet wherever it meets the other's plane.
   * @param direction 1 if it is t whose corners have the given sides, −1 if it is u
   */
  private reportWithin(t: number, u: number, s0: number, s1: number, s2: number, direction: number): void {
    if (s0 === 0 && s1 === 0 && s2 === 0) {
      this.listener.overlap(t, u);
      return;
    }
    const start = featureAt(fallingEdge(s0, s1, s2, direction), s0, s1, s2);
    const end = featureAt(fallingEdge(s0, s1, s2, -direction), s0, s1, s2);
    if (direction > 0) this.report(t, u, 0, start, end, 0, 1, 1, -1, 1, -1);
    else this.report(t, u, 0, 0, 1, start, end, -1, -1, 1, 1);
  }

  /** For two edges that both fall or both rise, the order in which they meet the shared line. */
  private skew(h: number, g: number): number {
    const sign = this.filter.skewOf(h, g);
    if (sign !== UNCLEAR) return sign;
    this.noteNear(triangleOf(h), triangleOf(g));
    const { points, triangles } = this.mesh;
    return orient3d(points, triangles[h], triangles[nextHalf(h)], triangles[g], triangles[nextHalf(g)]);
  }

  private noteNear(t: number, u: number): void {
    if (!this.isWatched) this.watch?.examine(t, u);
    this.isWatched = true;
  }

  /** Intersects two intervals that meet. Each of the last four numbers orders an end of t's against one of the other's. */
  private report(
    triangle: number,
    other: number,
    shared: number,
    tStart: Feature,
    tEnd: Feature,
    uStart: Feature,
    uEnd: Feature,
    startToStart: number,
    startToEnd: number,
    endToStart: number,
    endToEnd: number,
  ): void {
    const isPoint = startToEnd === 0 || endToStart === 0 || tStart === tEnd || uStart === uEnd;
    if (isPoint && shared > 0) return;
    this.listener.trace({
      triangle,
      other,
      startOnTriangle: endToStart === 0 ? tEnd : startToStart >= 0 ? tStart : PASSING,
      startOnOther: startToEnd === 0 ? uEnd : startToStart <= 0 ? uStart : PASSING,
      endOnTriangle: endToEnd <= 0 ? tEnd : PASSING,
      endOnOther: endToEnd >= 0 ? uEnd : PASSING,
      isPoint,
    });
  }

  private overlapInPlane(t: number, u: number, shared: number): boolean {
    if (shared === 0) return !this.hasSeparatingEdge(t, u) && !this.hasSeparatingEdge(u, t);
    const { mesh } = this;
    const { triangles } = mesh;
    // The corner that is unlike the other two: the only shared one, or the only one that is not.
    let [h, g] = [3 * t, 3 * u];
    while (hasCorner(mesh, u, triangles[h]) !== (shared === 1)) h++;
    while (hasCorner(mesh, t, triangles[g]) !== (shared === 1)) g++;
    if (shared === 2) return this.inward(nextHalf(h), triangles[g]) > 0;
    return this.angleHoldsNeighbourOf(h, g) || this.angleHoldsNeighbourOf(g, h);
  }

  private hasSeparatingEdge(t: number, u: number): boolean {
    const { triangles } = this.mesh;
    for (let h = 3 * t; h < 3 * t + 3; h++) {
      if (
        this.inward(h, triangles[3 * u]) < 0 &&
        this.inward(h, triangles[3 * u + 1]) < 0 &&
        this.inward(h, triangles[3 * u + 2]) < 0
      ) {
        return true;
      }
    }
    return false;
  }

  /** Whether the closed angle at corner h holds either of the edges that leave corner g, which is the same point. */
  private angleHoldsNeighbourOf(h: number, g: number): boolean {
    const { triangles } = this.mesh;
    const after = triangles[nextHalf(g)],
      before = triangles[previousHalf(g)];
    return (
      (this.inward(h, after) >= 0 && this.inward(previousHalf(h), after) >= 0) ||
      (this.inward(h, before) >= 0 && this.inward(previousHalf(h), before) >= 0)
    );
  }

  private testTriangleAndSegment(t: number, segment: number): void {
    const { mesh } = this;
    const [a, b] = cornersOf(mesh, segment);
    const aSide = sideOf(mesh, t, a);
    const bSide = sideOf(mesh, t, b);
    if (aSide === 0 && bSide === 0) this.testSegmentInPlane(t, segment, a, b);
    else if (aSide === 0 || bSide === 0) this.testPoint(aSide === 0 ? a : b, segment, t);
    else if (aSide !== bSide) {
      const turns = [3 * t, 3 * t + 1, 3 * t + 2].map((h) =>
        orient3d(mesh.points, a, b, mesh.triangles[h], mesh.triangles[nextHalf(h)]),
      );
      if (!turns.includes(1) || !turns.includes(-1)) this.listener.pierce(segment, t);
    }
  }

  private testSegmentInPlane(t: number, segment: number, a: number, b: number): void {
    const shared = Number(hasCorner(this.mesh, t, a)) + Number(hasCorner(this.mesh, t, b));
    if (shared === 2) return;
    const [s0, s1, s2] = cornersOf(this.mesh, t).map((corner) => this.turn(t, a, b, corner));
    if (Math.abs(s0 + s1 + s2) === 3) return;
    const start = fallingEdge(s0, s1, s2, 1),
      end = fallingEdge(s0, s1, s2, -1);
    const startToEnd = -this.inward(3 * t + start, b);
    const endToStart = this.inward(3 * t + end, a);
    if (startToEnd > 0 || endToStart < 0) return;
    this.report(
      t,
      segment,
      shared,
      featureAt(start, s0, s1, s2),
      featureAt(end, s0, s1, s2),
      CORNER,
      CORNER + 1,
      -this.inward(3 * t + start, a),
      startToEnd,
      endToStart,
      this.inward(3 * t + end, b),
    );
  }

  private testSegments(first: number, second: number): void {
    const { points } = this.mesh;
    const [a, b] = cornersOf(this.mesh, first);
    const [c, d] = cornersOf(this.mesh, second);
    for (const end of [a, b]) this.testPoint(end, first, second);
    for (const end of [c, d]) this.testPoint(end, second, first);
    if (a === c || a === d || b === c || b === d || orient3d(points, a, b, c, d) !== 0) return;
    const view = viewAxis(points, a, b, c);
    if (view < 0 || orient2d(points, view, a, b, c) * orient2d(points, view, a, b, d) >= 0) return;
    if (orient2d(points, view, c, d, a) * orient2d(points, view, c, d, b) < 0) this.listener.cross(first, second, view);
  }

  private testPoint(point: number, owner: number, host: number): void {
    const { mesh } = this;
    const corners = cornersOf(mesh, host);
    if (corners.length === 1 || corners.includes(point)) return;
    const isOnHost =
      corners.length === 2
        ? isWithinSegment(mesh.points, point, corners[0], corners[1])
        : sideOf(mesh, host, point) === 0 && corners.every((_, i) => this.inward(3 * host + i, point) >= 0);
    if (isOnHost) this.listener.touch(point, owner, host);
  }
}
