// A cell in words, for the models and for the sketch.
import type { AttributeValue } from "../../index.js";
import { CELL_NAMES } from "../../topology/checks.js";
import { seriesColour } from "../colours.js";
import type { CellReport, LoopReport, RadialStep } from "../protocol.js";
import { type Child, fill, html } from "./dom.js";
import { radialDiagram } from "./radial-diagram.js";
import { button, hint, swatch } from "./widgets.js";
import { capitalized, figure, PLURALS } from "./words.js";

/** Selects a cell by its dimension and id. */
type Visit = (dimension: number, id: number) => void;

/** A longer list is shown this many at a time. */
const ITEMS_LISTED = 24;

export function table(rows: readonly (readonly [string, Child | readonly Child[]])[]): HTMLElement {
  return html(
    "dl",
    {},
    rows.flatMap(([term, value]) => [html("dt", { title: term }, term), html("dd", {}, value)]),
  );
}

export const part = (title: string, ...children: readonly (Child | readonly Child[])[]): HTMLElement =>
  html("div", { class: "part", role: "group", "aria-label": title }, html("h4", {}, title), ...children);

function listed<Item>(
  items: readonly Item[],
  show: (item: Item, position: number) => Child,
  kind = "chips",
): HTMLElement {
  const list = html("div", { class: kind });
  const showFirst = (count: number): void => {
    const more = button(
      `${items.length - count} more`,
      () => {
        showFirst(4 * count);
      },
      { class: "link" },
    );
    fill(list, items.slice(0, count).map(show), items.length > count && more);
  };
  showFirst(ITEMS_LISTED);
  return list;
}

function chip(visit: Visit, dimension: number, id: number, text = String(id)): HTMLElement {
  return button(
    text,
    () => {
      visit(dimension, id);
    },
    { class: "chip", title: `Select ${CELL_NAMES[dimension]} ${id}` },
  );
}

export function measureText(value: number | readonly number[] | string): Child {
  if (typeof value === "string") return value;
  const numbers = [value].flat();
  // What a sum leaves of a zero is noise beside the other coordinates.
  const noise = 1e-13 * Math.max(...numbers.map(Math.abs));
  const text = numbers.map((each) => figure(Math.abs(each) < noise ? 0 : each)).join(", ");
  return html("span", { title: numbers.join(", ") }, text);
}

function attributeText(value: AttributeValue): Child | Child[] {
  const text = (each: unknown): string => (typeof each === "string" ? each : JSON.stringify(each));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return text(value);
  return Object.entries(value).map(([name, each]) => html("div", {}, html("small", {}, name), ` ${text(each)}`));
}

function radialPart(steps: readonly RadialStep[], visit: Visit): HTMLElement {
  const items = steps.map(({ face, isForward, angle, region }) =>
    html(
      "li",
      {},
      chip(visit, 2, face, `face ${face} ${isForward ? "→" : "←"}`),
      ` ${figure((180 * angle) / Math.PI, 4)}°`,
      html("small", {}, region >= 0 && swatch(seriesColour(region)), region < 0 ? "empty" : `region ${region}`),
    ),
  );
  return part(
    "Radial order",
    html("div", { class: "fan" }, radialDiagram(steps), html("ol", {}, items)),
    hint("Counter-clockwise; the edge points at you."),
  );
}

function loopsPart(loops: readonly LoopReport[], visit: Visit): HTMLElement {
  const show = ({ uses, vertex }: LoopReport, position: number): HTMLElement =>
    table([
      [
        position === 0 ? "Outer" : "Inner",
        vertex === undefined
          ? listed(uses, ({ edge, isForward }) => chip(visit, 1, edge, `${edge} ${isForward ? "→" : "←"}`))
          : chip(visit, 0, vertex, `vertex ${vertex}`),
      ],
    ]);
  if (loops.length === 0) return part("Loops", hint("None: the face is closed."));
  return part("Loops", listed(loops, show, "loops"), hint("A loop runs with an edge → or against it ←."));
}

/** @param origin shown after the attributes */
export function cellReport(report: CellReport, visit: Visit, origin?: Child): Child[] {
  const { dimension, id, role, measures, attributes, neighbours, radial, loops } = report;
  const values = Object.entries(attributes).map(([name, value]) => [name, attributeText(value)] as const);
  const adjacent = neighbours.flatMap((ids, each) =>
    ids.length > 0 ? [[PLURALS[each], listed(ids, (other) => chip(visit, each, other))] as const] : [],
  );
  return [
    html(
      "div",
      { class: "title" },
      html("h3", {}, `${capitalized(CELL_NAMES[dimension])} ${id}`),
      html("span", { class: "role" }, role),
    ),
    table(measures.map(([name, value]) => [name, measureText(value)])),
    radial && radialPart(radial, visit),
    loops && loopsPart(loops, visit),
    values.length > 0 && part("Attributes", table(values)),
    origin,
    adjacent.length > 0 && part("Neighbours", table(adjacent)),
  ];
}
