// A face that came from a model keeps the triangles that it lay on, with their planes, surface and per-vertex data.
import type { BoxTree, Boxes } from "../geometry/box-tree.js";
import type { PlanePoints } from "../geometry/construct.js";
import type { PointPool } from "../geometry/point-pool.js";
import { orient2d } from "../geometry/predicates.js";
import { nextHalf, triangleOf } from "../geometry/simplices.js";
import type { Carrier } from "../topology/carrier.js";
import { linksOf, triangulateUncrossed } from "./fill-rings.js";
import { Plane, type Ring } from "./plane.js";
import { boxAround, stepKey, treeAround } from "./rings.js";

/** The carrier that an editor's cells were built from. */
export interface Source {
  readonly carrier: Carrier;
  readonly points: PointPool;
  /** The name in `points` of each of the carrier's points. */
  readonly names: Uint32Array;
}

/** A face's triangles, counter-clockwise from its front. */
export interface Triangles {
  readonly corners: readonly number[];
  /** For each, the side of a source's triangle that it lies in. Undefined if they were made from the loops alone. */
  readonly sides: readonly number[] | undefined;
}

/** Some of a source's triangles. The faces that one face is split into share its patch. */
export class Patch {
  private tree: BoxTree | undefined;

  /**
   * @param sides 2t for triangle t as it is, and 2t + 1 for it turned over
   * @param isPlain whether it is flat and has no per-vertex data, so that any triangles of its plane will do
   */
  constructor(
    readonly source: Source,
    readonly sides: readonly number[],
    readonly isPlain: boolean,
  ) {}

  static of(source: Source, sides: readonly number[]): Patch {
    const { surfaces, charts } = source.carrier;
    return new Patch(
      source,
      sides,
      sides.every((side) => surfaces[side >> 1] === 0 && charts[side >> 1] === 0),
    );
  }

  private threeOf(list: Uint32Array, side: number): PlanePoints {
    const { names } = this.source;
    const at = 3 * (side >> 1);
    return [names[list[at]], names[list[at + 1 + (side & 1)]], names[list[at + 2 - (side & 1)]]];
  }

  cornersOf(side: number): PlanePoints {
    return this.threeOf(this.source.carrier.triangles, side);
  }

  spanOf(side: number): PlanePoints {
    return this.threeOf(this.source.carrier.planes, side);
  }

  planeOf(side: number): Plane {
    return new Plane(this.source.points, this.spanOf(side));
  }

  /** The number of the bent surface that it starts on, or 0. */
  get surface(): number {
    return this.source.carrier.surfaces[this.sides[0] >> 1];
  }

  /** Whether it stands for a true curved surface, which no other triangles could. */
  get isCurved(): boolean {
    const { surfaces, trueSurfaces } = this.source.carrier;
    return !this.isPlain && this.sides.some((side) => trueSurfaces.has(surfaces[side >> 1]));
  }

  whole(): Triangles {
    return { corners: this.sides.flatMap((side) => this.cornersOf(side)), sides: this.sides };
  }

  reversed(): Patch {
    return new Patch(
      this.source,
      this.sides.map((side) => side ^ 1),
      this.isPlain,
    );
  }

  joinedWith(other: Patch): Patch {
    if (
      other === this ||
      (this.isPlain && other.isPlain && this.planeOf(this.sides[0]).compare(other.planeOf(other.sides[0])) > 0)
    )
      return this;
    const own = new Set(this.sides.map((side) => side >> 1));
    return new Patch(this.source, this.sides.concat(other.sides.filter((side) => !own.has(side >> 1))), false);
  }

  /** The sides whose boxes meet a box. */
  within(box: Boxes): number[] {
    this.tree ??= treeAround(this.source.points, this.sides, (side) => this.cornersOf(side));
    const found: number[] = [];
    this.tree.search(box, (side) => found.push(side));
    return found;
  }

  /** Whether a point lies over a side's triangle, as seen along its plane's view. */
  covers(side: number, point: number): boolean {
    const { view, sense } = this.planeOf(side);
    const corners = this.cornersOf(side);
    return corners.every((from, i) => orient2d(this.source.points, view, from, corners[(i + 1) % 3], point) !== -sense);
  }

  /** The part on the left of some rings. Undefined unless each of their links lies within one triangle. */
  carve(rings: readonly Ring[]): Triangles | undefined {
    if (rings.length === 0) return this.whole();
    const { corners, sides = [] } = this.subdivided(rings) ?? { corners: [] as number[] };
    const halves = new Map(corners.map((point, half) => [stepKey(point, corners[nextHalf(half)]), half]));
    const links = new Set(linksOf(rings).map(({ from, to }) => stepKey(from, to)));
    const lone = rings.filter((ring) => ring.length === 1).flat();
    const seeds = [
      ...Array.from(links, (key) => halves.get(key) ?? -1),
      ...lone.map((point) => corners.indexOf(point)),
    ];
    if (seeds.includes(-1)) return undefined;
    const kept = new Set(seeds.map(triangleOf));
    for (const t of kept) {
      for (let half = 3 * t; half < 3 * t + 3; half++) {
        if (links.has(stepKey(corners[half], corners[nextHalf(half)]))) continue;
        const back = stepKey(corners[nextHalf(half)], corners[half]);
        const twin = halves.get(back);
        if (twin === undefined || links.has(back)) return undefined;
        kept.add(triangleOf(twin));
      }
    }
    return {
      corners: [...kept].flatMap((t) => corners.slice(3 * t, 3 * t + 3)),
      sides: Array.from(kept, (t) => sides[t]),
    };
  }

  /** The triangles, each split at the points and along the links of the rings that lie in it. */
  private subdivided(rings: readonly Ring[]): Triangles | undefined {
    const known = new Set(this.sides.flatMap((side) => this.cornersOf(side)));
    const added = new Map<number, number[]>();
    for (const point of new Set(rings.flat())) {
      for (const side of known.has(point) ? [] : this.within(boxAround(this.source.points, [point])))
        if (this.covers(side, point) && this.planeOf(side).side(point) === 0)
          added.set(side, [...(added.get(side) ?? []), point]);
    }
    const links = new Set(linksOf(rings).map(({ from, to }) => stepKey(from, to)));
    const corners: number[] = [];
    const sides: number[] = [];
    for (const side of this.sides) {
      const own = this.cornersOf(side);
      const inner = added.get(side);
      if (inner === undefined) corners.push(...own);
      else {
        const all = [...own, ...inner];
        const cuts = all.flatMap((from) =>
          all.filter((to) => links.has(stepKey(from, to))).map((to) => ({ from, to, isSide: false })),
        );
        const outline = linksOf([own]).map((link) => ({ ...link, isSide: true }));
        const { view, sense } = this.planeOf(side);
        const triangulation = triangulateUncrossed(this.source.points, view, inner, [...outline, ...cuts]);
        if (triangulation === undefined) return undefined;
        triangulation.fill<boolean>(
          false,
          (isInside, { isSide }) => isInside !== isSide,
          (a, b, c) => corners.push(a, sense > 0 ? b : c, sense > 0 ? c : b),
        );
      }
      while (3 * sides.length < corners.length) sides.push(side);
    }
    return { corners, sides };
  }
}
