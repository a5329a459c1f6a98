import type { PointTable, Vector } from "../geometry/point-table.js";
import type { Edge, Face, Region, Vertex } from "./cells.js";
import type { RegionMass } from "./measures.js";
import type { FaceUse, Shell } from "./uses.js";

/** Something that faces one chamber: a side of a face, a wire or a lone vertex. */
export type Part = FaceUse | Edge | Vertex;

/** What cells ask of the model or the editor that they belong to. */
export interface Complex {
  readonly points: PointTable;
  /** Changes with every edit. */
  readonly version: number;
  /** Undefined for an editor. */
  readonly body: unknown;
  /** The corners of a face's triangles. */
  cornersOf(face: Face): readonly number[];
  normalOf(face: Face): Vector;
  massOf(region: Region): RegionMass;
  /** The shells that face empty space. */
  emptyShells(): readonly Shell[];
}

/** Keeps what was worked out on request, until the complex changes. */
export abstract class Keeper {
  #kept: Record<string, unknown> | undefined;

  /** @internal */
  protected keep<T>({ version }: Complex, name: string, workOut: () => T): T {
    if (this.#kept?.version !== version) this.#kept = { version };
    return (this.#kept[name] ??= workOut()) as T;
  }
}
