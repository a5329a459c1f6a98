// Snapping changes a large operand only near the others. That part is bent and resolved, and the rest is copied.
import { int32s } from "../../geometry/arrays.js";
import type { PointPool } from "../../geometry/point-pool.js";
import { cornersOf } from "../../geometry/simplices.js";
import type { Carrier } from "../../topology/carrier.js";
import { trianglesAround } from "../../topology/skeleton.js";
import { extractInPlace } from "../extract.js";
import type { Draft, Resolved } from "../resolve.js";
import { findCores } from "./cores.js";
import { type Division, type Far, divide, partOf } from "./divide.js";
import { splice } from "./splice.js";

/** The triangles of a large operand that snapping may change, with all those that they could then run into. */
export class SnapZone {
  private readonly division: Division;

  /**
   * @param isNear flags the corners of the triangles that may be near another operand. Those around them may change.
   * @param isCore flags the corners of the triangles that may be near those
   */
  private constructor(
    private readonly operand: Carrier,
    private readonly isNear: Uint8Array,
    private readonly isCore: Uint8Array,
  ) {
    this.division = divide(operand, isCore);
  }

  /**
   * Undefined if that is too much of the operand.
   * @param reach how far snapping can move a point
   */
  static around(operand: Carrier, isNear: Uint8Array, reach: number): SnapZone | undefined {
    const changeable = partOf(operand, trianglesAround(operand.triangles, isNear), int32s(operand.points.count));
    const isCore = findCores([operand, changeable], reach, [0]).get(0);
    return isCore && new SnapZone(operand, isNear, isCore);
  }

  get part(): Carrier {
    return this.division.near;
  }

  /** The far part, with the names that its points have in a draft. Those outside the core have not moved. */
  private farIn(pool: PointPool): Far {
    const { far } = this.division;
    const soupNames = int32s(far.soupNames.length);
    const renamed = int32s(this.part.usedPoints);
    for (let point = 0; point < this.operand.usedPoints; point++) {
      const name = far.soupNames[point] - 1;
      if (name < 0 || name >= renamed.length || this.isCore[point]) continue;
      pool.addCopy(this.operand.points, point);
      soupNames[point] = (renamed[name] = pool.weldLast()) + 1;
    }
    const borders = far.borders.map(({ from, to, patch }) => ({ from: renamed[from], to: renamed[to], patch }));
    return { ...far, soupNames, borders };
  }

  /**
   * The whole operand after its part was bent. Undefined if the change reaches farther than the part allows for.
   * @param replaced the part's triangles that were changed
   */
  resolve(draft: Draft, replaced: Iterable<number>): Resolved | undefined {
    const { operand, isNear, division } = this;
    for (const t of replaced)
      if (!cornersOf(operand, division.origins[t]).some((point) => isNear[point])) return undefined;
    const fars = [this.farIn(draft.soup.points)];
    const { selection, lostRegions } = draft.select(fars);
    const carrier = splice(extractInPlace(selection, "own", 0), fars, [this.part]);
    return carrier && { carrier, lostRegions };
  }
}
