/** Gmsh, the strictest reader, keeps 127 bytes of a name. This leaves room for a suffix. */
const NAME_BYTES = 110;

/** The start of a name that fits any reader's buffer, cut between characters. */
export function clipped(name: string): string {
  return name.slice(0, new TextEncoder().encodeInto(name, new Uint8Array(NAME_BYTES)).read);
}

/** A name as one word, so that no reader can take part of it for a keyword, a comment or a new line. */
export function asWord(name: string): string {
  return clipped(name).replace(/[^\p{L}\p{M}\p{N}._-]/gu, "_") || "_";
}

/** Hands out names that differ from each other: one that is taken gets a number. */
export class UniqueNames {
  private readonly uses = new Map<string, number>();

  has(name: string): boolean {
    return this.uses.has(name);
  }

  take(wanted: string): string {
    let [name, count] = [wanted, this.uses.get(wanted) ?? 1];
    while (this.uses.has(name)) name = `${wanted}_${++count}`;
    this.uses.set(name, 1).set(wanted, count);
    return name;
  }
}
