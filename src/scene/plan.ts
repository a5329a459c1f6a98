import type { Model } from "../topology/model.js";
import { checkNode, type FileOpener, type Recipe } from "./nodes.js";
import type { SceneValue } from "./value.js";

/** How deep nodes may nest, counted across files. It also stops an object that contains itself. */
const NESTING_LIMIT = 10_000;

/** The recipe whose model is that of a scene. The tolerance is for the leaves that no operation holds. */
export function rootRecipe(scene: SceneValue, tolerance?: number): Recipe {
  return { inputs: [scene], build: ([model]) => model, tolerance };
}

/**
 * Checks every node below `root` and reads every file, so that a typing mistake shows before any long operation.
 * Returns the recipes with inputs before their users. The stack is explicit, as chains outgrow the call stack.
 */
export function plan(root: Recipe, openFile: FileOpener): Recipe[] {
  const ordered: Recipe[] = [];
  const open = [{ recipe: root, next: 0 }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const node = top.recipe.inputs.at(top.next++);
    if (node === undefined) {
      ordered.push(top.recipe);
      open.pop();
    } else if (open.length > NESTING_LIMIT) {
      throw node.error(`nodes are nested more than ${NESTING_LIMIT} deep`);
    } else {
      const { tolerance, prototypes, chord } = top.recipe;
      open.push({ recipe: checkNode(node, { openFile, tolerance, prototypes, chord }), next: 0 });
    }
  }
  return ordered;
}

/** Builds the models of a plan, and returns the last. */
export function execute(recipes: readonly Recipe[]): Model {
  const models: Model[] = [];
  for (const { inputs, build } of recipes) models.push(build(models.splice(models.length - inputs.length)));
  return models[0];
}
