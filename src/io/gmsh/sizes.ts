import { vec3 } from "gl-matrix";
import { CellwiseError } from "../../errors.js";
import type { Cell, Edge } from "../../topology/cells.js";
import { CELL_NAMES, describe } from "../../topology/checks.js";
import type { Model } from "../../topology/model.js";
import { listed } from "../losses.js";
import { quote } from "../text.js";
import type { Entities, Entity } from "./entities.js";
import { MESH_SIZE, type PhysicalGroup } from "./physical-groups.js";

/** How long the edges of elements are to be. */
export interface SizeOptions {
  /** The size wherever nothing else sets one. Default: a tenth of the diagonal of the model's box. */
  readonly size?: number;
  /** Sizes by physical group, such as `{ crack: 0.1, "material=steel": 0.5 }`. They go before `meshSize` attributes. */
  readonly sizes?: Readonly<Record<string, number>>;
  /** Curved faces and edges get at least about this many elements to a full turn. Default: 48. */
  readonly segments?: number;
}

export const isSize = (value: unknown): value is number => typeof value === "number" && value > 0 && value < Infinity;

function defaultSize(model: Model): number {
  const bounds = model.bounds();
  return (bounds && vec3.distance(bounds.min, bounds.max) / 10) || 1;
}

/** The mean curvature of a polyline that stands for a curve. */
function curvatureOf({ path, length }: Edge): number {
  const links = path.slice(1).map((end, i) => end.map((value, axis) => value - path[i][axis]));
  return links.slice(1).reduce((turn, link, i) => turn + vec3.angle(links[i], link), 0) / length;
}

function sizesOfGroups(groups: readonly PhysicalGroup[], sizes: Readonly<Record<string, number>>): Map<Cell, number> {
  const chosen = new Map<Cell, number>();
  for (const [key, size] of Object.entries(sizes)) {
    const matches = groups.filter(({ name, given }) => name === key || given === key);
    if (matches.length === 0) {
      const reason = `there is no group ${quote(key)}; the model has ${listed(
        groups.map(({ name }) => name),
        20,
      )}`;
      throw new CellwiseError("invalid-option", reason, { place: "sizes" });
    }
    for (const cell of matches.flatMap(({ cells }) => cells))
      chosen.set(cell, Math.min(chosen.get(cell) ?? size, size));
  }
  return chosen;
}

function attributeSize({ attributes, dimension, id }: Cell): number | undefined {
  if (!Object.hasOwn(attributes, MESH_SIZE)) return undefined;
  const size = attributes[MESH_SIZE];
  if (isSize(size)) return size;
  const reason = `the attribute ${MESH_SIZE} must be a number above 0, not ${describe(size)}`;
  throw new CellwiseError("invalid-input", reason, { place: `${CELL_NAMES[dimension]} ${id}` });
}

/** The size of each entity's elements: the least of its own and those of what it bounds. */
export function sizesOf(
  model: Model,
  { byDimension, curvatures }: Entities,
  groups: readonly PhysicalGroup[],
  { size = defaultSize(model), sizes = {}, segments = 48 }: SizeOptions,
): Map<Entity, number> {
  const chosen = sizesOfGroups(groups, sizes);
  const result = new Map<Entity, number>();
  for (let dimension = 3; dimension >= 0; dimension--) {
    for (const entity of byDimension[dimension]) {
      const { cell, boundary, embedded, isCurved } = entity;
      const [own, outer] = [chosen.get(cell) ?? attributeSize(cell), result.get(entity)];
      const curvature = !isCurved ? 0 : cell.dimension === 1 ? curvatureOf(cell) : (curvatures.get(cell) ?? 0);
      // Few distinct sizes make few fields, each of which Gmsh evaluates at every node.
      const curved = Number(((2 * Math.PI) / segments / curvature).toPrecision(2));
      const least = Math.min(own ?? outer ?? size, outer ?? Infinity, curved);
      result.set(entity, least);
      const parts = [
        ...boundary.flat().map((tag) => byDimension[dimension - 1][Math.abs(tag) - 1]),
        ...embedded.flatMap((tags, lower) => tags.map((tag) => byDimension[lower][tag - 1])),
      ];
      for (const part of parts) result.set(part, Math.min(result.get(part) ?? least, least));
    }
  }
  return result;
}
