// Feeds the readers with mutations of the fixtures. See docs/testing.md.
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { evaluate, writeModel } from "cellwise";
import { program } from "commander";
import { unzipSync, zipSync } from "fflate";
import { seedsOf, withRunOptions } from "./command.js";
import { Guard } from "./guard.js";
import { mutate } from "./mutations.js";
import { Random } from "./random.js";

const FIXTURES = fileURLToPath(new URL("../fixtures", import.meta.url));
const fixture = (name) => readFileSync(join(FIXTURES, name));

const jobs = fixture("shapes.jsonl").toString().trim().split("\n");
const scenes = jobs.map((line) => JSON.parse(line).scene);
const [mixed, pipe] = ["mixed", "pipe"].map((id) =>
  evaluate(scenes[jobs.findIndex((job) => JSON.parse(job).id === id)]),
);
const written = (format, options, model = mixed) => writeModel(model, { format, ...options }).bytes;
const samplesOf = (format, ...variants) => [
  fixture(`formats/tetrahedron.${format}`),
  ...[{}, ...variants].map((options) => written(format, options)),
];

/** By reader: the extension, and the files to start from. */
const CORPUS = {
  stl: [".stl", samplesOf("stl", { ascii: true })],
  obj: [".obj", samplesOf("obj")],
  off: [".off", samplesOf("off")],
  ply: [".ply", samplesOf("ply", { ascii: true })],
  msh: [".msh", samplesOf("msh", { mshVersion: "2.2" })],
  "3mf": [".3mf", [written("3mf")]],
  native: [".cellwise.json", [fixture("version-1.cellwise.json"), written("cellwise"), written("cellwise", {}, pipe)]],
  scene: [".json", [fixture("flange.scene.json"), ...scenes.map((scene) => Buffer.from(JSON.stringify(scene)))]],
  jobs: [".jsonl", [Buffer.from(jobs.slice(0, 3).join("\n")), Buffer.from(jobs[0])]],
  step: [".step", [fixture("cad/bearing.step")]],
};
const SHARES = { stl: 2, obj: 2, off: 2, ply: 2, msh: 3, "3mf": 3, native: 5, scene: 8, jobs: 1, step: 0.1 };

/** Checksums stop most damage to an archive, so its parts are damaged too. */
function mutateArchive(random, bytes) {
  const parts = unzipSync(bytes);
  const name = random.pick([...Object.keys(parts), ...Object.keys(parts).filter((each) => each.endsWith(".model"))]);
  return zipSync({ ...parts, [name]: mutate(random, parts[name]) }, { mtime: "2000-01-01" });
}

const options = withRunOptions(program, Object.keys(CORPUS)).parse().opts();
const folder = mkdtempSync(join(tmpdir(), "cellwise-fuzz-"));
for (const name of ["part.stl", "tool.obj"]) cpSync(join(FIXTURES, name), join(folder, name));
const guard = new Guard(new URL("read.js", import.meta.url), options.cap);
const tally = {};
for (const seed of seedsOf(options)) {
  const family = options.family ?? new Random(~seed).weighted(SHARES);
  const [extension, samples] = CORPUS[family];
  const random = new Random(seed);
  const bytes = (family === "3mf" && random.chance(0.7) ? mutateArchive : mutate)(random, random.pick(samples));
  const { fault, detail, isRefused } = await guard.run({ path: join(folder, `input${extension}`), bytes });
  const row = (tally[family] ??= { read: 0, refused: 0, faults: 0 });
  row[fault ? "faults" : isRefused ? "refused" : "read"]++;
  if (fault === undefined) continue;
  const path = join(options.out, `${family}-${seed}${extension}`);
  mkdirSync(options.out, { recursive: true });
  writeFileSync(path, bytes);
  console.log(`${fault}\n  ${detail}\n  --family ${family} --seed ${seed} --count 1: ${path}`);
  process.exitCode = 1;
}
console.table(tally);
await guard.close();
rmSync(folder, { recursive: true });
