// Each engine goes from the meshes' arrays to the result's arrays. It is loaded only when asked for.
import { createRequire } from "node:module";

async function cellwiseEngine() {
  const cellwise = await import("../dist/index.js");
  const read = (mesh, trust) =>
    mesh.path ? cellwise.wire(mesh.path) : mesh.isSheet ? cellwise.sheet(mesh) : cellwise.solid(mesh, { trust });
  const build = ({ operation, isChain }, meshes, { trust = true, tolerance } = {}) => {
    const operate = (operands) => cellwise[operation](operands, { tolerance });
    const operands = meshes.map((mesh) => read(mesh, trust));
    return isChain ? operands.reduce((model, tool) => operate([model, tool])) : operate(operands);
  };
  return Object.assign((workload, meshes, options) => build(workload, meshes, options).toMesh(), { build });
}

async function manifoldEngine() {
  const wasm = await (await import("manifold-3d")).default();
  wasm.setup();
  const { Manifold, Mesh } = wasm;
  return ({ operation, isChain }, meshes) => {
    const made = meshes.map(
      ({ positions, triangles }) =>
        new Manifold(new Mesh({ numProp: 3, vertProperties: positions, triVerts: triangles })),
    );
    const operate = (operands) => {
      const result = Manifold[operation](operands);
      made.push(result);
      // Manifold is lazy, and would otherwise run a whole chain as one batch.
      result.numTri();
      return result;
    };
    const operands = [...made];
    const { vertProperties, triVerts } = (
      isChain ? operands.reduce((model, tool) => operate([model, tool])) : operate(operands)
    ).getMesh();
    for (const manifold of made) manifold.delete();
    return { positions: vertProperties, triangles: triVerts };
  };
}

const unindexed = (positions) => ({
  positions,
  triangles: Uint32Array.from({ length: positions.length / 3 }, (_, i) => i),
});

async function bvhCsgEngine() {
  const { BufferAttribute, BufferGeometry } = await import("three");
  const { ADDITION, Brush, Evaluator, INTERSECTION, SUBTRACTION } = await import("three-bvh-csg");
  const evaluator = Object.assign(new Evaluator(), { attributes: ["position"], useGroups: false });
  const codes = { union: ADDITION, intersection: INTERSECTION, difference: SUBTRACTION };
  const brushOf = ({ positions, triangles }) =>
    new Brush(
      new BufferGeometry()
        .setAttribute("position", new BufferAttribute(positions, 3))
        .setIndex(new BufferAttribute(triangles.slice(), 1)),
    );
  return ({ operation }, meshes) => {
    const { geometry } = meshes.map(brushOf).reduce((model, tool) => evaluator.evaluate(model, tool, codes[operation]));
    const { array } = geometry.attributes.position;
    const count = Math.min(geometry.drawRange.count, (geometry.index ?? geometry.attributes.position).count);
    return geometry.index
      ? { positions: array, triangles: geometry.index.array.subarray(0, count) }
      : unindexed(array.subarray(0, 3 * count));
  };
}

function jscadEngine() {
  const { booleans, geometries } = createRequire(import.meta.url)("@jscad/modeling");
  const operators = { union: booleans.union, intersection: booleans.intersect, difference: booleans.subtract };
  const solidOf = ({ positions, triangles }) =>
    geometries.geom3.fromPoints(
      Array.from({ length: triangles.length / 3 }, (_, t) =>
        [0, 1, 2].map((k) => Array.from(positions.subarray(3 * triangles[3 * t + k], 3 * triangles[3 * t + k] + 3))),
      ),
    );
  return ({ operation, isChain }, meshes) => {
    const [operate, solids] = [operators[operation], meshes.map(solidOf)];
    const polygons = geometries.geom3.toPoints(
      isChain ? solids.reduce((model, tool) => operate(model, tool)) : operate(solids),
    );
    return unindexed(
      Float64Array.from(
        polygons.flatMap((ring) => ring.slice(2).flatMap((point, i) => [...ring[0], ...ring[i + 1], ...point])),
      ),
    );
  };
}

export const engines = {
  cellwise: cellwiseEngine,
  Manifold: manifoldEngine,
  "three-bvh-csg": bvhCsgEngine,
  JSCAD: jscadEngine,
};
