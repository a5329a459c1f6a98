import { unitFactor } from "../topology/units.js";
import { joinBytes, viewOf } from "./bytes.js";
import type { Format } from "./format.js";
import { type ExportMesh, exportMesh } from "./mesh-writing.js";

const [POINTS, LINES, TRIANGLES] = [0, 1, 4];
const [UNSIGNED_INT, FLOAT] = [5125, 5126];
const [ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER] = [34962, 34963];

/** Binary glTF 2.0. It has no normals, so viewers shade each triangle flat. */
export const glb: Format = {
  write(model, options) {
    const holds = { title: "GLB", sheets: true, marksSheets: true, wires: true, points: true, unit: true };
    const mesh = exportMesh(model, holds, options, "float32");
    const { scene, data } = sceneOf(mesh, model.unit && unitFactor(model.unit, "meter"));
    const json = new TextEncoder().encode(
      JSON.stringify({ asset: { version: "2.0", generator: "cellwise" }, ...scene }),
    );
    const padding = new Uint8Array(-json.length & 3).fill(0x20);
    const chunks = [chunk("JSON", joinBytes([json, padding])), ...(data.length > 0 ? [chunk("BIN\0", data)] : [])];
    const bytes = joinBytes([new TextEncoder().encode("glTF"), new Uint8Array(8), ...chunks]);
    viewOf(bytes).setUint32(4, 2, true);
    viewOf(bytes).setUint32(8, bytes.length, true);
    return { bytes, warnings: mesh.warnings };
  },
};

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = joinBytes([new Uint8Array(4), new TextEncoder().encode(type), data]);
  viewOf(bytes).setUint32(0, data.length, true);
  return bytes;
}

/** @param scale to metres, which is glTF's unit */
function sceneOf(
  { name, triangles, segments, points, ...mesh }: ExportMesh,
  scale = 1,
): { scene: object; data: Uint8Array } {
  if (mesh.positions.length === 0) return { scene: { scene: 0, scenes: [{}] }, data: new Uint8Array(0) };
  const positions = Float32Array.from(mesh.positions);
  const [min, max] = [Math.min, Math.max].map((pick) =>
    [0, 1, 2].map((axis) =>
      positions.reduce((best, value, at) => (at % 3 === axis ? pick(best, value) : best), positions[axis]),
    ),
  );
  const lists = [
    { mode: TRIANGLES, indices: triangles },
    { mode: LINES, indices: segments },
    { mode: POINTS, indices: points },
  ].filter(({ indices }) => indices.length > 0);
  const arrays = [positions, ...lists.map(({ indices }) => indices)];
  let end = 0;
  const scene = {
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ name, mesh: 0, scale: scale === 1 ? undefined : [scale, scale, scale] }],
    meshes: [
      { primitives: lists.map(({ mode }, i) => ({ attributes: { POSITION: 0 }, indices: i + 1, mode, material: 0 })) },
    ],
    materials: [
      { doubleSided: true, pbrMetallicRoughness: { baseColorFactor: [0.7, 0.7, 0.7, 1], metallicFactor: 0 } },
    ],
    accessors: [
      { bufferView: 0, componentType: FLOAT, count: positions.length / 3, type: "VEC3", min, max },
      ...lists.map(({ indices }, i) => ({
        bufferView: i + 1,
        componentType: UNSIGNED_INT,
        count: indices.length,
        type: "SCALAR",
      })),
    ],
    bufferViews: arrays.map(({ byteLength }, i) => ({
      buffer: 0,
      byteOffset: (end += byteLength) - byteLength,
      byteLength,
      target: i === 0 ? ARRAY_BUFFER : ELEMENT_ARRAY_BUFFER,
    })),
    buffers: [{ byteLength: end }],
  };
  return {
    scene,
    data: joinBytes(arrays.map((array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength))),
  };
}
