import fc from "fast-check";
import { expect, test } from "vitest";
import { solid } from "../../src/index.js";
import { findPlainStars } from "../../src/geometry/plain-stars.js";
import { PlaneFilter, UNCLEAR } from "../../src/geometry/plane-filter.js";
import { PointTable } from "../../src/geometry/point-table.js";
import { orient3d } from "../../src/geometry/predicates.js";
import { NO_INDICES } from "../../src/geometry/simplices.js";
import { rotationMatrix, transformPoints } from "../../src/geometry/transform.js";
import { checked } from "../support/models.js";
import { integer, list, property, triple } from "../support/random.js";

function tableOf(positions) {
  const points = new PointTable(positions.length);
  for (const position of positions) points.addFloat(...position);
  return points;
}

function filterFor(points, tolerance) {
  const triangles = Uint32Array.of(0, 1, 2, 3, 4, 5);
  return new PlaneFilter({ points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES }, tolerance);
}

property(
  "where the filter answers, the exact predicates agree, also for turned points that are far away",
  3000,
  [
    list(triple(integer(0, 2)), 6, 6),
    fc.constantFrom(1e-120, 1e-7, 1, 1e70),
    fc.constantFrom(0, 1e3, 1e12),
    fc.constantFrom(0, 40),
  ],
  (corners, size, distance, angle) => {
    const matrix = rotationMatrix([1, 2, 3], angle).map((entry, i) =>
      i < 12 ? entry * size : i < 15 ? Math.min(distance * size, 1e74) : 1,
    );
    const points = transformPoints(tableOf(corners), matrix);
    const filter = filterFor(points, 0);
    for (const point of [3, 4, 5])
      expect([UNCLEAR, orient3d(points, 0, 1, 2, point) + 0]).toContain(filter.sideOf(filter.planeOf(0), point));
    expect([UNCLEAR, orient3d(points, 0, 1, 3, 4)]).toContain(filter.skewOf(0, 3));
  },
);

test("the filter is sure only beyond the tolerance", () => {
  const answersAt = (gap) => {
    const filter = filterFor(
      tableOf([
        [0, 0, 0],
        [4, 0, 0],
        [0, 4, 0],
        [1, -1, gap],
        [1, 1, gap],
        [2, 1, 1],
      ]),
      1e-6,
    );
    return [filter.sideOf(filter.planeOf(0), 3), filter.skewOf(0, 3)];
  };
  expect([1e-3, 9e-7, 0].map(answersAt)).toEqual([
    [1, -1],
    [UNCLEAR, UNCLEAR],
    [0, UNCLEAR],
  ]);
});

/** A double pyramid over a ring that goes round its axis so many times. */
function spindle(turns) {
  const ring = Array.from({ length: 7 }, (_, i) => [
    Math.cos((2 * Math.PI * turns * i) / 7),
    Math.sin((2 * Math.PI * turns * i) / 7),
    0,
  ]);
  return {
    vertices: [...ring, [0, 0, 1], [0, 0, -1]],
    triangles: ring.flatMap((_, i) => [i, (i + 1) % 7, 7, (i + 1) % 7, i, 8]),
  };
}

test("triangles that go round a vertex twice are searched, and found to cut each other", () => {
  const isApexPlain = ({ vertices, triangles }) => findPlainStars(tableOf(vertices), Uint32Array.from(triangles))[7];
  expect([1, 2, -1, -2].map(spindle).map(isApexPlain)).toEqual([1, 0, 1, 0]);
  expect(checked(solid(spindle(2))).cells).toEqual({ vertices: 16, edges: 42, faces: 28, regions: 1 });
});
