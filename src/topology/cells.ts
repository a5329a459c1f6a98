// The radial-edge view of a model. Every cell has `vertices`, `edges`, `faces` and `regions`. Those that are not
// stored are collected from the cell's own neighbourhood when first read, and then kept.
import type { Vector } from "../geometry/point-table.js";
import { type Attributes, NO_ATTRIBUTES } from "./attributes.js";

function distinct<T>(items: readonly (T | undefined)[], except?: T): readonly T[] {
  const set = new Set(items);
  set.delete(undefined);
  set.delete(except);
  return [...set] as T[];
}

abstract class CellBase {
  readonly attributes: Attributes = NO_ATTRIBUTES;
  /** @internal */
  readonly body: unknown;
}

/** A cell of dimension 0. */
export class Vertex extends CellBase {
  readonly dimension = 0;
  /** The edges that end here. */
  readonly edges: readonly Edge[] = [];
  /** The loops that consist of this vertex alone: it lies inside their faces. */
  readonly loops: readonly Loop[] = [];
  /** The regions that it bounds or lies in. */
  readonly regions: readonly Region[] = [];
  #vertices: readonly Vertex[] | undefined;
  #faces: readonly Face[] | undefined;

  constructor(
    /** Its index in `Model.cells.vertices`. */
    readonly id: number,
    /** The nearest Float64 coordinates. */
    readonly position: Readonly<Vector>,
  ) {
    super();
  }

  /** The other ends of its edges. */
  get vertices(): readonly Vertex[] {
    return (this.#vertices ??= distinct<Vertex>(
      this.edges.flatMap((edge) => edge.vertices),
      this,
    ));
  }

  /** The faces that it bounds or lies in. */
  get faces(): readonly Face[] {
    return (this.#faces ??= distinct([
      ...this.edges.flatMap((edge) => edge.faces),
      ...this.loops.map((loop) => loop.face),
    ]));
  }
}

/** A cell of dimension 1. */
export class Edge extends CellBase {
  readonly dimension = 1;
  /** The radial cycle: its uses by faces, counter-clockwise about its direction. A wire has none. */
  readonly uses: readonly EdgeUse[] = [];
  /** The regions that it bounds or lies in. */
  readonly regions: readonly Region[] = [];
  #edges: readonly Edge[] | undefined;
  #faces: readonly Face[] | undefined;

  constructor(
    /** Its index in `Model.cells.edges`. */
    readonly id: number,
    /** Undefined, like `end`, for a closed edge without a vertex. */
    readonly start: Vertex | undefined,
    readonly end: Vertex | undefined,
    /** Its course from start to end, as a polyline. */
    readonly path: readonly Readonly<Vector>[],
    readonly length: number,
    readonly centroid: Readonly<Vector>,
  ) {
    super();
  }

  /** Its ends. */
  get vertices(): readonly Vertex[] {
    return distinct([this.start, this.end]);
  }

  /** The edges that share an end with it. */
  get edges(): readonly Edge[] {
    return (this.#edges ??= distinct<Edge>(
      this.vertices.flatMap((vertex) => vertex.edges),
      this,
    ));
  }

  /** The faces that it bounds or lies in, in radial order. */
  get faces(): readonly Face[] {
    return (this.#faces ??= distinct(this.uses.map((use) => use.loop.face)));
  }
}

/** One passage of a loop along an edge. An edge that lies inside a face is passed twice. */
export interface EdgeUse {
  readonly edge: Edge;
  readonly loop: Loop;
  /** Whether the loop runs in the edge's direction. */
  readonly isForward: boolean;
  /** The use that follows in the loop. */
  readonly next: EdgeUse;
  readonly previous: EdgeUse;
  /** The use that follows in the edge's radial cycle. */
  readonly radialNext: EdgeUse;
  readonly radialPrevious: EdgeUse;
}

/** A connected piece of a face's boundary. Seen from the face's front, it has the face on its left. */
export interface Loop {
  readonly face: Face;
  /** Empty if the loop is one vertex. */
  readonly uses: readonly EdgeUse[];
  /** The vertex, if the loop is nothing else. */
  readonly vertex: Vertex | undefined;
}

