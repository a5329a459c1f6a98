// What a result takes from its operands besides their geometry: a unit, and the way back to their names.
import type { Ancestor } from "../topology/ancestor.js";
import { Model } from "../topology/model.js";
import { type Unit, unitFactor } from "../topology/units.js";

const firstUnit = (operands: readonly Model[]): Unit | undefined => operands.find(({ unit }) => unit)?.unit;

/** A model scaled from its declared unit to another; the model itself if it declares none. */
export function inUnit(model: Model, unit: Unit, label: string): Model {
  if (model.unit === undefined || model.unit === unit) return model;
  const f = unitFactor(model.unit, unit);
  const scaled = model.transform([f, 0, 0, 0, 0, f, 0, 0, 0, 0, f, 0, 0, 0, 0, 1]);
  const warning = `${label} was converted from ${model.unit} to ${unit}: scaled by ${f}`;
  return new Model(scaled.body, [...model.warnings, warning], model.name, scaled.with({ unit }));
}

/** The operands in the unit of the first that declares one. Those that declare none are taken to be in it already. */
export function inOneUnit(operands: readonly Model[]): readonly Model[] {
  const unit = firstUnit(operands);
  if (unit === undefined) return operands;
  return operands.map((operand, i) => inUnit(operand, unit, operand.name ?? `operand ${i + 1}`));
}

export interface Heritage {
  readonly unit: Unit | undefined;
  readonly ancestors: readonly Ancestor[];
}

export function heritageOf(operands: readonly Model[], tolerance: number | undefined): Heritage {
  const ancestors = operands.flatMap(({ body, name, groupHandles, ancestors }): Ancestor[] => {
    const named = name !== undefined || groupHandles?.size ? { body, name, groupHandles } : undefined;
    return named || ancestors.length > 0 ? [{ named, tolerance, ancestors }] : [];
  });
  return { unit: firstUnit(operands), ancestors };
}
