import { PointTable } from "../../geometry/point-table.js";
import { type Simplices, setFlags } from "../../geometry/simplices.js";
import { AttributeTable, readAttributes } from "../../topology/attributes.js";
import { type Carrier, NO_REGION, ON_ELEMENTS, bareCarrier } from "../../topology/carrier.js";
import { EdgeTable } from "../../topology/edge-table.js";
import { readPoint } from "./coordinates.js";
import {
  type Fields,
  type IndexReader,
  fault,
  indexInto,
  readEach,
  readField,
  readItems,
  readObject,
  readOptional,
  readTuple,
} from "./fields.js";
import { readSupports } from "./supports.js";
import { readVertexData } from "./vertex-data.js";

/** A file's carrier, whose references are sound but whose geometry is not yet checked. */
export interface Draft {
  readonly carrier: Carrier;
  /** The face that the file puts each triangle in. */
  readonly faceOfTriangle: Int32Array;
  readonly faceCount: number;
  /** Gives the carrier's name for a point of the file; it is `usedPoints` or more if no cell has the point. */
  readonly readPointIndex: IndexReader;
}

/** A segment or a vertex of the file. */
interface Piece {
  readonly points: number[];
  readonly region: number;
  readonly attributes: number;
}

function checkDistinct(points: number[]): number[] {
  if (points.some((point, at) => points.indexOf(point) < at)) throw fault("names a point twice");
  return points;
}

/** Puts the points that cells use before the others, and returns the new name of each. */
function sortPoints(given: PointTable, cornerLists: readonly Uint32Array[]) {
  const isUsed = new Uint8Array(given.count);
  for (const corners of cornerLists) setFlags(isUsed, corners, 1);
  const points = new PointTable(given.count);
  const names = new Uint32Array(given.count);
  const [usedPoints] = [1, 0].map((flag) => {
    for (let id = 0; id < given.count; id++) if (isUsed[id] === flag) names[id] = points.addCopy(given, id);
    return points.count;
  });
  return { points, names, usedPoints };
}

function readPlanes(root: Fields, triangles: Uint32Array, readPointIndex: IndexReader): Uint32Array {
  if (root.planes === undefined) return triangles;
  const planes = triangles.slice();
  const readTriangle = indexInto("triangles", triangles.length / 3);
  readEach(root, "planes", (value) => {
    const plane = readObject(value, ["points", "triangles"]);
    const points = readField(plane, "points", (list) => checkDistinct(readTuple(list, 3, readPointIndex)));
    for (const t of readField(plane, "triangles", (list) => readItems(list, readTriangle))) planes.set(points, 3 * t);
  });
  return planes;
}

function hostsOf(key: string, pieces: readonly Piece[], isOnElements: (at: number) => boolean): Int32Array {
  const seen = new Set<string>();
  return Int32Array.from(pieces, ({ points, region }, at) => {
    if (seen.size === seen.add(points.toSorted().join()).size) throw fault("is listed twice", `.${key}[${at}]`);
    if (!isOnElements(at)) return region;
    if (region !== NO_REGION) throw fault("must be left out, as it lies on another cell", `.${key}[${at}].region`);
    return ON_ELEMENTS;
  });
}

function readHosts(mesh: Simplices, segments: readonly Piece[], dots: readonly Piece[]) {
  const edges = new EdgeTable(segments.length > 0 ? mesh.triangles : new Uint32Array(0), mesh.points.count);
  const isCorner = new Uint8Array(mesh.points.count);
  for (const corners of [mesh.triangles, mesh.segments]) setFlags(isCorner, corners, 1);
  const isSide = (s: number): boolean => edges.find(mesh.segments[2 * s], mesh.segments[2 * s + 1]) >= 0;
  return {
    segmentHosts: hostsOf("segments", segments, isSide),
    dotHosts: hostsOf("vertices", dots, (d) => isCorner[mesh.dots[d]] === 1),
  };
}

