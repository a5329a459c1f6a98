import { counted } from "../../topology/checks.js";
import { fill, html, isShortcut } from "../page/dom.js";
import { readNative } from "../page/opening.js";
import { button, checkbox, choice, hint, icon, numberField, row, section } from "../page/widgets.js";
import { figure } from "../page/words.js";
import type { Workspace } from "../page/workspace.js";
import { Board, type Tool } from "./board.js";
import { attributesPane, selectionPane } from "./selection-pane.js";
import { Sheet } from "./sheet.js";

const ADVICE: Record<Tool, string> = {
  select: "Click a cell · Shift adds more · Delete removes · drag to pan",
  point: "Click to place a point · drag to pan · scroll to zoom",
  polyline: "Click corners · the first closes · double-click or Enter ends · Esc cancels",
};

/** A form of numbers that the browser checks before `act` gets them. */
function numbersForm(
  label: string,
  fields: readonly (readonly [string, number])[],
  verb: string,
  act: (values: number[]) => void,
) {
  const inputs = fields.map(([name, value]) =>
    html("input", { type: "number", step: "any", required: true, "aria-label": name, value }),
  );
  const form = html("form", {}, row(label, ...inputs, html("button", {}, verb)));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act(inputs.map((input) => input.valueAsNumber));
  });
  return form;
}

function drawingPane(board: Board): HTMLElement {
  const spacing = numberField(
    "Grid spacing",
    (grid) => {
      board.update({ grid });
    },
    { min: 1e-6, max: 1e6, required: true },
  );
  const snapping = checkbox("Snap to the grid", (snapsToGrid) => {
    board.update({ snapsToGrid });
  });
  const typed = numbersForm(
    "Point",
    [
      ["Point x", 0],
      ["Point y", 0],
    ],
    "Add",
    ([x, y]) => {
      board.inTurn(() => board.add([x, y]));
    },
  );
  const end = button(
    "End the polyline",
    () => {
      board.inTurn(() => board.finish());
    },
    { class: "link" },
  );
  board.watch(
    ({ tool, draft }) => [tool, draft],
    ({ tool, draft, grid, snapsToGrid }) => {
      spacing.show(grid);
      snapping.show(snapsToGrid);
      typed.inert = tool === "select";
      end.hidden = draft.length < 2;
    },
  );
  return section("Drawing", row("Grid", spacing.element), snapping.element, typed, end);
}

function extrusionPane(board: Board, workspace: Workspace): HTMLElement {
  let count = 0;
  const form = numbersForm("Height", [["Height", 2]], "Extrude", ([height]) => {
    board.inTurn(async () => {
      await board.finish();
      const bytes = await board.editor.call("extrude", height);
      const operand = await readNative(workspace, `sketch ${++count}`, bytes);
      workspace.setOperands([...workspace.state.operands, operand]);
      workspace.update({ mode: "models" });
    });
  });
  return section("Make an operand", form, hint("Each face sweeps a region along z."));
}

function logPane(board: Board): HTMLElement {
  const list = html("ol", { class: "log" });
  board.watch(
    ({ sketch }) => [sketch],
    ({ sketch: { log } }) => {
      const steps = log.map(({ name, operators }, i) =>
        html(
          "li",
          {},
          html("h4", {}, `${i + 1}. ${name}`),
          operators.map((text) => {
            const [operator, cells] = text.split(": ");
            return html("p", {}, html("code", {}, operator), " ", html("small", {}, cells));
          }),
        ),
      );
      fill(list, steps.length > 0 ? steps : html("li", {}, hint("Each change lists the operators that made it.")));
      list.scrollTop = list.scrollHeight;
    },
  );
  return section("Euler operators", list);
}

