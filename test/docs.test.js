// Runs every sample of the manual on the built package, and follows every link within the project.
import { existsSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import * as cellwise from "../dist/node/index.js";
import { hasTools } from "./gmsh/tools.js";
import { scratchFolder } from "./io/support.js";

/** A line `expression; // value` must give that value. */
const CLAIM = /^(.+); \/\/ ([-\d["{].*|true|false|undefined)$/gm;
const AsyncFunction = (async () => {}).constructor;

const names = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
const pages = new Map(names.map((name) => [name, readFileSync(name, "utf8")]));
const proseOf = (name) => pages.get(name).replace(/```.*?```/gs, "");

function blocks(language) {
  const fence = new RegExp(`\`\`\`(?:${language})\n(.*?)\`\`\``, "gs");
  return [...pages].flatMap(([name, text]) => Array.from(text.matchAll(fence), ([, code], i) => [name, i + 1, code]));
}

/** A sample may read fixtures/ and write beside it. */
function workInScratchFolder() {
  const [root, folder] = [process.cwd(), scratchFolder()];
  symlinkSync(resolve("fixtures"), join(folder, "fixtures"), "junction");
  process.chdir(folder);
  onTestFinished(() => process.chdir(root));
}

test.for(blocks("js|javascript"))("%s, sample %i", async ([, , code], { skip }) => {
  skip(code.includes("generateMesh") && !hasTools);
  const body = code
    .replace(/^import (\{.*\}) from (".*");$/gm, "const $1 = await importing($2);")
    .replace(CLAIM, "expect($1).toEqual($2);");
  const importing = (name) => (name === "cellwise" ? cellwise : import(name));
  workInScratchFolder();
  await new AsyncFunction("importing", "expect", "console", body)(importing, expect, { log() {} });
  expect.hasAssertions();
});

test.each(blocks("json"))("%s, JSON sample %i is a valid model", (_name, _index, text) => {
  const json = JSON.parse(text);
  const model = json.format
    ? cellwise.readModel(Buffer.from(text), { format: json.format })
    : cellwise.evaluate(json, { directory: "fixtures" });
  expect([model.isEmpty, model.validate().problems]).toEqual([false, []]);
});

const anchorOf = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

function linksOf(name) {
  const targets = Array.from(proseOf(name).matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g));
  return targets.map(([, path, anchor]) => ({ path: path ? join(dirname(name), path) : name, anchor }));
}

test.each(names)("the links of %s lead somewhere", (name) => {
  const anchorsOf = (path) => Array.from(proseOf(path).matchAll(/^#+ (.*)$/gm), ([, title]) => anchorOf(title));
  const isBroken = ({ path, anchor }) => !existsSync(path) || (anchor !== "" && !anchorsOf(path).includes(anchor));
  expect(linksOf(name).filter(isBroken)).toEqual([]);
});

test("the README lists every page, and the manual names every export", () => {
  expect(linksOf("README.md").map(({ path }) => path)).toEqual(expect.arrayContaining(names.slice(1)));
  const manual = [...pages.values()].join("\n");
  const isNamed = (name) => new RegExp(`\`${name}[\`(]`).test(manual);
  expect(Object.keys(cellwise).filter((name) => !isNamed(name))).toEqual([]);
});
