import type { OperandOptions } from "../boolean/operands.js";
import {
  type Frame,
  IDENTITY,
  ORIGIN,
  frameOf,
  movedTo,
  noiseOf,
  product,
  spaced,
  times,
} from "../geometry/curved/vectors.js";
import { sinCosOfDegrees } from "../geometry/transform.js";
import { invalidInput, readCoordinate } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readPositive } from "../topology/curved/read-definitions.js";
import { checkTriangleCount } from "./build/divider.js";
import { type Leg, type Turn, UPRIGHT, aboutZ, placementOf } from "./build/legs.js";
import { type Chord, type ChordOrSegments, makeShape, readSegments } from "./build/make-shape.js";
import { legsAlong } from "./build/path-legs.js";
import { isLoop, isStraight, outlineOf } from "./build/pieces.js";
import { PROFILE_KEYS, type Profile, type ProfileShape, readProfile } from "./build/profile.js";
import { buildSweep } from "./build/sweep.js";
import { type Coordinates, type Path, readDirection, readPath, readPlanePoint } from "./paths.js";

/** A free motion turns by at most this many degrees between its breaks. */
const BREAK_ANGLE = 45;

/** A motion that turns by an angle: smooth, or in flat steps. */
function legsOf(
  profile: Profile,
  placementAt: (t: number) => Frame,
  angle: number,
  segments: number | undefined,
  isTwisted: boolean,
): Leg[] {
  const steps = segments ?? Math.ceil(Math.abs(angle) / BREAK_ANGLE);
  checkTriangleCount(2 * steps * profile.chains.flat().length);
  const breaks = spaced(0, 1, steps);
  if (segments === undefined) return [{ kind: "free", placementAt, breaks }];
  if (!profile.chains.flat().every(isStraight))
    throw invalidInput("segments", "asks for flat faces, but the profile is curved");
  if (Math.abs(angle) / segments >= 180)
    throw invalidInput("segments", "are too few: each must turn by less than 180 degrees");
  const placements = breaks.map(placementAt);
  return placements.slice(1).map((end, i) => ({ kind: "slide", ends: [placements[i], end], isTwisted }));
}

/** The shape of an `extrude`. */
export interface ExtrudeShape extends ProfileShape, ChordOrSegments {
  /** Where along z it ends. It starts at z = 0. */
  readonly height: number;
  /** The size of its far end, scaled about the z axis; 0 gives an apex. Default: 1. */
  readonly scale?: number;
  /** The degrees by which its far end is turned about the z axis. The sides are curved, unless `segments` is given. */
  readonly twist?: number;
  /** How far its far end is moved in x and y. */
  readonly shift?: Coordinates;
}

/**
 * A profile swept along z: straight, oblique, tapered or twisted.
 *
 * @example
 * const washer = extrude({ profile: { circle: { radius: 2 } }, holes: [{ circle: { radius: 1 } }], height: 0.2 });
 */
export function extrude(shape: ExtrudeShape, options: OperandOptions = {}): Model {
  const keys = [...PROFILE_KEYS, "height", "scale", "twist", "shift", "segments", "chord"];
  return makeShape("an extrusion", shape, keys, options, () => {
    const profile = readProfile(shape);
    const height = readCoordinate(shape.height, "height");
    const [scale, twist] = [readCoordinate(shape.scale ?? 1, "scale"), readCoordinate(shape.twist ?? 0, "twist")];
    const [dx, dy] = readPlanePoint(shape.shift ?? [0, 0], "shift");
    if (height === 0) throw invalidInput("height", "must not be 0");
    if (scale < 0) throw invalidInput("scale", `must not be negative, but is ${scale}`);
    const segments = readSegments(shape, 1);
    const placementAt = (t: number): Frame => {
      const size = t === 1 ? scale : 1 + (scale - 1) * t;
      const [sin, cos] = sinCosOfDegrees(twist * t).map((value) => value * size);
      return frameOf([cos, sin, 0], [-sin, cos, 0], [0, 0, 1], times([dx, dy, height], t));
    };
    const course = { frame: frameOf([1, 0, 0], [0, 1, 0], [dx, dy, height], ORIGIN), scale };
    const legs: Leg[] =
      twist === 0 && segments === undefined
        ? [{ kind: "slide", ends: [IDENTITY, placementAt(1)], course }]
        : legsOf(profile, placementAt, twist, twist === 0 ? 1 : segments, twist !== 0);
    return (divider) => buildSweep(divider, { profile, legs });
  });
}

