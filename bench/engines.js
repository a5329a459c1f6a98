// Each engine goes from the meshes' arrays to the result's arrays.
import loadManifold from "manifold-3d";
import * as cellwise from "../dist/index.js";

export function runCellwise({ operation, isChain }, meshes, { trust, tolerance }) {
  const operate = (operands) => cellwise[operation](operands, { tolerance });
  const operands = meshes.map((mesh) => cellwise.solid(mesh, { trust }));
  return (isChain ? operands.reduce((model, tool) => operate([model, tool])) : operate(operands)).toMesh();
}

const wasm = await loadManifold();
wasm.setup();
const { Manifold, Mesh } = wasm;

export function runManifold({ operation, isChain }, meshes) {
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
}
