import { BoxTree } from "../box-tree.js";
import { type Point, between, distance, extentOf, spaced } from "./vectors.js";

/** A cell's box grows by this share of its diagonal, to hold what bulges between its corners. */
const BULGE = 0.3;
const STARTS = 3;

/** The distinct knots, with each span in some equal parts. */
export function spanParameters(knots: readonly number[], parts: number): number[] {
  const breaks = [...new Set(knots)];
  return [breaks[0], ...breaks.slice(1).flatMap((end, i) => spaced(breaks[i], end, parts).slice(1))];
}

/** Finds the parameters from which to search a NURBS for the place nearest to a point. */
export class Seeds<Start> {
  private readonly tree: BoxTree;
  private readonly centres: Point[] = [];

  /** @param cells small pieces that cover the shape, each with the parameters of its middle */
  constructor(private readonly cells: readonly { readonly start: Start; readonly corners: readonly Point[] }[]) {
    const boxes = new Float64Array(6 * cells.length);
    cells.forEach(({ corners }, i) => {
      const [low, high] = extentOf(corners);
      const margin = BULGE * distance(low, high);
      boxes.set([...low.map((value) => value - margin), ...high.map((value) => value + margin)], 6 * i);
      this.centres.push(between(low, high, 0.5));
    });
    this.tree = new BoxTree(boxes);
  }

  /** The best of what a local search finds from the nearest cells. */
  search(point: Point, descend: (start: Start) => Start, pointAt: (parameters: Start) => Point): Start {
    const near: number[] = [];
    this.tree.search(Float64Array.of(...point, ...point), (cell) => near.push(cell));
    const found = (near.length > 0 ? near : [...this.cells.keys()])
      .map((cell) => ({ cell, gap: distance(point, this.centres[cell]) }))
      .sort((a, b) => a.gap - b.gap)
      .slice(0, STARTS)
      .map(({ cell }) => descend(this.cells[cell].start));
    const gaps = found.map((parameters) => distance(point, pointAt(parameters)));
    return found[gaps.indexOf(Math.min(...gaps))];
  }
}

export const MAX_DESCENT = 30;

/** A parameter of a NURBS after a step, which wraps around if the shape is closed. */
export function stepped(t: number, step: number, isClosed: boolean): number {
  const next = t + step;
  return next >= 0 && next <= 1 ? next : isClosed ? next - Math.floor(next) : next < 0 ? 0 : 1;
}
