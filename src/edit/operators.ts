// Every operator by its name in the log. Each reads its arguments, which may come from a caller or from JSON.
import type { Vector } from "../geometry/point-table.js";
import { areCollinear } from "../geometry/predicates.js";
import { NO_ATTRIBUTES, readAttributes } from "../topology/attributes.js";
import type { Cell, Edge, EdgeUse, Region } from "../topology/cells.js";
import { checkOptionKeys, checkTolerance, describe, invalidInput, readList } from "../topology/checks.js";
import { conformAttributes, refuseDimension } from "../topology/prototypes.js";
import { FaceUse } from "../topology/uses.js";
import { readCycles } from "./cycles.js";
import { joinLoops, loopOf, mergeFaces, splitFace, splitLoop } from "./face-edges.js";
import { addFaceOn, dropFace } from "./faces.js";
import { glue, unglue } from "./glue.js";
import { insertPoint, insertPolygon, insertPolyline, isWithoutHoles } from "./insert.js";
import { type Foot, landOnEdge, landOnFacets, nearestOf, noiseFor } from "./nearest.js";
import { Plane } from "./plane.js";
import { readPosition, readPositions } from "./positions.js";
import * as read from "./references.js";
import { nameOf, refusal } from "./refusal.js";
import { dropRegion, fillAll, fillShell } from "./regions.js";
import { makeHole, removeCells } from "./remove.js";
import type { Dart } from "./rings.js";
import { addSolid, dropSolid, faceToRing, moveRing, ringToFace, shellToSolid, solidToShell } from "./solids.js";
import type { Store } from "./store.js";
import {
  addRingVertex,
  contractEdge,
  dropRingVertex,
  joinEdges,
  moveVertex,
  splitEdge,
  splitVertex,
} from "./vertices.js";
import { addLoneVertex, addWire, dropLoneVertex, dropWire, dropWireEnd, spaceFor } from "./wires.js";

const GROUND: Vector[] = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
];

/** In a log, an argument that was left out is null. */
const isGiven = (value: unknown): boolean => value !== undefined && value !== null;

const pointAt = (store: Store, value: unknown): number => store.pointAt(readPosition(value, "position"));

const optionalRegion = (store: Store, value: unknown): Region | undefined =>
  isGiven(value) ? read.readRegion(store, value, "region") : undefined;

/** The use itself, or the one that a rule chooses among an edge's two. */
function readUse(store: Store, value: unknown, choose: (uses: readonly EdgeUse[]) => EdgeUse | undefined): EdgeUse {
  const given = read.readEdgeOrUse(store, value, "edge");
  if ("loop" in given) return given;
  if (given.uses.length !== 2) throw refusal(`${nameOf(given)} has ${given.uses.length} uses, not two`);
  return choose(given.uses) ?? given.uses[0];
}

function setAttributes(store: Store, cells: readonly Cell[], value: unknown): void {
  const { prototypes } = store;
  const given = prototypes ? conformAttributes(readAttributes(value), prototypes) : readAttributes(value);
  if (Object.keys(given).length === 0) return;
  for (const cell of cells) {
    if (prototypes) refuseDimension(given, prototypes, cell.dimension);
    store.journal.set(
      cell,
      "attributes",
      cell.attributes === NO_ATTRIBUTES ? given : readAttributes({ ...cell.attributes, ...given }),
    );
  }
}

function insert<Made extends Cell | Cell[]>(
  store: Store,
  options: unknown,
  work: (tolerance: number | undefined, plane: Plane | undefined) => Made,
): Made {
  checkOptionKeys(options ?? {}, ["tolerance", "attributes", "plane"]);
  const {
    tolerance,
    attributes,
    plane = GROUND,
  } = (options ?? {}) as { tolerance?: number; attributes?: unknown; plane?: unknown };
  checkTolerance(tolerance);
  const span =
    plane === false ? undefined : readPositions(plane, "plane", 3).map((position) => store.pointAt(position));
  if (span && (span.length > 3 || areCollinear(store.points, span[0], span[1], span[2])))
    throw invalidInput("plane", "must be three points that are not in line");
  const chosen = span && new Plane(store.points, [span[0], span[1], span[2]]);
  const wasWithoutHoles = isWithoutHoles(store, chosen);
  const made = work(tolerance, chosen);
  const cells = ([] as Cell[]).concat(made);
  if (attributes !== undefined) setAttributes(store, cells, attributes);
  // A polygon in another plane may close areas of this one.
  if (wasWithoutHoles && cells.every(({ dimension }) => dimension < 2))
    store.withoutHoles = { plane: chosen, version: store.version };
  return made;
}

