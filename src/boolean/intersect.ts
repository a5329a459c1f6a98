import type { Arrangement, Imprint } from "../classify/arrangement.js";
import { NO_REACH } from "../geometry/bounds.js";
import { ContactTester } from "../geometry/contacts.js";
import type { Carrier } from "../topology/carrier.js";
import { Chambers, type Remainder } from "../topology/chambers.js";
import { EdgeTable } from "../topology/edge-table.js";
import { Contacts, forEachPairBetweenOperands } from "./find-contacts.js";
import { findNeighbours, gather } from "./gather.js";
import { imprint } from "./imprint.js";
import { Proximity } from "./tolerance/proximity.js";
import { report } from "../progress.js";

/** @param knownEdges an edge table that is used if it was made for these very triangles */
export function withChambers(
  imprinted: Imprint,
  knownEdges?: EdgeTable,
  remainders?: readonly Remainder[],
): Arrangement {
  report("classifying");
  const { mesh } = imprinted;
  const edges = knownEdges?.corners === mesh.triangles ? knownEdges : new EdgeTable(mesh.triangles, mesh.points.count);
  return { edges, chambers: new Chambers(mesh, edges, remainders), ...imprinted };
}

/**
 * Splits the operands against each other until their simplices meet only along shared boundaries.
 * Undefined if some of their features miss each other by no more than the tolerance, and must be snapped first.
 */
export function intersectOperands(
  operands: readonly Carrier[],
  tolerance: number,
  remainders?: readonly Remainder[],
): Arrangement | undefined {
  report("intersecting");
  const reach = tolerance > 0 ? { absolute: tolerance, relative: 0 } : NO_REACH;
  const neighbourhood = findNeighbours(operands, tolerance);
  const soup = gather(operands, neighbourhood);
  const contacts = new Contacts(soup);
  const proximity = new Proximity(soup, reach);
  // One search serves both questions, so that the tolerance costs little where nothing is near.
  const examine = (first: number, second: number): boolean => proximity.isDecided || proximity.test(first, second);
  const { test } = new ContactTester(soup, contacts, tolerance > 0 ? { tolerance, examine } : undefined);
  forEachPairBetweenOperands(soup, neighbourhood, reach, test, () => proximity.isDecided);
  return proximity.hasMiss() ? undefined : withChambers(imprint(soup, contacts, false), undefined, remainders);
}
