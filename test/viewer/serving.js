import { spawn } from "node:child_process";
import { onTestFinished } from "vitest";
import { MAIN } from "../support/command.js";

/** Runs a command that serves the page, until the test ends. Gives the address, and all that it has printed. */
export function serve(...words) {
  const child = spawn(process.execPath, [MAIN, ...words]);
  onTestFinished(() => child.kill());
  const printed = { stdout: "", stderr: "" };
  return new Promise((resolve, reject) => {
    for (const stream of ["stdout", "stderr"]) {
      child[stream].on("data", (text) => {
        const url = /serving (\S+) /.exec((printed[stream] += text))?.[1];
        if (url) resolve({ url, printed });
      });
    }
    child.on("close", (status) => reject(new Error(`status ${status}: ${printed.stderr}`)));
  });
}
