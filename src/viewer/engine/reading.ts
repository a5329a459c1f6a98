import { type Model, retessellate, type Scene } from "../../index.js";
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

/** A file's name as the systems compare it that heed neither case nor how accents are stored. */
const looseName = (path: string): string => baseName(path).normalize().toLowerCase();

/** A browser does not tell which folder a file came from, so a path may have to be found by its last part. */
function findFile(files: Source["files"], path: string): string {
  const exact = [path, baseName(path)].find((name) => files.has(name));
  const found = exact ?? [...files.keys()].find((name) => looseName(name) === looseName(path));
  if (found === undefined) throw new Error("open this file together with the scene");
  return found;
}

/** Builds the model of a file, or the operands of a scene whose root is a plain operation. */
export function readSource({ path, files, mayComeApart = false, reading = {} }: Source): Contents {
  const pathsByName = new Map<string, string>();
  const readFile = (wanted: string): Uint8Array => {
    const name = findFile(files, wanted);
    const rival = pathsByName.get(name) ?? wanted;
    if (rival !== wanted)
      throw new Error(`the page cannot tell this file from ${rival}; open the scene with "cellwise view"`);
    pathsByName.set(name, wanted);
    return files.get(name) as Uint8Array;
  };
  const { chord, ...options } = reading;
  const atChord = (model: Model): Model => (chord === undefined ? model : retessellate(model, chord));
  const opener = new SceneFiles({ ...options, readFile });
  const file = opener.open(path, { chord });
  const recipes = plan(file, opener.openReference);
  const used = [...pathsByName.keys()];

  // The plan has checked the scene. It ends with the scene's root and its file.
  const root = file.inputs.at(0)?.raw as Scene | undefined;
  const isBare = [root?.transform, root?.attributes, root?.unit].every((label) => label === undefined);
  if (!(mayComeApart && root && "op" in root && isBare && root.of.length > 1 && root.of.length <= MOST_PARTS))
    return { operands: [{ name: baseName(path), model: atChord(execute(recipes)) }], used };
  let models: readonly Model[] = [];
  execute([...recipes.slice(0, -2), { ...recipes[recipes.length - 2], build: (inputs) => (models = inputs)[0] }]);
  const { op, of, regularize, keep, tolerance } = root;
  const operands = models.map((model, i) => ({ name: nameOfNode(of[i]), model: atChord(model) }));
  return { operands, view: op, settings: { regularize, keep, tolerance }, used };
}
