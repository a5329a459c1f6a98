// The options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import { MSH_VERSIONS } from "../io/format.js";
import { extensionsFor } from "../io/formats.js";
import type { LoadOptions } from "../node/files.js";

export const FILE_HELP = `a model (${extensionsFor("read")}) or a scene (.json)`;

export function examples(lines: readonly string[]): string {
  return `\nExamples:\n${lines.map((line) => `  cellwise ${line}`).join("\n")}`;
}

/** NaN for anything but a finite number. */
export function parseNumber(text: string): number {
  if (/^\d+,\d/.test(text)) throw new InvalidArgumentError("Use a decimal point, not a decimal comma.");
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : NaN;
}

export function parsePositive(text: string): number {
  const value = parseNumber(text);
  if (!(value > 0)) throw new InvalidArgumentError("Expected a number above 0.");
  return value;
}

function parseTolerance(text: string): number {
  const value = parseNumber(text);
  if (!(value >= 0)) throw new InvalidArgumentError("Expected a distance of 0 or more.");
  return value;
}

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
