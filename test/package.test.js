// What a program gets, and what it does not, when it imports the built package.
import { execFileSync } from "node:child_process";
import { inspect } from "node:util";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { box, edit, group } from "../src/index.js";

const NEEDLESS = /verb|nurbs|dist\/(io|scene|edit|shapes|viewer|node|cli)\/|fflate|saxes|piscina|commander/;

async function modulesInBundle(names, platform) {
  const contents = `import { ${names} } from "cellwise"; console.log(${names});`;
  const settings = { bundle: true, write: false, metafile: true, format: "esm", platform };
  const { metafile } = await build({ stdin: { contents, resolveDir: "." }, ...settings });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
}

test.each(["browser", "node"])("a %s bundle of solid and union has no NURBS, formats or editor", async (platform) => {
  const modules = await modulesInBundle("solid, union", platform);
  expect(modules).toContain("dist/boolean/operators.js");
  expect(modules.filter((path) => NEEDLESS.test(path))).toEqual([]);
});

test("a bundle that evaluates scenes has NURBS", async () => {
  expect(await modulesInBundle("evaluate", "browser")).toContain("dist/vendor/verb.js");
});

test("Node loads a few files, and no threads, queue, command or STEP reader", () => {
  const program = `
    import { Session } from "node:inspector";
    const [session, urls] = [new Session(), []];
    session.connect();
    session.on("Debugger.scriptParsed", ({ params }) => urls.push(params.url));
    session.post("Debugger.enable");
    await import("cellwise");
    console.log(JSON.stringify(urls.filter((url) => url.startsWith("file:"))));`;
  const urls = JSON.parse(execFileSync(process.execPath, ["--input-type=module", "-e", program], { encoding: "utf8" }));
  const packages = new Set(urls.flatMap((url) => /node_modules\/([^/]+)/.exec(url)?.[1] ?? []));
  expect([...packages].sort()).toEqual(["fflate", "gl-matrix", "robust-predicates", "saxes", "xmlchars"]);
  expect(urls.filter((url) => !url.includes("node_modules")).length).toBeLessThan(15);
});

test("models and cells print as what users can read of them", () => {
  const cube = box({ min: [0, 0, 0], max: [2, 2, 2] }, { name: "cube", attributes: { mass: 1 } });
  expect([cube, cube.cells.regions[0]].map((value) => inspect(value, { breakLength: Infinity }))).toEqual([
    "Model { name: 'cube', bounds: { min: [ 0, 0, 0 ], max: [ 2, 2, 2 ] }, warnings: [] }",
    "Region { id: 0, centroid: [ 1, 1, 1 ], attributes: { mass: 1 } }",
  ]);
});

test("errors tell what was given in place of a model", () => {
  expect(() => group([Promise.resolve()])).toThrow("not a promise; await it");
  expect(() => group([edit().insertPoint([0, 0])])).toThrow("not an editor's cell; take it from toModel()");
});
