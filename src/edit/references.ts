// Arguments that name parts of the structure. In a log they are text: `face 3`, `face 3 back`, `face 3 loop 1` and
// `edge 7 use 0`. Every reader takes that text as well as the object.
import { Edge, Face, Region, Vertex, type Cell } from "../topology/cells.js";
import type { AttributeValue } from "../topology/attributes.js";
import { CELL_NAMES, describe, invalidInput, isList, readList } from "../topology/checks.js";
import { Model } from "../topology/model.js";
import { EdgeUse, FaceUse, Loop, usesFrom } from "../topology/uses.js";
import type { Nook } from "./face-edges.js";
import { nameOf, refusal } from "./refusal.js";
import { hasFewerUses } from "./rings.js";
import type { Store } from "./store.js";

type Referent = Cell | EdgeUse | Loop | FaceUse;

const REFERENCE = /^(vertex|edge|face|region) (\d+)(?: (front|back)| (loop|use) (\d+))?$/;
const MAX_DEPTH = 70;

export function isCell(value: unknown): value is Cell {
  return value instanceof Vertex || value instanceof Edge || value instanceof Face || value instanceof Region;
}

function ownerOf(value: unknown): Cell | undefined {
  if (value instanceof EdgeUse) return value.edge;
  return value instanceof Loop || value instanceof FaceUse ? value.face : isCell(value) ? value : undefined;
}

function referenceTo(value: Referent): string {
  if (value instanceof EdgeUse) return `${nameOf(value.edge)} use ${value.edge.uses.lastIndexOf(value)}`;
  if (value instanceof Loop) return `${nameOf(value.face)} loop ${value.index}`;
  return value instanceof FaceUse ? `${nameOf(value.face)} ${value.isFront ? "front" : "back"}` : nameOf(value);
}

/** An argument as a message may quote it. */
export function quote(value: unknown): string {
  return ownerOf(value) ? referenceTo(value as Referent) : describe(value);
}

export function readItems(value: unknown, place: string): unknown[] {
  return Array.from(readList(value, place, quote));
}

/** A frozen copy of an argument as JSON. What JSON cannot hold becomes null: the operator refuses it anyway. */
export function encode(value: unknown, depth = 0): AttributeValue {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return value + 0;
  if (typeof value !== "object" || value === null) return null;
  if (ownerOf(value)) return referenceTo(value as Referent);
  if (depth > MAX_DEPTH) throw invalidInput("arguments", "are nested too deeply");
  if (isList(value)) return Object.freeze(Array.from(value, (item) => encode(item, depth + 1)));
  if (value instanceof Model) return null;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return Object.freeze(Object.fromEntries(entries.map(([key, item]) => [key, encode(item, depth + 1)])));
}

function lookUp(store: Store, text: string): Referent | undefined {
  const [, kind, id, side, list, index] = (REFERENCE.exec(text) ?? []) as (string | undefined)[];
  const cell = kind === undefined ? undefined : store.slots[CELL_NAMES.indexOf(kind)].at(Number(id));
  if (side) return cell?.dimension === 2 ? cell[side as "front" | "back"] : undefined;
  if (list === "loop") return cell?.dimension === 2 ? cell.loops.at(Number(index)) : undefined;
  if (list === "use") return cell?.dimension === 1 ? cell.uses.at(Number(index)) : undefined;
  return cell;
}

/** The editor's own object for an argument; undefined if the argument is no such thing at all. */
function resolve(store: Store, value: unknown, place: string): Referent | undefined {
  const owner = ownerOf(value);
  if (owner === undefined && !(typeof value === "string" && REFERENCE.test(value))) return undefined;
  if (owner && owner.complex !== store && !(owner === value && store.isOriginal(owner)))
    throw invalidInput(place, `${referenceTo(value as Referent)} is not of this editor`);
  const text = owner ? referenceTo(value as Referent) : (value as string);
  const found = lookUp(store, text);
  if (found === undefined || (owner?.complex === store && found !== value))
    throw refusal(`${owner && owner !== value ? `the given part of ${nameOf(owner)}` : text} is not there any more`);
  return found;
}

/** Makes a reader for the parts of some kinds. */
function readerOf<Kind extends Referent>(what: string, isKind: (value: Referent) => value is Kind) {
  return (store: Store, value: unknown, place: string): Kind => {
    const found = resolve(store, value, place);
    if (found && isKind(found)) return found;
    throw invalidInput(place, `must be ${what}, not ${quote(found ?? value)}`);
  };
}

const readCell = readerOf("a cell", isCell);
export const readVertex = readerOf("a vertex", (value) => value instanceof Vertex);
export const readEdge = readerOf("an edge", (value) => value instanceof Edge);
export const readFace = readerOf("a face", (value) => value instanceof Face);
export const readRegion = readerOf("a region", (value) => value instanceof Region);
export const readLoop = readerOf("a loop", (value) => value instanceof Loop);
export const readVertexOrEdge = readerOf(
  "a vertex or an edge",
  (value) => value instanceof Vertex || value instanceof Edge,
);
export const readEdgeOrUse = readerOf(
  "an edge or a use of one",
  (value) => value instanceof Edge || value instanceof EdgeUse,
);
export const readFaceOrSide = readerOf(
  "a face or a side of one",
  (value) => value instanceof Face || value instanceof FaceUse,
);
const readUseOrLoop = readerOf(
  "a corner: a use of an edge, [face, vertex] or [face, vertex, next vertex]",
  (value) => value instanceof EdgeUse || value instanceof Loop,
);

export function readCells(store: Store, value: unknown, place: string): Cell[] {
  return readItems(value, place).map((cell, i) => readCell(store, cell, `${place}[${i}]`));
}

export function readCorner(store: Store, value: unknown, place: string): Nook {
  if (!isList(value) || value.length < 2 || value.length > 3) {
    const nook = readUseOrLoop(store, value, place);
    if (nook instanceof EdgeUse ? nook.start : nook.vertex) return nook;
    throw refusal(`${referenceTo(nook)} is not at one vertex`);
  }
  const face = readFace(store, value[0], `${place}[0]`);
  const vertex = readVertex(store, value[1], `${place}[1]`);
  const next = (value[2] ?? undefined) === undefined ? undefined : readVertex(store, value[2], `${place}[2]`);
  // The shortest of three lists is searched, so that neither a hub nor a huge loop makes this slow.
  const { edges } = next && next.edges.length < vertex.edges.length ? next : vertex;
  const uses = hasFewerUses(face, edges.length)
    ? face.loops.flatMap((loop) => usesFrom(loop.first))
    : edges.flatMap((edge) => edge.uses);
  const nooks: Nook[] = [
    ...uses.filter((use) => use.loop.face === face && use.start === vertex && (!next || use.end === next)),
    ...vertex.loops.filter((loop) => loop.face === face && !next),
  ];
  if (nooks.length === 1) return nooks[0];
  const where = `${nameOf(vertex)}${next ? ` toward ${nameOf(next)}` : ""}`;
  if (nooks.length === 0) throw refusal(`${nameOf(face)} has no corner at ${where}`);
  throw refusal(
    `${nameOf(face)} has ${nooks.length} corners at ${where}; give ${next ? "the use" : "the next vertex too"}`,
  );
}
