import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/index.js";
import { farthestFrom, simplicesOf } from "../support/distances.js";
import { block, checked, cube, failure, signedVolume } from "../support/models.js";
import { build, integer, list, placement, property, simplexOf, solidLatticeBox } from "../support/random.js";

const {
  checkedMesh,
  compose,
  cylinder,
  difference,
  fragment,
  readModel,
  rotation,
  solid,
  translation,
  union,
  wire,
  writeModel,
  xor,
} = cellwise;
const operation = fc.constantFrom("union", "difference", "xor");
const solidShape = fc.oneof(solidLatticeBox, simplexOf(integer(0, 3), fc.constant(4)));

/** Reading cuts or drops whatever is wrong with a mesh, so a sound one comes back with all its triangles. */
function expectSound(mesh) {
  const model = solid(mesh, { tolerance: 0 });
  checked(model);
  const sorted = (each) =>
    simplicesOf(each)
      .map((corners) => corners.map(String).sort().join(";"))
      .sort();
  expect([model.warnings, sorted(model.toMesh())]).toEqual([[], sorted(mesh)]);
}

function expectManifold({ positions, triangles }) {
  const following = new Map();
  for (let at = 0; at < triangles.length; at++) {
    const [a, b, c] = [0, 1, 2].map((step) => triangles[at - (at % 3) + ((at + step) % 3)]);
    following.set(`${a} ${b}`, `${a} ${c}`);
  }
  expect(following.size).toBe(triangles.length);
  // Going from triangle to triangle around each point closes, and makes one fan a point.
  let fans = 0;
  for (const first of following.keys()) {
    fans++;
    let side = first;
    do {
      const next = following.get(side);
      expect(following.delete(side)).toBe(true);
      side = next;
    } while (side !== first);
  }
  expect(fans).toBe(positions.length / 3);
}

property(
  "results full of films and slivers round to sound meshes close by",
  60,
  [operation, list(solidShape, 2, 4), placement, fc.constantFrom("float32", "float64"), fc.boolean()],
  (name, shapes, place, precision, isCoarse) => {
    const move = (point) => (isCoarse ? place(point).map(Math.fround) : place(point));
    const model = cellwise[name](
      shapes.map((each) => build(each, move)),
      { tolerance: 0, regularize: true },
    );
    const mesh = checkedMesh(model, { precision });
    expect(mesh.valid).toBe(true);
    if (precision === "float32") expect(mesh.positions.map(Math.fround)).toEqual(mesh.positions);
    expectSound(mesh);
    const step = 10 * place.scale * (precision === "float32" ? 2 ** -23 : 2 ** -46);
    expect(Math.abs(signedVolume(mesh) - model.summary().volume)).toBeLessThan(
      4 * step * (model.summary().boundaryArea + 100 * place.scale ** 2),
    );
    if (precision === "float32")
      expect(farthestFrom(simplicesOf(mesh), simplicesOf(model.toMesh()))).toBeLessThan(64 * step);
  },
);

test("plain rounding is left alone where it breaks nothing", () => {
  const model = difference([cube(0, 1), cube(0.3, 2).transform(rotation([1, 2, 3], 10))]);
  const { positions, triangles } = model.toMesh();
  expect(checkedMesh(model)).toMatchObject({ positions, triangles, valid: true, repaired: false, warnings: [] });
});

test("a gap that rounding turns into an overlap is repaired", () => {
  const turn = rotation([1, 2, 3], 20);
  const model = union([cube(0, 1), block([1 + 1e-9, 0.2, 0.2], [2, 0.8, 1.5])], { tolerance: 0 }).transform(turn);
  const { positions, triangles } = model.toMesh();
  expect(solid({ positions: Float32Array.from(positions), triangles }).toMesh().triangles.length).not.toBe(
    triangles.length,
  );
  const mesh = checkedMesh(model, { precision: "float32" });
  expect([mesh.valid, mesh.repaired]).toEqual([true, true]);
  expectSound(mesh);
  expect(signedVolume(mesh)).toBeCloseTo(1.78, 6);
});

test("walls, sheets and wires are rounded with the rest", () => {
  const model = fragment([
    cube(0.1, 1.1),
    block([0, 0, 0.7], [2, 2, 0.7]),
    wire([
      [0.3, 0.3, 0],
      [0.3, 0.3, 2],
    ]),
  ]);
  const [plain, mesh] = [model.toMesh(), checkedMesh(model, { precision: "float32" })];
  expect([mesh.triangles.length, mesh.segments.length]).toEqual([plain.triangles.length, 8]);
});

