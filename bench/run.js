// Times cellwise beside manifold-3d and checks that their volumes agree. Usage: npm run bench [-- NAME...]
import { cpus } from "node:os";
import { exactFallbacks } from "../dist/geometry/predicates.js";
import { runCellwise, runManifold } from "./engines.js";
import { workloads } from "./workloads.js";

const WARM_UPS = 2;
const SAMPLES = 7;
/** Manifold returns Float32 coordinates. */
const VOLUME_AGREEMENT = 1e-5;

function volumeOf({ positions, triangles }) {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * triangles[at + corner]));
    sum += a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return sum / 6;
}

/** The median time of each run. They take turns, so that a slow spell of the machine falls on all alike. */
function medianTimes(runs, repeats) {
  const samples = runs.map(() => []);
  for (let round = -WARM_UPS; round < SAMPLES; round++) {
    runs.forEach((run, i) => {
      const start = performance.now();
      for (let repeat = 0; repeat < repeats; repeat++) run();
      if (round >= 0) samples[i].push((performance.now() - start) / repeats);
    });
  }
  return samples.map((times) => times.sort((a, b) => a - b)[SAMPLES >> 1]);
}

const names = process.argv.slice(2);
const unknown = names.filter((name) => !workloads.some((workload) => workload.name === name));
if (unknown.length > 0) {
  console.error(
    `No workload is named ${unknown.join(", ")}. There are: ${workloads.map(({ name }) => name).join(", ")}`,
  );
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}; median of ${SAMPLES} runs, in ms\n`);
console.log(
  "| workload | cellwise | Manifold | Manifold ÷ cellwise | without trust | tolerance 0 | BigInt predicates | volumes |",
);
console.log("| --- | --: | --: | --: | --: | --: | --: | --- |");
for (const workload of workloads.filter(({ name }) => names.length === 0 || names.includes(name))) {
  const meshes = workload.meshes();
  const runs = [
    () => runCellwise(workload, meshes, { trust: true }),
    () => runManifold(workload, meshes),
    () => runCellwise(workload, meshes, { trust: false }),
    () => runCellwise(workload, meshes, { trust: true, tolerance: 0 }),
  ];
  const [ours, theirs, untrusted, exact] = medianTimes(runs, workload.repeats ?? 1);
  exactFallbacks.count = 0;
  const volumes = [volumeOf(runs[0]())];
  const fallbacks = exactFallbacks.count;
  volumes.push(...runs.slice(1).map((run) => volumeOf(run())));
  const doAgree = volumes.every((volume) => Math.abs(volume - volumes[1]) <= VOLUME_AGREEMENT * volumes[1]);
  if (!doAgree) process.exitCode = 1;
  const ms = (time) => time.toFixed(time < 10 ? 2 : 0);
  const row = [workload.name, ms(ours), ms(theirs), (theirs / ours).toFixed(2), ms(untrusted), ms(exact), fallbacks];
  console.log(`| ${row.join(" | ")} | ${doAgree ? "agree" : `DIFFER: ${volumes.join(", ")}`} |`);
}
