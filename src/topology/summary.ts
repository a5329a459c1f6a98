import { bettiNumbers } from "./betti.js";
import type { Carrier } from "./carrier.js";
import type { CellLabels } from "./cell-labels.js";
import type { Chambers } from "./chambers.js";
import { measureModel } from "./measures.js";

/** The counts and measures of a model. */
export interface Summary {
  /** Cells of the complex, not triangles: a box has 8, 12, 6 and 1. */
  readonly cells: {
    readonly vertices: number;
    readonly edges: number;
    readonly faces: number;
    readonly regions: number;
  };
  /** Of all regions. */
  readonly volume: number;
  /** Of the faces with a region on one side. */
  readonly boundaryArea: number;
  /** Of the faces with a region on both sides. */
  readonly wallArea: number;
  /** Of the faces with a region on neither side. */
  readonly sheetArea: number;
  /** Of the edges that are on no face and in no region. */
  readonly wireLength: number;
  /** The number of vertices that are on no edge or face and in no region. */
  readonly isolatedPoints: number;
  /** Components, tunnels and voids of the point set. */
  readonly betti: readonly [number, number, number];
}

export function summarize(carrier: Carrier, labels: CellLabels, chambers: Chambers): Summary {
  const masses = measureModel(carrier);
  return {
    cells: {
      vertices: labels.vertexPoints.length,
      edges: labels.edgeCount,
      faces: labels.faceSeeds.length,
      regions: carrier.regionAttributes.length,
    },
    volume: masses.regions.total,
    boundaryArea: masses.boundaries.total,
    wallArea: masses.walls.total,
    sheetArea: masses.sheets.total,
    wireLength: masses.wires.total,
    isolatedPoints: masses.isolatedPoints.total,
    betti: bettiNumbers(carrier, labels.skeleton.edges, chambers),
  };
}
