// Fails if a folder of src/ imports from a later layer, or if code meant for browsers needs Node.
import { readFileSync, readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, sep } from "node:path";
import ts from "typescript";

/** Each layer may import itself and those before it. */
const LAYERS = [
  ["geometry"],
  ["errors", "progress"],
  ["topology"],
  ["classify"],
  ["boolean"],
  ["shapes"],
  ["edit"],
  ["io", "scene"],
  ["index"],
  ["viewer"],
  ["node", "cli"],
];
const NODE_LAYER = LAYERS.length - 1;

const root = process.argv[2] ?? "src";
const layerOf = (path) =>
  LAYERS.findIndex((names) =>
    names.includes(
      relative(root, path)
        .split(sep)[0]
        .replace(/\.[jt]s$/, ""),
    ),
  );

function faultsOf(file) {
  const layer = layerOf(file);
  if (layer < 0) return [`${file} is in no layer`];
  const source = readFileSync(file, "utf8");
  const faults = ts.preProcessFile(source).importedFiles.flatMap(({ fileName }) => {
    if (!fileName.startsWith("."))
      return isBuiltin(fileName) && layer < NODE_LAYER ? [`${file} imports ${fileName}, which browsers lack`] : [];
    const imported = layerOf(join(dirname(file), fileName));
    return imported < 0 || imported > layer ? [`${file} imports ${fileName}, from a later layer`] : [];
  });
  if (layer < NODE_LAYER && /\b(process|Buffer)\.\w/.test(source))
    faults.push(`${file} uses a global that browsers lack`);
  return faults;
}

const files = readdirSync(root, { recursive: true }).filter((name) => name.endsWith(".ts"));
const faults = files.flatMap((name) => faultsOf(join(root, name)));
console.log(faults.length > 0 ? faults.join("\n") : `${files.length} files keep the import order`);
process.exitCode = faults.length > 0 ? 1 : 0;
