import { attempt, clearNotices } from "../page/notices.js";
import { Remote } from "../page/remote.js";
import { Store } from "../page/store.js";
import { type CellName, type Change, isSameCell, type Point, type Sketch, type SketchCalls } from "./protocol.js";

export type Tool = "select" | "point" | "polyline";

export interface BoardState {
  readonly sketch: Sketch;
  readonly tool: Tool;
  /** The points of the polyline that is being drawn. */
  readonly draft: readonly Point[];
  /** Where a click would land. */
  readonly cursor: Point | undefined;
  readonly selected: readonly CellName[];
  readonly grid: number;
  readonly snapsToGrid: boolean;
  /** The point in the middle of the sheet, and the pixels to a unit. */
  readonly centre: Point;
  readonly scale: number;
}

/** How near in pixels the pointer must be to a vertex or an edge. */
const REACH = 8;

const distance = (p: Point, q: Point): number => Math.hypot(p[0] - q[0], p[1] - q[1]);

/** The sketch and what is being done to it. It has a worker of its own, which no long operation holds up. */
export class Board extends Store<BoardState> {
  readonly editor = new Remote<SketchCalls>("sketch");
  #queue = Promise.resolve();

  constructor() {
    super({
      sketch: { cells: [], log: [], canUndo: false, canRedo: false, prototypes: {} },
      tool: "polyline",
      draft: [],
      cursor: undefined,
      selected: [],
      grid: 1,
      snapsToGrid: true,
      centre: [6, 4],
      scale: 44,
    });
  }

  /** Runs a task after those before it, so that quick clicks and keys each see the outcome of the last. */
  inTurn(task: () => unknown): void {
    const turn = this.#queue.then(task);
    this.#queue = attempt(() => turn);
  }

  async apply(change: Change): Promise<void> {
    clearNotices();
    const sketch = await this.editor.call("change", change);
    const selected = this.state.selected.filter((name) => sketch.cells.some((cell) => isSameCell(cell, name)));
    this.update({ sketch, selected });
  }

  /** The points of the draft draw a point to them, then vertices, edges and the grid. */
  async snap(point: Point): Promise<Point> {
    const { draft, scale, grid, snapsToGrid } = this.state;
    const own = draft.findLast((each) => distance(each, point) <= REACH / scale);
    return own ?? this.editor.call("snap", point, REACH / scale, snapsToGrid ? grid : undefined);
  }

  /** Adds a point, or a corner of the polyline, which ends at its first or its last point. */
  async add(point: Point): Promise<void> {
    const { tool, draft } = this.state;
    if (tool === "point") return this.apply({ kind: "insert", points: [point] });
    if (draft.length > 0 && distance(draft[draft.length - 1], point) === 0)
      return draft.length > 1 ? this.finish() : undefined;
    this.update({ draft: [...draft, point] });
    if (draft.length > 0 && distance(draft[0], point) === 0) await this.finish();
  }

  async finish(): Promise<void> {
    const { draft } = this.state;
    if (draft.length > 1) await this.apply({ kind: "insert", points: draft });
    this.update({ draft: [] });
  }

  async click(point: Point, isAdding: boolean): Promise<void> {
    if (this.state.tool !== "select") return this.add(await this.snap(point));
    const cell = await this.editor.call("pick", point, REACH / this.state.scale);
    const kept = isAdding ? this.state.selected : [];
    const others = kept.filter((each) => cell === undefined || !isSameCell(each, cell));
    this.update({ selected: cell && others.length === kept.length ? [...kept, cell] : others });
  }

  /** While a polyline is being drawn, this takes back its last point. */
  async undo(): Promise<void> {
    const { draft } = this.state;
    if (draft.length > 0) this.update({ draft: draft.slice(0, -1) });
    else await this.apply({ kind: "undo" });
  }

  async use(tool: Tool): Promise<void> {
    await this.finish();
    this.update({ tool, cursor: undefined, selected: [] });
  }
}
