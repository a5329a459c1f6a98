import type { Model, Scene } from "../../index.js";
import { SceneFiles } from "../../scene/files.js";
import { execute, plan } from "../../scene/plan.js";
import { baseName, type Opening } from "../contents.js";
import type { Source } from "../protocol.js";

/** More operands than this are of little use to move and compare one by one. */
const MOST_PARTS = 8;

export interface Contents extends Opening {
  readonly operands: readonly { readonly name: string; readonly model: Model }[];
  /** The files that were read. */
  readonly used: readonly string[];
}

function nameOfNode(node: Scene): string {
  if (node.name !== undefined) return node.name;
  if ("file" in node) return baseName(node.file);
  if ("op" in node) return node.op;
  const labels = ["attributes", "prototypes", "transform", "unit", "chord"];
  return Object.keys(node).find((key) => !labels.includes(key)) ?? "";
}

/** Builds the model of a file, or the operands of a scene whose root is a plain operation. */
export function readSource({ path, files, mayComeApart = false, reading }: Source): Contents {
  const used = new Set<string>();
  const readFile = (wanted: string): Uint8Array => {
    // A browser does not tell which folder a file came from.
    const name = files.has(wanted) ? wanted : baseName(wanted);
    const bytes = files.get(name);
    if (bytes === undefined) throw new Error("open this file together with the scene");
    used.add(name);
    return bytes;
  };
  const opener = new SceneFiles({ ...reading, readFile });
  const file = opener.open(path);
  const recipes = plan(file, opener.openReference);

  // The plan has checked the scene. It ends with the scene's root and its file.
  const root = file.inputs.at(0)?.raw as Scene | undefined;
  const isBare = [root?.transform, root?.attributes, root?.unit].every((label) => label === undefined);
  if (!(mayComeApart && root && "op" in root && isBare && root.of.length > 1 && root.of.length <= MOST_PARTS))
    return { operands: [{ name: baseName(path), model: execute(recipes) }], used: [...used] };
  let models: readonly Model[] = [];
  execute([...recipes.slice(0, -2), { ...recipes[recipes.length - 2], build: (inputs) => (models = inputs)[0] }]);
  const { op, of, regularize, keep, tolerance } = root;
  const operands = models.map((model, i) => ({ name: nameOfNode(of[i]), model }));
  return { operands, view: op, settings: { regularize, keep, tolerance }, used: [...used] };
}
