import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeEach, expect, test } from "vitest";
import { readModel } from "../../src/index.js";
import { load } from "../../src/node/index.js";
import { fixture, scratchFolder } from "../io/support.js";
import { MAIN } from "../support/command.js";
import { serve } from "./serving.js";

const [PART, TOOL, SCENE] = ["part.stl", "tool.obj", "gallery/layers.scene.json"].map(fixture);

let folder;
beforeEach(() => void (folder = scratchFolder()));

const cellwise = (...words) => spawnSync(process.execPath, [MAIN, ...words], { cwd: folder, encoding: "utf8" });
const contentsOf = (page) => JSON.parse(/<script id="contents".*?>(.*?)<\/script>/s.exec(page)[1]);
const written = () => contentsOf(readFileSync(join(folder, "page.html"), "utf8"));
const unpacked = ({ files }) => readModel(gunzipSync(Buffer.from(files[0][1], "base64")), { format: "cellwise" });

test("view writes one file that holds the models", () => {
  expect(cellwise("view", PART, TOOL, "-o", "page.html")).toMatchObject({
    status: 0,
    stdout: "",
    stderr: "wrote page.html\n",
  });
  expect(readdirSync(folder)).toEqual(["page.html"]);
  const { enclosures } = written();
  expect(enclosures.map(({ label }) => label.name)).toEqual(["part.stl", "tool.obj"]);
  expect(enclosures.map((each) => unpacked(each).summary())).toEqual([load(PART).summary(), load(TOOL).summary()]);
});

test.each([[["view"]], [["run", "--view"]]])(
  "%j puts a scene in the page with its files, and not their folder",
  (words) => {
    expect(cellwise(...words, fixture("flange.scene.json"), "--as", "solid", "-o", "page.html").status).toBe(0);
    const [{ path, files, reading }] = written().enclosures;
    expect([path, files.map(([name]) => name), reading]).toEqual([
      "flange.scene.json",
      ["flange.scene.json", "part.stl", "tool.obj"],
      { as: "solid" },
    ]);
  },
);

test("an operation on one file puts its result in the page", () => {
  expect(cellwise("union", SCENE, "--keep", "none", "--view", "-o", "page.html").status).toBe(0);
  expect(written().enclosures.map((each) => unpacked(each).summary().cells.regions)).toEqual([1]);
});

test("--view serves the page beside the usual output, which stays clean", async () => {
  const output = join(folder, "out.obj");
  const { url, printed } = await serve("difference", PART, TOOL, "--view", "--json", "--keep", "none", "-o", output);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect(contentsOf(await (await fetch(url)).text())).toMatchObject({ view: "difference", settings: { keep: "none" } });
  expect(JSON.parse(printed.stdout).volume).toBeCloseTo(load(output).summary().volume, 6);
});

test("the server gives only the page, and only under its own name", async () => {
  const { url } = await serve("view");
  const statusAs = (host) =>
    new Promise((resolve) => get(url, { headers: { host } }, (reply) => resolve(reply.resume().statusCode)));
  expect([await statusAs("localhost:8080"), await statusAs("localhost.example")]).toEqual([200, 403]);
  expect((await fetch(`${url}package.json`)).status).toBe(404);
  expect((await fetch(url, { method: "POST" })).status).toBe(405);
  const { port } = new URL(url);
  expect(cellwise("view", "--port", port)).toMatchObject({
    status: 1,
    stderr: `error: cannot serve on port ${port}: it is in use\n`,
  });
});

test.each([
  [["view", PART, "-o", "page.stl"], 2, "must end in .html"],
  [["view", "--port", "70000"], 2, "Expected a port"],
  [["view", "--port", "8000", "-o", "page.html"], 2, "cannot be used with"],
  [["union", PART, TOOL, "-o", "page.html"], 2, "only with --view"],
  [["view", "absent.stl", "-o", "page.html"], 1, "absent.stl: cannot read"],
  [["view", PART, "-o", "absent/page.html"], 1, "there is no folder absent"],
])("%j is refused, and writes nothing", (words, status, reason) => {
  expect(cellwise(...words)).toMatchObject({ status, stdout: "", stderr: expect.stringContaining(reason) });
  expect(readdirSync(folder)).toEqual([]);
});

test("importing the library loads nothing of the viewer", async () => {
  const options = { bundle: true, write: false, metafile: true, platform: "node", format: "esm", packages: "external" };
  const { metafile } = await build({ ...options, entryPoints: ["src/node/index.ts"] });
  const loaded = Object.entries(metafile.inputs).flatMap(([path, { imports }]) => [
    path,
    ...imports.map((each) => each.path),
  ]);
  expect(loaded).toContain("src/boolean/operators.ts");
  expect(loaded.filter((path) => /\/view(er)?\/|^three|^node:http/.test(path))).toEqual([]);
});
