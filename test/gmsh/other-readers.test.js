import { readFileSync } from "node:fs";
import { join } from "node:path";
import { validateBytes } from "gltf-validator";
import { describe, expect, test } from "vitest";
import { difference, fragment, intersection, sphere, writeModel } from "../../src/index.js";
import { assembly, groupMeasures, read } from "../io/support.js";
import { cube } from "../support/models.js";
import { conformityFaults } from "./conformity.js";
import { about, folderWith, hasTools, measuresOf, meshio, run } from "./tools.js";

const bytesOf = (model, format, options) => writeModel(model, { format, ...options }).bytes;
const notched = () => difference([cube(0, 3), cube(2, 4)]);
const MSH_FORMS = ["4.1", "2.2"].flatMap((mshVersion) => [true, false].map((ascii) => ({ mshVersion, ascii })));

describe.runIf(hasTools)("other programs", () => {
  test.each([true, false])("admesh finds nothing to mend in STL (ascii: %s)", (ascii) => {
    const report = run("admesh", ["a.stl"], folderWith({ "a.stl": bytesOf(notched(), "stl", { ascii }) }));
    expect(Number(/Volume\s*:\s*(\S+)/.exec(report)[1])).toBeCloseTo(26, 4);
    for (const line of [
      "Total disconnected facets",
      "Degenerate facets",
      "Facets reversed",
      "Backwards edges",
      "Normals fixed",
    ])
      expect(report).toMatch(new RegExp(`${line}\\s*:\\s*0\\s`));
  });

  test("meshio opens every format of a solid", () => {
    const files = Object.fromEntries(
      ["stl", "obj", "off", "ply", "vtk", "msh"].map((format) => [`a.${format}`, bytesOf(notched(), format)]),
    );
    for (const format of ["stl", "ply"]) files[`text.${format}`] = bytesOf(notched(), format, { ascii: true });
    const found = meshio(folderWith(files), ...Object.keys(files));
    expect(found.map(({ types }) => types)).toEqual(Object.keys(files).map(() => about({ triangle: 54 })));
  });

  test("meshio finds the numbers of regions and faces in VTK", () => {
    const model = assembly();
    const [{ types, data }] = meshio(folderWith({ "a.vtk": bytesOf(model, "vtk") }), "a.vtk");
    expect(types).toEqual(about({ triangle: 56, line: 1, vertex: 1 }));
    const faces = data.face.flatMap((id, i) => (id < 0 ? [] : [[id, data.region[i], data.region_in_front[i]].join()]));
    const idOf = ({ region }) => region?.id ?? -1;
    const unordered = (rows) =>
      new Set(rows.map((row) => row.split(",").map(Number)).map(([id, ...sides]) => [id, ...sides.sort()].join()));
    expect(unordered(faces)).toEqual(
      unordered(model.cells.faces.map(({ id, back, front }) => [id, idOf(back), idOf(front)].join())),
    );
    expect(data.region[data.edge.findIndex((id) => id >= 0)]).toBe(model.groups.get("côté droit")[0].id);
  });

  test("meshio and Gmsh open each form of MSH, with each shared face once", () => {
    const files = Object.fromEntries(MSH_FORMS.map((form, i) => [`${i}.msh`, bytesOf(assembly(), "msh", form)]));
    const folder = folderWith(files);
    const expected = about({ boundary: 48, walls: 4, crack: 1, lid: 3, bar: 1, points: 1 });
    for (const mesh of meshio(folder, ...Object.keys(files))) expect(measuresOf(mesh)).toMatchObject(expected);
    for (const [i, { mshVersion, ascii }] of MSH_FORMS.entries()) {
      const flags = ["-format", `msh${mshVersion.replace(".", "")}`, ...(ascii ? [] : ["-bin"])];
      expect(run("gmsh", [`${i}.msh`, "-save", ...flags, "-o", "again.msh"], folder)).not.toMatch(/Error|Warning/);
      expect(groupMeasures(read(readFileSync(join(folder, "again.msh")), "msh"))).toMatchObject(expected);
    }
  });

  test.each([
    ["flat", assembly],
    ["curved", () => fragment([cube(-2, 2, { name: "left" }), sphere({ radius: 1, chord: 0.02 }, { name: "ball" })])],
  ])("Gmsh meshes the script of a %s model", (_, build) => {
    const model = build();
    const folder = folderWith({ "a.geo": bytesOf(model, "geo") });
    expect(run("gmsh", ["a.geo", "-3"], folder)).not.toMatch(/Error|Warning/);
    expect(conformityFaults(model, readFileSync(join(folder, "a.msh")))).toEqual([]);
    const { volume } = model.cells.regions.find(
      ({ faces }) => faces.length > 1 && faces.some(({ area }) => area === 1 || area === 16),
    );
    expect(measuresOf(meshio(folder, "a.msh")[0]).left).toBeCloseTo(volume, 9);
  });

  test("a mesh that Gmsh has partitioned reads as the whole", () => {
    const folder = folderWith({ "a.geo": bytesOf(cube(0, 2, { name: "block" }), "geo") });
    run("gmsh", ["a.geo", "-3", "-part", "3"], folder);
    const model = read(readFileSync(join(folder, "a.msh")), "msh");
    expect([model.summary().wallArea, groupMeasures(model)]).toEqual([0, { block: 8, boundary: 24 }]);
  });
});

test.each([
  ["a mixed model", () => assembly().with({ name: 'a"\n', unit: "inch" }), 3],
  ["an empty one", () => intersection([cube(0, 1), cube(2, 3)]), 0],
])("the glTF validator passes %s", async (_, build, drawCallCount) => {
  const { issues, info } = await validateBytes(bytesOf(build(), "glb"));
  expect([issues.messages, info.drawCallCount]).toEqual([[], drawCallCount]);
});

test("GLB is in metres if the unit is known", () => {
  const bytes = Buffer.from(bytesOf(cube(1, 2).with({ unit: "inch" }), "glb"));
  const { nodes, accessors } = JSON.parse(bytes.subarray(20, 20 + bytes.readUInt32LE(12)));
  expect([nodes[0].scale, accessors[0].min, accessors[1].count]).toEqual([[0.0254, 0.0254, 0.0254], [1, 1, 1], 36]);
});
