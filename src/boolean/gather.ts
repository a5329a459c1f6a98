import type { Soup } from "../classify/arrangement.js";
import { boxOfPoints, padBoxes } from "../geometry/bounds.js";
import { BoxTree, type Boxes, emptyBox, growBox } from "../geometry/box-tree.js";
import { PointPool } from "../geometry/point-pool.js";
import { AttributeTable } from "../topology/attributes.js";
import type { Carrier } from "../topology/carrier.js";
import { chartCount } from "../topology/vertex-data.js";
import type { Support, Surface } from "../geometry/curved/shapes.js";
import { copyMapped, copyShifted, float64s, int32s, shiftedNames, uint32s, uint8s } from "../geometry/arrays.js";
import type { PointTable } from "../geometry/point-table.js";

/** Which operands may meet, and where. */
export interface Neighbourhood {
  /** Pairs of operands whose boxes meet, one after the other. */
  readonly pairs: readonly number[];
  /** For each operand, a box outside which it meets no other. */
  readonly windows: Boxes;
  /** The operands' own boxes. */
  readonly boxes: Boxes;
}

export function boxesOfOperands(operands: readonly Carrier[]): Boxes {
  const boxes = float64s(6 * operands.length);
  operands.forEach(({ points, usedPoints }, i) => {
    boxes.set(boxOfPoints(points, usedPoints), 6 * i);
  });
  return boxes;
}

export function findNeighbours(operands: readonly Carrier[], tolerance = 0): Neighbourhood {
  const own = boxesOfOperands(operands);
  const boxes = tolerance > 0 ? own.slice() : own;
  padBoxes(boxes, { absolute: tolerance, relative: 0 });
  const windows = float64s(boxes.length);
  const common = emptyBox();
  for (let at = 0; at < windows.length; at += 6) windows.set(common, at);
  const pairs: number[] = [];
  new BoxTree(boxes).pairs((i, j) => {
    pairs.push(i, j);
    for (let axis = 0; axis < 3; axis++) {
      common[axis] = Math.max(boxes[6 * i + axis], boxes[6 * j + axis]);
      common[axis + 3] = Math.min(boxes[6 * i + axis + 3], boxes[6 * j + axis + 3]);
    }
    growBox(windows, 6 * i, common, 0);
    growBox(windows, 6 * j, common, 0);
  });
  return { pairs, windows, boxes: own };
}

/** The soup of one carrier whose points are already welded. */
export function soupOf(carrier: Carrier<PointPool>): Soup {
  // New fields come first: adding one after a spread takes many times as long.
  return {
    clearances: [],
    triangleOwners: int32s(carrier.surfaces.length),
    segmentOwners: int32s(carrier.segmentHosts.length),
    dotOwners: int32s(carrier.dots.length),
    regionOwners: int32s(carrier.regionAttributes.length),
    ...carrier,
  };
}

/** Adds an operand's points to the pool, welds those in its window, and returns their new names. */
function poolPoints(pool: PointPool, points: PointTable, usedPoints: number, windows: Boxes, at: number): Uint32Array {
  const offset = pool.append(points);
  const names = uint32s(points.count);
  const { xyz } = points;
  for (let id = 0; id < names.length; id++) {
    const x = xyz[3 * id],
      y = xyz[3 * id + 1],
      z = xyz[3 * id + 2];
    const isInWindow =
      x >= windows[at] &&
      x <= windows[at + 3] &&
      y >= windows[at + 1] &&
      y <= windows[at + 4] &&
      z >= windows[at + 2] &&
      z <= windows[at + 5];
    names[id] = isInWindow && id < usedPoints ? pool.weld(offset + id) : offset + id;
  }
  return names;
}

/** The soup's number for each of an operand's surfaces. A true surface that an earlier operand has keeps its number. */
function surfaceNames(
  { surfaceCount, trueSurfaces }: Carrier,
  soup: { readonly surfaceCount: number; readonly trueSurfaces: Map<number, Support<Surface>> },
  named: Map<Support, number>,
): Int32Array {
  const names = shiftedNames(surfaceCount, soup.surfaceCount);
  for (const [id, support] of trueSurfaces) {
    names[id] = named.get(support) ?? names[id];
    named.set(support, names[id]);
    soup.trueSurfaces.set(names[id], support);
  }
  return names;
}

