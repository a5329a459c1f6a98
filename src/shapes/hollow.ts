import { difference } from "../boolean/operators.js";
import { CellwiseError, blaming } from "../errors.js";
import type { Point } from "../geometry/curved/vectors.js";
import { hasInnerStructure } from "../topology/carrier.js";
import { checkKeys } from "../topology/checks.js";
import { readEach, readPositive } from "../topology/curved/read-definitions.js";
import { lineageOf } from "../topology/lineage.js";
import { Model, readModelArgument } from "../topology/model.js";
import { cavityOf, tooThick } from "./build/cavity.js";
import { type Coordinates, readDirection } from "./paths.js";

/** How `hollow` thins a solid. */
export interface HollowShape {
  /** That of the walls. */
  readonly thickness: number;
  /** The flat faces that look in these directions get no wall, which leaves openings. */
  readonly open?: readonly Coordinates[];
}

function hollowing(thickness: number, open: readonly Point[]): (inputs: Model[]) => Model {
  return ([solid]) => hollow(solid, { thickness, open });
}

/**
 * A solid with only walls of one thickness left, around a cavity of its own shape.
 *
 * @example
 * const cup = hollow(cylinder({ radius: 4, from: [0, 0, 0], to: [0, 0, 9] }), { thickness: 0.3, open: [[0, 0, 1]] });
 */
export function hollow(solid: Model, shape: HollowShape): Model {
  const { body, carrier, name } = readModelArgument(solid, "solid");
  return blaming(name, () => {
    checkKeys(shape, ["thickness", "open"], "a hollow", "invalid-input");
    const thickness = readPositive(shape.thickness, "thickness");
    const open = readEach(shape.open ?? [], "open", 0, readDirection);
    const { cells, sheetArea, wireLength, isolatedPoints } = solid.summary();
    if (cells.regions === 0 || sheetArea + wireLength + isolatedPoints > 0 || hasInnerStructure(carrier))
      throw new CellwiseError("not-a-solid", "only a solid without walls, sheets, wires or points can be hollowed");
    const cavity = cavityOf(body, thickness, open);
    const bare = new Model(body, solid.warnings, name, {
      unit: solid.unit,
      ancestors: solid.ancestors,
      groupHandles: solid.groupHandles,
    });
    if (!difference([cavity, bare], { regularize: true }).isEmpty) throw tooThick();
    const result = difference([bare, cavity]);
    const { origin, unit: declared, ancestors } = result;
    return new Model(result.body, result.warnings, undefined, {
      origin,
      unit: declared,
      ancestors,
      lineage: lineageOf([solid], hollowing(thickness, open)),
    });
  });
}
