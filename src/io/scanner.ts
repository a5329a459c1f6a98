import { CellwiseError } from "../errors.js";
import { MAX_COORDINATE } from "../geometry/point-table.js";
import { decodeName, quote, toUtf8 } from "./text.js";

const [TAB, LF, CR, SPACE, HASH, PLUS, MINUS, DOT, SLASH, ZERO, BACKSLASH, LETTER_E] = Array.from(
  "\t\n\r #+-./0\\e",
  (character) => character.charCodeAt(0),
);
const LOWER_CASE_BIT = 0x20;
/** Every power of ten that a Float64 holds exactly. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const WINDOW_SIZE = 1 << 16;

const isSpace = (byte: number) => byte === SPACE || (byte >= TAB && byte <= CR);
const isDigit = (byte: number) => byte >= ZERO && byte <= ZERO + 9;

/** Why a word is no coordinate. */
export function coordinateFault(word: string): string {
  if (/\d,\d/.test(word) && DECIMAL.test(word.replace(",", ".")))
    return `${quote(word)} has a decimal comma; write numbers with a decimal point`;
  if (DECIMAL.test(word)) return `${quote(word)} is beyond the limit of ±${MAX_COORDINATE}`;
  if (/^[+-]?(nan|inf|1\.#)/i.test(word)) return `the coordinate ${quote(word)} is not a finite number`;
  return `expected a coordinate, found ${quote(word)}`;
}

/**
 * Reads the words and numbers of a line-based text file with `#` comments. It works on bytes, so that a file may be
 * longer than the longest string. Only `nextLine` and `nextWord` move past the end of a line.
 */
export class Scanner {
  /** The number of the current line, from 1. */
  line = 1;
  /** The next byte to read. */
  at = 0;
  readonly bytes: Uint8Array;
  private readonly continuation: boolean;
  private window = "";
  private windowStart = 0;

  /**
   * With `continuation`, a backslash at the end of a line joins the next line to it. With `isMixed`, the file has
   * binary parts, so its bytes are taken as they are.
   */
  constructor(file: Uint8Array, { continuation = false, isMixed = false } = {}) {
    this.bytes = isMixed ? file : toUtf8(file);
    this.continuation = continuation;
  }

  get bytesLeft(): number {
    return this.bytes.length - this.at;
  }

  /** An error at the current line, or at an earlier one. */
  error(reason: string, line = this.line): CellwiseError {
    return new CellwiseError("invalid-file", reason, { place: `line ${line}` });
  }

  /** An error that sets what was wanted against what comes next. */
  expected(wanted: string): CellwiseError {
    if (this.hasWord()) return this.error(`expected ${wanted}, found ${quote(this.word())}`);
    return this.error(`expected ${wanted}, but ${this.bytesLeft > 0 ? "the line ends" : "the file is cut short"}`);
  }

  /** Skips blanks, and tells whether this line has another word. */
  hasWord(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      const byte = bytes[this.at];
      if (byte === LF || byte === CR || byte === HASH) return false;
      if (isSpace(byte)) this.at++;
      else if (this.continuesAt(this.at)) this.leaveLine();
      else return true;
    }
    return false;
  }

  /** Moves to the next word, on this line or a later one. False at the end of the file. */
  nextWord(): boolean {
    while (!this.hasWord()) {
      if (this.at === this.bytes.length) return false;
      this.leaveLine();
    }
    return true;
  }

  /** Skips the rest of this line and moves to the next word. False at the end of the file. */
  nextLine(): boolean {
    while (this.hasWord()) this.at = this.endOfWord();
    return this.nextWord();
  }

  /** Skips the rest of this line as free text, in which a backslash means nothing, and moves to the next word. */
  nextLineAfterText(): boolean {
    this.leaveLine();
    return this.nextWord();
  }

  /** Consumes the rest of this line as free text, and returns it trimmed. */
  restOfLine(): string {
    const { bytes, at: start } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    return decodeName(bytes.subarray(start, Math.min(this.at, start + WINDOW_SIZE))).trim();
  }

  /** Consumes the next word if it is `keyword`, which is given in lower case and matches in either case. */
  accept(keyword: string): boolean {
    const start = this.at;
    if (this.acceptPrefix(keyword) && this.endsWord(this.at)) return true;
    this.at = start;
    return false;
  }

  /** As `accept`, but the word may go on. */
  acceptPrefix(letters: string): boolean {
    const { bytes, at } = this;
    if (letters.length > bytes.length - at) return false;
    for (let i = 0; i < letters.length; i++) {
      if ((bytes[at + i] | LOWER_CASE_BIT) !== letters.charCodeAt(i)) return false;
    }
    this.at += letters.length;
    return true;
  }

  word(): string {
    const start = this.at;
    this.skipWord();
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(
      this.bytes.subarray(start, Math.min(this.at, start + WINDOW_SIZE)),
    );
  }

  skipWord(): void {
    this.at = this.endOfWord();
  }

  /** A whole number. With `slashes`, a tail such as `/2/3` is skipped. */
  integer(wanted: string, slashes = false): number {
    if (!this.hasWord()) throw this.expected(wanted);
    const { bytes } = this;
    let at = this.at;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const firstDigit = at;
    let value = 0;
    for (; isDigit(bytes[at]); at++) value = value * 10 + (bytes[at] - ZERO);
    if (at === firstDigit) throw this.expected(wanted);
    if (slashes && bytes[at] === SLASH) {
      while (bytes[at] === SLASH || bytes[at] === MINUS || isDigit(bytes[at])) at++;
    }
    if (!this.endsWord(at)) throw this.expected(wanted);
    this.at = at;
    return negative ? -value : value;
  }

  /** A decimal number within the limit for coordinates, rounded to the nearest Float64. */
  coordinate(): number {
    if (!this.hasWord()) throw this.expected("a coordinate");
    const { bytes } = this;
    let at = this.at;
    const negative = bytes[at] === MINUS;
    if (negative || bytes[at] === PLUS) at++;
    const firstDigit = at;
    let digits = 0;
    let exponent = 0;
    for (; isDigit(bytes[at]); at++) digits = digits * 10 + (bytes[at] - ZERO);
    const hasWholePart = at > firstDigit;
    if (bytes[at] === DOT) for (at++; isDigit(bytes[at]); at++, exponent--) digits = digits * 10 + (bytes[at] - ZERO);
    if (!hasWholePart && exponent === 0) throw this.badCoordinate();
    if ((bytes[at] | LOWER_CASE_BIT) === LETTER_E) {
      const sign = bytes[++at] === MINUS ? -1 : 1;
      if (sign < 0 || bytes[at] === PLUS) at++;
      if (!isDigit(bytes[at])) throw this.badCoordinate();
      let power = 0;
      for (; isDigit(bytes[at]); at++) power = power * 10 + (bytes[at] - ZERO);
      exponent += sign * power;
    }
    if (!this.endsWord(at)) throw this.badCoordinate();

    // With both factors exact, one multiplication or division rounds correctly.
    let value: number;
    if (digits >= 2 ** 52 || Math.abs(exponent) >= POWERS_OF_TEN.length) value = Number(this.ascii(firstDigit, at));
    else value = exponent < 0 ? digits / POWERS_OF_TEN[-exponent] : digits * POWERS_OF_TEN[exponent];
    if (value > MAX_COORDINATE) throw this.badCoordinate();
    this.at = at;
    return negative ? -value : value;
  }

  private badCoordinate(): CellwiseError {
    return this.error(coordinateFault(this.word()));
  }

  /** Slicing a decoded window is several times faster than decoding each number by itself. */
  private ascii(start: number, end: number): string {
    if (end > this.windowStart + this.window.length) {
      this.windowStart = start;
      this.window = new TextDecoder("latin1").decode(this.bytes.subarray(start, end + WINDOW_SIZE));
    }
    return this.window.slice(start - this.windowStart, end - this.windowStart);
  }

  private endOfWord(): number {
    let at = this.at;
    while (!this.endsWord(at)) at++;
    return at;
  }

  private endsWord(at: number): boolean {
    const { bytes } = this;
    if (at >= bytes.length || isSpace(bytes[at])) return true;
    // Microsoft's C library prints `1.#INF` and `1.#QNAN`, which must not pass for a number and a comment.
    if (bytes[at] === HASH) return bytes[at - 1] !== DOT;
    return this.continuesAt(at);
  }

  private continuesAt(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] !== BACKSLASH || !this.continuation) return false;
    while (++at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) if (!isSpace(bytes[at])) return false;
    return true;
  }

  /** Moves to the start of the next line. */
  leaveLine(): void {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    if (at < bytes.length) at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
    if (at < bytes.length) this.line++;
    this.at = at;
  }
}
