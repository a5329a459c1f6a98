import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { Queue, Worker } from "bullmq";
import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { cube } from "../io/support.js";
import {
  barJob,
  barVolume,
  crossingBars,
  endlessJob,
  freePort,
  parseLines,
  startRedis,
  until,
  workspace,
} from "./support.js";

async function startWorker(here, url, ...words) {
  const worker = here.launch(["worker", "--queue", url, "--threads", "1", "--lock-time", "2", ...words]);
  await worker.says(/working for/);
  return worker;
}

function openQueue({ port }) {
  const connection = new Redis({ host: "127.0.0.1", port }).on("error", () => undefined);
  onTestFinished(() => connection.disconnect());
  return new Queue("cellwise", { connection }).on("error", () => undefined);
}

test.each([
  ["loses its data", []],
  ["keeps its data", ["--appendonly", "yes"]],
])("200 jobs finish on two workers while one is killed and Redis restarts and %s", async (_, settings) => {
  const here = workspace();
  const redis = await startRedis(...settings);
  const numbers = Array.from({ length: 200 }, (_, n) => n);
  here.writeJobs(numbers.map((n) => barJob(n)));
  const [doomed, survivor] = await Promise.all([startWorker(here, redis.url), startWorker(here, redis.url)]);
  // Held back at first, so that the worker to be killed surely has a job.
  survivor.child.kill("SIGSTOP");
  const batch = here.launch(["batch", "jobs.jsonl", "--queue", redis.url, "--json"]);
  await doomed.says(/(done bar.*){10}/s);
  await doomed.kill();
  survivor.child.kill("SIGCONT");
  await survivor.says(/(done bar.*){10}/s);
  await redis.kill();
  await batch.says(/connection is lost/);
  expect(parseLines(batch.stdout).length).toBeLessThan(200);
  await redis.start();

  const { status, stdout, stderr } = await batch.ended;
  expect(status, stderr).toBe(0);
  const lines = parseLines(stdout).sort((a, b) => parseInt(a.id.slice(4)) - parseInt(b.id.slice(4)));
  expect(lines).toMatchObject(numbers.map((n) => ({ id: `bar ${n}`, status: "done", volume: barVolume(n) })));
  expect(numbers.map((n) => here.volumeOf(`out/${n}.obj`))).toEqual(numbers.map(barVolume));
  expect((await survivor.kill("SIGTERM")).status).toBe(0);
  expect(readdirSync(here.path("out"))).toHaveLength(200);
  // No worker is left, and none is needed.
  expect((await here.cellwise("batch", "jobs.jsonl", "--queue", redis.url)).stdout).toMatch(/200 skipped/);
});

test("a dead worker's job runs again, but a job that outlasts its lock time runs once", async () => {
  const here = workspace();
  const redis = await startRedis();
  const queue = openQueue(redis);
  here.writeJobs([endlessJob]);
  const first = await startWorker(here, redis.url);
  const batch = here.launch(["batch", "jobs.jsonl", "--queue", redis.url, "--json"]);
  await until(async () => expect(await queue.getActiveCount()).toBe(1));
  await first.kill();
  const second = await startWorker(here, redis.url, "--time-limit", "5");
  await until(async () => expect(await queue.getActive()).toMatchObject([{ attemptsStarted: 2 }]));
  const { status, stdout } = await batch.ended;
  expect([status, parseLines(stdout)]).toMatchObject([1, [{ error: "passed the time limit of 5 s" }]]);
  expect(second.stderr.match(/failed endless/g)).toHaveLength(1);
});

test("a job that the queue gives up on is reported as failed", async () => {
  const here = workspace();
  const redis = await startRedis();
  const connection = new Redis({ host: "127.0.0.1", port: redis.port, maxRetriesPerRequest: null });
  const broken = new Worker("cellwise", () => Promise.reject(new Error("broken")), { connection });
  onTestFinished(() => broken.close().then(() => connection.disconnect()));
  here.writeJobs([barJob(1)]);
  expect(await here.batch("jobs.jsonl", "--queue", redis.url)).toMatchObject({
    status: 1,
    lines: [{ id: "bar 1", code: "tool-failed", error: "no worker could finish the job: broken" }],
  });
});

