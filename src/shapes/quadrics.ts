import type { OperandOptions } from "../boolean/operands.js";
import { Arc } from "../geometry/curved/curves.js";
import type { TurnSite } from "../geometry/curved/divisions.js";
import { upright } from "../geometry/curved/recognize.js";
import {
  type Frame,
  IDENTITY,
  ORIGIN,
  type Point,
  columnOf,
  frameAround,
  frameOf,
  minus,
  movedTo,
  spaced,
  times,
} from "../geometry/curved/vectors.js";
import { invalidInput, readCoordinate, readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readPositive } from "../topology/curved/read-definitions.js";
import type { Leg } from "./build/legs.js";
import { type Build, type Chord, type ChordOrSegments, makeShape, readSegments } from "./build/make-shape.js";
import { isSamePoint, joinPieces, lineOf, pieceOf } from "./build/pieces.js";
import { type Sweep, buildSweep } from "./build/sweep.js";
import { type Coordinates, readDirection } from "./paths.js";

/** The shape of a `cylinder`. With `segments`, from 3 up, it is a regular prism whose corners are at `radius`. */
export interface CylinderShape extends ChordOrSegments {
  readonly radius: number;
  /** The centres of the two ends. */
  readonly from: Coordinates;
  readonly to: Coordinates;
}

/** The shape of a `cone`. With `segments`, from 3 up, it is a regular pyramid or frustum. */
export interface ConeShape extends CylinderShape {
  /** The radius at `to`. Default: 0. */
  readonly topRadius?: number;
}

function readTapered(shape: CylinderShape, radius: number, scale: number): Build {
  const [from, to] = [readVector(shape.from, "from"), readVector(shape.to, "to")];
  if (isSamePoint(from, to)) throw invalidInput("to", "must differ from from");
  const segments = readSegments(shape, 3);
  const axis = minus(to, from);
  const frame = frameAround(segments === undefined ? upright(axis) : axis, from);
  const [x, y, z] = [0, 1, 2].map((i) => columnOf(frame, i));
  const leg: Leg = {
    kind: "slide",
    ends: [frame, frameOf(times(x, scale), times(y, scale), z, to)],
    course: { frame: frameOf(x, y, axis, from), scale },
  };
  const circle = new Arc(IDENTITY, radius, [0, 360]);
  const corners = spaced(0, 360, segments ?? 1).map((angle) => circle.pointAt(angle));
  const chain =
    segments === undefined
      ? joinPieces([pieceOf(circle)], true)
      : corners.slice(1).map((corner, i) => lineOf(corners[i], corner));
  const profile = { chains: [chain], isFilled: true, place: "radius" };
  return (divider) => buildSweep(divider, { profile, legs: [leg], isSimple: true });
}

/**
 * A solid cylinder of three faces, or a regular prism.
 *
 * @example
 * const drill = cylinder({ radius: 2, from: [0, 0, -1], to: [0, 0, 11], chord: 0.001 });
 */
export function cylinder(shape: CylinderShape, options: OperandOptions = {}): Model {
  return makeShape("a cylinder", shape, ["radius", "from", "to", "segments", "chord"], options, () =>
    readTapered(shape, readPositive(shape.radius, "radius"), 1),
  );
}

/** A solid cone, whole or cut short; or a regular pyramid or frustum. */
export function cone(shape: ConeShape, options: OperandOptions = {}): Model {
  return makeShape("a cone", shape, ["radius", "topRadius", "from", "to", "segments", "chord"], options, () => {
    const [radius, topRadius] = [
      readPositive(shape.radius, "radius"),
      readCoordinate(shape.topRadius ?? 0, "topRadius"),
    ];
    if (topRadius < 0) throw invalidInput("topRadius", `must not be negative, but is ${topRadius}`);
    return readTapered(shape, radius, topRadius / radius);
  });
}

/** The shape of a `sphere`. */
export interface SphereShape extends Chord {
  readonly radius: number;
  /** Default: the origin. */
  readonly center?: Coordinates;
}

const readCentre = (value: unknown): Point => readVector(value ?? ORIGIN, "center");

function turning(frame: Frame, meridian: Arc): Sweep {
  const profile = { chains: [joinPieces([pieceOf(meridian)], false)], isFilled: false, place: "radius" };
  const legs: Leg[] = [{ kind: "turn", frame, toMeridian: IDENTITY, angle: 360 }];
  return { profile, legs, isEndless: true, isSolid: true, isSimple: true };
}

/** A solid ball, with one face and no edge or vertex. */
export function sphere(shape: SphereShape, options: OperandOptions = {}): Model {
  return makeShape("a sphere", shape, ["radius", "center", "chord"], options, () => {
    const meridian = new Arc(IDENTITY, readPositive(shape.radius, "radius"), [-90, 90]);
    const frame = movedTo(IDENTITY, readCentre(shape.center));
    return (divider) =>
      buildSweep(divider, turning((divider.agreed?.sites[0] as TurnSite | undefined)?.frame ?? frame, meridian));
  });
}

/** The shape of a `torus`. */
export interface TorusShape extends SphereShape {
  /** From the centre to the middle of the tube. */
  readonly radius: number;
  /** Less than `radius`. */
  readonly tubeRadius: number;
  /** Default: z. */
  readonly axis?: Coordinates;
}

/** A solid ring, with one face and no edge or vertex. */
export function torus(shape: TorusShape, options: OperandOptions = {}): Model {
  return makeShape("a torus", shape, ["radius", "tubeRadius", "center", "axis", "chord"], options, () => {
    const [radius, tubeRadius] = [readPositive(shape.radius, "radius"), readPositive(shape.tubeRadius, "tubeRadius")];
    if (tubeRadius >= radius) throw invalidInput("tubeRadius", `must be less than the radius, ${radius}`);
    const frame = frameAround(upright(readDirection(shape.axis ?? [0, 0, 1], "axis")), readCentre(shape.center));
    const sweep = turning(frame, new Arc(movedTo(IDENTITY, [radius, 0, 0]), tubeRadius, [0, 360]));
    return (divider) => buildSweep(divider, sweep);
  });
}
