import { type Reach, reachAt, treeOfPoints } from "../../geometry/bounds.js";
import type { PointTable } from "../../geometry/point-table.js";
import { comparePoints } from "../../geometry/predicates.js";
import { addToList } from "../../topology/lists.js";
import { distance } from "./distances.js";

/**
 * Maps each point that is to move onto its leader. Points become leaders in an order that depends on geometry alone:
 * by rank, then Float64 triples first, then lexicographically. A leader takes the points that chains of near points
 * link to it, as far as `span` times its reach. So a long chain breaks into short ones, and leaders are out of reach
 * of each other.
 */
export function clusterPoints(
  points: PointTable,
  ids: readonly number[],
  reach: Reach,
  span: number,
  rankOf: (id: number) => number = () => 0,
): Map<number, number> {
  const { xyz } = points;
  const neighbours = new Map<number, number[]>();
  treeOfPoints(points, ids, reach).pairs((a, b) => {
    if (distance(xyz, a, b) > reachAt(reach, points, a)) return;
    addToList(neighbours, a, b);
    addToList(neighbours, b, a);
  });
  const inOrder = [...neighbours.keys()].sort(
    (a, b) =>
      rankOf(a) - rankOf(b) || Number(points.isFloat(b)) - Number(points.isFloat(a)) || comparePoints(points, a, b),
  );
  const leaders = new Map<number, number>();
  const isTaken = new Set<number>();
  for (const leader of inOrder) {
    if (isTaken.has(leader)) continue;
    isTaken.add(leader);
    const limit = span * reachAt(reach, points, leader);
    const members = [leader];
    for (const member of members) {
      for (const point of neighbours.get(member) as number[]) {
        if (isTaken.has(point) || distance(xyz, point, leader) > limit) continue;
        isTaken.add(point);
        leaders.set(point, leader);
        members.push(point);
      }
    }
  }
  return leaders;
}
