import { existsSync, readdirSync, rmSync, symlinkSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { cube, tetrahedron } from "../io/support.js";
import { barJob, barVolume, parseLines, workspace } from "./support.js";

test("each job gives its file, a line of JSON and a line of results, with paths from the list's folder", async () => {
  const here = workspace();
  here.write("ré sumé/open.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
  const jobs = [barJob(1), barJob(2, "deep/er/2.CELLWISE.JSON"), { id: 3, scene: { file: "open.obj" } }];
  here.writeJobs(jobs, "ré sumé/list.jsonl");
  const { status, lines, results, stderr } = await here.batch("ré sumé/list.jsonl");
  expect([status, lines.length]).toEqual([0, 3]);
  expect(results["bar 1"]).toMatchObject({ status: "done", volume: barVolume(1), valid: true, warnings: [] });
  expect(results[3]).toMatchObject({ id: 3, sheetArea: 0.5, warnings: [expect.stringMatching(/read as a sheet/)] });
  expect(here.volumeOf("ré sumé/out/1.obj")).toEqual(barVolume(1));
  expect(here.volumeOf("ré sumé/deep/er/2.CELLWISE.JSON")).toEqual(barVolume(2));
  expect(stderr).toMatch(/^\[3\/3\] done .* in [\d.]+ s$/m);
  expect(stderr).toMatch(/^warning: 3: open.obj: read as a sheet/m);
  expect(parseLines(here.read("ré sumé/list.results.jsonl"))).toMatchObject(jobs.map(({ id }) => results[id]));
});

test("a malformed job fails alone, and says where", async () => {
  const here = workspace();
  here.write("taken", "a file where a folder is wanted");
  here.write("part.obj", tetrahedron("obj"));
  here.writeJobs([
    '{"id": "cut short", "scene": {',
    "null",
    { scene: cube(0, 1) },
    { id: "typo", scene: cube(0, 1), ouput: "a.obj" },
    { id: "bare" },
    { id: "kind", scene: cube(0, 1), output: "a.png" },
    { id: "node", scene: { op: "union", of: [{ box: { min: [0, 0] } }] } },
    { id: "lost", scene: { file: "lost.stl" } },
    { id: "folder", scene: cube(0, 1), output: "taken/a.obj" },
    { id: "own", scene: { file: "part.obj" }, output: "./part.obj" },
    { id: "chain", scene: { group: [{ file: "out/1.obj" }] } },
    { ...barJob(1), id: "good\u001b[2J" },
  ]);
  const { status, lines, results, stderr } = await here.batch("jobs.jsonl");
  expect(status).toBe(1);
  expect(lines.filter(({ id }) => id === null).map(({ error }) => error)).toEqual([
    expect.stringMatching(/^jobs\.jsonl: line 1: column 31: not valid JSON/),
    expect.stringMatching(/^jobs\.jsonl: line 2: \$: expected an object/),
    expect.stringMatching(/^jobs\.jsonl: line 3: \$\.id: /),
  ]);
  for (const [id, code, error] of [
    ["typo", "invalid-scene", /: line 4: \$: unknown key "ouput"/],
    ["bare", "invalid-scene", /: line 5: \$\.scene: expected an object/],
    ["kind", "unsupported", /: line 6: \$\.output: the name must end in/],
    ["node", "invalid-scene", /^jobs\.jsonl: line 7: \$\.scene\.of\[0\]\.box\.min: /],
    ["lost", "file-access", /^lost\.stl: .*no such file/],
    ["folder", "file-access", /^taken\/a\.obj: cannot make its folder/],
    ["own", "invalid-input", /would overwrite this input/],
    ["chain", "invalid-input", /line 12 writes this input/],
  ])
    expect(results[id]).toMatchObject({ status: "failed", code, error: expect.stringMatching(error) });
  expect(here.volumeOf("out/1.obj")).toEqual(barVolume(1));
  expect(here.read("part.obj")).toBe(tetrahedron("obj"));
  expect(stderr).not.toContain("\u001b");
  expect(parseLines(here.read("jobs.results.jsonl"))).toHaveLength(12);
});

test("a job may not read what the batch writes, under any node or through any scene file", async () => {
  const here = workspace();
  for (const name of ["a", "b", "c"]) here.write(`${name}.obj`, tetrahedron("obj"));
  here.write("scenes/outer.json", '{ "file": "inner.json" }');
  here.write("scenes/inner.json", '{ "file": "../c.obj" }');
  here.write("loop.json", '{ "file": "loop.json" }');
  here.writeJobs([
    { id: "hollow", scene: { hollow: { file: "a.obj" }, thickness: 0.1 }, output: "a.obj" },
    { id: "sew", scene: { sew: [{ file: "b.obj", as: "sheet" }] }, output: "b.obj" },
    { id: "nested", scene: { file: "scenes/outer.json" }, output: "c.obj" },
    { id: "later", scene: { file: "scenes/outer.json" } },
    { id: "loop", scene: { file: "loop.json" } },
  ]);
  expect((await here.batch("jobs.jsonl")).results).toMatchObject({
    hollow: { error: expect.stringMatching(/^a\.obj: the job would overwrite/), output: "a.obj" },
    sew: { error: expect.stringMatching(/^b\.obj: the job would overwrite/) },
    nested: { error: expect.stringMatching(/^c\.obj: the job would overwrite/) },
    later: { error: expect.stringMatching(/^c\.obj: line 3 writes this input/) },
    loop: { error: expect.stringMatching(/includes itself/) },
  });
  for (const name of ["a", "b", "c"]) expect(here.read(`${name}.obj`)).toBe(tetrahedron("obj"));
});

test.each([
  [{ ...barJob(2), id: "bar 1" }, /line 1 and line 2 have the same id "bar 1"/],
  [barJob(2, "x/../out/1.obj"), /line 1 and line 2 have the same output/],
  [barJob(2, "link/1.obj"), /line 1 and line 2 have the same output/],
])("a clash is refused before any job starts (%#)", async (second, message) => {
  const here = workspace();
  here.write("out/.keep", "");
  symlinkSync(here.path("out"), here.path("link"));
  here.writeJobs([barJob(1), second]);
  expect(await here.batch("jobs.jsonl")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(here.path("out"))).toEqual([".keep"]);
});

test("a second run does only what failed or changed", async () => {
  const here = workspace();
  const viaFile = (id) => ({ id, scene: { file: `${id}.json` }, output: `out/${id}.obj` });
  const jobs = [barJob(1), barJob(2), barJob(3), barJob(4), ...["touched", "nested", "late"].map(viaFile)];
  here.write("touched.json", JSON.stringify(cube(0, 1)));
  here.write("nested.json", '{ "file": "inner.json" }');
  here.write("inner.json", JSON.stringify(cube(0, 2)));
  here.writeJobs(jobs);
  expect((await here.batch("jobs.jsonl")).statuses).toMatchObject({ nested: "done", late: "failed" });

  rmSync(here.path("out/2.obj"));
  here.write("out/3.obj", "damaged");
  here.writeJobs(jobs.with(3, { ...barJob(5, "out/4.obj"), id: "bar 4" }).reverse());
  utimesSync(here.path("touched.json"), 1, 1);
  here.write("inner.json", JSON.stringify(cube(0, 3)));
  here.write("late.json", JSON.stringify(cube(0, 1)));
  const { status, lines, results } = await here.batch("jobs.jsonl");
  expect(status).toBe(0);
  const skipped = lines.filter((line) => line.status === "skipped").map(({ id }) => id);
  expect(skipped.sort()).toEqual(["bar 1", "touched"]);
  expect(results["bar 1"]).toMatchObject({ volume: barVolume(1), valid: true });
  expect([2, 3, 4, "nested"].map((name) => here.volumeOf(`out/${name}.obj`))).toEqual([
    ...[2, 3, 5].map(barVolume),
    27,
  ]);

  expect((await here.cellwise("batch", "jobs.jsonl")).stdout).toMatch(/^7 jobs in .*: 0 done, 7 skipped, 0 failed/);
  expect((await here.cellwise("batch", "jobs.jsonl", "--force")).stdout).toMatch(/7 done/);
  expect((await here.cellwise("batch", "jobs.jsonl", "--manifold")).stdout).toMatch(/7 done/);
  expect(parseLines(here.read("jobs.results.jsonl"))).toHaveLength(7);
});

test("a results file that was cut short still counts, and another kind of file is left alone", async () => {
  const here = workspace();
  here.writeJobs([barJob(1), barJob(2)]);
  await here.batch("jobs.jsonl");
  here.write("jobs.results.jsonl", here.read("jobs.results.jsonl").slice(0, -30));
  expect((await here.batch("jobs.jsonl")).statuses).toEqual({ "bar 1": "skipped", "bar 2": "done" });
  expect(parseLines(here.read("jobs.results.jsonl"))).toHaveLength(2);

  const list = here.read("jobs.jsonl");
  const refused = await here.batch("jobs.jsonl", "--results", "jobs.jsonl");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/something other than results/) });
  expect(here.read("jobs.jsonl")).toBe(list);
});

