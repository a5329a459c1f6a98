import type { Selection } from "../classify/selection.js";
import type { Carrier } from "../topology/carrier.js";
import { assemble } from "./assemble.js";
import { compact } from "./compact.js";
import { simplify } from "./simplify.js";
import type { Keep } from "./structure.js";
import { report } from "../progress.js";

/** The finished carrier of a selection. */
export function extract(selection: Selection, keep: Keep, tolerance = 0): Carrier {
  return compact(extractInPlace(selection, keep, tolerance));
}

/** The same, but still on the points and the tables of its soup. */
export function extractInPlace(selection: Selection, keep: Keep, tolerance: number): Carrier {
  report("assembling");
  // Only a point that the arrangement made or met can have lost its reason to be there.
  const isCandidate = selection.isMeetingPoint.slice().fill(1, selection.arrangement.soup.usedPoints);
  for (const { from, to } of selection.seams) isCandidate[from] = isCandidate[to] = 1;
  return simplify(assemble(selection, keep, tolerance), isCandidate);
}