test("200 turned tools, each through a Float32 file, end valid and on course", () => {
  const throughFile = (model) => {
    const { bytes, warnings } = writeModel(model, { format: "stl" });
    const read = readModel(bytes, { format: "stl", as: "solid" });
    expect([
      warnings.filter((warning) => warning.includes("repair")),
      read.warnings,
      read.toMesh().triangles.length,
    ]).toEqual([[], [], (3 * (bytes.length - 84)) / 50]);
    return read;
  };
  const random = fc.sample(integer(-1000, 1000), { seed: 200, numRuns: 800 });
  const tools = Array.from({ length: 200 }, (_, i) => {
    const [x, y, z, turn] = random.slice(4 * i, 4 * i + 4);
    const tool =
      i % 2 ? cube(-0.15, 0.15) : cylinder({ radius: 0.15, from: [0, 0, -0.2], to: [0, 0, 0.2], segments: 6 });
    const onSurface = [x, y, z].map((value) => value / Math.max(Math.abs(x), Math.abs(y), Math.abs(z)));
    return tool.transform(compose([rotation([z, x, y], turn * 0.18), translation(onSurface)]));
  });
  const part = tools.reduce(
    (rest, tool) => throughFile(difference([rest, throughFile(tool)], { regularize: true })),
    cube(-1, 1),
  );
  expect(checked(part).volume).toBeCloseTo(difference([cube(-1, 1), ...tools]).summary().volume, 4);
});

describe("manifold output", () => {
  test.each([
    ["an edge", [1, 1, 0]],
    ["a point", [1, 1, 1]],
  ])("cubes that touch at %s come out as two shells", (_, offset) => {
    const mesh = checkedMesh(union([cube(0, 1), cube(0, 1).transform(translation(offset))]), { manifold: true });
    expectManifold(mesh);
    expect([mesh.positions.length / 3, signedVolume(mesh)]).toEqual([16, 2]);
  });

  test("an edge whose wedges join at both of its ends is parted too", () => {
    const slabs = [block([-1, -1, -1], [3, 3, 0]), block([-1, -1, 1], [3, 3, 2])];
    expectManifold(checkedMesh(union([...slabs, cube(0, 1), block([1, 1, 0], [2, 2, 1])]), { manifold: true }));
  });

  property("any solid does, with its volume", 60, [list(solidShape, 2, 7)], (shapes) => {
    const model = xor(
      shapes.map((each) => build(each)),
      { keep: "all" },
    );
    const mesh = checkedMesh(model, { manifold: true });
    expectManifold(mesh);
    expect(signedVolume(mesh)).toBeCloseTo(model.summary().volume, 9);
  });

  test("files say what it leaves out, and that STL cannot keep shells apart", () => {
    const model = union([
      cube(0, 1),
      cube(1, 2),
      block([3, 3, 0], [4, 4, 0]),
      wire([
        [5, 5, 5],
        [6, 6, 6],
      ]),
    ]);
    const [off, stl] = ["off", "stl"].map((format) => writeModel(model, { format, manifold: true }));
    expect(new TextDecoder().decode(off.bytes)).toMatch(/^OFF\n16 24 /);
    expect(off.warnings).toEqual([
      expect.stringMatching(/^sheets were left out/),
      expect.stringMatching(/^wires were left out/),
    ]);
    expect(stl.warnings[2]).toMatch(/welded again/);
  });
});

test("STL leaves out a sheet that would leave its solid open, and OBJ keeps it", () => {
  const model = union([cube(0, 1), block([1, 0, 0], [2, 1, 0])]);
  const [stl, obj] = ["stl", "obj"].map((format) => writeModel(model, { format }));
  expect(stl.warnings).toEqual([expect.stringMatching(/^sheets were left out.*3MF keeps them/)]);
  expect(readModel(stl.bytes, { format: "stl", as: "solid" }).summary().volume).toBe(1);
  expect(obj.warnings).toEqual([expect.stringMatching(/may read back with no volume/)]);
  expect(readModel(obj.bytes, { format: "obj", as: "sheet" }).summary().sheetArea).toBe(7);
});

test.each([
  [{ precision: "half" }, "invalid-option"],
  [{ manifold: true, walls: true }, "invalid-option"],
  [{ precision: "float32" }, "unsupported"],
])("%j is refused for a cube of 1e40", (options, code) => {
  expect(failure(() => checkedMesh(cube(0, 1e40), options)).code).toBe(code);
});

test("a repair of crossing films that multiplies the triangles starts again, and ends", () => {
  const model = cellwise.evaluate(JSON.parse(readFileSync("fixtures/faults/runaway-repair.scene.json", "utf8")));
  const mesh = checkedMesh(model);
  expect([mesh.valid, mesh.repaired]).toEqual([true, true]);
  expect(mesh.triangles.length).toBeLessThan(model.toMesh().triangles.length);
  expect(signedVolume(checkedMesh(model, { walls: false }))).toBeCloseTo(0.5, 9);
});
