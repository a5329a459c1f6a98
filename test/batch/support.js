import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { dirname, join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { load } from "../../src/node/files.js";
import { cube, scratchFolder } from "../io/support.js";
import { MAIN } from "../support/command.js";

/** Waits for a check to pass. The limit only catches a hang. */
export const until = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

export const parseLines = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** A process whose output so far can be read. It is killed when the test ends. */
export function start(command, words, options) {
  const child = spawn(command, words, { ...options, stdio: ["ignore", "pipe", "pipe"] });
  const run = { child, stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => (run[stream] += text));
  run.ended = once(child, "close").then(([status]) => Object.assign(run, { status }));
  run.kill = (signal = "SIGKILL") => (child.kill(signal), run.ended);
  run.says = (pattern) => until(() => expect(run.stderr + run.stdout).toMatch(pattern));
  onTestFinished(() => run.kill());
  return run;
}

/** A scratch folder, and the command with that as its working directory. */
export function workspace() {
  const folder = scratchFolder();
  const path = (name) => join(folder, name);
  const write = (name, contents) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  };
  const launch = (words, env) =>
    start(process.execPath, [MAIN, ...words], { cwd: folder, env: { ...process.env, ...env } });
  return {
    path,
    write,
    launch,
    read: (name) => readFileSync(path(name), "utf8"),
    volumeOf: (name) => load(path(name)).summary().volume,
    writeJobs: (jobs, name = "jobs.jsonl") =>
      write(name, jobs.map((job) => `${typeof job === "string" ? job : JSON.stringify(job)}\n`).join("")),
    cellwise: (...words) => launch(words).ended,
    /** Runs a batch, and gives its lines of JSON by id as well. */
    async batch(...words) {
      const run = await launch(["batch", ...words, "--json"]).ended;
      const lines = parseLines(run.stdout);
      const statuses = Object.fromEntries(lines.map(({ id, status }) => [id, status]));
      return { ...run, lines, statuses, results: Object.fromEntries(lines.map((line) => [line.id, line])) };
    },
  };
}

/** A job whose result has the volume `barVolume(n)`. */
export const barJob = (n, output = `out/${n}.obj`) => ({
  id: `bar ${n}`,
  scene: { op: "difference", of: [{ box: { min: [0, 0, 0], max: [n + 2, 2, 2] } }, cube(-1, 1)] },
  output,
});
export const barVolume = (n) => expect.closeTo(4 * (n + 2) - 1, 9);

/** Bars that all cross each other. The work grows with about the third power of their number. */
export function crossingBars(count) {
  const bar = (turn) => {
    const from = [Math.cos(turn), Math.sin(turn), Math.sin(7 * turn) / 9];
    return { cylinder: { from, to: from.map((value) => -value), radius: 0.3, segments: 24 } };
  };
  return { op: "fragment", of: Array.from({ length: count }, (_, i) => bar((3 * i) / count)) };
}

/** Takes minutes and gigabytes, so it is always still running when a test wants to stop it. */
export const endlessJob = { id: "endless", scene: crossingBars(150), output: "out/endless.obj" };

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A Redis server of the test's own, which keeps nothing when it is restarted unless told to. */
export async function startRedis(...settings) {
  const folder = scratchFolder();
  const port = await freePort();
  let server;
  const redis = {
    port,
    url: `redis://127.0.0.1:${port}`,
    async start() {
      const words = ["--bind", "127.0.0.1", "--port", String(port), "--dir", folder, "--save", "", ...settings];
      server = start("redis-server", words);
      await Promise.race([server.says(/Ready to accept/), server.ended.then(() => expect.fail(server.stdout))]);
    },
    kill: () => server.kill(),
  };
  await redis.start();
  return redis;
}
