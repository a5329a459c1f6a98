import { type Carrier, ON_ELEMENTS, filledSides } from "./carrier.js";

/** A model as plain arrays, each coordinate rounded to the nearest Float64. */
export interface Mesh {
  /** x, y and z of each point. */
  readonly positions: Float64Array;
  /** Three points a triangle. Those that bound material face out of it; a wall or a sheet is listed once. */
  readonly triangles: Uint32Array;
  /** Two points for each piece of an edge that lies on no face. */
  readonly segments: Uint32Array;
  /** The vertices that lie on no edge or face. */
  readonly points: Uint32Array;
}

/** Options of `Model.toMesh`. */
export interface MeshOptions {
  /** Whether to include the faces with material on both sides. Default: true. */
  readonly walls?: boolean;
}

export function meshOf(carrier: Carrier, withWalls: boolean): Mesh {
  const { sides } = carrier;
  const corners = carrier.triangles;
  let triangles = new Uint32Array(corners.length);
  let size = 0;
  for (let t = 0; 3 * t < corners.length; t++) {
    if (!withWalls && filledSides(carrier, t) === 2) continue;
    const facesInward = sides[2 * t] >= 0 && sides[2 * t + 1] < 0;
    triangles[size++] = corners[3 * t];
    triangles[size++] = corners[3 * t + (facesInward ? 2 : 1)];
    triangles[size++] = corners[3 * t + (facesInward ? 1 : 2)];
  }
  const segments = carrier.segments.filter((_, at) => carrier.segmentHosts[at >> 1] !== ON_ELEMENTS);
  const points = carrier.dots.filter((_, dot) => carrier.dotHosts[dot] !== ON_ELEMENTS);
  const positions = carrier.points.xyz.slice(0, 3 * carrier.usedPoints);
  if (size === corners.length) return { positions, triangles, segments, points };

  triangles = triangles.slice(0, size);
  const renamed = new Int32Array(carrier.usedPoints).fill(-1);
  let count = 0;
  for (const list of [triangles, segments, points]) {
    list.forEach((point, at) => {
      if (renamed[point] < 0) positions.set(carrier.points.position(point), 3 * (renamed[point] = count++));
      list[at] = renamed[point];
    });
  }
  return { positions: positions.slice(0, 3 * count), triangles, segments, points };
}
