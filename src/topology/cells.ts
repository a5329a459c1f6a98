// The radial-edge structure, which a model shows and an editor changes. Every cell has `vertices`, `edges`, `faces`
// and `regions`. What is not stored is collected from the cell's own neighbourhood when first read, and then kept.
import type { Vector } from "../geometry/point-table.js";
import { type Attributes, NO_ATTRIBUTES } from "./attributes.js";
import { shellsOfRegion } from "./build-shells.js";
import { type Complex, Keeper, type Part } from "./complex.js";
import { massOfChain, massOfTriangles } from "./cell-measures.js";
import { INSPECT, shown } from "./inspect.js";
import type { Mass } from "./measures.js";
import { type EdgeUse, FaceUse, type Loop, type Shell, usesFrom } from "./uses.js";

export type { EdgeUse, FaceUse, Loop, Shell } from "./uses.js";

function distinct<T>(items: readonly (T | undefined)[], except?: T): readonly T[] {
  const set = new Set(items);
  set.delete(undefined);
  set.delete(except);
  return [...set] as T[];
}

abstract class CellBase extends Keeper {
  /** Its index in its list of `Model.cells`. In an editor it lasts as long as the cell, so the numbers have gaps. */
  readonly id: number;
  /** JSON values by name. Set them with `Model.with` or in an editor. */
  readonly attributes: Attributes = NO_ATTRIBUTES;
  /** @internal */
  readonly complex: Complex;

  /** @internal */
  constructor(complex: Complex, id: number) {
    super();
    this.complex = complex;
    this.id = id;
  }

  /** @internal */
  get body(): unknown {
    return this.complex.body;
  }

  /** @internal What Node's `console.log` shows, in place of the whole complex. */
  [INSPECT](this: Cell): unknown {
    const { id, dimension, attributes } = this;
    const place = this.dimension === 0 ? { position: this.position } : { centroid: this.centroid };
    return shown(["Vertex", "Edge", "Face", "Region"][dimension], { id, ...place, attributes });
  }
}

/** A cell of dimension 0. */
export class Vertex extends CellBase {
  readonly dimension = 0;
  /** The edges that end here. */
  readonly edges: readonly Edge[] = [];
  /** The loops that consist of this vertex alone: it lies inside their faces. */
  readonly loops: readonly Loop[] = [];
  /** The nearest Float64 coordinates. */
  readonly position: Readonly<Vector>;
  /** @internal */
  readonly point: number;
  /** @internal The region around it, while it is on no edge or face. */
  readonly host: Region | undefined = undefined;

  /** @internal */
  constructor(complex: Complex, id: number, point: number) {
    super(complex, id);
    this.point = point;
    this.position = complex.points.position(point);
  }

  /** The regions that it bounds or lies in. */
  get regions(): readonly Region[] {
    return this.keep(this.complex, "regions", () =>
      distinct([
        this.host,
        ...this.edges.flatMap((edge) => edge.regions),
        ...this.loops.flatMap((loop) => loop.face.regions),
      ]),
    );
  }

  /** The other ends of its edges. */
  get vertices(): readonly Vertex[] {
    return this.keep(this.complex, "vertices", () =>
      distinct<Vertex>(
        this.edges.flatMap((edge) => edge.vertices),
        this,
      ),
    );
  }

  /** The faces that it bounds or lies in. */
  get faces(): readonly Face[] {
    return this.keep(this.complex, "faces", () =>
      distinct([...this.edges.flatMap((edge) => edge.faces), ...this.loops.map((loop) => loop.face)]),
    );
  }
}

/** A cell of dimension 1. */
export class Edge extends CellBase {
  readonly dimension = 1;
  /** The radial cycle: its uses by faces, counter-clockwise about its direction. A wire has none. */
  readonly uses: readonly EdgeUse[] = [];
  /** Undefined, like `end`, for a closed edge without a vertex. */
  readonly start: Vertex | undefined;
  readonly end: Vertex | undefined;
  /** @internal The points of `path`. */
  readonly chain: readonly number[];
  /** @internal The region around it, while it is on no face. */
  readonly host: Region | undefined = undefined;

  /** @internal */
  constructor(
    complex: Complex,
    id: number,
    start: Vertex | undefined,
    end: Vertex | undefined,
    chain: readonly number[],
  ) {
    super(complex, id);
    this.start = start;
    this.end = end;
    this.chain = chain;
  }

  /** Its course from start to end, as a polyline. */
  get path(): readonly Readonly<Vector>[] {
    return this.keep(this.complex, "path", () => this.chain.map((point) => this.complex.points.position(point)));
  }

  /** Of its `path`. */
  get length(): number {
    return this.#mass().total;
  }

  /** Its centre of mass, which need not lie in it. */
  get centroid(): Readonly<Vector> {
    return this.#mass().centroid ?? this.path[0];
  }

