// One measurement in a process of its own, printed as JSON. run.js calls it: node bench/measure.js TASK WORKLOAD [ENGINE]
import { engines } from "./engines.js";
import { carving, folderWorkload, workloads } from "./workloads.js";

const SAMPLES = 7;
/** Each engine warms up for at least this long, and at least twice unless one run takes that long. */
const WARM_UP_MS = 1500;

function volumeOf({ positions, triangles }) {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * triangles[at + corner]));
    sum += a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }
  return sum / 6;
}

function timed(work) {
  const start = performance.now();
  const result = work();
  return { result, time: performance.now() - start };
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of each run, and its volume. They take turns, so that a slow spell of the machine falls on all alike. */
function compare(runs, { repeats = 1, samples = SAMPLES }) {
  const volumes = runs.map((run) => {
    let [last, spent] = [undefined, 0];
    while (spent < WARM_UP_MS) spent += (last = timed(run)).time;
    return volumeOf(last.result);
  });
  const times = runs.map(() => []);
  for (let round = 0; round < samples; round++) {
    runs.forEach((run, i) => {
      const { time } = timed(() => {
        for (let repeat = 0; repeat < repeats; repeat++) run();
      });
      times[i].push(time / repeats);
    });
  }
  return runs.map((_, i) => ({ time: median(times[i]), volume: volumes[i] }));
}

/** The milliseconds in each stage of one run, and how many predicates needed BigInt. */
async function inspect(run) {
  const { withProgress } = await import("../dist/index.js");
  const { exactFallbacks } = await import("../dist/geometry/predicates.js");
  const stages = {};
  let last = { stage: "reading", at: performance.now() };
  const onProgress = ({ stage }) => {
    const at = performance.now();
    stages[last.stage] = (stages[last.stage] ?? 0) + at - last.at;
    last = { stage, at };
  };
  exactFallbacks.count = 0;
  withProgress({ onProgress }, run);
  onProgress({});
  return { stages, fallbacks: exactFallbacks.count };
}

const tasks = {
  async times(workload) {
    const [meshes, ours] = [workload.meshes(), await engines.cellwise()];
    const runs = [() => ours(workload, meshes), () => ours(workload, meshes, { trust: false })];
    if (!workload.cells) {
      const theirs = await engines.Manifold();
      runs.push(() => theirs(workload, meshes));
    }
    const [trusted, untrusted, manifold] = compare(runs, workload);
    const { cells } = workload.cells ? ours.build(workload, meshes).summary() : {};
    return { trusted, untrusted, manifold, cells, ...(await inspect(runs[0])) };
  },

  /** The ratio of a workload's time to that of its tenth. Ten small runs take turns with a large one, so both meet the same noise. */
  async growth(workload) {
    const [small, ours] = [workloads.find(({ name }) => name === workload.tenfold), await engines.cellwise()];
    const [few, many] = [small.meshes(), workload.meshes()];
    const tenTimes = () => {
      for (let run = 1; run < 10; run++) ours(small, few);
      return ours(small, few);
    };
    const [ten, large] = compare([tenTimes, () => ours(workload, many)], {});
    return (10 * large.time) / ten.time;
  },

  /** One cold run. */
  async once(workload, name) {
    const [meshes, engine] = [workload.meshes(), await engines[name]()];
    const before = process.memoryUsage.rss();
    const { result, time } = timed(() => engine(workload, meshes));
    const peak = 1024 * process.resourceUsage().maxRSS;
    return { time, peak, added: peak - before, volume: volumeOf(result) };
  },

  /** For each quarter of a long chain: its size, the median time of a step and of a copy of the mesh, and the longest coordinate. */
  async chain() {
    const { difference, solid } = await import("../dist/index.js");
    const tools = carving(1000, 0.06).map((mesh) => solid(mesh, { trust: true }));
    let model = tools.shift();
    return [0, 250, 500, 750].map((first) => {
      const steps = tools
        .slice(first, first + 250)
        .map((tool) => timed(() => (model = difference([model, tool]))).time);
      const { points, triangles } = model.carrier;
      const copies = [1, 2, 3].map(() => timed(() => model.toMesh()).time);
      let bits = 0;
      for (let id = 0; id < points.count; id++)
        if (!points.isFloat(id)) bits = Math.max(bits, ...points.exact(id).map((value) => value.toString(2).length));
      return {
        steps: first + 250,
        triangles: triangles.length / 3,
        step: median(steps.slice(-25)),
        copy: median(copies),
        bits,
      };
    });
  },
};

const [task, name, engine] = process.argv.slice(2);
const workload = name && (workloads.find((each) => each.name === name) ?? (await folderWorkload(name)));
console.log(JSON.stringify(await tasks[task](workload, engine)));
