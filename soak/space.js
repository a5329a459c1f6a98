// Plain geometry for the judges. Nothing here comes from the engine.
import { orient2d, orient3d } from "robust-predicates";

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const length = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => times(a, 1 / length(a));

export const mapped = (m, p) => [0, 1, 2].map((i) => m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i]);
/** The matrix with three axes and an origin. */
export const matrixOf = (x, y, z, origin) => [...x, 0, ...y, 0, ...z, 0, ...origin, 1];
/** The matrix that does b and then a. */
export const product = (a, b) =>
  b.map((_, at) => [0, 1, 2, 3].reduce((sum, k) => sum + a[4 * k + (at % 4)] * b[at - (at % 4) + k], 0));
export const AXES = [0, 1, 2].map((axis) => [0, 1, 2].map((k) => Number(k === axis)));

/** No length grows by more than this: a bound on the greatest eigenvalue of MᵀM by its row sums. */
export function stretchOf(m) {
  if (m === undefined) return 1;
  const columns = [0, 4, 8].map((at) => m.slice(at, at + 3));
  return Math.sqrt(Math.max(...columns.map((a) => columns.reduce((sum, b) => sum + Math.abs(dot(a, b)), 0))));
}

/** From the nearest point of a segment to p. */
function offsetFrom(p, a, b) {
  const [along, offset] = [minus(b, a), minus(p, a)];
  return minus(offset, times(along, Math.min(1, Math.max(0, dot(offset, along) / dot(along, along) || 0))));
}

export const distanceToSegment = (p, a, b) => length(offsetFrom(p, a, b));

function distanceToSimplex(p, [a, b = a, c]) {
  if (c === undefined) return distanceToSegment(p, a, b);
  const offsets = [offsetFrom(p, a, b), offsetFrom(p, b, c), offsetFrom(p, c, a)];
  const offset = offsets.reduce((best, each) => (dot(each, each) < dot(best, best) ? each : best));
  const normal = cross(minus(b, a), minus(c, a));
  const isLeft = (from, to) => dot(normal, cross(minus(to, from), minus(p, from))) > 0;
  if (!(isLeft(a, b) && isLeft(b, c) && isLeft(c, a))) return length(offset);
  // The normal of a needle is mostly rounding, so the height is taken from the nearest side, and bounded by the width.
  const width = length(normal) / Math.max(length(minus(b, a)), length(minus(c, b)), length(minus(a, c)));
  return Math.max(length(offset) - width, Math.abs(dot(normal, offset)) / length(normal));
}

/** How a ray up from p leaves through a triangle: 1, −1, or 0 if it misses. Ties go as if p were a little aside. */
function crossingOf(p, [a, b, c]) {
  const sideOf = (from, to) =>
    Math.sign(orient2d(from[0], from[1], to[0], to[1], p[0], p[1]) || to[1] - from[1] || from[0] - to[0]);
  const turn = sideOf(a, b);
  if (sideOf(b, c) !== turn || sideOf(c, a) !== turn) return 0;
  return Math.sign(orient3d(...a, ...b, ...c, ...p)) === -turn ? -turn : 0;
}

const NO_BOX = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];

/** The box around some points or boxes: three least coordinates, then three greatest. */
export function boxAround(items) {
  const box = [...NO_BOX];
  for (const item of items) {
    for (let k = 0; k < 3; k++) {
      box[k] = Math.min(box[k], item[k]);
      box[k + 3] = Math.max(box[k + 3], item[item.length - 3 + k]);
    }
  }
  return box;
}

const isNearBox = (p, box, reach) => p.every((value, k) => value >= box[k] - reach && value <= box[k + 3] + reach);

/** The point set of a model, known from its exported mesh alone. */
export class Figure {
  constructor(model) {
    const { positions, triangles, segments, points, triangleRegions } = model.toMesh();
    this.positions = Array.from({ length: positions.length / 3 }, (_, i) => [...positions.subarray(3 * i, 3 * i + 3)]);
    /** Each has `filled`: for a triangle, how many of its sides have material. */
    this.simplices = [triangles, segments, points].flatMap((list, i) =>
      Array.from({ length: list.length / (3 - i) }, (_, k) => {
        const indices = [...list.subarray((3 - i) * k, (3 - i) * (k + 1))];
        const corners = indices.map((point) => this.positions[point]);
        const filled = i === 0 ? (triangleRegions[2 * k] >= 0) + (triangleRegions[2 * k + 1] >= 0) : undefined;
        return { indices, corners, filled, box: boxAround(corners) };
      }),
    );
    this.skin = this.simplices.filter(({ filled }) => filled === 1);
    this.box = boxAround(this.positions);
    this.largest = this.positions.length === 0 ? 0 : Math.max(...this.box.map(Math.abs));
    this.area = 0;
    this.volume = 0;
    for (const { corners, filled } of this.simplices) {
      if (filled === undefined) continue;
      const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
      this.area += length(normal) / 2;
      if (filled === 1) this.volume += dot(normal, minus(corners[0], this.positions[0])) / 6;
    }
  }

  /** Whether a triangle, segment or point is within reach. */
  isNear(p, reach, simplices = this.simplices) {
    return simplices.some(({ corners, box }) => isNearBox(p, box, reach) && distanceToSimplex(p, corners) <= reach);
  }

  /** 1 within the material and 0 outside, for a point that is clear of the skin. */
  winding(p) {
    let sum = 0;
    for (const { corners, box } of this.skin) {
      if (p[0] >= box[0] && p[0] <= box[3] && p[1] >= box[1] && p[1] <= box[4]) sum += crossingOf(p, corners);
    }
    return sum;
  }

  holds(p, reach) {
    return this.isNear(p, reach) || this.winding(p) === 1;
  }
}

/** A random point of a simplex. */
export function pointOn(random, [first, ...others]) {
  const weights = random.list(others.length + 1, () => random.real(0.05, 1));
  const total = weights.reduce((sum, weight) => sum + weight);
  return others.reduce((sum, corner, i) => plus(sum, times(minus(corner, first), weights[i] / total)), first);
}
