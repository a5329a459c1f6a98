// Models are corrupted through their carriers, as the public interface cannot make an invalid one.
import { expect, test } from "vitest";
import { findNeighbours, gather } from "../../src/boolean/gather.js";
import { compact } from "../../src/boolean/compact.js";
import { Model, group, points, wire } from "../../src/index.js";
import { ON_ELEMENTS } from "../../src/topology/carrier.js";
import { block, cube } from "../support/models.js";

const corrupt = (model, change) => new Model({ ...model.carrier, ...change(model.carrier) }, []);

/** Puts models together without intersecting them. */
function heap(...models) {
  const carriers = models.map((model) => model.carrier);
  return new Model(compact(gather(carriers, findNeighbours(carriers))), []);
}

function withMovedPoint(model, point, position) {
  model.carrier.points.xyz.set(position, 3 * point);
  return model;
}

const floor = () => block([0, 0, 0], [4, 4, 0]);
const rod = (from, to) => wire([from, to]);
const twoRooms = () => group([cube(0, 1), block([1, 0, 0], [2, 1, 1])]);
const withoutLastTriangle = (carrier) => ({
  triangles: carrier.triangles.slice(0, -3),
  planes: carrier.planes.slice(0, -3),
  sides: carrier.sides.slice(0, -2),
  surfaces: carrier.surfaces.slice(0, -1),
  triangleAttributes: carrier.triangleAttributes.slice(0, -1),
});

test.each([
  [
    "an index out of range",
    () => corrupt(cube(0, 1), (c) => ({ triangles: c.triangles.with(0, 99) })),
    "malformed",
    [],
  ],
  ["a region that does not exist", () => corrupt(cube(0, 1), (c) => ({ sides: c.sides.with(0, 5) })), "malformed", []],
  ["a coordinate that is NaN", () => withMovedPoint(cube(0, 1), 0, [NaN, 0, 0]), "malformed", []],
  ["a repeated segment", () => heap(rod([0, 0, 0], [1, 0, 0]), rod([0, 0, 0], [1, 0, 0])), "malformed", []],
  ["a flattened triangle", () => withMovedPoint(floor(), 1, [2, 2, 0]), "degenerate", [2]],
  [
    "a triangle off its plane",
    () => corrupt(cube(0, 1), (c) => ({ planes: c.planes.map((_, at) => c.planes[at % 3]) })),
    "degenerate",
    [2],
  ],
  [
    "two points in one place",
    () =>
      withMovedPoint(
        points([
          [0, 0, 0],
          [1, 0, 0],
        ]),
        1,
        [0, 0, 0],
      ),
    "intersection",
    [0, 0],
  ],
  ["faces that cross", () => heap(floor(), block([1, 1, -1], [2, 1, 1])), "intersection", [2, 2]],
  ["faces that overlap", () => heap(floor(), block([1, 1, 0], [2, 2, 0])), "intersection", [2, 2]],
  ["a repeated face", () => heap(floor(), floor()), "intersection", [2, 2]],
  ["a wire through a face", () => heap(floor(), rod([1, 2, -1], [1, 2, 1])), "intersection", [1, 2]],
  ["wires that cross", () => heap(rod([0, 0, 0], [2, 2, 0]), rod([0, 2, 0], [2, 0, 0])), "intersection", [1, 1]],
  ["a point on a face", () => heap(floor(), points([[1, 2, 0]])), "intersection", [0, 2]],
  ["a region with a hole in its boundary", () => corrupt(cube(0, 1), withoutLastTriangle), "region", [2, 3]],
  ["an inside-out region", () => corrupt(cube(0, 1), (c) => ({ sides: c.sides.toReversed() })), "region", [2, 3]],
  [
    "a region in two pieces",
    () => corrupt(twoRooms(), (c) => ({ sides: c.sides.map((region) => Math.min(region, 0)) })),
    "region",
    [3],
  ],
  ["a solid that floats in another", () => heap(cube(0, 3), cube(1, 2)), "region", [2, 3]],
  ["a free wire inside a region", () => heap(cube(0, 3), rod([1, 1, 1], [2, 2, 2])), "embedding", [1]],
  ["a free point inside a region", () => heap(cube(0, 3), points([[1, 1, 1]])), "embedding", [0]],
])("validate finds %s", (_, make, kind, dimensions) => {
  const { valid, problems } = make().validate();
  expect([valid, problems[0].kind, problems[0].cells.map((cell) => cell.dimension)]).toEqual([false, kind, dimensions]);
});

