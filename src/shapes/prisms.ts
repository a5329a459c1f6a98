import type { OperandOptions } from "../boolean/operands.js";
import { planeThrough } from "../geometry/curved/recognize.js";
import { type Frame, IDENTITY, type Point, frameOf, movedTo, plus, times } from "../geometry/curved/vectors.js";
import { invalidInput, readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readEach, readPositive } from "../topology/curved/read-definitions.js";
import { type Build, makeShape } from "./build/make-shape.js";
import { outlineOf } from "./build/pieces.js";
import { readArea } from "./build/profile.js";
import { buildSweep } from "./build/sweep.js";
import { type Coordinates, readDirection } from "./paths.js";

/** The shape of a `prism`. */
export interface PrismShape {
  /** A flat polygon anywhere in space, which does not cross itself. */
  readonly base: readonly Coordinates[];
  /** From the base to the top. */
  readonly offset: Coordinates;
}

/** The shape of a `pyramid`. */
export interface PyramidShape extends Pick<PrismShape, "base"> {
  readonly apex: Coordinates;
}

/** The shape of a `frustum`. */
export interface FrustumShape extends PyramidShape {
  /** The size of the top, as a share of the base's: above 0 and below 1. */
  readonly scale: number;
}

function readBase(base: unknown, top: Frame, place: string, beyond: (corner: Point) => Point): Build {
  const profile = readArea(readEach(base, "base", 3, readVector), [], "base", readVector);
  const corners = outlineOf(profile.chains[0]);
  if (planeThrough([...corners, beyond(corners[0])])) throw invalidInput(place, "lies in the plane of the base");
  return (divider) => buildSweep(divider, { profile, legs: [{ kind: "slide", ends: [IDENTITY, top] }] });
}

function readTowardApex({ base, apex }: PyramidShape, scale: number): Build {
  const point = readVector(apex, "apex");
  return readBase(
    base,
    frameOf([scale, 0, 0], [0, scale, 0], [0, 0, scale], times(point, 1 - scale)),
    "apex",
    () => point,
  );
}

/** The solid that a polygon sweeps as it slides by a vector. */
export function prism(shape: PrismShape, options: OperandOptions = {}): Model {
  return makeShape("a prism", shape, ["base", "offset"], options, () => {
    const offset = readDirection(shape.offset, "offset");
    return readBase(shape.base, movedTo(IDENTITY, offset), "offset", (corner) => plus(corner, offset));
  });
}

/** The solid between a polygon and a point. */
export function pyramid(shape: PyramidShape, options: OperandOptions = {}): Model {
  return makeShape("a pyramid", shape, ["base", "apex"], options, () => readTowardApex(shape, 0));
}

/** A pyramid that is cut short, parallel to its base. */
export function frustum(shape: FrustumShape, options: OperandOptions = {}): Model {
  return makeShape("a frustum", shape, ["base", "apex", "scale"], options, () => {
    const scale = readPositive(shape.scale, "scale");
    if (scale >= 1) throw invalidInput("scale", `must be less than 1, not ${scale}`);
    return readTowardApex(shape, scale);
  });
}