function readMeridians(shape: ProfileShape): Profile {
  const profile = readProfile(shape);
  const outline = outlineOf(profile.chains[0]);
  const noise = noiseOf(outline);
  const stray = outline.find(([r]) => r < -noise);
  if (stray) throw invalidInput("profile", `must not cross the axis, but reaches r = ${stray[0]}`);
  // An arc that ends on the axis but for rounding has a pole there.
  const onAxis = ([r, z]: readonly number[]) => [r <= noise ? 0 : r, z, 0] as const;
  return {
    ...profile,
    chains: profile.chains.map((chain) =>
      chain.map((piece) => ({ ...piece, start: onAxis(piece.start), end: onAxis(piece.end) })),
    ),
  };
}

/** The shape of a `revolve`. The points of its profile are `[r, z]`, with r from 0 up. */
export interface RevolveShape extends ProfileShape, ChordOrSegments {
  /** In degrees, from x toward y; up to 360 either way. Default: 360. */
  readonly angle?: number;
}

/**
 * A profile swept about the z axis, all the way round or in part.
 *
 * @example
 * const tube = revolve({ profile: [[1, 0], [2, 0], [2, 5], [1, 5]] });
 */
export function revolve(shape: RevolveShape, options: OperandOptions = {}): Model {
  return makeShape("a revolution", shape, [...PROFILE_KEYS, "angle", "segments", "chord"], options, () => {
    const profile = readMeridians(shape);
    const angle = readCoordinate(shape.angle ?? 360, "angle");
    if (angle === 0 || Math.abs(angle) > 360)
      throw invalidInput("angle", `must be from -360 to 360 and not 0, but is ${angle}`);
    const isEndless = Math.abs(angle) === 360;
    const segments = readSegments(shape, isEndless ? 3 : 1);
    const turn: Turn = { kind: "turn", frame: IDENTITY, toMeridian: IDENTITY, angle };
    const placementAt = (t: number): Frame => placementOf(turn, angle * t);
    const legs = segments === undefined ? [turn] : legsOf(profile, placementAt, angle, segments, false);
    return (divider) => buildSweep(divider, { profile, legs, isEndless });
  });
}

/** The shape of a `helix`. The points of its profile are `[r, z]`, with r from 0 up. */
export interface HelixShape extends ProfileShape, ChordOrSegments {
  /** How far it rises in one turn from x toward y. A negative pitch makes it left-handed. */
  readonly pitch: number;
  readonly turns: number;
}

/**
 * A profile that rises as it is swept about the z axis: a spring or a thread. `segments` counts the steps of all turns.
 *
 * @example
 * const spring = helix({ profile: { circle: { center: [5, 0], radius: 1 } }, pitch: 3, turns: 4 });
 */
export function helix(shape: HelixShape, options: OperandOptions = {}): Model {
  return makeShape("a helix", shape, [...PROFILE_KEYS, "pitch", "turns", "segments", "chord"], options, () => {
    const profile = readMeridians(shape);
    const [pitch, turns] = [readCoordinate(shape.pitch, "pitch"), readPositive(shape.turns, "turns")];
    if (pitch === 0) throw invalidInput("pitch", "must not be 0; revolve makes a ring");
    const placementAt = (t: number): Frame =>
      movedTo(product(aboutZ(360 * turns * t), UPRIGHT), [0, 0, pitch * turns * t]);
    const legs = legsOf(profile, placementAt, 360 * turns, readSegments(shape, 1), true);
    return (divider) => buildSweep(divider, { profile, legs });
  });
}

/** The shape of a `sweep`. */
export interface SweepShape extends ProfileShape, Chord {
  /** What the profile's origin follows. It may have corners only between straight pieces, where it is mitred. */
  readonly path: Path;
  /** The direction that the profile's y is nearest to at the start. Default: y for a path along z, and else z. */
  readonly up?: Coordinates;
}

/**
 * A profile swept along a path, square to it and without needless twist.
 *
 * @example
 * const pipe = sweep({ profile: { circle: { radius: 1 } }, path: { spline: [[0, 0, 0], [0, 0, 9], [9, 0, 18]] } });
 */
export function sweep(shape: SweepShape, options: OperandOptions = {}): Model {
  return makeShape("a sweep", shape, [...PROFILE_KEYS, "path", "up", "chord"], options, () => {
    const profile = readProfile(shape);
    const path = readPath(shape.path, "path");
    const legs = legsAlong(
      path,
      shape.up === undefined ? undefined : readDirection(shape.up, "up"),
      outlineOf(profile.chains[0]),
    );
    return (divider) => buildSweep(divider, { profile, legs, isEndless: isLoop(path) });
  });
}
