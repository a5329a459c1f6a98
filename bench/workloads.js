import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { quat, vec3 } from "gl-matrix";
import { circle, cuboid, globe, prism, sphere } from "./shapes.js";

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

function globes(offset) {
  return [globe([0, 0, 0], 1, 200_000), globe(offset, 1, 200_000)];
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

function plate(columns, rows) {
  return [
    cuboid([0, 0, 0], [columns, rows, 1]),
    ...grid(columns, rows).map(([i, j]) => prism(circle(i + 0.5, j + 0.5, 0.3, 32), 0, 1)),
  ];
}

function cubes(...sizes) {
  return grid(...sizes).map((corner) =>
    cuboid(
      corner,
      corner.map((value) => value + 1),
    ),
  );
}

/** A cube and the spheres to take from it. */
export function carving(count, radius) {
  return [cuboid([0, 0, 0], [1, 1, 1]), ...grid(count).map(([i]) => sphere(scattered(i), radius, 500))];
}

/** A block with slanted sheets right through it, side by side, and straight wires of all directions that cross a few each. */
function reinforcedBlock() {
  const sheets = grid(100).map(([i]) => {
    const corners = [
      [-1, -1],
      [11, -1],
      [11, 11],
      [-1, 11],
    ].map(([y, z]) => [i + 0.3 + 0.03 * y * scattered(i)[0] + 0.01 * z, y, z]);
    return { isSheet: true, positions: corners.flat(), triangles: [0, 1, 2, 0, 2, 3] };
  });
  const wires = grid(1000).map(([i]) => {
    const start = scattered(i).map((share, axis) => share * (axis === 0 ? 100 : 10));
    return { path: [start, scattered(7 * i + 3).map((share, axis) => start[axis] + 12 * (share - 0.5))] };
  });
  return [cuboid([0, 0, 0], [100, 10, 10]), ...sheets, ...wires];
}

/**
 * `row` names the workloads that count as one in the mean. `isChain` applies the operands one at a time. `repeats` runs a
 * tiny workload many times in each sample. `cells` is what one that Manifold cannot do must give. `tenfold` names the
 * workload of which this is ten times the size.
 */
export const workloads = [
  { name: "spheres-20k", row: "spheres", operation: "union", meshes: () => spheres(20_000) },
  { name: "spheres-200k", row: "spheres", operation: "union", meshes: () => spheres(200_000), tenfold: "spheres-20k" },
  { name: "spheres-1m", row: "spheres", operation: "union", meshes: () => spheres(1_000_000), samples: 3 },
  { name: "plate-400-holes", row: "plate", operation: "difference", meshes: () => plate(20, 20) },
  { name: "cubes-1000", row: "cubes", operation: "union", meshes: () => cubes(10, 10, 10) },
  {
    name: "menger-3",
    row: "menger",
    operation: "difference",
    meshes: () => [cuboid([0, 0, 0], [27, 27, 27]), ...mengerBars()],
  },
  { name: "turned-cubes-50", row: "turned", operation: "union", meshes: () => grid(50).map(([i]) => turnedCube(i)) },
  { name: "chain-100-spheres", row: "chain", operation: "difference", isChain: true, meshes: () => carving(100, 0.15) },
  {
    name: "two-cubes",
    operation: "union",
    repeats: 500,
    meshes: () => [cuboid([0, 0, 0], [1, 1, 1]), cuboid([0.5, 0.25, 0.375], [1.5, 1.25, 1.375])],
  },
  {
    name: "plate-4000-holes",
    operation: "difference",
    meshes: () => plate(50, 80),
    tenfold: "plate-400-holes",
    samples: 3,
  },
  { name: "cubes-10000", operation: "union", meshes: () => cubes(20, 20, 25), tenfold: "cubes-1000", samples: 3 },
  { name: "globes-200k", operation: "union", meshes: () => globes([0.5, 0.3, 0.2]) },
  { name: "mirrored-globes-200k", operation: "union", meshes: () => globes([0.5, 0, 0]) },
  {
    name: "fragment-1000-cubes",
    operation: "fragment",
    meshes: () => cubes(10, 10, 10),
    cells: { faces: 3300, regions: 1000 },
  },
  { name: "block-sheets-wires", operation: "fragment", meshes: reinforcedBlock, cells: { regions: 101 } },
];

/** The union of the model files in a folder. Each is read beforehand, so that all engines get sound Float32 meshes. */
export async function folderWorkload(folder) {
  const { checkedMesh, formatOfPath, load } = await import("../dist/node/index.js");
  const files = readdirSync(folder).filter(formatOfPath).sort();
  const meshes = files.map((file) => checkedMesh(load(join(folder, file)), { precision: "float32", manifold: true }));
  return {
    name: basename(folder),
    operation: "union",
    samples: 3,
    meshes: () => meshes.map(({ positions, triangles }) => ({ positions: Float32Array.from(positions), triangles })),
  };
}
