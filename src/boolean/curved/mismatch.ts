import { treeOfElements } from "../../geometry/bounds.js";
import type { Support, Surface } from "../../geometry/curved/shapes.js";
import { ORIGIN, type Point, between, cross, dot, minus } from "../../geometry/curved/vectors.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { addToList } from "../../topology/lists.js";
import { weldedSoup } from "../gather.js";
import { FloatPlane, squaredToSegment } from "../tolerance/distances.js";
import { hasStraightMeridian } from "./refacet.js";

/** A triangle's middle, and those of its sides, which alone show a gap between faces that meet end to end. */
const SAMPLES = [
  [2 / 3, 0.5],
  [0.5, 0],
  [0.5, 1],
  [1, 0.5],
];
/** A ledge on a cone is wider than the gap between the facets, by this much where they slope at 84° to the axis. */
const SLANT = 10;

/** A normal of a facet, toward the front of its true surface. */
function frontOf(surface: Surface, [a, b, c]: readonly Point[]): Point {
  const normal = cross(minus(b, a), minus(c, a));
  const trueNormal = surface.normalAt(...surface.parametersOf(between(a, between(b, c, 0.5), 2 / 3)));
  return dot(normal, trueNormal) < 0 ? minus(ORIGIN, normal) : normal;
}

/**
 * The surfaces whose tessellations in two operands are further apart than `reach`, each with the widest gap as seen
 * from the middles of the triangles.
 */
export function findMismatches(operands: readonly Carrier[], reach: number): Map<Support<Surface>, number> {
  const soup = weldedSoup(operands);
  const { points, surfaces, triangleOwners: owners } = soup;
  const lists = new Map<number, number[]>();
  surfaces.forEach((surface, t) => {
    if (soup.trueSurfaces.has(surface)) addToList(lists, surface, t);
  });
  const positionsOf = (t: number): Point[] => cornersOf(soup, t).map((point) => points.position(point));
  const plane = new FloatPlane();
  const middle = points.scaffoldPoints();
  const mismatches = new Map<Support<Surface>, number>();
  for (const [surface, support] of soup.trueSurfaces) {
    const list = lists.get(surface) ?? [];
    if (list.every((t) => owners[t] === owners[list[0]])) continue;
    const gaps = new Map<number, number>();
    const samples = hasStraightMeridian(support) ? SAMPLES : SAMPLES.slice(0, 1);
    // Beyond a sharp rim, or across a thin body, a facet lies over others that stand for another part of the surface.
    const areOpposed = (t: number, u: number): boolean =>
      dot(frontOf(support.shape, positionsOf(t)), frontOf(support.shape, positionsOf(u))) < 0;
    const measure = (t: number, u: number): void => {
      for (const [k, [first, second]] of samples.entries()) {
        // A triangle that has its match is not blamed for the next facet, whose plane passes close by.
        const key = (t * operands.length + owners[u]) * samples.length + k;
        const least = gaps.get(key) ?? Infinity;
        if (least <= reach) continue;
        const [a, b, c] = positionsOf(t);
        const sample = between(a, between(b, c, second), first);
        points.moveScaffold(middle, ...sample);
        const gap = Math.abs(plane.of(points.xyz, soup.planes, u).heightOf(points.xyz, middle));
        if (gap >= least || gap > 2 * support.chord) continue;
        const [p, q, r] = cornersOf(soup, u);
        const isOverSide = (from: number, to: number): boolean =>
          k > 0 && (gap <= reach || squaredToSegment(points.xyz, ...sample, from, to) <= (SLANT * gap) ** 2);
        const isOver =
          plane.projectsInto(points.xyz, middle, p, q, r) || isOverSide(p, q) || isOverSide(q, r) || isOverSide(r, p);
        if (isOver && (gap <= reach || !areOpposed(t, u))) gaps.set(key, gap);
      }
    };
    treeOfElements(soup, list, { reach: { absolute: support.chord, relative: 0 } }).pairs((t, u) => {
      if (owners[t] === owners[u]) return;
      measure(t, u);
      measure(u, t);
    });
    const widest = [...gaps.values()].reduce((most, gap) => Math.max(most, gap), 0);
    if (widest > reach) mismatches.set(support, widest);
  }
  return mismatches;
}
