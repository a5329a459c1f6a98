/** Users read cells; only the code that builds or edits them writes. */
export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export function writable<T>(value: T): Writable<T> {
  return value;
}

/** The list with one more item. Short lists are copied, as `push` would leave room for sixteen more in each. */
export function appended<T>(list: readonly T[], item: T): T[] {
  if (list.length < 8) return list.concat([item]);
  (list as T[]).push(item);
  return list as T[];
}
