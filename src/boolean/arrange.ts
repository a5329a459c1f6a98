import type { Arrangement, Imprint } from "../classify/arrangement.js";
import type { Carrier } from "../topology/carrier.js";
import { Chambers } from "../topology/chambers.js";
import { EdgeTable } from "../topology/edge-table.js";
import { contactsBetweenOperands } from "./find-contacts.js";
import { findNeighbours, gather } from "./gather.js";
import { imprint } from "./imprint.js";

/** @param knownEdges an edge table that is used if it was made for these very triangles */
export function withChambers(imprinted: Imprint, knownEdges?: EdgeTable): Arrangement {
  const { mesh } = imprinted;
  const edges = knownEdges?.corners === mesh.triangles ? knownEdges : new EdgeTable(mesh.triangles, mesh.points.count);
  return { ...imprinted, edges, chambers: new Chambers(mesh, edges) };
}

/** Splits the operands against each other until their simplices meet only along shared boundaries. */
export function arrange(operands: readonly Carrier[]): Arrangement {
  const neighbourhood = findNeighbours(operands);
  const soup = gather(operands, neighbourhood);
  return withChambers(imprint(soup, contactsBetweenOperands(soup, neighbourhood), false));
}
