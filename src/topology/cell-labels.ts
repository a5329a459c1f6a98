import { triangleOf } from "../geometry/simplices.js";
import { type Carrier, areOnOneSurface } from "./carrier.js";
import { Skeleton } from "./skeleton.js";

/** The skeleton whose links make up the edges of a carrier's cells. */
export function cellSkeleton(carrier: Carrier, focus?: Uint8Array): Skeleton {
  return new Skeleton(carrier, (t, u, apex) => areOnOneSurface(carrier, t, u, apex), focus);
}

/** Which cell each part of a carrier belongs to. */
export class CellLabels {
  readonly skeleton: Skeleton;
  /** The vertex at each point, or −1. */
  readonly vertexOfPoint: Int32Array;
  readonly vertexPoints: number[] = [];
  readonly edgeOfLink: Int32Array;
  /** The points of all edges in order; edge e has those from `chainStarts[e]` up to `chainStarts[e + 1]`. */
  private readonly chainPoints: number[] = [];
  private readonly chainStarts = [0];
  /** The point at which each link starts, in the direction of its edge. */
  readonly linkStarts: Int32Array;
  readonly faceOfTriangle: Int32Array;
  /** 1 for a triangle that turns against its face. A face with one region turns its front away from it. */
  readonly isReversed: Uint8Array;
  /** One triangle of each face. */
  readonly faceSeeds: number[] = [];
  private readonly dotsByPoint: Map<number, number>;
  private segmentsByEnds: Map<number, number> | undefined;

  constructor(private readonly carrier: Carrier) {
    const skeleton = (this.skeleton = cellSkeleton(carrier));
    this.vertexOfPoint = new Int32Array(carrier.usedPoints).fill(-1);
    this.dotsByPoint = new Map(Array.from(carrier.dots, (point, dot) => [point, dot]));
    const isSmooth = (point: number): boolean => carrier.smoothPoints.has(point);
    for (let point = 0; point < carrier.usedPoints; point++) {
      if (this.dotAt(point) >= 0 || skeleton.impliesVertex(point, isSmooth)) {
        this.vertexOfPoint[point] = this.vertexPoints.push(point) - 1;
      }
    }
    this.edgeOfLink = new Int32Array(skeleton.links.length / 2).fill(-1);
    this.linkStarts = new Int32Array(skeleton.links.length / 2);
    for (let at = 0; at < skeleton.links.length; at++) {
      if (this.vertexOfPoint[skeleton.links[at]] >= 0) this.followEdge(at >> 1, skeleton.links[at]);
    }
    // What is left are closed edges, which have no vertex.
    for (let link = 0; link < this.edgeOfLink.length; link++) this.followEdge(link, skeleton.links[2 * link]);

    this.faceOfTriangle = new Int32Array(carrier.triangles.length / 3).fill(-1);
    this.isReversed = new Uint8Array(carrier.triangles.length / 3);
    for (let triangle = 0; triangle < this.faceOfTriangle.length; triangle++) {
      if (this.faceOfTriangle[triangle] < 0) this.floodFace(triangle);
    }
  }

  /** The listed segment between two points, or −1. */
  segmentBetween(a: number, b: number): number {
    const { segments, segmentHosts, usedPoints } = this.carrier;
    const keyOf = (p: number, q: number): number => Math.min(p, q) * usedPoints + Math.max(p, q);
    this.segmentsByEnds ??= new Map(
      Array.from(segmentHosts, (_, s) => [keyOf(segments[2 * s], segments[2 * s + 1]), s]),
    );
    return this.segmentsByEnds.get(keyOf(a, b)) ?? -1;
  }

  /** The listed dot at a point, or −1. */
  dotAt(point: number): number {
    return this.dotsByPoint.get(point) ?? -1;
  }

  get edgeCount(): number {
    return this.chainStarts.length - 1;
  }

  /** The points of an edge from its start to its end. A closed edge ends with its first. */
  pointsOfEdge(edge: number): number[] {
    return this.chainPoints.slice(this.chainStarts[edge], this.chainStarts[edge + 1]);
  }

  private followEdge(firstLink: number, start: number): void {
    if (this.edgeOfLink[firstLink] >= 0) return;
    const { skeleton, edgeCount } = this;
    this.chainPoints.push(start);
    for (let link = firstLink, point = start; this.edgeOfLink[link] < 0; link = skeleton.otherLink(point, link)) {
      this.edgeOfLink[link] = edgeCount;
      this.linkStarts[link] = point;
      point = skeleton.otherEnd(link, point);
      this.chainPoints.push(point);
      if (this.vertexOfPoint[point] >= 0) break;
    }
    this.chainStarts.push(this.chainPoints.length);
  }

  private floodFace(seed: number): void {
    const { faceOfTriangle, isReversed } = this;
    const { edges, linkOf } = this.skeleton;
    const { sides } = this.carrier;
    const face = (faceOfTriangle[seed] = this.faceSeeds.push(seed) - 1);
    isReversed[seed] = sides[2 * seed] >= 0 && sides[2 * seed + 1] < 0 ? 1 : 0;
    const stack = [seed];
    for (let triangle = stack.pop(); triangle !== undefined; triangle = stack.pop()) {
      for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
        const twin = edges.next[half];
        const neighbour = triangleOf(twin);
        if (linkOf[half] >= 0 || faceOfTriangle[neighbour] >= 0) continue;
        faceOfTriangle[neighbour] = face;
        isReversed[neighbour] = isReversed[triangle] ^ (edges.corners[half] === edges.corners[twin] ? 1 : 0);
        stack.push(neighbour);
      }
    }
  }
}
