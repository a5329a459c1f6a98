// The entry point of the page's workers. One holds the operands, and another the sketch.
import { CellwiseError, withProgress } from "../../index.js";
import type { Call, Reply } from "../protocol.js";
import { Sketchpad } from "./sketchpad.js";
import { Workbench } from "./workbench.js";

const calls = (self.name === "sketch" ? new Sketchpad() : new Workbench()) as unknown as Record<
  string,
  (...values: unknown[]) => unknown
>;

function reply(message: Reply): void {
  postMessage(message);
}

function faultOf(error: unknown): string {
  if (!(error instanceof CellwiseError)) return `internal fault: ${String(error)}`;
  if (error.code !== "missing-dependency") return error.message;
  return `${error.operand ?? "the file"}: the page cannot read this format; open the file with "cellwise view"`;
}

addEventListener("message", ({ data: { name, values } }: MessageEvent<Call>) => {
  let last: string | undefined;
  const onProgress = ({ stage }: { stage: string }): void => {
    if (stage !== last) reply({ stage: (last = stage) });
  };
  try {
    reply({ result: withProgress({ onProgress }, () => calls[name](...values)) });
  } catch (error) {
    reply({ fault: faultOf(error) });
  }
});
