// Covers an area of a plane with faces, once all that passes through it has been cut.
import { meetLineAndPlane } from "../geometry/construct.js";
import { comparePoints } from "../geometry/predicates.js";
import type { Edge, Face, Vertex } from "../topology/cells.js";
import { addToList } from "../topology/lists.js";
import { type Areas, dartsOf } from "./areas.js";
import type { Drawing } from "./drawing.js";
import { type Nook, loopOf } from "./face-edges.js";
import { addFaceOn } from "./faces.js";
import { type Plane, type Ring, neighboursIn } from "./plane.js";
import { type Dart, boxAround, dartKey, ringOf } from "./rings.js";
import type { Store } from "./store.js";
import { NeedsEngine, cutFace, flatFacesIn, nooksToward } from "./subdivide.js";

/** The area on the left of a cycle of edges. */
class Outline {
  readonly ring: Ring;
  private readonly places = new Map<number, number[]>();

  constructor(
    private readonly plane: Plane,
    darts: readonly Dart[],
  ) {
    this.ring = ringOf(darts);
    this.ring.forEach((point, i) => {
      addToList(this.places, point, i);
    });
  }

  /** For a point of the plane that is one of the ring's, or not on the ring at all. */
  holds(point: number): boolean {
    return this.places.has(point) || this.plane.surrounds(this.ring, point);
  }

  /** Whether the way from one such point to another begins inside. */
  opens(from: number, toward: number): boolean {
    const isLeft = (i: number): boolean => {
      const [before, after] = neighboursIn(this.ring, i);
      return this.plane.isLeftOfCorner(before, from, after, toward);
    };
    return this.places.get(from)?.some(isLeft) ?? this.plane.surrounds(this.ring, from);
  }
}

/** The points within an edge at which it passes through or touches a plane. */
function meetings({ points, courses }: Store, { id, chain, start }: Edge, plane: Plane): number[] {
  const sides = chain.map((point) => plane.side(point));
  if (sides.every((side) => side === 0)) return [];
  return chain.slice(0, -1).flatMap((point, i) => {
    if (sides[i] === 0) return i > 0 || !start ? [point] : [];
    const [p, q] = courses[id]?.line ?? [point, chain[i + 1]];
    return sides[i] * sides[i + 1] < 0 ? [meetLineAndPlane(points, p, q, plane.span)] : [];
  });
}

/** Whether a vertex misses an area by no more than the tolerance. */
function hasNearMiss({ store, tolerance }: Drawing, plane: Plane, outline: Outline): boolean {
  const { points } = store;
  return store
    .verticesIn(boxAround(points, outline.ring, tolerance))
    .some(
      ({ point, position }) =>
        plane.side(point) !== 0 && plane.distanceTo(position) <= tolerance && outline.holds(point),
    );
}

/** Gives vertices and edges to the edges and faces that pass through an area. Returns the new edges. */
function cutThrough(drawing: Drawing, plane: Plane, outline: Outline): Edge[] {
  const { store } = drawing;
  const box = boxAround(store.points, outline.ring);
  const crossing = new Set(
    flatFacesIn(store, box)
      .filter((each) => plane.compare(each.plane) === 0)
      .map(({ face }) => face),
  );
  for (const point of store.edgesIn(box).flatMap((edge) => meetings(store, edge, plane)))
    if (outline.holds(point)) drawing.vertexAt(point);
  if (crossing.size === 0) return [];
  const stops = new Map<Face, Vertex[]>();
  for (const vertex of store.verticesIn(box)) {
    if (plane.side(vertex.point) !== 0 || !outline.holds(vertex.point)) continue;
    for (const face of vertex.faces) if (crossing.has(face)) addToList(stops, face, vertex);
  }
  const cuts: Edge[] = [];
  for (const [face, vertices] of stops) {
    // Cuts split the face, so its pieces are known by their being new.
    const firstPiece = store.slots[2].length;
    const nookOf = (from: Vertex, to: Vertex): Nook | undefined =>
      nooksToward(store, from, to.point).find(
        (nook) => loopOf(nook).face === face || loopOf(nook).face.id >= firstPiece,
      );
    vertices.sort((p, q) => comparePoints(store.points, p.point, q.point));
    for (let i = 1; i < vertices.length; i++) {
      const [a, b] = [vertices[i - 1], vertices[i]];
      const [from, to] = outline.opens(a.point, b.point) ? [nookOf(a, b), nookOf(b, a)] : [];
      if (from && to) cuts.push(cutFace(store, from, to));
    }
  }
  return cuts;
}

/**
 * Makes faces of the area on the left of a cycle, and returns those that are there afterward.
 * @param fillsHoles whether areas within it that were closed before and have no face get one
 */
export function cover(drawing: Drawing, areas: Areas, cycle: readonly Dart[], fillsHoles: boolean): Face[] {
  const { store } = drawing;
  const outline = new Outline(areas.plane, cycle);
  if (drawing.tolerance > 0 && hasNearMiss(drawing, areas.plane, outline)) throw new NeedsEngine();
  const cuts = cutThrough(drawing, areas.plane, outline);
  const isInside = (edge: Edge): boolean => areas.isInPlane(edge) && outline.opens(edge.chain[0], edge.chain[1]);
  const inner = fillsHoles ? store.edgesIn(boxAround(store.points, outline.ring)).filter(isInside) : cuts;
  const darts = [...cycle, ...inner.flatMap(dartsOf)];
  const shores = new Set<number>();
  for (const dart of darts) {
    if (areas.faceLeftOf(dart) || shores.has(dartKey(dart))) continue;
    const boundary = areas.trace(dart);
    if (areas.encloses(boundary)) addFaceOn(store, [boundary, ...areas.islandsWithin(boundary)], areas.plane);
    else for (const each of boundary) shores.add(dartKey(each));
  }
  return [...new Set(darts.map((dart) => areas.faceLeftOf(dart)))].filter((face) => face !== undefined);
}
