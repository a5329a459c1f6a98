import { onStep } from "../../edit/grid.js";
import { fill, svg } from "../page/dom.js";
import { attempt } from "../page/notices.js";
import { coalesced } from "../page/store.js";
import { CLICK_SLACK } from "../page/viewport.js";
import type { Board, BoardState } from "./board.js";
import { isSameCell, type Point, type SketchCell } from "./protocol.js";
import { faceFills, symbolsOf } from "./symbols.js";

/** In pixels. A finer grid is drawn with only some of its lines. */
const LEAST_SPACING = 10;
const clampScale = (scale: number): number => Math.min(Math.max(scale, 1e-6), 1e8);

/** The drawing surface. It is drawn in pixels, so that lines and dots keep their size. */
export class Sheet {
  readonly element = svg("svg", { class: "sheet", role: "img", "aria-label": "Sheet" });
  readonly #drawn = svg("g");
  readonly #live = svg("g", { class: "live" });

  constructor(private readonly board: Board) {
    this.element.append(this.#drawn, this.#live);
    const draw = (): void => {
      this.#draw(board.state);
    };
    board.watch(({ sketch, selected, grid, centre, scale }) => [sketch, selected, grid, centre, scale], draw);
    board.watch(
      ({ draft, cursor, centre, scale }) => [draft, cursor, centre, scale],
      (state) => {
        this.#drawLive(state);
      },
    );
    new ResizeObserver(draw).observe(this.element);
    this.#listen();
  }

  #toPixels([x, y]: Point): Point {
    const { centre, scale } = this.board.state;
    return [
      this.element.clientWidth / 2 + scale * (x - centre[0]),
      this.element.clientHeight / 2 - scale * (y - centre[1]),
    ];
  }

