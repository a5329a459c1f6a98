import { readAttributes } from "./attributes.js";
import type { Body } from "./body.js";
import { type CellFinder, cellFinder } from "./cell-finder.js";
import type { Model, ModelLabels } from "./model.js";
import { readPrototypes } from "./prototypes.js";

/** The labels that name no cells, copied, since the caller may change its own. They must have been checked. */
export function copyOfLabels({ name, attributes, prototypes }: ModelLabels): ModelLabels {
  return {
    name,
    attributes: attributes && readAttributes(attributes),
    prototypes: prototypes && readPrototypes(prototypes),
  };
}

/** Gives another tessellation of a body the labels that it was given. */
export function relabelling(body: Body, labels: ModelLabels): (inputs: Model[]) => Model {
  const groups = Object.entries(labels.groups ?? {}).map(
    ([key, cells]) => [key, cellFinder(body, Array.from(cells))] as const,
  );
  return applying(
    { ...copyOfLabels(labels), unit: labels.unit },
    labels.cells && cellFinder(body, Array.from(labels.cells)),
    groups,
  );
}

function applying(labels: ModelLabels, findCells: CellFinder | undefined, groups: (readonly [string, CellFinder])[]) {
  return ([model]: Model[]): Model =>
    model.with({
      ...labels,
      cells: findCells?.(model.body),
      groups: Object.fromEntries(groups.map(([key, find]) => [key, find(model.body)])),
    });
}
