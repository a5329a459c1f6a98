import { nextHalf } from "../geometry/simplices.js";
import type { Carrier } from "./carrier.js";
import { EdgeTable } from "./edge-table.js";
import { type Mesh, cornersOfSides, outwardSides } from "./mesh.js";
import { cornerDataOf } from "./vertex-data.js";

/**
 * The boundary of the material as closed 2-manifold shells. Where material touches itself along an edge or at a
 * point, each side gets its own copy of the points there.
 */
export function manifoldMeshOf(carrier: Carrier): Mesh {
  const sides = outwardSides(carrier, [1]);
  const corners = cornersOfSides(carrier.triangles, sides);
  const edges = new EdgeTable(corners, carrier.usedPoints);
  edges.sortRadially({ ...carrier, triangles: corners, planes: cornersOfSides(carrier.planes, sides) });

  // Material lies behind each triangle, so it follows a descending half-edge in radial order.
  const mates = new Int32Array(corners.length);
  for (let half = 0; half < corners.length; half++) {
    if (!edges.isAscending(half)) mates[(mates[half] = edges.next[half])] = half;
  }
  const fans = new Int32Array(corners.length).fill(-1);
  let fanCount = 0;
  const labelFan = (first: number): void => {
    const fan = fanCount++;
    for (let half = first; fans[half] !== fan; half = nextHalf(mates[half])) fans[half] = fan;
  };
  for (let half = 0; half < corners.length; half++) if (fans[half] < 0) labelFan(half);

  // Two wedges on one edge may still share the fans at both ends. Pairing them across the gap instead splits both fans.
  for (const first of edges.irregular) {
    const halves = edges.around(first).filter((half) => edges.isAscending(half));
    const findDouble = (g: number): number | undefined =>
      halves.find((h) => h !== g && fans[h] === fans[g] && fans[mates[h]] === fans[mates[g]]);
    for (const g of halves) {
      for (let h = findDouble(g); h !== undefined; h = findDouble(g)) {
        const [ofG, ofH] = [mates[g], mates[h]];
        [mates[g], mates[ofH], mates[h], mates[ofG]] = [ofH, g, ofG, h];
        labelFan(g);
        labelFan(ofG);
      }
    }
  }

  const positions = new Float64Array(3 * fanCount);
  for (let half = 0; half < corners.length; half++)
    positions.set(carrier.points.position(corners[half]), 3 * fans[half]);
  return {
    positions,
    triangles: Uint32Array.from(fans),
    segments: new Uint32Array(0),
    points: new Uint32Array(0),
    cornerData: cornerDataOf(carrier, sides),
  };
}
