/** Control characters, line separators and the marks that reorder text. */
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** Spells out what could steer a terminal. The escapes are JSON's, so a line of JSON keeps its meaning. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Prints a line of the result. */
export function print(line: string): void {
  process.stdout.write(`${escapeControls(line)}\n`);
}

/** Prints a line of messages. */
export function tell(line: string): void {
  process.stderr.write(`${escapeControls(line)}\n`);
}
