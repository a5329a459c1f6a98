import { comparePoints } from "../geometry/predicates.js";
import type { Body } from "./body.js";
import { type Carrier, ON_ELEMENTS } from "./carrier.js";
import type { CellLabels } from "./cell-labels.js";
import type { BareCells, Edge, FaceUse, Region, Shell, Vertex } from "./cells.js";
import type { Chambers } from "./chambers.js";
import { DisjointSets } from "./disjoint-sets.js";
import { append, moveToFront, writable } from "./writable.js";

/** Something that faces one chamber: a side of a face, a wire or a lone vertex. */
interface Part {
  readonly chamber: number;
  readonly edges: readonly Edge[];
  readonly vertices: readonly Vertex[];
  readonly addTo: (shell: Shell) => void;
}

/** Gives faces their uses, groups all that faces a chamber into shells, and ties regions to their edges and vertices. */
export function buildShells({ carrier, labels, chambers, regionOfChamber }: Body, cells: BareCells): Shell[] {
  const regionOf = Array.from(regionOfChamber, (region) => (region < 0 ? undefined : cells.regions[region]));
  const parts = [...faceParts(labels, chambers, cells, regionOf), ...looseParts(carrier, labels, chambers, cells)];
  parts.sort((p, q) => p.chamber - q.chamber);

  // Parts of one chamber are now consecutive, so the last part seen at a cell tells whether the chamber has met it.
  const sets = new DisjointSets(parts.length);
  const lastPartAt = [new Int32Array(cells.vertices.length).fill(-1), new Int32Array(cells.edges.length).fill(-1)];
  const leastVertices = new Map<Region, { point: number; part: number }>();
  parts.forEach(({ chamber, vertices, edges }, part) => {
    const region = regionOf[chamber];
    for (const cell of [...vertices, ...edges]) {
      const earlier = lastPartAt[cell.dimension][cell.id];
      lastPartAt[cell.dimension][cell.id] = part;
      if (earlier >= 0 && parts[earlier].chamber === chamber) sets.join(earlier, part);
      else if (region !== undefined) {
        append(cell.regions, region);
        append<Vertex | Edge>(cell.dimension === 0 ? region.vertices : region.edges, cell);
        if (cell.dimension === 1) continue;
        const point = labels.vertexPoints[cell.id];
        const least = leastVertices.get(region);
        if (least === undefined || comparePoints(carrier.points, point, least.point) < 0)
          leastVertices.set(region, { point, part });
      }
    }
  });

  const { labels: shellOfPart } = sets.number();
  const shells: Shell[] = [];
  parts.forEach(({ chamber, addTo }, part) => {
    if (shellOfPart[part] === shells.length) {
      const shell: Shell = { region: regionOf[chamber], faceUses: [], wires: [], vertex: undefined };
      shells.push(shell);
      if (shell.region) append(shell.region.shells, shell);
    }
    addTo(shells[shellOfPart[part]]);
  });
  // A region's least point is on its outer shell.
  for (const [region, { part }] of leastVertices) moveToFront(region.shells, shells[shellOfPart[part]]);
  return shells;
}

function faceParts(
  labels: CellLabels,
  chambers: Chambers,
  cells: BareCells,
  regionOf: readonly (Region | undefined)[],
): Part[] {
  return cells.faces.flatMap((face) => {
    const seed = labels.faceSeeds[face.id];
    const sides = [0, 1].map((side) => chambers.ofSide[2 * seed + (side ^ labels.isReversed[seed])]);
    const uses = sides.map((chamber, side) => ({ face, isFront: side === 0, region: regionOf[chamber] }) as FaceUse);
    [writable(face).front, writable(face).back] = uses;
    return uses.map((use, side) => ({
      chamber: sides[side],
      edges: face.edges,
      vertices: face.vertices,
      addTo: (shell: Shell) => {
        writable(use).mate = uses[1 - side];
        writable(use).shell = shell;
        append(shell.faceUses, use);
      },
    }));
  });
}

function looseParts(carrier: Carrier, labels: CellLabels, chambers: Chambers, cells: BareCells): Part[] {
  const parts: Part[] = [];
  for (const edge of cells.edges) {
    if (edge.uses.length > 0) continue;
    const [a, b] = labels.pointsOfEdge(edge.id);
    const addTo = (shell: Shell): void => {
      append(shell.wires, edge);
    };
    parts.push({ chamber: chambers.holdingSegment(a, b), edges: [edge], vertices: edge.vertices, addTo });
  }
  carrier.dots.forEach((point, dot) => {
    if (carrier.dotHosts[dot] === ON_ELEMENTS) return;
    const vertex = cells.vertices[labels.vertexOfPoint[point]];
    const addTo = (shell: Shell): void => {
      writable(shell).vertex = vertex;
    };
    parts.push({ chamber: chambers.holding(point), edges: [], vertices: [vertex], addTo });
  });
  return parts;
}
