// Times cellwise beside other engines, and checks their volumes. See docs/benchmarks.md.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { workloads } from "./workloads.js";

/** Manifold returns Float32 coordinates. */
const VOLUME_AGREEMENT = 1e-5;
const STAGES = ["reading", "intersecting", "snapping", "imprinting", "classifying", "assembling"];
const OTHER_ENGINES = ["three-bvh-csg", "JSCAD"];
const CHAIN = "chain-1000-steps";

const { values: flags, positionals: names } = parseArgs({
  allowPositionals: true,
  options: { others: { type: "boolean" }, cap: { type: "string", default: "30" }, pairs: { type: "string" } },
});
const known = [...workloads.map(({ name }) => name), CHAIN];
if (!names.every((name) => known.includes(name)) || !(Number(flags.cap) > 0)) {
  console.error(
    `Usage: npm run bench -- [NAME...] [--others] [--cap SECONDS] [--pairs FOLDER]\nNames: ${known.join(", ")}`,
  );
  process.exit(2);
}
const isChosen = (name) => names.includes(name) || (names.length === 0 && flags.pairs === undefined);

/** What measure.js finds, or else a word on why it did not. */
function measure(args, seconds) {
  const script = fileURLToPath(new URL("measure.js", import.meta.url));
  const { stdout, stderr, status, error } = spawnSync(process.execPath, [script, ...args], {
    encoding: "utf8",
    timeout: seconds && 1000 * seconds,
  });
  if (status === 0) return JSON.parse(stdout.trim().split("\n").at(-1));
  if (seconds === undefined) throw new Error(`${args.join(" ")} failed:\n${stderr}`);
  return { failure: error ? `over ${seconds} s` : "failed" };
}

function table(title, columns, rows) {
  if (rows.length === 0) return;
  const lines = [columns, columns.map((_, i) => (i === 0 ? "---" : "--:")), ...rows].map(
    (row) => `| ${row.join(" | ")} |`,
  );
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}

const ms = (time) => time.toFixed(time < 10 ? 2 : 0);
const megabytes = (bytes) => (bytes / 2 ** 20).toFixed(0);
const agree = (a, b) => Math.abs(a - b) <= VOLUME_AGREEMENT * Math.abs(b);
const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);

function verdict(isRight, fault) {
  if (!isRight) process.exitCode = 1;
  return isRight ? "agree" : `DIFFER: ${fault}`;
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}`);
const results = workloads
  .filter(({ name }) => isChosen(name))
  .map((workload) => {
    console.error(`measuring ${workload.name}`);
    const cold = (engine) => measure(["once", workload.name, engine]);
    return {
      workload,
      name: workload.name,
      ...measure(["times", workload.name]),
      ours: cold("cellwise"),
      theirs: workload.cells ? undefined : cold("Manifold"),
    };
  });
const compared = results.filter(({ manifold }) => manifold);
const ratioOf = ({ manifold, trusted }) => manifold.time / trusted.time;

table(
  "Median times in ms, and the peak memory of a process in MB",
  [
    "workload",
    "cellwise",
    "Manifold",
    "Manifold ÷ cellwise",
    "without trust",
    "first run",
    "memory",
    "Manifold's",
    "volumes",
  ],
  compared.map((result) => {
    const { name, trusted, untrusted, manifold, ours, theirs } = result;
    const volumes = [trusted, untrusted, manifold].map(({ volume }) => volume);
    const check = verdict(
      volumes.every((volume) => agree(volume, manifold.volume)),
      volumes,
    );
    return [
      name,
      ms(trusted.time),
      ms(manifold.time),
      ratioOf(result).toFixed(2),
      ms(untrusted.time),
      ms(ours.time),
      megabytes(ours.peak),
      megabytes(theirs.peak),
      check,
    ];
  }),
);
const rows = [...new Set(compared.flatMap(({ workload }) => workload.row ?? []))];
if (rows.length > 1) {
  const mean = geometricMean(
    rows.map((row) => geometricMean(compared.filter(({ workload }) => workload.row === row).map(ratioOf))),
  );
  console.log(`\nThe geometric mean of the ratios of ${rows.join(", ")} is ${mean.toFixed(2)}.`);
}

table(
  "What Manifold cannot do",
  ["workload", "cellwise", "without trust", "first run", "memory", "cells"],
  results
    .filter(({ cells }) => cells)
    .map(({ name, workload, trusted, untrusted, ours, cells }) => {
      const check = verdict(
        Object.entries(workload.cells).every(([key, count]) => cells[key] === count),
        JSON.stringify(cells),
      );
      return [name, ms(trusted.time), ms(untrusted.time), ms(ours.time), megabytes(ours.peak), check];
    }),
);

table(
  "Each stage's share of the time in percent, and the predicates that needed BigInt",
  ["workload", ...STAGES, "BigInt"],
  results.map(({ name, stages, fallbacks }) => {
    const total = Object.values(stages).reduce((sum, time) => sum + time);
    return [name, ...STAGES.map((stage) => ((100 * (stages[stage] ?? 0)) / total).toFixed(0)), fallbacks];
  }),
);

table(
  "What ten times the input takes",
  ["workload", "× the time", "× the memory that a run adds"],
  results.flatMap(({ name, workload, ours }) => {
    const small = results.find((other) => other.name === workload.tenfold);
    return small ? [[name, measure(["growth", name]).toFixed(1), (ours.added / small.ours.added).toFixed(1)]] : [];
  }),
);

if (isChosen(CHAIN)) {
  const quarters = measure(["chain"]).map(({ steps, triangles, step, copy, bits }) => [
    steps,
    triangles,
    ms(step),
    ms(copy),
    bits,
  ]);
  table(
    "A cube less 1,000 small spheres, one at a time",
    ["steps", "triangles", "ms a step", "ms for toMesh", "longest integer, in bits"],
    quarters,
  );
}

/** One cold run of each of some engines, under the cap. A volume that differs from ours is shown, and fails nothing. */
function cappedRow(label, name, engines) {
  console.error(`measuring ${label}`);
  const runs = engines.map((engine) => measure(["once", name, engine], Number(flags.cap)));
  const cellOf = ({ failure, time, volume }) =>
    failure ??
    (runs[0].failure || agree(volume, runs[0].volume)
      ? ms(time)
      : `${ms(time)} (volume × ${(volume / runs[0].volume).toPrecision(6)})`);
  return [label, ...runs.map(cellOf)];
}

const engines = ["cellwise", "Manifold", ...(flags.others ? OTHER_ENGINES : [])];
if (flags.others)
  table(
    "First runs in ms",
    ["workload", ...engines],
    compared.map(({ name }) => cappedRow(name, name, engines)),
  );
if (flags.pairs !== undefined) {
  const folders = readdirSync(flags.pairs, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => join(flags.pairs, name));
  const rowOf = (folder) => {
    const cold = cappedRow(basename(folder), folder, engines);
    const { failure, trusted, manifold } = measure(["times", folder], Number(flags.cap));
    return [...cold, ...[trusted, manifold].map((run) => (failure ? "–" : ms(run.time)))];
  };
  table(
    "The union of each folder's files, in ms: first runs, then medians after a warm-up",
    ["folder", ...engines, "cellwise, warm", "Manifold, warm"],
    folders.map(rowOf),
  );
}
