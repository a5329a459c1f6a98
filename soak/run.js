// Judges seeded random scenes for a while, and shrinks those that fail. See docs/testing.md.
import { mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { formatOfPath, load } from "cellwise";
import { program } from "commander";
import { seedsOf, withRunOptions } from "./command.js";
import { Guard } from "./guard.js";
import { Random } from "./random.js";
import { FAMILIES } from "./scenes.js";
import { shrink } from "./shrink.js";

const SHRINK_SECONDS = 10;
/** Of each kind of fault, only the first few are shrunk and saved. */
const SAVED = 3;

const options = withRunOptions(program, Object.keys(FAMILIES))
  .argument("[folders...]", "more meshes to set against copies of themselves")
  .option("--replay <file>", "judge one scene file thoroughly")
  .parse()
  .opts();

function findMeshes(folders) {
  const own = ["part.stl", "tool.obj"].map((name) => fileURLToPath(new URL(`../fixtures/${name}`, import.meta.url)));
  const more = folders.flatMap((folder) => readdirSync(folder).map((name) => join(folder, name)));
  return [...own, ...more.filter(formatOfPath).sort()].map((file) => {
    const { min, max } = load(file).bounds();
    const [centre, size] = [min.map((low, k) => (low + max[k]) / 2), Math.max(...max.map((high, k) => high - min[k]))];
    // Each mesh gets about the same time.
    return { file, centre, size, weight: 1 / Math.max(2e4, statSync(file).size) };
  });
}

async function save(trial, verdict, family) {
  const stillFails = async (scene) => (await guard.run({ ...trial, scene, isThorough: true })).fault === verdict.fault;
  const isFixed = verdict.isCapped || trial.isFreeForm || verdict.fault.startsWith("expected");
  const scene = isFixed ? trial.scene : await shrink(trial.scene, stillFails, Date.now() + 1000 * SHRINK_SECONDS);
  const path = join(options.out, `${family}-${trial.seed}.scene.json`);
  mkdirSync(options.out, { recursive: true });
  writeFileSync(path, `${JSON.stringify(scene)}\n`);
  console.log(`${verdict.fault}\n  ${verdict.detail}\n  --family ${family} --seed ${trial.seed} --count 1: ${path}`);
}

async function soak() {
  const meshes = findMeshes(program.args);
  const shares = Object.fromEntries(Object.entries(FAMILIES).map(([name, [share]]) => [name, share]));
  const [tally, faults] = [{}, {}];
  let count = 0;
  for (const seed of seedsOf(options)) {
    count++;
    const family = options.family ?? new Random(~seed).weighted(shares);
    const trial = { ...FAMILIES[family][1](new Random(seed), meshes), seed };
    const start = performance.now();
    const verdict = await guard.run(trial);
    const row = (tally[family] ??= { scenes: 0, refused: 0, faults: 0, ms: 0 });
    row.scenes++;
    if (verdict.isRefused) row.refused++;
    row.ms += Math.round(performance.now() - start);
    if (verdict.fault === undefined) continue;
    row.faults++;
    faults[verdict.fault] = (faults[verdict.fault] ?? 0) + 1;
    if (faults[verdict.fault] <= SAVED) await save(trial, verdict, family);
  }
  console.table(tally);
  const isClean = Object.keys(faults).length === 0;
  console.log(`${count} scenes from seed ${options.seed}:`, isClean ? "no fault" : faults);
  return isClean;
}

async function replay(path) {
  const verdict = await guard.run({ scene: JSON.parse(readFileSync(path, "utf8")), isThorough: true });
  console.log(verdict.fault ? `${verdict.fault}\n  ${verdict.detail}` : "no fault");
  return verdict.fault === undefined;
}

const guard = new Guard(new URL("judge.js", import.meta.url), options.cap);
process.exitCode = (await (options.replay ? replay(options.replay) : soak())) ? 0 : 1;
await guard.close();
