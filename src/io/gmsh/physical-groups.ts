import type { AttributeValue } from "../../topology/attributes.js";
import type { Body } from "../../topology/body.js";
import type { Cell } from "../../topology/cells.js";
import { addToList } from "../../topology/lists.js";
import type { Model } from "../../topology/model.js";
import { inheritedGroups, isPrincipal } from "../inherited-groups.js";
import { listed } from "../losses.js";
import { UniqueNames, clipped } from "../names.js";

/** The attribute that sets the size of a cell's elements. */
export const MESH_SIZE = "meshSize";

const PLURALS = ["points", "curves", "surfaces", "volumes"];

export interface PhysicalGroup {
  /** Unique, and safe between double quotes in a script or an MSH file. */
  readonly name: string;
  /** The name of the operand or group, or `attribute=value`, before it was made so. */
  readonly given: string;
  readonly dimension: number;
  readonly cells: readonly Cell[];
}

/** An object with a name, such as a material, goes by that name. */
function textOf(value: AttributeValue): string {
  if (typeof value === "string") return value;
  const name = typeof value === "object" && value !== null && "name" in value ? value.name : undefined;
  return typeof name === "string" ? name : JSON.stringify(value).replaceAll('"', "");
}

/** Attributes that are set on a whole solid are on its faces too. There they say nothing new, and make no group. */
function attributeGroups(cells: readonly Cell[]): [string, Cell[]][] {
  const lists = new Map<string, Cell[]>();
  const keysOf = ({ attributes }: Cell): string[] => Object.entries(attributes).map((entry) => JSON.stringify(entry));
  for (const cell of cells) {
    const implied = cell.dimension === 2 && !isPrincipal(cell) ? cell.regions.flatMap(keysOf) : [];
    for (const key of keysOf(cell)) if (!implied.includes(key)) addToList(lists, key, cell);
  }
  return [...lists].flatMap(([key, list]): [string, Cell[]][] => {
    const [name, value] = JSON.parse(key) as [string, AttributeValue];
    return name === MESH_SIZE ? [] : [[`${name}=${textOf(value)}`, list]];
  });
}

/** Gmsh saves only what is in a group, so this names whatever a solver may need. */
function defaultName(cell: Cell, { labels }: Body): string | undefined {
  if (cell.dimension === 3) return `region ${cell.id}`;
  if (cell.dimension === 2) return isPrincipal(cell) ? "sheets" : cell.regions.length === 2 ? "walls" : "boundary";
  if (cell.dimension === 0) return labels.dotAt(labels.vertexPoints[cell.id]) >= 0 ? "points" : undefined;
  if (cell.uses.length === 0) return "wires";
  if (cell.uses.length > cell.faces.length) return "edges";
  return cell.uses.length === 1 && cell.regions.length === 0 ? "outline" : undefined;
}

/** A group for each name and attribute, in each dimension. The narrowest come first, as some readers keep only one. */
export function physicalGroupsOf(model: Model): { groups: PhysicalGroup[]; warnings: string[] } {
  const cells = model.body.allCells();
  const named = [...inheritedGroups(model), ...attributeGroups(cells)];
  const covered = new Set(named.flatMap(([, list]) => list));
  if (model.name && model.cells.regions.length === 1) covered.add(model.cells.regions[0]);
  const rest = new Map<string, Cell[]>();
  for (const cell of cells) {
    const name = covered.has(cell) ? undefined : defaultName(cell, model.body);
    if (name !== undefined) addToList(rest, name, cell);
  }
  if (model.name) named.push([model.name, cells.filter(isPrincipal)]);

  const names = new UniqueNames();
  const changed = new Set<string>();
  const groups = [...named, ...rest].flatMap(([given, list]) => {
    // Gmsh has no escapes in strings, and other readers take a backslash for one.
    const safe = clipped(given.replace(/["\\\p{Cc}\p{Cs}\p{Zl}\p{Zp}]/gu, "_")) || "_";
    if (safe !== given) changed.add(given);
    return [3, 2, 1, 0]
      .map((dimension) => ({ dimension, cells: list.filter((cell) => cell.dimension === dimension) }))
      .filter((part) => part.cells.length > 0)
      .map((part, i) => ({ ...part, given, name: names.take(i === 0 ? safe : `${safe} ${PLURALS[part.dimension]}`) }));
  });
  groups.sort((a, b) => a.cells.length - b.cells.length);
  const reason = "Gmsh takes no quotes, backslashes or line breaks, and only short names";
  return { groups, warnings: changed.size === 0 ? [] : [`names were changed (${listed([...changed])}): ${reason}`] };
}

/** A solver that reads such a file without care counts those elements twice. */
export function repeatWarnings(groups: readonly PhysicalGroup[]): string[] {
  const cells = groups.flatMap((group) => group.cells);
  return new Set(cells).size === cells.length
    ? []
    : ["MSH 2.2 repeats an element for each group that it is in; MSH 4.1 lists it once"];
}
