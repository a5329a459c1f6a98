import type { PointPool } from "../geometry/point-pool.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { planeOf, sideOfNeighbour, triangleOf } from "../geometry/simplices.js";
import { type Constraint, Triangulation } from "../geometry/triangulation.js";
import type { Carrier } from "../topology/carrier.js";
import { Skeleton } from "../topology/skeleton.js";
import { withTriangles } from "./carrier-parts.js";
import { int32s, uint8s } from "../geometry/arrays.js";

/**
 * Removes those of the candidate points that lie inside a flat face or a straight edge. The cells do not change.
 * Later operations would otherwise build on such points, and coordinates would grow along a chain.
 */
export function simplify(carrier: Carrier<PointPool>, isCandidate: Uint8Array): Carrier<PointPool> {
  if (!isCandidate.includes(1)) return carrier;
  const { surfaces, triangleAttributes, charts } = carrier;
  const skeleton = new Skeleton(
    carrier,
    (t, u, apex) =>
      surfaces[t] === surfaces[u] &&
      charts[t] === charts[u] &&
      triangleAttributes[t] === triangleAttributes[u] &&
      sideOfNeighbour(carrier, t, u, apex) === 0,
    isCandidate,
  );
  const isIdle = findIdlePoints(carrier, skeleton, isCandidate);
  if (!isIdle.includes(1)) return carrier;
  return { ...retriangulate(carrier, skeleton, isIdle), ...joinSegments(carrier, skeleton, isIdle) };
}

function findIdlePoints(carrier: Carrier, skeleton: Skeleton, isCandidate: Uint8Array): Uint8Array {
  const { segmentAttributes } = carrier;
  const listingOf = (link: number): number => (link < segmentAttributes.length ? segmentAttributes[link] : -1);
  const isIdle = uint8s(isCandidate.length);
  for (let point = 0; point < isIdle.length; point++) {
    if (!isCandidate[point] || !skeleton.isRegular(point)) continue;
    const isUniform =
      skeleton.degrees[point] === 0 || listingOf(skeleton.linkAt(point, 0)) === listingOf(skeleton.linkAt(point, 1));
    if (isUniform && !skeleton.isBend(point)) isIdle[point] = 1;
  }
  for (const point of carrier.dots) isIdle[point] = 0;
  return isIdle;
}

/** The straight run that a link begins, reported from its lower end only; undefined from the other or from within. */
function runFrom(skeleton: Skeleton, isIdle: Uint8Array, firstLink: number): Constraint | undefined {
  const a = skeleton.links[2 * firstLink],
    b = skeleton.links[2 * firstLink + 1];
  if (!isIdle[a] && !isIdle[b]) return { from: a, to: b };
  const from = isIdle[a] ? b : a;
  if (isIdle[from]) return undefined;
  let [link, to] = [firstLink, skeleton.otherEnd(firstLink, from)];
  while (isIdle[to]) {
    link = skeleton.otherLink(to, link);
    to = skeleton.otherEnd(link, to);
  }
  return from < to ? { from, to } : undefined;
}

function joinSegments(carrier: Carrier, skeleton: Skeleton, isIdle: Uint8Array) {
  const runs = Array.from(carrier.segmentHosts, (_, segment) => runFrom(skeleton, isIdle, segment));
  const stays = (_: number, segment: number): boolean => runs[segment] !== undefined;
  return {
    segments: Uint32Array.from(runs.flatMap((run) => (run ? [run.from, run.to] : []))),
    segmentHosts: carrier.segmentHosts.filter(stays),
    segmentAttributes: carrier.segmentAttributes.filter(stays),
  };
}

/** Triangulates afresh each flat patch of the triangles around idle points. */
function retriangulate(carrier: Carrier<PointPool>, skeleton: Skeleton, isIdle: Uint8Array) {
  const { edges, linkOf } = skeleton;
  const { corners } = edges;
  const hasIdleCorner = (base: number): boolean =>
    (isIdle[corners[base]] | isIdle[corners[base + 1]] | isIdle[corners[base + 2]]) !== 0;
  const isReplaced = uint8s(carrier.surfaces.length);
  const newCorners: number[] = [];
  const newModels: number[] = [];
  for (let seed = 0; seed < corners.length; seed += 3) {
    const model = skeleton.triangleAt(seed);
    if (isReplaced[model] || !hasIdleCorner(seed)) continue;
    isReplaced[model] = 1;
    const patch = [seed];
    const outline: Constraint[] = [];
    const points: number[] = [];
    for (const base of patch) {
      for (let half = base; half < base + 3; half++) {
        if (!isIdle[corners[half]]) points.push(corners[half]);
        const beyond = 3 * triangleOf(edges.next[half]);
        if (linkOf[half] >= 0) {
          const run = runFrom(skeleton, isIdle, linkOf[half]);
          if (run) outline.push(run);
        } else if (!hasIdleCorner(beyond)) outline.push({ from: corners[half], to: edges.head(half) });
        else if (!isReplaced[skeleton.triangleAt(beyond)]) {
          isReplaced[skeleton.triangleAt(beyond)] = 1;
          patch.push(beyond);
        }
      }
    }
    fillOutline(carrier, model, points, outline, newCorners);
    while (3 * newModels.length < newCorners.length) newModels.push(model);
  }

  // Each new triangle takes all but its corners from a triangle of its patch.
  const models = int32s(isReplaced.length + newModels.length);
  let count = 0;
  for (let t = 0; t < isReplaced.length; t++) if (!isReplaced[t]) models[count++] = t;
  models.set(newModels, count);
  const result = withTriangles(carrier, models.subarray(0, count + newModels.length));
  result.triangles.set(newCorners, 3 * count);
  return result;
}

/** Appends triangles, facing as `model` does, that fill an outline. A side with the patch on both hands is listed twice. */
function fillOutline(
  carrier: Carrier<PointPool>,
  model: number,
  points: number[],
  outline: Constraint[],
  corners: number[],
): void {
  const plane = planeOf(carrier, model);
  const view = viewAxis(carrier.points, ...plane);
  const isCounterClockwise = orient2d(carrier.points, view, ...plane) > 0;
  const refuse = (): number => {
    throw new Error("the outline of a face crosses itself");
  };
  new Triangulation(carrier.points, view, points, outline, refuse).fill<boolean>(
    false,
    (isInside) => !isInside,
    (a, b, c) => corners.push(a, isCounterClockwise ? b : c, isCounterClockwise ? c : b),
  );
}
