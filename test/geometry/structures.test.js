import fc from "fast-check";
import { expect } from "vitest";
import { treeOfElements } from "../../src/geometry/bounds.js";
import { BoxTree, boxesMeet } from "../../src/geometry/box-tree.js";
import { meetLines } from "../../src/geometry/construct.js";
import { ContactTester } from "../../src/geometry/contacts.js";
import { PointPool } from "../../src/geometry/point-pool.js";
import { areCollinear, isWithinSegment, orient2d } from "../../src/geometry/predicates.js";
import { NO_INDICES } from "../../src/geometry/simplices.js";
import { Triangulation } from "../../src/geometry/triangulation.js";
import { integer, list, property, real, triple } from "../support/random.js";

const pairName = (i, j) => `${Math.min(i, j)} ${Math.max(i, j)}`;
const allPairs = (count) => Array.from({ length: count }, (_, j) => Array.from({ length: j }, (_, i) => [i, j])).flat();

property(
  "a box tree finds exactly the pairs that meet",
  60,
  [list(fc.tuple(triple(integer(0, 12)), triple(integer(0, 3))), 0, 80)],
  (items) => {
    const boxes = Float64Array.from(
      items.flatMap(([min, size]) => [...min, ...min.map((value, axis) => value + size[axis])]),
    );
    const found = [];
    new BoxTree(boxes).pairs((i, j) => found.push(pairName(i, j)));
    const expected = allPairs(items.length).filter(([i, j]) => boxesMeet(boxes, 6 * i, boxes, 6 * j));
    expect(found.sort()).toEqual(expected.map(([i, j]) => pairName(i, j)).sort());
  },
);

property(
  "oriented boxes leave out many pairs of long needles and no contact",
  3,
  [fc.noShrink(list(triple(integer(0, 40)), 1500, 1500))],
  (offsets) => {
    const points = new PointPool(0);
    const triangles = Uint32Array.from(offsets, (_, i) => {
      const [x, y, z] = offsets[i - (i % 3)].map(
        (value, axis) => value + (offsets[i][axis] % 3) + (i % 3 === 2 ? 1000 * (axis + 1) : (i % 3) * 3),
      );
      points.addFloat(x, y, z);
      return points.weldLast();
    });
    const mesh = { points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES };
    const offered = new Set();
    treeOfElements(mesh, 500, { window: Float64Array.of(0, 0, 0, 4000, 4000, 4000) }).pairs((i, j) =>
      offered.add(pairName(i, j)),
    );
    const contacts = [];
    const tester = new ContactTester(mesh, {
      trace: ({ triangle, other }) => contacts.push(pairName(triangle, other)),
      overlap: (t, u) => contacts.push(pairName(t, u)),
    });
    const hasArea = Array.from(
      { length: 500 },
      (_, t) => !areCollinear(points, ...triangles.subarray(3 * t, 3 * t + 3)),
    );
    for (const [i, j] of allPairs(500)) if (hasArea[i] && hasArea[j]) tester.test(i, j);
    expect(contacts.length).toBeGreaterThan(20);
    expect(contacts.filter((pair) => !offered.has(pair))).toEqual([]);
    expect(offered.size).toBeLessThan(allPairs(500).length * 0.8);
  },
);

const segments = fc
  .constantFrom(
    integer(0, 6),
    real.map((value) => 3 + 3 * value),
  )
  .chain((value) => list(list(value, 4, 4), 1, 16));

property(
  "a triangulation tiles its outline and follows constraints that cross and overlap",
  100,
  [segments],
  (chosen) => {
    const points = new PointPool(0);
    const point = (x, y) => (points.addFloat(x, y, 0), points.weldLast());
    const corners = [point(0, 0), point(6, 0), point(6, 6), point(0, 6)];
    const outline = corners.map((from, i) => ({ from, to: corners[(i + 1) % 4], isOutline: true }));
    const constraints = [
      ...outline,
      ...chosen.map(([a, b, c, d]) => ({ from: point(a, b), to: point(c, d) })).filter(({ from, to }) => from !== to),
    ];
    const triangles = [];
    new Triangulation(points, 2, [], constraints, (p, q) => meetLines(points, 2, p.from, p.to, q.from, q.to)).fill(
      0,
      (winding, { isOutline }, direction) => winding + (isOutline ? direction : 0),
      (a, b, c, winding) =>
        triangles.push({ ids: [a, b, c], isUpright: winding === 1 && orient2d(points, 2, a, b, c) === 1 }),
    );
    expect(triangles.every(({ isUpright }) => isUpright)).toBe(true);
    const sides = triangles.flatMap(({ ids }) => ids.map((id, i) => [id, ids[(i + 1) % 3]]));
    const area =
      sides.reduce(
        (sum, [a, b]) => sum + points.xyz[3 * a] * points.xyz[3 * b + 1] - points.xyz[3 * a + 1] * points.xyz[3 * b],
        0,
      ) / 2;
    expect(area).toBeCloseTo(36, 9);
    const vertices = [...new Set(sides.flat())];
    for (const { from, to } of constraints) {
      const along = [from, to, ...vertices.filter((id) => isWithinSegment(points, id, from, to))];
      expect(
        new Set(sides.filter((side) => side.every((id) => along.includes(id))).map(([a, b]) => pairName(a, b))).size,
      ).toBe(along.length - 1);
    }
  },
);
