import { describe, expect, test } from "vitest";
import { evaluate, writeModel } from "../../src/index.js";
import { assembly, cube, failure, read, tetrahedron } from "./support.js";

const TEXT_FORMATS = [
  { format: "obj" },
  { format: "off" },
  { format: "stl", ascii: true },
  { format: "ply", ascii: true },
];
const FORMATS = [...TEXT_FORMATS, { format: "stl" }, { format: "ply" }];

const decode = (bytes) => new TextDecoder().decode(bytes);
const roundTrip = (scene, options) => read(writeModel(evaluate(scene), options).bytes, options.format);
const loose = [
  {
    wire: [
      [5, 0, 0],
      [5, 3, 4],
    ],
  },
  { points: [[9, 9, 9]] },
];

describe.each([...FORMATS, { format: "3mf" }, { format: "msh" }, { format: "msh", ascii: false }])("%j", (options) => {
  test("keeps a solid with a void, facing outward", () => {
    const hollow = { op: "difference", of: [cube(0, 3), cube(1, 2)] };
    expect(writeModel(evaluate(hollow), options).warnings).toEqual([]);
    const model = roundTrip(hollow, options);
    expect(model.summary()).toMatchObject({ volume: expect.closeTo(26, 12), betti: [1, 0, 1] });
    expect(model.warnings).toEqual([]);
  });

  test("keeps an empty model empty", () => {
    const model = roundTrip({ op: "intersection", of: [cube(0, 1), cube(2, 3)] }, options);
    expect(model.summary().cells).toEqual({ vertices: 0, edges: 0, faces: 0, regions: 0 });
  });
});

describe.each(FORMATS)("%j", (options) => {
  test("leaves out inner walls, with a warning", () => {
    const { bytes, warnings } = writeModel(evaluate({ op: "fragment", of: [cube(0, 2), cube(1, 3)] }), options);
    expect(warnings).toEqual([expect.stringMatching(/inner walls/)]);
    expect(read(bytes, options.format).summary()).toMatchObject({ volume: expect.closeTo(15, 12), wallArea: 0 });
  });

  test.each(["a\nv 9 9 9\nf 1 2 3", "a\\", "x\rendsolid", "# \u2028\0", "solid"])("defuses the name %j", (name) => {
    const lines = (scene) => decode(writeModel(evaluate(scene), options).bytes).split(/\s/).length;
    expect(lines({ ...cube(0, 1), name })).toBe(lines({ ...cube(0, 1), name: "plain" }));
    expect(roundTrip({ ...cube(0, 1), name }, options).summary()).toEqual(evaluate(cube(0, 1)).summary());
  });
});

test.each([...TEXT_FORMATS, { format: "ply" }, { format: "3mf" }, { format: "msh" }])(
  "%j keeps every bit of a coordinate",
  (options) => {
    const corners = { min: [0.1 + 0.2, -1e-30, 1 / 3], max: [Math.PI, 1e-21, 1e25 / 3] };
    expect(roundTrip({ box: corners }, options).bounds()).toEqual(corners);
  },
);

test("OBJ keeps wires, points and an accented name", () => {
  const model = evaluate({ name: "pièce 1", group: [cube(0, 1), ...loose] });
  const { bytes, warnings } = writeModel(model, { format: "obj" });
  expect(warnings).toEqual([]);
  expect(decode(bytes)).toMatch(/^o pièce_1\n/);
  expect(read(bytes, "obj").summary()).toMatchObject({ volume: 1, wireLength: 5, isolatedPoints: 1 });
});

test.each(["stl", "off"])("%s warns that it drops wires and points, and leaves no trace of them", (format) => {
  const { bytes, warnings } = writeModel(evaluate({ group: loose }), { format });
  expect(warnings).toEqual([expect.stringMatching(/^wires.*OBJ/), expect.stringMatching(/^lone points.*OBJ/)]);
  expect(read(bytes, format).summary().cells.vertices).toBe(0);
});

test("binary STL has unit normals that point outward", () => {
  const bytes = Buffer.from(writeModel(read(tetrahedron("obj"), "obj"), { format: "stl" }).bytes);
  expect(bytes.length).toBe(84 + 4 * 50);
  expect(bytes.toString("latin1", 0, 5)).not.toBe("solid");
  const normals = [0, 1, 2, 3].map((facet) => [0, 4, 8].map((at) => bytes.readFloatLE(84 + 50 * facet + at)));
  for (const normal of [[-1, 0, 0], [0, -1, 0], [0, 0, -1], [4, 3, 2].map((value) => value / Math.sqrt(29))]) {
    expect(normals).toContainEqual(normal.map((value) => expect.closeTo(value, 6)));
  }
});

