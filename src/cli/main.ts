#!/usr/bin/env node
import { CommanderError } from "commander";
import { CellwiseError } from "../errors.js";
import { createProgram } from "./program.js";
import { showingStages } from "./stages.js";
import { tell } from "./terminal.js";

const FAILED = 1;
const WRONG_USAGE = 2;

// A reader that stops early, such as `head`, closes the pipe; that is no failure.
process.stdout.once("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell(`error: cannot write to standard output: ${error.message}`);
  process.exitCode = FAILED;
});
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);

try {
  // An action starts within this call, so the stages of all its synchronous work are shown.
  await showingStages(() => createProgram().parseAsync());
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : WRONG_USAGE;
  } else {
    tell(error instanceof CellwiseError ? `error: ${error.message}` : `error: internal fault: ${String(error)}`);
    process.exitCode = FAILED;
  }
}
