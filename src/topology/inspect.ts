/** The method that Node's `console.log` and `util.inspect` ask an object for. It needs no import from Node. */
export const INSPECT = Symbol.for("nodejs.util.inspect.custom");

/** An object that prints as a class of this name with these fields, less those that are undefined. */
export function shown(name: string, fields: object): unknown {
  const defined = Object.entries(fields).filter(([, value]) => value !== undefined);
  const instance = new (Object.defineProperty(class extends Object {}, "name", { value: name }))();
  return Object.assign(instance, Object.fromEntries(defined));
}
