import { treeOfElements } from "../../geometry/bounds.js";
import type { Support, Surface } from "../../geometry/curved/shapes.js";
import { between } from "../../geometry/curved/vectors.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { addToList } from "../../topology/lists.js";
import { weldedSoup } from "../gather.js";
import { FloatPlane } from "../tolerance/distances.js";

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
  const plane = new FloatPlane();
  const middle = points.scaffoldPoints();
  const mismatches = new Map<Support<Surface>, number>();
  for (const [surface, support] of soup.trueSurfaces) {
    const list = lists.get(surface) ?? [];
    if (list.every((t) => owners[t] === owners[list[0]])) continue;
    const gaps = new Map<number, number>();
    const measure = (t: number, u: number): void => {
      // A triangle that has its match is not blamed for the next facet, whose plane passes close by.
      const key = t * operands.length + owners[u];
      const least = gaps.get(key) ?? Infinity;
      if (least <= reach) return;
      const [a, b, c] = cornersOf(soup, t).map((point) => points.position(point));
      points.moveScaffold(middle, ...between(a, between(b, c, 0.5), 2 / 3));
      const gap = Math.abs(plane.of(points.xyz, soup.planes, u).heightOf(points.xyz, middle));
      const [p, q, r] = cornersOf(soup, u);
      if (gap < least && gap <= 2 * support.chord && plane.projectsInto(points.xyz, middle, p, q, r))
        gaps.set(key, gap);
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
