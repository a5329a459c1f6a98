// Which files a job will read, found without reading any model.
import { resolve } from "node:path";
import { CellwiseError } from "../../errors.js";
import { decodeText } from "../../io/text.js";
import { isScene } from "../../scene/files.js";
import { parseJson } from "../../scene/json.js";
import type { Recipe } from "../../scene/nodes.js";
import { resolvePath } from "../../scene/paths.js";
import { plan, rootRecipe } from "../../scene/plan.js";
import { SceneValue } from "../../scene/value.js";
import { readBytes } from "../disk.js";

/**
 * The paths in the `file` nodes of a scene.
 * @throws CellwiseError if a node is malformed.
 */
export function filesNamedBy(scene: SceneValue): string[] {
  const files = new Set<string>();
  plan(rootRecipe(scene), (reference): Recipe => {
    files.add(resolvePath(reference.string(), reference.file));
    return { inputs: [], build: ([model]) => model };
  });
  return [...files];
}

/** Gives a function that adds to some files all that the scenes among them name, at any depth. */
export function nestedFileFinder(directory: string): (files: readonly string[]) => Set<string> {
  const known = new Map<string, readonly string[]>();
  function namedIn(path: string): readonly string[] {
    try {
      return filesNamedBy(new SceneValue(parseJson(decodeText(readBytes(resolve(directory, path)))), path));
    } catch (error) {
      // The job will say what is wrong with the file, before it writes anything.
      if (error instanceof CellwiseError) return [];
      throw error;
    }
  }
  return (files) => {
    const all = new Set(files);
    for (const path of all) {
      if (!isScene(path)) continue;
      if (!known.has(path)) known.set(path, namedIn(path));
      for (const inner of known.get(path) ?? []) all.add(inner);
    }
    return all;
  };
}
