import fc from "fast-check";
import { test } from "vitest";
import { fragment, points, rotation, sheet, solid, wire } from "../../src/index.js";
import { BOX_FACES, boxCorners } from "./models.js";

const SEED = Number(process.env.CELLWISE_SEED ?? 20261220);
/** Multiplies the number of runs, for a longer search than CI makes. */
const EFFORT = Number(process.env.CELLWISE_EFFORT ?? 1);

/** A seeded property test. */
export function property(name, runs, arbitraries, check) {
  test(
    `${name} (seed ${SEED})`,
    () => {
      fc.assert(
        fc.property(...arbitraries, (...values) => void check(...values)),
        {
          seed: SEED,
          numRuns: runs * EFFORT,
          interruptAfterTimeLimit: 150_000 * EFFORT,
          markInterruptAsFailure: true,
          endOnFailure: EFFORT > 1,
        },
      );
    },
    180_000 * EFFORT,
  );
}

/** Uniform, where fast-check would favour the ends of the range. */
export const integer = (min, max) => fc.noBias(fc.integer({ min, max }));
export const triple = (value) => fc.tuple(value, value, value);
export const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
export const real = integer(-(2 ** 40), 2 ** 40).map((value) => value / 1_099_511_627_773);

export const LATTICE = 4;

const interval = fc
  .tuple(integer(0, LATTICE - 1), integer(1, LATTICE))
  .map(([low, size]) => [low, Math.min(LATTICE, low + size)]);

/** A box of dimension 0 to 3 on a small lattice, so that contacts are everywhere. */
export const latticeBox = fc.tuple(triple(interval), integer(0, 13)).map(([intervals, flat]) => ({
  min: intervals.map(([low]) => low),
  max: intervals.map(([low, high], axis) => (flat < 8 && flat & (1 << axis) ? low : high)),
}));

export const solidLatticeBox = triple(interval).map((intervals) => ({
  min: intervals.map(([low]) => low),
  max: intervals.map(([, high]) => high),
}));

export function determinant([a, b, c]) {
  return a.reduce(
    (sum, value, i) => sum + value * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
    0,
  );
}

function isIndependent([origin, ...others]) {
  const vectors = others.map((corner) => corner.map((value, axis) => value - origin[axis]));
  const units = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  return units.some((p) => units.some((q) => units.some((r) => determinant([...vectors, p, q, r].slice(0, 3)) !== 0)));
}

/** A point, segment, triangle or tetrahedron, as `{ corners }`. */
export const simplexOf = (coordinate, sizes = fc.constantFrom(1, 2, 3, 3, 4, 4, 4)) =>
  sizes.chain((size) => list(triple(coordinate), size, size).filter(isIndependent)).map((corners) => ({ corners }));

export const latticeSimplex = simplexOf(integer(0, 3));

/** The model of a box or a simplex. `place` moves its corners first. */
export function build(shape, place = (point) => point) {
  const corners = shape.corners ?? boxCorners(shape.min, shape.max);
  const vertices = corners.map(place);
  const distinct = [...new Map(corners.map((corner, i) => [corner.join(), vertices[i]])).values()];
  if (distinct.length === 1) return points(distinct);
  if (distinct.length === 2) return wire(distinct);
  if (distinct.length === 8) return solid({ vertices, faces: BOX_FACES });
  if (shape.corners === undefined) return sheet({ vertices: distinct, faces: [[0, 1, 3, 2]] });
  return distinct.length === 3
    ? sheet({ vertices, faces: [[0, 1, 2]] })
    : solid({
        vertices,
        faces: [
          [0, 2, 1],
          [0, 1, 3],
          [1, 2, 3],
          [0, 3, 2],
        ],
      });
}

/** One to three shapes, which `buildOperand` makes into one operand with inner structure. */
export const operand = list(fc.oneof(latticeBox, latticeSimplex), 1, 3);

export function buildOperand(shapes, place) {
  return fragment(
    shapes.map((shape) => build(shape, place)),
    { tolerance: 0 },
  );
}

/** An integer matrix of determinant ±1, as a function on points. */
export const shear = fc
  .tuple(triple(integer(-2, 2)), triple(integer(-1, 1)), fc.constantFrom(1, -1))
  .map(([[a, b, c], [d, e, f], mirror]) => ([x, y, z]) => {
    const [u, v, w] = [x + a * y + b * z, y + c * z, mirror * z];
    return [u, v + d * u, w + e * u + f * v];
  });

/** A rotation, scaling and shift that rounds in Float64, as a function on points with its `scale`. */
export const placement = fc
  .tuple(triple(real), real, triple(real), fc.constantFrom(0.1, 1, 25.4))
  .map(([axis, turn, shift, scale]) => {
    const m = rotation([axis[0], axis[1], axis[2] || 1], 180 * turn);
    return Object.assign(
      ([x, y, z]) => shift.map((offset, k) => scale * (m[k] * x + m[4 + k] * y + m[8 + k] * z + offset + 3)),
      { scale },
    );
  });
