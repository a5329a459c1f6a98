// Measures `cellwise batch` as a user runs it: throughput on one thread and on two, and memory over many small jobs.
// Usage: npm run build && node bench/batch.js [throughput | memory]. Memory is read with `ps`.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

const local = (path) => fileURLToPath(new URL(path, import.meta.url));
const ROUNDS = 3;
/** Enough that compiling the engine, which each thread does for itself, is a small part of a run. */
const FILE_JOBS = 4000;
const SMALL_JOBS = 10_000;
const SAMPLE_EVERY = 100;
const WINDOW = 2000;

const folder = mkdtempSync(join(tmpdir(), "cellwise-bench-"));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a job for each scene, checks that all are done, and returns the seconds from start to exit. */
async function runBatch(scenes, threads, onJob = () => undefined) {
  const list = join(folder, "jobs.jsonl");
  writeFileSync(list, scenes.map((scene, id) => JSON.stringify({ id, scene, output: `out/${id}.stl` })).join("\n"));
  const words = [local("../dist/cli/main.js"), "batch", list, "--force", "--json", "--threads", String(threads)];
  const start = performance.now();
  const child = spawn(process.execPath, words, { stdio: ["ignore", "pipe", "ignore"] });
  let done = 0;
  createInterface(child.stdout).on("line", (line) => JSON.parse(line).valid && onJob(++done, child.pid));
  const [status] = await once(child, "close");
  if (status !== 0 || done !== scenes.length)
    throw new Error(`status ${status}, ${done} of ${scenes.length} jobs done`);
  return (performance.now() - start) / 1000;
}

/** The resident megabytes of a process and of its children. */
function memoryOf(pid) {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" }).trim().split("\n");
  const table = rows.map((row) => row.trim().split(/\s+/).map(Number));
  return table.reduce((sum, [own, parent, size]) => (own === pid || parent === pid ? sum + size / 1024 : sum), 0);
}

async function throughput() {
  const scenes = Array.from({ length: FILE_JOBS }, (_, i) => ({
    op: "difference",
    of: [
      { file: local("../fixtures/part.stl") },
      { file: local("../fixtures/tool.obj"), transform: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, i / 1024, 0, 0, 1] },
    ],
  }));
  // They take turns, so that a slow spell of the machine falls on both alike.
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) rounds.push([await runBatch(scenes, 1), await runBatch(scenes, 2)]);
  const [one, two] = [0, 1].map((column) => FILE_JOBS / median(rounds.map((times) => times[column])));
  console.log(`${FILE_JOBS} jobs of the sample part less its tool; median of ${ROUNDS} runs, start-up included\n`);
  console.log("| jobs a second, 1 thread | 2 threads | ratio |\n| --: | --: | --: |");
  console.log(`| ${one.toFixed(1)} | ${two.toFixed(1)} | ${(two / one).toFixed(2)} |\n`);
}

async function memory() {
  const scenes = Array.from({ length: SMALL_JOBS }, (_, i) => ({
    op: "difference",
    of: [{ box: { min: [0, 0, 0], max: [2 + i, 2, 2] } }, { box: { min: [-1, -1, -1], max: [1, 1, 1] } }],
  }));
  const windows = Array.from({ length: SMALL_JOBS / WINDOW }, () => []);
  const seconds = await runBatch(scenes, 2, (done, pid) => {
    if (done % SAMPLE_EVERY === SAMPLE_EVERY / 2) windows[Math.floor(done / WINDOW)].push(memoryOf(pid));
  });
  console.log(
    `${SMALL_JOBS} jobs of two boxes on 2 threads, in ${seconds.toFixed(1)} s; resident MB of all processes\n`,
  );
  console.log("| jobs | median | most |\n| --- | --: | --: |");
  windows.forEach((sizes, i) => {
    console.log(`| up to ${(i + 1) * WINDOW} | ${median(sizes).toFixed(0)} | ${Math.max(...sizes).toFixed(0)} |`);
  });
}

const parts = { throughput, memory };
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
try {
  if (!names.every((name) => Object.hasOwn(parts, name))) throw new Error("choose throughput, memory or both");
  console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
  for (const name of names) await parts[name]();
} finally {
  rmSync(folder, { recursive: true });
}