/** One of the two sides of a face. */
export interface FaceUse {
  readonly face: Face;
  readonly isFront: boolean;
  /** The use on the face's other side. */
  readonly mate: FaceUse;
  /** What fills the space on this side, if anything does. */
  readonly region: Region | undefined;
  readonly shell: Shell;
}

/** A cell of dimension 2. */
export class Face extends CellBase {
  readonly dimension = 2;
  /** The outer loop comes first. */
  readonly loops: readonly Loop[] = [];
  /** If only one side has a region, the front is the other. */
  declare readonly front: FaceUse;
  declare readonly back: FaceUse;
  #vertices: readonly Vertex[] | undefined;
  #edges: readonly Edge[] | undefined;
  #faces: readonly Face[] | undefined;

  constructor(
    /** Its index in `Model.cells.faces`. */
    readonly id: number,
    readonly area: number,
    readonly centroid: Readonly<Vector>,
    /** The unit vector toward its front; for a bent face, that of one facet. */
    readonly normal: Readonly<Vector>,
  ) {
    super();
  }

  /** The vertices of its loops. */
  get vertices(): readonly Vertex[] {
    return (this.#vertices ??= distinct(
      this.loops.flatMap((loop) => [
        loop.vertex,
        ...loop.uses.map(({ edge, isForward }) => (isForward ? edge.start : edge.end)),
      ]),
    ));
  }

  /** The edges of its loops. */
  get edges(): readonly Edge[] {
    return (this.#edges ??= distinct(this.loops.flatMap((loop) => loop.uses.map((use) => use.edge))));
  }

  /** The faces that share an edge with it. */
  get faces(): readonly Face[] {
    return (this.#faces ??= distinct<Face>(
      this.edges.flatMap((edge) => edge.faces),
      this,
    ));
  }

  /** The regions on its sides. */
  get regions(): readonly Region[] {
    return distinct([this.front.region, this.back.region]);
  }
}

/** A connected piece of the boundary of a region, or of a part of empty space. */
export interface Shell {
  /** Undefined if the shell faces empty space. */
  readonly region: Region | undefined;
  readonly faceUses: readonly FaceUse[];
  /** Its edges that lie on no face. */
  readonly wires: readonly Edge[];
  /** The vertex, if the shell is nothing else. */
  readonly vertex: Vertex | undefined;
}

/** A cell of dimension 3. */
export class Region extends CellBase {
  readonly dimension = 3;
  /** The outer shell comes first. The others surround voids, other regions, or things embedded in this one. */
  readonly shells: readonly Shell[] = [];
  /** The vertices that bound it or lie in it. */
  readonly vertices: readonly Vertex[] = [];
  /** The edges that bound it or lie in it. */
  readonly edges: readonly Edge[] = [];
  #faces: readonly Face[] | undefined;
  #regions: readonly Region[] | undefined;

  constructor(
    /** Its index in `Model.cells.regions`. */
    readonly id: number,
    readonly volume: number,
    readonly centroid: Readonly<Vector>,
  ) {
    super();
  }

  /** The faces that bound it or lie in it. */
  get faces(): readonly Face[] {
    return (this.#faces ??= distinct(this.shells.flatMap((shell) => shell.faceUses.map((use) => use.face))));
  }

  /** The faces that part it from something else. */
  get boundary(): readonly Face[] {
    return this.faces.filter(({ front, back }) => front.region !== back.region);
  }

  /** What dangles or floats in it: the vertices, edges and faces that are no part of its boundary. */
  get embedded(): readonly (Vertex | Edge | Face)[] {
    const bounding = new Set<Cell>(this.boundary.flatMap((face) => [face, ...face.edges, ...face.vertices]));
    return [...this.vertices, ...this.edges, ...this.faces].filter((cell) => !bounding.has(cell));
  }

  /** The regions that share a face with it. */
  get regions(): readonly Region[] {
    return (this.#regions ??= distinct<Region>(
      this.faces.flatMap((face) => face.regions),
      this,
    ));
  }
}

/** A cell of any dimension. */
export type Cell = Vertex | Edge | Face | Region;

/** All the cells of a model, and all its shells. */
export interface Cells {
  readonly vertices: readonly Vertex[];
  readonly edges: readonly Edge[];
  readonly faces: readonly Face[];
  readonly regions: readonly Region[];
  readonly shells: readonly Shell[];
}

/** The cells before their shells are built. */
export type BareCells = Omit<Cells, "shells">;
