import { checkedCarrier } from "../boolean/checked-mesh.js";
import { union } from "../boolean/operators.js";
import type { Precision } from "../boolean/rounding.js";
import { CellwiseError } from "../errors.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { type Carrier, ON_ELEMENTS } from "../topology/carrier.js";
import { manifoldMeshOf } from "../topology/manifold.js";
import { type Mesh, meshOf, outwardSides, withoutUnusedPositions } from "../topology/mesh.js";
import { Model } from "../topology/model.js";
import type { WritingOptions } from "./format.js";
import { type Label, labelOf, taggedCarrier } from "./labels.js";
import { type Capacity, lossWarnings, nameOfWhole, partsOf } from "./losses.js";

/** What a writer is given: only the elements that its format holds, and only the positions that they use. */
export interface ExportMesh extends Omit<Mesh, "cornerData"> {
  readonly name: string | undefined;
  /** The label of each triangle, then of each segment, then of each point. Empty unless the format has `materials`. */
  readonly labels: readonly Label[];
  readonly warnings: string[];
}

/** The solids of a model without what lies in or beside them. Faces with different attributes stay apart. */
function solidsOf(carrier: Carrier): Carrier {
  const keep = carrier.attributes.length > 1 ? "own" : "none";
  return union([new Model(carrier, [])], { regularize: true, keep, tolerance: 0 }).carrier;
}

/** A triangle also has the groups of the region behind it, and its material for want of one. */
function labelsOf(carrier: Carrier, sides: Uint32Array, mesh: Mesh): Label[] {
  const labels = carrier.attributes.map(labelOf);
  const merged = new Map<number, Label>();
  const ofSide = (side: number): Label => {
    const own = carrier.triangleAttributes[side >> 1];
    const behind = carrier.regionAttributes[carrier.sides[side ^ 1]] || 0;
    const key = own * labels.length + behind;
    const label = merged.get(key) ?? {
      groups: [...new Set([...labels[behind].groups, ...labels[own].groups])],
      material: labels[own].material ?? labels[behind].material,
    };
    merged.set(key, label);
    return label;
  };
  const offFaces = (attributes: Int32Array, hosts: Int32Array): Label[] =>
    Array.from(
      attributes.filter((_, i) => hosts[i] !== ON_ELEMENTS),
      (tags) => labels[tags],
    );
  return [
    ...Array.from(sides, ofSide),
    ...(mesh.segments.length > 0 ? offFaces(carrier.segmentAttributes, carrier.segmentHosts) : []),
    ...(mesh.points.length > 0 ? offFaces(carrier.dotAttributes, carrier.dotHosts) : []),
  ];
}

export const MANIFOLD: Capacity = { title: "a manifold mesh", sheets: false, wires: false, points: false };

/** For the formats whose purpose is to show the cells as they are. */
export function refuseManifold(title: string, { manifold }: WritingOptions): void {
  if (manifold)
    throw new CellwiseError("invalid-option", `${title} holds cells, not manifold shells; write STL, OBJ, PLY or 3MF`, {
      place: "manifold",
    });
}

/** A model as one mesh, with its rounding checked. Walls are left out, so that solids stay closed surfaces. */
export function exportMesh(
  model: Model,
  format: Capacity,
  { manifold = false }: WritingOptions,
  precision: Precision = "float64",
): ExportMesh {
  const holds = manifold ? { ...format, ...MANIFOLD } : format;
  const whole = holds.materials ? taggedCarrier(model) : model.carrier;
  const exact = !holds.sheets && partsOf(model).sheets ? solidsOf(whole) : whole;
  const { carrier, warnings } = checkedCarrier(exact, precision);
  const sides = outwardSides(carrier, manifold ? [1] : [0, 1]);
  const full = manifold ? manifoldMeshOf(carrier) : meshOf(carrier, sides);
  // Some programs show a vertex that no element uses as a point.
  const mesh = withoutUnusedPositions({
    ...full,
    segments: holds.wires ? full.segments : NO_INDICES,
    points: holds.points ? full.points : NO_INDICES,
  });
  const labels = holds.materials && carrier.attributes.length > 1 ? labelsOf(carrier, sides, mesh) : [];
  const groups = new Set([...new Set(labels)].flatMap((label) => label.groups));
  return {
    ...mesh,
    name: nameOfWhole(model),
    labels,
    warnings: [...lossWarnings(model, { ...holds, groups }), ...warnings],
  };
}
