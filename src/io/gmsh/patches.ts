// Gmsh remeshes a curved face by flattening it, so it has to be given patches that lie flat with little stretch.
// These are choices of tessellation, made in floating point; the model's cells do not depend on them.
import { vec3 } from "gl-matrix";
import { simpleRings } from "../../boolean/holes.js";
import { triangleOf } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";

/** A face is flat to Gmsh if it leaves its plane by no more than this share of its size. */
const FLATNESS = 1e-9;
/** A bent face of fewer triangles is a warped polygon, whose facets are its shape. */
const LEAST_TRIANGLES = 8;
/** The normals of a patch stay within about 100° of their mean. */
const LEAST_COSINE = -0.2;
/** A point that lacks this much of a full turn is a tip, such as a cone's, and gets a node. */
const TIP_DEFECT = 0.5;

/** The share of its side of a cut below which a piece is a crumb. */
const CRUMB = 0.02;

type Vector = Float64Array;
const newVector = (): Vector => new Float64Array(3);

/** The triangles of one bent face, turned to agree with it. */
export class BentFace {
  readonly triangles: readonly number[];
  /** Twice the area times the unit normal, by triangle. */
  private readonly normals = new Map<number, Vector>();

  constructor(
    private readonly body: Body,
    face: number,
  ) {
    this.triangles = body.trianglesOf(face);
    for (const t of this.triangles) {
      const normal = vec3.cross(newVector(), this.side(3 * t), this.side(3 * t + 1)) as Vector;
      this.normals.set(t, body.labels.isReversed[t] ? normal.map((value) => -value) : normal);
    }
  }

  private between(from: number, to: number): Vector {
    const { xyz } = this.body.carrier.points;
    return newVector().map((_, axis) => xyz[3 * to + axis] - xyz[3 * from + axis]);
  }

  private side(half: number): Vector {
    const { edges } = this.body.labels.skeleton;
    return this.between(edges.corners[half], edges.head(half));
  }

  private normal(triangle: number): Vector {
    return this.normals.get(triangle) as Vector;
  }

  /** The triangle beyond a side, or −1 at an edge of the model. */
  private neighbour(half: number): number {
    const { edges, linkOf } = this.body.labels.skeleton;
    return linkOf[half] >= 0 ? -1 : triangleOf(edges.next[half]);
  }

  private sumOfNormals(triangles: readonly number[]): Vector {
    return triangles.reduce((sum, t) => vec3.add(sum, sum, this.normal(t)) as Vector, newVector());
  }

  get kind(): "flat" | "facets" | "curved" {
    const corners = this.triangles.flatMap((t) => [...this.body.carrier.triangles.subarray(3 * t, 3 * t + 3)]);
    const normal = vec3.normalize(newVector(), this.sumOfNormals(this.triangles));
    const offsets = corners.map((point) => this.between(corners[0], point));
    const size = offsets.reduce((most, offset) => Math.max(most, vec3.length(offset)), 0);
    if (vec3.length(normal) > 0 && offsets.every((offset) => Math.abs(vec3.dot(offset, normal)) <= FLATNESS * size))
      return "flat";
    return this.triangles.length < LEAST_TRIANGLES ? "facets" : "curved";
  }

  /** Its larger principal curvature on average, and its tips. */
  measure(): { curvature: number; tips: number[] } {
    const { edges, degrees } = this.body.labels.skeleton;
    const defects = new Map<number, number>();
    let [area, bending] = [0, 0];
    for (const t of this.triangles) {
      area += vec3.length(this.normal(t)) / 2;
      for (let half = 3 * t; half < 3 * t + 3; half++) {
        const [point, side, u] = [edges.corners[half], this.side(half), this.neighbour(half)];
        const corner = vec3.angle(side, this.between(point, edges.apex(half)));
        if (degrees[point] === 0) defects.set(point, (defects.get(point) ?? 2 * Math.PI) - corner);
        if (u < t) continue;
        const isConvex = vec3.dot(this.normal(t), this.between(point, edges.apex(edges.next[half]))) < 0;
        bending += (isConvex ? 1 : -1) * vec3.angle(this.normal(t), this.normal(u)) * vec3.length(side);
      }
    }
    const tips = [...defects].flatMap(([point, defect]) => (Math.abs(defect) > TIP_DEFECT ? point : []));
    for (const tip of tips) defects.delete(tip);
    const mean = Math.abs(bending) / (2 * area);
    const gaussian = [...defects.values()].reduce((sum, defect) => sum + defect, 0) / area;
    return { curvature: mean + Math.sqrt(Math.max(mean ** 2 - gaussian, 0)), tips };
  }

