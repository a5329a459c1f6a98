// Inserts points, segments and flat areas by Euler operators. It looks only at cells whose boxes are in the way.
import { shareAlong, isNearSegment, nearCrossing } from "../boolean/tolerance/distances.js";
import { meetLineAndPlane, meetLines } from "../geometry/construct.js";
import type { Vector } from "../geometry/point-table.js";
import { comparePoints, isWithinSegment, orient2d, orient3d, viewAxis } from "../geometry/predicates.js";
import { meanOf } from "../geometry/homogeneous.js";
import type { Edge, Vertex } from "../topology/cells.js";
import { loopOf } from "./face-edges.js";
import { boxNear, landOnEdge, nearestOf } from "./nearest.js";
import type { Plane } from "./plane.js";
import { regionAt } from "./regions.js";
import { boxAround } from "./rings.js";
import type { Store } from "./store.js";
import { NeedsEngine, cutFace, flatFacesIn, holds, linkHolding, nooksToward } from "./subdivide.js";
import { addRingVertex, splitEdge } from "./vertices.js";
import { addLoneVertex, addWire } from "./wires.js";

export function edgeBetween(a: Vertex, b: Vertex): Edge | undefined {
  const [few, other] = a.edges.length <= b.edges.length ? [a, b] : [b, a];
  return few.edges.find(({ start, end, chain }) => chain.length === 2 && (start === other || end === other));
}

export class Drawing {
  /** The edges along the segments drawn so far. */
  readonly edges = new Set<Edge>();

  /** @param onNewEdge hears of each edge that a segment adds, at once */
  constructor(
    readonly store: Store,
    readonly tolerance: number,
    private readonly onNewEdge?: (edge: Edge) => void,
  ) {}

  /** The exact point for a position: on a vertex, an edge, the plane or a face, if one is within the tolerance. */
  land(position: Vector, plane?: Plane): number {
    const { store, tolerance } = this;
    const box = boxNear(position, tolerance);
    const given = store.pointAt(position);
    if (tolerance === 0) return given;
    const vertex = nearestOf(store, store.verticesIn(box), position, tolerance);
    if (vertex) return vertex.cell.point;
    const edge = nearestOf(store, store.edgesIn(box), position, tolerance);
    if (edge) return landOnEdge(store, edge, given, tolerance).point;

    if (plane && plane.distanceTo(position) <= tolerance) return plane.project(given);
    for (const each of flatFacesIn(store, box)) {
      if (each.plane.distanceTo(position) > tolerance) continue;
      const point = each.plane.project(given);
      if (holds(store, each.face, each.plane, point)) return point;
    }
    return given;
  }

  /** The vertex at a point; if there is none, a new one in the cell that holds the point. */
  vertexAt(point: number): Vertex {
    const { store } = this;
    const box = boxAround(store.points, [point]);
    const known = store.verticesIn(box).find((vertex) => vertex.point === point);
    if (known) return known;
    for (const edge of store.edgesIn(box)) {
      const index = linkHolding(store, edge, point);
      if (index < 0) continue;
      const piece = splitEdge(store, edge, index, point);
      if (this.edges.has(edge)) this.edges.add(piece.edge);
      return piece.vertex;
    }
    for (const { face, plane } of flatFacesIn(store, box)) {
      if (plane.side(point) !== 0 || !holds(store, face, plane, point)) continue;
      const { lasting } = store.forms[face.id];
      const vertex = addRingVertex(store, face, point);
      store.reshape(face, lasting);
      return vertex;
    }
    return addLoneVertex(store, point, regionAt(store, point));
  }

  /** Draws a segment, bent through the vertices that it misses by no more than the tolerance. Returns its vertices. */
  draw(from: number, to: number): Vertex[] {
    const { points } = this.store;
    const near = this.store
      .verticesIn(boxAround(points, [from, to], this.tolerance))
      .map(({ point }) => ({ point, share: shareAlong(points.xyz, point, from, to) }))
      .filter(
        ({ point, share }) =>
          point !== to && share > 0 && share < 1 && isNearSegment(points.xyz, point, from, to, this.tolerance),
      );
    if (this.tolerance === 0 || near.every(({ point }) => isWithinSegment(points, point, from, to)))
      return this.drawExactly(from, to);
    const path = [from, ...near.sort((p, q) => p.share - q.share).map(({ point }) => point), to];
    return path.slice(1).flatMap((end, i) => this.drawExactly(path[i], end).slice(i > 0 ? 1 : 0));
  }

  private drawExactly(from: number, to: number): Vertex[] {
    const { store } = this;
    const direction = comparePoints(store.points, to, from);
    const stops = [...this.stopsAlong(from, to)].sort((p, q) => direction * comparePoints(store.points, p, q));
    const vertices = stops.map((point) => this.vertexAt(point));
    const pairs = vertices.slice(1).map((end, i) => [vertices[i], end]);
    for (const [a, b] of pairs) {
      const known = edgeBetween(a, b);
      const edge = known ?? this.connect(a, b);
      this.edges.add(edge);
      if (known) continue;
      if (stops.length > 2) store.journal.set(store.courses, edge.id, { line: [from, to] });
      this.onNewEdge?.(edge);
    }
    return vertices;
  }

  /** The points at which a segment meets other cells, and its ends. */
  private stopsAlong(from: number, to: number): Set<number> {
    const { store } = this;
    const { points } = store;
    const box = boxAround(points, [from, to], this.tolerance);
    const stops = new Set([from, to]);
    for (const { face, plane } of flatFacesIn(store, box)) {
      if (plane.side(from) * plane.side(to) >= 0) continue;
      const point = meetLineAndPlane(points, from, to, plane.span);
      if (holds(store, face, plane, point)) stops.add(point);
    }
    for (const { point } of store.verticesIn(box)) if (isWithinSegment(points, point, from, to)) stops.add(point);
    for (const { id, chain } of store.edgesIn(box)) {
      for (let i = 1; i < chain.length; i++) {
        const [c, d] = [chain[i - 1], chain[i]];
        if (chain.length > 2 && isWithinSegment(points, c, from, to)) stops.add(c);
        const isSkew = orient3d(points, from, to, c, d) !== 0;
        if (isSkew && this.tolerance > 0 && nearCrossing(points.xyz, from, to, c, d, this.tolerance) >= 0)
          throw new NeedsEngine();
        const view = isSkew ? -1 : viewAxis(points, from, to, c);
        if (view < 0 || orient2d(points, view, from, to, c) * orient2d(points, view, from, to, d) >= 0) continue;
        const [p, q] = store.courses[id]?.line ?? [c, d];
        if (orient2d(points, view, p, q, from) * orient2d(points, view, p, q, to) < 0)
          stops.add(meetLines(points, view, from, to, p, q));
      }
    }
    return stops;
  }

  /** An edge between two vertices, with nothing but one face, one region or empty space between them. */
  private connect(a: Vertex, b: Vertex): Edge {
    const { store } = this;
    const from = nooksToward(store, a, b.point).at(0);
    if (from) {
      const to = nooksToward(store, b, a.point).find((nook) => loopOf(nook).face === loopOf(from).face);
      // Only cells that already cut each other get here, and the engine's check names them.
      if (to === undefined) throw new NeedsEngine();
      return cutFace(store, from, to);
    }
    if (store.regionCount === 0) return addWire(store, a, b, undefined);
    store.points.addExact(meanOf([store.points.exact(a.point), store.points.exact(b.point)]));
    return addWire(store, a, b, regionAt(store, store.points.weldLast()));
  }
}
