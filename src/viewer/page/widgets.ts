import { cssColour } from "../colours.js";
import { type Child, html, on, setAttributes, svg } from "./dom.js";

/** Strokes in a square of 16. */
const ICONS = {
  close: "M4 4l8 8M12 4l-8 8",
  move: "M8 2v12M2 8h12M6 4l2-2 2 2M6 12l2 2 2-2M4 6L2 8l2 2M12 6l2 2-2 2",
  turn: "M13 8a5 5 0 1 1-1.6-3.7M12 1.5v3H9",
  up: "M8 13V3M4 7l4-4 4 4",
  open: "M2 13V3h4l1.5 2H14v8z",
  gallery: "M2.5 2.5h4.5v4.5H2.5zM9 2.5h4.5v4.5H9zM2.5 9h4.5v4.5H2.5zM9 9h4.5v4.5H9z",
  download: "M8 2v8M4.5 7L8 10.5 11.5 7M3 13.5h10",
  picture: "M2 3h12v10H2zM2 11l4-4 3 3 2-2 3 3",
  fit: "M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4",
  undo: "M6 3L3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H6",
  redo: "M10 3l3 3-3 3M13 6H6.5a3.5 3.5 0 0 0 0 7H10",
  select: "M4 2l9 6-4 1-2 4z",
  point: "M8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3zM8 2v2M8 12v2M2 8h2M12 8h2",
  polyline: "M2 12l3.5-8 5 7L14 4",
  bin: "M3 4.5h10M6 4.5v-2h4v2M4.5 4.5l.5 9h6l.5-9",
};

export type Icon = keyof typeof ICONS;

export const icon = (name: Icon): SVGElement =>
  svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export function button(label: Child | readonly Child[], act: () => unknown, attributes = {}): HTMLButtonElement {
  return on(html("button", { type: "button", ...attributes }, label), "click", act);
}

export const iconButton = (name: Icon, title: string, act: () => unknown): HTMLButtonElement =>
  button(icon(name), act, { class: "quiet square", title, "aria-label": title });

export const press = (target: Element, isPressed: boolean): Element =>
  setAttributes(target, { "aria-pressed": String(isPressed) });

export function swatch(colour: number, shape = "swatch", text?: string): HTMLElement {
  const element = html("span", { class: shape }, text);
  element.style.background = cssColour(colour);
  return element;
}

export const section = (title: string, ...children: readonly (Child | readonly Child[])[]): HTMLElement =>
  html("section", { "aria-label": title }, html("h2", {}, title), ...children);

export const row = (label: string, ...controls: readonly Child[]): HTMLElement =>
  html("div", { class: "row" }, html("span", { title: label }, label), html("div", { class: "controls" }, controls));

export const hint = (text: string): HTMLElement => html("p", { class: "hint" }, text);

/** A control, and the way to make it show a value. */
export interface Control<Value> {
  readonly element: HTMLElement;
  readonly show: (value: Value) => void;
}

export function checkbox(label: Child | readonly Child[], change: (isOn: boolean) => void): Control<boolean> {
  const input = html("input", { type: "checkbox" });
  on(input, "change", () => {
    change(input.checked);
  });
  return { element: html("label", { class: "check" }, input, label), show: (isOn) => (input.checked = isOn) };
}

export function slider(label: string, greatest: number, change: (value: number) => void): Control<number> {
  const input = html("input", { type: "range", min: 0, max: greatest, step: 0.005, "aria-label": label });
  on(input, "input", () => {
    change(input.valueAsNumber);
  });
  return { element: input, show: (value) => (input.valueAsNumber = value) };
}

/** Buttons of which one is pressed. */
export function choice<Value>(
  label: string,
  options: readonly (readonly [value: Value, text: Child | readonly Child[], title?: string])[],
  change: (value: Value) => void,
): Control<Value> {
  const buttons = options.map(([value, text, title]) =>
    button(
      text,
      () => {
        change(value);
      },
      { title },
    ),
  );
  return {
    element: html("div", { class: "choice", role: "group", "aria-label": label }, buttons),
    show(value) {
      buttons.forEach((each, i) => press(each, options[i][0] === value));
    },
  };
}

export const option = (value: string | number, text: string, disabled = false): HTMLOptionElement =>
  html("option", { value, disabled }, text);

/** A field that hands on only numbers within its limits. Left empty, it gives undefined. */
export function numberField(
  label: string,
  change: (value: number | undefined) => void,
  attributes = {},
): Control<number | undefined> {
  const input = html("input", { type: "number", step: "any", "aria-label": label, ...attributes });
  on(input, "change", () => {
    if (input.reportValidity()) change(input.value === "" ? undefined : input.valueAsNumber);
  });
  return {
    element: input,
    show(value) {
      if (value !== (input.value === "" ? undefined : input.valueAsNumber)) input.value = String(value ?? "");
    },
  };
}

export function dialog(title: string, ...children: readonly Child[]): HTMLDialogElement {
  const made = html("dialog", { "aria-label": title });
  const close = iconButton("close", "Close", () => {
    made.close();
  });
  made.append(html("header", {}, html("h2", {}, title), close), html("div", { class: "body" }, children));
  document.body.append(made);
  return made;
}