function splitEdgeAt(store: Store, edge: Edge, position: Vector): ReturnType<typeof splitEdge> {
  const foot = nearestOf(store, [edge], position, Infinity) as Foot<Edge>;
  const [given, noise] = [store.pointAt(position), noiseFor(store, [position])];
  const { point, index } =
    foot.distance <= noise ? landOnEdge(store, foot, given, noise) : { point: given, index: foot.index };
  const end = edge.vertices.find((vertex) => vertex.point === point);
  if (end) throw refusal(`${nameOf(end)} is already at that position`);
  return splitEdge(store, edge, index, point);
}

export const OPERATORS = {
  mvfs: (store: Store, position: unknown) => addSolid(store, pointAt(store, position)),
  kvfs: (store: Store, face: unknown) => {
    dropSolid(store, read.readFace(store, face, "face"));
  },
  mev: (store: Store, corner: unknown, position: unknown, until: unknown) => {
    const first = read.readCorner(store, corner, "corner");
    const point = landOnFacets(store, loopOf(first).face, readPosition(position, "position"));
    return splitVertex(store, first, isGiven(until) ? read.readCorner(store, until, "until") : first, point);
  },
  kev: (store: Store, given: unknown, vertex: unknown) => {
    const edge = read.readEdge(store, given, "edge");
    contractEdge(store, edge, isGiven(vertex) ? read.readVertex(store, vertex, "vertex") : edge.end);
  },
  mef: (store: Store, from: unknown, to: unknown) =>
    splitFace(store, read.readCorner(store, from, "from"), read.readCorner(store, to, "to")),
  kef: (store: Store, edge: unknown) =>
    mergeFaces(
      store,
      readUse(store, edge, ([u, v]) => (u.loop.face.id > v.loop.face.id ? u : v)),
    ),
  mekr: (store: Store, from: unknown, to: unknown) =>
    joinLoops(store, read.readCorner(store, from, "from"), read.readCorner(store, to, "to")),
  kemr: (store: Store, edge: unknown) =>
    splitLoop(
      store,
      readUse(store, edge, (uses) => uses.find((use) => use.isForward)),
    ),
  kfmrh: (store: Store, face: unknown, killed: unknown) =>
    faceToRing(store, read.readFace(store, face, "face"), read.readFace(store, killed, "killed")),
  mfkrh: (store: Store, ring: unknown) => ringToFace(store, read.readLoop(store, ring, "ring")),
  mshks: (store: Store, solid: unknown, killed: unknown) => {
    solidToShell(store, read.readRegion(store, solid, "solid"), read.readRegion(store, killed, "killed"));
  },
  kshms: (store: Store, face: unknown) => {
    const given = read.readFaceOrSide(store, face, "face");
    return shellToSolid(store, (given instanceof FaceUse ? given : given.back).shell);
  },
  mvr: (store: Store, given: unknown, position: unknown) => {
    const face = read.readFace(store, given, "face");
    return addRingVertex(store, face, landOnFacets(store, face, readPosition(position, "position")));
  },
  kvr: (store: Store, vertex: unknown) => {
    dropRingVertex(store, read.readVertex(store, vertex, "vertex"));
  },
  splitEdge: (store: Store, edge: unknown, position: unknown) =>
    splitEdgeAt(store, read.readEdge(store, edge, "edge"), readPosition(position, "position")),
  joinEdges: (store: Store, vertex: unknown) => joinEdges(store, read.readVertex(store, vertex, "vertex")),
  glue: (store: Store, first: unknown, second: unknown) =>
    glue(store, read.readFace(store, first, "first"), read.readFace(store, second, "second")),
  unglue: (store: Store, boundary: unknown, rings: unknown) => {
    const cycles = readCycles(store, boundary, rings);
    if (cycles.some((cycle) => "point" in cycle)) throw refusal("a cut runs along edges, not through a lone vertex");
    return unglue(store, cycles as Dart[][]);
  },
  moveRing: (store: Store, ring: unknown, face: unknown) => {
    moveRing(store, read.readLoop(store, ring, "ring"), read.readFace(store, face, "face"));
  },
  moveVertex: (store: Store, vertex: unknown, position: unknown) => {
    moveVertex(store, read.readVertex(store, vertex, "vertex"), pointAt(store, position));
  },

  makeVertex: (store: Store, position: unknown, region: unknown) =>
    addLoneVertex(store, pointAt(store, position), optionalRegion(store, region)),
  killVertex: (store: Store, vertex: unknown) => {
    dropLoneVertex(store, read.readVertex(store, vertex, "vertex"));
  },
  makeWireVertex: (store: Store, from: unknown, position: unknown, region: unknown) => {
    const start = read.readVertex(store, from, "from");
    const space = spaceFor([start], optionalRegion(store, region));
    const vertex = store.addVertex(pointAt(store, position));
    return { edge: addWire(store, start, vertex, space), vertex };
  },
  killWireVertex: (store: Store, vertex: unknown) => {
    dropWireEnd(store, read.readVertex(store, vertex, "vertex"));
  },
  makeWire: (store: Store, from: unknown, to: unknown, region: unknown) => {
    const ends = [read.readVertex(store, from, "from"), read.readVertex(store, to, "to")];
    return addWire(store, ends[0], ends[1], spaceFor(ends, optionalRegion(store, region)));
  },
  killWire: (store: Store, edge: unknown) => {
    dropWire(store, read.readEdge(store, edge, "edge"));
  },
  makeFace: (store: Store, boundary: unknown, rings: unknown) => addFaceOn(store, readCycles(store, boundary, rings)),
  killFace: (store: Store, face: unknown) => {
    dropFace(store, read.readFace(store, face, "face"));
  },
  makeRegion: (store: Store, face: unknown) => {
    const given = read.readFaceOrSide(store, face, "face");
    return fillShell(store, given instanceof FaceUse ? [given] : [given.back, given.front]);
  },
  killRegion: (store: Store, region: unknown) => {
    dropRegion(store, read.readRegion(store, region, "region"));
  },

  insertPoint: (store: Store, position: unknown, options: unknown) =>
    insert(store, options, (tolerance, plane) =>
      insertPoint(store, readPosition(position, "position"), tolerance, plane),
    ),
  insertPolyline: (store: Store, positions: unknown, options: unknown) =>
    insert(store, options, (tolerance, plane) =>
      insertPolyline(store, readPositions(positions, "positions", 2), tolerance, plane),
    ),
  insertPolygon: (store: Store, positions: unknown, options: unknown) =>
    insert(store, options, (tolerance, plane) =>
      insertPolygon(store, readPositions(positions, "positions", 3), tolerance, plane),
    ),
  remove: (store: Store, cells: unknown) => {
    removeCells(store, read.readCells(store, cells, "cells"));
  },
  makeHole: (store: Store, face: unknown) => {
    makeHole(store, read.readFace(store, face, "face"));
  },
  fill: fillAll,
  setAttributes: (store: Store, cells: unknown, attributes: unknown) => {
    setAttributes(store, read.readCells(store, cells, "cells"), attributes);
  },
  removeAttributes: (store: Store, cells: unknown, given: unknown) => {
    const names = Array.from(readList(given, "names"), (name, i) => {
      if (typeof name !== "string") throw invalidInput(`names[${i}]`, `must be a string, not ${describe(name)}`);
      return name;
    });
    for (const cell of read.readCells(store, cells, "cells")) {
      const kept = Object.entries(cell.attributes).filter(([name]) => !names.includes(name));
      store.journal.set(
        cell,
        "attributes",
        kept.length === 0 ? NO_ATTRIBUTES : readAttributes(Object.fromEntries(kept)),
      );
    }
  },
};

export type OperatorName = keyof typeof OPERATORS;
