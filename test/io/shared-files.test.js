// Opens the files of other programs in ../shared/data, where that folder exists.
import { existsSync, readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { load } from "../../src/node/index.js";
import { failure, groupMeasures } from "./support.js";

const DATA = fileURLToPath(new URL("../../../shared/data/", import.meta.url));
const FOLDERS = ["stl", "obj", "off", "ply", "3mf", "msh"].map((format) => `formats/${format}`);
const BROKEN = "formats/obj/assimp-number_formats.obj";
const isThere = existsSync(`${DATA}formats`);

describe.runIf(isThere)("files from other programs", () => {
  const files = isThere
    ? FOLDERS.flatMap((folder) => readdirSync(DATA + folder).map((name) => `${folder}/${name}`))
    : [];

  test.each(files.filter((file) => file !== BROKEN))("%s opens and is valid", (file) => {
    const model = load(DATA + file);
    expect([model.isEmpty, model.validate().problems]).toEqual([false, []]);
  });

  test("a number that no reader could be sure of is refused at its line", () => {
    expect(failure(() => load(DATA + BROKEN)).message).toMatch(/line 11: expected a coordinate, found "3.1\+e2"/);
  });

  test("one part has one volume in two formats", () => {
    const [stl, inches] = ["stl/trimesh-featuretype.STL", "3mf/trimesh-featuretype.3MF"].map((file) =>
      load(`${DATA}formats/${file}`),
    );
    expect([inches.unit, inches.summary().volume / stl.summary().volume]).toEqual(["inch", expect.closeTo(1, 2)]);
  });

  test("a volume mesh keeps its named interface", () => {
    expect(groupMeasures(load(`${DATA}formats/msh/scikit-fem-cuubat.msh`))).toEqual({
      both: 2,
      interface: 1,
      boundary: 1,
    });
  });

  test.each([
    ["boeing.off", /orientation was inconsistent/],
    ["heart.stl", /cracks/],
    ["mech-holes-shark.off", /4 holes closed/],
  ])("the dirty mesh %s becomes a valid solid, with a warning", (file, warning) => {
    const model = load(`${DATA}meshes/dirty/${file}`, { closeHoles: true });
    expect([model.summary().cells.regions, model.validate().valid]).toEqual([1, true]);
    expect(model.warnings).toContainEqual(expect.stringMatching(warning));
  });
});
