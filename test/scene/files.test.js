import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { evaluate } from "../../src/index.js";
import { parseJson } from "../../src/scene/json.js";
import { resolvePath } from "../../src/scene/paths.js";
import { cube, failure, tetrahedron } from "../io/support.js";

/** Options that read from a table of texts, bytes and scenes. */
function reading(files) {
  const readFile = vi.fn((path) => {
    if (!(path in files)) throw new Error("not in the table");
    return files[path].constructor === Object ? JSON.stringify(files[path]) : files[path];
  });
  return { readFile };
}

test("paths are relative to the scene that holds them", () => {
  const options = reading({
    "scenes/a.json": { file: "deep\\b.json" },
    "scenes/deep/b.json": { file: "../../pièces/t.obj", as: "sheet" },
    "pièces/t.obj": tetrahedron("obj"),
  });
  const model = evaluate({ file: "./scenes/a.json", name: "outer" }, options);
  expect(model.summary().cells).toMatchObject({ faces: 4, regions: 0 });
  expect(model.name).toBe("outer");
});

test.each([
  ["../../x.stl", "a/s.json", "../x.stl"],
  ["/models/x.stl", "a/s.json", "/models/x.stl"],
  ["C:\\models\\x.stl", "a/s.json", "C:/models/x.stl"],
  ["x.stl", "//server/share/s.json", "//server/share/x.stl"],
])("%s in %s is %s", (reference, scene, path) => {
  expect(resolvePath(reference, scene)).toBe(path);
});

test("a file that is named many times is read once", () => {
  const files = { "30.json": cube(0, 1) };
  for (let i = 0; i < 30; i++) files[`${i}.json`] = { op: "union", of: Array(2).fill({ file: `${i + 1}.json` }) };
  const options = reading(files);
  expect(evaluate({ file: "0.json" }, options).summary().volume).toBe(1);
  expect(options.readFile).toHaveBeenCalledTimes(31);
});

test("one file can be both a solid and a sheet", () => {
  const scene = { op: "difference", of: [{ file: "t.off" }, { file: "t.off", as: "sheet" }] };
  expect(evaluate(scene, reading({ "t.off": tetrahedron("off") })).summary().volume).toBeCloseTo(1.5, 12);
});

test("a cycle of files is refused", () => {
  const options = reading({ "a.json": { group: [{ file: "sub/b.json" }] }, "sub/b.json": { file: "../a.json" } });
  expect(failure(() => evaluate({ file: "a.json" }, options)).message).toBe(
    "sub/b.json: $.file: the scene includes itself: a.json → sub/b.json → a.json",
  );
});

test("errors and warnings name the file at fault", () => {
  const options = reading({
    "missing.json": { group: [{ file: "gone.stl" }] },
    "typo.json": { group: [{ boks: {} }] },
    "bad.obj": "v 0 0 zero",
    "open.obj": "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3",
    "part.dwg": "",
  });
  const blame = (file, as) => failure(() => evaluate({ file, as }, options));
  expect(blame("missing.json")).toMatchObject({
    code: "file-access",
    message: "gone.stl: not in the table (named at missing.json: $.group[0].file)",
  });
  expect(blame("typo.json")).toMatchObject({ operand: "typo.json", place: "$.group[0]" });
  expect(blame("typo.json", "solid").reason).toMatch(/"as" is for model files/);
  expect(blame("bad.obj")).toMatchObject({ operand: "bad.obj", place: "line 1" });
  expect(blame("open.obj", "solid")).toMatchObject({ code: "not-a-solid", operand: "open.obj" });
  expect(blame("part.dwg")).toMatchObject({ code: "unsupported", operand: "part.dwg" });
  expect(evaluate({ group: [{ file: "open.obj" }] }, options).warnings).toEqual([expect.stringMatching(/^open.obj: /)]);
});

test("file nodes need a synchronous reader", () => {
  expect(failure(() => evaluate({ file: "a.stl" })).reason).toMatch(/readFile option/);
  expect(failure(() => evaluate({ file: "a.stl" }, { readFile: async () => "" })).reason).toMatch(/promise/);
});

test.each([
  ["", "line 1, column 1", /found the end of the file/],
  ['{\n "points": [[0, 0, 0],]\n}', "line 2, column 23", /trailing comma/],
  ['{\r // note\r "points": []}', "line 2, column 2", /comment/],
  ['{"points": [[NaN, 0, 0]]}', "line 1, column 14", /"NaN/],
  ['{"radius": 1,5}', "line 1, column 14", /decimal comma/],
  ['{"file": "C:\\models\\a.stl"}', "line 1, column 10", /backslash/],
  ['{"box": 1, "box": 2}', "line 1, column 17", /"box" is given twice/],
  ['{"points": [[0, 0, 0]]', "line 1, column 23", /expected "," or "}"/],
  ["{}\n{}", "line 2, column 1", /expected the end of the file/],
  [Buffer.from('{\n"name": "pièce"}', "latin1"), "line 2", /save it as UTF-8/],
])("locates the fault in the scene file %j", (text, place, reason) => {
  expect(failure(() => evaluate({ file: "s.json" }, reading({ "s.json": text })))).toMatchObject({
    operand: "s.json",
    place,
    reason: expect.stringMatching(reason),
  });
});

test("the JSON check agrees with JSON.parse on valid and damaged text", () => {
  const check = (json, position, insert) => {
    expect(parseJson(json)).toEqual(JSON.parse(json));
    const at = position % json.length;
    const damaged = json.slice(0, at) + insert + json.slice(at + 1);
    try {
      JSON.parse(damaged);
    } catch {
      expect(failure(() => parseJson(damaged)).place).toMatch(/^line/);
    }
  };
  const inserts = fc.constantFrom("", ...'{}[],:"\\0.e-\n');
  fc.assert(fc.property(fc.json({ stringUnit: "binary" }), fc.nat(), inserts, check), { seed: 1, numRuns: 1000 });
});

test("a string may have millions of escapes", () => {
  expect(parseJson(JSON.stringify("\n".repeat(10_000_000))).length).toBe(10_000_000);
});
