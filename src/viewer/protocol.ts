// What the page and the engine's worker say to each other.
import type {
  Attributes,
  Bounds,
  FormatInfo,
  ClassificationStage,
  Summary,
  Unit,
  WriteOptions,
  WrittenModel,
} from "../index.js";
import type { Opening, Reading, Settings, Subject } from "./contents.js";
import type { Batch, Drawing, Frame } from "./drawing.js";

/** A file to open, among the files that it may name. */
export interface Source {
  readonly id: number;
  readonly path: string;
  readonly files: ReadonlyMap<string, Uint8Array>;
  /** Whether a scene may open as the operands of its root. */
  readonly mayComeApart?: boolean;
  readonly reading?: Reading;
}

export interface Opened extends Opening {
  readonly operands: readonly {
    name: string;
    warnings: readonly string[];
    bounds: Bounds | undefined;
    unit: Unit | undefined;
  }[];
  /** The files that were read. */
  readonly used: readonly string[];
}

export interface PlacedOperand {
  readonly source: number;
  /** Its position among the operands of its source. */
  readonly part: number;
  readonly matrix: readonly number[] | undefined;
}

export interface Scheme {
  /** `automatic` is by operand where there are several and that is quick, and else by region. */
  readonly by: "automatic" | "region" | "operand" | "attribute" | "group" | "space";
  readonly attribute?: string;
  readonly stage: ClassificationStage;
}

export interface Request {
  readonly operands: readonly PlacedOperand[];
  readonly settings: Settings;
  readonly subjects: readonly Subject[];
  readonly frame: Frame;
  /** The one that all operands are brought to, before they are placed. */
  readonly unit?: Unit;
  readonly scheme: Scheme;
}

export interface LegendEntry {
  readonly key: string;
  readonly label: string;
  /** As 0xRRGGBB. */
  readonly colour: number;
  readonly count: number;
}

export interface Colouring {
  readonly by: Exclude<Scheme["by"], "automatic">;
  readonly legend: readonly LegendEntry[];
  /** For each panel, each cell's place in the legend. At −1, a face has its region's colour and an edge is plain. */
  readonly entries: readonly Int32Array[];
}

export interface PanelContents {
  readonly subject: Subject;
  readonly drawing: Drawing;
  readonly summary: Summary;
}

export interface Shown {
  /** Left out if they are those of the last answer. */
  readonly panels: readonly PanelContents[] | undefined;
  readonly colouring: Colouring;
  readonly attributeNames: readonly string[];
  /** Those of the operation, without the operands' own. */
  readonly warnings: readonly string[];
}

/** One face around an edge, and the wedge that follows it. */
export interface RadialStep {
  readonly face: number;
  readonly isForward: boolean;
  /** In radians, counter-clockwise about the edge from the first face. */
  readonly angle: number;
  /** −1 for empty space. */
  readonly region: number;
}

export interface LoopReport {
  readonly uses: readonly { edge: number; isForward: boolean }[];
  readonly vertex: number | undefined;
}

/** What is known of a cell. It names other cells by their `id`. */
export interface CellReport {
  readonly dimension: number;
  readonly id: number;
  readonly role: string;
  readonly measures: readonly (readonly [string, number | readonly number[] | string])[];
  readonly attributes: Attributes;
  /** By dimension. */
  readonly neighbours: readonly (readonly number[])[];
  readonly radial?: readonly RadialStep[];
  readonly loops?: readonly LoopReport[];
}

export interface Inspection extends CellReport {
  readonly origins: readonly { operand: number; dimension: number; id: number }[];
  /** False if the origins are those of one point of the cell, since all would take long and were not asked for. */
  readonly isTraced: boolean;
  /** The edges of a face, or the edge itself. */
  readonly outline: Batch;
  /** Pairs of a place and a point ahead of it, along the loops of a face or along an edge. */
  readonly arrows: Batch;
}

/** The calls that the engine's worker answers. */
export interface EngineCalls {
  formats(): readonly FormatInfo[];
  open(source: Source): Opened;
  close(source: number): void;
  show(request: Request): Shown;
  /** @param cell its number in the drawing of what `show` last gave for the panel */
  inspect(panel: number, cell: number, mustTrace: boolean): Inspection;
  write(subject: Subject, options: WriteOptions): WrittenModel;
}

export interface Call {
  readonly name: string;
  readonly values: readonly unknown[];
}

/** A worker answers calls in their order, each with any number of stages and then a result or a fault. */
export type Reply = { readonly stage: string } | { readonly result: unknown } | { readonly fault: string };

export const operandLetter = (position: number): string =>
  position < 26 ? String.fromCharCode(65 + position) : `#${position + 1}`;
