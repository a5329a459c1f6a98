// Carries a profile along a path in frames that turn as little as they can.
import { Arc, Line } from "../../geometry/curved/curves.js";
import { spanParameters } from "../../geometry/curved/seeds.js";
import type { Curve } from "../../geometry/curved/shapes.js";
import {
  type Frame,
  type Point,
  RADIANS,
  across,
  along,
  columnOf,
  cross,
  distance,
  dot,
  frameOf,
  inverse,
  length,
  mapPoint,
  minus,
  plus,
  product,
  times,
  unit,
} from "../../geometry/curved/vectors.js";
import { invalidInput } from "../../topology/checks.js";
import { type Leg, UPRIGHT, placementOf } from "./legs.js";
import { type Piece, isLoop, isStraight, roughParameters } from "./pieces.js";

/** A corner up to this, as typed digits leave one, moves the surface by less than 4e-5 of the profile's size. */
const SLIGHT_CORNER = 0.5 * RADIANS;
/** Frames are carried along a NURBS in this many steps between breaks, with an error of the fourth order. */
const STEPS_PER_BREAK = 48;

function tangentOf(curve: Curve, t: number): Point {
  const direction = Math.sign(curve.range[1] - curve.range[0]);
  const slope = curve.derivativeAt(t);
  // A NURBS with a repeated control point stands still there.
  return unit(times(length(slope) > 0 ? slope : curve.derivativeAt(t + (0.5 - t) * 1e-9), direction));
}

const mirrored = (vector: Point, normal: Point): Point => along(vector, unit(normal), -2 * dot(vector, unit(normal)));

function frameAlong(side: Point, tangent: Point, origin: Point): Frame {
  const x = unit(across(side, tangent));
  return frameOf(x, cross(tangent, x), tangent, origin);
}

/** The frame at a nearby point of the path, by two reflections. At a corner, the first is in the frame's own plane. */
function carried(frame: Frame, origin: Point, tangent: Point): Frame {
  const [x, z] = [columnOf(frame, 0), columnOf(frame, 2)];
  const step = minus(origin, columnOf(frame, 3));
  const normal = length(step) > 1e-9 * length(origin) ? step : z;
  return frameAlong(mirrored(mirrored(x, normal), minus(tangent, mirrored(z, normal))), tangent, origin);
}

function turnAlong(arc: Arc, start: Frame, outline: readonly Point[]): Leg {
  const centre = columnOf(arc.frame, 3);
  const outward = unit(minus(columnOf(start, 3), centre));
  const frame = frameOf(outward, columnOf(start, 2), cross(outward, columnOf(start, 2)), centre);
  const m = product(inverse(product(frame, UPRIGHT)), start);
  const toMeridian = frameOf([m[0], m[1], 0], [m[4], m[5], 0], [0, 0, 1], [m[12], m[13], 0]);
  if (outline.some((point) => mapPoint(toMeridian, point)[0] < 0))
    throw invalidInput("path", `bends too tightly for the profile about (${centre.join(", ")})`);
  return { kind: "turn", frame, toMeridian, angle: Math.abs(arc.range[1] - arc.range[0]) };
}

function motionAlong(curve: Curve, start: Frame): Leg {
  const breaks = roughParameters(curve);
  const stops = spanParameters(breaks, STEPS_PER_BREAK);
  const step = (frame: Frame, t: number): Frame => carried(frame, curve.pointAt(t), tangentOf(curve, t));
  const frames = [start];
  for (const t of stops.slice(1)) frames.push(step(frames[frames.length - 1], t));
  const placementAt = (t: number): Frame => {
    let [low, high] = [0, stops.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (stops[middle] <= t) low = middle;
      else high = middle;
    }
    return stops[low] === t ? frames[low] : step(frames[low], t);
  };
  return { kind: "free", placementAt, breaks };
}

/** A section slid along its own z into the plane that halves the corner with another direction. */
function mitred(frame: Frame, other: Point): Frame {
  const z = columnOf(frame, 2);
  const normal = plus(z, other);
  const [x, y] = [0, 1].map((i) => along(columnOf(frame, i), z, -dot(columnOf(frame, i), normal) / dot(z, normal)));
  return frameOf(x, y, z, columnOf(frame, 3));
}

function checkCorner(before: Piece, after: Piece): void {
  const gap = distance(tangentOf(before.curve, before.curve.range[1]), tangentOf(after.curve, after.curve.range[0]));
  if (isStraight(before) && isStraight(after) ? gap < 1.9999 : gap <= SLIGHT_CORNER) return;
  const fault = isStraight(before) && isStraight(after) ? "turns back" : "has a corner beside a curve";
  throw invalidInput("path", `${fault} at (${after.start.join(", ")})`);
}

/** The legs that take a profile along a path. `outline` has points of the profile. */
export function legsAlong(path: readonly Piece[], up: Point | undefined, outline: readonly Point[]): Leg[] {
  const isClosed = isLoop(path);
  const neighbour = (k: number): Piece | undefined => path[isClosed ? (k + path.length) % path.length : k];
  const heading = tangentOf(path[0].curve, path[0].curve.range[0]);
  const side = cross(up ?? (Math.hypot(heading[0], heading[1]) > 1e-9 ? [0, 0, 1] : [0, 1, 0]), heading);
  if (length(side) <= 1e-9 * length(up ?? [0, 0, 1]))
    throw invalidInput("up", "must not run along the start of the path");
  const first = frameAlong(side, heading, path[0].start);

  let frame = first;
  const legs = path.map(({ curve, start, end }, k): Leg => {
    const [before, after] = [neighbour(k - 1), neighbour(k + 1)];
    if (before) checkCorner(before, path[k]);
    const own = k === 0 ? first : carried(frame, start, tangentOf(curve, curve.range[0]));
    if (curve instanceof Line) {
      const [x, y, z] = [0, 1, 2].map((i) => columnOf(own, i));
      frame = frameOf(x, y, z, end);
      const section = (at: Frame, other: Piece | undefined): Frame =>
        other && isStraight(other) ? mitred(at, tangentOf(other.curve, 0)) : at;
      const ends = [section(own, before), section(frame, after)] as const;
      if (outline.some((point) => dot(minus(mapPoint(ends[1], point), mapPoint(ends[0], point)), z) < 0))
        throw invalidInput(
          "path",
          `its piece from (${start.join(", ")}) is too short for the profile to pass its corners`,
        );
      return { kind: "slide", ends, course: { frame: frameOf(x, y, minus(end, start), start), scale: 1 } };
    }
    const leg = curve instanceof Arc ? turnAlong(curve, own, outline) : motionAlong(curve, own);
    const last = placementOf(leg, leg.kind === "turn" ? leg.angle : 1);
    frame = frameAlong(columnOf(last, 0), tangentOf(curve, curve.range[1]), end);
    return leg;
  });
  if (isClosed && distance(columnOf(carried(frame, path[0].start, heading), 0), columnOf(first, 0)) > 1e-6)
    throw invalidInput("path", "is closed, but brings the profile back twisted; a closed path in one plane does not");
  return legs;
}
