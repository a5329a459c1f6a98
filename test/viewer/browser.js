// Drives the viewer in Chromium. The screenshot script uses it too, so it has nothing of vitest.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { MAIN } from "../support/command.js";

export const LAPTOP = { width: 1366, height: 768 };

export const cellwise = (...words) =>
  execFileSync(process.execPath, [MAIN, ...words], { encoding: "utf8", stdio: "pipe" });

export function launchOptions() {
  const onPath = process.env.PATH.split(delimiter).flatMap((folder) =>
    ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM to its path");
  // WebGL in software draws the same on every machine, with a graphics card or without.
  return {
    executablePath,
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-gpu-compositing", "--disable-quic"],
  };
}

/** Waits until the engine has answered and the answer is drawn. */
export const settled = (page) => page.waitForFunction(() => document.body.ariaBusy === "false", null, { polling: 20 });
