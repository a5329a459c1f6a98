// Rounds a carrier to Float32 or Float64 so that it stays valid. Where rounding breaks it, the features that are
// about as small as the rounding are snapped together, the rest is resolved exactly, and that is rounded in turn.
import { CellwiseError } from "../errors.js";
import type { Reach } from "../geometry/bounds.js";
import { PointTable } from "../geometry/point-table.js";
import { orient2d, viewAxis } from "../geometry/predicates.js";
import { planeOf } from "../geometry/simplices.js";
import type { Carrier } from "../topology/carrier.js";
import { type Distorted, Draft } from "./resolve.js";
import { Bender } from "./tolerance/bend.js";
import { SnapPlan } from "./tolerance/plan.js";
import { withNeighbours } from "./tolerance/proximity.js";

/** The type of number that coordinates are rounded to. */
export type Precision = "float32" | "float64";

/** The first reach, relative to a point's largest coordinate. For Float64 it must exceed the error of a distance. */
const FIRST_REACH: Record<Precision, number> = { float32: 2 ** -23, float64: 2 ** -50 };
const MAX_REPAIRS = 16;
/** The reach doubles after this many repairs. */
const REPAIRS_PER_REACH = 2;
/** Repairs may add this many triangles, and so many for each that was at fault at first. More means that they run away. */
const SPARE_TRIANGLES = 256;
const TRIANGLES_PER_FAULT = 8;

/** The carrier on rounded points, and the triangles that this turned over. Undefined if no point moves. */
function roundPoints(carrier: Carrier, precision: Precision): (Distorted & { isTurned: Uint8Array }) | undefined {
  const { points, usedPoints, triangles } = carrier;
  const round = precision === "float32" ? Math.fround : (value: number): number => value;
  const rounded = new PointTable(usedPoints);
  const hasMoved = new Uint8Array(usedPoints);
  for (let id = 0; id < usedPoints; id++) {
    const position = points.position(id);
    const [x, y, z] = position.map(round);
    if (!Number.isFinite(x + y + z)) {
      throw new CellwiseError(
        "unsupported",
        `the point (${position.join(", ")}) is beyond the Float32 range; use Float64, as OBJ, OFF and ASCII STL do`,
      );
    }
    rounded.addFloat(x, y, z);
    if (!points.isFloat(id) || x !== position[0] || y !== position[1] || z !== position[2]) hasMoved[id] = 1;
  }
  if (!hasMoved.includes(1)) return undefined;

  const isChanged = new Uint8Array(triangles.length / 3);
  const isTurned = new Uint8Array(triangles.length / 3);
  for (let t = 0; t < isChanged.length; t++) {
    const a = triangles[3 * t],
      b = triangles[3 * t + 1],
      c = triangles[3 * t + 2];
    if (!(hasMoved[a] | hasMoved[b] | hasMoved[c])) continue;
    isChanged[t] = 1;
    const view = viewAxis(points, ...planeOf(carrier, t));
    if (orient2d(rounded, view, a, b, c) !== orient2d(points, view, ...planeOf(carrier, t))) isTurned[t] = 1;
  }
  return { carrier: { ...carrier, points: rounded, planes: triangles }, isChanged, isTurned };
}

/** Snaps the faulty elements of a draft to what is within reach of them. */
function snapAround(draft: Draft, faulty: readonly number[], reach: Reach): Draft {
  const { soup } = draft;
  const plan = new SnapPlan(soup, withNeighbours(soup, faulty, reach), reach);
  const bent = new Bender(soup, plan).bend(soup, { triangle: 0, segment: 0, dot: 0 }, draft.isChanged);
  return bent === undefined ? draft : new Draft(bent);
}

export interface Rounded {
  /** Valid. Unless `isComplete`, it still has points that the precision cannot hold. */
  readonly carrier: Carrier;
  readonly isComplete: boolean;
  /** Whether more than rounding and welding was needed. */
  readonly isRepaired: boolean;
  readonly lostRegions: number;
}

export function roundCarrier(exact: Carrier, precision: Precision): Rounded {
  let carrier = exact;
  let lostRegions = 0;
  let mostTriangles: number | undefined;
  for (let repairs = 0; ;) {
    const rounded = roundPoints(carrier, precision);
    if (rounded === undefined) return { carrier, isComplete: true, isRepaired: repairs > 0, lostRegions };
    let draft = new Draft(rounded);
    const faulty: number[] = [];
    draft.contacts.isTouched.forEach((isTouched, element) => {
      if (isTouched || rounded.isTurned[draft.origins[element]]) faulty.push(element);
    });
    if (faulty.length > 0) {
      if (repairs === MAX_REPAIRS) return { carrier, isComplete: false, isRepaired: true, lostRegions };
      mostTriangles ??= exact.surfaces.length + SPARE_TRIANGLES + TRIANGLES_PER_FAULT * faulty.length;
      const relative = FIRST_REACH[precision] * 2 ** Math.floor(repairs++ / REPAIRS_PER_REACH);
      draft = snapAround(draft, faulty, { absolute: 0, relative });
    }
    const resolved = draft.resolve();
    // Films that cross can multiply in each round. A fresh start has the wider reach that those rounds have earned.
    const hasRunAway = faulty.length > 0 && resolved.carrier.surfaces.length > (mostTriangles ?? Infinity);
    carrier = hasRunAway ? exact : resolved.carrier;
    lostRegions = hasRunAway ? 0 : lostRegions + resolved.lostRegions;
  }
}
