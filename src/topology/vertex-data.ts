// Per-vertex data is kept on the input triangles, called charts, and read off them when a mesh is asked for. Each
// triangle of a carrier lies within one chart, as no diagonal between two charts is ever removed.
import { mat3, vec3 } from "gl-matrix";
import type { PointTable, Vector } from "../geometry/point-table.js";
import { planeOf } from "../geometry/simplices.js";
import type { Carrier } from "./carrier.js";
import { badCoordinate, invalidInput, isCoordinate, readEntries, readList } from "./checks.js";
import { bendNormals } from "./curved/true-normals.js";

/** The name of the data that turns with its surface. */
const NORMALS = "normals";

export interface Channel {
  /** How many numbers a corner has. */
  readonly size: number;
  readonly values: Float64Array;
}

/** The triangles of one input mesh, with their data corner by corner. */
export interface Atlas {
  readonly positions: Float64Array;
  readonly channels: ReadonlyMap<string, Channel>;
}

/**
 * Checks a caller's per-vertex data, and copies it to the corners of some triangles.
 * @param sources the caller's vertex at each corner
 */
export function readAtlas(
  data: unknown,
  vertexCount: number,
  points: PointTable,
  corners: Uint32Array,
  sources: readonly number[],
): Atlas {
  const channels = readEntries(data, "vertexData").map(([name, given]): [string, Channel] => {
    const place = `vertexData.${name}`;
    const list = readList(given, place);
    const size = vertexCount === 0 ? 3 : list.length / vertexCount;
    if (name === NORMALS ? size !== 3 : size === 0 || !Number.isInteger(size)) {
      throw invalidInput(
        place,
        `has ${list.length} entries, which is not ${name === NORMALS ? "three" : "a whole number"} for each of ${vertexCount} vertices`,
      );
    }
    for (let at = 0; at < list.length; at++)
      if (!isCoordinate(list[at])) throw badCoordinate(list[at], `${place}[${at}]`);
    const values = new Float64Array(size * sources.length).map(
      (_, at) => list[size * sources[Math.floor(at / size)] + (at % size)] as number,
    );
    return [name, { size, values }];
  });
  const positions = new Float64Array(3 * corners.length).map(
    (_, at) => points.xyz[3 * corners[Math.floor(at / 3)] + (at % 3)],
  );
  return { positions, channels: new Map(channels) };
}

export function chartCount(atlases: readonly Atlas[]): number {
  return atlases.reduce((count, atlas) => count + atlas.positions.length / 9, 0);
}

/** Finds the atlas of each chart, and the chart's place in it. Charts count from 1 through all the atlases. */
export function chartFinder(atlases: readonly Atlas[]): (chart: number) => { atlas: number; triangle: number } {
  const starts = [1];
  for (const atlas of atlases) starts.push(starts[starts.length - 1] + atlas.positions.length / 9);
  return (chart) => {
    let [low, high] = [0, atlases.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= chart) low = middle;
      else high = middle;
    }
    return { atlas: low, triangle: chart - starts[low] };
  };
}

const vectorAt = (values: Float64Array, corner: number): Vector => [
  values[3 * corner],
  values[3 * corner + 1],
  values[3 * corner + 2],
];

function normalOf([a, b, c]: readonly Vector[]): vec3 {
  return vec3.cross([0, 0, 0], vec3.subtract([0, 0, 0], b, a), vec3.subtract([0, 0, 0], c, a));
}

export function transformAtlas({ positions, channels }: Atlas, matrix: readonly number[]): Atlas {
  const mapped = (values: Float64Array, map: (vector: Vector) => ArrayLike<number>): Float64Array => {
    const images = new Float64Array(values.length);
    for (let corner = 0; 3 * corner < values.length; corner++) images.set(map(vectorAt(values, corner)), 3 * corner);
    return images;
  };
  const forPoints = Array.from(matrix);
  const forNormals = new Array<number>(9);
  mat3.normalFromMat4(forNormals, forPoints);
  const images = new Map(channels);
  const normals = channels.get(NORMALS);
  if (normals) {
    const values = mapped(normals.values, (normal) =>
      vec3.normalize(normal, vec3.transformMat3(normal, normal, forNormals)),
    );
    images.set(NORMALS, { size: 3, values });
  }
  return { positions: mapped(positions, (point) => vec3.transformMat4(point, point, forPoints)), channels: images };
}

