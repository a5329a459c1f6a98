// A pool's threads run the built files, so these tests use them too.
import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";
import * as cellwise from "../../dist/node/index.js";
import { cube, tetrahedron } from "../io/support.js";
import { BOX_FACES, boxCorners } from "../support/models.js";
import { endlessJob, start, workspace } from "./support.js";

const { CellwiseError, Pool, box, checkedMesh, rotation, writeModel } = cellwise;
const LIBRARY = new URL("../../dist/node/index.js", import.meta.url).href;

const pool = new Pool({ threads: 1 });
afterAll(() => pool.close());

const a = box(cube(0, 2).box, { name: "a", attributes: { material: "steel" } }).with({ unit: "inch" });
const b = box(cube(1, 3).box, { attributes: { material: "oak" } }).transform(rotation([1, 2, 3], 10));
const exactText = (model) => Buffer.from(writeModel(model, { format: "cellwise" }).bytes).toString();

test.each(["union", "intersection", "difference", "xor", "fragment"])("%s gives what it gives here", async (name) => {
  const result = await pool[name]([a, b], { tolerance: 0 });
  expect(exactText(result)).toBe(exactText(cellwise[name]([a, b], { tolerance: 0 })));
});

test("meshes, scenes and files go in, and meshes, files and reports come out", async () => {
  const here = workspace();
  here.write("part.obj", tetrahedron("obj"));
  const mesh = { vertices: boxCorners([0, 0, 0], [1, 2, 3]), faces: BOX_FACES };
  const models = await Promise.all([
    pool.solid(mesh, { name: "brick" }),
    pool.fromMesh(mesh, { as: "sheet" }),
    pool.evaluate({ file: "part.obj" }, { directory: pathToFileURL(here.path(".")) }),
    pool.load(pathToFileURL(here.path("part.obj"))),
  ]);
  expect(models.map((model) => model.summary().volume)).toEqual([6, 0, 1.5, 1.5]);
  expect(models[0].name).toBe("brick");
  expect(await pool.save(models[0], here.path("brick.stl"), { ascii: true })).toEqual([]);
  expect(here.volumeOf("brick.stl")).toBe(6);
  expect(await pool.summary(b)).toEqual(b.summary());
  expect(await pool.validate(b)).toEqual({ valid: true, problems: [] });
  expect(await pool.checkedMesh(b)).toEqual(checkedMesh(b));
});

test("a call takes its arguments as they are when it is made", async () => {
  const scene = cube(0, 1);
  const { positions, triangles } = a.toMesh();
  const calls = [pool.solid({ positions, triangles })];
  positions.fill(0);
  for (const length of [1, 2, 3]) {
    scene.box.max[0] = length;
    calls.push(pool.evaluate(scene));
  }
  expect((await Promise.all(calls)).map((model) => model.summary().volume)).toEqual([8, 1, 2, 3]);
});

test("a scene may be as deep as in a synchronous call, and one that holds itself is refused", async () => {
  let scene = { ...cube(0, 2), attributes: JSON.parse('{ "__proto__": { "grade": [{ "of": 1 }] } }') };
  for (let depth = 0; depth < 4000; depth++) scene = { group: [scene] };
  expect(exactText(await pool.evaluate(scene))).toBe(exactText(cellwise.evaluate(scene)));
  const loop = { group: [] };
  loop.group.push(loop, loop);
  await expect(pool.evaluate(loop)).rejects.toMatchObject({ code: "invalid-scene" });
});

test.each([
  [() => pool.summary(a, { keep: "all" }), { code: "invalid-option" }],
  [() => pool.union([a, 7]), { code: "invalid-input", operand: "operands[1]" }],
  [() => pool.union([a], { kep: "all" }), { code: "invalid-option" }],
  [() => pool.union([a], null), { code: "invalid-option" }],
  [() => pool.union([a], { signal: { aborted: false } }), { code: "invalid-option" }],
  [() => pool.evaluate({ box: 1 }), { code: "invalid-scene", place: "$.box" }],
  [() => pool.evaluate(cube(0, 1), { readFile: () => "" }), { code: "invalid-input" }],
  [() => pool.union([a], { signal: AbortSignal.abort() }), { code: "cancelled" }],
  [async () => new Pool({ threads: 0 }), { code: "invalid-option", place: "threads" }],
])("%s rejects with a typed error", async (call, fields) => {
  const error = await call().catch((error) => error);
  expect(error).toBeInstanceOf(CellwiseError);
  expect(error).toMatchObject(fields);
});

test("progress arrives while a call runs, and aborting stops that call alone", async () => {
  const controller = new AbortController();
  const onProgress = ({ stage }) => stage === "intersecting" && controller.abort();
  const endless = pool.evaluate(endlessJob.scene, { onProgress, signal: controller.signal });
  const next = pool.summary(a);
  await expect(endless).rejects.toMatchObject({ code: "cancelled" });
  expect((await next).volume).toBe(8);
});

test("an error in the callback ends the call", async () => {
  const onProgress = () => {
    throw new SyntaxError("mine");
  };
  await expect(pool.evaluate(endlessJob.scene, { onProgress })).rejects.toThrow(SyntaxError);
});

test("closing cancels what runs and what waits, and the pool can be used again", async () => {
  const here = workspace();
  const calls = Promise.allSettled([pool.evaluate(endlessJob.scene), pool.save(a, here.path("a.obj"))]);
  await pool.close();
  expect((await calls).map(({ reason }) => reason.code)).toEqual(["cancelled", "cancelled"]);
  expect(readdirSync(here.path("."))).toEqual([]);
  expect((await pool.summary(a)).volume).toBe(8);
});

test("piscina is loaded by the first call, and an idle pool lets the process end", async () => {
  const program = `
    import { createRequire } from "node:module";
    import { Pool } from "${LIBRARY}";
    import "${new URL("../cli/program.js", LIBRARY)}";
    const { cache } = createRequire("${LIBRARY}");
    const loaded = () => ["piscina", "bullmq", "ioredis"].filter((name) => Object.keys(cache).join().includes(name));
    const pool = new Pool({ threads: 2 });
    console.log(JSON.stringify([loaded(), (await pool.evaluate({ points: [[1, 2, 3]] })).centroid(), loaded()]));`;
  const { status, stdout, stderr } = await start(process.execPath, ["--input-type=module", "-e", program]).ended;
  expect(status, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual([[], [1, 2, 3], ["piscina"]]);
});
