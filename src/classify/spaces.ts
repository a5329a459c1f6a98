// The minimum embedding space of the cells in which two operands cut each other, and the eight groups that follow.
import type { Cell, EdgeUse, Vertex } from "../topology/cells.js";
import { cellsBelow } from "../topology/closure.js";

/** The dimension W of a minimum embedding space. */
export type Space = 1 | 2 | 3;

/** With i for interior and b for boundary: iA∩iB, iA−B, iB−A, bA∩iB, bB∩iA, bA−B, bB−A, bA∩bB. */
export type Group = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

/** The steps in which the embedding space is settled. */
export type Stage = "pre" | "local" | "global";

/** A cell of the arrangement, by its dimension and the cells of the operands that it lies in. */
export interface Placement {
  readonly dimension: number;
  readonly inA: Cell | undefined;
  readonly inB: Cell | undefined;
}

/** A cell of each operand whose closures meet, and the space that their contact needs. */
export interface CellPair {
  readonly a: Cell;
  readonly b: Cell;
  readonly space: Space;
}

export interface Verdict {
  readonly space: Space;
  readonly group: Group;
}

function unlessRegion(cell: Cell | undefined): Cell | undefined {
  return cell?.dimension === 3 ? undefined : cell;
}

/** A cell, and the edges and faces whose closures hold it. */
function starOf(cell: Cell): Cell[] {
  return [cell, ...(cell.dimension < 1 ? cell.edges : []), ...(cell.dimension < 2 ? cell.faces : [])];
}

function spaceAlone(cell: Cell | undefined): Space {
  return cell !== undefined && (cell.dimension === 2 || cell.faces.length > 0) ? 2 : 1;
}

/** How the closures of two cells meet. */
interface Meeting {
  /** The highest dimension of what they share. */
  dimension: number;
  /** The highest dimension of what they share inside the cell of A, and inside that of B; −1 for nothing. */
  readonly inside: [number, number];
}

function spaceOfPair(a: Cell, b: Cell, { dimension, inside }: Meeting): Space {
  const [low, high] = [Math.min(a.dimension, b.dimension), Math.max(a.dimension, b.dimension)];
  const isOnBoundaries = inside[0] < 0 && inside[1] < 0;
  if (low === 0) return high === 2 ? 2 : 1;
  if (high === 1) return dimension === 1 || isOnBoundaries ? 1 : 2;
  if (low === 1) return inside[a.dimension === 2 ? 0 : 1] === 0 ? 3 : 2;
  return dimension === 2 || isOnBoundaries ? 2 : 3;
}

/** Highest space first; among equals, the pair of higher cells explains more. */
function byWeight(p: CellPair, q: CellPair): number {
  return q.space - p.space || q.a.dimension + q.b.dimension - p.a.dimension - p.b.dimension;
}

/** For each cell of either operand, the pair of highest space in whose closure it lies. */
export function findDecisivePairs(placements: readonly Placement[]): Map<Cell, CellPair> {
  const meetings = new Map<Cell, Map<Cell, Meeting>>();
  for (const { dimension, ...holders } of placements) {
    const [inA, inB] = [unlessRegion(holders.inA), unlessRegion(holders.inB)];
    if (inA === undefined || inB === undefined) continue;
    for (const a of starOf(inA)) {
      const row = meetings.get(a) ?? new Map<Cell, Meeting>();
      meetings.set(a, row);
      for (const b of starOf(inB)) {
        const meeting = row.get(b) ?? { dimension, inside: [-1, -1] };
        meeting.dimension = Math.max(meeting.dimension, dimension);
        if (a === inA) meeting.inside[0] = Math.max(meeting.inside[0], dimension);
        if (b === inB) meeting.inside[1] = Math.max(meeting.inside[1], dimension);
        row.set(b, meeting);
      }
    }
  }
  const decisive = new Map<Cell, CellPair>();
  const offer = (cell: Cell, pair: CellPair): void => {
    const known = decisive.get(cell);
    if (known === undefined || byWeight(pair, known) < 0) decisive.set(cell, pair);
  };
  for (const [a, row] of meetings) {
    for (const [b, meeting] of row) {
      const pair = { a, b, space: spaceOfPair(a, b, meeting) };
      offer(a, pair);
      offer(b, pair);
    }
  }
  for (const [cell, pair] of [...decisive]) for (const below of cellsBelow(cell)) offer(below, pair);
  return decisive;
}

