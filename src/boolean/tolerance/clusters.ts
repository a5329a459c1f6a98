import { CellwiseError } from "../../errors.js";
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

const MOST_NEIGHBOURS = 200;
const MOST_NEAR_PAIRS = 5_000_000;
const CROWDING_SAMPLES = 16;

/** Refuses a tolerance that spans so many points that pairing all that lies between them would take hours. */
export function checkCrowding({ xyz, count }: PointTable, tolerance: number): void {
  const allowed = Math.max(MOST_NEIGHBOURS, (2 * MOST_NEAR_PAIRS) / count);
  if (count <= allowed) return;
  let neighbours = 0;
  for (let k = 0; k < CROWDING_SAMPLES; k++) {
    const sample = Math.floor(((k + 0.5) * count) / CROWDING_SAMPLES);
    for (let point = 0; point < count; point++) if (distance(xyz, sample, point) <= tolerance) neighbours++;
  }
  const typical = Math.round(neighbours / CROWDING_SAMPLES);
  if (typical <= allowed) return;
  const reason = `reaches about ${typical} points from each point of the operands; give one below their details`;
  throw new CellwiseError("limit-exceeded", reason, { place: "tolerance" });
}
