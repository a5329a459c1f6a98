// Models between threads. Unlike a file, a packed model is not checked again, so it costs little more than a copy.
import { Construction } from "../../geometry/construction.js";
import type { Homogeneous } from "../../geometry/homogeneous.js";
import { PointTable, ROUNDED } from "../../geometry/point-table.js";
import { NO_ATTRIBUTES, readAttributes } from "../../topology/attributes.js";
import type { Carrier } from "../../topology/carrier.js";
import { describe, invalidInput } from "../../topology/checks.js";
import { Model, readModelArgument } from "../../topology/model.js";

const KIND = "cellwise packed model";

/** A model as data that `postMessage` and `structuredClone` can copy. Only the same release can unpack it. */
export interface PackedModel {
  readonly kind: typeof KIND;
}

interface PackedPoints {
  readonly xyz: Float64Array;
  readonly flags: Uint8Array;
  /** The values of the points that are not Float64 triples, in order. */
  readonly exact: Homogeneous[];
}

interface Contents extends PackedModel, Pick<Model, "name" | "warnings" | "groupHandles"> {
  readonly points: PackedPoints;
  readonly elements: Omit<Carrier, "points">;
}

function packPoints(points: PointTable): PackedPoints {
  const exact: Homogeneous[] = [];
  for (let id = 0; id < points.count; id++) if (!points.isFloat(id)) exact.push(points.exact(id));
  return { xyz: points.xyz.subarray(0, 3 * points.count), flags: points.flags.subarray(0, points.count), exact };
}

function unpackPoints({ xyz, flags, exact }: PackedPoints): PointTable {
  const points = new PointTable(flags.length);
  const recipe = ([at]: readonly number[]): Homogeneous => exact[at];
  for (let id = 0, at = 0; id < flags.length; id++) {
    const [x, y, z, rounded] = [xyz[3 * id], xyz[3 * id + 1], xyz[3 * id + 2], flags[id] & ROUNDED];
    if (rounded === 0) points.addFloat(x, y, z);
    else points.addRounded(x, y, z, rounded, Construction.deferred(recipe, [at++]));
  }
  return points;
}

/**
 * A model for another thread, with all that it has but its provenance. The data shares the model's arrays: let
 * `postMessage` copy them, and do not list them for transfer.
 *
 * @example
 * worker.postMessage(packModel(part));
 */
export function packModel(model: Model): PackedModel {
  const { carrier, name, warnings, groupHandles } = readModelArgument(model, "model");
  const { points, ...elements } = carrier;
  const contents: Contents = { kind: KIND, points: packPoints(points), elements, name, warnings, groupHandles };
  return contents;
}

/**
 * The model that `packModel` packed.
 *
 * @example
 * worker.onmessage = ({ data }) => show(unpackModel(data).toMesh());
 */
export function unpackModel(packed: PackedModel): Model {
  const given = packed as Partial<Contents> | null | undefined;
  if (given?.kind !== KIND || !ArrayBuffer.isView(given.points?.xyz))
    throw invalidInput(
      "packed",
      `must be what packModel returned, or a structured clone of it, not ${describe(packed)}`,
    );
  const { points, elements, name, warnings, ...extras } = packed as Contents;
  // A clone is no longer frozen.
  const attributes = elements.attributes.map((set, at) => (at === 0 ? NO_ATTRIBUTES : readAttributes(set)));
  return new Model({ ...elements, points: unpackPoints(points), attributes }, warnings, name, extras);
}
