// The outer layer of a file: its header, its limits and the layout of its text.
import { CellwiseError } from "../../errors.js";
import { parseJson } from "../../scene/json.js";
import { describe } from "../../topology/checks.js";
import { LIMITS, checkLimit } from "../limits.js";
import { TextBuilder } from "../text-builder.js";
import { decodeText } from "../text.js";
import { type Fields, fault, isObject } from "./fields.js";

const FORMAT = "cellwise";
const VERSION = 1;

export const HEADER_KEYS = ["format", "version"];

function checkSize(bytes: Uint8Array): Uint8Array {
  checkLimit(bytes.length, LIMITS.textBytes, "bytes of JSON");
  return bytes;
}

function parse(bytes: Uint8Array): unknown {
  try {
    return parseJson(decodeText(bytes));
  } catch (error) {
    throw error instanceof CellwiseError && error.code === "invalid-scene" ? fault(error.reason, error.place) : error;
  }
}

/** The root object of a file whose version this release can read. */
export function readDocument(bytes: Uint8Array): Fields {
  const root = parse(bytes);
  if (!isObject(root) || root.format !== FORMAT) {
    const reason = `not a native model, which has "format": "${FORMAT}"; if it is a scene, take ".cellwise" out of its name`;
    throw fault(reason, "$");
  }
  const { version } = root;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw fault(`must be a whole number from 1, not ${describe(version)}`, "$.version");
  if (version > VERSION) {
    const reason = `the file has version ${version}, but this release reads up to ${VERSION}; update cellwise`;
    throw new CellwiseError("unsupported", reason, { place: "$.version" });
  }
  return root;
}

/** Writes the root object with one entry of each list on a line, so that files compare well as text. */
export class DocumentWriter {
  private readonly text = new TextBuilder();
  /** The last line so far. It waits to learn whether a comma follows it. */
  private open = `"version": ${VERSION}`;

  constructor() {
    this.text.line(`{\n"format": "${FORMAT}",`);
  }

  value(key: string, value: string | undefined): void {
    if (value !== undefined) this.next(`"${key}": ${JSON.stringify(value)}`);
  }

  /** An empty list is left out. */
  list<Item>(
    key: string,
    items: ArrayLike<Item>,
    textOf: (item: Item, at: number) => string = (item) => JSON.stringify(item),
  ): void {
    if (items.length === 0) return;
    this.next(`"${key}": [`);
    this.text.line(this.open);
    for (let at = 0; at < items.length; at++)
      this.text.line(textOf(items[at], at) + (at + 1 < items.length ? "," : ""));
    this.open = "]";
  }

  finish(): Uint8Array {
    this.text.line(`${this.open}\n}`);
    return checkSize(this.text.build());
  }

  private next(line: string): void {
    this.text.line(`${this.open},`);
    this.open = line;
  }
}
