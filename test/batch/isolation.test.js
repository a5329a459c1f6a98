import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, utimesSync } from "node:fs";
import { expect, test } from "vitest";
import { draftName } from "../../src/node/drafts.js";
import { barJob, barVolume, endlessJob, parseLines, until, workspace } from "./support.js";

const hostsOf = ({ child }) =>
  spawnSync("pgrep", ["-P", String(child.pid)], { encoding: "utf8" })
    .stdout.split("\n")
    .filter(Boolean)
    .map(Number);
const isRunning = (pid) =>
  /^\s*[^Z\s]/.test(spawnSync("ps", ["-o", "stat=", String(pid)], { encoding: "utf8" }).stdout);

test.each([
  [["--time-limit", "3"], /passed the time limit of 3 s/],
  [["--memory-limit", "48"], /out of memory \(the limit is 48 MB\)/],
])("a job beyond %j fails alone, and its thread is replaced", async (limit, error) => {
  const here = workspace();
  here.write("out/endless.obj", "as it was");
  here.writeJobs([barJob(1), endlessJob, barJob(2), barJob(3)]);
  const { status, statuses, results } = await here.batch("jobs.jsonl", "--threads", "1", ...limit);
  expect(status).toBe(1);
  expect(statuses).toEqual({ "bar 1": "done", endless: "failed", "bar 2": "done", "bar 3": "done" });
  expect(results.endless).toMatchObject({ code: "limit-exceeded", error: expect.stringMatching(error) });
  expect(here.read("out/endless.obj")).toBe("as it was");
});

test("when the threads' process is killed, only the job that is killed again fails", async () => {
  const here = workspace();
  here.writeJobs([barJob(1), endlessJob, barJob(2), barJob(3)]);
  const run = here.launch(["batch", "jobs.jsonl", "--threads", "1", "--json"]);
  await run.says(/done bar 1/);
  const [shared] = hostsOf(run);
  process.kill(shared, "SIGKILL");
  await until(() => expect(hostsOf(run).filter((pid) => pid !== shared)).toHaveLength(1));
  process.kill(hostsOf(run)[0], "SIGKILL");
  const { status, stdout } = await run.ended;
  expect(status).toBe(1);
  expect(parseLines(stdout).filter((line) => line.status === "failed")).toMatchObject([
    { id: "endless", error: expect.stringMatching(/SIGKILL.*out of memory/) },
  ]);
  expect([1, 2, 3].map((n) => here.volumeOf(`out/${n}.obj`))).toEqual([1, 2, 3].map(barVolume));
});

test.each([
  ["SIGINT", 130],
  ["SIGKILL", null],
])("%s leaves whole files and no process, and the next run goes on from there", async (signal, status) => {
  const here = workspace();
  const numbers = Array.from({ length: 60 }, (_, n) => n);
  here.writeJobs([endlessJob, ...numbers.map((n) => barJob(n))]);
  const run = here.launch(["batch", "jobs.jsonl", "--threads", "2"]);
  await run.says(/\[5\/61\]/);
  const hosts = hostsOf(run);
  expect(hosts).toHaveLength(1);
  expect((await run.kill(signal)).status).toBe(status);
  await until(() => expect(hosts.filter(isRunning)).toEqual([]));
  for (const name of readdirSync(here.path("out")))
    expect(here.volumeOf(`out/${name}`)).toEqual(barVolume(parseInt(name)));

  here.writeJobs(numbers.map((n) => barJob(n)));
  const again = await here.batch("jobs.jsonl");
  expect(again.status).toBe(0);
  expect(again.statuses["bar 0"]).toBe("skipped");
  expect(numbers.map((n) => here.volumeOf(`out/${n}.obj`))).toEqual(numbers.map(barVolume));
});

test("the drafts of dead writers are swept, and those of living ones stay", async () => {
  const here = workspace();
  const deadPid = execFileSync(process.execPath, ["-p", "process.pid"], { encoding: "utf8" }).trim();
  const [living, old, dead] = [draftName(), draftName(), draftName().replace(`-${process.pid}-`, `-${deadPid}-`)];
  for (const name of [living, old, dead]) here.write(`out/${name}`, "half");
  utimesSync(here.path(`out/${old}`), 1, 1);
  here.writeJobs([barJob(1)]);
  await here.batch("jobs.jsonl");
  expect(readdirSync(here.path("out")).sort()).toEqual([living, "1.obj"]);
});
