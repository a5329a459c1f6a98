// How attributes show on the sheet.
import type { Attributes, AttributeValue } from "../../index.js";
import { cssColour, seriesColour } from "../colours.js";
import { svg } from "../page/dom.js";
import type { Point, SketchCell } from "./protocol.js";

const LABEL_LENGTH = 28;

const propertyOf = (value: AttributeValue | undefined, name: string): unknown =>
  typeof value === "object" ? (value as Attributes | null)?.[name] : undefined;

function labelOf([name, value]: [string, AttributeValue]): string {
  const own = typeof value === "object" ? propertyOf(value, "name") : value;
  const text = typeof own === "object" || own === undefined ? name : `${name}: ${own as string}`;
  return text.length > LABEL_LENGTH ? `${text.slice(0, LABEL_LENGTH)}…` : text;
}

/** Gives each face its `colour`, or else one colour for each set of attributes. */
export function faceFills(faces: readonly SketchCell[]): (face: SketchCell) => string {
  const sets = [...new Set(["{}", ...faces.map(({ attributes }) => JSON.stringify(attributes))])];
  return ({ attributes }) => {
    const { colour } = attributes;
    if (typeof colour === "string" && CSS.supports("color", colour)) return colour;
    return cssColour(seriesColour(sets.indexOf(JSON.stringify(attributes))));
  };
}

/** The names of a cell's attributes, with an arrow for a load and a wedge for a support. */
export function symbolsOf({ attributes, dimension }: SketchCell, [x, y]: Point): SVGElement | undefined {
  const entries = Object.entries(attributes);
  if (entries.length === 0) return undefined;
  const force = propertyOf(attributes.load, "force");
  const [fx, fy] = Array.isArray(force) ? force.map(Number) : [0, 0];
  const isSupported = "support" in attributes;
  const turn = `rotate(${(-Math.atan2(fy, fx) * 180) / Math.PI})`;
  const top = isSupported ? 32 : dimension === 2 ? 0 : 16;
  return svg(
    "g",
    { class: "symbols", transform: `translate(${x} ${y})` },
    Math.hypot(fx, fy) > 0 && svg("path", { class: "load", d: "M-44 0H-7M-15 -5L-6 0L-15 5", transform: turn }),
    isSupported && svg("path", { class: "support", d: "M0 4L9 19H-9zM-14 19H14" }),
    entries.map((entry, i) => svg("text", { y: top + 14 * i }, labelOf(entry))),
  );
}