  #fromPixels(x: number, y: number): Point {
    const { centre, scale } = this.board.state;
    return [
      centre[0] + (x - this.element.clientWidth / 2) / scale,
      centre[1] - (y - this.element.clientHeight / 2) / scale,
    ];
  }

  #under({ clientX, clientY }: MouseEvent): Point {
    const { left, top } = this.element.getBoundingClientRect();
    return this.#fromPixels(clientX - left, clientY - top);
  }

  #pathOf(paths: readonly (readonly Point[])[]): string {
    return paths.map((path) => `M${path.map((point) => this.#toPixels(point).join(" ")).join("L")}`).join("");
  }

  #grid({ grid, scale }: BoardState): SVGElement[] {
    const { clientWidth: width, clientHeight: height } = this.element;
    const step = grid * 5 ** Math.max(0, Math.ceil(Math.log(LEAST_SPACING / (grid * scale)) / Math.log(5)));
    const [low, high] = [this.#fromPixels(0, height), this.#fromPixels(width, 0)];
    const lines = { minor: "", major: "", origin: "" };
    const labels: SVGElement[] = [];
    for (const axis of [0, 1]) {
      const first = Math.ceil(low[axis] / step);
      for (let k = 0; k <= (high[axis] - low[axis]) / step; k++) {
        const i = first + k;
        const at = Math.round(this.#toPixels([i * step, i * step])[axis] - 0.5) + 0.5;
        lines[i === 0 ? "origin" : i % 5 === 0 ? "major" : "minor"] +=
          axis === 0 ? `M${at} 0V${height}` : `M0 ${at}H${width}`;
        const place = axis === 0 ? { x: at + 4, y: height - 9 } : { x: 5, y: at - 8 };
        if (i % 5 === 0) labels.push(svg("text", { class: "tick", ...place }, String(onStep(i * step, step))));
      }
    }
    return [...Object.entries(lines).map(([kind, d]) => svg("path", { class: `grid ${kind}`, d })), ...labels];
  }

  #draw(state: BoardState): void {
    const { cells } = state.sketch;
    const fillOf = faceFills(cells.filter(({ dimension }) => dimension === 2));
    const shapeOf = (cell: SketchCell): SVGElement => {
      const isSelected = state.selected.some((each) => isSameCell(each, cell));
      const shared = { class: `${["vertex", "edge", "face"][cell.dimension]}${isSelected ? " selected" : ""}` };
      const [cx, cy] = this.#toPixels(cell.anchor);
      if (cell.dimension === 0) return svg("circle", { ...shared, cx, cy, r: isSelected ? 6 : 4 });
      return svg("path", {
        ...shared,
        d: this.#pathOf(cell.paths),
        fill: cell.dimension === 2 ? fillOf(cell) : "none",
      });
    };
    fill(
      this.#drawn,
      this.#grid(state),
      cells.map(shapeOf),
      cells.map((cell) => symbolsOf(cell, this.#toPixels(cell.anchor))),
    );
  }

  #drawLive({ draft, cursor }: BoardState): void {
    const dot = (point: Point, r: number): SVGElement => {
      const [cx, cy] = this.#toPixels(point);
      return svg("circle", { cx, cy, r });
    };
    const line = draft.length > 0 && svg("path", { d: this.#pathOf([cursor ? [...draft, cursor] : draft]) });
    fill(
      this.#live,
      line,
      draft.map((point) => dot(point, 3.5)),
      cursor && dot(cursor, 6),
    );
  }

  fit(): void {
    const points = this.board.state.sketch.cells.flatMap(({ paths }) => paths.flat());
    if (points.length === 0) return;
    const [[x0, x1], [y0, y1]] = [0, 1].map((axis) =>
      [Math.min, Math.max].map((extreme) =>
        points.reduce((most, point) => extreme(most, point[axis]), points[0][axis]),
      ),
    );
    const scale = 0.75 * Math.min(this.element.clientWidth / (x1 - x0), this.element.clientHeight / (y1 - y0));
    this.board.update({
      centre: [(x0 + x1) / 2, (y0 + y1) / 2],
      ...(scale < Infinity && { scale: clampScale(scale) }),
    });
  }

  #listen(): void {
    const { element, board } = this;
    let press: { event: PointerEvent; held: Point; isDrag: boolean } | undefined;
    let hovered: Point | undefined;
    const follow = coalesced(async () => {
      const cursor = hovered && board.state.tool !== "select" ? await board.snap(hovered) : undefined;
      board.update({ cursor });
    });
    const hover = (point: Point | undefined): void => {
      hovered = point;
      void attempt(follow);
    };
    /** Moves the sheet so that a point of it comes under the pointer. */
    const bring = (point: Point, event: MouseEvent): void => {
      const [[x, y], { centre }] = [this.#under(event), board.state];
      board.update({ centre: [centre[0] + point[0] - x, centre[1] + point[1] - y] });
    };
    element.addEventListener("pointerdown", (event) => {
      press = { event, held: this.#under(event), isDrag: false };
      element.setPointerCapture(event.pointerId);
    });
    element.addEventListener("pointermove", (event) => {
      if (press)
        press.isDrag ||=
          Math.hypot(event.clientX - press.event.clientX, event.clientY - press.event.clientY) > CLICK_SLACK;
      if (press?.isDrag) bring(press.held, event);
      else hover(this.#under(event));
    });
    element.addEventListener("pointerup", (event) => {
      const point = this.#under(event);
      if (press?.isDrag === false)
        board.inTurn(() => (event.button === 0 ? board.click(point, event.shiftKey) : board.finish()));
      press = undefined;
    });
    element.addEventListener("pointercancel", () => (press = undefined));
    element.addEventListener("pointerleave", () => {
      hover(undefined);
    });
    element.addEventListener("contextmenu", (event) => {
      event.preventDefault();
    });
    const zoom = (event: WheelEvent): void => {
      event.preventDefault();
      const point = this.#under(event);
      board.update({
        scale: clampScale(board.state.scale * 0.999 ** (event.deltaY * (event.deltaMode === 0 ? 1 : 30))),
      });
      bring(point, event);
    };
    element.addEventListener("wheel", zoom, { passive: false });
  }
}