test("a problem names the cells at fault as Model.cells numbers them", () => {
  const model = heap(block([9, 9, 9], [10, 10, 9]), floor(), rod([1, 2, -1], [1, 2, 1]));
  const [
    {
      cells: [edge, face],
      message,
    },
  ] = model.validate().problems;
  expect([model.cells.edges[edge.id].length, model.cells.faces[face.id].area]).toEqual([2, 16]);
  expect(message).toContain(`edge ${edge.id}, face ${face.id}`);
});

const dot = () => points([[0, 0, 0]]);
const stick = () => rod([0, 0, 0], [1, 0, 0]);
const changed = (make, key, change) => () => corrupt(make(), (carrier) => ({ [key]: change(carrier[key]) }));
const outOfRange = (list) => list.with(0, 99);
const box = () => cube(0, 1);

// With the cases above, these reach every complaint that validate can make.
test.each([
  ["list of triangles", changed(box, "triangles", (list) => list.slice(3))],
  ["list of planes", changed(box, "planes", outOfRange)],
  ["list of segments", changed(stick, "segments", outOfRange)],
  ["list of lone points", changed(dot, "dots", outOfRange)],
  ["regions beside triangles", changed(box, "sides", (list) => list.slice(2))],
  ["regions around segments", changed(stick, "segmentHosts", outOfRange)],
  ["regions around points", changed(dot, "dotHosts", outOfRange)],
  ["face attributes", changed(box, "triangleAttributes", outOfRange)],
  ["wire attributes", changed(stick, "segmentAttributes", outOfRange)],
  ["point attributes", changed(dot, "dotAttributes", outOfRange)],
  ["region attributes", changed(box, "regionAttributes", outOfRange)],
  ["not finite", () => withMovedPoint(box(), 0, [Infinity, 0, 0])],
  ["repeats a corner", changed(box, "triangles", (list) => list.with(0, list[1]))],
  ["listed twice", () => heap(dot(), dot())],
  ["belongs to no cell", () => corrupt(floor(), withoutLastTriangle)],
  ["turned over", changed(box, "triangles", (list) => list.with(0, list[1]).with(1, list[0]))],
  ["other than a shared boundary", () => heap(rod([0, 0, 0], [2, 0, 0]), rod([1, 0, 0], [3, 0, 0]))],
  ["other than a shared boundary", () => heap(rod([0, 0, 0], [2, 0, 0]), points([[1, 0, 0]]))],
  ["other than a shared boundary", () => heap(floor(), rod([1, 2, 0], [1, 3, 0]))],
  ["open to the outside", () => corrupt(box(), withoutLastTriangle)],
  ["disagree on what fills", changed(box, "sides", (list) => list.with(list.lastIndexOf(0), -1))],
  ["no closed boundary", changed(floor, "regionAttributes", () => Int32Array.of(0))],
  [
    "said to hold it",
    () => corrupt(group([box(), rod([2, 0, 0], [3, 0, 0])]), () => ({ segmentHosts: Int32Array.of(0) })),
  ],
  ["said to hold it", changed(dot, "dotHosts", (list) => list.with(0, ON_ELEMENTS))],
])("validate complains: %s", (complaint, make) => {
  const { valid, problems } = make().validate();
  expect([valid, problems[0].message]).toEqual([false, expect.stringContaining(complaint)]);
});
