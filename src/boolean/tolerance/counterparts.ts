import { Locator } from "../../classify/locator.js";
import { samplePoints } from "../../classify/samples.js";
import { treeOfElements } from "../../geometry/bounds.js";
import { cornersOf, elementCount } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";
import type { Cell } from "../../topology/cells.js";
import { FloatPlane, distance, squaredToSegment } from "./distances.js";
import { FARTHEST_MOVE } from "./snap.js";

/** For each cell of one body, the nearest of its own dimension in another, or else of a higher one. */
function nearestCells(from: Body, to: Body, tolerance: number): [Cell, Cell | undefined][] {
  const { carrier, labels } = to;
  const { points } = carrier;
  const reach = FARTHEST_MOVE * tolerance;
  const tree = treeOfElements(carrier, elementCount(carrier), { reach: { absolute: reach, relative: 0 } });
  const cells = from.allCells();
  const samples = samplePoints(from, cells);
  const plane = new FloatPlane();

  const nearest = (cell: Cell, sample: number): Cell | undefined => {
    const position = samples.position(sample);
    const point = points.addFloat(...position);
    const { xyz } = points;
    const found: { cell: Cell; gap: number }[] = [];
    tree.search(Float64Array.of(...position, ...position), (element) => {
      const corners = cornersOf(carrier, element);
      corners.forEach((start, i) => {
        const end = corners[(i + 1) % corners.length];
        if (labels.vertexOfPoint[start] >= 0)
          found.push({ cell: to.cells.vertices[labels.vertexOfPoint[start]], gap: distance(xyz, point, start) });
        if (start !== end)
          found.push({
            cell: to.cellBetween(start, end),
            gap: Math.sqrt(squaredToSegment(xyz, ...position, start, end)),
          });
      });
      if (corners.length < 3) return;
      const gap = Math.abs(plane.of(xyz, carrier.planes, element).heightOf(xyz, point));
      if (plane.projectsInto(xyz, point, corners[0], corners[1], corners[2]))
        found.push({ cell: to.cells.faces[labels.faceOfTriangle[element]], gap });
    });
    points.removeLast();
    const near = found
      .filter(({ gap }) => gap <= reach)
      .sort((p, q) => p.cell.dimension - q.cell.dimension || p.gap - q.gap);
    const same = near.find((each) => each.cell.dimension >= cell.dimension);
    return same?.cell ?? Locator.of(to).locate(samples, sample) ?? near.flatMap((each) => each.cell.regions).at(0);
  };
  return cells.map((cell, sample) => [cell, nearest(cell, sample)]);
}

/** For each cell of a snapped operand, the cells that it was: first the nearest, then any others that merged into it. */
export function counterparts(snapped: Body, original: Body, tolerance: number): Map<Cell, Cell[]> {
  const forward = nearestCells(snapped, original, tolerance);
  const lists = new Map(forward.map(([cell, was]) => [cell, was === undefined ? [] : [was]]));
  const accounted = new Set(forward.map(([, was]) => was));
  for (const [was, cell] of nearestCells(original, snapped, tolerance)) {
    if (cell !== undefined && cell.dimension === was.dimension && !accounted.has(was)) lists.get(cell)?.push(was);
  }
  return lists;
}
