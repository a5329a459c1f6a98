import { asDots, asSegments } from "../boolean/carrier-parts.js";
import { combine } from "../boolean/combine.js";
import { compact } from "../boolean/compact.js";
import { type OperandOptions, makeOperand } from "../boolean/operands.js";
import { PointPool } from "../geometry/point-pool.js";
import { PointTable, type Vector } from "../geometry/point-table.js";
import { comparePoints, isWithinSegment } from "../geometry/predicates.js";
import { NO_INDICES, setFlags, triangleOf } from "../geometry/simplices.js";
import { type Constraint, Triangulation } from "../geometry/triangulation.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, bareCarrier } from "../topology/carrier.js";
import { invalidInput, readList } from "../topology/checks.js";
import { EdgeTable } from "../topology/edge-table.js";
import type { Model } from "../topology/model.js";
import { readPositions } from "./positions.js";

const SEGMENT = Uint32Array.of(0, 1);
const DOT = Uint32Array.of(0);

/** Each straight run of a polyline is an operand, so that the tolerance also closes a polyline on itself. */
function straightRuns(path: readonly Vector[]): Carrier[] {
  const given = new PointTable(path.length);
  const corners: number[] = [];
  for (const position of path) {
    const point = given.addFloat(...position);
    const last = corners.length - 1;
    if (last >= 0 && comparePoints(given, corners[last], point) === 0) continue;
    if (last > 0 && isWithinSegment(given, corners[last], corners[last - 1], point)) corners.pop();
    corners.push(point);
  }
  const runs = corners.length === 1 ? [corners] : corners.slice(1).map((end, i) => [corners[i], end]);
  return runs.map((ends) => {
    const points = new PointTable(2);
    for (const end of ends) points.addCopy(given, end);
    const [segments, dots] = ends.length === 2 ? [SEGMENT, NO_INDICES] : [NO_INDICES, DOT];
    return bareCarrier({ points, triangles: NO_INDICES, planes: NO_INDICES, segments, dots });
  });
}

/** The triangles that cannot be reached from afar without crossing a line. */
function enclosedTriangles(points: PointPool, lines: readonly Constraint[], dots: Uint32Array): Uint32Array {
  const firstScaffold = points.scaffoldPoints();
  const corners: number[] = [];
  const refuse = (): number => {
    throw new Error("the lines of a sketch still cross");
  };
  new Triangulation(points, 2, [...dots], lines, refuse).fill<boolean>(
    false,
    () => true,
    (a, b, c) => {
      if (Math.max(a, b, c) < firstScaffold) corners.push(a, b, c);
    },
  );
  const edges = new EdgeTable(Uint32Array.from(corners), points.count);
  const isLine = new Uint8Array(corners.length);
  for (const { from, to } of lines) {
    const half = edges.find(from, to);
    if (half >= 0) isLine[half] = isLine[edges.next[half]] = 1;
  }
  const outside = new Set<number>();
  edges.next.forEach((twin, half) => {
    if (twin === half && !isLine[half]) outside.add(triangleOf(half));
  });
  for (const t of outside)
    for (let half = 3 * t; half < 3 * t + 3; half++) if (!isLine[half]) outside.add(triangleOf(edges.next[half]));
  return edges.corners.filter((_, half) => !outside.has(triangleOf(half)));
}

function withFaces(wires: Carrier): Carrier {
  const { segments, dots } = wires;
  const points = new PointPool(wires.points.count);
  points.append(wires.points);
  const lines = Array.from(wires.segmentHosts, (_, s) => ({ from: segments[2 * s], to: segments[2 * s + 1] }));
  const triangles = enclosedTriangles(points, lines, dots);
  const edges = new EdgeTable(triangles, points.count);
  const isCovered = new Uint8Array(points.count);
  for (const corners of [triangles, segments]) setFlags(isCovered, corners, 1);
  const listed = lines.flatMap(({ from, to }) => {
    const half = edges.find(from, to);
    const isImplied = half >= 0 && edges.twin(half) < 0;
    return isImplied ? [] : [{ points: [from, to], host: half < 0 ? NO_REGION : ON_ELEMENTS, attributes: 0 }];
  });
  const lone = Array.from(dots, (point) => ({
    points: [point],
    host: isCovered[point] ? ON_ELEMENTS : NO_REGION,
    attributes: 0,
  }));
  return compact({
    ...bareCarrier({ points, triangles, planes: triangles, ...asSegments(listed), ...asDots(lone) }),
    ...asSegments(listed),
    ...asDots(lone),
    smoothPoints: wires.smoothPoints,
  });
}

/**
 * Polylines of `[x, y]` points in z = 0, intersected with each other. Every area that they enclose is a face whose
 * front is up. Lines that enclose nothing stay as edges, and a polyline of one point is a vertex.
 *
 * @example
 * sketch([[[0, 0], [4, 0], [4, 4], [0, 4], [0, 0]], [[0, 0], [4, 4]]]).cells.faces.length; // 2
 */
export function sketch(polylines: readonly (readonly ArrayLike<number>[])[], options: OperandOptions = {}): Model {
  return makeOperand(options, [], () => {
    const runs = Array.from(readList(polylines, "sketch"), (polyline, i) => {
      const path = readPositions(polyline, `sketch[${i}]`, 1);
      const raised = path.findIndex((position) => position[2] !== 0);
      if (raised >= 0) throw invalidInput(`sketch[${i}][${raised}]`, "must lie in z = 0");
      return straightRuns(path);
    }).flat();
    const { result } = combine("union", runs, { regularize: false, keep: "all", tolerance: undefined });
    return result.segments.length === 0 ? result : withFaces(result);
  });
}
