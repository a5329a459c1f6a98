// A model as Gmsh's entities. Tags count from 1 in each dimension, and a negative tag runs against its entity.
import { simpleRings } from "../../boolean/holes.js";
import { triangleOf } from "../../geometry/simplices.js";
import type { Body } from "../../topology/body.js";
import { CellLabels } from "../../topology/cell-labels.js";
import type { Cell, Face, Region } from "../../topology/cells.js";
import { addToList } from "../../topology/lists.js";
import { cornersOfSides } from "../../topology/mesh.js";
import { isPrincipal } from "../inherited-groups.js";
import { BentFace } from "./patches.js";

export interface Entity {
  /** The model's cell that it is, or is a piece of, or lies in. */
  readonly cell: Cell;
  /** The points of its simplices in one list; a volume has none. */
  readonly corners: ArrayLike<number>;
  /** A curve's two ends; a surface's loops or a volume's shells, the outer one first. */
  readonly boundary: readonly (readonly number[])[];
  /** What lies in it and does not bound it, by dimension. */
  readonly embedded: readonly (readonly number[])[];
  /** Whether Gmsh must take its shape from its simplices, because it is not straight or flat. */
  readonly isCurved: boolean;
}

export interface Entities {
  readonly xyz: Float64Array;
  readonly byDimension: readonly (readonly Entity[])[];
  /** Of the faces that are to be meshed afresh. */
  readonly curvatures: ReadonlyMap<Cell, number>;
}

/** What a curved face becomes: one surface, patches that Gmsh can mesh afresh, or its flat facets. */
export type CurvedFaces = "whole" | "patches" | "facets";

/** Labels that refine the model's cells. */
function refine(body: Body, curved: CurvedFaces) {
  const { carrier, labels, cells } = body;
  const surfaces = curved === "whole" ? carrier.surfaces : new Int32Array(carrier.surfaces.length);
  const smoothPoints = new Set(curved === "facets" ? [] : carrier.smoothPoints);
  const dots = [...labels.vertexPoints];
  const [curvatures, sharp] = [new Map<Cell, number>(), new Array<number>()];
  let surfaceCount = 0;
  labels.faceSeeds.forEach((seed, id) => {
    if (carrier.surfaces[seed] === 0 || curved === "whole") return;
    const face = new BentFace(body, id);
    const { kind, triangles } = face;
    const corners = triangles.flatMap((t) => [...carrier.triangles.subarray(3 * t, 3 * t + 3)]);
    if (kind !== "flat" && (kind === "facets" || curved === "facets")) {
      for (const point of corners) sharp.push(point);
      return;
    }
    for (const patch of kind === "flat" ? [triangles] : face.patches()) {
      surfaceCount++;
      for (const t of patch) surfaces[t] = surfaceCount;
    }
    if (kind === "flat") return;
    const { curvature, tips } = face.measure();
    curvatures.set(cells.faces[id], curvature);
    for (const tip of tips) dots.push(tip);
    for (const point of corners) if (labels.skeleton.degrees[point] === 0) smoothPoints.add(point);
  });
  for (const point of sharp) smoothPoints.delete(point);

  const segments = Uint32Array.from(labels.skeleton.links);
  const relabel = () => new CellLabels({ ...carrier, surfaces, smoothPoints, segments, dots: Uint32Array.from(dots) });
  let refined = relabel();
  // A curve needs two ends. With three nodes on a loop, and one between two curves of the same ends, none can collapse.
  const [count, ends] = [dots.length, new Set<string>()];
  for (let edge = 0; edge < refined.edgeCount && smoothPoints.size > 0; edge++) {
    const chain = refined.pointsOfEdge(edge);
    const links = chain.length - 1;
    const key = [chain[0], chain[links]].sort().join();
    if (chain[0] === chain[links]) dots.push(...[0, 1, 2].map((third) => chain[Math.floor((third * links) / 3)]));
    else if (ends.has(key)) dots.push(chain[links >> 1]);
    ends.add(key);
  }
  if (dots.length > count) refined = relabel();
  return { refined, curvatures };
}

/** Twice the area that a ring of points spans. */
function areaOf(xyz: Float64Array, ring: readonly number[]): number {
  const offset = (i: number, axis: number): number => xyz[3 * ring[i] + (axis % 3)] - xyz[3 * ring[0] + (axis % 3)];
  const areas = [0, 1, 2].map((axis) =>
    ring.reduce(
      (sum, _, i) =>
        i < 2 ? 0 : sum + offset(i - 1, axis) * offset(i, axis + 1) - offset(i - 1, axis + 1) * offset(i, axis),
      0,
    ),
  );
  return Math.hypot(...areas);
}

