import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as cellwise from "../../src/node/index.js";
import { assembly, failure, fixture, groupMeasures, read } from "../io/support.js";
import { block, cube } from "../support/models.js";
import { buildOperand, operand, property } from "../support/random.js";
import { conformityFaults } from "./conformity.js";
import { about, folderWith, hasTools, measuresOf, meshio } from "./tools.js";
import { MAIN } from "../support/command.js";

const { boundary, cylinder, difference, fragment, generateMesh, group, load, sketch, sphere, translation, wire } =
  cellwise;
const command = (cwd, words, env) =>
  spawnSync(process.execPath, [MAIN, "mesh", ...words], { cwd, env, encoding: "utf8" });
const opened = (bytes) => meshio(folderWith({ "a.msh": bytes }), "a.msh")[0];

function twoMaterials() {
  const plate = sketch([
    [
      [0, 0],
      [4, 0],
      [4, 2],
      [0, 2],
      [0, 0],
    ],
    [
      [1, 0],
      [1, 2],
    ],
  ]);
  const [small, large] = plate.cells.faces.toSorted((a, b) => a.area - b.area);
  const half = plate.with({ attributes: { material: "copper" }, cells: [small] });
  return half.with({ attributes: { material: { name: "steel", density: 7.8 } }, cells: [half.cells.faces[large.id]] });
}

describe.runIf(hasTools)("with Gmsh", () => {
  test("a block with a curved inclusion, a crack and a reinforcing wire", () => {
    const [scene, folder] = [fixture("composite.scene.json"), folderWith({})];
    const { status, stdout, stderr } = command(folder, [
      scene,
      "-o",
      "pièce.MSH",
      "--size",
      "1",
      "--size-of",
      "material=steel=0.5",
      "--json",
    ]);
    expect(status, stderr).toBe(0);
    const bytes = readFileSync(join(folder, "pièce.MSH"));
    const mesh = opened(bytes);
    expect(JSON.parse(stdout)).toMatchObject({
      valid: true,
      warnings: [],
      cells: { regions: 2 },
      mesh: { nodes: mesh.points.length },
    });

    const { inclusion, walls, ...others } = measuresOf(mesh);
    expect(inclusion / (4.5 * Math.PI)).toBeCloseTo(0.99, 2);
    expect(walls / (9 * Math.PI)).toBeCloseTo(0.995, 2);
    const matrix = 360 - inclusion;
    const materials = { "material=granite": inclusion, "material=concrete": matrix, "material=steel": 10 };
    expect(others).toEqual(about({ matrix, crack: 4, bar: 10, boundary: 312, ...materials }));

    const nodesOf = (name) => mesh.groups[name].nodes;
    const inMatrix = new Set(nodesOf("matrix"));
    expect(nodesOf("inclusion").filter((node) => inMatrix.has(node))).toEqual(nodesOf("walls"));
    expect([...nodesOf("crack"), ...nodesOf("bar")].filter((node) => !inMatrix.has(node))).toEqual([]);
    expect(conformityFaults(load(scene), bytes, 0.01)).toEqual([]);
    expect(mesh.groups.bar.count).toBe(20);
    expect(Math.sqrt(4 / mesh.groups.crack.count / 0.433)).toBeCloseTo(0.25, 1);
    expect(groupMeasures(read(bytes, "msh"))).toMatchObject(about({ inclusion, matrix, crack: 4, bar: 10 }));
  });

  test.each([
    [{}, "triangle"],
    [{ order: 2, ascii: false }, "triangle6"],
    [{ quads: true, mshVersion: "2.2" }, "quad"],
    [{ quads: true, order: 2, mshVersion: "2.2", ascii: false }, "quad9"],
  ])("a sketch of two materials, with %j", (options, type) => {
    const { bytes, warnings } = generateMesh(twoMaterials(), {
      size: 0.5,
      sizes: { "material=copper": 0.125 },
      ...options,
    });
    const mesh = opened(bytes);
    expect([mesh.types[type], warnings]).toEqual([expect.closeTo(8, 9), []]);
    expect(measuresOf(mesh)).toEqual(about({ "material=copper": 2, "material=steel": 6, outline: 12 }));
    const [copper, steel] = [mesh.groups["material=copper"], mesh.groups["material=steel"]];
    const onInterface = [...mesh.points.keys()].filter((node) => mesh.points[node][0] === 1);
    expect(copper.nodes.filter((node) => steel.nodes.includes(node))).toEqual(onInterface);
    expect(onInterface.length).toBe(16 * (options.order ?? 1) + 1);
    expect(copper.count / 2).toBeGreaterThan((2 * steel.count) / 6);
    expect(groupMeasures(read(bytes, "msh"))).toMatchObject({ "material=copper": 2, "material=steel": 6 });
  });

  test("curved faces follow the size, and nodes of second order lie on them", () => {
    const shell = boundary(sphere({ radius: 1 }));
    for (const size of [0.1, 0.3]) {
      const { triangles } = generateMesh(shell, { size, segments: 8 }).elements;
      expect(Math.sqrt((4 * Math.PI) / triangles / 0.433) / size).toBeCloseTo(1, 0.5);
    }
    const { points, types } = opened(generateMesh(shell, { size: 0.5, segments: 8, order: 2, quads: true }).bytes);
    expect(Math.max(...points.map((point) => Math.abs(Math.hypot(...point) - 1)))).toBeLessThan(1e-12);
    expect(Object.keys(types)).toEqual(["quad9"]);
  });

  test("a crack and a wire may run through curved faces, and facets keep the volume exact", () => {
    const drilled = difference([cube(0, 4), cylinder({ radius: 0.5, from: [3, 3, -1], to: [3, 3, 5], chord: 0.005 })]);
    const crack = block([2, 1, 1.8], [3.5, 2, 1.8]);
    const model = fragment([
      drilled,
      sphere({ radius: 1, center: [1.5, 1.5, 1.5], chord: 0.01 }),
      crack,
      wire([
        [0, 1.2, 1.1],
        [4, 1.4, 1.3],
      ]),
    ]);
    const [afresh, faceted] = [{ segments: 24 }, { keepFacets: true }].map((options) =>
      generateMesh(model, { size: 1, ...options }),
    );
    expect(afresh.warnings).toEqual([]);
    expect(conformityFaults(model, afresh.bytes, 0.02)).toEqual([]);
    expect([conformityFaults(model, faceted.bytes), faceted.warnings]).toEqual([[], []]);
  });

  test.each([
    ["everything at once", () => assembly()],
    ["a void, with a solid in it", () => group([difference([cube(0, 5), cube(1, 4)]), cube(2, 3)])],
    [
      "holes that touch at a corner",
      () => difference([cube(0, 4), block([1, 1, 3], [2, 2, 4]), block([2, 2, 3], [3, 3, 4])]),
    ],
    ["a crack that opens in a face", () => fragment([cube(0, 4), block([1, 2, 3], [3, 2, 4])])],
    ["a model in map coordinates", () => fragment([cube(0, 4), cube(1, 2)]).transform(translation([5e5, 4e6, 0]))],
  ])("%s conforms", (_, build) => {
    expect(conformityFaults(build(), generateMesh(build()).bytes)).toEqual([]);
  });

  property("the mesh of any group of lattice shapes conforms", 10, [operand], (shapes) => {
    const model = buildOperand(shapes);
    expect(conformityFaults(model, generateMesh(model, { size: 1 }).bytes)).toEqual([]);
  });

  test("warnings tell of a coarse curved region, and of elements that version 2.2 repeats", () => {
    const ball = sphere({ radius: 1 }, { name: "ball", attributes: { material: "glass" } });
    expect(generateMesh(ball, { size: 1, segments: 8, mshVersion: "2.2", quads: true }).warnings).toEqual(
      [/2\.2 repeats/, /no quadrilaterals/, /volume of .* more segments/].map((text) => expect.stringMatching(text)),
    );
  });

  test("names stay text", () => {
    const names = ['a", 1) = {1};\nSystemCall "touch x";//', "é %s\\", "$EndPhysicalNames /* '"];
    const model = group(names.map((name, i) => cube(2 * i, 2 * i + 1, { name })));
    const { bytes, warnings } = generateMesh(model, { size: 2, sizes: { [names[0]]: 1 } });
    expect(measuresOf(opened(bytes))).toEqual(
      about({ "a_, 1) = {1};_SystemCall _touch x_;//": 1, "é %s_": 1, [names[2]]: 1, boundary: 18 }),
    );
    expect(warnings).toEqual([expect.stringMatching(/^names were changed/)]);
  });
});

