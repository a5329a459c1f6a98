// What the page and the sketch's worker say to each other.
import type { Attributes, AttributeValue, Prototypes } from "../../index.js";
import type { CellReport } from "../protocol.js";

export type Point = readonly [number, number];

export interface CellName {
  readonly dimension: number;
  readonly id: number;
}

export interface SketchCell extends CellName {
  /** A vertex's position, an edge's course, or the loops of a face. */
  readonly paths: readonly (readonly Point[])[];
  /** Where its attributes are written. */
  readonly anchor: Point;
  readonly attributes: Attributes;
}

interface LogStep {
  readonly name: string;
  /** The Euler operators that it came down to, each with the cells that it made or killed: `name: cells`. */
  readonly operators: readonly string[];
}

export interface Sketch {
  /** Faces first and vertices last. */
  readonly cells: readonly SketchCell[];
  readonly log: readonly LogStep[];
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  readonly prototypes: Prototypes;
}

export type Change =
  | { readonly kind: "nothing" | "undo" | "redo" }
  /** One point is a point, and more are a polyline. */
  | { readonly kind: "insert"; readonly points: readonly Point[] }
  | { readonly kind: "remove" | "hole"; readonly cells: readonly CellName[] }
  /** Without a value, the attribute is taken off. */
  | {
      readonly kind: "attribute";
      readonly cells: readonly CellName[];
      readonly name: string;
      readonly value?: AttributeValue;
    }
  | { readonly kind: "prototypes"; readonly json: string };

export interface SketchCalls {
  change(change: Change): Sketch;
  snap(point: Point, within: number, grid: number | undefined): Point;
  pick(point: Point, within: number): CellName | undefined;
  describe(cell: CellName): CellReport;
  /** The swept sketch, in the native format. */
  extrude(height: number): Uint8Array;
}

export const isSameCell = (p: CellName, q: CellName): boolean => p.dimension === q.dimension && p.id === q.id;
