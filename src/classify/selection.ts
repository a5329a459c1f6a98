import { triangleOf } from "../geometry/simplices.js";
import { type Arrangement, SHARED, sourcesOf } from "./arrangement.js";
import type { Membership } from "./membership.js";
import { type Seam, findSeams } from "./seams.js";
import { int32s, uint8s } from "../geometry/arrays.js";

/** Whether a point that lies in exactly these operands belongs to the result, before closure. */
export type Rule = (operands: ReadonlySet<number>) => boolean;

/** A point's place in the arrangement. */
interface Site {
  readonly operands: Set<number>;
  chamber: number | undefined;
}

function noteOwner(isMeeting: Uint8Array, ownerAt: Int32Array, point: number, owner: number): void {
  if (owner === SHARED || (ownerAt[point] !== SHARED && ownerAt[point] !== owner)) isMeeting[point] = 1;
  ownerAt[point] = owner;
}

function noteCorners(isMeeting: Uint8Array, ownerAt: Int32Array, triangles: Uint32Array, owners: Int32Array): void {
  for (let at = 0; at < triangles.length; at++) noteOwner(isMeeting, ownerAt, triangles[at], owners[triangleOf(at)]);
}

/**
 * The point set of an operation: the closure of the simplices and chambers that satisfy a rule, or, when regularized,
 * of the chambers alone. Operands are closed, so a simplex lies in every operand that something around it lies in.
 */
export class Selection {
  readonly isFilled: Uint8Array;
  readonly holdsTriangle: Uint8Array;
  readonly seams: readonly Seam[];
  readonly holdsSeam: readonly boolean[];
  /** Flags the points at which operands meet, and the dots. Any other is held only with something around it. */
  readonly isMeetingPoint: Uint8Array;

  constructor(
    readonly arrangement: Arrangement,
    readonly membership: Membership,
    private readonly rule: Rule,
    readonly isRegularized: boolean,
  ) {
    this.isFilled = Uint8Array.from(membership, (_, chamber) => (rule(this.addChamber(new Set(), chamber)) ? 1 : 0));
    this.holdsTriangle = this.selectTriangles();
    this.seams = findSeams(arrangement);
    this.holdsSeam = this.seams.map((seam) => this.selectSeam(seam));
    this.isMeetingPoint = this.findMeetingPoints();
  }

  private addChamber(operands: Set<number>, chamber: number): Set<number> {
    for (const region of this.membership[chamber]) operands.add(this.arrangement.soup.regionOwners[region]);
    return operands;
  }

  private addTriangle(operands: Set<number>, triangle: number): Set<number> {
    const { arrangement } = this;
    for (const source of sourcesOf(arrangement, triangle)) operands.add(arrangement.soup.triangleOwners[source >> 1]);
    // An operand that fills one side only has the triangle as its own.
    return this.addChamber(operands, arrangement.chambers.ofSide[2 * triangle]);
  }

  private addSeam(operands: Set<number>, seam: Seam): Set<number> {
    for (const half of seam.halves) this.addTriangle(operands, triangleOf(half));
    for (const segment of seam.segments) operands.add(this.arrangement.soup.segmentOwners[segment]);
    return this.addChamber(operands, seam.chamber);
  }

  private selectTriangles(): Uint8Array {
    const { owners, chambers } = this.arrangement;
    const { ofSide } = chambers;
    const { isFilled } = this;
    const holds = uint8s(owners.length);
    let lastSource: unknown;
    let lastChamber = -1;
    let lastAnswer = 0;
    for (let t = 0; t < holds.length; t++) {
      if (isFilled[ofSide[2 * t]] | isFilled[ofSide[2 * t + 1]]) holds[t] = 1;
      else if (!this.isRegularized) {
        const source = owners[t] === SHARED ? sourcesOf(this.arrangement, t) : owners[t];
        if (source !== lastSource || ofSide[2 * t] !== lastChamber) {
          lastSource = source;
          lastChamber = ofSide[2 * t];
          lastAnswer = this.rule(this.addTriangle(new Set(), t)) ? 1 : 0;
        }
        holds[t] = lastAnswer;
      }
    }
    return holds;
  }

  private selectSeam(seam: Seam): boolean {
    if (this.isFilled[seam.chamber]) return true;
    for (const half of seam.halves) if (this.holdsTriangle[triangleOf(half)]) return true;
    return !this.isRegularized && this.rule(this.addSeam(new Set(), seam));
  }

  private findMeetingPoints(): Uint8Array {
    const { mesh, owners, soup, segmentSources } = this.arrangement;
    const isMeeting = uint8s(mesh.points.count);
    const ownerAt = int32s(mesh.points.count).fill(SHARED);
    noteCorners(isMeeting, ownerAt, mesh.triangles, owners);
    mesh.segments.forEach((point, at) => {
      for (const source of segmentSources[at >> 1]) noteOwner(isMeeting, ownerAt, point, soup.segmentOwners[source]);
    });
    for (const point of mesh.dots) isMeeting[point] = 1;
    return isMeeting;
  }

  /** For each flagged point, a chamber that it touches and whether the rule itself selects it. */
  examinePoints(isAsked: Uint8Array): { point: number; chamber: number; isSelected: boolean }[] {
    const { mesh, chambers, soup, dotSources } = this.arrangement;
    const sites = new Map<number, Site>();
    const siteAt = (point: number, chamber?: number): Site => {
      let site = sites.get(point);
      if (site === undefined) sites.set(point, (site = { operands: new Set(), chamber }));
      return site;
    };
    const { triangles } = mesh;
    for (let at = 0; at < triangles.length; at++) {
      if (isAsked[triangles[at]])
        this.addTriangle(siteAt(triangles[at], chambers.ofSide[2 * triangleOf(at)]).operands, triangleOf(at));
    }
    for (const seam of this.seams) {
      if (seam.segments.length === 0) continue;
      for (const point of [seam.from, seam.to])
        if (isAsked[point]) this.addSeam(siteAt(point, seam.chamber).operands, seam);
    }
    mesh.dots.forEach((point, dot) => {
      if (isAsked[point]) for (const source of dotSources[dot]) siteAt(point).operands.add(soup.dotOwners[source]);
    });
    return Array.from(sites, ([point, site]) => {
      const chamber = site.chamber ?? chambers.holding(point);
      return { point, chamber, isSelected: !this.isRegularized && this.rule(this.addChamber(site.operands, chamber)) };
    });
  }
}
