// Per-vertex data is stored as the model holds it: on the input triangles, with the triangles that lie within each.
import type { Carrier } from "../../topology/carrier.js";
import { describe, readCoordinate, readVector } from "../../topology/checks.js";
import { addToList } from "../../topology/lists.js";
import { type Atlas, type Channel, chartFinder } from "../../topology/vertex-data.js";
import {
  type Fields,
  fault,
  indexInto,
  readEach,
  readField,
  readItems,
  readObject,
  readString,
  readTuple,
} from "./fields.js";

/** The most numbers that one channel may have at a corner. */
const MAX_CHANNEL_SIZE = 65_536;

interface ChannelEntry {
  readonly name: string;
  readonly size: number;
}

interface ChartEntry {
  readonly channelSet: number;
  readonly corners: number[][];
  /** By channel, then by corner. */
  readonly values: number[][][];
  readonly triangles: number[];
}

function atCorners({ size, values }: Channel, triangle: number): number[][] {
  return [3 * triangle, 3 * triangle + 1, 3 * triangle + 2].map((corner) =>
    Array.from(values.subarray(size * corner, size * (corner + 1))),
  );
}

/** The charts that some triangle lies in. */
export function chartEntries({ atlases, charts }: Carrier): { channelSets: ChannelEntry[][]; charts: ChartEntry[] } {
  const members = new Map<number, number[]>();
  for (let t = 0; t < charts.length; t++) if (charts[t] !== 0) addToList(members, charts[t], t);
  const findChart = chartFinder(atlases);
  return {
    channelSets: atlases.map(({ channels }) => Array.from(channels, ([name, { size }]) => ({ name, size }))),
    charts: Array.from(members, ([chart, triangles]) => {
      const { atlas, triangle } = findChart(chart);
      const { positions, channels } = atlases[atlas];
      const values = Array.from(channels.values(), (channel) => atCorners(channel, triangle));
      return { channelSet: atlas, corners: atCorners({ size: 3, values: positions }, triangle), values, triangles };
    }),
  };
}

function readChannelSet(list: unknown): ChannelEntry[] {
  const names = new Set<string>();
  return readItems(list, (value) => {
    const channel = readObject(value, ["name", "size"]);
    const name = readField(channel, "name", readString);
    if (names.has(name)) throw fault(`the channel ${describe(name)} is given twice`);
    names.add(name);
    const { size } = channel;
    if (typeof size !== "number" || !Number.isInteger(size) || size < 1 || size > MAX_CHANNEL_SIZE)
      throw fault(`must be a whole number from 1 to ${MAX_CHANNEL_SIZE}, not ${describe(size)}`, ".size");
    if (name === "normals" && size !== 3) throw fault(`must be 3 for normals, not ${size}`, ".size");
    return { name, size };
  });
}

function atlasOf(channels: readonly ChannelEntry[], charts: readonly ChartEntry[]): Atlas {
  const channelOf = ({ name, size }: ChannelEntry, at: number): [string, Channel] => [
    name,
    { size, values: Float64Array.from(charts.flatMap(({ values }) => values[at].flat())) },
  ];
  return {
    positions: Float64Array.from(charts.flatMap(({ corners }) => corners.flat())),
    channels: new Map(channels.map(channelOf)),
  };
}

export function readVertexData(root: Fields, triangleCount: number): Pick<Carrier, "atlases" | "charts"> {
  const channelSets = readEach(root, "channelSets", readChannelSet);
  const chartsOfSet = channelSets.map((): ChartEntry[] => []);
  const readTriangle = indexInto("triangles", triangleCount);
  const isCharted = new Uint8Array(triangleCount);
  const claimTriangle = (value: unknown): number => {
    const triangle = readTriangle(value);
    if (isCharted[triangle]++) throw fault(`triangle ${triangle} is already in a chart`);
    return triangle;
  };
  readEach(root, "charts", (value) => {
    const chart = readObject(value, ["channelSet", "corners", "values", "triangles"]);
    const channelSet = readField(chart, "channelSet", indexInto("channelSets", channelSets.length));
    const channels = channelSets[channelSet];
    const readChannel = (corners: unknown, at: number): number[][] =>
      readTuple(corners, 3, (corner) => readTuple(corner, channels[at].size, (number) => readCoordinate(number, "")));
    chartsOfSet[channelSet].push({
      channelSet,
      corners: readField(chart, "corners", (corners) => readTuple(corners, 3, (corner) => readVector(corner, ""))),
      values: readField(chart, "values", (values) => readTuple(values, channels.length, readChannel)),
      triangles: readField(chart, "triangles", (list) => readItems(list, claimTriangle)),
    });
  });
  const charts = new Int32Array(triangleCount);
  chartsOfSet.flat().forEach(({ triangles }, at) => {
    for (const triangle of triangles) charts[triangle] = at + 1;
  });
  return { charts, atlases: channelSets.map((channels, at) => atlasOf(channels, chartsOfSet[at])) };
}
