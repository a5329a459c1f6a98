import { Model } from "../topology/model.js";
import { exactUnion } from "./combine.js";
import type { ToleranceOptions } from "./operators.js";
import { arrange } from "./arrange.js";
import { subcomplex } from "./subcomplex.js";

/** The first operand, cut into cells by the others, which are dropped where they lie outside it. */
export function split(operands: readonly Model[], options: ToleranceOptions = {}): Model {
  return arrange(operands, options).select((holders) => holders.has(0), { keep: "all" });
}

/** The first operand, with its faces and edges cut where the others meet them. Its regions stay whole. */
export function imprint(operands: readonly Model[], options: ToleranceOptions = {}): Model {
  const arrangement = arrange(operands, options);
  const { overlay, model } = arrangement;
  const origin = model.origin as NonNullable<Model["origin"]>;
  const onSurface = overlay.cells.filter((_, i) =>
    overlay.holders[i].some(({ operand, cell }) => operand === 0 && cell.dimension < 3),
  );
  const marked = subcomplex(model.body, onSurface);
  const carrier = exactUnion([origin.snapped[0], marked], "all");
  return new Model(carrier, model.warnings, undefined, model);
}
