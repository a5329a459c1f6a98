import type { SaxesTagNS } from "saxes";
import { CellwiseError } from "../../errors.js";
import { isCoordinate } from "../../topology/checks.js";
import { UNITS, type Unit } from "../../topology/units.js";
import { MeshBuilder } from "../mesh-builder.js";
import { DECIMAL, coordinateFault } from "../scanner.js";
import { quote } from "../text.js";
import { BEAMS, CORE, walkXml } from "./xml.js";

const EXTENSION = "http://schemas.microsoft.com/3dmanufacturing/";
const PRODUCTION = `${EXTENSION}production/2015/06`;
/** The namespace of the drafts before version 1.0, which some programs still write. */
const DRAFT_CORE = `${EXTENSION}2013/01`;
/** The extensions that are read, or that add nothing to the shape. */
const HARMLESS = [
  CORE,
  BEAMS,
  PRODUCTION,
  ...["material/2015/02", "beamlattice/balls/2020/07", "trianglesets/2021/07"].map((path) => EXTENSION + path),
];

/** A build item or a component. */
export interface Reference {
  /** Undefined for the part that it stands in. */
  readonly part: string | undefined;
  readonly id: number;
  /** Column-major, with 16 entries. */
  readonly matrix: number[] | undefined;
  readonly place: string;
}

export interface Object3mf {
  readonly id: number;
  readonly name: string | undefined;
  /** Whether its type lets its mesh be open. */
  readonly isSheet: boolean;
  readonly mesh: MeshBuilder;
  readonly components: Reference[];
}

/** One model part of an archive. */
export interface Part {
  unit: Unit;
  readonly objects: Map<number, Object3mf>;
  readonly items: Reference[];
  hasBeams: boolean;
}

const invalid = (reason: string): CellwiseError => new CellwiseError("invalid-file", reason);
const optional = (tag: SaxesTagNS, name: string): string | undefined =>
  (tag.attributes[name] as { value: string } | undefined)?.value;

function required(tag: SaxesTagNS, name: string): string {
  const value = optional(tag, name);
  if (value === undefined) throw invalid(`<${tag.local}> has no "${name}"`);
  return value.trim();
}

function numberOf(text: string): number {
  const value = Number(text);
  if (!DECIMAL.test(text) || !isCoordinate(value)) throw invalid(coordinateFault(text));
  return value;
}

function indexOf(tag: SaxesTagNS, name: string): number {
  const text = required(tag, name);
  if (!/^\+?\d+$/.test(text)) throw invalid(`"${name}" must be a whole number, not ${quote(text)}`);
  return Number(text);
}

function referenceOf(tag: SaxesTagNS, place: string): Reference {
  const entries = optional(tag, "transform")?.match(/\S+/g)?.map(numberOf);
  if (entries && entries.length !== 12) throw invalid(`a transform has 12 numbers, not ${entries.length}`);
  return {
    part: Object.values(tag.attributes).find(({ uri, local }) => uri === PRODUCTION && local === "path")?.value,
    id: indexOf(tag, "objectid"),
    matrix: entries && [0, 3, 6, 9].flatMap((at) => [...entries.slice(at, at + 3), at === 9 ? 1 : 0]),
    place,
  };
}

function readRoot(tag: SaxesTagNS): Unit {
  if (tag.local !== "model" || (tag.uri !== CORE && tag.uri !== DRAFT_CORE))
    throw invalid(`expected a <model> in the namespace ${CORE}, found ${quote(tag.name)}`);
  for (const prefix of optional(tag, "requiredextensions")?.match(/\S+/g) ?? []) {
    const uri = Object.hasOwn(tag.ns, prefix) ? tag.ns[prefix] : prefix;
    if (!HARMLESS.includes(uri))
      throw new CellwiseError(
        "unsupported",
        `the file requires the extension ${quote(uri.replace(EXTENSION, ""))}, which is not supported`,
      );
  }
  const name = optional(tag, "unit") ?? "millimeter";
  const unit = UNITS.find((each) => each === name);
  if (unit === undefined) throw invalid(`unknown unit ${quote(name)}; 3MF has ${UNITS.join(", ")}`);
  return unit;
}

function addElement(mesh: MeshBuilder, tag: SaxesTagNS, names: readonly string[]): void {
  const corners = names.map((name) => indexOf(tag, name));
  const stray = corners.find((index) => index >= mesh.vertexCount);
  if (stray !== undefined)
    throw invalid(`vertex ${stray} is out of range; the object has ${mesh.vertexCount} vertices, counted from 0`);
  mesh.addElement(corners, corners.length);
}

export function readPart(bytes: Uint8Array, name: string): Part {
  const part: Part = { unit: "millimeter", objects: new Map(), items: [], hasBeams: false };
  let core = CORE;
  // Only the elements on the way to a mesh are entered, so there is an object before anything needs it.
  let object: Object3mf;
  walkXml(bytes, name, (tag, parent, place) => {
    if (parent === undefined) {
      [part.unit, core] = [readRoot(tag), tag.uri];
      return true;
    }
    if (tag.uri !== core && tag.uri !== BEAMS) return false;
    const { local } = tag;
    if (parent === "vertices" && local === "vertex")
      object.mesh.addVertex(numberOf(required(tag, "x")), numberOf(required(tag, "y")), numberOf(required(tag, "z")));
    else if (parent === "triangles" && local === "triangle") addElement(object.mesh, tag, ["v1", "v2", "v3"]);
    else if (parent === "beams" && local === "beam") {
      addElement(object.mesh, tag, ["v1", "v2"]);
      part.hasBeams = true;
    } else if (parent === "components" && local === "component") object.components.push(referenceOf(tag, place()));
    else if (parent === "build" && local === "item") part.items.push(referenceOf(tag, place()));
    else if (parent === "resources" && local === "object") {
      const id = indexOf(tag, "id");
      if (part.objects.has(id)) throw invalid(`two objects have the id ${id}`);
      const isSheet = ["surface", "support"].includes(optional(tag, "type") ?? "model");
      object = { id, name: optional(tag, "name") || undefined, isSheet, mesh: new MeshBuilder(), components: [] };
      part.objects.set(id, object);
      return true;
    } else return CONTAINERS.includes(`${parent}/${local}`);
    return false;
  });
  return part;
}

const CONTAINERS = [
  "model/resources",
  "model/build",
  "object/mesh",
  "object/components",
  "mesh/vertices",
  "mesh/triangles",
  "mesh/beamlattice",
  "beamlattice/beams",
];
