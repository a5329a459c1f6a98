// The part of the viewer that runs in its workers needs no browser.
import fc from "fast-check";
import { expect, test } from "vitest";
import { box, group, points, readModel, sphere, wire } from "../../src/index.js";
import { draw } from "../../src/viewer/engine/draw.js";
import { readSource } from "../../src/viewer/engine/reading.js";
import { reportOn } from "../../src/viewer/engine/report.js";
import { Sketchpad } from "../../src/viewer/engine/sketchpad.js";
import { buildOperand, determinant, integer, list, operand, property } from "../support/random.js";

const FRAME = { centre: [2, 2, 2], radius: 1 };
const elementsOf = ({ corners, positions, cells }) =>
  Array.from({ length: cells.length / 4 }, (_, i) => ({
    cell: cells[4 * i],
    region: cells[4 * i + 1],
    corners: Array.from({ length: corners }, (_, k) => [
      ...positions.subarray(3 * (corners * i + k), 3 * (corners * i + k + 1)),
    ]),
  }));

property("every cell is drawn, and each region as a closed shell of its own", 60, [operand], (shapes) => {
  const model = buildOperand(shapes);
  const { layers, firsts, counts } = draw(model, FRAME);
  const drawn = new Set(Object.values(layers).flatMap((layer) => elementsOf(layer).map(({ cell }) => cell)));
  expect([...drawn].sort((p, q) => p - q)).toEqual(Array.from({ length: firsts[3] }, (_, cell) => cell));
  for (const { id, volume } of model.cells.regions) {
    const shell = elementsOf(layers.shells).filter(({ region }) => region === id);
    expect(shell.reduce((sum, { corners }) => sum + determinant(corners) / 6, 0)).toBeCloseTo(volume, 4);
  }
  const uses = model.cells.edges.map((edge) => edge.uses.length);
  expect(counts).toMatchObject({
    openEdges: uses.filter((count) => count === 1).length,
    nonManifoldEdges: uses.filter((count) => count > 2).length,
  });
});

property(
  "the faces around an edge are reported at rising angles, with the regions between them",
  60,
  [operand],
  (shapes) => {
    const model = buildOperand(shapes);
    for (const edge of model.cells.edges.filter(({ uses }) => uses.length > 0)) {
      const { radial } = reportOn(edge, model);
      radial.forEach(({ angle, region }, i) => {
        const next = radial[(i + 1) % radial.length];
        const { front, back } = model.cells.faces[next.face];
        expect(angle).toBeLessThan(radial[i + 1]?.angle ?? 2 * Math.PI);
        expect((next.isForward ? back : front).region?.id ?? -1).toBe(region);
      });
    }
  },
);

const cube = (from) => box({ min: [from, from, from], max: [from + 1, from + 1, from + 1] });
const stick = (end) => wire([[0, 0, 0], end]);

test.each([
  ["a cube with a point in a face", [cube(0), points([[0.5, 0.5, 0]])], 0],
  ["a bent wire", [stick([1, 0, 0]), stick([0, 1, 0])], 0],
  ["three wires from a point", [stick([1, 0, 0]), stick([0, 1, 0]), stick([0, 0, 1])], 1],
  ["a wire on a cube's corner", [cube(0), stick([-1, -1, -1])], 1],
  ["cubes that share a corner", [cube(0), cube(1)], 1],
])("%s has the right number of non-manifold vertices", (_name, members, count) => {
  expect(draw(group(members), FRAME).counts.nonManifoldVertices).toBe(count);
});

test("a core and its mantle move apart, though they have one centroid", () => {
  const { shifts } = draw(group([box({ min: [-1, -1, -1], max: [2, 2, 2] }), cube(0)]), FRAME);
  expect(Math.hypot(...[0, 1, 2].map((axis) => shifts[axis] - shifts[4 + axis]))).toBeGreaterThan(0.5);
});

const polyline = list(fc.tuple(integer(0, 6), integer(0, 6)), 1, 5);

property(
  "each cell of a sketch sweeps one cell between its two copies",
  30,
  [list(polyline, 1, 3), fc.constantFrom(2, -0.5)],
  (polylines, height) => {
    const pad = new Sketchpad();
    const { cells } = polylines.map((corners) => pad.change({ kind: "insert", points: corners })).at(-1);
    const [v, e, f] = [0, 1, 2].map((each) => cells.filter(({ dimension }) => dimension === each));
    const area = f.reduce((sum, face) => sum + new Map(pad.describe(face).measures).get("Area"), 0);
    const model = readModel(pad.extrude(height), { format: "cellwise" });
    expect(model.summary().cells).toEqual({
      vertices: 2 * v.length,
      edges: 2 * e.length + v.length,
      faces: 2 * f.length + e.length,
      regions: f.length,
    });
    expect(model.summary().volume).toBeCloseTo(area * Math.abs(height), 9);
  },
);

const filesOf = (scenes) =>
  new Map(Object.entries(scenes).map(([name, scene]) => [name, new TextEncoder().encode(JSON.stringify(scene))]));
const volumesOf = (source) => readSource(source).operands.map(({ model }) => model.summary().volume);

test("a dropped file stands for one path of a scene, in any folder, case and form of accents", () => {
  const opened = (...paths) => {
    const scene = { op: "union", of: paths.map((file) => ({ file })) };
    return volumesOf({
      path: "s.json",
      files: filesOf({ "s.json": scene, "cafe\u0301.json": { box: { min: [0, 0, 0], max: [1, 2, 3] } } }),
    });
  };
  expect(opened("parts/Caf\u00e9.json", "./parts/Caf\u00e9.json")).toEqual([6]);
  expect(() => opened("left/caf\u00e9.json", "right/caf\u00e9.json")).toThrow(
    /^right.*cannot tell this file from left/,
  );
});

test.each([false, true])("the command's chord holds for a scene in the page (apart: %s)", (mayComeApart) => {
  const files = filesOf({
    "s.json": { op: "union", of: [0, 5].map((x) => ({ sphere: { radius: 1, center: [x, 0, 0] } })) },
  });
  const volumes = volumesOf({ path: "s.json", files, mayComeApart, reading: { chord: 0.1 } });
  const { volume } = sphere({ radius: 1, chord: 0.1 }).summary();
  expect(volumes).toEqual((mayComeApart ? [volume, volume] : [2 * volume]).map((each) => expect.closeTo(each, 9)));
});
