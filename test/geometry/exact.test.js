import fc from "fast-check";
import { expect, test } from "vitest";
import { gcd, roundQuotient } from "../../src/geometry/bigint.js";
import { meetLineAndPlane, meetLines, meetPlanes } from "../../src/geometry/construct.js";
import { dot, fromFloats, isSamePoint } from "../../src/geometry/homogeneous.js";
import { PointPool } from "../../src/geometry/point-pool.js";
import { comparePoints, orient2d, orient3d } from "../../src/geometry/predicates.js";
import { integer, list, property, real, triple } from "../support/random.js";

const sign = (value) => Number(value > 0n) - Number(value < 0n);

/** By cofactors, unlike the engine. */
function determinant([row, ...rows]) {
  if (rows.length === 0) return row[0];
  return row.reduce(
    (sum, value, i) => sum + (i % 2 ? -value : value) * determinant(rows.map((other) => other.toSpliced(i, 1))),
    0n,
  );
}

const trueOrient3d = (pool, ids) => 0 - sign(determinant(ids.map((id) => [...pool.exact(id)])));
const trueOrient2d = (pool, axis, ids) =>
  sign(determinant(ids.map((id) => [(axis + 1) % 3, (axis + 2) % 3, 3].map((k) => pool.exact(id)[k]))));

const scale = fc.constantFrom(1, 1, 1e-7, 1e9, 1e-70, 1e-160, 1e-310, 1e70);
const cloud = fc.tuple(
  fc
    .constantFrom(
      real,
      integer(-3, 3),
      integer(-9, 9).map((value) => value / 10),
    )
    .chain((value) => list(triple(value), 9, 9)),
  scale,
);

function poolOf([positions, factor]) {
  const pool = new PointPool(0);
  return [pool, positions.map(([x, y, z]) => (pool.addFloat(x * factor, y * factor, z * factor), pool.weldLast()))];
}

/** The shadow must be the nearest Float64, and the flags must say where it is rounded. */
function expectTrueShadow(pool, id) {
  const exact = pool.exact(id);
  const rounded = [0, 1, 2].map((axis) => roundQuotient(exact[axis], exact[3]));
  expect(pool.position(id)).toEqual(rounded.map(({ value }) => value));
  expect(pool.isFloat(id)).toBe(rounded.every(({ isExact }) => isExact));
  expect(rounded.every(({ isExact }, axis) => isExact || pool.flags[id] & (1 << axis))).toBe(true);
}

property("gcd agrees with Euclid", 200, [triple(fc.bigInt(-(2n ** 700n), 2n ** 700n))], ([a, b, factor]) => {
  const euclid = (p, q) => (q === 0n ? BigInt(sign(p)) * p : euclid(q, p % q));
  expect(gcd(a * factor, b * factor)).toBe(euclid(a * factor, b * factor));
});

property(
  "a quotient rounds as Float64 division does",
  500,
  [integer(-(2 ** 52), 2 ** 52), integer(1, 2 ** 52), fc.bigInt(1n, 2n ** 1200n)],
  (a, b, factor) => {
    expect(roundQuotient(BigInt(a) * factor, BigInt(b) * factor).value).toBe(a / b);
  },
);

property("every Float64 is an exact fraction", 500, [fc.double({ noNaN: true, noDefaultInfinity: true })], (value) => {
  const [x, , , w] = fromFloats(value, 0.1, 3);
  expect(roundQuotient(x, w)).toEqual({ value: value + 0, isExact: true });
});

test("a quotient just above a tie rounds up", () => {
  const tie = (2n ** 53n + 1n) << 200n;
  expect([tie, tie + 1n].map((value) => roundQuotient(value, 1n << 200n).value)).toEqual([2 ** 53, 2 ** 53 + 2]);
});

property("a line meets a plane on both, and predicates on that point are exact", 400, [cloud], (chosen) => {
  const [pool, [a, b, p, q, r, s]] = poolOf(chosen);
  fc.pre(trueOrient3d(pool, [p, q, r, a]) * trueOrient3d(pool, [p, q, r, b]) < 0);
  const point = meetLineAndPlane(pool, a, b, [p, q, r]);
  expectTrueShadow(pool, point);
  expect([
    trueOrient3d(pool, [p, q, r, point]),
    ...[0, 1, 2].map((axis) => trueOrient2d(pool, axis, [a, b, point])),
  ]).toEqual([0, 0, 0, 0]);
  expect(meetLineAndPlane(pool, b, a, [q, r, p])).toBe(point);
  const shadow = pool.addFloat(...pool.position(point));
  for (const near of [point, shadow]) {
    for (const ids of [
      [p, q, r, near],
      [near, a, b, s],
      [s, near, shadow, a],
    ])
      expect(orient3d(pool, ...ids) + 0).toBe(trueOrient3d(pool, ids));
    for (const axis of [0, 1, 2])
      expect(orient2d(pool, axis, near, a, b) + 0).toBe(trueOrient2d(pool, axis, [near, a, b]));
  }
  expect(comparePoints(pool, point, shadow) === 0).toBe(isSamePoint(pool.exact(point), pool.exact(shadow)));
});

property("three planes meet on all three", 300, [cloud], (chosen) => {
  const [pool, ids] = poolOf(chosen);
  const planes = [0, 3, 6].map((at) => ids.slice(at, at + 3));
  fc.pre(determinant(planes.map((plane) => pool.exactPlane(...plane).slice(0, 3))) !== 0n);
  const point = meetPlanes(pool, ...planes);
  expectTrueShadow(pool, point);
  expect(planes.map((plane) => dot(pool.exactPlane(...plane), pool.exact(point)))).toEqual([0n, 0n, 0n]);
});

property("two lines meet on both", 300, [cloud], ([positions, factor]) => {
  const [pool, [a, b, c, d]] = poolOf([positions.map(([x, y]) => [x, y, x]), factor]);
  fc.pre(trueOrient2d(pool, 2, [c, d, a]) * trueOrient2d(pool, 2, [c, d, b]) < 0);
  const point = meetLines(pool, 2, a, b, c, d);
  expectTrueShadow(pool, point);
  expect([trueOrient2d(pool, 2, [a, b, point]), trueOrient2d(pool, 0, [c, d, point])]).toEqual([0, 0]);
});
