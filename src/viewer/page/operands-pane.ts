import type { Keep, Vector } from "../../index.js";
import { operandColour } from "../colours.js";
import type { Settings } from "../contents.js";
import { operandLetter } from "../protocol.js";
import { fill, html } from "./dom.js";
import { ZERO } from "./placement.js";
import { button, checkbox, choice, hint, iconButton, numberField, press, row, section, swatch } from "./widgets.js";
import type { Operand, State, Workspace } from "./workspace.js";

const LARGEST = 1e75;

function operandCard(workspace: Workspace, { key, name, warnings }: Operand, position: number) {
  const letter = operandLetter(position);
  const current = (): Operand => workspace.state.operands[position];
  const handles = (["translate", "rotate"] as const).map((mode) => {
    const toggle = (): void => {
      const { handled } = workspace.state;
      workspace.update({ handled: handled?.key === key && handled.mode === mode ? undefined : { key, mode } });
    };
    const element =
      mode === "translate"
        ? iconButton("move", `Move ${letter}`, toggle)
        : iconButton("turn", `Rotate ${letter}`, toggle);
    return { mode, element };
  });
  const [offsets, angles] = (["offset", "angles"] as const).map((property) =>
    ["x", "y", "z"].map((axis, i) =>
      numberField(
        property === "offset" ? `Offset along ${axis}` : `Degrees about ${axis}`,
        (value = 0) => {
          workspace.place(key, { [property]: current()[property].with(i, value) as Vector });
        },
        { min: -LARGEST, max: LARGEST, class: `axis-${axis}` },
      ),
    ),
  );
  const reorder = (operands: readonly Operand[]): void => {
    workspace.setOperands(operands, { view: workspace.state.view });
  };
  const { length } = workspace.state.operands;
  const actions = html(
    "div",
    { class: "actions" },
    button(
      "Reset",
      () => {
        workspace.place(key, { offset: ZERO, angles: ZERO });
      },
      { class: "link" },
    ),
    position > 0 &&
      button(
        `Swap with ${operandLetter(position - 1)}`,
        () => {
          const { operands } = workspace.state;
          reorder(operands.with(position, operands[position - 1]).with(position - 1, current()));
        },
        { class: "link" },
      ),
  );
  const placing = html(
    "div",
    { class: "placing" },
    row("Offset", ...offsets.map(({ element }) => element)),
    row("Degrees", ...angles.map(({ element }) => element)),
    actions,
  );
  const element = html(
    "li",
    { class: "operand", "aria-label": `Operand ${letter}` },
    html(
      "div",
      { class: "head" },
      swatch(operandColour(position), "letter", letter),
      html("span", { class: "name", title: name }, name),
      handles.map((handle) => handle.element),
      iconButton("close", `Remove ${letter}`, () => {
        const others = workspace.state.operands.toSpliced(position, 1);
        if (length > 3) reorder(others);
        else workspace.setOperands(others);
      }),
    ),
    placing,
    warnings.map((warning) => html("p", { class: "warning", title: warning }, warning.replace(`${name}: `, ""))),
  );
  const show = ({ handled }: State): void => {
    placing.hidden = handled?.key !== key;
    for (const handle of handles) press(handle.element, handled?.key === key && handled.mode === handle.mode);
    for (let i = 0; i < 3; i++) {
      offsets[i].show(current().offset[i]);
      angles[i].show(current().angles[i]);
    }
  };
  return { element, show };
}

export function operandsPane(workspace: Workspace): HTMLElement {
  const list = html("ul", { class: "operands" });
  const advice = hint("");
  let cards: ReturnType<typeof operandCard>[] = [];
  workspace.watch(
    ({ operands }) => operands.map(({ key }) => key),
    ({ operands }) => {
      cards = operands.map((operand, position) => operandCard(workspace, operand, position));
      fill(
        list,
        cards.map(({ element }) => element),
      );
      advice.textContent =
        ["Drop model files anywhere on the page.", "Drop a second file to combine the two."].at(operands.length) ?? "";
    },
  );
  workspace.watch(
    ({ operands, handled }) => [operands, handled],
    (state) => {
      for (const card of cards) card.show(state);
    },
  );
  return section("Operands", list, advice);
}

export function operationPane(workspace: Workspace): HTMLElement {
  const set = (changes: Settings): void => {
    workspace.update({ settings: { ...workspace.state.settings, ...changes } });
  };
  const keeping = choice<Keep>(
    "Keep",
    [
      ["none", "none", "The fewest cells that describe the result"],
      ["own", "own", "What each operand had inside itself"],
      ["all", "all", "Every cell in which the operands cut each other"],
    ],
    (keep) => {
      set({ keep });
    },
  );
  const tolerating = numberField(
    "Tolerance",
    (tolerance) => {
      set({ tolerance });
    },
    { min: 0, max: LARGEST, placeholder: "automatic" },
  );
  const regularizing = checkbox(["Regularize", html("small", {}, "solids only")], (regularize) => {
    set({ regularize });
  });
  const warnings = html("div");
  const pane = section(
    "Operation",
    row("Keep", keeping.element),
    row("Tolerance", tolerating.element),
    regularizing.element,
    warnings,
  );
  workspace.watch(
    ({ settings, operands, view }) => [settings, operands.length, view],
    ({ settings: { keep = "own", tolerance, regularize = false }, operands, view }) => {
      keeping.element.inert = view === "fragment";
      pane.hidden = operands.length < 2;
      keeping.show(view === "fragment" ? "all" : keep);
      tolerating.show(tolerance);
      regularizing.show(regularize);
    },
  );
  workspace.watch(
    ({ shown }) => [shown],
    ({ shown }) => {
      fill(
        warnings,
        shown?.warnings.map((warning) => html("p", { class: "warning", title: warning }, warning)),
      );
    },
  );
  return pane;
}
