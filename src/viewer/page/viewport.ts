import type { Summary } from "../../index.js";
import { counted } from "../../topology/checks.js";
import type { View } from "../contents.js";
import { DIRECTIONS } from "../stage/eye.js";
import { Stage } from "../stage/stage.js";
import { fill, html, isShortcut, setAttributes, svg } from "./dom.js";
import { lookOf } from "./look.js";
import { setBusy } from "./notices.js";
import { draggedTo, gripOf } from "./placement.js";
import { button, choice, icon } from "./widgets.js";
import { capitalized, figure, formulaOf, titleOf } from "./words.js";
import type { Workspace } from "./workspace.js";

/** A press that moves no more pixels than this is a click. */
export const CLICK_SLACK = 4;
const OPERAND_VIEWS = 4;

function factsOf({ cells, volume, sheetArea, wireLength, isolatedPoints }: Summary): string {
  const facts = [
    cells.regions > 0 && counted(cells.regions, "region"),
    cells.faces > 0 && counted(cells.faces, "face"),
    cells.regions > 0 && `volume ${figure(volume)}`,
    sheetArea > 0 && `sheet area ${figure(sheetArea)}`,
    wireLength > 0 && `wire length ${figure(wireLength)}`,
    isolatedPoints > 0 && counted(isolatedPoints, "point"),
  ];
  return facts.filter(Boolean).join(" · ") || "empty";
}

function viewBar(workspace: Workspace): HTMLElement {
  const bar = html("div", { class: "views" });
  let show: ((view: View) => void) | undefined;
  workspace.watch(
    ({ operands }) => operands.map(({ key }) => key),
    ({ operands, view }) => {
      const { length } = operands;
      const results = (["union", "intersection", "difference", "reverse", "xor", "fragment"] as const).map(
        (each) => [each, formulaOf(each, length), titleOf(each, operands)] as const,
      );
      const own = operands.slice(0, OPERAND_VIEWS).map(({ name }, i) => [i, formulaOf(i, length), name] as const);
      const views = choice<View>("View", [["compare", "Side by side"], ...results, ...own], (chosen) => {
        workspace.update({ view: chosen });
      });
      (show = views.show)(view);
      fill(bar, views.element);
      bar.hidden = length < 2;
    },
  );
  workspace.watch(
    ({ view }) => [view],
    ({ view }) => show?.(view),
  );
  return bar;
}

function compass(stage: Stage): SVGElement {
  const element = svg("svg", { class: "compass", viewBox: "-32 -32 64 64", "aria-hidden": "true" });
  const point = (): void => {
    const [right, up] = stage.eye.axes;
    const arms = (["x", "y", "z"] as const).map((axis) => {
      const [x, y] = [right[axis], -up[axis]];
      const label = Math.hypot(x, y) > 0.2 && svg("text", { x: 26 * x, y: 26 * y }, axis);
      return svg("g", { class: `axis-${axis}` }, svg("line", { x2: 18 * x, y2: 18 * y }), label);
    });
    fill(element, arms);
  };
  stage.eye.controls.addEventListener("change", point);
  point();
  return element;
}

function pickOnClick(workspace: Workspace, stage: Stage): void {
  let last: { x: number; y: number; passed: number[]; view: string; drawing: unknown } | undefined;
  stage.panels.forEach((panel, index) => {
    let press: PointerEvent | undefined;
    panel.addEventListener("pointerdown", (event) => (press = event.button === 0 ? event : undefined));
    panel.addEventListener("pointerup", ({ clientX: x, clientY: y }) => {
      const isClick = press && Math.hypot(x - press.clientX, y - press.clientY) <= CLICK_SLACK;
      press = undefined;
      if (!isClick) return;
      const { display, hidden, selection } = workspace.state;
      const view = JSON.stringify([display, [...hidden], stage.eye.camera.position, stage.eye.camera.zoom]);
      const { drawing } = stage.figures[index];
      const isAgain =
        selection && last?.view === view && last.drawing === drawing && Math.hypot(x - last.x, y - last.y) <= 2;
      const passed = isAgain ? (last?.passed ?? []) : [];
      const cell = stage.pick(index, x, y, passed);
      last = cell === undefined ? undefined : { x, y, view, drawing, passed: [...passed, cell] };
      workspace.select(index, cell);
    });
  });
}

