// The importer gives no surfaces. Cylinders, cones and spheres, on which parts fit each other, are found again from its points.
import { fitCone } from "../../geometry/curved/fit-cone.js";
import { fitSphere } from "../../geometry/curved/fit-sphere.js";
import { type Support, type Surface, distanceTo, liesOn } from "../../geometry/curved/shapes.js";
import type { Revolution } from "../../geometry/curved/surfaces.js";
import { type Point, between, distance, dot, minus, unit } from "../../geometry/curved/vectors.js";
import { triangleOf } from "../../geometry/simplices.js";
import { type Carrier, ON_ELEMENTS } from "../../topology/carrier.js";
import { cellSkeleton } from "../../topology/cell-labels.js";
import { type CadFace, type CadMesh, vectorAt } from "./import.js";
import { stepsFor } from "../../shapes/build/divider.js";

/** A cone has six freedoms, so fewer points than this would prove little. */
const FEWEST_POINTS = 10;

/** A normal is square to the way to the apex within this cosine. */
const SQUARE = 0.03;

function fitQuadric(points: readonly Point[], normals: readonly Point[], reach: number): Revolution | undefined {
  const fit = fitCone(points, normals, reach) ?? fitSphere(points, normals, reach);
  if (fit) return fit;
  // The normal that comes with an apex means nothing. It is the point that lies in the tangent planes of all others.
  const apex = points.find((tip) =>
    points.every(
      (point, i) => distance(point, tip) <= reach || Math.abs(dot(unit(minus(tip, point)), normals[i])) < SQUARE,
    ),
  );
  const isOffApex = (_: Point, i: number): boolean => apex !== undefined && distance(points[i], apex) > reach;
  const others = points.filter(isOffApex);
  return apex && others.length > 2 ? fitCone(others, normals.filter(isOffApex), reach, apex) : undefined;
}

/** The surfaces of one file. Faces that lie on the same one get the same object. */
export class CadSurfaces {
  /** By radius at the base of a cylinder, or slope of a cone, to few digits; so most comparisons are never made. */
  private readonly known = new Map<string, { shape: Surface; chord: number; steps?: number[] }[]>();

  /** @param reach how far a point may be from its surface, which the digits of a file leave open */
  constructor(private readonly reach: number) {}

  supportOf({ positions, normals, triangles }: CadMesh, { first, last }: CadFace): Support<Surface> | undefined {
    const corners = triangles.slice(3 * first, 3 * last + 3);
    const used = [...new Set(corners)];
    if (normals === undefined || used.length < FEWEST_POINTS) return undefined;
    const shape = fitQuadric(
      used.map((i) => vectorAt(positions, i)),
      used.map((i) => vectorAt(normals, i)),
      this.reach,
    );
    if (shape === undefined) return undefined;
    const middleOf = (at: number): Point =>
      between(vectorAt(positions, corners[at]), vectorAt(positions, corners[at % 3 === 2 ? at - 2 : at + 1]), 0.5);
    const sag = corners.reduce((most, _, at) => Math.max(most, distanceTo(shape, middleOf(at))), 0);
    // On a sphere, the middle of a triangle sags by up to a third more than those of its sides.
    const chord = (shape.definition.kind === "sphere" ? (4 / 3) * sag : sag) + this.reach;
    const own = shape.definition;
    const key =
      own.kind === "cone" ? "cone" : `${own.kind} ${"radius" in own ? Math.round(Math.log2(own.radius) * 97) : 0}`;
    const alike = this.known.get(key) ?? [];
    const support =
      alike.find((other) => liesOn(shape, other.shape, this.reach)) ?? alike[alike.push({ shape, chord }) - 1];
    support.chord = Math.max(support.chord, chord);
    const radius = Math.max(...shape.meridian.range.map((v) => shape.meridian.pointAt(v)[0]));
    // The importer's triangles on a sphere follow no steps.
    if (own.kind !== "sphere") support.steps = [Math.max(support.steps?.[0] ?? 0, stepsFor(radius, chord))];
    this.known.set(key, alike);
    return support;
  }
}

/** Gives the faces on one surface one number, and lists the edges between them, so that they stay apart. */
export function withOneNumberEach(carrier: Carrier): Carrier {
  const numbers = new Map(Array.from(carrier.trueSurfaces, ([id, support]) => [support, id]));
  if (numbers.size === carrier.trueSurfaces.size) return carrier;
  const surfaces = carrier.surfaces.map((id) => numbers.get(carrier.trueSurfaces.get(id) as Support<Surface>) ?? id);
  const { edges, linkOf } = cellSkeleton(carrier);
  const ends = [...linkOf.keys()].flatMap((half) => {
    const twin = edges.twin(half);
    const parts =
      twin > half &&
      linkOf[half] >= carrier.segmentHosts.length &&
      carrier.trueSurfaces.has(surfaces[triangleOf(half)]);
    return parts && surfaces[triangleOf(half)] === surfaces[triangleOf(twin)]
      ? [edges.corners[half], edges.head(half)]
      : [];
  });
  const more = (list: Int32Array, value: number): Int32Array =>
    Int32Array.from([...list, ...new Array<number>(ends.length / 2).fill(value)]);
  return {
    ...carrier,
    surfaces,
    trueSurfaces: new Map(Array.from(numbers, ([support, id]) => [id, support])),
    segments: Uint32Array.from([...carrier.segments, ...ends]),
    segmentHosts: more(carrier.segmentHosts, ON_ELEMENTS),
    segmentAttributes: more(carrier.segmentAttributes, 0),
  };
}