  #mass(): Mass {
    return this.keep(this.complex, "mass", () => massOfChain(this.complex.points, this.chain));
  }

  /** The regions that it bounds or lies in. */
  get regions(): readonly Region[] {
    return this.keep(this.complex, "regions", () =>
      distinct([this.host, ...this.uses.flatMap((use) => use.loop.face.regions)]),
    );
  }

  /** Its ends. */
  get vertices(): readonly Vertex[] {
    return distinct([this.start, this.end]);
  }

  /** The edges that share an end with it. */
  get edges(): readonly Edge[] {
    return this.keep(this.complex, "edges", () =>
      distinct<Edge>(
        this.vertices.flatMap((vertex) => vertex.edges),
        this,
      ),
    );
  }

  /** The faces that it bounds or lies in, in radial order. */
  get faces(): readonly Face[] {
    return this.keep(this.complex, "faces", () => distinct(this.uses.map((use) => use.loop.face)));
  }
}

/** A cell of dimension 2. */
export class Face extends CellBase {
  readonly dimension = 2;
  /** The outer loop comes first. */
  readonly loops: readonly Loop[] = [];
  /** If only one side has a region, the front is the other. */
  readonly front: FaceUse = new FaceUse(this);
  readonly back: FaceUse = new FaceUse(this);

  /** For a curved face, that of its tessellation. */
  get area(): number {
    return this.#mass().total;
  }

  /** Its centre of mass, which need not lie in it. */
  get centroid(): Readonly<Vector> {
    return this.#mass().centroid ?? this.vertices.at(0)?.position ?? this.edges.at(0)?.path[0] ?? [0, 0, 0];
  }

  #mass(): Mass {
    return this.keep(this.complex, "mass", () => massOfTriangles(this.complex.points, this.complex.cornersOf(this)));
  }

  /** The unit vector toward its front; for a bent face, that of one facet. */
  get normal(): Readonly<Vector> {
    return this.keep(this.complex, "normal", () => this.complex.normalOf(this));
  }

  /** The vertices of its loops. */
  get vertices(): readonly Vertex[] {
    return this.keep(this.complex, "vertices", () =>
      distinct(this.loops.flatMap((loop) => loop.vertex ?? usesFrom(loop.first).map((use) => use.start))),
    );
  }

  /** The edges of its loops. */
  get edges(): readonly Edge[] {
    return this.keep(this.complex, "edges", () =>
      distinct(this.loops.flatMap((loop) => usesFrom(loop.first).map((use) => use.edge))),
    );
  }

  /** The faces that share an edge with it. */
  get faces(): readonly Face[] {
    return this.keep(this.complex, "faces", () =>
      distinct<Face>(
        this.edges.flatMap((edge) => edge.faces),
        this,
      ),
    );
  }

  /** The regions on its sides. */
  get regions(): readonly Region[] {
    return distinct([this.front.region, this.back.region]);
  }
}

/** A cell of dimension 3. */
export class Region extends CellBase {
  readonly dimension = 3;
  /** @internal All that faces it, in no order. */
  readonly parts = new Set<Part>();

  /** Without its voids. With curved faces, that within their tessellation. */
  get volume(): number {
    return this.keep(this.complex, "mass", () => this.complex.massOf(this)).volume;
  }

  /** Its centre of mass, which need not lie in it. */
  get centroid(): Readonly<Vector> {
    return this.keep(this.complex, "mass", () => this.complex.massOf(this)).centroid;
  }

  /** The outer shell comes first. The others surround voids, other regions, or things embedded in this one. */
  get shells(): readonly Shell[] {
    return this.keep(this.complex, "shells", () => shellsOfRegion(this));
  }

  /** The vertices that bound it or lie in it. */
  get vertices(): readonly Vertex[] {
    return this.keep(this.complex, "vertices", () =>
      distinct([
        ...this.faces.flatMap((face) => face.vertices),
        ...this.shells.flatMap((shell) => shell.vertex ?? shell.wires.flatMap((wire) => wire.vertices)),
      ]),
    );
  }

  /** The edges that bound it or lie in it. */
  get edges(): readonly Edge[] {
    return this.keep(this.complex, "edges", () =>
      distinct([...this.faces.flatMap((face) => face.edges), ...this.shells.flatMap((shell) => shell.wires)]),
    );
  }

  /** The faces that bound it or lie in it. */
  get faces(): readonly Face[] {
    return this.keep(this.complex, "faces", () =>
      distinct(this.shells.flatMap((shell) => shell.faceUses.map((use) => use.face))),
    );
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
    return this.keep(this.complex, "regions", () =>
      distinct<Region>(
        this.faces.flatMap((face) => face.regions),
        this,
      ),
    );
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