/** Whether some of the faces at a vertex close into a disc around it: a cycle among the ends of its edges. */
function hasDiscAround(vertex: Vertex): boolean {
  const parents = new Map<number, number>();
  const find = (end: number): number => (parents.has(end) ? find(parents.get(end) as number) : end);
  const closesCycle = (use: EdgeUse): boolean => {
    if ((use.isForward ? use.edge.start : use.edge.end) !== vertex) return false;
    const leaving = find(2 * use.edge.id + (use.isForward ? 0 : 1));
    const arriving = find(2 * use.previous.edge.id + (use.previous.isForward ? 1 : 0));
    if (leaving !== arriving) parents.set(leaving, arriving);
    return leaving === arriving;
  };
  return vertex.loops.length > 0 || vertex.edges.some((edge) => edge.uses.some(closesCycle));
}

/** Whether a cell's operand contains a ball of a dimension around its points. */
function hasBallAround(cell: Cell, space: Space, countsRegions: boolean): boolean {
  if (space === 3) {
    if (cell.dimension === 3 || !countsRegions) return cell.dimension === 3;
    return (
      cell.regions.length > 0 &&
      (cell.dimension === 2 ? [cell] : cell.faces).every(({ front, back }) => front.region && back.region)
    );
  }
  if (cell.dimension >= space) return true;
  if (cell.dimension !== 0) return cell.dimension === 1 && cell.uses.length >= 2;
  return space === 2
    ? hasDiscAround(cell)
    : cell.edges.length >= 2 || cell.edges.some(({ start, end }) => start === end);
}

/** By the state in A, then in B: outside, on the boundary, in the interior. */
const GROUPS = [
  [undefined, 7, 3],
  [6, 8, 4],
  [2, 5, 1],
] as const;

function verdictOf(
  holders: readonly (Cell | undefined)[],
  space: Space,
  isInterior: (holder: Cell) => boolean,
): Verdict | undefined {
  const [a, b] = holders.map((holder) => (holder === undefined ? 0 : isInterior(holder) ? 2 : 1));
  const group = GROUPS[a][b];
  return group && { space, group };
}

export interface Stages {
  /** Undefined, like `local`, for what lies only in regions, since these stages ignore them. */
  readonly pre: Verdict | undefined;
  readonly local: Verdict | undefined;
  readonly global: Verdict;
  /** The pair that gives the cell its space at the local stage; undefined if none asks for as much as it had before. */
  readonly pair: CellPair | undefined;
}

export function classifyPlacement({ inA, inB }: Placement, decisive: ReadonlyMap<Cell, CellPair>): Stages {
  const bare = [unlessRegion(inA), unlessRegion(inB)];
  const first = Math.max(...bare.map(spaceAlone)) as Space;
  const pairs = bare.flatMap((holder) => (holder && decisive.get(holder)) ?? []).filter(({ space }) => space >= first);
  const pair = pairs.sort(byWeight).at(0);
  const second = pair?.space ?? first;
  const third = [inA, inB].some((holder) => holder && (holder.dimension === 3 || holder.regions.length > 0))
    ? 3
    : second;
  return {
    pre: verdictOf(bare, first, (holder) => holder.dimension === spaceAlone(holder)),
    local: verdictOf(bare, second, (holder) => hasBallAround(holder, second, false)),
    global: verdictOf([inA, inB], third, (holder) => hasBallAround(holder, third, true)) as Verdict,
    pair,
  };
}