function surfaceOf(
  body: Body,
  refined: CellLabels,
  triangles: readonly number[],
  isCurved: (face: Face) => boolean,
): Entity {
  const { carrier, labels } = body;
  const { edges, linkOf } = refined.skeleton;
  const [curves, points] = [new Set<number>(), new Set<number>()];
  for (const half of triangles.flatMap((t) => [3 * t, 3 * t + 1, 3 * t + 2])) {
    const [point, link] = [edges.corners[half], linkOf[half]];
    if (refined.vertexOfPoint[point] >= 0) points.add(refined.vertexOfPoint[point] + 1);
    if (link < 0) continue;
    const isForward = (refined.linkStarts[link] === point) !== (labels.isReversed[triangleOf(half)] === 1);
    curves.add((refined.edgeOfLink[link] + 1) * (isForward ? 1 : -1));
  }
  const chainOf = (tag: number): number[] =>
    tag > 0 ? refined.pointsOfEdge(tag - 1) : refined.pointsOfEdge(-tag - 1).reverse();
  for (const tag of curves) points.delete(refined.vertexOfPoint[chainOf(tag)[0]] + 1);

  // Each curve is a step in a ring, numbered below zero so that it differs from the points.
  const rim = [...curves].filter((tag) => !curves.has(-tag));
  const steps = rim.flatMap((tag, i): [number, number][] => [
    [chainOf(tag)[0], ~i],
    [~i, chainOf(-tag)[0]],
  ]);
  const loops = simpleRings(steps).map((ring) => ring.filter((step) => step < 0).map((step) => rim[~step]));
  const areas = new Map(
    loops.map((loop) => [loop, loops.length > 1 ? areaOf(carrier.points.xyz, loop.flatMap(chainOf)) : 0]),
  );
  const cell = body.cells.faces[labels.faceOfTriangle[triangles[0]]];
  return {
    cell,
    corners: cornersOfSides(
      carrier.triangles,
      Uint32Array.from(triangles, (t) => 2 * t + labels.isReversed[t]),
    ),
    boundary: loops.sort((a, b) => (areas.get(b) as number) - (areas.get(a) as number)),
    embedded: [[...points], [...curves].filter((tag) => tag > 0 && curves.has(-tag))],
    isCurved: isCurved(cell),
  };
}

/** The tags of the entities that make up each cell. */
export function tagsByCell(byDimension: Entities["byDimension"]): Map<Cell, number[]> {
  const tags = new Map<Cell, number[]>();
  byDimension.forEach((entities, dimension) => {
    for (const [i, { cell }] of entities.entries()) if (cell.dimension === dimension) addToList(tags, cell, i + 1);
  });
  return tags;
}

function volumeOf(cell: Region, tags: ReadonlyMap<Cell, number[]>): Entity {
  const tagsOf = (part: Cell): number[] => tags.get(part) ?? [];
  const shells = cell.shells.map(({ faceUses }) =>
    faceUses.flatMap(({ face, isFront }) =>
      isPrincipal(face) ? [] : tagsOf(face).map((tag) => (isFront ? -tag : tag)),
    ),
  );
  return {
    cell,
    corners: [],
    boundary: shells.filter((shell) => shell.length > 0),
    embedded: [cell.vertices, cell.edges, cell.faces].map((parts: readonly Cell[]) =>
      parts.filter(isPrincipal).flatMap(tagsOf),
    ),
    isCurved: false,
  };
}

export function entitiesOf(body: Body, curved: CurvedFaces): Entities {
  const { carrier, labels, cells } = body;
  const { refined, curvatures } = refine(body, curved);
  const curves = Array.from({ length: refined.edgeCount }, (_, edge): Entity => {
    const chain = refined.pointsOfEdge(edge);
    return {
      cell: body.cellBetween(chain[0], chain[1]),
      corners: chain.slice(1).flatMap((point, i) => [chain[i], point]),
      boundary: [[refined.vertexOfPoint[chain[0]] + 1, -refined.vertexOfPoint[chain[chain.length - 1]] - 1]],
      embedded: [],
      isCurved: chain.slice(1, -1).some((point) => refined.skeleton.isBend(point)),
    };
  });
  const patches = refined.faceSeeds.map((): number[] => []);
  refined.faceOfTriangle.forEach((face, t) => patches[face].push(t));
  const surfaces = patches.map((triangles) => surfaceOf(body, refined, triangles, (face) => curvatures.has(face)));

  const hosts = new Map<number, Cell>();
  for (const { cell, corners } of [...surfaces, ...curves])
    for (const point of Array.from(corners)) hosts.set(point, cell);
  const points = refined.vertexPoints.map((point): Entity => {
    const vertex = labels.vertexOfPoint[point];
    const cell = vertex >= 0 ? cells.vertices[vertex] : (hosts.get(point) as Cell);
    return { cell, corners: [point], boundary: [], embedded: [], isCurved: false };
  });
  const tags = tagsByCell([points, curves, surfaces]);
  const volumes = cells.regions.map((region) => volumeOf(region, tags));
  return { xyz: carrier.points.xyz, byDimension: [points, curves, surfaces, volumes], curvatures };
}
