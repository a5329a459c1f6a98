// Bundles src/viewer into dist/viewer/page.html, which needs no other file: `node scripts/build-viewer.js`.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const read = (path) => readFileSync(path, "utf8");
const manifest = JSON.parse(read("package.json"));

/** The package's own imports lead into dist/. Where that is compiled from src/, the page takes the source, as it does of all else. */
const ownImports = {
  name: "own-imports",
  setup({ onResolve }) {
    onResolve({ filter: /^#/ }, ({ path }) => {
      const built = manifest.imports[path].default ?? manifest.imports[path];
      const source = built.replace("dist/", "src/").replace(/js$/, "ts");
      return { path: resolve(existsSync(source) ? source : built) };
    });
  },
};

async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    entryPoints: [`src/viewer/${entry}`],
    bundle: true,
    minify: true,
    write: false,
    metafile: true,
    target: "es2022",
    legalComments: "none",
    plugins: [ownImports],
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  if ("dist/vendor/verb.js" in inputs) folders.push("node_modules/verb-nurbs");
  // Within a script element, "<!--" would change where HTML takes the element to end. esbuild sees to "</script".
  return { text: outputFiles[0].text.replaceAll("<!--", "\\x3C!--"), folders };
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(read(`${folder}/package.json`));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const terms = file ? read(`${folder}/${file}`).trim() : `${license} licence. Author: ${author?.name ?? author}`;
  return `${name} ${version}\n\n${terms}`;
}

/** The examples, with their scenes and the files that those name. */
function gallery() {
  const examples = JSON.parse(read("fixtures/gallery.json"));
  const files = {};
  const add = (path) => {
    const bytes = readFileSync(`fixtures/${path}`);
    files[path] = gzipSync(bytes).toString("base64");
    if (!path.endsWith(".scene.json")) return;
    for (const [, named] of bytes.toString().matchAll(/"file":\s*"([^"]+)"/g))
      add(posix.join(posix.dirname(path), named));
  };
  for (const { scene } of examples) add(scene);
  return JSON.stringify({ examples, files: Object.entries(files) }).replaceAll("<", "\\u003c");
}

const [page, engine, style] = await Promise.all(["page/main.ts", "engine/main.ts", "style.css"].map(bundle));
const licences = [".", ...new Set([...page.folders, ...engine.folders].sort())].map(noticeOf).join("\n\n\n");
const hashOf = ({ text }) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
const policy = `default-src 'none'; script-src ${hashOf(page)}; style-src ${hashOf(style)}; worker-src blob:; img-src data:; base-uri 'none'; form-action 'none'`;

mkdirSync("dist/viewer", { recursive: true });
writeFileSync(
  "dist/viewer/page.html",
  `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>cellwise</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
</head>
<body aria-busy="true">
<noscript>This page needs JavaScript.</noscript>
<!--contents-->
<script id="licences" type="text/plain">${licences}</script>
<script id="gallery" type="application/json">${gallery()}</script>
<script id="engine" type="text/plain">${engine.text}</script>
<script>${page.text}</script>
</body>
</html>
`,
);
