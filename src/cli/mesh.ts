import { type Command, InvalidArgumentError, Option } from "commander";
import { formatOfPath } from "../io/formats.js";
import { adviceOnTolerance } from "../node/advice.js";
import { checkWritable, writeWhole } from "../node/disk.js";
import { type LoadOptions, load } from "../node/files.js";
import { type GenerateMeshOptions, meshing } from "../node/gmsh/index.js";
import { withInterruptibleGmsh } from "../node/gmsh/run.js";
import { FILE_HELP, addMshOptions, numberParser, parsePositive, readingOptionsOf } from "./arguments.js";
import { describeMesh, describeModel } from "./describe.js";
import { asOneStage } from "./stages.js";
import { print, tell } from "./terminal.js";

interface Flags extends LoadOptions, Omit<GenerateMeshOptions, "sizes" | "order"> {
  readonly output: string;
  readonly sizeOf?: Record<string, number>;
  readonly order?: string;
  readonly json?: boolean;
}

function parseOutput(path: string): string {
  if (formatOfPath(path) !== "msh") throw new InvalidArgumentError("The name must end in .msh.");
  return path;
}

const parseSegments = numberParser((count) => count >= 6, "a number of 6 or more");

/** The name may have `=` in it too. */
function parseSizeOf(text: string, sizes: Record<string, number> = {}): Record<string, number> {
  const at = text.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("Expected a group and a size, such as crack=0.1 or material=steel=0.5.");
  return { ...sizes, [text.slice(0, at)]: parsePositive(text.slice(at + 1)) };
}

async function runMesh(file: string, flags: Flags): Promise<void> {
  const { output, json, size, sizeOf: sizes, segments, quads, keepFacets, ascii, mshVersion, gmsh, timeout } = flags;
  checkWritable(output);
  const model = load(file, readingOptionsOf(flags));
  const order = flags.order === "2" ? 2 : 1;
  const options = { size, sizes, segments, order, quads, keepFacets, ascii, mshVersion, gmsh, timeout } as const;
  const advice = adviceOnTolerance(model, flags.tolerance);
  // These may explain why Gmsh fails, so they come first.
  for (const warning of [...model.warnings, ...advice]) tell(`warning: ${warning}`);
  const { bytes, warnings, ...mesh } = await asOneStage("meshing", () =>
    withInterruptibleGmsh(meshing(model, options)),
  );
  const summary = model.summary();
  const valid = json && model.validate().valid;
  writeWhole(output, bytes);

  for (const warning of warnings) tell(`warning: ${warning}`);
  if (json) print(JSON.stringify({ ...summary, valid, warnings: [...model.warnings, ...advice, ...warnings], mesh }));
  else {
    for (const line of [...describeModel(model, summary), ...describeMesh(mesh)]) print(line);
    tell(`wrote ${output}`);
  }
}

/** Adds the arguments and the action of `cellwise mesh`. */
export function addMesh(command: Command): void {
  addMshOptions(command)
    .argument("<file>", FILE_HELP)
    .requiredOption("-o, --output <file>", "the mesh to write, as .msh", parseOutput)
    .option("--size <length>", "of the elements; left out, a tenth of the model's diagonal", parsePositive)
    .option(
      "--size-of <group=length>",
      "the size in a named part or where an attribute has a value; repeatable",
      parseSizeOf,
    )
    .option("--segments <count>", "elements to a full turn of a curved face, at least; left out, 48", parseSegments)
    .option("--keep-facets", "keep the facets of curved faces, so that volumes are exact")
    .addOption(new Option("--order <order>", "of the elements; left out, 1").choices(["1", "2"]))
    .option("--quads", "give quadrilaterals to sheets and sketches")
    .option("--gmsh <path>", "the Gmsh program; left out, gmsh on PATH")
    .option("--timeout <seconds>", "stop Gmsh after this long", parsePositive)
    .action(runMesh);
}
