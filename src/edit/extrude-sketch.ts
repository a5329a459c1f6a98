import { sheet, solid, wire } from "../boolean/operands.js";
import { group } from "../boolean/operators.js";
import { CellwiseError } from "../errors.js";
import type { Vector } from "../geometry/point-table.js";
import type { Edge, Face } from "../topology/cells.js";
import { checkKeys, invalidInput, readCoordinate } from "../topology/checks.js";
import { type Model, readModelArgument } from "../topology/model.js";

const lifted = ([x, y]: Readonly<Vector>, z: number): Vector => [x, y, z];

/** A loop may touch itself or run along a dangling edge, so the caps are the face's own triangles. */
function prismOver(face: Face, height: number): Model {
  const { positions, triangles } = group([face], { tolerance: 0 }).toMesh();
  const count = positions.length / 3;
  const tops = positions.map((value, at) => (at % 3 === 2 ? height : value));
  const faces: number[][] = [];
  const sides = new Map<string, number[]>();
  for (let at = 0; at < triangles.length; at += 3) {
    const corners = Array.from(triangles.subarray(at, at + 3));
    faces.push(
      corners.toReversed(),
      corners.map((corner) => corner + count),
    );
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (!sides.delete(`${to} ${from}`)) sides.set(`${from} ${to}`, [from, to, to + count, from + count]);
    });
  }
  const prism = solid({ positions: [...positions, ...tops], faces: [...faces, ...sides.values()] });
  return prism.with({ attributes: face.attributes, cells: prism.cells.regions });
}

function fenceOver({ path, attributes }: Edge, height: number): Model {
  const vertices = [...path, ...path.map((point) => lifted(point, height))];
  const faces = path.slice(1).map((_, i) => [i, i + 1, path.length + i + 1, path.length + i]);
  return sheet({ vertices, faces }, { attributes });
}

/**
 * Sweeps a model in z = 0 along z, with all its cells: a face gives a region, an edge a face and a vertex an edge, each
 * with the attributes of the cell that swept it. A curved edge gives a flat face for each of its steps.
 *
 * @example
 * const rooms = extrudeSketch(sketch([[[0, 0], [8, 0], [8, 4], [0, 4], [0, 0]], [[3, 0], [3, 4]]]), { height: 3 });
 */
export function extrudeSketch(sketch: Model, shape: { readonly height: number }): Model {
  const bounds = readModelArgument(sketch, "sketch").bounds();
  checkKeys(shape, ["height"], "an extrusion", "invalid-input");
  const height = readCoordinate(shape.height, "height");
  if (bounds === undefined) throw new CellwiseError("invalid-input", "the sketch is empty: draw something first");
  if (bounds.min[2] !== 0 || bounds.max[2] !== 0) throw invalidInput("sketch", "must lie in z = 0");
  if (height === 0) throw invalidInput("height", "must not be 0");
  const { vertices, edges, faces } = sketch.cells;
  return group([
    ...vertices.map(({ position, attributes }) => wire([position, lifted(position, height)], { attributes })),
    ...edges.map((edge) => fenceOver(edge, height)),
    ...faces.map((face) => prismOver(face, height)),
  ]).with({ name: sketch.name, unit: sketch.unit });
}
