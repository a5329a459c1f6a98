// Models between threads. Unlike a file, a packed model is not checked again, so it costs little more than a copy.
import { Construction } from "../../geometry/construction.js";
import type { Homogeneous } from "../../geometry/homogeneous.js";
import { PointTable, ROUNDED } from "../../geometry/point-table.js";
import type { Ancestor } from "../../topology/ancestor.js";
import { NO_ATTRIBUTES, readAttributes } from "../../topology/attributes.js";
import { Body } from "../../topology/body.js";
import type { Carrier } from "../../topology/carrier.js";
import { describe, invalidInput } from "../../topology/checks.js";
import { Model, readModelArgument } from "../../topology/model.js";
import { type SupportEntries, readSupports, supportEntries } from "./supports.js";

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

interface PackedCarrier extends Omit<Carrier, "points" | "trueSurfaces" | "guides"> {
  readonly points: PackedPoints;
  readonly supports: SupportEntries;
  /** The number of each entry of `supports.surfaces`. */
  readonly surfaceNumbers: number[];
}

/** Links are positions in a list, as a long chain of operations nests too deeply to be cloned. */
interface PackedAncestor extends Omit<Ancestor, "named" | "ancestors"> {
  readonly named?: Omit<NonNullable<Ancestor["named"]>, "body"> & { readonly carrier: PackedCarrier };
  readonly ancestors: number[];
}

interface Contents extends PackedModel, Pick<Model, "name" | "unit" | "warnings" | "groupHandles"> {
  readonly carrier: PackedCarrier;
  /** The first stands for the model itself. */
  readonly lineage: PackedAncestor[];
}

function packCarrier(carrier: Carrier): PackedCarrier {
  const { points, trueSurfaces, guides, ...elements } = carrier;
  const exact: Homogeneous[] = [];
  for (let id = 0; id < points.count; id++) if (!points.isFloat(id)) exact.push(points.exact(id));
  const [xyz, flags] = [points.xyz.subarray(0, 3 * points.count), points.flags.subarray(0, points.count)];
  const surfaceNumbers = [...trueSurfaces.keys()];
  const supports = supportEntries({ trueSurfaces, guides }, surfaceNumbers);
  return { ...elements, points: { xyz, flags, exact }, supports, surfaceNumbers };
}

function unpackCarrier({ supports, surfaceNumbers, ...packed }: PackedCarrier): Carrier {
  const { xyz, flags, exact } = packed.points;
  const points = new PointTable(flags.length);
  const recipe = ([at]: readonly number[]): Homogeneous => exact[at];
  for (let id = 0, at = 0; id < flags.length; id++) {
    const [x, y, z, rounded] = [xyz[3 * id], xyz[3 * id + 1], xyz[3 * id + 2], flags[id] & ROUNDED];
    if (rounded === 0) points.addFloat(x, y, z);
    else points.addRounded(x, y, z, rounded, Construction.deferred(recipe, [at++]));
  }
  // A clone is no longer frozen.
  const attributes = packed.attributes.map((set, at) => (at === 0 ? NO_ATTRIBUTES : readAttributes(set)));
  const { trueSurfaces: listed, guides } = readSupports({ ...supports });
  const trueSurfaces = new Map(Array.from(listed.values(), (support, at) => [surfaceNumbers[at], support]));
  return { ...packed, points, attributes, trueSurfaces, guides };
}

function packLineage(root: Ancestor): PackedAncestor[] {
  const positions = new Map([[root, 0]]);
  const positionOf = (ancestor: Ancestor): number => {
    if (!positions.has(ancestor)) positions.set(ancestor, positions.size);
    return positions.get(ancestor) as number;
  };
  // A map's iterator also visits the keys that are added on the way.
  return Array.from(positions.keys(), ({ named, ancestors, ...step }) => ({
    ...step,
    named: named && { name: named.name, groupHandles: named.groupHandles, carrier: packCarrier(named.body.carrier) },
    ancestors: ancestors.map(positionOf),
  }));
}

function unpackLineage(lineage: readonly PackedAncestor[]): Ancestor {
  const steps = lineage.map(({ named, ...step }) => ({
    ...step,
    named: named && {
      name: named.name,
      groupHandles: named.groupHandles,
      body: new Body(unpackCarrier(named.carrier)),
    },
    ancestors: [] as Ancestor[],
  }));
  lineage.forEach(({ ancestors }, at) => (steps[at].ancestors = ancestors.map((position) => steps[position])));
  return steps[0];
}

/**
 * A model for another thread, with all that it has but its provenance and the means to tessellate it again. The data shares the model's arrays: let
 * `postMessage` copy them, and do not list them for transfer.
 *
 * @example
 * worker.postMessage(packModel(part));
 */
export function packModel(model: Model): PackedModel {
  const { carrier, ancestors, name, unit, warnings, groupHandles } = readModelArgument(model, "model");
  const lineage = packLineage({ ancestors });
  const contents: Contents = { kind: KIND, carrier: packCarrier(carrier), lineage, name, unit, warnings, groupHandles };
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
  if (given?.kind !== KIND || !ArrayBuffer.isView(given.carrier?.points.xyz))
    throw invalidInput(
      "packed",
      `must be what packModel returned, or a structured clone of it, not ${describe(packed)}`,
    );
  const { carrier, lineage, name, unit, warnings, groupHandles } = packed as Contents;
  const { ancestors } = unpackLineage(lineage);
  return new Model(unpackCarrier(carrier), warnings, name, { unit, groupHandles, ancestors });
}
