import { vec3 } from "gl-matrix";
import { MeshReader } from "../boolean/mesh-input.js";
import { type OperandOptions, makeOperand, readFaces } from "../boolean/operands.js";
import { readWires } from "../boolean/read.js";
import { CellwiseError } from "../errors.js";
import type { Vector } from "../geometry/point-table.js";
import { sinCosOfDegrees } from "../geometry/transform.js";
import { checkKeys, describe, invalidInput, readCoordinate, readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";

/** The shape of a `box`. */
export interface BoxShape {
  readonly min: ArrayLike<number>;
  readonly max: ArrayLike<number>;
}

/** Corner i has the greater x if bit 0 of i is set, the greater y for bit 1, and the greater z for bit 2. */
const BOX_FACES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

/** An axis-aligned box. Where `min` equals `max` on some axes, it is the rectangle, segment or point that remains. */
export function box(shape: BoxShape, options: OperandOptions = {}): Model {
  return makeOperand(options, [], (warn) => {
    checkKeys(shape, ["min", "max"], "a box", "invalid-input");
    const [min, max] = [readVector(shape.min, "min"), readVector(shape.max, "max")];
    const inverted = min.findIndex((value, axis) => value > max[axis]);
    if (inverted >= 0)
      throw invalidInput(`min[${inverted}]`, `${min[inverted]} is greater than max[${inverted}], ${max[inverted]}`);
    const positions = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) =>
      min.map((value, axis) => (corner & (1 << axis) ? max[axis] : value)),
    );
    const dimension = min.filter((value, axis) => value < max[axis]).length;
    const reader = new MeshReader({ positions, faces: BOX_FACES, segments: [0, 7] });
    if (dimension >= 2)
      return readFaces(reader, dimension === 3 ? { as: "solid", trust: true } : { as: "sheet" }, warn);
    const { segments, dots } = reader.readWires();
    return readWires(reader.points, segments, dots);
  });
}

/** The shape of a `cylinder`. */
export interface CylinderShape {
  /** From the axis to the corners. */
  readonly radius: number;
  /** The centres of the two ends. */
  readonly from: ArrayLike<number>;
  readonly to: ArrayLike<number>;
  /** The number of sides, from 3 to 1,000,000. */
  readonly segments: number;
}

const MAX_SEGMENTS = 1_000_000;

/** Two unit vectors that make a right-handed frame with a direction. For ±z the first is x. */
function frameAround(direction: Vector): [vec3, vec3] {
  const largest = Math.max(...direction.map(Math.abs));
  const axis = vec3.normalize(
    [0, 0, 0],
    direction.map((value) => value / largest),
  );
  const start: Vector = Math.abs(direction[0]) === largest ? [0, 1, 0] : [1, 0, 0];
  const second = vec3.normalize([0, 0, 0], vec3.cross([0, 0, 0], axis, start));
  return [vec3.cross([0, 0, 0], second, axis), second];
}

/** A regular prism around the axis from one point to another. */
export function cylinder(shape: CylinderShape, options: OperandOptions = {}): Model {
  return makeOperand(options, [], (warn) => {
    checkKeys(shape, ["radius", "from", "to", "segments"], "a cylinder", "invalid-input");
    const radius = readCoordinate(shape.radius, "radius");
    const ends = [readVector(shape.from, "from"), readVector(shape.to, "to")];
    const { segments } = shape as Partial<CylinderShape>;
    if (radius <= 0) throw invalidInput("radius", `must be positive, not ${radius}`);
    if (vec3.exactEquals(ends[0], ends[1])) throw invalidInput("to", "must differ from from");
    if (segments === undefined)
      throw new CellwiseError("unsupported", "curved cylinders are not supported; give segments for a prism");
    if (!Number.isInteger(segments) || segments < 3 || segments > MAX_SEGMENTS) {
      throw invalidInput("segments", `must be a whole number from 3 to ${MAX_SEGMENTS}, not ${describe(segments)}`);
    }
    const [u, v] = frameAround(vec3.subtract([0, 0, 0], ends[1], ends[0]) as Vector);
    const ring = Array.from({ length: segments }, (_, i) => i);
    const positions = ends.flatMap((centre) =>
      ring.flatMap((i) => {
        const [sin, cos] = sinCosOfDegrees((360 * i) / segments);
        return centre.map((value, axis) => value + radius * (cos * u[axis] + sin * v[axis]));
      }),
    );
    const sides = ring.map((i) => [i, (i + 1) % segments, segments + ((i + 1) % segments), segments + i]);
    const faces = [ring.toReversed(), ring.map((i) => segments + i), ...sides];
    return readFaces(new MeshReader({ positions, faces }), { as: "solid" }, warn);
  });
}
