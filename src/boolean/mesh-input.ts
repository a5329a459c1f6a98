import { PointPool } from "../geometry/point-pool.js";
import { splitPolygon } from "../geometry/polygon.js";
import { CellwiseError } from "../errors.js";
import {
  badCoordinate,
  describe,
  invalidInput,
  isCoordinate,
  isList,
  readGroups,
  readList,
  readVector,
} from "../topology/checks.js";
import { type Atlas, readAtlas } from "../topology/vertex-data.js";
import { float64s, int32s, uint32s } from "../geometry/arrays.js";

/** A mesh as arrays. Give `positions` or `vertices`; equal points need not share an index. The arrays are copied. */
export interface MeshInput {
  /** x, y and z of each point in one list, such as a Float64Array or a Float32Array. */
  readonly positions?: ArrayLike<number>;
  /** One `[x, y, z]` a point. */
  readonly vertices?: readonly ArrayLike<number>[];
  /**
   * Three indices a triangle in one list, counter-clockwise from outside. In a mesh that has nothing but `positions`
   * and `vertexData`, such as a three.js geometry without an index, each three points are a triangle.
   */
  readonly triangles?: ArrayLike<number>;
  /** Polygons of any size and shape. Each stays one face, even if it is not quite flat. */
  readonly faces?: readonly ArrayLike<number>[];
  /**
   * Values at each point, by name, each in one list: 3 a point for `normals`, which turn with their surface, and any
   * number for the others. `toMesh` interpolates them.
   */
  readonly vertexData?: Readonly<Record<string, ArrayLike<number>>>;
  /** Polylines, which only `fromMesh` reads, like the next two. */
  readonly lines?: readonly ArrayLike<number>[];
  /** Two indices a segment in one list. */
  readonly segments?: ArrayLike<number>;
  /** The indices of lone points. */
  readonly points?: ArrayLike<number>;
}

/** Triangles on welded points, none of which repeats a corner. */
export interface RawSurface {
  readonly points: PointPool;
  readonly triangles: Uint32Array;
  /** As in a carrier. */
  readonly surfaces: Int32Array;
  readonly surfaceCount: number;
  readonly charts: Int32Array;
  readonly atlases: readonly Atlas[];
  /** Bounds the search for self-intersections. */
  readonly maxPairs?: number;
}

/** Gives triangles to a mesh that has only positions. Any other key may be indices under a wrong name. */
export function withTriangles(mesh: MeshInput): MeshInput {
  const positions = (mesh as MeshInput | null | undefined)?.positions;
  if (!isList(positions) || positions.length % 9 !== 0) return mesh;
  if (Object.entries(mesh).some(([key, value]) => value !== undefined && key !== "positions" && key !== "vertexData"))
    return mesh;
  return { ...mesh, triangles: new Uint32Array(positions.length / 3).map((_, index) => index) };
}

/** Checks a mesh, welds its points, and gives its parts in their welded names. */
export class MeshReader {
  readonly points: PointPool;
  /**
   * A number below `count` for each triangle and polygon. It becomes the chart, less one, of an atlas without data,
   * so that it is still known of each triangle of the carrier that is read.
   */
  parts?: { readonly triangles: Int32Array; readonly faces: readonly number[]; readonly count: number };
  private readonly names: Uint32Array;

  /** @param vertexList what the caller named the list of `[x, y, z]` */
  constructor(
    private readonly mesh: MeshInput,
    vertexList = "vertices",
  ) {
    const input: unknown = mesh;
    if (typeof input !== "object" || input === null || isList(input)) {
      throw new CellwiseError(
        "invalid-input",
        `a mesh must be an object such as { positions, triangles }, not ${describe(input)}`,
      );
    }
    if ((mesh.positions === undefined) === (mesh.vertices === undefined)) {
      throw new CellwiseError("invalid-input", "a mesh needs either positions or vertices");
    }
    const positions =
      mesh.positions === undefined ? flatten(mesh.vertices, vertexList) : readGroups(mesh.positions, 3, "positions");
    this.names = uint32s(positions.length / 3);
    this.points = new PointPool(this.names.length);
    weldPositions(positions, this.points, this.names);
  }

  get vertexCount(): number {
    return this.names.length;
  }

  /** The welded name of a vertex. */
  pointOf(vertex: number): number {
    return this.names[vertex];
  }

  /** Checks indices and writes the points that they name. */
  private rename(indices: ArrayLike<unknown>, target: Uint32Array | number[], place: (at: number) => string): void {
    const { names } = this;
    for (let at = 0; at < indices.length; at++) {
      const index = indices[at];
      if (typeof index !== "number" || index >>> 0 !== index || index >= names.length) {
        const range =
          names.length === 0 ? "there are no vertices" : `the vertices are numbered 0 to ${names.length - 1}`;
        throw invalidInput(place(at), `the index ${describe(index)} is out of range: ${range}`);
      }
      target[at] = names[index];
    }
  }

  private readFlat(key: "triangles" | "segments" | "points", size: number, noun: string): Uint32Array {
    const indices = readGroups(this.mesh[key] ?? [], size, key);
    const points = uint32s(indices.length);
    this.rename(indices, points, (at) => `${key}[${at}] (${noun} ${Math.floor(at / size)})`);
    return points;
  }

