// Each insertion is first tried locally. Where that cannot be done, the Boolean engine does it instead.
import { PointCopier } from "../boolean/carrier-parts.js";
import { points as lonePoints, wire } from "../boolean/operands.js";
import type { Vector } from "../geometry/point-table.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { bareCarrier } from "../topology/carrier.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { invalidInput } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { Areas, dartsOf } from "./areas.js";
import { cover } from "./cover.js";
import { Drawing, edgeBetween } from "./drawing.js";
import { fillRings } from "./fill-rings.js";
import { inOrderAlong, noiseFor } from "./nearest.js";
import { Plane, type Ring } from "./plane.js";
import { rebuildWith } from "./rebuild.js";
import { dartKey, ringOf } from "./rings.js";
import type { Store } from "./store.js";
import { NeedsEngine } from "./subdivide.js";

function locallyOrElse<Result>(store: Store, locally: () => Result, byEngine: () => Result): Result {
  const mark = store.journal.changes.length;
  try {
    return locally();
  } catch (error) {
    if (!(error instanceof NeedsEngine)) throw error;
    store.journal.rewind(mark);
    store.trail?.splice(0);
    return byEngine();
  }
}

/** Whether all edges so far were drawn with this plane, so that every closed area of it has a face. */
export function isWithoutHoles({ slots, withoutHoles, version }: Store, plane: Plane | undefined): plane is Plane {
  if (plane === undefined) return false;
  return slots[1].length === 0 || (withoutHoles?.version === version && withoutHoles.plane.compare(plane) !== 0);
}

export function insertPoint(
  store: Store,
  position: Vector,
  tolerance: number | undefined,
  plane: Plane | undefined,
): Vertex {
  const drawing = new Drawing(store, tolerance ?? noiseFor(store, [position]));
  return locallyOrElse(
    store,
    () => drawing.vertexAt(drawing.land(position, plane)),
    () => {
      const point = lonePoints([position]);
      return rebuildWith(store, [point], tolerance, point.cells.vertices)[0] as Vertex;
    },
  );
}

/**
 * The area on the left of some rings, as a model of one face.
 * @param bends the points of the rings that are no vertices
 */
function sheetOn(store: Store, rings: readonly Ring[], bends: readonly number[]): Model {
  const plane = Plane.ofRings(store.points, rings);
  const { points, nameOf } = new PointCopier(store.points);
  const triangles = Uint32Array.from(fillRings(store.points, rings, plane) ?? [], nameOf);
  const carrier = bareCarrier({ points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES });
  const surfaceCount = plane ? 0 : 1;
  return new Model(
    {
      ...carrier,
      surfaces: carrier.surfaces.fill(surfaceCount),
      surfaceCount,
      smoothPoints: new Set(bends.map(nameOf)),
    },
    [],
  );
}

/** Sheets for the areas beside some edges that are closed and have no face. */
function sheetsBeside(store: Store, areas: Areas, edges: readonly Edge[]): Model[] {
  const traced = new Set<number>();
  return edges
    .filter(areas.isInPlane)
    .flatMap(dartsOf)
    .flatMap((dart) => {
      if (areas.faceLeftOf(dart) || traced.has(dartKey(dart))) return [];
      const boundary = areas.trace(dart);
      for (const each of boundary) traced.add(dartKey(each));
      if (!areas.encloses(boundary)) return [];
      const pieces = [boundary, ...areas.islandsWithin(boundary)];
      const rings = pieces.map((each) => ("point" in each ? [each.point] : ringOf(each)));
      const bends = pieces.flatMap((each) =>
        "point" in each ? [] : each.flatMap(({ edge }) => edge.chain.slice(edge.start ? 1 : 0, -1)),
      );
      return [sheetOn(store, rings, bends)];
    });
}

