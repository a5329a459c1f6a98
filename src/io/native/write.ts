import { planeOf } from "../../geometry/simplices.js";
import type { Body, CellHandle } from "../../topology/body.js";
import type { Carrier } from "../../topology/carrier.js";
import { CELL_NAMES } from "../../topology/checks.js";
import type { Model } from "../../topology/model.js";
import { inheritedGroups } from "../inherited-groups.js";
import { pointText } from "./coordinates.js";
import { DocumentWriter } from "./document.js";
import { supportEntries } from "./supports.js";
import { chartEntries } from "./vertex-data.js";

/** Numbers the entries of a table by first use, so that the bytes do not depend on the table's history. */
class Numbering {
  private readonly numbers = new Map<number, number>();

  /** Entry 0 stands for none. */
  of(entry: number): number | undefined {
    if (entry === 0) return undefined;
    if (!this.numbers.has(entry)) this.numbers.set(entry, this.numbers.size);
    return this.numbers.get(entry);
  }

  get used(): number[] {
    return [...this.numbers.keys()];
  }
}

const regionOrNone = (region: number): number | undefined => (region >= 0 ? region : undefined);

/** The planes that are not just their triangle's corners. `pointIds` gains the points that only they use. */
function planeEntries(carrier: Carrier, pointIds: number[]): object[] {
  const extraPoints = new Map<number, number>();
  const numberOf = (id: number): number => {
    if (id >= carrier.usedPoints && !extraPoints.has(id)) extraPoints.set(id, pointIds.push(id) - 1);
    return extraPoints.get(id) ?? id;
  };
  const entries = new Map<string, { points: number[]; triangles: number[] }>();
  for (let t = 0; 3 * t < carrier.triangles.length; t++) {
    const plane = planeOf(carrier, t);
    if (plane.every((id, corner) => id === carrier.triangles[3 * t + corner])) continue;
    const entry = entries.get(plane.join()) ?? { points: plane.map(numberOf), triangles: [] };
    entries.set(plane.join(), entry);
    entry.triangles.push(t);
  }
  return [...entries.values()];
}

function cellEntry({ labels }: Body, { dimension, first, second }: CellHandle): object {
  const reference = dimension === 1 ? [first, second] : dimension === 2 ? labels.faceOfTriangle[first] : first;
  return { [CELL_NAMES[dimension]]: reference };
}

type NamedCells = readonly [string, readonly CellHandle[]];

function inheritedHandles(model: Model): NamedCells[] {
  const { ancestors, body } = model;
  if (ancestors.length === 0) return [];
  // A model that was read from a native file is its own ancestor, and has nothing to work out.
  const { named } = ancestors[0];
  if (ancestors.length === 1 && named?.body === body) return [...(named.groupHandles ?? [])];
  return Array.from(inheritedGroups(model), ([name, cells]) => [name, cells.map((cell) => body.handleOf(cell))]);
}

/** The bytes of a model's native file. Points, triangles and segments keep their order, and so all cells their ids. */
export function writeNative(model: Model): Uint8Array {
  const { body, name, unit, groupHandles } = model;
  const { carrier, labels } = body;
  const { sides, triangles, segments } = carrier;
  const attributes = new Numbering();
  const surfaces = new Numbering();
  const pointIds = Array.from({ length: carrier.usedPoints }, (_, id) => id);
  const planes = planeEntries(carrier, pointIds);

  const file = new DocumentWriter();
  file.value("name", name);
  file.value("unit", unit);
  file.list("points", pointIds, (id) => pointText(carrier.points, id));
  file.list("regions", carrier.regionAttributes, (set) => JSON.stringify({ attributes: attributes.of(set) }));
  file.list("faces", labels.faceSeeds, (t) =>
    JSON.stringify({
      front: regionOrNone(sides[2 * t + labels.isReversed[t]]),
      back: regionOrNone(sides[2 * t + 1 - labels.isReversed[t]]),
      surface: surfaces.of(carrier.surfaces[t]),
      attributes: attributes.of(carrier.triangleAttributes[t]),
    }),
  );
  file.list("triangles", labels.faceOfTriangle, (face, t) => {
    const corners = `${triangles[3 * t]},${triangles[3 * t + 1]},${triangles[3 * t + 2]}`;
    return `[${corners},${labels.isReversed[t] ? -1 - face : face}]`;
  });
  file.list("segments", carrier.segmentHosts, (host, s) =>
    JSON.stringify({
      ends: [segments[2 * s], segments[2 * s + 1]],
      region: regionOrNone(host),
      attributes: attributes.of(carrier.segmentAttributes[s]),
    }),
  );
  file.list("vertices", carrier.dots, (point, d) =>
    JSON.stringify({
      point,
      region: regionOrNone(carrier.dotHosts[d]),
      attributes: attributes.of(carrier.dotAttributes[d]),
    }),
  );
  file.list("smoothPoints", Uint32Array.from(carrier.smoothPoints).sort());
  const supports = supportEntries(carrier, [...new Set([...surfaces.used, ...carrier.trueSurfaces.keys()])]);
  file.list("surfaces", supports.surfaces);
  file.list("guides", supports.guides);
  file.list(
    "attributes",
    attributes.used.map((set) => carrier.attributes[set]),
  );
  const groupText = ([group, handles]: NamedCells): string =>
    JSON.stringify({ name: group, cells: handles.map((handle) => cellEntry(body, handle)) });
  file.list("groups", [...(groupHandles ?? [])], groupText);
  const inherited = inheritedHandles(model).filter(([group]) => !groupHandles?.has(group));
  file.list("inheritedGroups", inherited, groupText);
  file.list("planes", planes);
  const { channelSets, charts } = chartEntries(carrier);
  file.list("channelSets", channelSets);
  file.list("charts", charts);
  return file.finish();
}
