import { toleranceFor } from "../boolean/tolerance/snap.js";
import { findThinFeatures } from "../boolean/tolerance/thin-features.js";
import { counted } from "../topology/checks.js";
import type { Model } from "../topology/model.js";

/** A warning, if a result looks as if its operands were meant to touch and did not. */
export function adviceOnTolerance(model: Model, tolerance: number | undefined): string[] {
  const thin = findThinFeatures(model.carrier, toleranceFor([model.carrier], tolerance));
  if (thin === undefined) return [];
  const place = thin.position.map((value) => Number(value.toPrecision(7))).join(", ");
  const fault = `the result has films, gaps or ledges thinner than its input is precise, at ${counted(thin.count, "face")}`;
  const value = thin.suggestion.toExponential();
  return [
    `${fault}, such as near (${place}); if they were meant to touch, try --tolerance ${value}, or that "tolerance" on a scene's operation`,
  ];
}
