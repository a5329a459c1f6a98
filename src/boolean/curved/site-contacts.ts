// Finds the divisions of two shapes that cut the same curve or surface, and so have to agree.
import { Arc, Line, angleNear } from "../../geometry/curved/curves.js";
import { SAME_PARAMETER, type SplineSite, type TurnSite } from "../../geometry/curved/divisions.js";
import { type Curve, distanceTo } from "../../geometry/curved/shapes.js";
import {
  type Frame,
  ORIGIN,
  type Point,
  ROUNDING_IN_NOISE,
  across,
  columnOf,
  cross,
  degreesOf,
  distance,
  length,
  mapDirection,
  mapPoint,
  minus,
  unit,
} from "../../geometry/curved/vectors.js";

/** The parameter t of one division is `sign * t + offset` of the other. */
export interface Tie {
  readonly divisions: readonly [number, number];
  readonly sign: number;
  readonly offset: number;
}

export interface SiteContact {
  /** The first is that of the two sites' own divisions. */
  readonly ties: Tie[];
  /** Where the circles of the first site cut the meridians of the second. */
  readonly breaks: { readonly division: number; readonly parameter: number }[];
}

const SHARES = [0, 0.23, 0.58, 1];

const nearestRightAngle = (angle: number): number => 90 * Math.round(angle / 90);

/** Whole right angles are exact, so that shapes on one axis come out with the very same points. */
function tidyAngle(angle: number): number {
  const square = nearestRightAngle(angle);
  return Math.abs(angle - square) <= SAME_PARAMETER ? square : angle;
}

/** The same for the angle of a point on an arc, which is less sure the farther the arc is from the origin. */
function tidyAngleOn(arc: Arc, angle: number, reach: number): number {
  const square = nearestRightAngle(angle);
  return distance(arc.pointAt(angle), arc.pointAt(square)) <= ROUNDING_IN_NOISE * reach ? square : tidyAngle(angle);
}

/** How the parameters of two curves match, if `gap` finds the same points at them. */
function matchSplines(mine: Curve, theirs: Curve, gap: (mine: Point, theirs: Point) => number, reach: number) {
  return [
    { sign: 1, offset: 0 },
    { sign: -1, offset: 1 },
  ].find(({ sign, offset }) => SHARES.every((t) => gap(mine.pointAt(t), theirs.pointAt(sign * t + offset)) <= reach));
}

function matchMeridians(mine: Curve, theirs: Curve, map: (ring: Point) => Point | undefined, reach: number) {
  if (!(mine instanceof Arc && theirs instanceof Arc)) {
    const gap = (p: Point, q: Point): number => distance(map(p) ?? [NaN, NaN, NaN], q);
    return mine instanceof Arc || theirs instanceof Arc ? undefined : matchSplines(mine, theirs, gap, reach);
  }
  const images = [0, 90, 200].map((angle) => map(mine.pointAt(angle)));
  if (!images.every((image): image is Point => image !== undefined && distanceTo(theirs, image) <= reach))
    return undefined;
  const [offset, quarter] = images.map((image) => theirs.parameterOf(image));
  return { sign: Math.sign(angleNear(quarter - offset, 0)), offset: tidyAngleOn(theirs, offset, reach) };
}

/** The parameter at which a point lies on a curve, between its ends. */
function placeOn(curve: Curve, point: Point, reach: number): number | undefined {
  const [low, high] = curve.range.toSorted((a, b) => a - b);
  const t = Math.min(high, Math.max(low, curve.parameterOf(point)));
  return distance(curve.pointAt(t), point) <= reach ? t : undefined;
}

/**
 * Whether a circle of one site lies on another, as it does wherever two surfaces of revolution overlap or touch all round.
 * @param relative from the first site's frame to the second's, in whose units `reach` is
 */
export function turnContact(mine: TurnSite, theirs: TurnSite, relative: Frame, reach: number): SiteContact | undefined {
  const [x, y] = [columnOf(relative, 0), columnOf(relative, 1)];
  const sign = Math.sign(cross(x, y)[2]);
  const scale = length(x);
  const skew = Math.hypot(x[2], y[2], y[0] + sign * x[1], y[1] - sign * x[0]);
  const map = ([r, z]: Point): Point | undefined => {
    const centre = mapPoint(relative, [0, 0, z]);
    return Math.hypot(centre[0], centre[1]) + Math.abs(r) * skew <= reach ? [scale * r, centre[2], 0] : undefined;
  };
  const rings = mine.rings.map(map).filter((ring): ring is Point => ring !== undefined && ring[0] > reach);
  const places = rings.flatMap((ring) =>
    theirs.meridians.flatMap(({ curve, division }) => {
      const parameter = placeOn(curve, ring, reach);
      return parameter === undefined
        ? []
        : [{ division, parameter: curve instanceof Arc ? tidyAngleOn(curve, parameter, reach) : parameter }];
    }),
  );
  if (places.length === 0 && !rings.some((ring) => theirs.rings.some((other) => distance(ring, other) <= reach)))
    return undefined;

  const ties: Tie[] = [{ divisions: [mine.division, theirs.division], sign, offset: tidyAngle(degreesOf(x[1], x[0])) }];
  for (const a of mine.meridians) {
    for (const b of theirs.meridians) {
      if (a.division === undefined || b.division === undefined || a.curve instanceof Line) continue;
      const match = matchMeridians(a.curve, b.curve, map, reach);
      if (match) ties.push({ divisions: [a.division, b.division], ...match });
    }
  }
  const breaks = places.flatMap(({ division, parameter }) => (division === undefined ? [] : [{ division, parameter }]));
  return { ties, breaks };
}

/** Whether two sites have one curve, or sweep one surface as they slide. */
export function splineContact(
  mine: SplineSite,
  theirs: SplineSite,
  relative: Frame,
  reach: number,
): SiteContact | undefined {
  const slide = unit(theirs.slide ?? ORIGIN);
  if (mine.slide && theirs.slide && length(across(mapDirection(relative, mine.slide), slide)) > reach) return undefined;
  const gap = (p: Point, q: Point): number => length(across(minus(mapPoint(relative, p), q), slide));
  const match = matchSplines(mine.curve, theirs.curve, gap, reach);
  return match && { ties: [{ divisions: [mine.division, theirs.division], ...match }], breaks: [] };
}
