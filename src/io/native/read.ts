import { report } from "../../progress.js";
import { Body, type CellHandle } from "../../topology/body.js";
import { CELL_NAMES, counted, describe } from "../../topology/checks.js";
import { Model } from "../../topology/model.js";
import { UNITS } from "../../topology/units.js";
import { validateCarrier } from "../../topology/validate.js";
import { HEADER_KEYS, readDocument } from "./document.js";
import {
  type Fields,
  fault,
  indexInto,
  readChoice,
  readEach,
  readField,
  readItems,
  readObject,
  readOptional,
  readString,
  readTuple,
  within,
} from "./fields.js";
import { type Draft, readCarrier } from "./read-carrier.js";
import { strayFaceWarnings } from "./supports.js";

const KEYS = [
  ...HEADER_KEYS,
  ...["name", "unit", "points", "regions", "faces", "triangles", "segments", "vertices", "smoothPoints", "surfaces"],
  ...["guides", "attributes", "groups", "inheritedGroups", "planes", "channelSets", "charts"],
];

function checkGeometry({ carrier }: Draft): void {
  const { problems } = validateCarrier(carrier);
  if (problems.length === 0) return;
  const more = problems.length > 1 ? ` (and ${counted(problems.length - 1, "more problem")})` : "";
  throw fault(`the cells do not make a valid model: ${problems[0].message}${more}`);
}

/** Checks that the file's faces are those that its triangles make, and returns the first triangle of each. */
function checkFaces({ faceOfTriangle, faceCount }: Draft, { labels }: Body): Int32Array {
  const seeds = new Int32Array(faceCount).fill(-1);
  faceOfTriangle.forEach((face, t) => {
    const seed = labels.faceSeeds[labels.faceOfTriangle[t]];
    if (faceOfTriangle[seed] !== face) {
      const reason = `it runs on into face ${faceOfTriangle[seed]}; merge the two, or list the "segments" between them`;
      throw fault(reason, `.faces[${face}]`);
    }
    if (seeds[face] >= 0 && seeds[face] !== seed) {
      const reason = `triangles ${seeds[face]} and ${t} are not on one connected piece of a plane or of a "surface"`;
      throw fault(reason, `.faces[${face}]`);
    }
    seeds[face] = seed;
  });
  if (seeds.includes(-1)) throw fault("it has no triangles", `.faces[${seeds.indexOf(-1)}]`);
  return seeds;
}

function cellReader(draft: Draft, body: Body, faceSeeds: Int32Array): (value: unknown) => CellHandle {
  const { labels, carrier } = body;
  const readCellPoint = (value: unknown): number => {
    const point = draft.readPointIndex(value);
    if (point >= carrier.usedPoints) throw fault(`point ${describe(value)} is on no cell`);
    return point;
  };
  const readVertex = (value: unknown): number[] => {
    const point = readCellPoint(value);
    if (labels.vertexOfPoint[point] < 0) throw fault(`there is no vertex at point ${describe(value)}`);
    return [point];
  };
  const readEdge = (value: unknown): number[] => {
    const [a, b] = readTuple(value, 2, readCellPoint);
    const half = labels.skeleton.edges.find(a, b);
    if ((half < 0 ? labels.segmentBetween(a, b) : labels.skeleton.linkOf[half]) >= 0) return [a, b];
    throw fault("no edge runs straight from the one point to the other");
  };
  const readFace = indexInto("faces", faceSeeds.length);
  const readRegion = indexInto("regions", carrier.regionAttributes.length);
  const readers: ((value: unknown) => number[])[] = [
    readVertex,
    readEdge,
    (face) => [faceSeeds[readFace(face)]],
    (region) => [readRegion(region)],
  ];
  return (value) => {
    const cell = readObject(value, CELL_NAMES);
    const keys = Object.keys(cell);
    if (keys.length !== 1) throw fault(`must have just one of the keys ${CELL_NAMES.join(", ")}`);
    const dimension = CELL_NAMES.indexOf(keys[0]);
    const [first, second = 0] = readField(cell, keys[0], readers[dimension]);
    return { dimension, first, second };
  };
}

function readGroups(root: Fields, key: string, readCell: (value: unknown) => CellHandle): Map<string, CellHandle[]> {
  const groups = new Map<string, CellHandle[]>();
  readEach(root, key, (value) => {
    const group = readObject(value, ["name", "cells"]);
    const name = readField(group, "name", readString);
    if (groups.has(name)) throw fault(`there is already a group ${describe(name)}`, ".name");
    const cells = readField(group, "cells", (list) => readItems(list, readCell));
    groups.set(name, cells);
  });
  return groups;
}

/** The model in a native file. Nothing in the file is taken on trust. */
export function readNative(bytes: Uint8Array): Model {
  report("reading");
  const document = readDocument(bytes);
  return within("$", () => {
    const root = readObject(document, KEYS);
    const name = readOptional(root, "name", readString);
    const unit = readOptional(root, "unit", (value) => readChoice(value, UNITS));
    const draft = readCarrier(root);
    report("reading", 0.5);
    checkGeometry(draft);
    const body = new Body(draft.carrier);
    const readCell = cellReader(draft, body, checkFaces(draft, body));
    const groupHandles = readGroups(root, "groups", readCell);
    const inherited = readGroups(root, "inheritedGroups", readCell);
    const ancestor = { named: { body, name: undefined, groupHandles: inherited }, ancestors: [] };
    return new Model(body, strayFaceWarnings(body), name, {
      unit,
      groupHandles,
      ancestors: inherited.size > 0 ? [ancestor] : [],
    });
  });
}
