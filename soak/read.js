// Gives one damaged file to its reader. It must answer with a valid model or a CellwiseError.
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { CellwiseError, load } from "cellwise";
// The job list's reader is not exported, and outside the package's bundle it has its own copy of the error class.
import { CellwiseError as JobListError } from "../dist/errors.js";
import { checkJobs, linesOfFile } from "../dist/node/batch/job-list.js";
import { demandValid, verdictOf } from "./fault.js";

export default function read({ path, bytes }) {
  writeFileSync(path, bytes);
  return verdictOf(() => {
    try {
      if (path.endsWith(".jsonl"))
        return { isRefused: checkJobs(linesOfFile(path), dirname(path)).some((job) => job.failure) };
      demandValid(load(path)).summary();
      return { isRefused: false };
    } catch (error) {
      if (error instanceof CellwiseError || error instanceof JobListError) return { isRefused: true };
      throw error;
    }
  });
}