  private components(triangles: readonly number[]): number[][] {
    const left = new Set(triangles);
    return triangles.flatMap((seed) => {
      const part = left.delete(seed) ? [seed] : [];
      for (const t of part)
        for (let half = 3 * t; half < 3 * t + 3; half++)
          if (left.delete(this.neighbour(half))) part.push(this.neighbour(half));
      return part.length > 0 ? [part] : [];
    });
  }

  /** Whether a connected set of triangles is a disc, perhaps with holes, whose rims pass no point twice. */
  private liesFlat(triangles: readonly number[]): boolean {
    const { edges } = this.body.labels.skeleton;
    const members = new Set(triangles);
    const [points, rim] = [new Set<number>(), new Map<number, number>()];
    for (const t of triangles) {
      for (let half = 3 * t; half < 3 * t + 3; half++) {
        const ends = [edges.corners[half], edges.head(half)];
        points.add(ends[0]);
        if (edges.around(half).filter((each) => members.has(triangleOf(each))).length === 2) continue;
        const [from, to] = this.body.labels.isReversed[t] ? ends.reverse() : ends;
        if (rim.has(from)) return false;
        rim.set(from, to);
      }
    }
    const loops = simpleRings(rim).length;
    return loops > 0 && points.size - (3 * triangles.length + rim.size) / 2 + triangles.length === 2 - loops;
  }

  /** Moves teeth and crumbs to the other side of a cut. They would make short curves, and so small, bad elements. */
  private tidy(triangles: readonly number[], sides: Map<number, boolean>): void {
    const isTooth = (t: number): boolean =>
      [0, 1, 2].filter((i) => sides.get(this.neighbour(3 * t + i)) === !sides.get(t)).length >= 2;
    // Each move shortens the cut by a link, so this ends.
    for (let teeth = triangles.filter(isTooth); teeth.length > 0; teeth = triangles.filter(isTooth))
      for (const t of teeth) if (isTooth(t)) sides.set(t, !sides.get(t));
    const areaOf = (part: readonly number[]): number => part.reduce((sum, t) => sum + vec3.length(this.normal(t)), 0);
    for (const side of [true, false]) {
      const parts = this.components(triangles.filter((t) => sides.get(t) === side));
      const least = CRUMB * areaOf(parts.flat());
      for (const t of parts.filter((part) => areaOf(part) < least).flat()) sides.set(t, !side);
    }
  }

  /** Halves a patch across the direction in which the given vectors of its triangles spread most. */
  private halves(triangles: readonly number[], vectorOf: (triangle: number) => Vector): number[][] {
    const vectors = triangles.map(vectorOf);
    const farthestFrom = (from: Vector): Vector =>
      vectors.reduce((best, each) => (vec3.sqrDist(each, from) > vec3.sqrDist(best, from) ? each : best));
    const first = farthestFrom(vectors[0]);
    const second = farthestFrom(first);
    const isFirst = vectors.map((each) => vec3.sqrDist(each, first) <= vec3.sqrDist(each, second));
    if (isFirst.every(Boolean)) isFirst[0] = false;
    const split = (isOnFirst: (t: number, i: number) => boolean | undefined): number[][] =>
      [true, false].flatMap((side) => this.components(triangles.filter((t, i) => isOnFirst(t, i) === side)));
    const sides = new Map(triangles.map((t, i) => [t, isFirst[i]]));
    this.tidy(triangles, sides);
    const parts = split((t) => sides.get(t));
    return parts.length > 1 ? parts : split((_, i) => isFirst[i]);
  }

  patches(): (readonly number[])[] {
    const { triangles: corners, points } = this.body.carrier;
    const direction = (t: number): Vector => vec3.normalize(newVector(), this.normal(t)) as Vector;
    const centre = (t: number): Vector =>
      newVector().map((_, axis) => [0, 1, 2].reduce((sum, i) => sum + points.xyz[3 * corners[3 * t + i] + axis], 0));
    const done: (readonly number[])[] = [];
    const queue = [this.triangles];
    for (const patch of queue) {
      const mean = vec3.normalize(newVector(), this.sumOfNormals(patch));
      const isShallow = vec3.length(mean) > 0 && patch.every((t) => vec3.dot(direction(t), mean) > LEAST_COSINE);
      if (patch.length === 1 || (isShallow && this.liesFlat(patch))) done.push(patch);
      else queue.push(...this.halves(patch, isShallow ? centre : direction));
    }
    return done;
  }
}
