import { splitPolygon } from "../geometry/polygon.js";
import { EdgeTable } from "../topology/edge-table.js";
import { addToList } from "../topology/lists.js";
import type { RawSurface } from "./mesh-input.js";
import { findOpenEdges, reoriented, withCracksWelded, withoutRepeats } from "./repair.js";
import { toleranceFor } from "./tolerance/snap.js";

/** Splits directed edges, of which as many enter each point as leave it, into rings that pass no point twice. */
export function simpleRings(edges: Iterable<readonly [from: number, to: number]>): number[][] {
  const exits = new Map<number, number[]>();
  for (const [from, to] of edges) addToList(exits, from, to);
  const rings: number[][] = [];
  for (const start of exits.keys()) {
    const path = [start];
    const positions = new Map([[start, 0]]);
    for (let next = exits.get(start)?.pop(); next !== undefined; next = exits.get(next)?.pop()) {
      const position = positions.get(next);
      if (position === undefined) positions.set(next, path.push(next) - 1);
      else {
        rings.push(path.slice(position));
        for (const point of path.splice(position + 1)) positions.delete(point);
      }
    }
  }
  return rings;
}

const openEdgesOf = ({ points, triangles }: RawSurface) =>
  findOpenEdges(points, new EdgeTable(triangles, points.count));

/** Spans each rim of open edges with triangles on the rim's own points, once cracks and orientation are mended. */
export function withHolesClosed(
  given: RawSurface,
  tolerance: number | undefined,
): { surface: RawSurface; holes: number; turned: number } {
  const { points } = given;
  const reach = toleranceFor([{ points, usedPoints: points.count }], tolerance);
  const welded = withoutRepeats(withCracksWelded(given, openEdgesOf(given), reach).surface, false);
  const { surface, turned, open } = [{ surface: welded, turned: 0 }, reoriented(withoutRepeats(welded, true))]
    .map((reading) => ({ ...reading, open: openEdgesOf(reading.surface) }))
    .reduce((best, reading) => (reading.open.length < best.open.length ? reading : best));

  const rims = simpleRings(
    open.flatMap(({ from, to, excess }) =>
      new Array<[number, number]>(Math.abs(excess)).fill(excess > 0 ? [to, from] : [from, to]),
    ),
  );
  const caps = rims.flatMap((rim) => splitPolygon(points, rim).triangles);
  const count = surface.surfaces.length + caps.length / 3;
  const [triangles, surfaces, charts] = [new Uint32Array(3 * count), new Int32Array(count), new Int32Array(count)];
  triangles.set(surface.triangles);
  triangles.set(caps, surface.triangles.length);
  surfaces.set(surface.surfaces);
  charts.set(surface.charts);
  return { surface: { ...surface, triangles, surfaces, charts }, holes: rims.length, turned };
}
