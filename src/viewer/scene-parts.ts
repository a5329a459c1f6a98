import { formatOfPath, Model, type Scene } from "../index.js";
import { decodeText } from "../io/text.js";
import type { Opening } from "./contents.js";

/** More operands than this are of little use to move and compare one by one. */
const MOST_PARTS = 8;

export interface NamedModel {
  readonly name: string;
  readonly model: Model;
}

export interface Parts extends Opening {
  readonly operands: readonly NamedModel[];
}

export const baseName = (path: string): string => path.slice(path.search(/[^/\\]*$/));

export const isSceneFile = (path: string): boolean => formatOfPath(path) === undefined && /\.json$/i.test(path);

function nameOfNode(node: Scene): string {
  if (node.name !== undefined) return node.name;
  if ("file" in node) return baseName(node.file);
  if ("op" in node) return node.op;
  return Object.keys(node).find((key) => !["attributes", "prototypes", "transform"].includes(key)) ?? "";
}

/**
 * The operands of a scene whose root is a plain operation, and that operation.
 * @param model what the scene evaluated to, which proves that it is well formed
 */
export function sceneParts(bytes: Uint8Array, model: Model): Parts | undefined {
  const root = JSON.parse(decodeText(bytes)) as Scene;
  if (!("op" in root) || root.transform !== undefined || root.attributes !== undefined) return undefined;
  const { op, of, regularize, keep, tolerance } = root;
  const bodies = model.origin?.operands ?? [];
  if (bodies.length !== of.length || of.length < 2 || of.length > MOST_PARTS) return undefined;
  return {
    operands: bodies.map((body, i) => ({
      name: nameOfNode(of[i]),
      model: new Model(body, i === 0 ? model.warnings : []),
    })),
    view: op,
    settings: { regularize, keep, tolerance },
  };
}
