import { SaxesParser, type SaxesTagNS } from "saxes";
import { CellwiseError } from "../../errors.js";
import { LIMITS, checkLimit } from "../limits.js";
import { toUtf8 } from "../text.js";

export const CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
export const BEAMS = "http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02";
export const MODEL_RELATION = "http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel";

const CHUNK_SIZE = 1 << 20;

/**
 * Visits the elements of an XML part, and skips the contents of those for which `visit` returns false. Its errors get
 * the part and the line as their place.
 */
export function walkXml(
  bytes: Uint8Array,
  part: string,
  visit: (tag: SaxesTagNS, parent: string | undefined, place: () => string) => boolean,
): void {
  const parser = new SaxesParser({ xmlns: true });
  const place = (): string => `${part}, line ${parser.line}`;
  const open: string[] = [];
  let skippedFrom = Infinity;
  parser.on("error", ({ message }) => {
    throw new CellwiseError("invalid-file", `not valid XML: ${message.replace(/^\d+:\d+: |\.$/g, "")}`);
  });
  parser.on("doctype", () => {
    throw new CellwiseError("invalid-file", "3MF does not allow a DOCTYPE");
  });
  parser.on("opentag", (tag) => {
    checkLimit(open.length + 1, LIMITS.nesting, "levels of XML elements");
    if (open.length < skippedFrom && !visit(tag, open.at(-1), place)) skippedFrom = open.length;
    open.push(tag.local);
  });
  parser.on("closetag", () => {
    open.pop();
    if (open.length === skippedFrom) skippedFrom = Infinity;
  });
  try {
    const text = toUtf8(bytes);
    const decoder = new TextDecoder();
    for (let at = 0; at < text.length; at += CHUNK_SIZE)
      parser.write(decoder.decode(text.subarray(at, at + CHUNK_SIZE), { stream: true }));
    parser.close();
  } catch (error) {
    throw error instanceof CellwiseError ? new CellwiseError(error.code, error.reason, { place: place() }) : error;
  }
}

/** Text for an attribute in double quotes. What XML cannot hold at all becomes `_`. */
export function escapeXml(text: string): string {
  return text
    .replace(/[<>&"'\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "_");
}
