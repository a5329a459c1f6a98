import { PointTable } from "../geometry/point-table.js";
import { setFlags } from "../geometry/simplices.js";
import { NO_ATTRIBUTES } from "../topology/attributes.js";
import { type Carrier, NO_POINTS, NO_SURFACES } from "../topology/carrier.js";
import { type Atlas, chartCount, chartFinder } from "../topology/vertex-data.js";
import type { Support, Surface } from "../geometry/curved/shapes.js";
import { int32s, uint32s, uint8s } from "../geometry/arrays.js";
import { writable } from "../topology/writable.js";

/** What a point is needed for; 0 if for nothing. */
export const SPANS_PLANE = 1;
export const IS_CORNER = 2;

function renamed(corners: Uint32Array, names: Uint32Array): Uint32Array {
  const copy = uint32s(corners.length);
  for (let at = 0; at < corners.length; at++) copy[at] = names[corners[at]];
  return copy;
}

function areEqual(a: Uint32Array, b: Uint32Array): boolean {
  if (a !== b) for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

/** Numbers from 1 the values that occur in some lists, leaving 0 as it is, and returns the old value of each. */
function renumber(lists: readonly Int32Array[], limit: number): { lists: Int32Array[]; old: number[] } {
  const old = [0];
  if (limit <= 1) return { lists: [...lists], old };
  const names = int32s(limit);
  const renumbered = (list: Int32Array): Int32Array => {
    const copy = int32s(list.length);
    for (let at = 0; at < list.length; at++) if (list[at] !== 0) copy[at] = names[list[at]] ||= old.push(list[at]) - 1;
    return copy;
  };
  return { lists: lists.map(renumbered), old };
}

function usedAtlases({ charts, atlases }: Carrier): Pick<Carrier, "charts" | "atlases"> {
  if (atlases.length === 0) return { charts, atlases };
  const findChart = chartFinder(atlases);
  const starts = new Map<Atlas, number>();
  let next = 1;
  const renamedCharts = charts.map((chart) => {
    if (chart === 0) return 0;
    const found = findChart(chart);
    const atlas = atlases[found.atlas];
    if (!starts.has(atlas)) {
      starts.set(atlas, next);
      next += chartCount([atlas]);
    }
    return (starts.get(atlas) as number) + found.triangle;
  });
  return { charts: renamedCharts, atlases: [...starts.keys()] };
}

/** A surface that has lost its faces may still tell the shape of a wire or of a sheet's border. */
function usedSupports(carrier: Carrier, oldNames: readonly number[]): Pick<Carrier, "trueSurfaces" | "guides"> {
  if (carrier.trueSurfaces.size + carrier.guides.length === 0) return { trueSurfaces: NO_SURFACES, guides: [] };
  const faceless = new Map(carrier.trueSurfaces);
  const trueSurfaces = new Map<number, Support<Surface>>();
  oldNames.forEach((old, name) => {
    const support = faceless.get(old);
    if (support !== undefined) trueSurfaces.set(name, support);
    faceless.delete(old);
  });
  const { segments, sides } = carrier;
  const hasLooseEdges = segments.length > 0 || sides.some((region, side) => region === sides[side ^ 1]);
  return { trueSurfaces, guides: hasLooseEdges ? [...new Set([...carrier.guides, ...faceless.values()])] : [] };
}

/** The same carrier with only the surfaces, atlases and attributes that it uses, and with no other field. */
export function compactTables(carrier: Carrier): Carrier {
  const surfaces = renumber([carrier.surfaces], carrier.surfaceCount + 1);
  const { regionAttributes, triangleAttributes, segmentAttributes, dotAttributes } = carrier;
  const attributes = renumber(
    [regionAttributes, triangleAttributes, segmentAttributes, dotAttributes],
    carrier.attributes.length,
  );
  const { trueSurfaces, guides } = usedSupports(carrier, surfaces.old);
  const { charts, atlases } = usedAtlases(carrier);
  return {
    points: carrier.points,
    triangles: carrier.triangles,
    planes: carrier.planes,
    segments: carrier.segments,
    dots: carrier.dots,
    usedPoints: carrier.usedPoints,
    smoothPoints: carrier.smoothPoints.size === 0 ? NO_POINTS : carrier.smoothPoints,
    sides: carrier.sides,
    surfaces: surfaces.lists[0],
    surfaceCount: surfaces.old.length - 1,
    trueSurfaces,
    guides,
    clearance: carrier.clearance,
    charts,
    atlases,
    segmentHosts: carrier.segmentHosts,
    dotHosts: carrier.dotHosts,
    attributes: attributes.old.map((index) => (index === 0 ? NO_ATTRIBUTES : carrier.attributes[index])),
    regionAttributes: attributes.lists[0],
    triangleAttributes: attributes.lists[1],
    segmentAttributes: attributes.lists[2],
    dotAttributes: attributes.lists[3],
  };
}

/** A copy that holds only the points, surfaces, atlases and attributes that the carrier uses. */
export function compact(carrier: Carrier): Carrier {
  const roles = uint8s(carrier.points.count);
  const hasOwnPlanes = areEqual(carrier.planes, carrier.triangles);
  if (!hasOwnPlanes) setFlags(roles, carrier.planes, SPANS_PLANE);
  for (const corners of [carrier.triangles, carrier.segments, carrier.dots]) setFlags(roles, corners, IS_CORNER);
  const names = uint32s(roles.length);
  const { points, usedPoints } = PointTable.chosenFrom(
    [{ source: carrier.points, roles, names }],
    [IS_CORNER, SPANS_PLANE],
  );

  const smoothPoints = new Set<number>();
  for (const point of carrier.smoothPoints) if (roles[point] === IS_CORNER) smoothPoints.add(names[point]);
  const compacted = writable(compactTables(carrier));
  compacted.points = points;
  compacted.usedPoints = usedPoints;
  compacted.smoothPoints = smoothPoints.size === 0 ? NO_POINTS : smoothPoints;
  compacted.triangles = usedPoints === roles.length ? carrier.triangles : renamed(carrier.triangles, names);
  compacted.planes = hasOwnPlanes ? compacted.triangles : renamed(carrier.planes, names);
  compacted.segments = renamed(carrier.segments, names);
  compacted.dots = renamed(carrier.dots, names);
  return compacted;
}
