import { Command, InvalidArgumentError, Option } from "commander";
import { classify } from "../boolean/classification.js";
import type { OperationOptions } from "../boolean/operators.js";
import { extensionsFor, outputFormatOfPath } from "../io/formats.js";
import { load, type LoadOptions } from "../node/files.js";
import { version } from "../node/process.js";
import { keepChoices, OPERATOR_NAMES, OPERATORS, type OperatorName } from "../scene/nodes.js";
import type { Model } from "../topology/model.js";
import { FILE_HELP, addReadingOptions, addWritingOptions, examples, readingOptionsOf } from "./arguments.js";
import { addBatch } from "./batch.js";
import { classificationCsv, classificationJson, classificationTable } from "./classification.js";
import { runJob, type JobOptions } from "./job.js";
import { addMesh } from "./mesh.js";
import { escapeControls, hidePasswords, print, tell } from "./terminal.js";
import { addView, addViewOption, isPage, runAndView } from "./view.js";

type Flags = JobOptions & LoadOptions & OperationOptions;

interface Help {
  readonly purpose: string;
  /** Arguments after the command's name. The first example also appears in the top-level help. */
  readonly examples: readonly string[];
}

const HELP: Record<OperatorName | "run" | "info" | "classify" | "mesh" | "view", Help> = {
  union: {
    purpose: "what lies in any of the files",
    examples: [
      "body.stl handle.stl -o mug.stl",
      "a.obj b.obj c.obj --keep none --json",
      "a.stl b.stl --tolerance 1e-5 --manifold -o print.obj",
    ],
  },
  intersection: {
    purpose: "what lies in all of the files",
    examples: ["part.stl plane.obj -o section.obj", "a.stl b.stl --regularize --json"],
  },
  difference: {
    purpose: "the first file less the others",
    examples: ["part.stl tool.obj -o out.stl", "plate.stl drill.stl slot.stl --as solid -o out.off"],
  },
  xor: { purpose: "what lies in one file but not the other", examples: ["old.stl new.stl -o changes.stl"] },
  fragment: {
    purpose: "the union, split wherever the files meet",
    examples: ["block.stl insert.stl crack.obj --json"],
  },
  run: { purpose: "evaluate a scene", examples: ["bracket.scene.json -o bracket.stl", "bracket.scene.json --json"] },
  classify: {
    purpose: "sort the cells in which two files meet into membership groups",
    examples: ["a.obj b.obj", "plate.scene.json rib.scene.json --csv > cells.csv"],
  },
  info: { purpose: "measure and validate a file", examples: ["part.stl", "scan.obj --as solid --json"] },
  mesh: {
    purpose: "make a finite-element mesh with Gmsh",
    examples: [
      "block.scene.json -o block.msh --size 0.5",
      "block.scene.json -o block.msh --size-of crack=0.1 --order 2",
      "plate.scene.json -o plate.msh --quads",
    ],
  },
  view: {
    purpose: "look at files and their Booleans in a browser",
    examples: ["part.stl tool.obj", "bracket.scene.json -o page.html"],
  },
};

function parseOutput(path: string): string {
  if (!outputFormatOfPath(path) && !isPage(path))
    throw new InvalidArgumentError(`The name must end in one of ${extensionsFor("write")}.`);
  return path;
}

function addCommand(program: Command, name: keyof typeof HELP): Command {
  const command = program.command(name).description(HELP[name].purpose);
  if (!["info", "classify", "mesh", "view"].includes(name)) {
    command.option(
      "-o, --output <file>",
      `write the result; the extension (${extensionsFor("write")}) picks the format`,
      parseOutput,
    );
    addViewOption(addWritingOptions(command));
  }
  const snapsHelp = "make features closer than this coincide; 0 is exact; left out, 1e-12 of the size";
  addReadingOptions(command, ["run", "info", "mesh"].includes(name) ? undefined : snapsHelp).addHelpText(
    "after",
    examples(HELP[name].examples.map((line) => `${name} ${line}`)),
  );
  const jsonHelp =
    name === "classify" ? "print every cell as JSON" : 'print the summary, "valid" and "warnings" as one line of JSON';
  return name === "view" ? command : command.option("--json", jsonHelp);
}

function addOperation(program: Command, name: OperatorName): void {
  const keepHelp = `which inner structure stays; left out, "${name === "fragment" ? "all" : "own"}"`;
  addCommand(program, name)
    .argument("<file...>", FILE_HELP)
    .option("--regularize", "drop sheets, wires and points that bound no volume")
    .addOption(new Option("--keep <mode>", keepHelp).choices(keepChoices(name)))
    .action((files: string[], flags: Flags) => {
      const { regularize, keep, tolerance } = flags;
      const settings = { regularize, keep, tolerance };
      const build = (operands: Model[]) => OPERATORS[name](operands, settings);
      return runAndView({ files, reading: readingOptionsOf(flags), build, opening: { view: name, settings } }, flags);
    });
}

/** The command line. It throws instead of exiting: a `CommanderError` after help or wrong usage. */
export function createProgram(): Command {
  const firstExamples = Object.entries(HELP).map(([name, help]) => `${name} ${help.examples[0]}`);
  firstExamples.push("batch difference parts/*.stl --tool drill.obj -o drilled");
  const program = new Command("cellwise")
    .description("Exact Booleans on solids, sheets, wires and points")
    .version(version())
    .exitOverride()
    .showHelpAfterError("(add --help for usage and examples)")
    .configureOutput({
      outputError(message, write) {
        // Commander's only line break of its own comes before a suggestion.
        write(`${escapeControls(hidePasswords(message).trimEnd().replace("\n(Did you mean", " (Did you mean"))}\n`);
      },
    })
    .addHelpText("after", `${examples(firstExamples)}\n\nExit status: 0 done, 1 bad input, 2 wrong usage.`);

  for (const name of OPERATOR_NAMES) addOperation(program, name);
  addCommand(program, "run")
    .argument("<scene>", "a scene (.json), or a model to convert")
    .action((file: string, flags: Flags) => {
      return runAndView({ files: [file], reading: readingOptionsOf(flags), build: ([model]) => model }, flags);
    });
  addCommand(program, "info")
    .argument("<file>", FILE_HELP)
    .action((file: string, flags: Flags) => {
      runJob(() => load(file, readingOptionsOf(flags)), { json: flags.json, isInspection: true });
    });
  addCommand(program, "classify")
    .argument("<a>", FILE_HELP)
    .argument("<b>", FILE_HELP)
    .addOption(new Option("--csv", "print every cell as CSV").conflicts("json"))
    .action((first: string, second: string, flags: Flags & { csv?: boolean }) => {
      const { tolerance, json, csv } = flags;
      const [a, b] = [first, second].map((file) => load(file, readingOptionsOf(flags)));
      const classification = classify(a, b, { tolerance });
      for (const warning of classification.arrangement.model.warnings) tell(`warning: ${warning}`);
      const lines = json
        ? [classificationJson(classification)]
        : (csv ? classificationCsv : classificationTable)(classification);
      for (const line of lines) print(line);
    });
  addMesh(addCommand(program, "mesh"));
  addView(addCommand(program, "view"));
  addBatch(program);
  return program;
}
