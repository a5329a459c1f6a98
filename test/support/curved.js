import { expect } from "vitest";
import { cylinder } from "../../src/index.js";

export const { PI } = Math;
export const circle = (radius, center) => ({ circle: { radius, center } });
export const arc = (from, through, to) => ({ arc: { from, through, to } });
export const rod = (from, to, chord, radius = 1) => cylinder({ radius, from, to, chord });

export const gap = (p, q) => Math.hypot(...p.map((value, axis) => value - q[axis]));
export const mapped = (m, p) => [0, 1, 2].map((i) => m[i] * p[0] + m[4 + i] * p[1] + m[8 + i] * p[2] + m[12 + i]);

export function expectNear(actual, expected, share) {
  expect(Math.abs(actual / expected - 1), `${actual} for ${expected}`).toBeLessThanOrEqual(share);
}

/** The corners, the middles of the sides and the centre of each triangle of the faces that pass a test. */
export function facetSamples(model, isChosen = () => true) {
  const { positions, triangles, triangleFaces } = model.toMesh();
  const weights = [
    [1, 0, 0],
    [0.5, 0.5, 0],
    [0, 0.5, 0.5],
    [0.5, 0, 0.5],
    [1 / 3, 1 / 3, 1 / 3],
  ];
  const chosen = model.cells.faces.map(isChosen);
  return Array.from(triangleFaces).flatMap((face, t) =>
    chosen[face]
      ? weights.map((own) =>
          [0, 1, 2].map((axis) =>
            own.reduce((sum, weight, k) => sum + weight * positions[3 * triangles[3 * t + k] + axis], 0),
          ),
        )
      : [],
  );
}

export const greatest = (items, measure) => items.reduce((most, item) => Math.max(most, measure(item)), 0);

/** A bicubic sheet over [0, 3]², in which x and y run evenly with u and v. */
export const WAVE_HEIGHTS = [
  [0, 1, -1, 0.5],
  [1, 2, -1.5, 0],
  [-1, 0.5, 2, 1],
  [0.5, -1, 1, -0.5],
];
export const WAVE = { points: WAVE_HEIGHTS.map((row, x) => row.map((z, y) => [x, y, z])) };

export function waveHeight(x, y) {
  const bernstein = (t) => [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
  const [us, vs] = [bernstein(x / 3), bernstein(y / 3)];
  return WAVE_HEIGHTS.reduce((sum, row, i) => sum + row.reduce((inner, z, j) => inner + us[i] * vs[j] * z, 0), 0);
}

/** The distance to a graph z = f(x, y), to the first order. */
export function distanceToGraph(f, [x, y, z]) {
  const slopes = [f(x + 1e-6, y) - f(x - 1e-6, y), f(x, y + 1e-6) - f(x, y - 1e-6)].map((rise) => rise / 2e-6);
  return Math.abs(z - f(x, y)) / Math.hypot(1, ...slopes);
}
