// Node takes three times as long to load the package module by module as in a few bundles. This makes those, and points
// the library's Node entry and the command at them. Bundlers still get the modules, of which they can drop more.
import { copyFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

await build({
  entryPoints: [
    "dist/node/index.js",
    "dist/cli/main.js",
    // These are started by their file names.
    ...["host", "job-thread", "pool-thread"].map((name) => `dist/node/batch/${name}.js`),
  ],
  // As deep in the package as node/view, which finds the viewer's page by a relative path.
  outdir: "dist/node/bundle",
  entryNames: "[name]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  packages: "external",
  external: ["#verb"],
});
copyFileSync("dist/node/index.js", "dist/node/modules.js");
writeFileSync("dist/node/index.js", 'export * from "./bundle/index.js";\n');
writeFileSync("dist/cli/main.js", '#!/usr/bin/env node\nawait import("../node/bundle/main.js");\n');
