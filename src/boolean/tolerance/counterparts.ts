import { Locator } from "../../classify/locator.js";
import { samplePoints } from "../../classify/samples.js";
import { treeOfElements } from "../../geometry/bounds.js";
import { cornersOf, elementCount } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";
import type { Cell } from "../../topology/cells.js";
import { FloatPlane, distance, squaredToSegment } from "./distances.js";

/** How far snapping moves a point at most, in tolerances. */
const FARTHEST_MOVE = 4;

/** For each cell of a snapped operand, the cell that it was: the nearest of its own dimension, or else of a higher one. */
export function counterparts(snapped: Body, original: Body, tolerance: number): Map<Cell, Cell | undefined> {
  const { carrier, labels } = original;
  const { points } = carrier;
  const reach = FARTHEST_MOVE * tolerance;
  const tree = treeOfElements(carrier, elementCount(carrier), { reach: { absolute: reach, relative: 0 } });
  const cells = snapped.allCells();
  const samples = samplePoints(snapped, cells);
  const plane = new FloatPlane();

  const nearest = (cell: Cell, sample: number): Cell | undefined => {
    const position = samples.position(sample);
    const point = points.addFloat(...position);
    const { xyz } = points;
    const found: { cell: Cell; gap: number }[] = [];
    tree.search(Float64Array.of(...position, ...position), (element) => {
      const corners = cornersOf(carrier, element);
      corners.forEach((from, i) => {
        const to = corners[(i + 1) % corners.length];
        if (labels.vertexOfPoint[from] >= 0)
          found.push({ cell: original.cells.vertices[labels.vertexOfPoint[from]], gap: distance(xyz, point, from) });
        if (from !== to)
          found.push({
            cell: original.cellBetween(from, to),
            gap: Math.sqrt(squaredToSegment(xyz, ...position, from, to)),
          });
      });
      if (corners.length < 3) return;
      const gap = Math.abs(plane.of(xyz, carrier.planes, element).heightOf(xyz, point));
      if (plane.projectsInto(xyz, point, corners[0], corners[1], corners[2]))
        found.push({ cell: original.cells.faces[labels.faceOfTriangle[element]], gap });
    });
    points.removeLast();
    const near = found
      .filter(({ gap }) => gap <= reach)
      .sort((p, q) => p.cell.dimension - q.cell.dimension || p.gap - q.gap);
    const same = near.find((each) => each.cell.dimension >= cell.dimension);
    return (
      same?.cell ?? Locator.of(original).locate(samples, sample) ?? near.flatMap((each) => each.cell.regions).at(0)
    );
  };
  return new Map(cells.map((cell, sample) => [cell, nearest(cell, sample)]));
}