/** Puts all operands in one soup, in which the points that they share have one name. */
export function gather(operands: readonly Carrier[], { windows }: Pick<Neighbourhood, "windows">): Soup {
  const total = (count: (operand: Carrier) => number): number =>
    operands.reduce((sum, operand) => sum + count(operand), 0);
  const pointCount = total((operand) => operand.points.count);
  const triangleCount = total((operand) => operand.surfaces.length);
  const segmentCount = total((operand) => operand.segmentHosts.length);
  const dotCount = total((operand) => operand.dots.length);
  const regionCount = total((operand) => operand.regionAttributes.length);
  const table = new AttributeTable();
  const soup = {
    points: new PointPool(pointCount + (pointCount >> 3) + 16, pointCount >> 1),
    usedPoints: pointCount,
    smoothPoints: new Set<number>(),
    triangles: uint32s(3 * triangleCount),
    planes: uint32s(3 * triangleCount),
    segments: uint32s(2 * segmentCount),
    dots: uint32s(dotCount),
    sides: int32s(2 * triangleCount),
    surfaces: int32s(triangleCount),
    surfaceCount: 0,
    trueSurfaces: new Map<number, Support<Surface>>(),
    guides: [...new Set(operands.flatMap((operand) => operand.guides))],
    clearance: 0,
    charts: int32s(triangleCount),
    atlases: operands.flatMap((operand) => operand.atlases),
    clearances: operands.map((operand) => operand.clearance),
    segmentHosts: int32s(segmentCount),
    dotHosts: int32s(dotCount),
    attributes: table.values,
    regionAttributes: int32s(regionCount),
    triangleAttributes: int32s(triangleCount),
    segmentAttributes: int32s(segmentCount),
    dotAttributes: int32s(dotCount),
    triangleOwners: int32s(triangleCount),
    segmentOwners: int32s(segmentCount),
    dotOwners: int32s(dotCount),
    regionOwners: int32s(regionCount),
  };
  const isSharp = operands.some(({ smoothPoints }) => smoothPoints.size > 0) ? uint8s(pointCount) : undefined;
  const named = new Map<Support, number>();
  let [triangle, segment, dot, region, chart] = [0, 0, 0, 0, 0];
  operands.forEach((operand, owner) => {
    const names = poolPoints(soup.points, operand.points, operand.usedPoints, windows, 6 * owner);
    for (const point of operand.smoothPoints) soup.smoothPoints.add(names[point]);
    for (let id = 0; isSharp && id < operand.usedPoints; id++)
      if (!operand.smoothPoints.has(id)) isSharp[names[id]] = 1;
    copyMapped(soup.triangles, 3 * triangle, operand.triangles, names);
    copyMapped(soup.planes, 3 * triangle, operand.planes, names);
    copyMapped(soup.segments, 2 * segment, operand.segments, names);
    copyMapped(soup.dots, dot, operand.dots, names);
    copyShifted(soup.sides, 2 * triangle, operand.sides, 0, region);
    copyShifted(soup.segmentHosts, segment, operand.segmentHosts, 0, region);
    copyShifted(soup.dotHosts, dot, operand.dotHosts, 0, region);
    if (operand.surfaceCount > 0)
      copyMapped(soup.surfaces, triangle, operand.surfaces, surfaceNames(operand, soup, named));
    if (operand.attributes.length > 1) {
      const indices = operand.attributes.map((attributes) => table.add(attributes));
      copyMapped(soup.regionAttributes, region, operand.regionAttributes, indices);
      copyMapped(soup.triangleAttributes, triangle, operand.triangleAttributes, indices);
      copyMapped(soup.segmentAttributes, segment, operand.segmentAttributes, indices);
      copyMapped(soup.dotAttributes, dot, operand.dotAttributes, indices);
    }
    if (operand.atlases.length > 0) copyShifted(soup.charts, triangle, operand.charts, 1, chart);
    chart += chartCount(operand.atlases);
    soup.surfaceCount += operand.surfaceCount;
    soup.triangleOwners.fill(owner, triangle, (triangle += operand.surfaces.length));
    soup.segmentOwners.fill(owner, segment, (segment += operand.segmentHosts.length));
    soup.dotOwners.fill(owner, dot, (dot += operand.dots.length));
    soup.regionOwners.fill(owner, region, (region += operand.regionAttributes.length));
  });
  // A shared point is smooth only if it is so in every operand.
  for (const point of soup.smoothPoints) if (isSharp?.[point]) soup.smoothPoints.delete(point);
  return soup;
}

/** The soup of some carriers in which all equal points have one name, wherever they are. */
export function weldedSoup(operands: readonly Carrier[]): Soup {
  return gather(operands, {
    windows: float64s(6 * operands.length).map((_, at) => (at % 6 < 3 ? -Infinity : Infinity)),
  });
}
