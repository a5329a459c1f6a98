import { CellwiseError } from "../errors.js";
import { quote } from "../io/text.js";

const BLANKS = /[ \t\r\n]*/y;
const UNESCAPED = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const LITERAL = /(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?)(?![\w.])/y;

/** Parses a scene file. `JSON.parse` alone often gives no position for a fault, and drops a repeated key silently. */
export function parseJson(text: string): unknown {
  new JsonChecker(text).check();
  return JSON.parse(text);
}

class JsonChecker {
  private at = 0;
  /** The containers that are open: the keys so far for an object, `undefined` for a list. */
  private readonly open: (Set<string> | undefined)[] = [];

  constructor(private readonly text: string) {}

  check(): void {
    do {
      if (this.startValue()) this.closeContainers();
      const keys = this.open.at(-1);
      if (keys) this.readKey(keys);
    } while (this.open.length > 0);
    this.match(BLANKS);
    if (this.at < this.text.length) throw this.expected("the end of the file");
  }

  /** True if the value is complete, false if it opened a container. */
  private startValue(): boolean {
    if (this.accept("{")) {
      if (this.accept("}")) return true;
      this.open.push(new Set());
      return false;
    }
    if (this.accept("[")) {
      if (this.accept("]")) return true;
      this.open.push(undefined);
      return false;
    }
    if (this.match(LITERAL) || this.matchString()) return true;
    throw this.expected("a value");
  }

  /** Reads on to the comma before the next value, or to the end of the outermost container. */
  private closeContainers(): void {
    while (this.open.length > 0 && !this.accept(",")) {
      const closer = this.open.pop() ? "}" : "]";
      if (!this.accept(closer)) throw this.expected(`"," or "${closer}"`);
    }
  }

  private readKey(keys: Set<string>): void {
    this.match(BLANKS);
    const start = this.at;
    if (!this.matchString()) {
      const splitsNumber = /^\d,\d$/.test(this.text.slice(start - 2, start + 1));
      throw splitsNumber ? this.error("a number has a decimal comma; use a point") : this.expected("a quoted key");
    }
    const key = JSON.parse(this.text.slice(start, this.at)) as string;
    if (keys.has(key)) throw this.error(`the key ${quote(key)} is given twice`);
    keys.add(key);
    if (!this.accept(":")) throw this.expected('":"');
  }

  private accept(punctuation: string): boolean {
    this.match(BLANKS);
    const found = this.text[this.at] === punctuation;
    if (found) this.at++;
    return found;
  }

  /** One pattern for a whole string would run out of stack on millions of escapes. */
  private matchString(): boolean {
    const start = this.at;
    if (this.text[start] !== '"') return false;
    this.at++;
    do this.match(UNESCAPED);
    while (this.match(ESCAPE));
    const closed = this.text[this.at] === '"';
    this.at = closed ? this.at + 1 : start;
    return closed;
  }

  private match(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const found = pattern.test(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private expected(wanted: string): CellwiseError {
    const rest = this.text.slice(this.at, this.at + 20).split("\n")[0];
    let found = rest === "" ? "the end of the file" : quote(rest);
    if (/^(\/[/*]|#)/.test(rest)) found = "a comment, which JSON does not allow";
    else if (/^[\]}]/.test(rest) && this.text.slice(0, this.at).trimEnd().endsWith(",")) found = "a trailing comma";
    else if (rest.startsWith('"') && !this.matchString()) found = "a string with a lone backslash or no closing quote";
    return this.error(`not valid JSON: expected ${wanted}, found ${found}`);
  }

  private error(reason: string): CellwiseError {
    const lines = this.text.slice(0, this.at).split("\n");
    return new CellwiseError("invalid-scene", reason, {
      place: `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`,
    });
  }
}
