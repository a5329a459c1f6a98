// Builds a fresh dist/, so that no output of a deleted file is ever packed.
import { spawnSync } from "node:child_process";
import { chmodSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { publicTypeFiles } from "./public-types.js";

const compiler = createRequire(import.meta.url).resolve("typescript/bin/tsc");
rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [compiler], { stdio: "inherit" });
if (status !== 0) process.exit(status ?? 1);

const types = publicTypeFiles();
for (const name of readdirSync("dist", { recursive: true })) if (name.endsWith(".d.ts")) rmSync(resolve("dist", name));
for (const [path, text] of types) writeFileSync(path, text);

await import("./wrap-verb.js");
await import("./bundle-node.js");
await import("./build-viewer.js");
chmodSync("dist/cli/main.js", 0o755);
