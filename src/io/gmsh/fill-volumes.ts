import { fillChambers } from "../../classify/fill.js";
import { AttributeTable, type Attributes } from "../../topology/attributes.js";
import { Body } from "../../topology/body.js";
import { type Carrier, NO_REGION } from "../../topology/carrier.js";
import { OUTSIDE } from "../../topology/chambers.js";
import { counted } from "../../topology/checks.js";
import { addToList } from "../../topology/lists.js";

/** The attribute that lists the volumes which a triangle bounds. */
export const BOUNDS = "bounds";

function toggled(volumes: Iterable<number>, changes: Iterable<number>): Set<number> {
  const result = new Set(volumes);
  for (const volume of changes) if (!result.delete(volume)) result.add(volume);
  return result;
}

/**
 * Makes regions of the volumes that a file gives only by their surfaces. Crossing such a surface enters or leaves the
 * volume, which needs no trust in the file's orientations.
 */
export function withVolumesFilled(
  carrier: Carrier,
  tags: ReadonlyMap<number, Attributes>,
  warnings: string[],
): Carrier {
  const body = new Body(carrier);
  const { ofSide, count } = body.chambers;
  const exits = new Map<number, number[]>();
  for (const t of body.labels.faceSeeds) for (const side of [2 * t, 2 * t + 1]) addToList(exits, ofSide[side], side);

  const holders = new Map([[OUTSIDE, new Set<number>()]]);
  const open = new Set<number>();
  for (const [chamber, volumes] of holders) {
    for (const side of exits.get(chamber) ?? []) {
      const crossed = carrier.attributes[carrier.triangleAttributes[side >> 1]][BOUNDS] as readonly number[];
      const [beyond, known] = [toggled(volumes, crossed), holders.get(ofSide[side ^ 1])];
      if (known === undefined) holders.set(ofSide[side ^ 1], beyond);
      else for (const volume of toggled(known, beyond)) open.add(volume);
    }
  }
  if (open.size > 0)
    warnings.push(`${counted(open.size, "volume")} stayed empty: the file lacks some of the surfaces around`);

  const table = new AttributeTable();
  for (const attributes of carrier.attributes) table.add(attributes);
  const regionAttributes: number[] = [];
  const regions = Array.from({ length: count }, (_, chamber) => {
    const volumes = [...(holders.get(chamber) ?? [])].filter((volume) => !open.has(volume));
    const merged = volumes.reduce((all, volume) => table.merge(all, table.add(tags.get(volume) as Attributes)), 0);
    return volumes.length === 0 ? NO_REGION : regionAttributes.push(merged) - 1;
  });
  // With every chamber filled, region r is chamber r + 1.
  const full = fillChambers(body, () => true);
  const chosen = (list: Int32Array): Int32Array => list.map((region) => (region < 0 ? region : regions[region + 1]));
  return {
    ...carrier,
    attributes: table.values,
    regionAttributes: Int32Array.from(regionAttributes),
    sides: chosen(full.sides),
    segmentHosts: chosen(full.segmentHosts),
    dotHosts: chosen(full.dotHosts),
  };
}
