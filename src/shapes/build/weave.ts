import { NOISE, type Point, distance, noiseOf } from "../../geometry/curved/vectors.js";
import { comparePoints } from "../../geometry/predicates.js";
import { checkTriangleCount } from "./divider.js";
import { type Grid, twistOf } from "./grid.js";
import { FACETS, type ShapeMesh } from "./mesh.js";

/** Patches in a grid. The pieces make up one or more chains, which all run through the same legs. */
export interface Web extends Grid {
  /** How many pieces each chain has. */
  readonly chains: readonly number[];
  /** Whether each chain ends where it starts, and whether the legs do. */
  readonly closes: readonly [chains: boolean, legs: boolean];
  readonly patchOf: (piece: number, leg: number) => (u: number, v: number) => Point;
  readonly faceOf: (piece: number, leg: number) => number;
}

/** A line of the grid: its parameter in a piece or leg, and whether that begins there. */
interface Line {
  readonly part: number;
  readonly at: number;
  readonly next: number;
  readonly isJoint: boolean;
}

function linesOf(lists: readonly (readonly number[])[], first: number, count: number, isClosed: boolean): Line[] {
  const lines = lists
    .slice(first, first + count)
    .flatMap((list, k) => list.slice(1).map((next, i) => ({ part: first + k, at: list[i], next, isJoint: i === 0 })));
  const last = lines[lines.length - 1];
  return isClosed ? lines : [...lines, { ...last, at: last.next, isJoint: true }];
}

/** The split depends on the corners alone, so that two shapes that share a cell split it alike, whichever way they run. */
function addCell(mesh: ShapeMesh, corners: readonly number[], face: number, middle: () => Point): void {
  const [a, b, c, d] = corners.map((point) => mesh.points.position(point));
  const excess = distance(a, c) - distance(b, d);
  const noise = noiseOf([a, c]) + 1e3 * NOISE * distance(a, c);
  const isEven = Math.abs(excess) <= noise;
  if (isEven && face !== FACETS && twistOf(a, b, c, d) > noise) {
    const centre = mesh.addPoint(middle(), false);
    for (let i = 0; i < 4; i++) mesh.addTriangle(corners[i], corners[(i + 1) % 4], centre, face);
    return;
  }
  const least = corners.reduce((best, point) => (comparePoints(mesh.points, point, best) < 0 ? point : best));
  const k = isEven ? corners.indexOf(least) % 2 : excess < 0 ? 0 : 1;
  mesh.addTriangle(corners[k], corners[k + 1], corners[k + 2], face);
  mesh.addTriangle(corners[k], corners[k + 2], corners[(k + 3) % 4], face);
}

/** Adds a web's triangles to a mesh. Returns the points of each chain at the start and at the end of the legs. */
export function weave(mesh: ShapeMesh, web: Web): { start: number[][]; end: number[][] } {
  const { columns, rows, chains, closes, patchOf, faceOf } = web;
  checkTriangleCount(2 * (columns.flat().length - columns.length) * (rows.flat().length - rows.length));
  const up = linesOf(rows, 0, rows.length, closes[1]);
  const ends = { start: [] as number[][], end: [] as number[][] };
  let first = 0;
  for (const count of chains) {
    const across = linesOf(columns, first, count, closes[0]);
    first += count;
    const grid = up.map((row) =>
      across.map((column) =>
        mesh.addPoint(patchOf(column.part, row.part)(column.at, row.at), row.isJoint && column.isJoint),
      ),
    );
    for (let j = 0; j < up.length - (closes[1] ? 0 : 1); j++) {
      const [row, below, above] = [up[j], grid[j], grid[(j + 1) % up.length]];
      for (let i = 0; i < across.length - (closes[0] ? 0 : 1); i++) {
        const [column, k] = [across[i], (i + 1) % across.length];
        const middle = (): Point =>
          patchOf(column.part, row.part)((column.at + column.next) / 2, (row.at + row.next) / 2);
        addCell(mesh, [below[i], below[k], above[k], above[i]], faceOf(column.part, row.part), middle);
      }
    }
    ends.start.push(grid[0]);
    ends.end.push(grid[grid.length - 1]);
  }
  return ends;
}

/** Closes a web of closed chains with a flat face at each end. */
export function addCaps(mesh: ShapeMesh, { start, end }: ReturnType<typeof weave>): void {
  mesh.addPolygon(start.map((ring) => ring.toReversed()));
  mesh.addPolygon(end);
}
