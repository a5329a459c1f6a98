import { largestCoordinate, writeElementBox } from "../../geometry/bounds.js";
import { BoxTree, emptyBox, growBox } from "../../geometry/box-tree.js";
import { type Support, type Surface, liesOn } from "../../geometry/curved/shapes.js";
import {
  NOISE,
  type Point,
  columnOf,
  cross,
  degreesOf,
  inverse,
  length,
  mapDirection,
  unit,
} from "../../geometry/curved/vectors.js";
import type { Carrier } from "../../topology/carrier.js";
import { CellLabels } from "../../topology/cell-labels.js";
import { DisjointSets } from "../../topology/disjoint-sets.js";
import { addToList } from "../../topology/lists.js";
import { snap } from "../tolerance/snap.js";
import { DEFAULT_STEPS } from "../../geometry/curved/divisions.js";
import type { Revolution } from "../../geometry/curved/surfaces.js";
import { findMismatches } from "./mismatch.js";
import { type Faceting, hasStraightMeridian, refacet } from "./refacet.js";

/** A true surface of an operand. */
interface Use {
  readonly operand: number;
  readonly id: number;
  readonly support: Support<Surface>;
  readonly box: Float64Array;
}

function usesOf(carrier: Carrier, operand: number): Use[] {
  const uses = new Map(
    Array.from(carrier.trueSurfaces, ([id, support]) => [id, { operand, id, support, box: emptyBox() }]),
  );
  const box = new Float64Array(6);
  for (let t = 0; uses.size > 0 && t < carrier.surfaces.length; t++) {
    const use = uses.get(carrier.surfaces[t]);
    if (use === undefined) continue;
    writeElementBox(carrier, t, box, 0);
    growBox(use.box, 0, box, 0);
  }
  return [...uses.values()];
}

/** The operands, with one object for each true surface that several have; undefined if none is shared. */
function withOneSupport(operands: readonly Carrier[], reach: number): Carrier[] | undefined {
  const uses = operands.flatMap(usesOf);
  const boxes = uses.flatMap(({ box, support }) =>
    Array.from(box, (x, k) => x + (k < 3 ? -1 : 1) * (support.chord + reach)),
  );
  const sets = new DisjointSets(uses.length);
  const isPart = new Uint8Array(uses.length);
  new BoxTree(Float64Array.from(boxes)).pairs((i, j) => {
    if (uses[i].operand === uses[j].operand || sets.find(i) === sets.find(j)) return;
    const [a, b] = [uses[i].support.shape, uses[j].support.shape];
    const [aOnB, bOnA] = [a === b || liesOn(a, b, reach), a === b || liesOn(b, a, reach)];
    if (aOnB || bOnA) sets.join(i, j);
    if (aOnB !== bOnA) isPart[aOnB ? i : j] = 1;
  });
  const families = new Map<number, number[]>();
  for (const i of uses.keys()) addToList(families, sets.find(i), i);
  if (families.size === uses.length) return undefined;
  const tables = operands.map(({ trueSurfaces }) => new Map(trueSurfaces));
  for (const family of families.values()) {
    const chord = family.reduce((most, i) => Math.max(most, uses[i].support.chord), 0);
    const finest = family.reduce((best, i) =>
      (uses[i].support.steps?.[0] ?? 0) > (uses[best].support.steps?.[0] ?? 0) ? i : best,
    );
    const support = { ...uses[isPart[finest] ? (family.find((i) => !isPart[i]) ?? finest) : finest].support, chord };
    for (const i of family) tables[uses[i].operand].set(uses[i].id, support);
  }
  return operands.map((operand, i) => ({ ...operand, trueSurfaces: tables[i] }));
}

/** A polygon for each cylinder and cone among some surfaces. Those on parallel axes agree, since they may share a rim. */
function chooseFacetings(supports: readonly Support<Surface>[]): Map<Support, Faceting> {
  const straight = supports.filter(hasStraightMeridian);
  const steps = straight.reduce((most, each) => Math.max(most, each.steps?.[0] ?? DEFAULT_STEPS), 0);
  const axisOf = ({ shape: { frame } }: Support<Revolution>): Point =>
    unit(cross(columnOf(frame, 0), columnOf(frame, 1)));
  return new Map(
    straight.map((support) => {
      const model = straight.find((other) => length(cross(axisOf(other), axisOf(support))) < 1e-6) ?? support;
      const [x, y] = mapDirection(inverse(support.shape.frame), columnOf(model.shape.frame, 0));
      return [support, { surface: support.shape, steps, phase: degreesOf(y, x) }];
    }),
  );
}

function withFacetings(operands: readonly Carrier[], facetings: ReadonlyMap<Support, Faceting>): Carrier[] {
  return operands.map((operand) => {
    const own = [...operand.trueSurfaces].filter(([, support]) => facetings.has(support));
    return refacet(operand, new Map(own.map(([id, support]) => [id, facetings.get(support) as Faceting])));
  });
}

function cellCounts(carrier: Carrier): string {
  const { vertexPoints, edgeCount, faceSeeds } = new CellLabels(carrier);
  return [vertexPoints.length, edgeCount, faceSeeds.length, carrier.regionAttributes.length].join();
}

export interface Shared {
  readonly operands: readonly Carrier[];
  /** How far apart two tessellations of one surface were, if by more than rounding; else 0. */
  readonly mismatch: number;
}

/** Makes the operands' triangles on one true surface coincide, which is part of tessellation and needs no tolerance. */
export function shareSurfaces(operands: readonly Carrier[], tolerance: number): Shared {
  const curved = operands.filter(({ trueSurfaces }) => trueSurfaces.size > 0);
  if (curved.length < 2) return { operands, mismatch: 0 };
  const noise = NOISE * curved.reduce((most, operand) => Math.max(most, largestCoordinate(operand)), 0);
  const reach = Math.max(tolerance, noise);
  const unified = withOneSupport(operands, reach);
  if (unified === undefined) return { operands, mismatch: 0 };
  const mismatches = findMismatches(unified, 2 * reach);
  const facetings = chooseFacetings([...mismatches.keys()]);
  const faceted = snap(withFacetings(unified, facetings), noise, "shared surfaces").operands;
  const mismatch = [...mismatches].reduce(
    (most, [support, gap]) => (facetings.has(support) ? most : Math.max(most, gap)),
    0,
  );
  if (mismatch === 0) return { operands: faceted, mismatch };
  // Slivers are a lesser evil than the loss or the tangling of a body that is about as thin as the gap.
  const bent = snap(faceted, 3 * mismatch, "shared surfaces").operands;
  const isIntact = bent.every((operand, i) => operand === faceted[i] || cellCounts(operand) === cellCounts(faceted[i]));
  return { operands: isIntact ? bent : faceted, mismatch };
}
