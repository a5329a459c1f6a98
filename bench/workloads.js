import { quat, vec3 } from "gl-matrix";
import { circle, cuboid, prism, sphere } from "./shapes.js";

function grid(...sizes) {
  return sizes.reduce(
    (cells, size) => cells.flatMap((cell) => Array.from({ length: size }, (_, i) => [...cell, i])),
    [[]],
  );
}

/** The i-th point of a fixed sequence that fills the unit cube evenly. */
function scattered(i) {
  return [0.8191725134, 0.6710436067, 0.5497004779].map((step) => (0.5 + step * i) % 1);
}

function spheres(triangleCount) {
  return [sphere([0, 0, 0], 1, triangleCount), sphere([0.5, 0.3, 0.2], 1, triangleCount)];
}

function mengerBars() {
  return [9, 3, 1].flatMap((width) =>
    grid(3, 9 / width, 9 / width).map(([axis, i, j]) => {
      const turned = (values) => values.map((_, k) => values[(k + axis) % 3]);
      const [u, v] = [(3 * i + 1) * width, (3 * j + 1) * width];
      return cuboid(turned([-1, u, v]), turned([28, u + width, v + width]));
    }),
  );
}

function turnedCube(i) {
  const turn = quat.fromEuler([0, 0, 0, 1], ...scattered(i).map((share) => 360 * share));
  return cuboid([-1, -1, -1], [1, 1, 1], (point) => vec3.transformQuat([0, 0, 0], point, turn));
}

/** `isChain` applies the operands one at a time. `repeats` runs a tiny workload many times in each sample. */
export const workloads = [
  { name: "spheres-20k", operation: "union", meshes: () => spheres(20_000) },
  { name: "spheres-200k", operation: "union", meshes: () => spheres(200_000) },
  {
    name: "plate-400-holes",
    operation: "difference",
    meshes: () => [
      cuboid([0, 0, 0], [20, 20, 1]),
      ...grid(20, 20).map(([i, j]) => prism(circle(i + 0.5, j + 0.5, 0.3, 32), 0, 1)),
    ],
  },
  {
    name: "cubes-1000",
    operation: "union",
    meshes: () =>
      grid(10, 10, 10).map((corner) =>
        cuboid(
          corner,
          corner.map((value) => value + 1),
        ),
      ),
  },
  { name: "menger-3", operation: "difference", meshes: () => [cuboid([0, 0, 0], [27, 27, 27]), ...mengerBars()] },
  { name: "turned-cubes-50", operation: "union", meshes: () => grid(50).map(([i]) => turnedCube(i)) },
  {
    name: "chain-100-spheres",
    operation: "difference",
    isChain: true,
    meshes: () => [cuboid([0, 0, 0], [1, 1, 1]), ...grid(100).map(([i]) => sphere(scattered(i), 0.15, 500))],
  },
  {
    name: "two-cubes",
    operation: "union",
    repeats: 500,
    meshes: () => [cuboid([0, 0, 0], [1, 1, 1]), cuboid([0.5, 0.25, 0.375], [1.5, 1.25, 1.375])],
  },
];
