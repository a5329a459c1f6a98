import type { Soup } from "../classify/arrangement.js";
import { type PlanePoints, meetLineAndPlane, meetLines, meetPlanes } from "../geometry/construct.js";
import { CORNER, type Feature, PASSING, type Trace } from "../geometry/contacts.js";
import { comparePoints, viewAxis } from "../geometry/predicates.js";
import { cornersOf, hasCorner, nextHalf, planeOf, triangleOf } from "../geometry/simplices.js";
import type { Constraint } from "../geometry/triangulation.js";
import { addToList } from "../topology/lists.js";
import type { Contacts } from "./find-contacts.js";
import { type Panels } from "./panels.js";
import { int32s } from "../geometry/arrays.js";

/** A segment to draw in a facet. */
export interface Cut extends Constraint {
  /** The facet whose plane makes it, or −1. */
  readonly across: number;
  /** The soup's half-edge, if it is a side of a panel; otherwise −1. */
  readonly half: number;
}

/** What a facet must be split at. */
export interface Marks {
  readonly points: number[];
  readonly cuts: Cut[];
}

/** The ends of the traces between two panels that run on across a diagonal. */
interface Run {
  readonly trace: Trace;
  readonly starts: number[];
  readonly ends: number[];
}

/** In place of a point: the trace only crosses a diagonal there, and goes straight on. */
const GOES_ON = -1;

/** Turns contacts into exact points and segments on the facets and segments that they split. */
export class Cuts {
  readonly onFacets = new Map<number, Marks>();
  /** By element. */
  readonly onSegments = new Map<number, number[]>();
  private readonly runs = new Map<number, Run>();
  private readonly triangleCount: number;
  /** Crossings by a hash of what they are made of: the two ends of an edge, a facet or a segment, and then the point. */
  private readonly recent: Int32Array;
  private readonly shift: number;

  constructor(
    private readonly soup: Soup,
    private readonly panels: Panels,
    contacts: Contacts,
  ) {
    const { points } = soup;
    this.triangleCount = soup.surfaces.length;
    this.shift = Math.max(16, Math.clz32(2 * contacts.traceCount + 1));
    this.recent = int32s(4 << (32 - this.shift));
    for (let i = 0; i < contacts.traceCount; i++) this.addTrace(contacts.traceAt(i));
    for (const run of this.runs.values()) this.addRun(run);
    for (const { point, host } of contacts.touches) this.addPoint(host, point);
    for (const { segment, triangle } of contacts.piercings) {
      const [a, b] = cornersOf(soup, segment);
      this.addCrossing(segment, triangle, meetLineAndPlane(points, a, b, this.facetPlane(triangle)));
    }
    for (const { first, second, view } of contacts.crossings) {
      const [[a, b], [c, d]] = [cornersOf(soup, first), cornersOf(soup, second)];
      this.addCrossing(first, second, meetLines(points, view, a, b, c, d));
    }
  }

  /** The point at which two cuts cross in a facet, from the simplest lines and planes that define it. */
  cross(facet: number, view: number, first: Cut, second: Cut): number {
    const { soup } = this;
    const { points } = soup;
    const [isFirstFloat, isSecondFloat] = [first, second].map(
      ({ from, to }) => points.isFloat(from) && points.isFloat(to),
    );
    const p = isFirstFloat ? -1 : this.planeAcross(first);
    const q = isSecondFloat ? -1 : this.planeAcross(second);
    if (p >= 0 && q >= 0) return meetPlanes(points, planeOf(soup, facet), planeOf(soup, p), planeOf(soup, q));
    if (q >= 0) return meetLineAndPlane(points, first.from, first.to, planeOf(soup, q));
    if (p >= 0) return meetLineAndPlane(points, second.from, second.to, planeOf(soup, p));
    return meetLines(points, view, first.from, first.to, second.from, second.to);
  }

  private planeAcross({ across, half }: Cut): number {
    return half >= 0 ? this.panels.creaseAt(half) : across;
  }

  private facetPlane(triangle: number): PlanePoints {
    return planeOf(this.soup, this.panels.facetOf(triangle));
  }

  private addTrace(trace: Trace): void {
    const start = this.pointAt(trace, trace.startOnTriangle, trace.startOnOther);
    if (trace.isPoint) {
      if (start !== GOES_ON) this.addCrossing(trace.triangle, trace.other, start);
      return;
    }
    const end = this.pointAt(trace, trace.endOnTriangle, trace.endOnOther);
    if (start !== GOES_ON && end !== GOES_ON) this.addCut(trace, start, end);
    else if (start !== end) {
      const other = trace.other < this.triangleCount ? this.panels.panelOf(trace.other) : trace.other;
      const key = other * this.triangleCount + this.panels.panelOf(trace.triangle);
      let run = this.runs.get(key);
      if (run === undefined) this.runs.set(key, (run = { trace, starts: [], ends: [] }));
      if (end === GOES_ON) run.starts.push(start);
      else run.ends.push(end);
    }
  }

