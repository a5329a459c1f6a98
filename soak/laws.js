// Identities that hold between operations. Each takes one judged step, and returns early where nothing is promised.
import * as cellwise from "cellwise";
import { demand, demandClose, demandSame, demandValid } from "./fault.js";
import { finerChord, trueGeometry } from "./true-geometry.js";

const { arrange, checkedMesh, difference, intersection, readModel, union, writeModel, xor } = cellwise;
const volumeOf = (model) => model.summary().volume;
const shapeOf = (model) => [model.summary().cells, model.summary().betti];

export const throughNativeFile = (model) =>
  readModel(writeModel(model, { format: "cellwise" }).bytes, { format: "cellwise" });

export const LAWS = {
  measures({ models: [a, b = a], options: { tolerance }, volumeSlack }) {
    const [both, either, first, odd] = [intersection, union, difference, xor].map((operate) =>
      volumeOf(demandValid(operate([a, b], { tolerance }))),
    );
    demandClose(either + both, volumeOf(a) + volumeOf(b), 4 * volumeSlack, "|A ∪ B| + |A ∩ B| = |A| + |B|");
    demandClose(first + both, volumeOf(a), 4 * volumeSlack, "|A − B| + |A ∩ B| = |A|");
    demandClose(odd + both, either, 4 * volumeSlack, "|A xor B| + |A ∩ B| = |A ∪ B|");
  },

  order({ op, models, model, options, isExact, volumeSlack }) {
    const kept = op === "difference" ? 1 : 0;
    const other = demandValid(cellwise[op]([...models.slice(0, kept), ...models.slice(kept).reverse()], options));
    demandClose(volumeOf(other), volumeOf(model), 2 * volumeSlack, "volume in another order");
    if (isExact) demandSame(other.summary().betti, model.summary().betti, "Betti numbers in another order");
  },

  /** An arrangement takes none of the short cuts of a single operation. */
  arrangement({ op, models, model, options: { tolerance, ...selection }, isExact, volumeSlack }) {
    const arranged = arrange(models, { tolerance });
    const other = op === "fragment" ? arranged.union({ ...selection, keep: "all" }) : arranged[op](selection);
    demandClose(volumeOf(other), volumeOf(model), 2 * volumeSlack, "volume from an arrangement");
    // Three operands may go two at a time, and a tolerance then sees other features.
    if (isExact || models.length < 3) demandSame(shapeOf(model), shapeOf(other), "cells from an arrangement");
  },

  partition({ models: [a, b = a], isExact }) {
    if (!isExact) return;
    const exact = { tolerance: 0 };
    const whole = union([difference([a, b], exact), intersection([a, b], exact)], exact);
    demand(xor([whole, a], exact).isEmpty, "(A − B) ∪ (A ∩ B) = A", () => "they differ");
    demandSame(whole.summary().betti, a.summary().betti, "Betti numbers of (A − B) ∪ (A ∩ B)");
  },

  itself({ model }) {
    demand(difference([model, model], { tolerance: 0 }).isEmpty, "A − A is empty", () => "something is left");
    const twice = demandValid(intersection([model, model], { tolerance: 0 }));
    demandSame(twice.summary().betti, model.summary().betti, "A ∩ A = A");
  },

  native({ model }) {
    demandSame(shapeOf(throughNativeFile(model)), shapeOf(model), "cells after a native file");
  },

  finerChord,
  trueGeometry,

  rounding({ model }) {
    const { valid, warnings } = checkedMesh(model);
    demand(valid || warnings.length > 0, "rounding fails in silence", () => "no warning");
  },
};
