// Which true shapes a cell lies on.
import { planeThrough } from "../../geometry/curved/recognize.js";
import { type Curve, type Support, type Surface, distanceTo } from "../../geometry/curved/shapes.js";
import { Plane } from "../../geometry/curved/surfaces.js";
import {
  type Point,
  between,
  cross,
  dot,
  frameAround,
  length,
  minus,
  noiseOf,
  plus,
} from "../../geometry/curved/vectors.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Body } from "../body.js";
import type { Edge, Face } from "../cells.js";

/** Snapping bends a flat face by a few times the default tolerance. */
const BEND_IN_NOISE = 100;

const known = new WeakMap<Face, Support<Surface> | undefined>();

const senses = new WeakMap<Face, boolean>();

const positionsOf = ({ carrier }: Body, triangle: number): Point[] =>
  cornersOf(carrier, triangle).map((point) => carrier.points.position(point));

/** Undefined for a bent face that stands for no true surface. A plane faces as its face does. */
export function supportOfFace(body: Body, face: Face): Support<Surface> | undefined {
  if (known.has(face)) return known.get(face);
  const { surfaces, trueSurfaces } = body.carrier;
  const seed = body.labels.faceSeeds[face.id];
  let support = trueSurfaces.get(surfaces[seed]);
  if (support === undefined) {
    const points =
      surfaces[seed] === 0 ? positionsOf(body, seed) : body.trianglesOf(face.id).flatMap((t) => positionsOf(body, t));
    const isFlat = surfaces[seed] === 0 || planeThrough(points, BEND_IN_NOISE * noiseOf(points)) !== undefined;
    if (isFlat)
      support = {
        shape: new Plane(frameAround(surfaces[seed] === 0 ? face.normal : areaVectorOf(body, face), points[0])),
        chord: 0,
      };
  }
  known.set(face, support);
  return support;
}

function facetsOf(body: Body, face: Face): { middle: Point; area: Point }[] {
  return body.trianglesOf(face.id).map((t) => {
    const [a, b, c] = positionsOf(body, t);
    const [p, q] = body.labels.isReversed[t] ? [c, b] : [b, c];
    return { middle: between(a, between(b, c, 0.5), 2 / 3), area: cross(minus(p, a), minus(q, a)) };
  });
}

const areaVectorOf = (body: Body, face: Face): Point =>
  facetsOf(body, face).reduce<Point>((sum, { area }) => plus(sum, area), [0, 0, 0]);

/** Whether a face's front is on the side that its surface's normals point away from. */
export function isAgainstSurface(body: Body, face: Face, surface: Surface): boolean {
  const cached = senses.get(face);
  if (cached !== undefined) return cached;
  const { middle, area } = facetsOf(body, face).reduce((best, each) =>
    length(each.area) > length(best.area) ? each : best,
  );
  const isAgainst = dot(area, surface.normalAt(...surface.parametersOf(middle))) < 0;
  senses.set(face, isAgainst);
  return isAgainst;
}

/** Those of some supports that hold a polyline within their chord, the closest first. */
function supportsHolding<Shape extends Curve | Surface>(
  supports: Iterable<Support<Shape>>,
  path: readonly Point[],
): Support<Shape>[] {
  const stride = Math.ceil(path.length / 16);
  const samples = path.flatMap((point, i) =>
    i % stride === 0 && i + 1 < path.length ? [point, between(point, path[i + 1], 0.5)] : [],
  );
  samples.push(path[path.length - 1]);
  const noise = noiseOf(samples);
  return [...supports]
    .filter(({ shape, chord }) => samples.every((point) => distanceTo(shape, point) <= chord + noise))
    .map((support) => ({ support, gap: samples.reduce((sum, point) => sum + distanceTo(support.shape, point), 0) }))
    .sort((a, b) => a.gap - b.gap)
    .map(({ support }) => support);
}

const isCurveSupport = (support: Support): support is Support<Curve> => support.shape.dimension === 1;

/** The distinct surfaces of some faces; undefined if one has none. Coplanar faces count once. */
function surfacesOf(body: Body, faces: readonly Face[]): Support<Surface>[] | undefined {
  const distinct: Support<Surface>[] = [];
  for (const face of faces) {
    const own = supportOfFace(body, face);
    if (own === undefined) return undefined;
    const isSame = ({ shape }: Support<Surface>): boolean =>
      shape === own.shape ||
      (shape instanceof Plane &&
        own.shape instanceof Plane &&
        length(cross(shape.normalAt(), own.shape.normalAt())) < 1e-9);
    if (!distinct.some(isSame)) distinct.push(own);
  }
  return distinct;
}

/** One true curve, or else the surfaces in which an edge lies. Undefined if they do not tell its shape. */
type EdgeSupports = Support<Curve> | Support<Surface>[] | undefined;

const knownOfEdges = new WeakMap<Edge, EdgeSupports>();

export function supportsOfEdge(body: Body, edge: Edge): EdgeSupports {
  if (!knownOfEdges.has(edge)) knownOfEdges.set(edge, findSupports(body, edge));
  return knownOfEdges.get(edge);
}

function findSupports(body: Body, { faces, path }: Edge): EdgeSupports {
  const surfaces = surfacesOf(body, faces);
  if (surfaces === undefined || surfaces.length > 1 || path.length === 2) return surfaces;
  const { guides, trueSurfaces } = body.carrier;
  const curve = supportsHolding(guides.filter(isCurveSupport), path).at(0);
  if (curve) return curve;
  const others = [...guides, ...trueSurfaces.values()].filter(
    (each): each is Support<Surface> => !isCurveSupport(each) && !surfaces.includes(each as Support<Surface>),
  );
  const found = [...surfaces, ...supportsHolding(others, path)].slice(0, 2);
  const frame = found.length === 1 && !(found[0].shape instanceof Plane) ? planeThrough(path) : undefined;
  if (frame) found.push({ shape: new Plane(frame), chord: 0 });
  return found.length === 2 ? found : undefined;
}
