import { Vector3, WebGLRenderer, WebGLRenderTarget } from "three";
import type { Drawing } from "../drawing.js";
import { extentAlong } from "./extent.js";
import { Eye } from "./eye.js";
import { Figure, type Look } from "./figure.js";
import { Gizmo, type Pose } from "./gizmo.js";

/** How many pixels from the pointer a vertex, an edge, a face and a region can be picked. */
const PICKING_REACH = [3, 4, 1, 1];
const WINDOW = 2 * Math.max(...PICKING_REACH) + 1;

/** One canvas behind the panels. It draws only when something has changed. */
export class Stage {
  readonly eye = new Eye(() => {
    this.invalidate();
  });
  readonly gizmo: Gizmo;
  readonly figures: readonly Figure[];
  readonly #renderer: WebGLRenderer;
  readonly #pickingTarget = new WebGLRenderTarget(1, 1, { stencilBuffer: true });
  readonly #resizing = new ResizeObserver(() => {
    this.invalidate();
  });
  #look: Look | undefined;
  #reach: number | undefined;
  #frameRequest: number | undefined;

  /** @param panels elements of one size that lie over the canvas; those that are hidden are not drawn */
  constructor(
    readonly canvas: HTMLCanvasElement,
    readonly panels: readonly HTMLElement[],
    private readonly listeners: { onDrag?(pose: Pose): void; onPending?(isPending: boolean): void } = {},
  ) {
    const options = { antialias: true, alpha: true, stencil: true, preserveDrawingBuffer: true };
    this.#renderer = new WebGLRenderer({ canvas, ...options });
    this.#renderer.autoClear = false;
    this.#renderer.setClearColor(0, 0);
    this.figures = panels.map(() => new Figure());
    this.gizmo = new Gizmo(
      this.eye.camera,
      () => {
        this.invalidate();
      },
      (pose) => listeners.onDrag?.(pose),
    );
    this.gizmo.controls.addEventListener("dragging-changed", ({ value }) => (this.eye.controls.enabled = !value));
    for (const panel of panels) {
      for (const type of ["pointerenter", "pointermove"] as const)
        panel.addEventListener(type, ({ buttons, pointerType }) => {
          if (buttons === 0 || (pointerType === "touch" && type === "pointerenter")) this.#steerFrom(panel);
        });
    }
    this.#steerFrom(panels[0]);
    this.#resizing.observe(canvas);
    canvas.addEventListener("webglcontextrestored", () => {
      this.invalidate();
    });
  }

  /** The controls measure the pointer against one element. The gizmo listens first, as it may take the drag. */
  #steerFrom(panel: HTMLElement): void {
    for (const controls of [this.gizmo.controls, this.eye.controls]) {
      if (controls.domElement !== panel) controls.connect(panel);
    }
  }

  dispose(): void {
    if (this.#frameRequest !== undefined) cancelAnimationFrame(this.#frameRequest);
    this.#resizing.disconnect();
    this.eye.controls.dispose();
    this.#renderer.dispose();
  }

  get drawings(): Drawing[] {
    return this.figures.flatMap(({ drawing }) => drawing ?? []);
  }

  setDrawings(drawings: readonly Drawing[]): void {
    this.figures.forEach((figure, i) => {
      figure.setDrawing(drawings.at(i));
    });
    this.#reach = undefined;
    this.invalidate();
  }

  setLook(look: Look): void {
    if (look.explode !== this.#look?.explode) this.#reach = undefined;
    this.#look = look;
    this.invalidate();
  }

  fit(): void {
    this.#measure();
    this.eye.fit(this.drawings, this.#look?.explode ?? 0, this.#look?.section);
    this.invalidate();
  }

  invalidate(): void {
    if (this.#frameRequest !== undefined) return;
    this.#frameRequest = requestAnimationFrame(() => {
      this.draw();
    });
    this.listeners.onPending?.(true);
  }

  /** Brings the camera in line with the panels and the drawings. Returns how far from the origin anything is drawn. */
  #measure(): number {
    const { width, height } = this.panels[0].getBoundingClientRect();
    this.eye.resize(width, height);
    this.#reach ??= Math.hypot(
      ...[0, 1, 2].map((axis) => {
        const extent = extentAlong(this.drawings, this.#look?.explode ?? 0, new Vector3().setComponent(axis, 1));
        return Math.max(1, ...extent.map(Math.abs));
      }),
    );
    this.eye.focus(this.#reach);
    return this.#reach;
  }

  #render(panel: number, pixelRatio: number, isPicking: boolean): void {
    const figure = this.figures[panel];
    if (this.#look === undefined || figure.drawing === undefined) return;
    const reach = this.#measure();
    const { width, height } = this.panels[panel].getBoundingClientRect();
    figure.prepare(this.#look, { width, height, pixel: this.eye.pixel, pixelRatio, isPicking }, reach);
    this.#renderer.render(figure.scene, this.eye.camera);
  }

  draw(): void {
    if (this.#frameRequest !== undefined) cancelAnimationFrame(this.#frameRequest);
    const renderer = this.#renderer;
    const whole = this.canvas.getBoundingClientRect();
    const ratio = Math.min(devicePixelRatio, 2);
    if (
      this.canvas.width !== Math.floor(whole.width * ratio) ||
      this.canvas.height !== Math.floor(whole.height * ratio)
    )
      renderer.setDrawingBufferSize(whole.width, whole.height, ratio);
    renderer.setScissorTest(false);
    renderer.clear();
    renderer.setScissorTest(true);
    this.panels.forEach((panel, i) => {
      const { left, bottom, width, height } = panel.getBoundingClientRect();
      if (width === 0) return;
      renderer.setViewport(left - whole.left, whole.bottom - bottom, width, height);
      renderer.setScissor(left - whole.left, whole.bottom - bottom, width, height);
      this.#render(i, ratio, false);
      this.gizmo.controls.size = 620 / height;
      if (this.gizmo.isShown) renderer.render(this.gizmo.scene, this.eye.camera);
    });
    this.#frameRequest = undefined;
    this.listeners.onPending?.(false);
  }

  /**
   * The number of the cell at a place in the window: of those within reach, the nearest of the lowest dimension.
   * @param passed cells to look through
   */
  pick(panel: number, clientX: number, clientY: number, passed: readonly number[]): number | undefined {
    const [renderer, target, figure] = [this.#renderer, this.#pickingTarget, this.figures[panel]];
    const { left, bottom, width, height } = this.panels[panel].getBoundingClientRect();
    const [x, y] = [Math.floor(clientX - left), Math.floor(bottom - clientY)];
    const [x0, y0] = [x, y].map((value) => Math.max(0, value - (WINDOW >> 1)));
    const codes = new Uint8Array(4 * WINDOW * WINDOW);
    target.setSize(Math.round(width), Math.round(height));
    target.scissor.set(x0, y0, WINDOW, WINDOW);
    target.scissorTest = true;
    renderer.setRenderTarget(target);
    renderer.clear();
    figure.without(passed, () => {
      this.#render(panel, 1, true);
    });
    renderer.readRenderTargetPixels(target, x0, y0, WINDOW, WINDOW, codes);
    renderer.setRenderTarget(null);

    let best: { cell: number; rank: number } | undefined;
    for (let i = 0; 4 * i < codes.length; i++) {
      const cell = codes[4 * i] + 256 * codes[4 * i + 1] + 65536 * codes[4 * i + 2] - 1;
      if (cell < 0) continue;
      const dimension = figure.dimensionOf(cell);
      const distance = Math.hypot(x0 + (i % WINDOW) - x, y0 + Math.floor(i / WINDOW) - y);
      const rank = WINDOW * Math.min(dimension, 2) + distance;
      if (distance <= PICKING_REACH[dimension] && rank < (best?.rank ?? Infinity)) best = { cell, rank };
    }
    return best?.cell;
  }
}
