import { expect, test } from "vitest";
import { barJob, crossingBars, endlessJob, workspace } from "./support.js";

const ERASE = "\r\u001b[K";
/** Makes standard error pass for a narrow terminal. */
const TERMINAL = {
  TERM: "xterm",
  NODE_OPTIONS: "--import=data:text/javascript,Object.assign(process.stderr,{isTTY:true,columns:60})",
};

/** The lines that are left on the screen. */
const screenOf = (text) => text.split("\n").map((line) => line.split(ERASE).at(-1));

test("a terminal shows a bar with the time left, and keeps only failures and the tally", async () => {
  const here = workspace();
  here.writeJobs([barJob(1), { id: "bad", scene: { file: "lost.stl" } }, barJob(2), endlessJob]);
  const run = here.launch(["batch", "jobs.jsonl", "--threads", "1"], TERMINAL);
  await run.says(/\[#{18}-{6}\] 3\/4 {2}\d+:\d\d left {2}1 failed/);
  const { stdout, stderr } = await run.kill("SIGINT");
  expect(screenOf(stderr)).toEqual([expect.stringMatching(/^failed bad: lost\.stl/), ""]);
  expect(stdout).toMatch(/2 done, 0 skipped, 1 failed, 1 left for the next run/);
});

test("a single operation shows its stages on a terminal and erases them, but a short one logs none", async () => {
  const here = workspace();
  here.write("scene.json", JSON.stringify(barJob(1).scene));
  const words = ["run", "scene.json", "-o", "out.obj"];
  const { stderr } = await here.launch(words, TERMINAL).ended;
  expect(stderr).toMatch(/intersecting\.\.\..*assembling\.\.\..*writing\.\.\./s);
  expect(screenOf(stderr)).toEqual(["wrote out.obj", ""]);
  expect((await here.cellwise(...words)).stderr).toBe("wrote out.obj\n");
});

test("a long operation logs its stage", async () => {
  const here = workspace();
  here.write("scene.json", JSON.stringify({ group: Array(200).fill(crossingBars(5)) }));
  await here.launch(["run", "scene.json"]).says(/^[a-z]+ing( \d+%)? \(after [\d.]+ s\)$/m);
});
