import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { fixture } from "../io/support.js";
import { MAIN } from "../support/command.js";
import { folderWith } from "./tools.js";

/** `cellwise mesh` with a Gmsh that runs a script, and with a temporary folder of its own. */
function meshWith(script, temporary = folderWith({})) {
  const cwd = folderWith({ fake: `#!/bin/sh\necho $$ > "$PID_FILE"\n${script}\n` });
  chmodSync(join(cwd, "fake"), 0o755);
  const env = { ...process.env, TMPDIR: temporary, PID_FILE: join(cwd, "pid") };
  const words = [MAIN, "mesh", fixture("formats/tetrahedron.obj"), "-o", "a.msh", "--gmsh", "./fake"];
  return { words, temporary, options: { cwd, env, encoding: "utf8" } };
}

async function stopped({ words, options }, signal) {
  const command = spawn(process.execPath, words, options);
  const readPid = () => Number(/^\d+\n/.exec(readFileSync(options.env.PID_FILE, "utf8"))[0]);
  const pid = await vi.waitFor(readPid, { timeout: 120_000 });
  command.kill(signal);
  expect(await once(command, "exit")).toEqual([null, signal]);
  return pid;
}

describe.skipIf(process.platform === "win32")("cellwise mesh", () => {
  test.each(["SIGINT", "SIGTERM"])("on %s ends Gmsh and leaves nothing", async (signal) => {
    const call = meshWith("exec sleep 170");
    const pid = await stopped(call, signal);
    expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
    expect([readdirSync(call.temporary), readdirSync(call.options.cwd)]).toEqual([[], ["fake", "pid"]]);
  });

  test("removes the folder that a killed run left", async () => {
    const call = meshWith("exec sleep 170");
    process.kill(await stopped(call, "SIGKILL"));
    expect(readdirSync(call.temporary)).toHaveLength(1);
    const { words, options } = meshWith("exit 3", call.temporary);
    expect(spawnSync(process.execPath, words, options).stderr).toMatch(/Gmsh failed: it ended with status 3/);
    expect(readdirSync(call.temporary)).toEqual([]);
  });

  test("stops Gmsh after --timeout", () => {
    const { words, options } = meshWith("exec sleep 170");
    const { status, stderr } = spawnSync(process.execPath, [...words, "--timeout", "0.2"], options);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/did not finish within 0.2 s/)]);
  });
});
