// Installs the package into empty projects, from its tarball and from the git repository's HEAD, and uses it there.
import { equal, match } from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const PROGRAM = `
import { type Model, box, difference } from "cellwise";
const model: Model = difference([box({ min: [0, 0, 0], max: [2, 2, 2] }), box({ min: [1, 1, 1], max: [3, 3, 3] })]);
console.log(model.summary().volume);
`;

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

function tryOut(project, specifier) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module", "private": true }');
  writeFileSync(join(project, "main.ts"), PROGRAM);
  run(project, "npm", "install", "--no-audit", "--no-fund", specifier);
  const compile = (...options) =>
    run(project, process.execPath, resolve("node_modules/typescript/bin/tsc"), "--strict", ...options, "main.ts");
  compile("--noEmit", "--module", "esnext", "--moduleResolution", "bundler");
  compile("--module", "nodenext");
  equal(run(project, process.execPath, "main.js").trim(), "7");
  const report = run(
    project,
    "npx",
    "--no",
    "cellwise",
    "difference",
    resolve("fixtures/part.stl"),
    resolve("fixtures/tool.obj"),
    "--json",
  );
  equal(JSON.parse(report).valid, true);
  // The optional peers are not installed here.
  const step = spawnSync("npx", ["--no", "cellwise", "info", resolve("fixtures/cad/bearing.step")], { cwd: project });
  equal(step.status, 1);
  match(String(step.stderr), /npm install occt-import-js/);
}

const folder = mkdtempSync(join(tmpdir(), "cellwise-package-"));
try {
  run(".", "npm", "pack", "--silent", "--pack-destination", folder);
  tryOut(join(folder, "from-tarball"), join(folder, readdirSync(folder)[0]));
  tryOut(join(folder, "from-git"), `git+${pathToFileURL(resolve(".")).href}`);
  console.log("the package installs and runs from a tarball and from git");
} finally {
  rmSync(folder, { recursive: true, force: true });
}
