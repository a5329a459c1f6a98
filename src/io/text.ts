import { CellwiseError } from "../errors.js";
import { LIMITS, checkLimit } from "./limits.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

const UTF8 = new TextDecoder();
const SAMPLE_SIZE = 1024;
const END_OF_FILE_MARK = 0x1a;

/** Without a byte-order mark, UTF-16 shows in the zero halves of its first characters, which are ASCII. */
function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return "utf-16be";
  return "utf-8";
}

/** Drops the zero padding and the DOS end-of-file mark that some programs leave after text. */
function withoutPadding(bytes: Uint8Array): Uint8Array {
  let end = bytes.length;
  while (end > 0 && (bytes[end - 1] === 0 || bytes[end - 1] === END_OF_FILE_MARK)) end--;
  return bytes.subarray(0, end);
}

export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  let at = 0;
  while (bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf) at += 3;
  return bytes.subarray(at);
}

/** Whether a file starts like text: zero characters, if any, only pad its end. */
export function looksLikeText(bytes: Uint8Array): boolean {
  return !new TextDecoder(encodingOf(bytes)).decode(withoutPadding(bytes).subarray(0, SAMPLE_SIZE)).includes("\0");
}

/**
 * A text file as UTF-8 without a byte-order mark. All text input passes through here. Bytes of a legacy code page stay
 * as they are, which is harmless in the names and comments of a mesh file.
 */
export function toUtf8(bytes: Uint8Array): Uint8Array {
  const [a, b, c, d] = bytes;
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff)) {
    throw new CellwiseError("invalid-file", "the file is UTF-32 text; save it as UTF-8");
  }
  const encoding = encodingOf(bytes);
  if (encoding !== "utf-8") checkLimit(bytes.length, LIMITS.textBytes, "bytes of UTF-16 text");
  const utf8 = encoding === "utf-8" ? bytes : new TextEncoder().encode(new TextDecoder(encoding).decode(bytes));
  const text = withoutByteOrderMark(withoutPadding(utf8));
  if (text.subarray(0, SAMPLE_SIZE).includes(0)) {
    throw new CellwiseError("invalid-file", "expected text, found binary data", { place: `byte ${text.indexOf(0)}` });
  }
  return text;
}

/** A name in a mesh file: UTF-8 if it can be, and otherwise the Western European code page. */
export function decodeName(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes);
  return text.includes("\ufffd") ? new TextDecoder("windows-1252").decode(bytes) : text;
}

/** A text file as a string with `\n` line ends, for files in which every character matters. */
export function decodeText(bytes: Uint8Array): string {
  checkLimit(bytes.length, LIMITS.textBytes, "bytes of text");
  const utf8 = toUtf8(bytes);
  const decode = (fatal: boolean) => new TextDecoder("utf-8", { fatal }).decode(utf8).replace(/\r\n?/g, "\n");
  try {
    return decode(true);
  } catch {
    const text = decode(false);
    throw new CellwiseError("invalid-file", "the text is neither UTF-8 nor UTF-16; save it as UTF-8", {
      place: `line ${text.slice(0, text.indexOf("\ufffd")).split("\n").length}`,
    });
  }
}

/** A user's text in quotes for a message: cut short, and with invisible characters spelled out. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(
    /(?! )[\p{C}\p{Z}]/gu,
    (character) => `\\u${(character.codePointAt(0) ?? 0).toString(16).padStart(4, "0")}`,
  );
}
