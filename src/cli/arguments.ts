// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { MSH_VERSIONS } from "../io/format.js";
import { extensionsFor } from "../io/formats.js";
import type { LoadOptions } from "../node/files.js";

export const FILE_HELP = `a model (${extensionsFor("read")}) or a scene (.json)`;

export function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cellwise ${line}`).join("\n")}`;
}

/** A parser of an option's value, which takes the finite numbers that pass a test. */
export function numberParser(isValid: (value: number) => boolean, expected: string): (text: string) => number {
  return (text) => {
    if (/^\d+,\d/.test(text)) throw new InvalidArgumentError("Use a decimal point, not a decimal comma.");
    const value = text.trim() === "" ? NaN : Number(text);
    if (!Number.isFinite(value) || !isValid(value)) throw new InvalidArgumentError(`Expected ${expected}.`);
    return value;
  };
}

export const parsePositive = numberParser((value) => value > 0, "a number above 0");
const parseTolerance = numberParser((value) => value >= 0, "a distance of 0 or more");

export function addReadingOptions(
  command: Command,
  toleranceHelp = "weld cracks narrower than this in meshes that do not close",
): Command {
  const asHelp = "read meshes as this kind; left out, only closed ones are solids";
  return command
    .addOption(new Option("--as <kind>", asHelp).choices(["solid", "sheet"]))
    .option("--close-holes", "make solids of open meshes by spanning their holes")
    .option("--chord <distance>", "tessellate curved shapes, STEP and IGES within this distance", parsePositive)
    .option("--trust", "skip checks: you vouch that the meshes are closed and do not cut themselves")
    .option("--tolerance <distance>", toleranceHelp, parseTolerance);
}

/** Those among a command's flags that `addReadingOptions` added. */
export function readingOptionsOf({ as, chord, closeHoles, trust, tolerance }: LoadOptions): LoadOptions {
  return { as, chord, closeHoles, trust, tolerance };
}

export function addMshOptions(command: Command): Command {
  return command
    .option("--binary", "write MSH as binary")
    .on("option:binary", () => command.setOptionValue("ascii", false))
    .addOption(
      new Option("--msh-version <version>", "the version of MSH to write; left out, 4.1").choices(MSH_VERSIONS),
    );
}

export function addWritingOptions(command: Command): Command {
  return addMshOptions(command)
    .option("--ascii", "write STL and PLY as text; STL then keeps Float64 coordinates")
    .option("--manifold", "write only solids, as closed manifold shells, for printers and other engines");
}
