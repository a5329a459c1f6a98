import type { Attributes, AttributeValue, ValuePrototype } from "../../index.js";
import { html } from "../page/dom.js";
import { option, row } from "../page/widgets.js";

export interface Form {
  readonly rows: readonly HTMLElement[];
  readonly read: () => AttributeValue;
}

/** `youngsModulus` as `Youngs modulus`. */
const captionOf = (name: string): string =>
  name
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());

/** The fields that a prototype asks for, filled with a value or else its defaults. The browser checks their limits. */
export function formOf(name: string, rule: ValuePrototype, given: AttributeValue | undefined): Form {
  const { type, allowed, minimum, maximum, properties = {} } = rule;
  const value = given ?? rule.default;
  const caption = captionOf(name);
  const made = (read: Form["read"], ...controls: HTMLElement[]): Form => ({ rows: [row(caption, ...controls)], read });
  const numeric = (label: string, start: unknown): HTMLInputElement =>
    html("input", {
      type: "number",
      required: true,
      "aria-label": label,
      step: type === "integer" ? 1 : "any",
      min: type === "integer" && minimum !== undefined ? Math.ceil(minimum) : minimum,
      max: maximum,
      value: typeof start === "number" ? start : undefined,
    });

  if (allowed) {
    const texts = allowed.map((each) => (typeof each === "string" ? each : JSON.stringify(each)));
    const menu = html(
      "select",
      { "aria-label": caption, required: true },
      texts.map((text, i) => option(i, text)),
    );
    menu.selectedIndex = Math.max(
      0,
      allowed.findIndex((each) => JSON.stringify(each) === JSON.stringify(value)),
    );
    return made(() => allowed[menu.selectedIndex], menu);
  }
  switch (type) {
    case "object": {
      const own = new Map(Object.entries((value ?? {}) as Attributes));
      // What has no default must be filled in, and comes first.
      const parts = Object.entries(properties)
        .sort(([, p], [, q]) => Number("default" in p) - Number("default" in q))
        .map(([key, each]) => [key, formOf(key, each, own.get(key)), each.type] as const);
      return {
        rows: parts.flatMap(([key, { rows }, kind]) =>
          kind === "object" ? html("fieldset", {}, html("legend", {}, captionOf(key)), rows) : rows,
        ),
        read: () => Object.fromEntries(parts.map(([key, { read }]) => [key, read()])),
      };
    }
    case "vector": {
      const inputs = ["x", "y", "z"].map((axis, i) =>
        numeric(`${caption} ${axis}`, Array.isArray(value) ? value[i] : undefined),
      );
      return made(() => inputs.map((input) => input.valueAsNumber), ...inputs);
    }
    case "boolean": {
      const input = html("input", { type: "checkbox", "aria-label": caption, checked: value === true });
      return made(() => input.checked, input);
    }
    case "string": {
      const start = typeof value === "string" ? value : undefined;
      const input = html("input", {
        type: "text",
        "aria-label": caption,
        value: start,
        required: rule.default === undefined,
      });
      return made(() => input.value, input);
    }
    default: {
      const input = numeric(caption, value);
      return made(() => input.valueAsNumber, input);
    }
  }
}