/** The barycentric weights of a point's projection on a chart. */
function weightsIn(chart: readonly Vector[], point: Vector): number[] {
  const normal = vec3.normalize([0, 0, 0], normalOf(chart));
  const weights = chart.map((_, i) => vec3.dot(normal, normalOf([point, chart[(i + 1) % 3], chart[(i + 2) % 3]])));
  const total = weights[0] + weights[1] + weights[2];
  return weights.map((weight) => (total > 0 ? weight / total : 1 / 3));
}

function interpolate({ size, values }: Channel, triangle: number, weights: readonly number[]): number[] {
  return Array.from({ length: size }, (_, k) =>
    weights.reduce((sum, weight, i) => sum + weight * values[(3 * triangle + i) * size + k], 0),
  );
}

function unit(vector: vec3, direction: number): number[] {
  return Array.from(vec3.normalize([0, 0, 0], vector), (component) => direction * component + 0);
}

/**
 * The data at each corner of some triangles. Where a triangle has none, normals are its own and other values are zero.
 * @param sides for each triangle, 2t for the carrier's triangle t as it is, or 2t + 1 for it turned over
 */
export function cornerDataOf(carrier: Carrier, sides: ArrayLike<number>): Record<string, Float64Array> {
  const data = interpolatedData(carrier, sides, new Map());
  if (carrier.trueSurfaces.size === 0) return data;
  // True normals cost a search on each surface, so they wait until they are read.
  let normals: Float64Array | undefined;
  const get = (): Float64Array => {
    if (normals === undefined)
      bendNormals(carrier, sides, (normals = interpolatedData(carrier, sides, new Map([[NORMALS, 3]]))[NORMALS]));
    return normals;
  };
  return Object.defineProperty(data, NORMALS, { get, enumerable: true });
}

/** @param sizes the channels that are wanted besides those of the atlases */
function interpolatedData(
  carrier: Carrier,
  sides: ArrayLike<number>,
  sizes: Map<string, number>,
): Record<string, Float64Array> {
  const { points, atlases, charts } = carrier;
  for (const { channels } of atlases)
    for (const [name, { size }] of channels) sizes.set(name, Math.max(size, sizes.get(name) ?? 0));
  const data = new Map(Array.from(sizes, ([name, size]) => [name, new Float64Array(3 * size * sides.length)]));
  const write = (name: string, corner: number, value: readonly number[]): void =>
    data.get(name)?.set(value, corner * (sizes.get(name) ?? 0));
  const findChart = chartFinder(atlases);
  for (let i = 0; data.size > 0 && i < sides.length; i++) {
    const t = sides[i] >> 1;
    const order = sides[i] & 1 ? [0, 2, 1] : [0, 1, 2];
    const facing = normalOf(order.map((corner) => points.position(planeOf(carrier, t)[corner])));
    for (let k = 0; k < 3; k++) write(NORMALS, 3 * i + k, unit(facing, 1));
    if (charts[t] === 0) continue;
    const { atlas, triangle } = findChart(charts[t]);
    const chart = [0, 1, 2].map((corner) => vectorAt(atlases[atlas].positions, 3 * triangle + corner));
    order.forEach((corner, k) => {
      const weights = weightsIn(chart, points.position(carrier.triangles[3 * t + corner]));
      for (const [name, channel] of atlases[atlas].channels) {
        const value = interpolate(channel, triangle, weights);
        // The surface of a subtracted solid faces the other way, and its normals with it.
        const isTurned = name === NORMALS && vec3.dot(interpolate(channel, triangle, [1, 1, 1]), facing) < 0;
        write(name, 3 * i + k, name === NORMALS ? unit(value, isTurned ? -1 : 1) : value);
      }
    });
  }
  return Object.fromEntries(data);
}
