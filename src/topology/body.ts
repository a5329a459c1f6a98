import { triangleOf } from "../geometry/simplices.js";
import { buildCells } from "./build-cells.js";
import { type Carrier, NO_REGION } from "./carrier.js";
import { CellLabels } from "./cell-labels.js";
import type { Cell, Cells } from "./cells.js";
import { Chambers } from "./chambers.js";
import { describe, invalidInput, readList } from "./checks.js";

/** A cell, by a simplex of it: its point, two points of its edge, a triangle, or its region. It outlasts a transform. */
export interface CellHandle {
  readonly dimension: number;
  readonly first: number;
  readonly second: number;
}

/** A carrier with what is derived from it on request. Unlike a model, it does not remember where it came from. */
export class Body {
  #labels: CellLabels | undefined;
  #chambers: Chambers | undefined;
  #regionOfChamber: Int32Array | undefined;
  #cells: Cells | undefined;
  #trianglesByFace: number[][] | undefined;

  constructor(readonly carrier: Carrier) {}

  get labels(): CellLabels {
    return (this.#labels ??= new CellLabels(this.carrier));
  }

  get chambers(): Chambers {
    return (this.#chambers ??= new Chambers(this.carrier, this.labels.skeleton.edges));
  }

  /** The region that fills each chamber, or `NO_REGION`. */
  get regionOfChamber(): Int32Array {
    if (this.#regionOfChamber === undefined) {
      const { count, doors, ofSide } = this.chambers;
      this.#regionOfChamber = new Int32Array(count).fill(NO_REGION);
      for (const t of doors)
        for (const side of [2 * t, 2 * t + 1]) this.#regionOfChamber[ofSide[side]] = this.carrier.sides[side];
    }
    return this.#regionOfChamber;
  }

  get cells(): Cells {
    return (this.#cells ??= buildCells(this));
  }

  /** All cells, from vertices up to regions. */
  allCells(): Cell[] {
    const { vertices, edges, faces, regions } = this.cells;
    return [...vertices, ...edges, ...faces, ...regions];
  }

  trianglesOf(face: number): readonly number[] {
    if (this.#trianglesByFace === undefined) {
      const lists = (this.#trianglesByFace = this.labels.faceSeeds.map((): number[] => []));
      this.labels.faceOfTriangle.forEach((id, triangle) => lists[id].push(triangle));
    }
    return this.#trianglesByFace[face];
  }

  /** The lowest cell that holds the side of a triangle or the segment between two points. */
  cellBetween(a: number, b: number): Cell {
    const { skeleton, edgeOfLink, faceOfTriangle } = this.labels;
    const half = skeleton.edges.find(a, b);
    const link = half < 0 ? this.labels.segmentBetween(a, b) : skeleton.linkOf[half];
    return link < 0 ? this.cells.faces[faceOfTriangle[triangleOf(half)]] : this.cells.edges[edgeOfLink[link]];
  }

  handleOf({ dimension, id }: Cell): CellHandle {
    const { labels } = this;
    const [first, second = 0] =
      dimension === 1
        ? labels.pointsOfEdge(id)
        : [dimension === 0 ? labels.vertexPoints[id] : dimension === 2 ? labels.faceSeeds[id] : id];
    return { dimension, first, second };
  }

  cellOf({ dimension, first, second }: CellHandle): Cell {
    const { labels, cells } = this;
    if (dimension === 0) return cells.vertices[labels.vertexOfPoint[first]];
    if (dimension === 1) return this.cellBetween(first, second);
    return dimension === 2 ? cells.faces[labels.faceOfTriangle[first]] : cells.regions[first];
  }

  /** Checks that a value is one of this body's cells. */
  readCell(value: unknown, place: string): Cell {
    if (bodyOf(value) !== this)
      throw invalidInput(
        place,
        `must be a cell of this model, not ${bodyOf(value) ? "one of another" : describe(value)}`,
      );
    return value as Cell;
  }

  readCells(value: unknown, place: string): Cell[] {
    return Array.from(readList(value, place), (cell, i) => this.readCell(cell, `${place}[${i}]`));
  }
}

/** The body that a cell belongs to; undefined for anything that is not a cell. */
export function bodyOf(value: unknown): Body | undefined {
  const body =
    typeof value === "object" && value !== null && "dimension" in value && "body" in value ? value.body : undefined;
  return body instanceof Body ? body : undefined;
}