  /** Two panels meet in disjoint intervals of one line, so their starts and ends pair off in order. */
  private addRun({ trace, starts, ends }: Run): void {
    const inOrder = (list: number[]): number[] =>
      list.length === 1 ? list : [...new Set(list)].sort((a, b) => comparePoints(this.soup.points, a, b));
    const [froms, tos] = [inOrder(starts), inOrder(ends)];
    for (let i = 0; i < Math.min(froms.length, tos.length); i++) this.addCut(trace, froms[i], tos[i]);
  }

  private pointAt({ triangle, other }: Trace, onTriangle: Feature, onOther: Feature): number {
    const { soup, panels } = this;
    if (onTriangle >= CORNER && onTriangle !== PASSING) return soup.triangles[3 * triangle + onTriangle - CORNER];
    if (onOther >= CORNER && onOther !== PASSING)
      return other < this.triangleCount
        ? soup.triangles[3 * other + onOther - CORNER]
        : cornersOf(soup, other)[onOther - CORNER];
    if (onTriangle !== PASSING && !panels.isDiagonal(3 * triangle + onTriangle))
      return this.crossEdge(3 * triangle + onTriangle, other);
    if (onOther !== PASSING && !panels.isDiagonal(3 * other + onOther))
      return this.crossEdge(3 * other + onOther, triangle);
    return GOES_ON;
  }

  /** Where a half-edge crosses the plane of a triangle, or a segment in its own plane. */
  private crossEdge(half: number, other: number): number {
    const { soup } = this;
    const a = soup.triangles[half],
      b = soup.triangles[nextHalf(half)];
    // The triangles on both sides of an edge ask for the same point, one soon after the other.
    const { recent } = this;
    const low = Math.min(a, b),
      high = Math.max(a, b);
    const target = other < this.triangleCount ? this.panels.facetOf(other) : other;
    const at =
      4 * ((Math.imul(low, 0x9e3779b1) + Math.imul(high, 0x85ebca6b) + Math.imul(target, 0xc2b2ae35)) >>> this.shift);
    if (recent[at] !== low || recent[at + 1] !== high || recent[at + 2] !== target) {
      recent[at] = low;
      recent[at + 1] = high;
      recent[at + 2] = target;
      recent[at + 3] = this.constructCrossing(half, a, b, other);
    }
    return recent[at + 3];
  }

  private constructCrossing(half: number, a: number, b: number, other: number): number {
    const { soup } = this;
    const { points } = soup;
    // An edge between constructed points is still where two input planes meet.
    const crease = points.isFloat(a) && points.isFloat(b) ? -1 : this.panels.creaseAt(half);
    let point: number;
    if (other >= this.triangleCount) {
      const [c, d] = cornersOf(soup, other);
      point =
        crease < 0
          ? meetLines(points, viewAxis(points, ...planeOf(soup, triangleOf(half))), a, b, c, d)
          : meetLineAndPlane(points, c, d, planeOf(soup, crease));
    } else if (crease < 0) point = meetLineAndPlane(points, a, b, this.facetPlane(other));
    else point = meetPlanes(points, planeOf(soup, triangleOf(half)), planeOf(soup, crease), this.facetPlane(other));
    if (!points.isFloat(point) || crease >= 0) points.noteOnLine(point, a, b);
    return point;
  }

  private marksOn(triangle: number): Marks {
    const facet = this.panels.facetOf(triangle);
    let marks = this.onFacets.get(facet);
    if (marks === undefined) this.onFacets.set(facet, (marks = { points: [], cuts: [] }));
    return marks;
  }

  private addPoint(element: number, point: number): void {
    if (element < this.triangleCount) {
      if (!hasCorner(this.soup, element, point)) this.marksOn(element).points.push(point);
    } else if (!cornersOf(this.soup, element).includes(point)) addToList(this.onSegments, element, point);
  }

  private addCrossing(first: number, second: number, point: number): void {
    this.addPoint(first, point);
    this.addPoint(second, point);
  }

  /** Whether a segment is a side of a triangle's panel, which its facet follows anyway and can cross as well. */
  private isFloatSide(triangle: number, from: number, to: number): boolean {
    const { triangles, points } = this.soup;
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      const a = triangles[half],
        b = triangles[nextHalf(half)];
      if ((a === from && b === to) || (a === to && b === from))
        return points.isFloat(a) && points.isFloat(b) && !this.panels.isDiagonal(half);
    }
    return false;
  }

  private addCutTo(triangle: number, from: number, to: number, across: number): void {
    if (!this.isFloatSide(triangle, from, to)) this.marksOn(triangle).cuts.push({ from, to, across, half: -1 });
  }

  private addCut({ triangle, other }: Trace, from: number, to: number): void {
    const isPanel = other < this.triangleCount;
    this.addCutTo(triangle, from, to, isPanel ? this.panels.facetOf(other) : -1);
    if (isPanel) this.addCutTo(other, from, to, this.panels.facetOf(triangle));
    else for (const point of [from, to]) this.addPoint(other, point);
  }
}