export function readCarrier(root: Fields): Draft {
  const given = new PointTable(0);
  readEach(root, "points", (value) => readPoint(value, given));
  const readGiven = indexInto("points", given.count);

  const table = new AttributeTable();
  const sets = readEach(root, "attributes", (value) => table.add(readAttributes(value, "")));
  const readSet = indexInto("attributes", sets.length);
  const attributesOf = (cell: Fields): number => readOptional(cell, "attributes", (set) => sets[readSet(set)]) ?? 0;

  const regions = readEach(root, "regions", (value) => attributesOf(readObject(value, ["attributes"])));
  const readRegion = indexInto("regions", regions.length);
  const supports = readSupports(root);
  const readSurfaceIndex = indexInto("surfaces", supports.surfaceCount);
  const faces = readEach(root, "faces", (value) => {
    const face = readObject(value, ["front", "back", "surface", "attributes"]);
    return {
      sides: ["front", "back"].map((side) => readOptional(face, side, readRegion) ?? NO_REGION),
      surface: 1 + (readOptional(face, "surface", readSurfaceIndex) ?? -1),
      attributes: attributesOf(face),
    };
  });

  const triangleCount = Array.isArray(root.triangles) ? root.triangles.length : 0;
  const corners = new Uint32Array(3 * triangleCount);
  const sides = new Int32Array(2 * triangleCount);
  const faceOfTriangle = new Int32Array(triangleCount);
  const readFace = indexInto("faces", faces.length);
  const readSignedFace = (value: unknown): number =>
    typeof value === "number" && value < 0 && value >= -faces.length && Number.isInteger(value)
      ? value
      : readFace(value);
  const readTriangleEntry = (value: unknown, at: number): number => (at < 3 ? readGiven : readSignedFace)(value);
  readEach(root, "triangles", (value, t) => {
    const [a, b, c, signedFace] = readTuple(value, 4, readTriangleEntry);
    const turn = signedFace < 0 ? 1 : 0;
    corners.set(checkDistinct([a, b, c]), 3 * t);
    faceOfTriangle[t] = turn ? -1 - signedFace : signedFace;
    [sides[2 * t + turn], sides[2 * t + 1 - turn]] = faces[faceOfTriangle[t]].sides;
  });

  const readPieces = (list: string, key: string, readPoints: (value: unknown) => number[]): Piece[] =>
    readEach(root, list, (value) => {
      const piece = readObject(value, [key, "region", "attributes"]);
      const region = readOptional(piece, "region", readRegion) ?? NO_REGION;
      return { points: readField(piece, key, readPoints), region, attributes: attributesOf(piece) };
    });
  const segments = readPieces("segments", "ends", (ends) => checkDistinct(readTuple(ends, 2, readGiven)));
  const dots = readPieces("vertices", "point", (point) => [readGiven(point)]);

  const lists = [corners, ...[segments, dots].map((list) => Uint32Array.from(list.flatMap((piece) => piece.points)))];
  const { points, names, usedPoints } = sortPoints(given, lists);
  const readPointIndex: IndexReader = (value) => names[readGiven(value)];
  const [triangles, ends, dotPoints] = lists.map((list) => list.map((id) => names[id]));
  const planes = readPlanes(root, triangles, readPointIndex);
  const mesh = { points, triangles, planes, segments: ends, dots: dotPoints };
  const carrier: Carrier = {
    ...bareCarrier(mesh),
    ...readHosts(mesh, segments, dots),
    ...readVertexData(root, triangleCount),
    ...supports,
    usedPoints,
    smoothPoints: new Set(readEach(root, "smoothPoints", readPointIndex).filter((point) => point < usedPoints)),
    sides,
    surfaces: faceOfTriangle.map((face) => faces[face].surface),
    attributes: table.values,
    regionAttributes: Int32Array.from(regions),
    triangleAttributes: faceOfTriangle.map((face) => faces[face].attributes),
    segmentAttributes: Int32Array.from(segments, (segment) => segment.attributes),
    dotAttributes: Int32Array.from(dots, (dot) => dot.attributes),
  };
  return { carrier, faceOfTriangle, faceCount: faces.length, readPointIndex };
}
