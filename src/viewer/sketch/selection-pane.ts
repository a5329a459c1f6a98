import { counted } from "../../topology/checks.js";
import { cellReport } from "../page/cell-report.js";
import { fill, html, on } from "../page/dom.js";
import { attempt } from "../page/notices.js";
import { button, dialog, hint, option, row, section } from "../page/widgets.js";
import type { Board } from "./board.js";
import { formOf } from "./form.js";
import { isSameCell } from "./protocol.js";

export function selectionPane(board: Board): HTMLElement {
  const body = html("div");
  const visit = (dimension: number, id: number): void => {
    board.update({ selected: [{ dimension, id }] });
  };
  board.watch(
    ({ selected }) => [selected],
    ({ selected }) => {
      if (selected.length !== 1) {
        fill(
          body,
          hint(
            selected.length > 0
              ? `${counted(selected.length, "cell")} are selected.`
              : "With Select, click a cell. Shift adds more.",
          ),
        );
        return;
      }
      board.inTurn(async () => {
        if (selected === board.state.selected)
          fill(body, cellReport(await board.editor.call("describe", selected[0]), visit));
      });
    },
  );
  return section("Cell", body);
}

/** Returns what opens the dialog in which the prototypes are edited. */
function prototypesDialog(board: Board): () => void {
  const text = html("textarea", { "aria-label": "Prototypes as JSON", spellcheck: "false" });
  const fault = html("p", { class: "warning", role: "alert" });
  const save = async (): Promise<void> => {
    try {
      await board.apply({ kind: "prototypes", json: text.value });
      box.close();
    } catch (error) {
      fault.textContent = (error as Error).message;
    }
  };
  const actions = html(
    "div",
    { class: "actions" },
    button("Use these", () => attempt(save), { class: "primary" }),
  );
  const box = dialog(
    "Prototypes",
    hint("A rule for each attribute, from which its form is made."),
    text,
    fault,
    actions,
  );
  return () => {
    const indented = JSON.stringify(board.state.sketch.prototypes, null, 2);
    text.value = indented.replace(/\[[\s\d,.-]*\]/g, (list) =>
      list.includes("\n") ? list.replace(/\s+/g, " ") : list,
    );
    fault.textContent = "";
    box.showModal();
  };
}

export function attributesPane(board: Board): HTMLElement {
  const menu = html("select", { "aria-label": "Attribute" });
  const fields = html("div", { class: "fields" });
  const submit = html("button", { class: "primary" }, "Assign");
  let read: ReturnType<typeof formOf>["read"] | undefined;
  const change = (value?: ReturnType<NonNullable<typeof read>>): void => {
    const name = menu.value;
    board.inTurn(() => board.apply({ kind: "attribute", cells: board.state.selected, name, value }));
  };
  const unset = button("Take off", () => {
    change();
  });
  const form = html("form", {}, row("Attribute", menu), fields, html("div", { class: "actions" }, submit, unset));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    change(read?.());
  });
  const showFields = (): void => {
    const { sketch, selected } = board.state;
    const name = menu.value;
    const holder = sketch.cells.find(
      (cell) => Object.hasOwn(cell.attributes, name) && selected.some((each) => isSameCell(each, cell)),
    );
    const made = formOf(name, sketch.prototypes[name], holder?.attributes[name]);
    fill(fields, made.rows);
    read = made.read;
    unset.disabled = holder === undefined;
  };
  on(menu, "change", showFields);
  const advice = hint("");
  board.watch(
    ({ selected, sketch }) => [selected, sketch],
    ({ selected, sketch: { prototypes } }) => {
      const chosen = menu.value;
      const names = Object.keys(prototypes).filter((name) =>
        selected.every(({ dimension }) => prototypes[name].dimensions.includes(dimension)),
      );
      form.hidden = selected.length === 0 || names.length === 0;
      advice.textContent =
        selected.length === 0
          ? "Select cells to give them attributes."
          : form.hidden
            ? "No attribute applies to these cells."
            : "";
      if (form.hidden) return;
      fill(
        menu,
        names.map((name) => option(name, name)),
      );
      if (names.includes(chosen)) menu.value = chosen;
      showFields();
    },
  );
  return section(
    "Assign attributes",
    advice,
    form,
    button("Edit the prototypes", prototypesDialog(board), { class: "link" }),
  );
}
