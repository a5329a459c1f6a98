import { largestCoordinate, treeOfElements, writeElementBox } from "../../geometry/bounds.js";
import { BoxTree, emptyBox, growBox } from "../../geometry/box-tree.js";
import { type Support, type Surface, liesOn } from "../../geometry/curved/shapes.js";
import { NOISE } from "../../geometry/curved/vectors.js";
import type { Carrier } from "../../topology/carrier.js";
import { DisjointSets } from "../../topology/disjoint-sets.js";
import { addToList } from "../../topology/lists.js";
import { weldedSoup } from "../gather.js";
import { FloatPlane } from "../tolerance/distances.js";
import { type Snapped, snap } from "../tolerance/snap.js";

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
    const support = { ...uses[family.find((i) => !isPart[i]) ?? family[0]].support, chord };
    for (const i of family) tables[uses[i].operand].set(uses[i].id, support);
  }
  return operands.map((operand, i) => ({ ...operand, trueSurfaces: tables[i] }));
}

/** The widest gap between two operands' tessellations of one surface, as seen from the middles of their triangles. */
function widestMismatch(operands: readonly Carrier[]): number {
  const soup = weldedSoup(operands);
  const { points, triangles, surfaces, triangleOwners: owners } = soup;
  const lists = new Map<number, number[]>();
  surfaces.forEach((surface, t) => {
    if (soup.trueSurfaces.has(surface)) addToList(lists, surface, t);
  });
  const gaps = new Map<number, number>();
  const plane = new FloatPlane();
  const middle = points.scaffoldPoints();
  const measure = (t: number, u: number, chord: number): void => {
    const { xyz } = points;
    const [x, y, z] = [0, 1, 2].map(
      (k) =>
        (xyz[3 * triangles[3 * t] + k] + xyz[3 * triangles[3 * t + 1] + k] + xyz[3 * triangles[3 * t + 2] + k]) / 3,
    );
    points.moveScaffold(middle, x, y, z);
    const gap = Math.abs(plane.of(xyz, soup.planes, u).heightOf(xyz, middle));
    const isOver =
      gap <= 2 * chord && plane.projectsInto(xyz, middle, triangles[3 * u], triangles[3 * u + 1], triangles[3 * u + 2]);
    // A triangle that has its match is not blamed for the next facet, whose plane passes close by.
    const key = t * operands.length + owners[u];
    if (isOver) gaps.set(key, Math.min(gap, gaps.get(key) ?? Infinity));
  };
  for (const [surface, list] of lists) {
    if (owners[list[0]] === owners[list[list.length - 1]]) continue;
    const { chord } = soup.trueSurfaces.get(surface) as Support;
    treeOfElements(soup, list, { reach: { absolute: chord, relative: 0 } }).pairs((t, u) => {
      if (owners[t] === owners[u]) return;
      measure(t, u, chord);
      measure(u, t, chord);
    });
  }
  return [...gaps.values()].reduce((most, gap) => Math.max(most, gap), 0);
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
  const gap = widestMismatch(unified);
  const mismatch = gap > 2 * reach ? gap : 0;
  const snapped: Snapped = snap(unified, mismatch > 0 ? 3 * mismatch : noise, "shared surfaces");
  return { operands: snapped.operands, mismatch };
}
