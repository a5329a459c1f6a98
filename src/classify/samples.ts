import { type Homogeneous, fromFloats, meanOf } from "../geometry/homogeneous.js";
import { PointTable } from "../geometry/point-table.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { cornersOf, planeOf } from "../geometry/simplices.js";
import type { Body } from "../topology/body.js";
import type { Cell, Region } from "../topology/cells.js";
import { Mass } from "../topology/measures.js";
import { Locator } from "./locator.js";

function largest<T>(items: readonly T[], measure: (item: T, mass: Mass) => void): T {
  const sizes = items.map((item) => {
    const mass = new Mass();
    measure(item, mass);
    return mass.total;
  });
  return items[sizes.reduce((best, size, i) => (size > sizes[best] ? i : best), 0)];
}

function largestTriangle(body: Body, face: number): number {
  return largest(body.trianglesOf(face), (triangle, mass) => {
    mass.addTriangle(body.carrier, triangle);
  });
}

function middleOf({ carrier }: Body, corners: readonly number[]): Homogeneous {
  return meanOf(corners.map((point) => carrier.points.exact(point)));
}

/** Steps off the region's largest face, ever less far, until the point is in the region. */
function addPointInside(body: Body, region: Region, table: PointTable): number {
  const { carrier } = body;
  const face = region.faces.reduce((best, each) => (each.area > best.area ? each : best));
  const triangle = largestTriangle(body, face.id);
  const plane = planeOf(carrier, triangle);
  const axis = viewAxis(carrier.points, ...plane);
  const direction = orient2d(carrier.points, axis, ...plane) * (carrier.sides[2 * triangle] === region.id ? 1 : -1);
  const start = middleOf(body, cornersOf(carrier, triangle));
  const [length, , , weight] = fromFloats(
    direction * (Math.min(Math.sqrt(face.area), region.volume / face.area) / 4 || 1),
    0,
    0,
  );
  for (let divisor = weight; ; divisor *= 4n) {
    const [x, y, z, w] = start.map((value, k) => value * divisor + (k === axis ? length * start[3] : 0n));
    const point = table.addExact([x, y, z, w]);
    if (Locator.of(body).locate(table, point) === region) return point;
    table.removeLast();
  }
}

/** An exact point inside each of some cells of a valid body, well away from the cell's boundary where it can be. */
export function samplePoints(body: Body, cells: readonly Cell[]): PointTable {
  const { carrier, labels } = body;
  const table = new PointTable(cells.length);
  for (const cell of cells) {
    if (cell.dimension === 0) table.addCopy(carrier.points, labels.vertexPoints[cell.id]);
    else if (cell.dimension === 2) table.addExact(middleOf(body, cornersOf(carrier, largestTriangle(body, cell.id))));
    else if (cell.dimension === 3) addPointInside(body, cell, table);
    else {
      const chain = labels.pointsOfEdge(cell.id);
      const links = chain.slice(1).map((end, i) => [chain[i], end]);
      const longest = largest(links, ([a, b], mass) => {
        mass.addSegment(carrier.points, a, b);
      });
      table.addExact(middleOf(body, longest));
    }
  }
  return table;
}
