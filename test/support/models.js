import { expect } from "vitest";
import { CellwiseError, box, sheet } from "../../src/index.js";

export const cube = (low, high, options) => box({ min: [low, low, low], max: [high, high, high] }, options);
export const block = (min, max, options) => box({ min, max }, options);
export const polygon = (vertices, options) => sheet({ vertices, faces: [vertices.map((_, i) => i)] }, options);

export const BOX_FACES = [
  [0, 2, 3, 1],
  [4, 5, 7, 6],
  [0, 1, 5, 4],
  [2, 6, 7, 3],
  [0, 4, 6, 2],
  [1, 3, 7, 5],
];

export const TETRAHEDRON_FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [1, 2, 3],
  [0, 3, 2],
];

export function boxCorners(min, max) {
  return [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => min.map((value, axis) => (corner & (1 << axis) ? max[axis] : value)));
}

/** The twelve triangles of a box, each as three points. */
export function boxTriangles(min, max) {
  const corners = boxCorners(min, max);
  return BOX_FACES.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]).map((triangle) => triangle.map((i) => corners[i]));
}

/** An unwelded mesh of triangles given as three points each. */
export function soupMesh(triangles) {
  return { positions: triangles.flat(2), triangles: triangles.flat().map((_, i) => i) };
}

/** The summary of a model that must be valid. */
export function checked(model) {
  expect(model.validate()).toEqual({ valid: true, problems: [] });
  return model.summary();
}

/** Vertices, edges, faces and regions of a model that must be valid. */
export function counts(model) {
  return Object.values(checked(model).cells);
}

const MEASURES = ["volume", "boundaryArea", "wallArea", "sheetArea", "wireLength"];

/** Counts must be equal and measures equal to nine digits. Fields that `expected` lacks are not compared. */
export function expectSummary(actual, expected) {
  for (const [key, value] of Object.entries(expected)) {
    if (MEASURES.includes(key))
      expect(Math.abs(actual[key] - value), `${key}: ${actual[key]} for ${value}`).toBeLessThanOrEqual(1e-9 * value);
    else expect(actual[key], key).toEqual(value);
  }
}

/** The typed error that a call throws. */
export function failure(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(CellwiseError);
    return error;
  }
  return expect.unreachable("the call did not throw");
}

export function signedVolume({ positions, triangles }) {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * triangles[at + corner]));
    for (let i = 0; i < 3; i++) sum += a[i] * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]);
  }
  return sum / 6;
}
