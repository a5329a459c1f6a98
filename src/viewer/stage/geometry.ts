import { BufferAttribute, BufferGeometry, Sphere, Vector3, type Vector4 } from "three";
import { type Batch, BatchBuilder, SPARSE } from "../drawing.js";
import { SECTION_SLACK } from "./shaders.js";

/** Each run of `size` values, several times over. */
function repeated(values: Float32Array, size: number, times: number): BufferAttribute {
  const copies = new Float32Array(values.length * times);
  for (let at = 0, to = 0; at < values.length; at += size)
    for (let copy = 0; copy < times; copy++) for (let i = 0; i < size; i++) copies[to++] = values[at + i];
  return new BufferAttribute(copies, size);
}

/** @param isBanded whether each segment becomes two triangles. Instancing would do, but is slow without a GPU. */
export function geometryOf({ corners, positions, normals, cells, measures }: Batch, isBanded: boolean): BufferGeometry {
  const geometry = new BufferGeometry();
  // Nothing is culled or sorted by place, so three.js need not measure it.
  geometry.boundingSphere = new Sphere(new Vector3(), 1);
  geometry.setAttribute("cells", repeated(cells, 4, isBanded ? 4 : corners));
  geometry.setAttribute("measure", repeated(measures, 1, isBanded ? 4 : corners));
  geometry.setAttribute("position", repeated(positions, 3, isBanded ? 2 : 1));
  if (normals) geometry.setAttribute("normal", new BufferAttribute(normals, 3, true));
  if (isBanded) {
    const others = positions.map((_, at) => positions[at % 6 < 3 ? at + 3 : at - 3]);
    const quad = [0, 1, 2, 2, 3, 0];
    const indices = new Uint32Array(6 * measures.length).map((_, at) => 4 * Math.floor(at / 6) + quad[at % 6]);
    geometry.setAttribute("other", repeated(others, 3, 2)).setIndex(new BufferAttribute(indices, 1));
  }
  return geometry;
}

/** The elements of some batches of one kind that have a value in one of their four `cells`. */
export function elementsWith(batches: readonly Batch[], slot: number, value: number): Batch {
  const chosen = new BatchBuilder(batches[0].corners);
  for (const { corners, positions, normals, cells } of batches) {
    for (let i = 0; 4 * i < cells.length; i++) {
      if (cells[4 * i + slot] !== value) continue;
      for (let at = 3 * corners * i; at < 3 * corners * (i + 1); at += 3) {
        chosen.corner(positions, at);
        if (normals) chosen.normal(normals, at, 1);
      }
      chosen.element(cells[4 * i], cells[4 * i + 1], corners === 3 ? 0 : SPARSE);
    }
  }
  return chosen.finish();
}

/** Where a plane cuts triangles or segments, once their regions have moved by `explode` times their shifts. */
export function sectionOf(batch: Batch, shifts: Float32Array, explode: number, plane: Vector4): Batch {
  const { corners, positions, cells } = batch;
  const cuts = new BatchBuilder(corners === 3 ? 2 : 1);
  const heightOf = (values: Float32Array, at: number): number =>
    plane.x * values[at] + plane.y * values[at + 1] + plane.z * values[at + 2];
  const heights = [0, 0, 0];
  for (let i = 0; 4 * i < cells.length; i++) {
    const region = cells[4 * i + 1];
    const level = plane.w + SECTION_SLACK / 2 - (region < 0 ? 0 : explode * heightOf(shifts, 4 * region));
    for (let k = 0; k < corners; k++) heights[k] = heightOf(positions, 3 * (corners * i + k)) - level;
    let isCut = false;
    for (let k = 0; k < (corners === 3 ? 3 : 1); k++) {
      const next = (k + 1) % corners;
      if (heights[k] > 0 === heights[next] > 0) continue;
      const share = heights[k] / (heights[k] - heights[next]);
      const [from, to] = [3 * (corners * i + k), 3 * (corners * i + next)];
      cuts.corner([0, 1, 2].map((axis) => (1 - share) * positions[from + axis] + share * positions[to + axis]));
      isCut = true;
    }
    if (isCut) cuts.element(cells[4 * i], region, SPARSE, corners === 3 ? cells[4 * i] : -1);
  }
  return cuts.finish();
}
