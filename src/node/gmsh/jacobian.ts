// Whether an element of second order is turned inside out anywhere.
import { type Point, along, between, cross, dot, minus, times } from "../../geometry/curved/vectors.js";
import type { Shape } from "../../io/gmsh/shapes.js";

const pairs = (text: string): number[][] => text.split(" ").map((pair) => Array.from(pair, Number));

/** The corners at the ends of each side, in the order in which Gmsh lists the nodes between them. */
export const SIDES: Partial<Record<Shape["name"], readonly (readonly number[])[]>> = {
  lines: pairs("01"),
  triangles: pairs("01 12 20"),
  quadrilaterals: pairs("01 12 23 30"),
  tetrahedra: pairs("01 12 20 30 32 31"),
};

/** The signed length, area or volume that some vectors span, as a vector. */
function spanned(vectors: readonly Point[]): Point {
  if (vectors.length === 1) return vectors[0];
  const area = cross(vectors[0], vectors[1]);
  return vectors.length === 2 ? area : [dot(area, vectors[2]), 0, 0];
}

/** By dimension, the lists of a simplex's corners that make up each Bézier coefficient of its Jacobian. */
const TERMS = [0, 1, 2, 3].map((dimension) => {
  const terms = new Map<string, number[][]>();
  for (let code = 0; code < (dimension + 1) ** dimension; code++) {
    const list = Array.from({ length: dimension }, (_, k) => Math.floor(code / (dimension + 1) ** k) % (dimension + 1));
    const key = list.toSorted().join();
    terms.set(key, [...(terms.get(key) ?? []), list]);
  }
  return [...terms.values()];
});

/**
 * The least Jacobian of an element, as a share of that of the straight element on `reference`. For a simplex this is a
 * lower bound over the whole of it; for a quadrilateral, it is the least at a corner.
 */
export function jacobianShare({ name, corners }: Shape, nodes: readonly Point[], reference: readonly Point[]): number {
  const controls = nodes.slice(0, corners).map((corner) => new Array<Point>(corners).fill(corner));
  SIDES[name]?.forEach(([a, b], i) => {
    controls[a][b] = controls[b][a] = along(times(nodes[corners + i], 2), between(nodes[a], nodes[b], 0.5), -1);
  });
  /** The derivative at one corner, in the direction from a second to a third. */
  const slope = (at: number, from: number, to: number): Point => times(minus(controls[at][to], controls[at][from]), 2);
  const share = (slopes: Point[], from: number, ends: number[]): number => {
    const straight = spanned(ends.map((end) => minus(reference[end], reference[from])));
    return dot(spanned(slopes), straight) / dot(straight, straight);
  };
  if (name === "quadrilaterals") {
    const atCorner = (at: number): number => {
      const ends = [(at + 1) % 4, (at + 3) % 4];
      const slopes = ends.map((end) => slope(at, at, end));
      return share(slopes, at, ends);
    };
    return Math.min(...[0, 1, 2, 3].map(atCorner));
  }
  const ends = [1, 2, 3].slice(0, corners - 1);
  const slopes = controls.map((_, at) => ends.map((end) => slope(at, 0, end)));
  const term = (list: number[]): number => {
    const chosen = list.map((at, k) => slopes[at][k]);
    return share(chosen, 0, ends);
  };
  return Math.min(
    ...TERMS[ends.length].map((lists) => lists.reduce((sum, list) => sum + term(list), 0) / lists.length),
  );
}
