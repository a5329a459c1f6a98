import { expect, test } from "vitest";
import { cone, helix } from "../../src/index.js";
import { readSheet, readSolid } from "../../src/boolean/read.js";
import { treeOfElements } from "../../src/geometry/bounds.js";
import { areApart, orientedBoxAround, roundingMargin } from "../../src/geometry/oriented-box.js";
import { ShapeMesh } from "../../src/shapes/build/mesh.js";
import { BOX_FACES, boxCorners, failure } from "../support/models.js";
import { integer, list, placement, property, real, triple } from "../support/random.js";

const boxAround = (points, slack = 0) => {
  const size = Math.max(...points.map((point) => point.reduce((sum, value) => sum + Math.abs(value), 0)));
  return orientedBoxAround(points.flat(), 3 * points.length, roundingMargin(size) + slack);
};

/** Points at the two ends of a wedge that starts near the origin and points along an angle. */
const wedge = (angle, length, offsets) =>
  offsets.map(([x, y, z], i) =>
    i % 2 ? [x, y, z] : [length * Math.cos(angle + y / 20), length * Math.sin(angle + y / 20), (length * z) / 100],
  );

test("wedges that lie side by side are apart, although their boxes meet", () => {
  const sector = (from, to) =>
    [from, to].flatMap((angle) => [1, 1000].map((radius) => [radius * Math.cos(angle), radius * Math.sin(angle), 0]));
  const [first, second] = [sector(0, 0.1), sector(0.11, 0.2)].map((points) => boxAround(points));
  expect(areApart({ ...first, taper: undefined }, { ...second, taper: undefined })).toBe(false);
  expect([areApart(first, second), areApart(second, first)]).toEqual([true, true]);
  expect(areApart(first, boxAround(sector(0.1, 0.2)))).toBe(false);
});

const offsets = list(triple(real), 4, 9);

property(
  "wedges with a point in common, or within the margin of each other, are never apart",
  3000,
  [offsets, offsets, real, integer(1, 9), integer(0, 3), integer(0, 1), placement],
  (own, others, angle, digits, shared, slack, place) => {
    const first = wedge(0, 10 ** digits, own);
    const [x, y, z] = first[shared];
    const second = [...wedge(angle / 2, 10 ** digits, others), [x, y + slack * Math.sign(angle), z]];
    const [a, b] = [first, second].map((points) => boxAround(points.map(place), (slack * place.scale) / 2));
    expect([areApart(a, b), areApart(b, a)]).toEqual([false, false]);
  },
);

test.each([
  ["a cone with a tiny end", () => cone({ radius: 1, topRadius: 1e6, from: [0, 0, 0], to: [0, 1, 2], chord: 0.1 })],
  [
    "a wide thread on a thin core",
    () =>
      helix({
        profile: [
          [1e6, 0],
          [3, 0],
          [2, 2],
        ],
        pitch: 2,
        turns: 0.5,
        chord: 0.3,
      }),
  ],
])("each triangle of %s is paired with few others", (_, make) => {
  const { carrier } = make();
  const count = carrier.triangles.length / 3;
  let pairs = 0;
  treeOfElements(carrier, count).pairs(() => pairs++);
  expect(count).toBeGreaterThan(10_000);
  expect(pairs / count).toBeLessThan(100);
});

// A shape that reaches the real bound takes half a minute.
test.each([readSheet, (surface) => readSolid(surface, false, 0).carrier])(
  "the search within a shape gives up at its bound on pairs: %#",
  (read) => {
    const mesh = new ShapeMesh();
    const corners = boxCorners([0, 0, 0], [1, 1, 1]).map((corner) => mesh.addPoint(corner, true));
    for (const face of BOX_FACES) mesh.addPolygon([face.map((i) => corners[i])]);
    const surface = mesh.surface();
    expect(surface.maxPairs).toBe(100_001_200);
    expect(read(surface).surfaces).toHaveLength(12);
    expect(failure(() => read({ ...surface, maxPairs: 10 })).code).toBe("limit-exceeded");
  },
);
