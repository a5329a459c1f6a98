import type { Carrier } from "../topology/carrier.js";
import { pickTriangles } from "../topology/skeleton.js";

/** A carrier with the chosen triangles of another, in that order, with all that they carry. */
export function withTriangles<C extends Carrier>(carrier: C, chosen: ArrayLike<number>): C {
  const sides = new Int32Array(2 * chosen.length);
  const surfaces = new Int32Array(chosen.length);
  const triangleAttributes = new Int32Array(chosen.length);
  const charts = new Int32Array(chosen.length);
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