test("a list may be UTF-16 with CRLF and blank lines, or empty, but not a JSON array", async () => {
  const here = workspace();
  here.write("wide.jsonl", Buffer.from(`\ufeff\r\n\t${JSON.stringify(barJob(1, "ü\\é.obj"))}\r\n \r\n`, "utf16le"));
  expect((await here.batch("wide.jsonl")).statuses).toEqual({ "bar 1": "done" });
  expect(here.volumeOf("ü/é.obj")).toEqual(barVolume(1));
  here.write("empty.jsonl", "");
  expect(await here.batch("empty.jsonl")).toMatchObject({ status: 0, lines: [] });
  here.write("array.json", JSON.stringify([barJob(1)], null, 2));
  expect(await here.batch("array.json")).toMatchObject({ status: 1, stderr: expect.stringMatching(/on each line/) });
});

test("the short form applies one tool to files and folders", async () => {
  const here = workspace();
  here.write("parts/a b.OBJ", tetrahedron("obj"));
  here.write("parts/c.off", tetrahedron("off"));
  here.write("parts/notes.txt", "not a model");
  here.write("big.scene.json", JSON.stringify(cube(0, 3)));
  here.write("tool.json", JSON.stringify(cube(2, 4)));
  const words = ["difference", "parts", "big.scene.json", "--tool", "tool.json"];
  expect((await here.batch(...words, "-o", "cut/new")).statuses).toEqual({
    "parts/a b.OBJ": "done",
    "parts/c.off": "done",
    "big.scene.json": "done",
  });
  expect(["a b.OBJ", "c.off", "big.cellwise.json"].map((name) => here.volumeOf(`cut/new/${name}`))).toEqual([
    1.5, 1.5, 26,
  ]);

  await here.batch("difference", "parts/c.off", "--tool", "tool.json", "-o", "cut/new");
  expect(Object.values((await here.batch(...words, "-o", "cut/new")).statuses)).toEqual(Array(3).fill("skipped"));

  await here.batch(...words, "-o", "text", "--format", "stl", "--ascii");
  expect(readdirSync(here.path("text")).sort()).toEqual(["a b.stl", "big.stl", "c.stl", "cellwise.results.jsonl"]);
  expect(here.read("text/big.stl")).toMatch(/^solid/);

  expect((await here.batch(...words, "-o", "parts")).results["parts/c.off"].error).toMatch(/would overwrite/);
  expect(here.read("parts/c.off")).toBe(tetrahedron("off"));
});

