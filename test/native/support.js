import { expect } from "vitest";
import { difference, fragment, points, readModel, rotation, sheet, wire, writeModel } from "../../src/index.js";
import { inLowestTerms } from "../../src/geometry/homogeneous.js";
import { inheritedGroups } from "../../src/io/inherited-groups.js";
import { block, cube } from "../support/models.js";

export const bytesOf = (model) => writeModel(model, { format: "cellwise" }).bytes;
export const textOf = (model) => Buffer.from(bytesOf(model)).toString();
export const open = (contents, options) =>
  readModel(Buffer.from(contents), { format: "cellwise", source: "part.cellwise.json", ...options });

/** A model with a cell of every kind, fractions, attributes, groups and per-vertex data. */
export function sampler() {
  const steel = cube(0, 4, { name: "block", attributes: { material: "steel" } });
  const wood = block([4, 0, 0], [6, 4, 4], { attributes: { material: { name: "oak", density: 0.7 } } });
  const hollow = difference([steel, cube(1, 2).transform(rotation([1, 1, 2], 10))]);
  const fin = sheet(
    { positions: [5, 1, 1, 8, 2, 1, 5, 3, 2], triangles: [0, 1, 2], vertexData: { heat: [0, 9, 3] } },
    { attributes: { thickness: 0.1 } },
  );
  const saddle = sheet({
    positions: [0, 0, 6, 2, 0, 7, 2, 2, 6, 0, 2, 7],
    faces: [[0, 1, 2, 3]],
  });
  const cable = wire(
    [
      [3, 3, 3],
      [3, 4.5, 6],
    ],
    { name: "cable", attributes: { gauge: 2 } },
  );
  const probes = points([
    [3, 1, 3],
    [9, 9, 9],
    [1, 1, 0],
  ]);
  const model = fragment([hollow, wood, fin, saddle, cable, probes]);
  const { vertices, edges, faces, regions } = model.cells;
  return model.with({
    name: 'a "sampler"\n\u2028é',
    unit: "inch",
    groups: { mixed: [regions[1], faces[3], edges[5], vertices[2]], ["__proto__"]: [edges.at(-1)], none: [] },
  });
}

const ids = (cells) => cells.map(({ dimension, id }) => [dimension, id]);

/** All that a caller can learn of a model, and its exact points. */
function factsOf(model) {
  const { vertices, edges, faces, regions } = model.cells;
  const { points, usedPoints } = model.carrier;
  return {
    name: model.name,
    unit: model.unit,
    summary: model.summary(),
    mesh: model.toMesh(),
    exact: Array.from({ length: usedPoints }, (_, id) => inLowestTerms(points.exact(id))),
    cells: [...vertices, ...edges, ...faces, ...regions].map((cell) => [cell.attributes, ids(cell.vertices)]),
    inherited: Array.from(inheritedGroups(model), ([name, cells]) => [name, ids(cells).sort()]),
    normals: faces.map((face) => face.normal),
    groups: Array.from(model.groups, ([name, cells]) => [name, ids(cells)]),
  };
}

export function expectSameModel(actual, expected) {
  expect(factsOf(actual)).toEqual(factsOf(expected));
}
