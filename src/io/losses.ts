import { triangleOf } from "../geometry/simplices.js";
import { ON_ELEMENTS, filledSides } from "../topology/carrier.js";
import { EdgeTable } from "../topology/edge-table.js";
import type { Model } from "../topology/model.js";
import { quote } from "./text.js";

/** What a file holds of a model, besides the outer surface of its regions. */
export interface Capacity {
  /** The subject of "… cannot hold them". */
  readonly title: string;
  readonly walls?: boolean;
  readonly sheets?: boolean;
  /** Whether a sheet beside a solid does no harm: the file tells them apart, or is only for looking at. */
  readonly marksSheets?: boolean;
  readonly wires?: boolean;
  readonly points?: boolean;
  readonly unit?: boolean;
  /** Whether it holds an attribute that is a `material`'s name, on all but regions. */
  readonly materials?: boolean;
  /** The groups that it has. */
  readonly groups?: ReadonlySet<string>;
}

const NATIVE = ".cellwise.json";

export function listed(names: readonly string[], most = 5): string {
  const more = names.length > most ? ` and ${names.length - most} more` : "";
  return names.slice(0, most).map(quote).join(", ") + more;
}

/** Which kinds of part a model has. */
export function partsOf({ carrier }: Model): Record<"regions" | "walls" | "sheets" | "wires" | "points", boolean> {
  const has = (filled: number): boolean => carrier.surfaces.some((_, t) => filledSides(carrier, t) === filled);
  const isOffFaces = (host: number): boolean => host !== ON_ELEMENTS;
  return {
    regions: carrier.regionAttributes.length > 0,
    walls: has(2),
    sheets: has(0),
    wires: carrier.segmentHosts.some(isOffFaces),
    points: carrier.dotHosts.some(isOffFaces),
  };
}

/** Whether a wire or a point lies inside a face without dividing it. In a mesh it is just a side or a corner. */
function hasMarksOnFaces({ body, carrier }: Model): boolean {
  const { segments, segmentHosts, dots, dotHosts } = carrier;
  if (!segmentHosts.includes(ON_ELEMENTS) && !dotHosts.includes(ON_ELEMENTS)) return false;
  const { skeleton, faceOfTriangle } = body.labels;
  const isInOneFace = (s: number): boolean => {
    const half = skeleton.edges.find(segments[2 * s], segments[2 * s + 1]);
    const twin = skeleton.edges.twin(half);
    return twin >= 0 && faceOfTriangle[triangleOf(half)] === faceOfTriangle[triangleOf(twin)];
  };
  return (
    segmentHosts.some((host, s) => host === ON_ELEMENTS && isInOneFace(s)) ||
    dots.some((point, d) => dotHosts[d] === ON_ELEMENTS && skeleton.degrees[point] === 0 && skeleton.isRegular(point))
  );
}

/** For a file that does not mark sheets: a warning if its reader would take sheets for solids, or solids for sheets. */
export function sheetWarnings(model: Model, title: string): string[] {
  const has = partsOf(model);
  if (!has.sheets) return [];
  if (!has.regions) {
    const edges = new EdgeTable(model.carrier.triangles, model.carrier.usedPoints);
    if (edges.irregular.some((half) => edges.around(half).length % 2 === 1)) return [];
  }
  const outcome = has.regions ? "the file may read back with no volume" : "these closed sheets read back as a solid";
  const advice = `3MF keeps it, as do MSH 4.1 and ${NATIVE}`;
  return [`what tells sheets from solids was left out: ${title} cannot hold it, so ${outcome}; ${advice}`];
}

/** The name of a model, or else of its only group if that holds all its regions, as a file of one object gives. */
export function nameOfWhole({ name, groupHandles, carrier }: Model): string | undefined {
  if (name !== undefined || groupHandles?.size !== 1) return name;
  const [[group, handles]] = groupHandles;
  const isWhole =
    handles.length === carrier.regionAttributes.length && handles.every(({ dimension }) => dimension === 3);
  return isWhole ? group : undefined;
}

function lostAttributes({ carrier }: Model, holdsMaterials: boolean): string[] {
  const { attributes, regionAttributes, triangleAttributes, segmentAttributes, dotAttributes } = carrier;
  const names = new Set<string>();
  if (attributes.length === 1) return [];
  for (const list of [regionAttributes, triangleAttributes, segmentAttributes, dotAttributes]) {
    for (const [name, value] of Array.from(new Set(list), (index) => Object.entries(attributes[index])).flat()) {
      if (!holdsMaterials || list === regionAttributes || name !== "material" || typeof value !== "string")
        names.add(name);
    }
  }
  return [...names].sort();
}

/** A warning for each part of a model that a file does not hold, with the formats that would. */
export function lossWarnings(model: Model, holds: Capacity): string[] {
  const has = partsOf(model);
  const attributes = lostAttributes(model, holds.materials === true);
  const whole = nameOfWhole(model);
  const groups = [...(model.groupHandles?.keys() ?? [])].filter((name) => name !== whole && !holds.groups?.has(name));
  const keepsAll = `3MF keeps them, as do MSH and ${NATIVE}`;
  const keepsLoose = `OBJ keeps them, as do 3MF, MSH and ${NATIVE}`;
  const losses: [isLost: boolean, what: string, advice: string, condition?: string][] = [
    [has.walls && !holds.walls, "inner walls", keepsAll],
    [has.sheets && !holds.sheets, "sheets", has.regions ? keepsAll : keepsLoose, has.regions ? " beside a solid" : ""],
    [has.wires && !holds.wires, "wires", keepsLoose],
    [has.points && !holds.points, "lone points", `OBJ keeps them, as do MSH and ${NATIVE}`],
    [hasMarksOnFaces(model), "wires and points on faces", `MSH keeps them, as does ${NATIVE}`],
    [attributes.length > 0, `attributes (${listed(attributes)})`, `${NATIVE} keeps them`],
    [groups.length > 0, `groups (${listed(groups)})`, `MSH keeps them, as does ${NATIVE}`],
    [model.carrier.atlases.length > 0, "per-vertex data", `${NATIVE} keeps them`],
  ];
  const warnings = losses
    .filter(([isLost]) => isLost)
    .map(
      ([, what, advice, condition = ""]) =>
        `${what} were left out: ${holds.title} cannot hold them${condition}; ${advice}`,
    );
  if (holds.sheets && !holds.marksSheets) warnings.push(...sheetWarnings(model, holds.title));
  return holds.unit ? warnings : [...warnings, ...unitWarnings(model, holds.title)];
}

/** Programs take a file without a unit to be in millimeters, if in anything. */
export function unitWarnings({ unit }: Model, title: string): string[] {
  if (unit === undefined || unit === "millimeter") return [];
  return [`the unit (${unit}) was left out: ${title} cannot hold it; 3MF and ${NATIVE} keep it`];
}
