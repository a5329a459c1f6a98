// Puts the faces on a cylinder or a cone onto the facets of a given polygon, for models that cannot be made again.
import { Line } from "../../geometry/curved/curves.js";
import type { Support } from "../../geometry/curved/shapes.js";
import { Revolution } from "../../geometry/curved/surfaces.js";
import {
  type Point,
  RADIANS,
  ROUNDING_IN_NOISE,
  along,
  between,
  degreesOf,
  inverse,
  mapDirection,
  mapPoint,
  noiseOf,
} from "../../geometry/curved/vectors.js";
import { PointPool } from "../../geometry/point-pool.js";
import { fan, splitAtStops } from "../../geometry/polygon.js";
import { cornersOf, planeOf, sideOf } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { asSegments, withTriangles } from "../carrier-parts.js";
import { Draft } from "../resolve.js";
import { surfacesAfterBending } from "../tolerance/bend.js";
import { compact } from "../compact.js";

/** Whether it is a cylinder or a cone. */
export const hasStraightMeridian = (support: Support): support is Support<Revolution> =>
  support.shape instanceof Revolution && support.shape.meridian instanceof Line;

/** A polygon about the axis of a surface with straight meridians. */
export interface Faceting {
  readonly surface: Revolution;
  readonly steps: number;
  /** The angle of one of its corners. */
  readonly phase: number;
}

/** A point this near to a corner, in steps, is on it. So is one that only rounding parts from it. */
const ON_CORNER = 1e-9;

interface Piece {
  readonly corners: readonly number[];
  /** The triangle or the segment of the carrier that it is part of. */
  readonly origin: number;
}

/** One cut of the faces on one surface, at the corners of its polygon. */
class Cutter {
  private readonly toLocal;
  private readonly stops = new Map<string, number[]>();
  /** Settled once for each point, so that the triangles around it agree and their pieces close. */
  private readonly places = new Map<number, number | undefined>();
  readonly touched = new Set<number>();

  constructor(
    private readonly positions: Point[],
    private readonly faceting: Faceting,
  ) {
    this.toLocal = inverse(faceting.surface.frame);
  }

  private measure(point: number): number | undefined {
    const { surface, steps, phase } = this.faceting;
    const [x, y] = mapPoint(this.toLocal, this.positions[point]);
    const noise = noiseOf([this.positions[point], ...surface.meridian.range.map((v) => surface.meridian.pointAt(v))]);
    const radius = Math.hypot(x, y);
    if (radius <= noise) return undefined;
    const place = ((degreesOf(y, x) - phase) * steps) / 360;
    const reach = Math.max(ON_CORNER, (ROUNDING_IN_NOISE * noise * steps) / (2 * Math.PI * radius));
    return Math.abs(place - Math.round(place)) <= reach ? Math.round(place) : place;
  }

  /** How many steps round the polygon a point is, within half a turn of another place; undefined at an apex. */
  private placeOf(point: number, near = 0): number | undefined {
    if (!this.places.has(point)) this.places.set(point, this.measure(point));
    const [place, { steps }] = [this.places.get(point), this.faceting];
    return place === undefined ? undefined : place + steps * Math.round((near - place) / steps);
  }

  readonly stopsBetween = (a: number, b: number): readonly number[] =>
    a < b ? (this.stops.get(`${a} ${b}`) ?? []) : (this.stops.get(`${b} ${a}`) ?? []).toReversed();

  private addStops(a: number, b: number): void {
    const from = this.placeOf(a);
    const to = this.placeOf(b, from);
    if (from === undefined || to === undefined || this.stops.has(`${a} ${b}`)) return;
    const [p, q] = [a, b].map((point) => mapPoint(this.toLocal, this.positions[point]));
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    const stops: number[] = [];
    for (let corner = Math.floor(low) + 1; corner < high; corner++) {
      const angle = (this.faceting.phase + (360 * corner) / this.faceting.steps) * RADIANS;
      const [before, after] = [p, q].map(([x, y]) => y * Math.cos(angle) - x * Math.sin(angle));
      this.places.set(this.positions.length, corner);
      stops.push(this.positions.push(between(this.positions[a], this.positions[b], before / (before - after))) - 1);
    }
    this.stops.set(`${a} ${b}`, from < to ? stops : stops.reverse());
  }

  /** A triangle of the surface in pieces, each between two corners of the polygon. */
  cut(corners: readonly number[]): number[][] {
    const ring = corners.flatMap((a, i) => {
      const b = corners[(i + 1) % 3];
      this.addStops(Math.min(a, b), Math.max(a, b));
      return [a, ...this.stopsBetween(a, b)];
    });
    for (const point of ring) this.touched.add(point);
    if (ring.length === 3) return [ring];
    const near = ring.map((point) => this.placeOf(point)).find((place) => place !== undefined);
    const places = ring.map((point) => this.placeOf(point, near));
    const known = places.filter((place) => place !== undefined);
    const pieces: number[][] = [];
    for (let step = Math.floor(Math.min(...known)); step < Math.max(...known); step++) {
      const triangles = fan(ring.filter((_, i) => (places[i] ?? step) >= step && (places[i] ?? step) <= step + 1));
      for (let at = 0; at < triangles.length; at += 3) pieces.push(triangles.slice(at, at + 3));
    }
    return pieces;
  }

