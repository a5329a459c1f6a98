// How a curved model was made, so that it can be made again with another tessellation. Flat models have no lineage.
import type { Layout } from "../geometry/curved/divisions.js";
import { type Frame, IDENTITY, product } from "../geometry/curved/vectors.js";
import type { Model } from "./model.js";

/** How to tessellate a shape anew: at a chord, in its own units, or with a layout like the one that it has. */
export type Change = { readonly chord: number } | { readonly layout: Layout };

/** A curved shape. */
export interface Source {
  readonly layout: Layout;
  /** Without a change, it makes the same model again. */
  readonly remake: (change?: Change) => Model;
}

/** A call on other models. Those with a lineage are not held on to, so a chain keeps none of its middle results. */
interface Step {
  readonly inputs: readonly (Lineage | { readonly model: Model })[];
  /** What moves the inputs, if the call is a transform. */
  readonly matrix?: Frame;
  readonly redo: (inputs: Model[]) => Model;
  /** The number of calls below it, counted as often as each is used. */
  readonly size: number;
}

export type Lineage = Source | Step;

/** A model that reuses its own results can double its count at each step. Beyond this it is taken as it stands. */
const MAX_SIZE = 1_000_000;

/** Records a call. `redo` must not close over the inputs. */
export function lineageOf(models: readonly Model[], redo: Step["redo"], matrix?: Frame): Lineage | undefined {
  if (models.every(({ lineage }) => lineage === undefined)) return undefined;
  const inputs = models.map((model) => model.lineage ?? { model });
  const size = inputs.reduce((sum, input) => sum + ("size" in input ? input.size : 1), 1);
  return size > MAX_SIZE ? undefined : { inputs, matrix, redo, size };
}

/** What to make of each part of a lineage. `placement` takes a part's coordinates to those of the whole. */
interface Visitor<Result> {
  readonly source: (source: Source, placement: Frame) => Result;
  readonly fixed: (model: Model, placement: Frame) => Result;
  readonly step: (redo: Step["redo"], inputs: Result[]) => Result;
}

/** Visits all that a model was made from, inputs first and in order. The stack is explicit, as chains are long. */
export function foldLineage<Result>(model: Model, visitor: Visitor<Result>): Result {
  const results: Result[] = [];
  const open = [{ part: model.lineage ?? { model }, placement: IDENTITY, next: 0 }];
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const { part, placement } = top;
    if ("inputs" in part && top.next < part.inputs.length) {
      const inner = part.matrix ? product(placement, part.matrix) : placement;
      open.push({ part: part.inputs[top.next++], placement: inner, next: 0 });
      continue;
    }
    open.pop();
    if ("inputs" in part) results.push(visitor.step(part.redo, results.splice(results.length - part.inputs.length)));
    else results.push("model" in part ? visitor.fixed(part.model, placement) : visitor.source(part, placement));
  }
  return results[0];
}

/** Makes a model again, with the change that `changeOf` gives for each of its shapes in turn. */
export function remake(model: Model, changeOf: (placement: Frame) => Change | undefined): Model {
  return foldLineage(model, {
    source: (source, placement) => source.remake(changeOf(placement)),
    fixed: (part) => part,
    step: (redo, inputs) => redo(inputs),
  });
}
