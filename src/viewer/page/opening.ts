// The ways in for models: the page's own contents, and files that are dropped or chosen.
import { type Enclosure, NATIVE_PATH, type Opening, type PageContents } from "../contents.js";
import { embedded, html, on, unpack } from "./dom.js";
import { attempt, clearNotices, MOST_NOTICES, notify } from "./notices.js";
import type { Source } from "../protocol.js";
import { Stopped } from "./remote.js";
import { newSource, type Operand, type Workspace } from "./workspace.js";

/** Reads a model that the page itself wrote in the native format. */
export async function readNative(workspace: Workspace, name: string, bytes: Uint8Array): Promise<Operand> {
  const source = newSource({ path: NATIVE_PATH, files: new Map([[NATIVE_PATH, bytes]]), reading: { trust: true } });
  return { ...(await workspace.read(source)).operands[0], name };
}

export async function sourceOf({ path, files, reading }: Enclosure, mayComeApart: boolean): Promise<Source> {
  const entries = await Promise.all(files.map(async ([name, packed]) => [name, await unpack(packed)] as const));
  return newSource({ path, files: new Map(entries), reading, mayComeApart });
}

/** Opens the files that the page was written with. Returns whether there are any. */
export async function openContents(workspace: Workspace): Promise<boolean> {
  const { enclosures, ...given } = JSON.parse(embedded("contents") ?? '{"enclosures":[]}') as PageContents;
  const operands: Operand[] = [];
  let opening: Opening = given;
  for (const enclosure of enclosures) {
    const opened = await workspace.read(await sourceOf(enclosure, enclosures.length === 1));
    operands.push(...opened.operands.map((operand) => ({ ...operand, ...enclosure.label })));
    if (opened.operands.length < 2) continue;
    const tolerance = opened.settings?.tolerance ?? given.settings?.tolerance;
    opening = { view: opened.view, settings: { ...opened.settings, tolerance } };
  }
  workspace.setOperands(operands, opening);
  return operands.length > 0;
}

const MOST_NAMED = 10;

const isJson = (name: string): boolean => /\.json$/i.test(name);

/** Files from several folders may have one name. */
function unusedName(name: string, files: ReadonlyMap<string, unknown>): string {
  let unused = name;
  for (let count = 2; files.has(unused); count++) unused = name.replace(/(\.cellwise)?(\.\w+)?$/i, ` (${count})$&`);
  return unused;
}

/** Files beyond those that there is room for are only named. */
function tellFaults(faults: readonly { path: string; message: string }[]): void {
  const told = faults.length > MOST_NOTICES ? MOST_NOTICES - 1 : faults.length;
  for (const { message } of faults.slice(0, told)) notify(message);
  const rest = faults.slice(told).map(({ path }) => path);
  const names = rest.length > MOST_NAMED ? [...rest.slice(0, MOST_NAMED), "…"] : rest;
  if (rest.length > 0) notify(`${rest.length} more files could not be opened: ${names.join(", ")}`);
}

async function openFiles(workspace: Workspace, chosen: readonly File[]): Promise<void> {
  clearNotices();
  const files = new Map<string, Uint8Array>();
  const faults: { path: string; message: string }[] = [];
  for (const file of chosen) {
    const contents = await file.arrayBuffer().catch(() => undefined);
    if (contents) files.set(unusedName(file.name, files), new Uint8Array(contents));
    else faults.push({ path: file.name, message: `${file.name}: cannot read it; it may be a folder` });
  }
  // Scenes go first, since the files that they name are no operands of their own.
  const paths = [...files.keys()].sort((p, q) => Number(isJson(q)) - Number(isJson(p)));
  const named = new Set<string>();
  const results = new Map<string, { operands: Operand[] }>();
  for (const path of paths) {
    if (named.has(path)) continue;
    const visible = isJson(path) ? files : new Map([...files].filter(([name]) => name === path));
    try {
      const opened = await workspace.read(newSource({ path, files: visible }));
      results.set(path, opened);
      for (const name of opened.used) if (name !== path) named.add(name);
    } catch (error) {
      if (error instanceof Stopped) throw error;
      faults.push({ path, message: (error as Error).message });
    }
  }
  tellFaults(faults);
  const added = [...files.keys()].flatMap((path) => (named.has(path) ? [] : (results.get(path) ?? [])));
  if (added.length === 0) return;
  const before = workspace.state.operands;
  const [{ source }] = added[0].operands;
  // Only now is it known whether a scene came alone.
  const isLoneScene =
    before.length === 0 &&
    added.length === 1 &&
    !source.path.toLowerCase().endsWith(".cellwise.json") &&
    isJson(source.path);
  const parts = isLoneScene ? await workspace.read(newSource({ ...source, mayComeApart: true })) : undefined;
  workspace.setOperands(parts?.operands ?? [...before, ...added.flatMap(({ operands }) => operands)], parts);
  workspace.release([...results.values()].flatMap(({ operands }) => operands));
  workspace.update({ mode: "models" });
}

/** Takes files that are dropped anywhere on the page. Returns what asks for files. */
export function acceptFiles(workspace: Workspace): () => void {
  const open = (files: FileList | null | undefined): void => {
    const chosen = Array.from(files ?? []);
    if (chosen.length > 0) void attempt(() => openFiles(workspace, chosen));
  };
  const input = html("input", { type: "file", multiple: true, hidden: true });
  on(input, "change", () => {
    open(input.files);
    input.value = "";
  });
  workspace.watch(
    ({ formats }) => [formats],
    ({ formats }) =>
      (input.accept = [...formats.flatMap((each) => (each.canRead ? each.extensions : [])), ".json"].join()),
  );
  const { body } = document;
  body.append(input);
  addEventListener("dragover", (event) => {
    event.preventDefault();
    body.classList.toggle("dropping", event.dataTransfer?.types.includes("Files") === true);
  });
  addEventListener("dragleave", () => {
    body.classList.remove("dropping");
  });
  addEventListener("drop", (event) => {
    event.preventDefault();
    body.classList.remove("dropping");
    open(event.dataTransfer?.files);
  });
  return () => {
    input.click();
  };
}