  private forEachChain(
    key: "faces" | "lines",
    least: number,
    visit: (chain: number[], indices: ArrayLike<number>, i: number) => void,
  ): void {
    const chains = readList(this.mesh[key] ?? [], key);
    for (let i = 0; i < chains.length; i++) {
      const indices = chains[i];
      if (!isList(indices) || indices.length < least) {
        throw invalidInput(`${key}[${i}]`, `must be a list of ${least} indices or more, not ${describe(indices)}`);
      }
      const chain: number[] = [];
      this.rename(indices, chain, (at) => `${key}[${i}][${at}]`);
      visit(chain, indices as ArrayLike<number>, i);
    }
  }

  get hasFaces(): boolean {
    return (this.mesh.triangles?.length ?? 0) + (this.mesh.faces?.length ?? 0) > 0;
  }

  readSurface(): RawSurface {
    const given = this.readFlat("triangles", 3, "triangle");
    const split: number[] = [];
    const splitSurfaces: number[] = [];
    const splitParts: number[] = [];
    const { parts } = this;
    const { vertexData } = this.mesh;
    /** The caller's index at each corner, where there is data to look up. */
    const sources = vertexData === undefined ? [] : Array.from(this.mesh.triangles ?? []);
    let surfaceCount = 0;
    this.forEachChain("faces", 3, (ring, indices, polygon) => {
      const { triangles, isBent } =
        ring.length === 3 ? { triangles: ring, isBent: false } : splitPolygon(this.points, ring);
      const surface = isBent ? ++surfaceCount : 0;
      for (const point of triangles) split.push(point);
      const indexOf = vertexData && new Map(ring.map((point, i) => [point, indices[i]]));
      for (let at = 0; indexOf && at < triangles.length; at += 3) {
        // Where a polygon crosses itself there is no vertex, so its data is extended from the polygon's first three.
        const own = triangles.slice(at, at + 3).flatMap((point) => indexOf.get(point) ?? []);
        sources.push(...(own.length === 3 ? own : [indices[0], indices[1], indices[2]]));
      }
      while (3 * splitSurfaces.length < split.length) splitSurfaces.push(surface);
      while (parts && splitParts.length < splitSurfaces.length) splitParts.push(parts.faces[polygon]);
    });
    let triangles = given;
    const surfaces = int32s((given.length + split.length) / 3);
    if (split.length > 0) {
      triangles = uint32s(given.length + split.length);
      triangles.set(given);
      triangles.set(split, given.length);
      surfaces.set(splitSurfaces, given.length / 3);
    }
    const atlases =
      vertexData === undefined
        ? []
        : [
            readAtlas(
              vertexData,
              this.vertexCount,
              this.points,
              Uint32Array.from(sources, (index) => this.names[index]),
              sources,
            ),
          ];
    const charts = int32s(surfaces.length);
    if (atlases.length > 0) for (let t = 0; t < charts.length; t++) charts[t] = t + 1;
    else if (parts) {
      atlases.push({ positions: float64s(9 * parts.count), channels: new Map() });
      charts.set(parts.triangles);
      charts.set(splitParts, parts.triangles.length);
      for (let t = 0; t < charts.length; t++) charts[t]++;
    }
    return filterTriangles(
      { points: this.points, triangles, surfaces, surfaceCount, charts, atlases },
      hasThreeCorners,
    );
  }

  /** The segments and lone points. A segment of no length is a point. */
  readWires(): { segments: Uint32Array; dots: Uint32Array } {
    const ends = Array.from(this.readFlat("segments", 2, "segment"));
    this.forEachChain("lines", 1, (chain) => {
      for (let i = chain.length > 1 ? 1 : 0; i < chain.length; i++) ends.push(chain[Math.max(i - 1, 0)], chain[i]);
    });
    const isPoint = (at: number): boolean => ends[at] === ends[at ^ 1];
    return {
      segments: Uint32Array.from(ends.filter((_, at) => !isPoint(at))),
      dots: Uint32Array.from(new Set([...this.readFlat("points", 1, "point"), ...ends.filter((_, at) => isPoint(at))])),
    };
  }
}

/** Checks coordinates, and writes the name of each point in the pool. */
function weldPositions(positions: ArrayLike<unknown>, points: PointPool, names: Uint32Array): void {
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at],
      y = positions[at + 1],
      z = positions[at + 2];
    if (!isCoordinate(x) || !isCoordinate(y) || !isCoordinate(z)) {
      const bad = at + [x, y, z].findIndex((value) => !isCoordinate(value));
      throw badCoordinate(positions[bad], `positions[${bad}] (vertex ${at / 3})`);
    }
    points.addFloat(x, y, z);
    names[at / 3] = points.weldLast();
  }
}

function flatten(vertices: unknown, place: string): Float64Array {
  const list = readList(vertices, place);
  const positions = float64s(3 * list.length);
  for (let i = 0; i < list.length; i++) positions.set(readVector(list[i], `${place}[${i}]`), 3 * i);
  return positions;
}

export function hasThreeCorners(a: number, b: number, c: number): boolean {
  return a !== b && b !== c && c !== a;
}

/** The triangles that pass a test; the same surface if all do. */
export function filterTriangles(
  surface: RawSurface,
  passes: (a: number, b: number, c: number, t: number) => boolean,
): RawSurface {
  const { triangles, surfaces } = surface;
  const failed = new Set<number>();
  for (let t = 0; t < surfaces.length; t++)
    if (!passes(triangles[3 * t], triangles[3 * t + 1], triangles[3 * t + 2], t)) failed.add(t);
  if (failed.size === 0) return surface;
  return {
    ...surface,
    triangles: triangles.filter((_, at) => !failed.has(Math.floor(at / 3))),
    surfaces: surfaces.filter((_, t) => !failed.has(t)),
    charts: surface.charts.filter((_, t) => !failed.has(t)),
  };
}