export function insertPolyline(
  store: Store,
  path: readonly Vector[],
  tolerance: number | undefined,
  plane: Plane | undefined,
): Edge[] {
  const areas = plane && new Areas(store, plane);
  const mayHaveHoles = !isWithoutHoles(store, plane);
  const drawing: Drawing = new Drawing(store, tolerance ?? noiseFor(store, path), (edge) => {
    if (!areas?.isInPlane(edge) || areas.faceLeftOf({ edge, isForward: true })) return;
    const cycle = areas.closedBy(edge, mayHaveHoles);
    if (cycle) cover(drawing, areas, cycle, false);
  });
  const drawn = locallyOrElse(
    store,
    () => {
      let last = drawing.vertexAt(drawing.land(path[0], plane)).point;
      for (const position of path.slice(1)) {
        const point = drawing.land(position, plane);
        if (point !== last) drawing.draw(last, point);
        last = point;
      }
      return [...drawing.edges];
    },
    () => {
      const line = wire(path);
      const edges = rebuildWith(store, [line, lonePoints(path)], tolerance, line.cells.edges) as Edge[];
      const sheets = areas ? sheetsBeside(store, areas, edges) : [];
      return sheets.length === 0 ? edges : (rebuildWith(store, sheets, 0, edges) as Edge[]);
    },
  );
  // The ends may have landed a tolerance away, and the segment have bent by another.
  return inOrderAlong(store, drawn, path, 2 * drawing.tolerance + noiseFor(store, path));
}

function withoutRepeats(ring: readonly number[]): number[] {
  return ring.filter((point, i) => point !== ring[(i + 1) % ring.length]);
}

function isSimple({ points }: Store, ring: readonly number[]): boolean {
  return (
    ring.length >= 3 &&
    new Set(ring).size === ring.length &&
    fillRings(points, [ring], Plane.ofRings(points, [ring])) !== undefined
  );
}

export function insertPolygon(
  store: Store,
  corners: readonly Vector[],
  tolerance: number | undefined,
  hint: Plane | undefined,
): Face[] {
  const drawing = new Drawing(store, tolerance ?? noiseFor(store, corners));
  const requireSimple = (ring: readonly number[], when: string): void => {
    if (!isSimple(store, ring))
      throw invalidInput("positions", `the polygon crosses or touches itself, or has no area${when}`);
  };
  const given = withoutRepeats(corners.map((corner) => store.pointAt(corner)));
  // A last corner that repeats the first but for rounding only closes the polygon.
  const [first, last] = [given[0], given[given.length - 1]].map((point) => store.points.position(point));
  if (given.length > 3 && first.every((value, axis) => Math.abs(value - last[axis]) <= noiseFor(store, corners)))
    given.pop();
  requireSimple(given, "");
  const vertices = given.map((point) => store.points.position(point));
  return locallyOrElse(
    store,
    () => {
      const ring = withoutRepeats(vertices.map((corner) => drawing.land(corner, hint)));
      requireSimple(ring, ", once it is snapped");
      const plane = Plane.ofRings(store.points, [ring]);
      if (plane === undefined) throw new NeedsEngine();
      const stops = ring.flatMap((from, i) => drawing.draw(from, ring[(i + 1) % ring.length]).slice(0, -1));
      const edges = stops.map((vertex, i) => edgeBetween(vertex, stops[(i + 1) % stops.length]));
      // The tolerance may have bent the outline out of its plane, or onto itself.
      if (
        new Set(stops).size < stops.length ||
        edges.includes(undefined) ||
        !plane.holdsAll(stops.map(({ point }) => point))
      )
        throw new NeedsEngine();
      const cycle = (edges as Edge[]).map((edge, i) => ({ edge, isForward: edge.start === stops[i] }));
      return cover(drawing, new Areas(store, plane), cycle, true);
    },
    () => {
      const polygon = sheetOn(store, [given], []);
      return rebuildWith(store, [polygon, lonePoints(vertices)], tolerance, polygon.cells.faces) as Face[];
    },
  );
}
