import type { OperationOptions } from "../boolean/operators.js";
import type { Attributes } from "../topology/attributes.js";
import type { Prototypes } from "../topology/prototypes.js";
import type { ProgressOptions } from "../progress.js";
import type * as shapes from "../shapes/index.js";
import type { Unit } from "../topology/units.js";

/** `[x, y, z]`. The length is checked on evaluation, so that imported JSON needs no cast. */
type Coordinates = readonly number[];

interface Polygons {
  readonly vertices: readonly Coordinates[];
  /** Indices into `vertices`, from 0; for a solid, counter-clockwise from outside. */
  readonly faces: readonly (readonly number[])[];
}

interface Operation extends Omit<OperationOptions, keyof ProgressOptions> {
  readonly op: "union" | "intersection" | "difference" | "xor" | "fragment";
  readonly of: readonly Scene[];
}

type Shapes = typeof shapes;
type ShapeKey = Exclude<keyof Shapes, "sew" | "hollow" | "compose" | "rotation" | "scaling" | "translation">;

/** A node such as `{ box: … }` holds the first argument of the function of that name. */
type ShapeNode = { [Key in ShapeKey]: Readonly<Record<Key, Parameters<Shapes[Key]>[0]>> }[ShapeKey];

interface Common {
  readonly name?: string;
  readonly attributes?: Attributes;
  /** For the attributes of this node and of all within it. */
  readonly prototypes?: Prototypes;
  /** An affine map as 16 numbers, column-major. */
  readonly transform?: readonly number[];
  /** For the curved shapes within this node that give none. */
  readonly chord?: number;
  /** Declares the unit that the node's coordinates are in. */
  readonly unit?: Unit;
  /** For editors; it is not read. */
  readonly $schema?: string;
}

/** A model described as a tree of JSON nodes. Each node is itself a scene. */
export type Scene = Common &
  (
    | Operation
    | { readonly group: readonly Scene[] }
    | { readonly fill: Scene }
    | { readonly solid: Polygons }
    | { readonly sheet: Polygons }
    | { readonly wire: readonly Coordinates[] }
    | { readonly points: readonly Coordinates[] }
    | { readonly sketch: readonly (readonly Coordinates[])[] }
    | ShapeNode
    | { readonly sew: readonly Scene[]; readonly tolerance?: number }
    | ({ readonly hollow: Scene } & shapes.HollowShape)
    | { readonly file: string; readonly as?: "solid" | "sheet"; readonly closeHoles?: boolean }
  );

/** Options of `evaluate`. */
export interface EvaluateOptions extends ProgressOptions {
  /**
   * Supplies the contents of the files that `file` nodes name. Paths have `/` between their parts, and a path within
   * a scene file is already joined to that file's folder.
   */
  readonly readFile?: (path: string) => Uint8Array | ArrayBuffer | string;
}
