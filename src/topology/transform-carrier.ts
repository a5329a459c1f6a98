import { MAX_COORDINATE } from "../geometry/point-table.js";
import { handedness, transformPoints } from "../geometry/transform.js";
import type { Carrier } from "./carrier.js";
import { invalidInput, isCoordinate } from "./checks.js";
import { transformAtlas } from "./vertex-data.js";
import { transformSupport } from "../geometry/curved/shapes.js";

function turnedOver(corners: Uint32Array): Uint32Array {
  return corners.map((_, at) => corners[at % 3 === 0 ? at : at % 3 === 1 ? at + 1 : at - 1]);
}

/** The exact image of a carrier under an affine map. It has the same cells. */
export function transformCarrier(carrier: Carrier, matrix: readonly number[]): Carrier {
  const direction = handedness(matrix);
  if (direction === 0) throw invalidInput("transform", "is singular: it would flatten the model");
  const points = transformPoints(carrier.points, matrix);
  if (!points.xyz.every(isCoordinate)) throw invalidInput("transform", `moves a point beyond ±${MAX_COORDINATE}`);
  const moved = {
    ...carrier,
    points,
    clearance: 0,
    trueSurfaces: new Map(Array.from(carrier.trueSurfaces, ([id, support]) => [id, transformSupport(support, matrix)])),
    guides: carrier.guides.map((guide) => transformSupport(guide, matrix)),
    atlases: carrier.atlases.map((atlas) => transformAtlas(atlas, matrix)),
  };
  if (direction > 0) return moved;
  return { ...moved, triangles: turnedOver(carrier.triangles), planes: turnedOver(carrier.planes) };
}
