import { MeshReader } from "../boolean/mesh-input.js";
import { type OperandOptions, makeOperand, readFaces } from "../boolean/operands.js";
import { readWires } from "../boolean/read.js";
import { checkKeys, invalidInput, readVector } from "../topology/checks.js";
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
