import type { Carrier } from "../topology/carrier.js";
import { pickTriangles } from "../topology/skeleton.js";
import { PointTable } from "../geometry/point-table.js";
import { int32s } from "../geometry/arrays.js";

/** A carrier with the chosen triangles of another, in that order, with all that they carry. */
export function withTriangles<C extends Carrier>(carrier: C, chosen: ArrayLike<number>): C {
  const sides = int32s(2 * chosen.length);
  const surfaces = int32s(chosen.length);
  const triangleAttributes = int32s(chosen.length);
  const charts = int32s(chosen.length);
  for (let i = 0; i < chosen.length; i++) {
    sides[2 * i] = carrier.sides[2 * chosen[i]];
    sides[2 * i + 1] = carrier.sides[2 * chosen[i] + 1];
    surfaces[i] = carrier.surfaces[chosen[i]];
    triangleAttributes[i] = carrier.triangleAttributes[chosen[i]];
    charts[i] = carrier.charts[chosen[i]];
  }
  const [triangles, planes] = [pickTriangles(carrier.triangles, chosen), pickTriangles(carrier.planes, chosen)];
  return { ...carrier, triangles, planes, sides, surfaces, triangleAttributes, charts };
}

/** A segment or a dot, while they are being collected. */
export interface Listed {
  readonly points: readonly number[];
  readonly host: number;
  readonly attributes: number;
}

export function asSegments(
  listed: readonly Listed[],
): Pick<Carrier, "segments" | "segmentHosts" | "segmentAttributes"> {
  return {
    segments: Uint32Array.from(listed.flatMap(({ points }) => points)),
    segmentHosts: Int32Array.from(listed, ({ host }) => host),
    segmentAttributes: Int32Array.from(listed, ({ attributes }) => attributes),
  };
}

export function asDots(listed: readonly Listed[]): Pick<Carrier, "dots" | "dotHosts" | "dotAttributes"> {
  const { segments, segmentHosts, segmentAttributes } = asSegments(listed);
  return { dots: segments, dotHosts: segmentHosts, dotAttributes: segmentAttributes };
}

/** Copies the points that are asked for into a table of their own, at a cost that does not grow with the rest. */
export class PointCopier {
  readonly points = new PointTable(8);
  private readonly names = new Map<number, number>();

  constructor(private readonly source: PointTable) {}

  readonly nameOf = (point: number): number => {
    if (!this.names.has(point)) this.names.set(point, this.points.addCopy(this.source, point));
    return this.names.get(point) as number;
  };

  /** The new names of the points copied so far that pass a test. */
  namesWhere(passes: (point: number) => boolean): Set<number> {
    return new Set([...this.names].filter(([point]) => passes(point)).map(([, name]) => name));
  }
}
