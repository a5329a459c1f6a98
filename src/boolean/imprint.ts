// Splits a soup into a simplicial complex. A point is made wherever the panels, sharp edges, segments and corners
// that hold it have nothing more in common. Every facet that holds such a point finds it, as the end of a cut or as
// a crossing of two, so neighbouring triangulations agree without being told.
import { type Imprint, SHARED, type Soup } from "../classify/arrangement.js";
import { comparePoints, orient2d, viewAxis } from "../geometry/predicates.js";
import { NO_INDICES, cornersOf, nextHalf, planeOf, triangleOf } from "../geometry/simplices.js";
import { Triangulation } from "../geometry/triangulation.js";
import { addToList } from "../topology/lists.js";
import { type Cut, Cuts } from "./cuts.js";
import type { Contacts } from "./find-contacts.js";
import { Panels } from "./panels.js";
import { report } from "../progress.js";
import { int32s, uint32s, uint8s } from "../geometry/arrays.js";

/** The triangles that replace the split ones. */
interface Pieces {
  readonly corners: number[];
  readonly facets: number[];
  readonly sources: (readonly number[])[];
}

const NO_SOURCES: readonly number[] = [];
const NO_SEGMENTS = { segments: NO_INDICES, dots: NO_INDICES, segmentSources: [], dotSources: [] };
const FACETS_PER_REPORT = 512;

/** @param isRaw whether the soup is input that may overlap itself, rather than models */
export function imprint(soup: Soup, contacts: Contacts, isRaw: boolean): Imprint {
  if (contacts.isEmpty) return untouched(soup);
  report("imprinting");
  const panels = new Panels(soup, contacts, !isRaw);
  const cuts = new Cuts(soup, panels, contacts);
  const members = new Map<number, number[]>();
  for (const triangle of panels.touched) {
    if (!members.get(panels.facetOf(triangle))?.push(triangle)) members.set(triangle, [triangle]);
  }
  const isReplaced = uint8s(soup.surfaces.length);
  const pieces: Pieces = { corners: [], facets: [], sources: [] };
  let done = 0;
  for (const [facet, triangles] of members) {
    if (++done % FACETS_PER_REPORT === 0) report("imprinting", done / members.size);
    if (!cuts.onFacets.has(facet) && triangles.every((triangle) => panels.panelOf(triangle) === facet)) continue;
    for (const triangle of triangles) isReplaced[triangle] = 1;
    splitFacet(soup, panels, cuts, triangles, pieces);
  }
  return imprintOf(soup, joinTriangles(soup, isReplaced, pieces), cuts.onSegments);
}

function imprintOf(soup: Soup, faces: ReturnType<typeof joinTriangles>, splits?: Cuts["onSegments"]): Imprint {
  const { triangles, planes, owners, firstSources, pieceSources } = faces;
  const { segments, dots, segmentSources, dotSources } =
    soup.segments.length + soup.dots.length === 0 ? NO_SEGMENTS : splitSegments(soup, splits);
  const mesh = { points: soup.points, triangles, planes, segments, dots };
  return { soup, mesh, owners, firstSources, pieceSources, segmentSources, dotSources };
}

function untouched(soup: Soup): Imprint {
  const { triangles, planes, triangleOwners: owners } = soup;
  const firstSources = int32s(owners.length);
  for (let t = 0; t < firstSources.length; t++) firstSources[t] = 2 * t;
  return imprintOf(soup, { triangles, planes, owners, firstSources, pieceSources: [] });
}

