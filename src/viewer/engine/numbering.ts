import type { Cell, Model } from "../../index.js";
import { dimensionOf } from "../drawing.js";

/** The number of the first cell of each dimension, and last the number of cells. It does not build the cells. */
export function firstsOf({ body: { labels }, carrier }: Model): number[] {
  const counts = [
    labels.vertexPoints.length,
    labels.edgeCount,
    labels.faceSeeds.length,
    carrier.regionAttributes.length,
  ];
  const firsts = [0];
  for (const count of counts) firsts.push(firsts[firsts.length - 1] + count);
  return firsts;
}

export function cellNumbered(model: Model, number: number): Cell {
  const firsts = firstsOf(model);
  const dimension = dimensionOf(number, firsts);
  const { vertices, edges, faces, regions } = model.cells;
  return [vertices, edges, faces, regions][dimension][number - firsts[dimension]];
}
