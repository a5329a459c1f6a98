// Elements are made here and never from markup, so that a name from a file can only be text.

export type Child = Node | string | false | undefined;

/** `class`, `aria-…` and the like are attributes. `true` sets one, and `false` or `undefined` leaves it out. */
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

export function fill(parent: Element, ...children: readonly (Child | readonly Child[])[]): void {
  parent.replaceChildren();
  for (const child of children.flat()) if (child !== false && child !== undefined) parent.append(child);
}

export function setAttributes<Made extends Element>(element: Made, attributes: Attributes): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === false || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly (Child | readonly Child[])[]
): HTMLElementTagNameMap[Tag] {
  const element = setAttributes(document.createElement(tag), attributes);
  fill(element, ...children);
  return element;
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: readonly (Child | readonly Child[])[]
): SVGElementTagNameMap[Tag] {
  const element = setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
  fill(element, ...children);
  return element;
}

export function on<Target extends EventTarget>(target: Target, type: string, listener: () => unknown): Target {
  target.addEventListener(type, listener);
  return target;
}

/** The text of one of the page's inert `script` elements. */
export function embedded(id: string): string | undefined {
  return document.getElementById(id)?.textContent ?? undefined;
}

export async function unpack(base64: string): Promise<Uint8Array> {
  const text = atob(base64);
  const packed = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) packed[at] = text.charCodeAt(at);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  html("a", { href, download: name }).click();
  // The browser needs the address until it has begun to save.
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

/** Whether a key was pressed for the page, and not for a field or a dialog. */
export function isShortcut({ target }: KeyboardEvent): boolean {
  const fields = "dialog, select, textarea, input:not([type=checkbox], [type=range])";
  return !(target instanceof Element && target.closest(fields));
}
