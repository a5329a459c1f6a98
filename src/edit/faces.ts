// The non-manifold operators on faces.
import { areCollinear, orient2d, orient3d, viewAxis } from "../geometry/predicates.js";
import { nextHalf, previousHalf } from "../geometry/simplices.js";
import type { Face, Region, Vertex } from "../topology/cells.js";
import { EdgeUse, usesFrom } from "../topology/uses.js";
import { addLoop, dropLoop, enterCycle, leaveCycle, link } from "./links.js";
import type { Plane } from "./plane.js";
import { nameOf, refusal } from "./refusal.js";
import { isLoose, mergeRegions, splitRegion } from "./regions.js";
import type { Dart } from "./rings.js";
import { sideAhead } from "./sides.js";
import type { Store } from "./store.js";

/** The half-plane in which a face leaves an edge: that of the point, or with `sign` −1 the opposite one. */
interface Wing {
  readonly point: number;
  readonly sign: number;
}

function wingOf(store: Store, { edge, loop: { face }, isForward }: EdgeUse): Wing | undefined {
  const [from, to] = isForward ? edge.chain : [edge.chain[1], edge.chain[0]];
  const { plane } = store.forms[face.id];
  if (plane) {
    const point = plane.span.find(
      (each) => each !== from && each !== to && !areCollinear(store.points, from, to, each),
    );
    return point === undefined ? undefined : { point, sign: plane.turn(from, to, point) };
  }
  const corners = store.cornersOf(face);
  const half = corners.findIndex((point, at) => point === from && corners[nextHalf(at)] === to);
  return half < 0 ? undefined : { point: corners[previousHalf(half)], sign: 1 };
}

/** The place of a new use in its edge's radial cycle, by bisection. */
function radialIndex(store: Store, use: EdgeUse): number {
  const { points } = store;
  const {
    uses,
    chain: [a, b],
  } = use.edge;
  // One other face leaves no choice, so the two need have no shape yet.
  if (uses.length === 0 || (uses.length === 1 && !(wingOf(store, use) && wingOf(store, uses[0])))) return uses.length;
  const wing = (each: EdgeUse): Wing => {
    const found = wingOf(store, each);
    if (found) return found;
    throw refusal(
      `${each === use ? "the new face" : nameOf(each.loop.face)} bounds no area, so it has no place around ${nameOf(use.edge)}`,
    );
  };
  const own = wing(use);
  /** 1 if the second is up to half a turn ahead of the first, −1 if behind, 0 if opposite; NaN if they coincide. */
  const turn = (p: Wing, q: Wing): number => {
    const side = orient3d(points, a, b, p.point, q.point) * p.sign * q.sign;
    if (side !== 0) return side;
    const view = viewAxis(points, a, b, p.point);
    return orient2d(points, view, a, b, p.point) * p.sign === orient2d(points, view, a, b, q.point) * q.sign ? NaN : 0;
  };
  const origin = wing(uses[0]);
  const half = turn(origin, own);
  let [low, high] = [0, uses.length];
  let rival = Number.isNaN(half) ? uses[0] : undefined;
  while (!rival && high - low > 1) {
    const middle = (low + high) >> 1;
    const other = wing(uses[middle]);
    const otherHalf = turn(origin, other);
    const order = otherHalf === half ? turn(other, own) : otherHalf - half;
    if (Number.isNaN(order)) rival = uses[middle];
    else if (order > 0) low = middle;
    else high = middle;
  }
  if (rival) throw refusal(`the new face would overlap ${nameOf(rival.loop.face)} at ${nameOf(use.edge)}`);
  return high;
}

/**
 * Spans a face on edges and vertices that are there. If it parts a region in two, the smaller part is a new region.
 * @param plane the face's plane, if that is known
 */
export function addFaceOn(store: Store, cycles: readonly (readonly Dart[] | Vertex)[], plane?: Plane): Face {
  const face = store.addFace({ plane });
  store.tell("makeFace", face);
  let space: { region: Region | undefined } | undefined;
  const liesIn = (region: Region | undefined, cell: Parameters<typeof nameOf>[0]): void => {
    if (space && space.region !== region)
      throw refusal(`the new face would pass from one region or empty space to another at ${nameOf(cell)}`);
    space = { region };
    for (const side of [face.front, face.back]) store.place(side, region);
  };
  const uses = cycles.flatMap((darts) => {
    if ("point" in darts) {
      if (isLoose(darts)) liesIn(darts.host, darts);
      store.place(darts, undefined);
      addLoop(store, face, darts);
      return [];
    }
    const loop = addLoop(store, face);
    const own = darts.map(({ edge, isForward }) => new EdgeUse(edge, loop, isForward));
    own.forEach((use, i) => {
      link(store, use, own[(i + 1) % own.length]);
    });
    store.journal.set(loop, "first", own[0]);
    return own;
  });
  for (const use of uses) {
    const { edge } = use;
    const index = radialIndex(store, use);
    liesIn(index === 0 ? edge.host : sideAhead(edge.uses[index - 1]).region, edge);
    store.place(edge, undefined);
    enterCycle(store, use, index);
  }
  splitRegion(store, face.front, face.back);
  return face;
}

/** Takes out a face, and leaves its edges and vertices. Regions on both of its sides become one. */
export function dropFace(store: Store, face: Face): void {
  const [front, back] = [face.front.region, face.back.region];
  if (front && back) {
    // The larger lasts, so that few parts change; the attributes of the older prevail.
    const [kept, lost] = (front.parts.size - back.parts.size || back.id - front.id) > 0 ? [front, back] : [back, front];
    mergeRegions(store, kept, lost, lost.id < kept.id);
  } else if (front ?? back) throw refusal(`${nameOf(face)} keeps ${nameOf((front ?? back) as Region)} closed`);
  store.tell("killFace", face);
  const { region } = face.back;
  for (const loop of face.loops.toReversed()) {
    const { vertex } = loop;
    for (const use of usesFrom(loop.first)) {
      leaveCycle(store, use);
      if (isLoose(use.edge)) store.place(use.edge, region);
    }
    dropLoop(store, loop);
    if (vertex && isLoose(vertex)) store.place(vertex, region);
  }
  store.drop(face);
}
