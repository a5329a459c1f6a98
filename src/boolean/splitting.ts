import { Model } from "../topology/model.js";
import { exactUnion } from "./combine.js";
import type { ToleranceOptions } from "./operators.js";
import { arrange } from "./arrange.js";
import { subcomplex } from "./subcomplex.js";
import { lineageOf } from "../topology/lineage.js";
import { inOneUnit } from "./heritage.js";

const isInFirst = (holders: ReadonlySet<number>): boolean => holders.has(0);

function imprinting(tolerance: number | undefined): (operands: Model[]) => Model {
  return (operands) => imprint(operands, { tolerance });
}

/** The first operand, cut into cells by the others, which are dropped where they lie outside it. */
export function split(operands: readonly Model[], options: ToleranceOptions = {}): Model {
  return arrange(operands, options).select(isInFirst, { keep: "all" });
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
  const { unit, ancestors } = model;
  const lineage = lineageOf(inOneUnit(operands), imprinting(options.tolerance));
  return new Model(carrier, model.warnings, undefined, { origin, unit, ancestors, lineage });
}
