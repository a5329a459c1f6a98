// A model as the arrays that the page draws. Cells are numbered through: vertices, then edges, faces and regions.
import type { Vector } from "../index.js";

/** Drawn coordinates are (position − centre) / radius, so that Float32 serves models of any size and place. */
export interface Frame {
  readonly centre: Vector;
  readonly radius: number;
}

/** Triangles, segments or dots. An element of several regions is listed for each, so that they can move apart. */
export interface Batch {
  readonly corners: 1 | 2 | 3;
  readonly positions: Float32Array;
  /** Three numbers a corner, for triangles. */
  readonly normals?: Int8Array;
  /** For each element: its cell, its region, and two faces that it bounds; −1 for none. */
  readonly cells: Float32Array;
  /** For a triangle, 1 if it is a wall. For the others, the distance to their like, by which they fade when dense. */
  readonly measures: Float32Array;
}

export const LAYER_CORNERS = {
  /** The boundary of each region, facing out of it. */
  shells: 3,
  /** Faces that bound nothing: free sheets, and cracks in regions. */
  sheets: 3,
  edges: 2,
  /** Edges between two faces at a shallow angle, as in a faceted surface. */
  creases: 2,
  wires: 2,
  nonManifoldEdges: 2,
  openEdges: 2,
  vertices: 1,
  /** Vertices that lie on no edge. */
  points: 1,
  nonManifoldVertices: 1,
} as const;

export type LayerName = keyof typeof LAYER_CORNERS;

export const LAYER_NAMES = Object.keys(LAYER_CORNERS) as LayerName[];

/** The measure of what never fades. */
export const SPARSE = 1e9;

export interface Drawing {
  /** The number of the first cell of each dimension, and last the number of cells. */
  readonly firsts: readonly number[];
  readonly layers: Readonly<Record<LayerName, Batch>>;
  /** For each region, four numbers of which three say where it goes when the model is exploded. */
  readonly shifts: Float32Array;
  readonly counts: Readonly<Record<"nonManifoldEdges" | "nonManifoldVertices" | "openEdges", number>>;
}

/** Collects the elements of a batch. */
export class BatchBuilder {
  readonly #positions: number[] = [];
  readonly #normals: number[] = [];
  readonly #cells: number[] = [];
  readonly #measures: number[] = [];

  constructor(private readonly corners: Batch["corners"]) {}

  corner(coordinates: ArrayLike<number>, at = 0): this {
    this.#positions.push(coordinates[at], coordinates[at + 1], coordinates[at + 2]);
    return this;
  }

  /** @param scale what brings the vector to the length 127 */
  normal(coordinates: ArrayLike<number>, at: number, scale: number): void {
    this.#normals.push(scale * coordinates[at], scale * coordinates[at + 1], scale * coordinates[at + 2]);
  }

  /** Ends the element whose corners were just given. */
  element(cell: number, region: number, measure = SPARSE, face = -1, otherFace = face): void {
    this.#cells.push(cell, region, face, otherFace);
    this.#measures.push(measure);
  }

  finish(): Batch {
    return {
      corners: this.corners,
      positions: new Float32Array(this.#positions),
      normals: this.corners === 3 ? new Int8Array(this.#normals) : undefined,
      cells: new Float32Array(this.#cells),
      measures: new Float32Array(this.#measures),
    };
  }
}

export function intoFrame(coordinates: ArrayLike<number>, { centre, radius }: Frame): Float64Array {
  const framed = new Float64Array(coordinates.length);
  for (let at = 0; at < framed.length; at++) framed[at] = (coordinates[at] - centre[at % 3]) / radius;
  return framed;
}

export function dimensionOf(cell: number, firsts: readonly number[]): number {
  return firsts.findLastIndex((first) => first <= cell);
}
