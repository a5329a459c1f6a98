import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  compose,
  difference,
  fragment,
  group,
  intersection,
  points,
  rotation,
  scaling,
  solid,
  translation,
  union,
  wire,
  xor,
} from "../../src/index.js";
import { block, checked, counts, cube, failure, polygon, signedVolume } from "../support/models.js";
import { buildOperand, determinant, operand, property } from "../support/random.js";

const KINDS = ["vertices", "edges", "faces", "regions"];
const sum = (items, value) => items.reduce((total, item) => total + value(item), 0);
const startOf = ({ edge, isForward }) => (isForward ? edge.start : edge.end);
const endOf = ({ edge, isForward }) => (isForward ? edge.end : edge.start);
const loopArea = (loop) =>
  sum(loop.uses, (use) => determinant([loop.face.normal, startOf(use).position, endOf(use).position])) / 2;
const shellVolume = (shell) =>
  sum(
    shell.faceUses,
    ({ face, isFront }) =>
      ((isFront ? -1 : 1) * face.area * sum([0, 1, 2], (axis) => face.normal[axis] * face.centroid[axis])) / 3,
  );

const anyModel = fc.tuple(
  fc.constantFrom(union, intersection, difference, xor),
  operand,
  operand,
  fc.constantFrom("none", "own", "all"),
);
const cellsOf = ([operator, p, q, keep]) => operator([buildOperand(p), buildOperand(q)], { keep }).cells;

property("every adjacency holds from both of its ends, once", 60, [anyModel], (choice) => {
  const cells = cellsOf(choice);
  const faults = KINDS.flatMap((kind) =>
    cells[kind].flatMap((cell) =>
      KINDS.filter(
        (other) =>
          new Set(cell[other]).size < cell[other].length ||
          cell[other].some((neighbour) => !neighbour[kind].includes(cell)),
      ).map((other) => `${kind}[${cell.id}].${other}`),
    ),
  );
  expect(faults).toEqual([]);
});

property("loops close, run with the face on their left, and begin with the outer one", 60, [anyModel], (choice) => {
  for (const face of cellsOf(choice).faces) {
    const uses = face.loops.flatMap((loop) => loop.uses);
    expect(
      uses.every((use) => endOf(use) === startOf(use.next) && use.next.previous === use && use.edge.uses.includes(use)),
    ).toBe(true);
    expect(sum(face.loops, loopArea)).toBeCloseTo(face.area, 9);
    expect(face.loops.map((loop) => loopArea(loop) > 1e-12)).toEqual(face.loops.map((_, i) => i === 0));
  }
});

property("faces that follow each other around an edge face the same shell", 60, [anyModel], (choice) => {
  const facing = (use, isAhead) => (use.isForward === isAhead ? use.loop.face.front : use.loop.face.back).shell;
  const uses = cellsOf(choice).edges.flatMap((edge) => edge.uses);
  expect(
    uses.every((use) => use.radialNext.radialPrevious === use && facing(use, true) === facing(use.radialNext, false)),
  ).toBe(true);
});

property("a region's shells enclose its volume, the outer one first", 60, [anyModel], (choice) => {
  for (const region of cellsOf(choice).regions) {
    expect(sum(region.shells, shellVolume)).toBeCloseTo(region.volume, 9);
    expect(region.shells.map((shell) => shellVolume(shell) > 1e-12)).toEqual(region.shells.map((_, i) => i === 0));
  }
});

describe("the radial-edge view", () => {
  test("a box has the adjacencies of a box", () => {
    const cells = cube(0, 1).cells;
    const degrees = KINDS.map((kind) =>
      KINDS.map((other) => [...new Set(cells[kind].map((cell) => cell[other].length))].join()),
    );
    expect(degrees).toEqual([
      ["3", "3", "3", "1"],
      ["2", "4", "2", "1"],
      ["4", "4", "4", "1"],
      ["8", "12", "6", "0"],
    ]);
  });

  test("fins are in counter-clockwise order about their edge", () => {
    const tips = [
      [1, 0],
      [-1, -1],
      [0, 1],
      [1, -2],
      [-1, 0],
    ];
    const hinge = union(
      tips.map(([x, y]) =>
        polygon([
          [0, 0, 0],
          [0, 0, 1],
          [x, y, 0],
        ]),
      ),
    ).cells.edges.find((edge) => edge.uses.length === 5);
    const sense = Math.sign(hinge.end.position[2] - hinge.start.position[2]);
    const angles = hinge.faces.map(({ centroid: [x, y] }) => sense * Math.atan2(y, x));
    expect(angles.filter((angle, i) => angle > angles[(i + 1) % 5])).toHaveLength(1);
  });

  test("a face may have a hole, a lone edge and a lone vertex", () => {
    const frame = difference([block([0, 0, 0], [6, 6, 0]), cube(-1, 1).transform(translation([2, 2, 0]))]);
    const [face] = group([
      frame,
      wire([
        [4, 1, 0],
        [5, 1, 0],
      ]),
      points([[5, 5, 0]]),
    ]).cells.faces;
    expect(face.loops.map((loop) => loop.uses.length).sort()).toEqual([0, 2, 4, 4]);
    expect([face.area, face.loops.find((loop) => loop.vertex).vertex.position]).toEqual([32, [5, 5, 0]]);
  });

  test("a region may have a void, a crack, a wire and a point", () => {
    const model = group([
      difference([cube(0, 9), cube(1, 2)]),
      block([3, 3, 3], [4, 4, 3]),
      wire([
        [5, 5, 5],
        [6, 6, 6],
      ]),
      points([[7, 7, 7]]),
    ]);
    const [region] = model.cells.regions;
    expect(region.shells.map((shell) => [shell.faceUses.length, shell.wires.length, shell.vertex?.position])).toEqual([
      [6, 0, undefined],
      [6, 0, undefined],
      [2, 0, undefined],
      [0, 1, undefined],
      [0, 0, [7, 7, 7]],
    ]);
    expect(KINDS.map((kind) => region[kind].length)).toEqual([23, 29, 13, 0]);
  });
});