test("the options for reading and writing reach every job", async () => {
  const here = workspace();
  here.write("open.obj", "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 1 4 3\n");
  here.writeJobs([
    { id: "open", scene: { file: "open.obj" }, output: "text.stl" },
    { id: "disc", scene: { cylinder: { radius: 1, from: [0, 0, 0], to: [0, 0, 1], chord: 0.3 } } },
    { id: "own", scene: cube(0, 1), output: "binary.stl", ascii: false },
  ]);
  const { results } = await here.batch("jobs.jsonl", "--close-holes", "--chord", "1e-4", "--ascii");
  expect([results.open.volume, results.disc.volume]).toEqual([1, expect.closeTo(Math.PI, 2)]);
  expect(["text.stl", "binary.stl"].map((name) => here.read(name).includes("facet"))).toEqual([true, false]);
});

test.each([
  ["jobs.jsonl more.jsonl", 2, /one list of jobs/],
  ["jobs.jsonl --keep all", 2, /--keep goes with an operation/],
  ["jobs.jsonl --threads 0", 2, /whole number from 1/],
  ["jobs.jsonl --time-limit 1,5", 2, /decimal comma/],
  ["union a.stl -o out", 2, /--tool/],
  ["union a.stl --tool b.stl --tool c.stl -o out", 2, /one tool/],
  ["union a.stl --tool lost.stl -o out", 1, /lost\.stl: .*no such file/],
  ["lost.jsonl", 1, /lost\.jsonl: .*no such file/],
])("batch %s is refused", async (words, status, message) => {
  const here = workspace();
  here.writeJobs([barJob(1)]);
  expect(await here.batch(...words.split(" "))).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(existsSync(here.path("out"))).toBe(false);
});
