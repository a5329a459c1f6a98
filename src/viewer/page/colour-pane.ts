import type { ClassificationStage } from "../../index.js";
import type { LegendEntry, Scheme } from "../protocol.js";
import { fill, html, on } from "./dom.js";
import { button, checkbox, choice, hint, option, row, section, swatch } from "./widgets.js";
import type { Workspace } from "./workspace.js";

/** A longer legend is listed this many at a time. */
const ENTRIES_LISTED = 200;

const ATTRIBUTE = "attribute ";

function legendOf(workspace: Workspace): HTMLElement {
  const list = html("ul", { class: "legend", "aria-label": "Legend" });
  const hide = (keys: Iterable<string>): void => {
    workspace.update({ hidden: new Set(keys) });
  };
  let checks: { key: string; show(isOn: boolean): void }[] = [];
  const showChecks = (): void => {
    for (const check of checks) check.show(!workspace.state.hidden.has(check.key));
  };
  const listFirst = (legend: readonly LegendEntry[], count: number): void => {
    const items = legend.slice(0, count).map(({ key, label, colour, count: cells }) => {
      const text = [swatch(colour), html("span", { class: "name", title: label }, label)];
      const control = checkbox(text, (isOn) => {
        const { hidden } = workspace.state;
        hide(isOn ? [...hidden].filter((each) => each !== key) : [...hidden, key]);
      });
      const others = (): string[] => legend.flatMap((entry) => (entry.key === key ? [] : entry.key));
      const only = button(
        "only",
        () => {
          hide(others());
        },
        { class: "link only" },
      );
      const tally = html("span", { class: "count", title: "Cells, in all panels" }, String(cells));
      return { key, show: control.show, element: html("li", {}, control.element, only, tally) };
    });
    checks = items;
    const more = button(
      `${legend.length - count} more`,
      () => {
        listFirst(legend, count + ENTRIES_LISTED);
      },
      { class: "link" },
    );
    fill(
      list,
      items.map(({ element }) => element),
      legend.length > count && html("li", {}, more),
    );
    showChecks();
  };
  workspace.watch(
    ({ shown }) => [shown],
    ({ shown }) => {
      listFirst(shown?.colouring.legend ?? [], ENTRIES_LISTED);
    },
  );
  const all = button(
    "Show all",
    () => {
      hide([]);
    },
    { class: "link" },
  );
  workspace.watch(
    ({ hidden }) => [hidden],
    ({ hidden }) => {
      showChecks();
      all.hidden = hidden.size === 0;
    },
  );
  return html("div", {}, list, all);
}

export function colourPane(workspace: Workspace): HTMLElement {
  const menu = html("select", { "aria-label": "Colour by" });
  on(menu, "change", () => {
    const { value } = menu;
    const chosen = value.startsWith(ATTRIBUTE)
      ? ({ by: "attribute", attribute: value.slice(ATTRIBUTE.length) } as const)
      : { by: value as Scheme["by"] };
    workspace.update({ scheme: { stage: workspace.state.scheme.stage, ...chosen }, hidden: new Set() });
  });
  const stages = choice<ClassificationStage>(
    "Stage",
    [
      ["pre", "pre", "Each operand by itself, without its regions"],
      ["local", "local", "Pairs of cells that meet, without regions"],
      ["global", "global", "With regions"],
    ],
    (stage) => {
      workspace.update({ scheme: { ...workspace.state.scheme, stage } });
    },
  );
  const meaning = hint("");
  const stageRow = html("div", {}, row("Stage", stages.element), meaning);
  workspace.watch(
    ({ shown, scheme }) => [shown, scheme],
    ({ shown, scheme, operands }) => {
      const by = shown?.question.scheme === scheme ? shown.colouring.by : scheme.by;
      const names = new Set([
        ...(shown?.attributeNames ?? []),
        ...(scheme.attribute === undefined ? [] : [scheme.attribute]),
      ]);
      fill(
        menu,
        option("region", "Region"),
        option("operand", "Source operand"),
        option("group", "Classification group", operands.length !== 2),
        option("space", "Embedding space", operands.length !== 2),
        [...names].map((name) => option(ATTRIBUTE + name, `Attribute: ${name}`)),
      );
      menu.value = by === "attribute" ? ATTRIBUTE + (scheme.attribute ?? "") : by === "automatic" ? "region" : by;
      stageRow.hidden = by !== "group" && by !== "space";
      stages.show(scheme.stage);
      meaning.textContent =
        by === "group"
          ? "i is the interior, and b the boundary."
          : "W is the dimension of the least space around a cell.";
    },
  );
  return section("Colour", row("By", menu), stageRow, legendOf(workspace));
}
