// Runs one call of a `Pool`, in a thread.
import { parentPort } from "node:worker_threads";
import { checkedMesh } from "../../boolean/checked-mesh.js";
import { fromMesh, solid } from "../../boolean/operands.js";
import { difference, fragment, intersection, union, xor } from "../../boolean/operators.js";
import { CellwiseError } from "../../errors.js";
import { PROGRESS_KEYS, type Progress, withProgress } from "../../progress.js";
import { checkOptionKeys } from "../../topology/checks.js";
import { type Model, readModelArgument } from "../../topology/model.js";
import { writeWhole } from "../disk.js";
import { evaluate, load, prepareSave } from "../files.js";
import { type Answer, type Call, type Notice, fromWire, toWire } from "./pool-messages.js";
import { beginWriting } from "./threads.js";

function inspected(model: Model, options: object): Model {
  checkOptionKeys(options, PROGRESS_KEYS);
  return readModelArgument(model, "model");
}

function methodsFor({ gate }: Call) {
  return {
    ...{ union, intersection, difference, xor, fragment, solid, fromMesh, evaluate, load, checkedMesh },
    save: (...parameters: Parameters<typeof prepareSave>): string[] => {
      const { file, bytes, warnings } = prepareSave(...parameters);
      beginWriting(gate);
      writeWhole(file, bytes);
      return warnings;
    },
    summary: (model: Model, options: object) => inspected(model, options).summary(),
    validate: (model: Model, options: object) => inspected(model, options).validate(),
  };
}

export type MethodName = keyof ReturnType<typeof methodsFor>;

export default function answer(call: Call): Answer {
  const method = methodsFor(call)[call.method] as (...parameters: unknown[]) => unknown;
  const notify = (progress: Progress): void =>
    parentPort?.postMessage({ serial: call.serial, progress } satisfies Notice);
  try {
    const parameters = fromWire(call.parameters) as unknown[];
    return {
      value: toWire(withProgress({ onProgress: call.isWatched ? notify : undefined }, () => method(...parameters))),
    };
  } catch (error) {
    if (!(error instanceof CellwiseError)) throw error;
    // A clone of an error loses its class and its own fields.
    const { code, reason, operand, place } = error;
    return { error: { code, reason, operand, place } };
  }
}
