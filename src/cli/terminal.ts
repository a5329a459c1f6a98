/** Control characters, line separators and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const ERASE_LINE = "\r\x1b[K";
const DEFAULT_WIDTH = 80;

/** Whether a line of standard error can be drawn over. */
export const isInteractive = process.stderr.isTTY && process.env.TERM !== "dumb";

let hasStatus = false;

/** Spells out what could steer a terminal. The escapes are JSON's, so a line of JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** For messages that quote an argument, which may be a queue's URL in the wrong place. */
export function hidePasswords(text: string): string {
  return text.replace(/(rediss?:\/+).*@/is, "$1***@").replace(/(rediss?:\/\S*password=)[^\s']*/gi, "$1***");
}

/** Shows a line of ASCII on a terminal until anything else is printed. An empty one just erases the last. */
export function showStatus(line: string): void {
  if (!isInteractive || (line === "" && !hasStatus)) return;
  hasStatus = line !== "";
  // A line that wrapped could not be erased.
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || DEFAULT_WIDTH) - 1));
}

/** Prints a line of the result. */
export function print(line: string): void {
  showStatus("");
  process.stdout.write(`${escapeControls(line)}\n`);
}

/** Prints a line of messages. */
export function tell(line: string): void {
  showStatus("");
  process.stderr.write(`${escapeControls(hidePasswords(line))}\n`);
}