/** Triangulates a facet along its cuts and its panels' sides. The pieces face the way of its first triangle. */
function splitFacet(soup: Soup, panels: Panels, cuts: Cuts, triangles: readonly number[], pieces: Pieces): void {
  const { points } = soup;
  const facet = triangles[0];
  const marks = cuts.onFacets.get(facet);
  const loosePoints = marks?.points ?? [];
  const constraints: Cut[] = [];
  for (const triangle of triangles) {
    for (let half = 3 * triangle; half < 3 * triangle + 3; half++) {
      const from = soup.triangles[half];
      if (panels.isDiagonal(half)) loosePoints.push(from);
      else constraints.push({ from, to: soup.triangles[nextHalf(half)], across: -1, half });
    }
  }
  for (const cut of marks?.cuts ?? []) constraints.push(cut);
  const [p, q, r] = planeOf(soup, facet);
  const view = viewAxis(points, p, q, r);
  const facing = orient2d(points, view, p, q, r);
  const triangulation = new Triangulation(points, view, loosePoints, constraints, (first, second) =>
    cuts.cross(facet, view, first, second),
  );
  triangulation.fill(
    NO_SOURCES,
    (sources, { half }) => {
      if (half < 0) return sources;
      const panel = panels.panelOf(triangleOf(half));
      if (sources.length === 0 && panel === facet) return [2 * panel];
      const others = sources.filter((source) => source >> 1 !== panel);
      if (others.length < sources.length) return others.length === 0 ? NO_SOURCES : others;
      others.push(2 * panel + (panel === facet || orient2d(points, view, ...planeOf(soup, panel)) === facing ? 0 : 1));
      return others.length > 1 ? others.sort((a, b) => a - b) : others;
    },
    (a, b, c, sources) => {
      pieces.corners.push(a, facing > 0 ? b : c, facing > 0 ? c : b);
      pieces.facets.push(facet);
      pieces.sources.push(sources);
    },
  );
}

function joinTriangles(soup: Soup, isReplaced: Uint8Array, pieces: Pieces) {
  let count = pieces.facets.length;
  for (let t = 0; t < isReplaced.length; t++) count += 1 - isReplaced[t];
  const triangles = uint32s(3 * count);
  const planes = uint32s(3 * count);
  const owners = int32s(count);
  const firstSources = int32s(count);
  let next = 0;
  for (let t = 0; t < isReplaced.length; t++) {
    if (isReplaced[t]) continue;
    for (let k = 0; k < 3; k++) {
      triangles[3 * next + k] = soup.triangles[3 * t + k];
      planes[3 * next + k] = soup.planes[3 * t + k];
    }
    owners[next] = soup.triangleOwners[t];
    firstSources[next++] = 2 * t;
  }
  triangles.set(pieces.corners, 3 * next);
  pieces.sources.forEach((sources, piece) => {
    for (let k = 0; k < 3; k++) planes[3 * next + k] = soup.planes[3 * pieces.facets[piece] + k];
    owners[next] = sources.length > 1 ? SHARED : soup.triangleOwners[sources[0] >> 1];
    firstSources[next++] = sources[0];
  });
  return { triangles, planes, owners, firstSources, pieceSources: pieces.sources };
}

/** Splits segments at the points on them, and merges the pieces and the dots that coincide. */
function splitSegments(soup: Soup, splits: Cuts["onSegments"] | undefined) {
  const ends: number[] = [];
  const sourcesByEnds = new Map<number, number[]>();
  for (let segment = 0; segment < soup.segmentOwners.length; segment++) {
    const element = soup.surfaces.length + segment;
    const chain = [...new Set(cornersOf(soup, element).concat(splits?.get(element) ?? []))];
    chain.sort((a, b) => comparePoints(soup.points, a, b));
    for (let i = 1; i < chain.length; i++) {
      const key = chain[i - 1] * soup.points.count + chain[i];
      if (!sourcesByEnds.has(key)) ends.push(chain[i - 1], chain[i]);
      addToList(sourcesByEnds, key, segment);
    }
  }
  const sourcesByDot = new Map<number, number[]>();
  soup.dots.forEach((point, dot) => {
    addToList(sourcesByDot, point, dot);
  });
  return {
    segments: Uint32Array.from(ends),
    dots: Uint32Array.from(sourcesByDot.keys()),
    segmentSources: [...sourcesByEnds.values()],
    dotSources: [...sourcesByDot.values()],
  };
}