/** Keeps the stage showing what the workspace holds. */
function follow(workspace: Workspace, stage: Stage): void {
  workspace.watch(
    ({ shown }) => [shown?.panels],
    ({ shown }) => {
      stage.setDrawings(shown?.panels.map(({ drawing }) => drawing) ?? []);
    },
  );
  workspace.watch(
    ({ shown, hidden }) => [shown, hidden],
    ({ shown, hidden }) => {
      shown?.colouring.entries.forEach((entries, i) => {
        stage.figures[i].paint(shown.colouring, entries, hidden);
      });
      stage.invalidate();
    },
  );
  workspace.watch(
    ({ shown, display }) => [shown?.panels, display],
    ({ display }) => {
      stage.setLook(lookOf(display, stage.drawings));
    },
  );
  // Fitting needs the panels on screen, so it waits for the sketch to close.
  let fitted: unknown;
  workspace.watch(
    ({ shown, mode }) => [shown?.question.frame, mode],
    ({ shown, mode }) => {
      if (mode !== "models" || fitted === shown?.question.frame) return;
      fitted = shown?.question.frame;
      stage.fit();
    },
  );
  workspace.watch(
    ({ display }) => [display.explode],
    () => {
      stage.fit();
    },
  );
  workspace.watch(
    ({ selection }) => [selection],
    ({ selection }) => {
      stage.figures.forEach((each, i) => {
        each.select(selection?.panel === i ? selection.inspection : undefined);
      });
      stage.invalidate();
    },
  );
  workspace.watch(
    ({ operands, handled }) => [operands, handled],
    ({ operands, handled, frame }) => {
      const operand = operands.find(({ key }) => key === handled?.key);
      if (operand === undefined && !stage.gizmo.isShown) return;
      stage.gizmo.set(operand && handled && gripOf(operand, handled.mode, frame));
      stage.invalidate();
    },
  );
}

/** The panels, with the controls of the camera. */
export function viewport(workspace: Workspace): { element: HTMLElement; stage: Stage } {
  const canvas = html("canvas");
  const panels = [0, 1, 2, 3].map(() => html("figure", { class: "panel" }));
  const grid = html("div", { class: "panels" }, panels);
  const stage = new Stage(canvas, panels, {
    onPending: (isPending) => {
      setBusy(canvas, isPending);
    },
    onDrag(pose) {
      const { operands, handled, frame } = workspace.state;
      const operand = operands.find(({ key }) => key === handled?.key);
      if (operand && handled) workspace.place(operand.key, draggedTo(operand, pose, handled.mode, frame));
    },
  });
  workspace.watch(
    ({ shown }) => [shown?.panels],
    ({ shown }) => {
      grid.classList.toggle("four", shown?.panels.length === 4);
      panels.forEach((panel, i) => {
        const contents = shown?.panels.at(i);
        panel.hidden = i > 0 && contents === undefined;
        const operands = shown?.question.operands ?? [];
        const formula = contents && formulaOf(contents.subject, operands.length);
        const caption =
          contents &&
          html(
            "figcaption",
            {},
            html("h3", {}, html("b", {}, formula), html("span", {}, titleOf(contents.subject, operands))),
            html("p", {}, factsOf(contents.summary)),
          );
        fill(setAttributes(panel, { "aria-label": formula, "data-empty": contents?.summary.betti[0] === 0 }), caption);
      });
    },
  );
  const views = viewBar(workspace);
  follow(workspace, stage);
  pickOnClick(workspace, stage);

  const turns = Object.entries(DIRECTIONS).map(([name, direction]) =>
    button(name, () => {
      stage.eye.lookFrom(direction);
      stage.fit();
    }),
  );
  const fit = button(
    [icon("fit"), "Fit"],
    () => {
      stage.fit();
    },
    { title: "Fit the model in view (F)" },
  );
  addEventListener("keydown", (event) => {
    if (workspace.state.mode !== "models" || !isShortcut(event) || event.ctrlKey || event.metaKey) return;
    if (event.key === "f") stage.fit();
    if (event.key === "Escape") workspace.update({ selection: undefined, handled: undefined });
  });
  const doing = html("span");
  const activity = html(
    "div",
    { class: "activity" },
    doing,
    button(
      "Stop",
      () => {
        workspace.stop();
      },
      { class: "link" },
    ),
  );
  workspace.watch(
    (state) => [state.activity],
    (state) => {
      activity.hidden = state.activity === undefined;
      doing.textContent = `${capitalized(state.activity ?? "")}…`;
    },
  );
  const footer = html(
    "div",
    { class: "footer" },
    html("span", { class: "hint" }, "Drag to orbit · right-drag to pan · scroll to zoom"),
    html("div", { class: "choice", role: "group", "aria-label": "Camera" }, turns, fit),
  );
  const area = html("div", { class: "stage" }, canvas, grid, compass(stage), activity);
  return { element: html("div", { class: "centre" }, views, area, footer), stage };
}
