import * as fs from "node:fs";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import * as portable from "../../src/index.js";
import * as node from "../../src/node/index.js";
import { cube, failure, fixture, scratchFolder, tetrahedron } from "../io/support.js";

vi.mock("node:fs", { spy: true });

const { evaluate, load, save } = node;

test("the Node entry point adds files, threads and meshing", () => {
  expect(Object.keys(node).sort()).toEqual([...Object.keys(portable), "load", "save", "Pool", "generateMesh"].sort());
});

test("evaluate reads from the working directory, a given folder or a given reader", () => {
  const models = [
    evaluate({ file: relative(".", fixture("formats/tetrahedron.stl")) }),
    evaluate({ file: "tetrahedron.json" }, { directory: fixture("formats") }),
    evaluate({ file: "tetrahedron.off" }, { directory: pathToFileURL(fixture("formats")) }),
    evaluate({ file: "elsewhere.obj" }, { readFile: () => tetrahedron("obj") }),
  ];
  for (const model of models) expect(model.summary().volume).toBeCloseTo(1.5, 12);
});

test("save and load agree, with accents and upper case in the path", () => {
  const path = join(scratchFolder(), "pièce 1.OFF");
  expect(save(evaluate(cube(0, 2)), path)).toEqual([]);
  expect(load(pathToFileURL(path)).summary().volume).toBe(8);
  const shell = load(path, { as: "sheet", name: "shell" });
  expect([shell.name, shell.summary().sheetArea]).toEqual(["shell", 24]);
});

test("a native file opens under a name that ends in just .json", () => {
  const path = join(scratchFolder(), "part.cellwise (1).json");
  fs.writeFileSync(path, node.writeModel(evaluate({ ...cube(0, 2), name: "part" }), { format: "cellwise" }).bytes);
  const model = load(path);
  expect([model.name, model.summary().volume]).toEqual(["part", 8]);
});

test("a chord that no STEP file can have is refused before the file is imported", () => {
  const occt = { ReadStepFile: vi.fn() };
  const bytes = fs.readFileSync(fixture("cad/bearing.step"));
  const refusal = { code: "limit-exceeded", reason: "must be at least 1e-7 mm" };
  expect(failure(() => node.readModel(bytes, { format: "step", chord: 1e-30, occt }))).toMatchObject(refusal);
  expect(occt.ReadStepFile).not.toHaveBeenCalled();
  const path = join(scratchFolder(), "unreadable.step");
  fs.writeFileSync(path, "an import would fail");
  expect(failure(() => load(path, { chord: 1e-30 }))).toMatchObject(refusal);
  expect(failure(() => evaluate({ file: path, chord: 1e-30 }))).toMatchObject(refusal);
});

test("a STEP file is read at a chord, and keeps its name when it is read again", () => {
  const bytes = fs.readFileSync(fixture("cad/socket.step"));
  const coarse = node.readModel(bytes, { format: "step", name: "socket", chord: 1 });
  const fine = node.retessellate(coarse, 0.005);
  expect(fine.name).toBe("socket");
  expect(fine.toMesh().triangles.length).toBeGreaterThan(coarse.toMesh().triangles.length);
  expect(load(fixture("cad/socket.step"), { chord: 0.005 }).summary()).toEqual(fine.summary());
});

test("load and save say what is wrong with a path", () => {
  const folder = scratchFolder();
  const model = evaluate(cube(0, 1));
  fs.mkdirSync(join(folder, "folder.stl"));
  expect(failure(() => load(join(folder, "gone.stl"))).reason).toBe("cannot read: no such file or folder");
  expect(failure(() => load(join(folder, "folder.stl"))).reason).toBe("cannot read: it is a folder");
  for (const path of [7, new URL("file:///C:/a%2Fb.stl")]) expect(failure(() => load(path)).code).toBe("invalid-input");
  expect(failure(() => node.formatOfPath(7)).code).toBe("invalid-input");
  expect(failure(() => save(model, join(folder, "folder.stl"))).reason).toBe("cannot write: it is a folder");
  expect(failure(() => save(model, join(folder, "gone/a.stl"))).reason).toMatch(/there is no folder/);
  expect(failure(() => save(model, join(folder, "a.dwg"))).code).toBe("unsupported");
});

test("a save that fails half way leaves the old file and nothing else", () => {
  const folder = scratchFolder();
  const path = join(folder, "out.stl");
  fs.writeFileSync(path, "old");
  vi.mocked(fs.writeFileSync).mockImplementationOnce((draft) => {
    fs.closeSync(fs.openSync(draft, "w"));
    throw Object.assign(new Error("full"), { code: "ENOSPC" });
  });
  expect(failure(() => save(evaluate(cube(0, 1)), path)).message).toBe(`${path}: cannot write: the disk is full`);
  expect(fs.readdirSync(folder)).toEqual(["out.stl"]);
  expect(fs.readFileSync(path, "utf8")).toBe("old");
});

test.skipIf(process.platform === "win32")("save writes through a link and keeps permissions", () => {
  const folder = scratchFolder();
  const [target, link] = [join(folder, "target.obj"), join(folder, "link.obj")];
  fs.writeFileSync(target, "old", { mode: 0o600 });
  fs.symlinkSync(target, link);
  save(evaluate(cube(0, 1)), link);
  expect(load(target).summary().volume).toBe(1);
  expect(fs.statSync(target).mode & 0o777).toBe(0o600);
});
