/** Users read cells; only the code that builds them writes, through these. */
export type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

export function writable<T>(value: T): Writable<T> {
  return value;
}

export function append<T>(list: readonly T[], item: T): void {
  (list as T[]).push(item);
}

export function moveToFront<T>(list: readonly T[], item: T): void {
  const items = list as T[];
  items.unshift(...items.splice(items.indexOf(item), 1));
}