test("each of many points along a row of solids is found in its own", () => {
  const row = Array.from({ length: 40 }, (_, i) => 2 * i);
  const model = group([
    ...row.map((x) => block([x, 0, 0], [x + 1, 1, 1])),
    points(
      row.flatMap((x) => [
        [x + 0.5, 0.5, 0.5],
        [x + 1.5, 0.5, 0.5],
      ]),
    ),
  ]);
  expect(checked(model).isolatedPoints).toBe(40);
  expect(model.cells.regions.map(({ shells }) => shells[1].vertex.position)).toEqual(
    model.cells.regions.map(({ centroid }) => centroid),
  );
});

describe("Betti numbers at a pinch", () => {
  const tetrahedron = (...vertices) =>
    solid({
      vertices,
      faces: [
        [0, 2, 1],
        [0, 1, 3],
        [1, 2, 3],
        [0, 3, 2],
      ],
    });
  const cone = (z) => tetrahedron([0, 0, 0], [2, 0, z], [-1, 2, z], [-1, -2, z]);

  test("two dimples that touch make no tunnel", () => {
    expect(checked(difference([cube(-3, 3), cone(3), cone(-3)])).betti).toEqual([1, 0, 0]);
  });

  test("two tips that touch close a ring", () => {
    const clamp = difference([cube(-4, 4), block([-3, -5, -3], [5, 5, 3])]);
    expect(checked(union([clamp, cone(3), cone(-3)])).betti).toEqual([1, 1, 0]);
  });

  test("two voids that touch stay two", () => {
    expect(checked(difference([cube(-3, 3), cone(2), cone(-2)])).betti).toEqual([1, 0, 2]);
  });
});

describe("measures", () => {
  test("the centroid is that of the highest dimension", () => {
    const rod = wire([
      [0, 0, 0],
      [0, 0, 8],
    ]);
    expect(union([cube(0, 2), rod]).centroid()).toEqual([1, 1, 1]);
    expect(union([block([0, 0, 0], [6, 3, 0]), rod]).centroid()).toEqual([3, 1.5, 0]);
    expect([
      rod.centroid(),
      points([
        [1, 2, 3],
        [3, 2, 1],
      ]).centroid(),
      group([]).centroid(),
    ]).toEqual([[0, 0, 4], [2, 2, 2], undefined]);
  });

  test("a sliver far from the origin has an accurate volume", () => {
    const sliver = block([0, 0, 0], [1, 1, 2 ** -70])
      .transform(rotation([1, 2, 3], 40))
      .transform(translation([1e9, 0, 0]));
    expect(checked(sliver).volume * 2 ** 70).toBeCloseTo(1, 12);
  });

  test("toMesh can leave out walls, and the points that only they use", () => {
    const cracked = fragment([cube(0, 3), block([1, 1, 1], [2, 2, 1])]);
    expect(
      [cracked.toMesh(), cracked.toMesh({ walls: false })].map((mesh) => [
        mesh.positions.length,
        mesh.triangles.length,
      ]),
    ).toEqual([
      [36, 42],
      [24, 36],
    ]);
  });
});

describe("transforms", () => {
  test("steps apply in turn, and right angles are exact", () => {
    const moved = block([0, 0, 0], [1, 2, 3]).transform(
      compose([rotation([0, 0, 1], 90), translation([0.5, 0, 0]), scaling(2)]),
    );
    expect(moved.bounds()).toEqual({ min: [-3, 0, 0], max: [1, 2, 6] });
  });

  test("matrices keep all of Float64", () => {
    expect(compose([translation([0.1, 0, 0]), scaling(1)])[12]).toBe(0.1);
  });

  test("a mirror image still faces outward", () => {
    const mirrored = difference([cube(0, 2), cube(1, 3)]).transform(scaling([-1, 1, 1]));
    expect([checked(mirrored).volume, signedVolume(mirrored.toMesh())]).toEqual([7, 7]);
  });

  test("flat faces stay flat and contacts stay contacts", () => {
    const turned = [cube(0, 1), block([1, 0, 0], [2, 1, 1])].map((model) => model.transform(rotation([1, 2, 3], 17)));
    expect(counts(union(turned, { tolerance: 0 }))).toEqual([8, 12, 6, 1]);
  });

  test.each([
    [scaling([1, 0, 1]), /singular/],
    [[1, 0, 0], /16 numbers/],
    [translation([0, 0, 0]).with(3, 5), /column-major/],
    [translation([0, 0, 0]).with(12, NaN), /transform\[12\]/],
  ])("%j is refused", (matrix, message) => {
    expect(failure(() => cube(0, 1).transform(matrix)).message).toMatch(message);
  });
});
