import type { NurbsCurveDefinition } from "../../geometry/curved/definitions.js";
import { type Station, hermiteThrough } from "../../geometry/curved/hermite.js";
import { planeThrough } from "../../geometry/curved/recognize.js";
import { freeDirection, settle } from "../../geometry/curved/settle.js";
import type { Curve, Support, Surface } from "../../geometry/curved/shapes.js";
import { Plane } from "../../geometry/curved/surfaces.js";
import { type Point, distance, extentOf, length, noiseOf, unit } from "../../geometry/curved/vectors.js";
import { type Body, bodyOf } from "../body.js";
import type { Cell, Edge, Vertex } from "../cells.js";
import { CELL_NAMES, describe, invalidInput } from "../checks.js";
import { supportsOfEdge } from "./supports.js";

/** An edge on its true surfaces. */
export interface TrueCurve {
  /** The points of the edge's `path`, each moved onto the true surfaces or curve. */
  readonly points: readonly Point[];
  /** How far any of them is from any of those surfaces, as measured. */
  readonly accuracy: number;
  /** Whether the surfaces touch without crossing somewhere along it. There, being near both says less about where the curve is. */
  readonly isTangent: boolean;
  /** A cubic curve through the points, less those that crowd each other, and through more where it needs them. */
  readonly nurbs: NurbsCurveDefinition;
  /** How far that strays from the surfaces between the points, as measured. It aims at 1e-8 of the edge's size. */
  readonly nurbsAccuracy: number;
}

/** Below this sine, two surfaces count as tangent. */
const TANGENT_SINE = 1e-4;
const NURBS_AIM = 1e-8;

type Refined = Station & { readonly gap: number; readonly isTangent: boolean };
type Refiner = (point: Point) => Refined;

function ontoCurve(curve: Curve): Refiner {
  return (start) => {
    const t = curve.parameterOf(start);
    return { point: curve.pointAt(t), direction: unit(curve.derivativeAt(t)), gap: 0, isTangent: false };
  };
}

/** Where surfaces graze, a chord's worth of error shifts their meeting by about a step of the tessellation. */
function reachOf(supports: readonly Support[], path: readonly Point[]): number {
  const chord = supports.reduce((sum, support) => sum + support.chord, 0);
  return 4 * Math.sqrt(chord * (distance(...extentOf(path)) + 1e3 * chord)) + 100 * noiseOf(path);
}

/** A vertex on the surfaces of all its edges, so that they go on meeting there. */
function refineVertex(body: Body, { position, edges }: Vertex): Point {
  const supports = [
    ...new Set(
      edges
        .map((edge) => supportsOfEdge(body, edge))
        .filter((own) => Array.isArray(own))
        .flat(),
    ),
  ];
  return settle(
    supports.map(({ shape }) => shape),
    position,
    reachOf(
      supports,
      edges.flatMap(({ path }) => path),
    ),
  ).point;
}

function ontoSurfaces(supports: readonly Support<Surface>[], path: readonly Point[]): Refiner {
  const surfaces = supports.map(({ shape }) => shape);
  const [noise, reach, frame] = [noiseOf(path), reachOf(supports, path), planeThrough(path)];
  return (start) => {
    let { point, gap, normals } = settle(surfaces, start, reach);
    const isTangent = surfaces.length > 1 && length(freeDirection(normals)) < TANGENT_SINE;
    if (frame && surfaces.length > 1 && length(freeDirection(normals)) < Math.sqrt(TANGENT_SINE)) {
      // The plane of the edge, if it has one, tells what tangent surfaces cannot.
      const inPlane = settle([new Plane(frame), ...surfaces], start, reach);
      if (inPlane.gap <= noise) ({ point, gap, normals } = inPlane);
    }
    const direction = freeDirection(normals);
    return { point, gap, isTangent, direction: length(direction) < TANGENT_SINE ? undefined : unit(direction) };
  };
}

/** The body of a model's cell of a dimension. */
export function readCellOf(cell: unknown, dimension: number): Body {
  const body = bodyOf(cell);
  const name = CELL_NAMES[dimension];
  if (body === undefined || (cell as Cell).dimension !== dimension)
    throw invalidInput(
      name,
      `must be one of a model's ${name}s, not ${body ? `a ${CELL_NAMES[(cell as Cell).dimension]}` : describe(cell)}`,
    );
  return body;
}

/** An edge's points on its true shape, and the way to put others there. */
export function refineEdge(body: Body, edge: Edge): { stations: Refined[]; refine: Refiner } | undefined {
  const supports = supportsOfEdge(body, edge);
  if (supports === undefined) return undefined;
  const { path, start, end } = edge;
  const refine = Array.isArray(supports) ? ontoSurfaces(supports, path) : ontoCurve(supports.shape);
  const stations = path.map((point, i) => {
    const vertex = i === 0 ? start : i === path.length - 1 ? end : undefined;
    return refine(vertex ? refineVertex(body, vertex) : point);
  });
  return { stations, refine };
}

/**
 * An edge refined onto the true surfaces that meet in it, or onto the true curve that it stands for. Undefined if it
 * lies on a bent face without a true surface.
 *
 * @example
 * const lens = intersection([sphere({ radius: 1 }), sphere({ radius: 1, center: [1, 0, 0] })]);
 * const { points, accuracy, nurbs } = curveOf(lens.cells.edges[0]);
 */
export function curveOf(edge: Edge): TrueCurve | undefined {
  const refined = refineEdge(readCellOf(edge, 1), edge);
  if (refined === undefined) return undefined;
  const { stations, refine } = refined;
  const accuracy = stations.reduce((most, { gap }) => Math.max(most, gap), 0);
  const aim = Math.max(NURBS_AIM * distance(...extentOf(edge.path)), noiseOf(edge.path), 2 * accuracy);
  const { curve, error } = hermiteThrough(stations, refine, aim);
  return {
    points: stations.map(({ point }) => point),
    accuracy,
    isTangent: stations.some(({ isTangent }) => isTangent),
    nurbs: curve,
    nurbsAccuracy: Math.max(error, accuracy),
  };
}
