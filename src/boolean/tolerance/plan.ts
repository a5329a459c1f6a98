import { type Reach, reachAt, treeOfElements, treeOfPoints } from "../../geometry/bounds.js";
import type { BoxTree } from "../../geometry/box-tree.js";
import { meetLines } from "../../geometry/construct.js";
import type { PointPool } from "../../geometry/point-pool.js";
import { areCollinear, comparePoints, orient2d, orient3d, viewAxis } from "../../geometry/predicates.js";
import { NO_INDICES, type Simplices, cornersOf } from "../../geometry/simplices.js";
import { addToList } from "../../topology/lists.js";
import { clusterPoints } from "./clusters.js";
import { FloatPlane, distance, isNearSegment, nearCrossing, shareAlong } from "./distances.js";

/** What snapping does, counting only what did not already coincide. */
export interface SnapCounts {
  mergedPoints: number;
  pointsOnEdges: number;
  crossings: number;
  pointsOnFaces: number;
}

/** An edge, from its lexicographically lesser end, and the points that it is to pass through. */
interface Route {
  readonly from: number;
  readonly to: number;
  readonly stops: number[];
}

/**
 * How some elements are to be made to coincide. Near points merge, which moves them by at most twice the reach. Then
 * edges and triangles bend to pass through the points near them, and through a new point wherever two edges nearly
 * cross, which adds at most twice the reach again.
 */
export class SnapPlan {
  /** The points that move, each with the one that it becomes. */
  readonly leaders: ReadonlyMap<number, number>;
  /** The points that each triangle is to pass through, besides those on its sides. */
  readonly innerPoints = new Map<number, number[]>();
  readonly counts: SnapCounts = { mergedPoints: 0, pointsOnEdges: 0, crossings: 0, pointsOnFaces: 0 };
  /** The points that the counts are of, or that others merge into. */
  readonly missed = new Set<number>();
  readonly routes: Route[] = [];
  private readonly routeByEnds = new Map<number, Route>();
  private readonly points: PointPool;
  private readonly keyBase: number;

  constructor(
    private readonly mesh: Simplices<PointPool>,
    elements: readonly number[],
    private readonly reach: Reach,
  ) {
    const points = (this.points = mesh.points);
    this.keyBase = points.count;
    const given = [...new Set(elements.flatMap((element) => cornersOf(mesh, element)))];
    this.leaders = clusterPoints(points, given, reach, 2);
    this.counts.mergedPoints = this.noteMissed([...this.leaders.values()]);
    const standing = given.filter((point) => !this.leaders.has(point));

    for (const element of elements) this.addRoutes(this.cornersOf(element));
    const segments = Uint32Array.from(this.routes.flatMap(({ from, to }) => [from, to]));
    const edges = { points, triangles: NO_INDICES, planes: NO_INDICES, segments, dots: NO_INDICES };
    const routeTree = treeOfElements(edges, this.routes.length, { reach });
    this.counts.pointsOnEdges = this.noteMissed(this.attachToEdges(standing, routeTree));
    const crossings = this.addCrossings(routeTree);
    this.attachToEdges(crossings, routeTree);
    for (const { from, to, stops } of this.routes) {
      stops.sort(
        (p, q) =>
          shareAlong(points.xyz, p, from, to) - shareAlong(points.xyz, q, from, to) || comparePoints(points, p, q),
      );
    }
    const triangles = elements.filter((element) => 3 * element < mesh.triangles.length);
    this.attachToTriangles([...new Set([...standing, ...crossings])], triangles);
  }

  /** An element's corners once they have merged. */
  cornersOf(element: number): number[] {
    return cornersOf(this.mesh, element).map((point) => this.leaders.get(point) ?? point);
  }

  /** The points from one end of an edge up to, but without, the other. */
  pathFrom(a: number, b: number): number[] {
    const route = this.routeByEnds.get(this.keyOf(a, b));
    return route === undefined ? [a] : [a, ...(route.from === a ? route.stops : route.stops.toReversed())];
  }

  /** All the points around a triangle with these corners. */
  ringOf([a, b, c]: readonly number[]): number[] {
    return [...this.pathFrom(a, b), ...this.pathFrom(b, c), ...this.pathFrom(c, a)];
  }

  /** Returns how many they are. */
  private noteMissed(ids: readonly number[]): number {
    for (const point of ids) this.missed.add(point);
    return ids.length;
  }

  private keyOf(a: number, b: number): number {
    return Math.min(a, b) * this.keyBase + Math.max(a, b);
  }

  private addRoutes(corners: readonly number[]): void {
    corners.forEach((a, i) => {
      const b = corners[(i + 1) % corners.length];
      if (a === b || this.routeByEnds.has(this.keyOf(a, b))) return;
      const route =
        comparePoints(this.points, a, b) < 0 ? { from: a, to: b, stops: [] } : { from: b, to: a, stops: [] };
      this.routeByEnds.set(this.keyOf(a, b), route);
      this.routes.push(route);
    });
  }