function toolbar(board: Board, isOpen: () => boolean): HTMLElement {
  const use = (tool: Tool): void => {
    board.inTurn(() => board.use(tool));
  };
  const tools = choice<Tool>(
    "Tool",
    [
      ["select", [icon("select"), "Select"], "S"],
      ["point", [icon("point"), "Point"], "P"],
      ["polyline", [icon("polyline"), "Polyline"], "L"],
    ],
    use,
  );
  const onSelected = (kind: "remove" | "hole") => () =>
    board.state.selected.length > 0 && board.apply({ kind, cells: board.state.selected });
  const tasks = {
    undo: () => board.undo(),
    redo: () => board.apply({ kind: "redo" }),
    remove: onSelected("remove"),
    hole: onSelected("hole"),
  };
  const taskButton = (label: Parameters<typeof button>[0], task: () => unknown, title: string) =>
    button(
      label,
      () => {
        board.inTurn(task);
      },
      { class: "quiet", title },
    );
  const remove = taskButton([icon("bin"), "Delete"], tasks.remove, "Delete");
  const hole = taskButton("Make a hole", tasks.hole, "Remove the selected faces, and keep their edges");
  const undo = taskButton([icon("undo"), "Undo"], tasks.undo, "Ctrl+Z");
  const redo = taskButton([icon("redo"), "Redo"], tasks.redo, "Ctrl+Shift+Z");
  board.watch(
    ({ tool, sketch, selected, draft }) => [tool, sketch, selected, draft],
    ({ tool, sketch, selected, draft }) => {
      tools.show(tool);
      undo.disabled = !sketch.canUndo && draft.length === 0;
      redo.disabled = !sketch.canRedo;
      remove.disabled = selected.length === 0;
      hole.disabled = !selected.some(({ dimension }) => dimension === 2);
    },
  );
  const keys = new Map<string, () => unknown>([
    ["s", () => board.use("select")],
    ["p", () => board.use("point")],
    ["l", () => board.use("polyline")],
    ["enter", () => board.finish()],
    [
      "escape",
      () => {
        board.update({ draft: [], selected: [] });
      },
    ],
    ["delete", tasks.remove],
    ["backspace", () => (board.state.draft.length > 0 ? board.undo() : tasks.remove())],
    ["ctrl+z", tasks.undo],
    ["ctrl+shift+z", tasks.redo],
    ["ctrl+y", tasks.redo],
  ]);
  addEventListener("keydown", (event) => {
    const prefix = event.ctrlKey || event.metaKey ? `ctrl+${event.shiftKey ? "shift+" : ""}` : "";
    const task = keys.get(prefix + event.key.toLowerCase());
    const pressesButton = event.key === "Enter" && event.target instanceof HTMLButtonElement;
    if (task === undefined || !isOpen() || !isShortcut(event) || pressesButton) return;
    event.preventDefault();
    board.inTurn(task);
  });
  return html("div", { class: "views" }, tools.element, remove, hole, html("span", { class: "gap" }), undo, redo);
}

/** The three columns of the sketch mode. */
export function sketchMode(workspace: Workspace): HTMLElement[] {
  const board = new Board();
  const sheet = new Sheet(board);
  const [advice, place, counts] = [
    hint(""),
    html("span", { class: "count" }),
    html("p", { "aria-label": "Cells of the sketch" }),
  ];
  board.watch(
    ({ tool }) => [tool],
    ({ tool }) => (advice.textContent = ADVICE[tool]),
  );
  board.watch(
    ({ cursor }) => [cursor],
    ({ cursor }) => (place.textContent = cursor?.map((each) => figure(each)).join(", ") ?? ""),
  );
  board.watch(
    ({ sketch }) => [sketch],
    ({ sketch: { cells } }) => {
      const [vertices, edges, faces] = [0, 1, 2].map(
        (each) => cells.filter(({ dimension }) => dimension === each).length,
      );
      counts.textContent = [
        counted(vertices, "vertex", "vertices"),
        counted(edges, "edge"),
        counted(faces, "face"),
      ].join(" · ");
    },
  );
  board.inTurn(() => board.apply({ kind: "nothing" }));
  const fit = html(
    "div",
    { class: "choice" },
    button([icon("fit"), "Fit"], () => {
      sheet.fit();
    }),
  );
  return [
    html("aside", { class: "logged" }, drawingPane(board), extrusionPane(board, workspace), logPane(board)),
    html(
      "div",
      { class: "centre" },
      toolbar(board, () => workspace.state.mode === "sketch"),
      html("div", { class: "stage" }, sheet.element, html("div", { class: "tally" }, counts)),
      html("div", { class: "footer" }, advice, place, fit),
    ),
    html("aside", {}, attributesPane(board), selectionPane(board)),
  ];
}
