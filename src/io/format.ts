import type { MeshInput } from "../boolean/mesh-input.js";
import type { Precision } from "../boolean/rounding.js";

/** What a reader found in a file. */
export interface ParsedFile {
  readonly mesh: MeshInput;
  /** What was skipped or assumed, without the file's name. */
  readonly warnings: readonly string[];
}

/** What a writer is given: only the elements that its format holds, and only the positions that they use. */
export interface ExportMesh {
  /** One word that is safe in any text format. */
  readonly name: string | undefined;
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  readonly segments: Uint32Array;
  readonly points: Uint32Array;
}

/** A model as the contents of a file. */
export interface WrittenModel {
  readonly bytes: Uint8Array;
  /** What the format could not hold. */
  readonly warnings: string[];
}

/** A file format. Its reader and writer throw errors that give the place, and leave naming the file to the caller. */
export interface Format {
  readonly holdsWiresAndPoints: boolean;
  /** Whether it lists triangles without shared points. Its readers weld them all, and expect a solid to come out. */
  readonly isTriangleSoup?: boolean;
  /** The numbers that it stores, if they may be other than Float64. */
  precision?(options: { readonly ascii: boolean }): Precision;
  read(bytes: Uint8Array): ParsedFile;
  write(mesh: ExportMesh, options: { readonly ascii: boolean }): Uint8Array;
}