test("binary STL refuses a coordinate beyond Float32", () => {
  expect(failure(() => writeModel(evaluate(cube(0, 1e39)), { format: "stl" })).message).toMatch(/1e\+39.*Float32/);
});

test("binary STL warns when rounding collapses a region", () => {
  const thin = evaluate({ box: { min: [0, 0, 1], max: [1, 1, 1 + 1e-12] } });
  const { bytes, warnings } = writeModel(thin, { format: "stl" });
  expect(warnings).toEqual(["1 region too thin for Float32 vanished"]);
  expect(bytes.length).toBe(84);
});

test("writeModel checks its arguments", () => {
  const model = evaluate(cube(0, 1));
  expect(failure(() => writeModel(model, { format: "constructor" })).code).toBe("invalid-option");
  expect(failure(() => writeModel(model, { format: "stl", ascii: "yes" })).code).toBe("invalid-option");
  expect(failure(() => writeModel(model.toMesh(), { format: "stl" })).code).toBe("invalid-input");
});

const SHEET_MARKS = "what tells sheets from solids";

test.each([...FORMATS, { format: "msh", mshVersion: "2.2" }])(
  "%j warns that a closed sheet will be a solid",
  (options) => {
    const shell = { op: "intersection", of: [{ op: "difference", of: [cube(0, 3), cube(1, 2)] }, cube(1, 2)] };
    const { bytes, warnings } = writeModel(evaluate(shell), options);
    expect(warnings).toEqual([expect.stringMatching(/closed sheets read back as a solid; 3MF keeps it/)]);
    expect(read(bytes, options.format).summary().volume).toBeCloseTo(1, 12);
    const open = { op: "intersection", of: [shell, cube(0, 1.5)] };
    expect(writeModel(evaluate(open), options).warnings).toEqual([]);
  },
);

test.each(["stl", "obj", "3mf", "vtk"])("%s warns of a wire or a point on a face, which MSH keeps", (format) => {
  const [p, q] = [1, 2].map((x) => [x, 1, 3]);
  for (const mark of [{ wire: [p, q] }, { points: [p] }]) {
    const model = evaluate({ op: "fragment", of: [cube(0, 3), mark] });
    expect(writeModel(model, { format }).warnings).toEqual([expect.stringMatching(/^wires and points on faces.*MSH/)]);
    expect(read(writeModel(model, { format: "msh" }).bytes, "msh").summary().cells).toEqual(model.summary().cells);
  }
  const cone = { cone: { radius: 1, from: p, to: q, chord: 0.1 } };
  expect(writeModel(evaluate(cone), { format }).warnings).toEqual([]);
});

test.each([
  ["stl", ["inner walls", "sheets", "wires", "lone points", "attributes", "groups", "the unit"]],
  ["off", ["inner walls", "wires", "lone points", "attributes", "groups", SHEET_MARKS, "the unit"]],
  ["ply", ["inner walls", "lone points", "attributes", "groups", SHEET_MARKS, "the unit"]],
  ["obj", ["inner walls", "attributes", "groups", SHEET_MARKS, "the unit"]],
  ["glb", ["inner walls", "attributes", "groups"]],
  ["vtk", ["attributes", "groups", "the unit"]],
  ["3mf", ["lone points", "attributes"]],
  ["msh", ["the unit"]],
  ["cellwise", []],
])("%s says what it leaves out, and which format keeps it", (format, losses) => {
  const { warnings } = writeModel(assembly().with({ attributes: { density: 7.8 }, unit: "inch" }), { format });
  expect(warnings.map((warning) => /^(.*?)( \(.*\))? w(as|ere) left out: .*\.cellwise\.json/.exec(warning)[1])).toEqual(
    losses,
  );
});

test("a format may be one that is only written, and options must suit it", () => {
  expect(failure(() => read("x", "glb"))).toMatchObject({
    code: "unsupported",
    reason: expect.stringMatching(/cannot read GLB/),
  });
  const model = evaluate(cube(0, 1));
  expect(failure(() => writeModel(model, { format: "msh", manifold: true })).place).toBe("manifold");
  expect(failure(() => writeModel(model, { format: "msh", mshVersion: "4" })).place).toBe("mshVersion");
});
