// What a result takes from its operands besides their geometry: a unit, and the way back to their names.
import type { Ancestor } from "../topology/ancestor.js";
import { Model } from "../topology/model.js";
import { type Unit, unitFactor } from "../topology/units.js";
import type { Operator } from "./combine.js";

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

/** A long chain of operations must not hold on to all its steps. */
const MOST_UNNAMED = 8;

/** The steps behind a model, past the transforms since. */
function lastSteps(ancestors: readonly Ancestor[]): readonly Ancestor[] {
  let steps = ancestors;
  while (steps.at(0)?.matrix) steps = steps[0].ancestors;
  return steps;
}

/** @param operator undefined if the result may be any selection from the operands */
export function heritageOf(operands: readonly Model[], tolerance: number | undefined, operator?: Operator): Heritage {
  const canAdd = operator !== "difference" && operator !== "intersection";
  const ancestors = operands.flatMap(({ body, name, groupHandles, ancestors }): Ancestor[] => {
    const isNamed = name !== undefined || (groupHandles?.size ?? 0) > 0;
    if (!isNamed && ancestors.length === 0) return [];
    const steps = lastSteps(ancestors);
    const before = steps.reduce((most, { unnamed = 0 }) => Math.max(most, unnamed), 0);
    // What fills a hole must not take the name of the part that the hole was cut from, or that of the tool.
    const showsCuts = !isNamed && canAdd && before < MOST_UNNAMED && steps.some(({ isCut }) => isCut);
    const named = isNamed || showsCuts ? { body, name, groupHandles } : undefined;
    return [{ named, tolerance, isCut: operator !== "union", unnamed: before + Number(showsCuts), ancestors }];
  });
  return { unit: firstUnit(operands), ancestors };
}
