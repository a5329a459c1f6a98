import { CellwiseError } from "../../errors.js";
import { stretchOf } from "../../geometry/curved/vectors.js";
import { checkChord } from "../../topology/checks.js";
import { foldLineage, remake } from "../../topology/lineage.js";
import { type Model, readModelArgument } from "../../topology/model.js";

/**
 * The same model, made again from its shapes with every curved face and edge within `chord` of its true shape.
 * A flat model is returned as it is.
 *
 * @example
 * const draft = difference([block, sphere({ radius: 1 })]);
 * const fine = retessellate(draft, 1e-4);
 * @throws CellwiseError `unsupported` if a curved part is coarser and cannot be made again, as one read from a native file.
 */
export function retessellate(model: Model, chord: number): Model {
  readModelArgument(model, "model");
  checkChord(chord, true);
  foldLineage(model, {
    source: () => undefined,
    step: () => undefined,
    fixed({ carrier, name }, placement) {
      const supports = [...carrier.trueSurfaces.values(), ...carrier.guides];
      if (supports.every((support) => support.chord * stretchOf(placement) <= chord)) return;
      const reason =
        "a curved part that was read from a native file, edited or picked from cells cannot be tessellated again; give its shapes a finer chord";
      throw new CellwiseError("unsupported", reason, { operand: name });
    },
  });
  return remake(model, (placement) => ({ chord: chord / stretchOf(placement) }));
}