test("a worker stays under its root, and bad input is tried once", async () => {
  const here = workspace();
  const redis = await startRedis();
  here.write("root-2/private.json", JSON.stringify(cube(0, 1)));
  here.write("root/nested.json", '{ "file": "../root-2/private.json" }');
  here.write("root/..dots/part.json", JSON.stringify(cube(0, 2)));
  here.write("root/broken.obj", "v 1 2");
  symlinkSync(here.path("root-2"), here.path("root/link"));
  symlinkSync(here.path("root-2/private.json"), here.path("root/alias.cellwise.json"));
  const reads = ["../root-2/private.json", here.path("root-2/private.json"), "link/private.json", "nested.json"];
  const writes = ["../a.obj", here.path("new/b.obj"), "link/new/c.obj"];
  const escapes = [
    ...reads.map((file) => ({ id: file, scene: { file } })),
    ...writes.map((output) => ({ id: output, scene: cube(0, 1), output })),
  ];
  const good = { id: "good", scene: { file: "..dots/part.json" }, output: "out/good.obj" };
  here.writeJobs([...escapes, { id: "bad", scene: { file: "broken.obj" } }, good], "root/jobs.jsonl");
  here.writeJobs([{ id: "alias", scene: cube(0, 3), output: "alias.cellwise.json" }], "root/alias.jsonl");
  const worker = await startWorker(here, redis.url, "--root", "root");

  const { status, results } = await here.batch("root/jobs.jsonl", "--queue", redis.url);
  Object.assign(results, (await here.batch("root/alias.jsonl", "--queue", redis.url)).results);
  expect(status).toBe(1);
  for (const id of [...reads, ...writes, "alias"]) expect(results[id].error).toMatch(/outside the worker's root/);
  expect(readdirSync(here.path(".")).sort()).toEqual(["root", "root-2"]);
  expect(readdirSync(here.path("root-2"))).toEqual(["private.json"]);
  expect(here.volumeOf("root-2/private.json")).toBe(1);
  expect(here.volumeOf("root/out/good.obj")).toBe(8);
  expect(worker.stderr.match(/failed bad/g)).toHaveLength(1);

  const stray = await openQueue(redis).add("job", { scene: cube(0, 1) });
  await worker.says(/did not come from `cellwise batch`/);
  await until(async () => expect(await stray.getState()).toBe("completed"));
});

test("with --root, the submitter and the worker may see the files under different paths", async () => {
  const here = workspace();
  const redis = await startRedis();
  here.writeJobs([barJob(1)], "mine/project/jobs.jsonl");
  here.write("theirs/.keep", "");
  await startWorker(here, redis.url, "--root", "theirs");
  expect((await here.batch("mine/project/jobs.jsonl", "--queue", redis.url, "--root", "mine")).status).toBe(0);
  expect(here.volumeOf("theirs/project/out/1.obj")).toEqual(barVolume(1));
});

test("an interrupted submitter takes its jobs back, and an interrupted worker finishes its own", async () => {
  const here = workspace();
  const redis = await startRedis();
  const queue = openQueue(redis);
  here.writeJobs([barJob(1), barJob(2)]);
  const waiting = here.launch(["batch", "jobs.jsonl", "--queue", redis.url]);
  await waiting.says(/waiting for a worker/);
  expect(await queue.getWaitingCount()).toBe(2);
  expect((await waiting.kill("SIGINT")).status).toBe(130);
  expect(await queue.getWaitingCount()).toBe(0);

  here.writeJobs([{ id: "slow", scene: crossingBars(4), output: "slow.cellwise.json" }]);
  const worker = await startWorker(here, redis.url);
  const batch = here.batch("jobs.jsonl", "--queue", redis.url);
  await until(async () => expect(await queue.getActiveCount()).toBe(1));
  expect((await worker.kill("SIGINT")).status).toBe(0);
  expect((await batch).statuses).toEqual({ slow: "done" });
});

test("a password is used, and never shown", async () => {
  const here = workspace();
  const password = "s3cr3t/@ x";
  const redis = await startRedis("--requirepass", password);
  const urlWith = (secret, port = redis.port) => `redis://default:${secret}@127.0.0.1:${port}/2`;
  const url = urlWith(encodeURIComponent(password));
  here.writeJobs([barJob(1)]);
  const worker = here.launch(["worker", "--queue", `${redis.url}/2`], { CELLWISE_QUEUE_PASSWORD: password });
  const attempts = [
    [["batch", "jobs.jsonl", "--queue", url], 0, /1 done/],
    [["batch", "jobs.jsonl", "--queue", urlWith("s3cr3t")], 1, /cannot connect: WRONGPASS/],
    [["worker", "--queue", redis.url], 1, /cannot connect: NOAUTH/],
    [["worker", "--queue", urlWith("s3cr3t", await freePort())], 1, /cannot connect: .*ECONNREFUSED/],
    [["worker", "--queue", urlWith(password)], 2, /percent-encode the password/],
    [["worker", "--queue", `${redis.url}?password=s3cr3t`], 2, /--queue must be \[user:password@\]host/],
    [["batch", "jobs.jsonl", `--queu=${url}`], 2, /unknown option/],
    [["batch", url], 1, /no such file/],
  ];
  for (const [words, status, message] of attempts) {
    const run = await here.cellwise(...words);
    expect([run.status, run.stdout + run.stderr]).toEqual([status, expect.stringMatching(message)]);
    expect(run.stdout + run.stderr).not.toContain("s3cr3t");
  }
  await redis.kill();
  await worker.says(/connection is lost/);
  expect((await worker.kill("SIGTERM")).status).toBe(0);
  expect(worker.stdout + worker.stderr + here.read("jobs.results.jsonl")).not.toContain("s3cr3t");
  expect(existsSync(here.path("out/1.obj"))).toBe(true);
});