test("without Gmsh the command says how to get it, and leaves the old file alone", () => {
  const folder = folderWith({ "old.msh": "old" });
  const { status, stdout, stderr } = command(folder, [fixture("formats/tetrahedron.obj"), "-o", "old.msh"], {
    PATH: folder,
  });
  expect([status, stdout, stderr]).toEqual([1, "", expect.stringMatching(/no gmsh on PATH; install it.*--gmsh/)]);
  expect([readdirSync(folder), readFileSync(join(folder, "old.msh"), "utf8")]).toEqual([["old.msh"], "old"]);
  for (const words of [["-o", "a.stl"], ["-o", "a.msh", "--size", "0,5"], []])
    expect(command(folder, ["a.obj", ...words]).status).toBe(2);
});

test.skipIf(process.platform === "win32").each([
  ["echo 'Error   : no luck' >&2", "tool-failed", /Gmsh failed: no luck/],
  ["exit 3", "tool-failed", /status 3/],
  ["true", "tool-failed", /wrote no mesh/],
  [
    `cp '${fixture("formats/tetrahedron.msh")}' mesh.msh`,
    "tool-failed",
    /volume of 1.50000, not 8.00000|got no elements/,
  ],
  ["exec sleep 60", "limit-exceeded", /within 0.2 s/, 0.2],
  ["sleep 0.1", "tool-failed", /wrote no mesh/, 1e10],
])("a Gmsh that does `%s` is reported", (script, code, reason, timeout) => {
  const gmsh = join(folderWith({ fake: `#!/bin/sh\n${script}\n` }), "fake");
  chmodSync(gmsh, 0o755);
  expect(failure(() => generateMesh(cube(0, 2), { gmsh, timeout }))).toMatchObject({
    code,
    reason: expect.stringMatching(reason),
  });
});

test.each([
  [{ size: 0 }, "invalid-option", /size: must be a number above 0/],
  [{ order: 3 }, "invalid-option", /1 or 2/],
  [{ sizes: { steel: 1 } }, "invalid-option", /no group "steel"; the model has "region 0", "boundary"/],
  [{ size: 1e-4 }, "limit-exceeded", /about 3.6e\+13 elements/],
  [{ gmsh: "no/such/gmsh" }, "missing-dependency", /no\/such\/gmsh is not a program/],
])("%j is refused", (options, code, message) => {
  expect(failure(() => generateMesh(cube(0, 2), options))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("a size attribute must be a size", () => {
  expect(failure(() => generateMesh(cube(0, 2, { attributes: { meshSize: "1; Exit" } }))).message).toMatch(
    /region 0: .*meshSize must be a number/,
  );
});
