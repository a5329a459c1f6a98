import type { Body } from "./body.js";
import { type Carrier, ON_ELEMENTS } from "./carrier.js";
import { cornerDataOf } from "./vertex-data.js";
import type { Writable } from "./writable.js";

/** A model as plain arrays, with rounded coordinates. */
export interface Mesh {
  /** x, y and z of each point. */
  readonly positions: Float64Array;
  /** Three points a triangle. Those that bound material face out of it; a wall or a sheet is listed once. */
  readonly triangles: Uint32Array;
  /** Two points for each piece of an edge that lies on no face. */
  readonly segments: Uint32Array;
  /** The vertices that lie on no edge or face. */
  readonly points: Uint32Array;
  /** The operands' `vertexData` by name, interpolated at each entry of `triangles`. */
  readonly cornerData: Readonly<Record<string, Float64Array>>;
}

/** A mesh that names the cells it shows by their `id`. These four lists are made when first read. */
export interface ModelMesh extends Mesh {
  /** The face of each triangle. */
  readonly triangleFaces: Uint32Array;
  /** For each triangle, the region in front of it and the one behind it; −1 for none. */
  readonly triangleRegions: Int32Array;
  /** The edge of each segment. */
  readonly segmentEdges: Uint32Array;
  /** The vertex of each of `points`. */
  readonly pointVertices: Uint32Array;
}

/** Options of `Model.toMesh`. */
export interface MeshOptions {
  /** Whether to include the faces with material on both sides. Default: true. */
  readonly walls?: boolean;
}

/**
 * The triangles whose number of filled sides is among the given ones, each as the side that faces out of the
 * material: 2t for its front, 2t + 1 for its back.
 */
export function outwardSides({ sides }: Carrier, filled: readonly number[]): Uint32Array {
  const isListed = [0, 1, 2].map((count) => filled.includes(count));
  const outward = new Uint32Array(sides.length / 2);
  let size = 0;
  for (let t = 0; t < outward.length; t++) {
    if (isListed[(sides[2 * t] >= 0 ? 1 : 0) + (sides[2 * t + 1] >= 0 ? 1 : 0)])
      outward[size++] = 2 * t + (sides[2 * t] >= 0 && sides[2 * t + 1] < 0 ? 1 : 0);
  }
  return outward.subarray(0, size);
}

/** The three numbers that a per-corner array holds for each side, counter-clockwise as seen from that side. */
export function cornersOfSides(corners: Uint32Array, sides: Uint32Array): Uint32Array {
  const picked = new Uint32Array(3 * sides.length);
  for (let i = 0; i < sides.length; i++) {
    const at = 3 * (sides[i] >> 1),
      isBack = sides[i] & 1;
    picked[3 * i] = corners[at];
    picked[3 * i + 1] = corners[at + 1 + isBack];
    picked[3 * i + 2] = corners[at + 2 - isBack];
  }
  return picked;
}

export function meshOf(carrier: Carrier, sides: Uint32Array): Mesh {
  const triangles = cornersOfSides(carrier.triangles, sides);
  const segments = carrier.segments.filter((_, at) => carrier.segmentHosts[at >> 1] !== ON_ELEMENTS);
  const points = carrier.dots.filter((_, dot) => carrier.dotHosts[dot] !== ON_ELEMENTS);
  const positions = carrier.points.xyz.slice(0, 3 * carrier.usedPoints);
  const mesh = { positions, triangles, segments, points, cornerData: cornerDataOf(carrier, sides) };
  return triangles.length === carrier.triangles.length ? mesh : withoutUnusedPositions(mesh);
}

/** The same mesh with only the points that it uses, in the order of their first use. */
export function withoutUnusedPositions(mesh: Mesh): Mesh {
  const newIndex = new Int32Array(mesh.positions.length / 3).fill(-1);
  const positions = new Float64Array(mesh.positions.length);
  let count = 0;
  const renumber = (point: number): number => {
    if (newIndex[point] < 0) {
      for (let axis = 0; axis < 3; axis++) positions[3 * count + axis] = mesh.positions[3 * point + axis];
      newIndex[point] = count++;
    }
    return newIndex[point];
  };
  const [triangles, segments, points] = [mesh.triangles, mesh.segments, mesh.points].map((list) => list.map(renumber));
  return { positions: positions.slice(0, 3 * count), triangles, segments, points, cornerData: mesh.cornerData };
}

export function modelMeshOf(body: Body, withWalls: boolean): ModelMesh {
  const { carrier } = body;
  const sides = outwardSides(carrier, withWalls ? [0, 1, 2] : [0, 1]);
  const offFaces = (hosts: Int32Array): number[] => [...hosts.keys()].filter((i) => hosts[i] !== ON_ELEMENTS);
  const made: Partial<Writable<ModelMesh>> = {};
  return {
    ...meshOf(carrier, sides),
    get triangleFaces() {
      return (made.triangleFaces ??= sides.map((side) => body.labels.faceOfTriangle[side >> 1]));
    },
    get triangleRegions() {
      return (made.triangleRegions ??= new Int32Array(2 * sides.length).map(
        (_, at) => carrier.sides[sides[at >> 1] ^ (at & 1)],
      ));
    },
    get segmentEdges() {
      return (made.segmentEdges ??= Uint32Array.from(offFaces(carrier.segmentHosts), (s) => body.labels.edgeOfLink[s]));
    },
    get pointVertices() {
      return (made.pointVertices ??= Uint32Array.from(
        offFaces(carrier.dotHosts),
        (d) => body.labels.vertexOfPoint[carrier.dots[d]],
      ));
    },
  };
}
