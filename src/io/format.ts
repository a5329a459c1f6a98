import type { Model } from "../topology/model.js";
import type { Occt } from "./cad/import.js";

/** How to make a model of a file's faces. */
export interface ReadingOptions {
  /** What the faces stand for. Left out: a solid if they close, else a sheet with a warning. */
  readonly as?: "solid" | "sheet";
  /** Make a solid of a mesh that is open, by spanning each hole with triangles. A warning counts them. */
  readonly closeHoles?: boolean;
  /** The caller vouches that the mesh is closed and does not cut itself. */
  readonly trust?: boolean;
  /** If the mesh does not close, its cracks are welded within this distance. Default: 1e-12 of its size. */
  readonly tolerance?: number;
  /** For STEP and IGES: how far the tessellation may be from the true shape. Default: 0.1% of its size. */
  readonly chord?: number;
  /** For STEP and IGES outside Node: a started occt-import-js. */
  readonly occt?: Occt;
}

export const MSH_VERSIONS = ["2.2", "4.1"] as const;

/** How to write a file. */
export interface WritingOptions {
  /** Text or binary, for the formats that have both. Default: binary STL and PLY, text MSH. Text STL keeps Float64. */
  readonly ascii?: boolean;
  /** Default: `"4.1"`. */
  readonly mshVersion?: (typeof MSH_VERSIONS)[number];
  /** Write only solids, as closed 2-manifold shells with their own points where they touch. */
  readonly manifold?: boolean;
}

/** A model as the contents of a file. */
export interface WrittenModel {
  readonly bytes: Uint8Array;
  /** What the format could not hold. */
  readonly warnings: string[];
}

/**
 * A file format, with a reader, a writer or both. They are given checked options and a file that is not empty. Their
 * errors give the place; naming the file, in errors and in the model's warnings, is left to the caller.
 */
export interface Format {
  readonly read?: (bytes: Uint8Array, options: ReadingOptions) => Model;
  readonly write?: (model: Model, options: WritingOptions) => WrittenModel;
}