  /** Moves the points straight out from the axis, or in, so that faces across the axis stay flat. */
  project(): void {
    const { surface, steps } = this.faceting;
    const { from, to } = surface.meridian.definition as { from: Point; to: Point };
    for (const point of this.touched) {
      const place = this.placeOf(point);
      if (place === undefined) continue;
      const [x, y, z] = mapPoint(this.toLocal, this.positions[point]);
      const radius = from[0] + ((to[0] - from[0]) * z) / to[1];
      const reach =
        (radius * Math.cos(Math.PI / steps)) / Math.cos(((place - Math.floor(place) - 0.5) * 2 * Math.PI) / steps);
      this.positions[point] = along(
        this.positions[point],
        mapDirection(surface.frame, [x, y, 0]),
        reach / Math.hypot(x, y) - 1,
      );
    }
  }
}

/** The valid carrier in which the faces on some surfaces, given by their numbers, lie on the facets of polygons. */
export function refacet(carrier: Carrier, facetings: ReadonlyMap<number, Faceting>): Carrier {
  if (facetings.size === 0) return carrier;
  const positions = Array.from({ length: carrier.usedPoints }, (_, point): Point => carrier.points.position(point));
  const piecesOf = (count: number, first: number): Piece[] =>
    Array.from({ length: count }, (_, origin) => ({ corners: cornersOf(carrier, first + origin), origin }));
  let triangles = piecesOf(carrier.surfaces.length, 0);
  let segments = piecesOf(carrier.segmentHosts.length, carrier.surfaces.length);
  const moved = new Set<number>();
  for (const [id, faceting] of facetings) {
    const cutter = new Cutter(positions, faceting);
    const split = (pieces: Piece[], cut: (corners: readonly number[]) => (readonly number[])[]): Piece[] =>
      pieces.flatMap(({ corners, origin }) => cut(corners).map((own) => ({ corners: own, origin })));
    const isOnSurface = ({ origin }: Piece): boolean => carrier.surfaces[origin] === id;
    const own = split(triangles.filter(isOnSurface), (corners) => cutter.cut(corners));
    const isNear = (corners: readonly number[]): boolean => corners.some((point) => cutter.touched.has(point));
    triangles = own.concat(
      split(
        triangles.filter((piece) => !isOnSurface(piece)),
        (corners) => (isNear(corners) ? splitAtStops(corners, cutter.stopsBetween) : [corners]),
      ),
    );
    segments = split(segments, ([a, b]) =>
      [...cutter.stopsBetween(a, b), b].map((end, i, ends) => [ends[i - 1] ?? a, end]),
    );
    cutter.project();
    for (const point of cutter.touched) moved.add(point);
  }

  // The points that moved are added anew, so that the old ones still span the planes that nothing has left.
  const points = new PointPool(carrier.points.count + moved.size);
  points.append(carrier.points);
  const names = new Map(Array.from(moved, (point) => [point, points.addFloat(...positions[point])]));
  const nameOf = (point: number): number => names.get(point) ?? point;
  const isChanged = Uint8Array.from(triangles, ({ corners }) => (corners.some((point) => moved.has(point)) ? 1 : 0));
  const bent = triangles.filter(
    ({ corners, origin }, t) =>
      isChanged[t] && corners.some((point) => sideOf({ ...carrier, points }, origin, nameOf(point)) !== 0),
  );
  const distorted: Carrier = {
    ...withTriangles(
      {
        ...carrier,
        ...surfacesAfterBending(
          carrier,
          bent.map(({ origin }) => origin),
        ),
      },
      triangles.map(({ origin }) => origin),
    ),
    ...asSegments(
      segments.map(({ corners, origin }) => ({
        points: corners.map(nameOf),
        host: carrier.segmentHosts[origin],
        attributes: carrier.segmentAttributes[origin],
      })),
    ),
    points,
    usedPoints: points.count,
    triangles: Uint32Array.from(triangles.flatMap(({ corners }) => corners.map(nameOf))),
    planes: Uint32Array.from(
      triangles.flatMap(({ corners, origin }, t) => (isChanged[t] ? corners.map(nameOf) : planeOf(carrier, origin))),
    ),
    dots: carrier.dots.map(nameOf),
    smoothPoints: new Set(
      [...positions.keys()]
        .filter((point) => point >= carrier.usedPoints || carrier.smoothPoints.has(point))
        .map(nameOf),
    ),
  };
  return new Draft({ carrier: compact(distorted), isChanged }).resolve().carrier;
}
