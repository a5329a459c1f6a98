import { onStep } from "../../edit/grid.js";
import type { Bounds, Vector } from "../../index.js";
import { compose, rotation, translation } from "../../shapes/transforms.js";
import type { Frame } from "../drawing.js";
import type { Grip, Pose } from "../stage/gizmo.js";

/** An operand is turned about the centre of its box, and then moved. */
export interface Placement {
  readonly bounds: Bounds | undefined;
  readonly offset: Vector;
  /** In degrees about x, then y, then z. */
  readonly angles: Vector;
}

export const ZERO: Vector = [0, 0, 0];

const vector = (value: (axis: number) => number): Vector => [value(0), value(1), value(2)];
const centreOf = (bounds: Bounds | undefined): Vector =>
  bounds ? vector((i) => (bounds.min[i] + bounds.max[i]) / 2) : ZERO;
const sizeOf = (bounds: Bounds | undefined): Vector => (bounds ? vector((i) => bounds.max[i] - bounds.min[i]) : ZERO);

/** Undefined for an operand that stays as it is. A mere move has no rounding, so that flush faces can meet exactly. */
export function matrixOf({ bounds, offset, angles }: Placement): number[] | undefined {
  if (angles.every((angle) => angle === 0)) return offset.some((step) => step !== 0) ? translation(offset) : undefined;
  const centre = centreOf(bounds);
  const turns = angles.map((angle, axis) =>
    rotation(
      vector((i) => Number(i === axis)),
      angle,
    ),
  );
  return compose([translation(vector((i) => -centre[i])), ...turns, translation(vector((i) => centre[i] + offset[i]))]);
}

export function frameAround(placements: readonly Placement[]): Frame {
  const corners = placements.flatMap(({ bounds, offset }) =>
    bounds ? [bounds.min, bounds.max].map((corner) => vector((i) => corner[i] + offset[i])) : [],
  );
  if (corners.length === 0) return { centre: ZERO, radius: 1 };
  const [min, max] = [Math.min, Math.max].map((extreme) =>
    corners.reduce((p, q) => vector((i) => extreme(p[i], q[i]))),
  );
  return { centre: centreOf({ min, max }), radius: Math.hypot(...sizeOf({ min, max })) / 2 || 1 };
}

/** The greatest of 1, 2 and 5 times a power of ten that is at most a length. */
function roundStep(length: number): number {
  const power = 10 ** Math.floor(Math.log10(length));
  return ([5, 2].find((factor) => factor * power <= length) ?? 1) * power;
}

export function gripOf({ bounds, offset, angles }: Placement, mode: Grip["mode"], frame: Frame): Grip {
  const centre = vector((i) => (centreOf(bounds)[i] + offset[i] - frame.centre[i]) / frame.radius);
  return { mode, centre, angles, size: vector((i) => sizeOf(bounds)[i] / frame.radius) };
}

/** What a drag has changed. Distances come in round steps, so that contacts can be hit. */
export function draggedTo(placement: Placement, pose: Pose, mode: Grip["mode"], frame: Frame): Partial<Placement> {
  if (mode === "rotate") return { angles: vector((i) => onStep(pose.angles[i], 1e-6)) };
  const { centre } = gripOf(placement, mode, frame);
  const step = roundStep(frame.radius / 30);
  return {
    offset: vector((i) => {
      const change = (pose.centre[i] - centre[i]) * frame.radius;
      return Math.abs(change) < step / 2 ? placement.offset[i] : onStep(placement.offset[i] + change, step);
    }),
  };
}
