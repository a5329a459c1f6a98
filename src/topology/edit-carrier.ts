import { MAX_COORDINATE } from "../geometry/point-table.js";
import { handedness, transformPoints } from "../geometry/transform.js";
import { AttributeTable, type Attributes } from "./attributes.js";
import { type Carrier, ON_ELEMENTS } from "./carrier.js";
import { invalidInput, isCoordinate } from "./checks.js";

function turnedOver(corners: Uint32Array): Uint32Array {
  return corners.map((_, at) => corners[at % 3 === 0 ? at : at % 3 === 1 ? at + 1 : at - 1]);
}

/** The exact image of a carrier under an affine map. It has the same cells. */
export function transformCarrier(carrier: Carrier, matrix: readonly number[]): Carrier {
  const direction = handedness(matrix);
  if (direction === 0) throw invalidInput("transform", "is singular: it would flatten the model");
  const points = transformPoints(carrier.points, matrix);
  if (!points.xyz.every(isCoordinate)) throw invalidInput("transform", `moves a point beyond ±${MAX_COORDINATE}`);
  const moved = { ...carrier, points, clearance: 0 };
  if (direction > 0) return moved;
  return { ...moved, triangles: turnedOver(carrier.triangles), planes: turnedOver(carrier.planes) };
}

/** Sets attributes on every region and face, and on the edges and vertices that lie on nothing of higher dimension. */
export function paintCarrier(carrier: Carrier, attributes: Attributes): Carrier {
  const table = new AttributeTable();
  const added = table.add(attributes);
  const kept = carrier.attributes.map((old) => table.add(old));
  const painted = kept.map((old) => table.merge(added, old));
  const paint = (indices: Int32Array, hosts?: Int32Array): Int32Array =>
    indices.map((index, i) => (hosts?.[i] === ON_ELEMENTS ? kept : painted)[index]);
  return {
    ...carrier,
    attributes: table.values,
    regionAttributes: paint(carrier.regionAttributes),
    triangleAttributes: paint(carrier.triangleAttributes),
    segmentAttributes: paint(carrier.segmentAttributes, carrier.segmentHosts),
    dotAttributes: paint(carrier.dotAttributes, carrier.dotHosts),
  };
}
