import { CellwiseError, type Face, group, type Model, sheet, solid, type Vector, wire } from "../../index.js";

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

/** Sweeps a model in z = 0 along z. Each cell passes its attributes to the cell of the next dimension that it sweeps. */
export function extrudeSketch(sketch: Model, height: number): Model {
  if (sketch.isEmpty) throw new CellwiseError("invalid-input", "the sketch is empty: draw something first");
  if (height === 0) throw new CellwiseError("invalid-input", "the height must not be 0");
  const { vertices, edges, faces } = sketch.cells;
  const posts = vertices.map(({ position, attributes }) => wire([position, lifted(position, height)], { attributes }));
  const fences = edges.map(({ path: [from, to], attributes }) =>
    sheet({ vertices: [from, to, lifted(to, height), lifted(from, height)], faces: [[0, 1, 2, 3]] }, { attributes }),
  );
  return group([...posts, ...fences, ...faces.map((face) => prismOver(face, height))]);
}