  /** Returns those of the points that bend an edge. */
  private attachToEdges(ids: readonly number[], routeTree: BoxTree): number[] {
    const { points } = this;
    const bending = new Set<number>();
    treeOfPoints(points, ids, this.reach).pairsWith(routeTree, (point, index) => {
      const { from, to } = this.routes[index];
      if (!isNearSegment(points.xyz, point, from, to, reachAt(this.reach, points, point))) return;
      const share = shareAlong(points.xyz, point, from, to);
      if (share > 0 && share < 1 && addStop(this.routes[index], point) && !areCollinear(points, from, to, point))
        bending.add(point);
    });
    return [...bending];
  }

  /** Gives each two edges that nearly cross, and have no point in common yet, a new one. Returns the new points. */
  private addCrossings(routeTree: BoxTree): number[] {
    const { points, routes } = this;
    const found: { point: number; pair: Route[] }[] = [];
    const ranks = new Map<number, number>();
    const inexact = new Set<number>();
    routeTree.pairs((i, j) => {
      const order = comparePoints(points, routes[i].from, routes[j].from);
      const first = routes[order < 0 ? i : j],
        second = routes[order < 0 ? j : i];
      if (order === 0 || first.to === second.to || first.to === second.from) return;
      const widest = Math.max(reachAt(this.reach, points, first.from), reachAt(this.reach, points, first.to));
      const share = nearCrossing(points.xyz, first.from, first.to, second.from, second.to, widest);
      if (
        share < 0 ||
        first.stops.some((stop) => passes(second, stop)) ||
        second.stops.some((stop) => passes(first, stop))
      )
        return;
      const exact = this.exactCrossing(first, second);
      const point = exact ?? this.roundedCrossing(first, second, share);
      const reach = reachAt(this.reach, points, point);
      if (![first, second].every(({ from, to }) => isNearSegment(points.xyz, point, from, to, reach))) return;
      if (exact === undefined) inexact.add(point);
      // Of crossings that nearly coincide, that of edges along the axes should stand, so that those stay straight.
      const rank = -(fixedAxes(points, first).length ** 2 + fixedAxes(points, second).length ** 2);
      ranks.set(point, Math.min(rank, ranks.get(point) ?? 0));
      found.push({ point, pair: [first, second] });
    });
    const leaders = clusterPoints(points, [...ranks.keys()], this.reach, 1, (point) => ranks.get(point) as number);
    for (const { point, pair } of found) for (const route of pair) addStop(route, leaders.get(point) ?? point);
    const standing = [...ranks.keys()].filter((point) => !leaders.has(point));
    this.counts.crossings = this.noteMissed(standing.filter((point) => inexact.has(point)));
    return standing;
  }

  private exactCrossing({ from: a, to: b }: Route, { from: c, to: d }: Route): number | undefined {
    const { points } = this;
    const view = orient3d(points, a, b, c, d) === 0 ? viewAxis(points, a, b, c) : -1;
    const doCross = view >= 0 && orient2d(points, view, c, d, a) * orient2d(points, view, c, d, b) < 0;
    return doCross ? meetLines(points, view, a, b, c, d) : undefined;
  }

  private roundedCrossing(first: Route, second: Route, share: number): number {
    const { points } = this;
    const [start, end] = [points.position(first.from), points.position(first.to)];
    const position = start.map((value, axis) => value + share * (end[axis] - value));
    // A coordinate that either edge keeps constant stays so, and with it the faces across that axis stay flat.
    for (const route of [second, first])
      for (const axis of fixedAxes(points, route)) position[axis] = points.xyz[3 * route.from + axis];
    points.addFloat(position[0], position[1], position[2]);
    return points.weldLast();
  }

  private attachToTriangles(ids: readonly number[], triangles: readonly number[]): void {
    const { points } = this;
    const corners = Uint32Array.from(triangles.flatMap((triangle) => this.cornersOf(triangle)));
    const merged = { points, triangles: corners, planes: corners, segments: NO_INDICES, dots: NO_INDICES };
    const plane = new FloatPlane();
    const bending = new Set<number>();
    const tree = treeOfElements(merged, triangles.length, { reach: this.reach });
    treeOfPoints(points, ids, this.reach).pairsWith(tree, (point, index) => {
      const { xyz } = points;
      const a = corners[3 * index],
        b = corners[3 * index + 1],
        c = corners[3 * index + 2];
      const reach = reachAt(this.reach, points, point);
      const isNear =
        Math.abs(plane.through(xyz, a, b, c).heightOf(xyz, point)) <= reach && plane.projectsInto(xyz, point, a, b, c);
      if (!isNear || this.ringOf([a, b, c]).some((other) => distance(xyz, other, point) === 0)) return;
      addToList(this.innerPoints, triangles[index], point);
      if (point < this.keyBase && orient3d(points, a, b, c, point) !== 0) bending.add(point);
    });
    this.counts.pointsOnFaces = this.noteMissed([...bending]);
  }
}

function passes({ from, to, stops }: Route, point: number): boolean {
  return point === from || point === to || stops.includes(point);
}

function addStop(route: Route, point: number): boolean {
  return !passes(route, point) && route.stops.push(point) > 0;
}

function fixedAxes({ xyz }: PointPool, { from, to }: Route): number[] {
  return [0, 1, 2].filter((axis) => xyz[3 * from + axis] === xyz[3 * to + axis]);
}
