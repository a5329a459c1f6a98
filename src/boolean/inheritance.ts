import { SHARED, sourcesOf } from "../classify/arrangement.js";
import type { Seam } from "../classify/seams.js";
import type { Selection } from "../classify/selection.js";
import { AttributeTable } from "../topology/attributes.js";
import { int32s } from "../geometry/arrays.js";

/** The attributes of an arrangement's parts: each comes from the first operand that has it on a cell of that dimension. */
export class Inheritance {
  readonly table = new AttributeTable();
  /** False when no operand has attributes, which spares all the work. */
  readonly isNeeded: boolean;
  readonly ofChamber: Int32Array;
  readonly ofTriangle: Int32Array;

  constructor(private readonly selection: Selection) {
    const { arrangement, membership } = selection;
    const { soup, owners, firstSources } = arrangement;
    for (const attributes of soup.attributes) this.table.add(attributes);
    this.isNeeded = soup.attributes.length > 1;
    this.ofChamber = int32s(membership.length);
    this.ofTriangle = int32s(owners.length);
    if (!this.isNeeded) return;
    membership.forEach((regions, chamber) => {
      this.ofChamber[chamber] = this.merge(soup.regionAttributes, regions);
    });
    owners.forEach((owner, t) => {
      this.ofTriangle[t] =
        owner === SHARED
          ? this.merge(
              soup.triangleAttributes,
              sourcesOf(arrangement, t).map((source) => source >> 1),
            )
          : soup.triangleAttributes[firstSources[t] >> 1];
    });
  }

  /** Merges the attributes of the sources, the first of which prevails. */
  merge(attributes: Int32Array, sources: readonly number[]): number {
    return sources.reduce((merged, source) => this.table.merge(merged, attributes[source]), 0);
  }

  /** The chart of the first source that has per-vertex data. */
  chartOf(triangle: number): number {
    const { arrangement } = this.selection;
    return sourcesOf(arrangement, triangle).reduce((chart, source) => chart || arrangement.soup.charts[source >> 1], 0);
  }

  ofSeam(seam: Seam): number {
    return this.merge(this.selection.arrangement.soup.segmentAttributes, seam.segments);
  }

  /** The attributes of the points that have any. */
  ofDots(): Map<number, number> {
    const { mesh, dotSources, soup } = this.selection.arrangement;
    const entries = dotSources.map(
      (sources, dot) => [mesh.dots[dot], this.merge(soup.dotAttributes, sources)] as const,
    );
    return new Map(entries.filter(([, attributes]) => attributes !== 0));
  }
}
