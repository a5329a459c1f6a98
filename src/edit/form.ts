import type { BoxTree, Boxes } from "../geometry/box-tree.js";
import type { PointPool } from "../geometry/point-pool.js";
import type { Face } from "../topology/cells.js";
import { fillRings } from "./fill-rings.js";
import type { Patch, Triangles } from "./patch.js";
import { Plane } from "./plane.js";
import { boxAround, ringsOf, treeAround } from "./rings.js";

const FEW_TRIANGLES = 16;

/** What is known of a face's shape beforehand. */
export interface FormHints {
  readonly patch?: Patch;
  /** Whether the face is still all of its patch, with the same boundary. */
  readonly isIntact?: boolean;
  /** A plane that the face is known to lie in. */
  readonly plane?: Plane;
  /** A box that is known to hold the face. */
  readonly box?: Boxes;
}

/** The shape of a face between two changes to it. It is worked out on request, so Euler operators never pay for it. */
export class Form {
  readonly patch: Patch | undefined;
  readonly isIntact: boolean;
  // In these, null says that there is none.
  #plane: Plane | null | undefined;
  #triangles: Triangles | null | undefined;
  #box: Boxes | undefined;
  #tree: BoxTree | undefined;

  constructor(
    private readonly points: PointPool,
    private readonly face: Face,
    { patch, isIntact = false, plane, box }: FormHints,
  ) {
    this.patch = patch;
    this.isIntact = isIntact;
    this.#plane = plane;
    this.#box = box;
  }

  /** What still holds once the face has been subdivided within its bounds. */
  get lasting(): FormHints {
    return { patch: this.patch, plane: this.#plane ?? undefined, box: this.#box };
  }

  /** Frees the triangles of a form that only the history still holds. */
  retire(): void {
    this.#triangles = this.#tree = undefined;
  }

  /** Undefined unless the face is flat, and its loops alone say all about it. */
  get plane(): Plane | undefined {
    if (this.#plane === undefined) this.#plane = this.findPlane() ?? null;
    return this.#plane ?? undefined;
  }

  private findPlane(): Plane | undefined {
    const { patch } = this;
    if (patch && !patch.isPlain) return undefined;
    // The source's plane is spanned by input points, which keeps later constructions small.
    const given = patch?.planeOf(patch.sides[0]);
    if (this.isIntact) return given;
    const found = Plane.ofRings(this.points, ringsOf(this.face));
    return found && given && given.compare(found) > 0 ? given : found;
  }

  /** Undefined if the loops bound no area, as they need not between Euler operators. */
  get triangles(): Triangles | undefined {
    if (this.#triangles === undefined) this.#triangles = this.triangulate() ?? null;
    return this.#triangles ?? undefined;
  }

  /** The corners of those triangles that may meet a box: all of them, if they are few. */
  cornersIn(box: Boxes): readonly number[] {
    const corners = this.triangles?.corners ?? [];
    if (corners.length <= 3 * FEW_TRIANGLES) return corners;
    const cornersOf = (t: number): number[] => corners.slice(3 * t, 3 * t + 3);
    this.#tree ??= treeAround(
      this.points,
      Array.from({ length: corners.length / 3 }, (_, t) => t),
      cornersOf,
    );
    const found: number[] = [];
    this.#tree.search(box, (t) => found.push(t));
    return found.flatMap(cornersOf);
  }

  private triangulate(): Triangles | undefined {
    const { patch, points } = this;
    if (patch && this.isIntact) return patch.whole();
    const rings = ringsOf(this.face);
    const carved = patch && !patch.isPlain ? patch.carve(rings) : undefined;
    if (carved || patch?.isCurved) return carved;
    const corners = fillRings(points, rings, patch?.isPlain === false ? Plane.ofRings(points, rings) : this.plane);
    return corners && { corners, sides: undefined };
  }

  get box(): Boxes {
    const bulge = (): readonly number[] => (this.patch?.isPlain === false ? this.triangles?.corners : undefined) ?? [];
    return (this.#box ??= boxAround(this.points, ringsOf(this.face).flat().concat(bulge())));
  }
}
