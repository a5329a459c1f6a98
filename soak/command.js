// What the soak and the fuzzer take alike.
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InvalidArgumentError, Option } from "commander";

function positive(text) {
  if (!(Number(text) > 0)) throw new InvalidArgumentError("It must be a number above 0.");
  return Number(text);
}

export const withRunOptions = (program, families) =>
  program
    .option("--seconds <n>", "how long to run", positive, 60)
    .option("--count <n>", "run this many cases, however long it takes", positive)
    .option("--seed <n>", "the seed of the first case; each next one adds 1", positive, 1)
    .addOption(new Option("--family <name>", "run only one kind of case").choices(families))
    .option("--cap <seconds>", "the processor time that one case may take", positive, 120)
    .option("--out <folder>", "where failing cases go", join(tmpdir(), "cellwise-soak"));

export function* seedsOf({ seed, count, seconds }) {
  const end = Date.now() + 1000 * seconds;
  for (let done = 0; count === undefined ? Date.now() < end : done < count; done++) yield seed + done;
}
