import { copyMapped, copyShifted, int32s, shiftedNames, uint32s, uint8s } from "../../geometry/arrays.js";
import { PointTable } from "../../geometry/point-table.js";
import { setFlags, triangleOf } from "../../geometry/simplices.js";
import { adjacencyOf, rememberAdjacency } from "../../topology/adjacency.js";
import { AttributeTable } from "../../topology/attributes.js";
import type { Carrier } from "../../topology/carrier.js";
import { EdgeTable } from "../../topology/edge-table.js";
import { chartCount } from "../../topology/vertex-data.js";
import { IS_CORNER, SPANS_PLANE, compactTables } from "../compact.js";
import type { Far } from "./divide.js";
import { nameFarSurfaces } from "./far-surfaces.js";

/** What becomes of the far part of one operand. */
class Copy {
  /** For each patch: whether the result has it, whether it is turned over there, and the regions in front and behind. */
  private readonly fates: Int32Array;
  /** For each border, its half-edge in the near result, or −1. */
  readonly nearHalves: number[];
  /** Each triangle's place in the result, or −1. */
  readonly places: Int32Array;
  readonly roles: Uint8Array;
  readonly names: Uint32Array;

  constructor(
    readonly far: Far,
    near: Carrier,
    edges: EdgeTable,
  ) {
    this.fates = int32s(4 * far.borders.reduce((count, { patch }) => Math.max(count, patch + 1), 0));
    this.nearHalves = far.borders.map(({ from, to, patch }) => {
      const half = edges.find(from, to);
      if (half < 0) return half;
      this.fates[4 * patch] = 1;
      this.fates[4 * patch + 1] = near.triangles[half] === from ? 0 : 1;
      this.fates[4 * patch + 2] = near.sides[2 * triangleOf(half)];
      this.fates[4 * patch + 3] = near.sides[2 * triangleOf(half) + 1];
      return half;
    });
    this.places = int32s(far.patchOf.length);
    this.roles = uint8s(far.mesh.points.count);
    this.names = uint32s(far.mesh.points.count);
  }

  /** Numbers the triangles that stay, and notes what their points are needed for. Returns the next free number. */
  place(first: number): number {
    const { places, roles, fates } = this;
    const { patchOf, mesh } = this.far;
    const { triangles, planes } = mesh;
    let next = first;
    for (let t = 0; t < places.length; t++) {
      if (patchOf[t] < 0 || fates[4 * patchOf[t]] === 0) {
        places[t] = -1;
        continue;
      }
      places[t] = next++;
      for (let at = 3 * t; at < 3 * t + 3; at++) {
        roles[triangles[at]] = IS_CORNER;
        if (roles[planes[at]] === 0) roles[planes[at]] = SPANS_PLANE;
      }
    }
    return next;
  }

  /** Writes the triangles that stay. Those along a border get their neighbours there later. */
  write(triangles: Uint32Array, planes: Uint32Array, sides: Int32Array, next: Int32Array): void {
    const { places, names, fates } = this;
    const { patchOf, mesh } = this.far;
    const { triangles: ownTriangles, planes: ownPlanes } = mesh;
    const twins = adjacencyOf(mesh).next;
    for (let t = 0; t < places.length; t++) {
      const place = places[t];
      if (place < 0) continue;
      const fate = 4 * patchOf[t];
      const isTurned = fates[fate + 1] === 1;
      sides[2 * place] = fates[fate + 2];
      sides[2 * place + 1] = fates[fate + 3];
      for (let k = 0; k < 3; k++) {
        const corner = 3 * place + (isTurned && k > 0 ? 3 - k : k);
        triangles[corner] = names[ownTriangles[3 * t + k]];
        planes[corner] = names[ownPlanes[3 * t + k]];
        const twin = twins[3 * t + k];
        const neighbour = triangleOf(twin);
        next[3 * place + (isTurned ? 2 - k : k)] =
          3 * places[neighbour] + (isTurned ? 2 - twin + 3 * neighbour : twin - 3 * neighbour);
      }
    }
  }

  /** Where a half-edge that stays has gone. */
  placeOfHalf(half: number): number {
    const t = triangleOf(half);
    return 3 * this.places[t] + (this.fates[4 * this.far.patchOf[t] + 1] === 1 ? 2 - (half % 3) : half % 3);
  }

  writeLabels(target: Int32Array, source: Int32Array, names: ArrayLike<number>): void {
    const { places } = this;
    for (let t = 0; t < places.length; t++) if (places[t] >= 0) target[places[t]] = names[source[t]];
  }
}

/** Moves the roles of the points that the soup has to their names there, and returns those points with them. */
function handOver(own: Uint8Array, soupNames: Int32Array, roles: Uint8Array): Map<number, number> {
  const moved = new Map<number, number>();
  for (let point = 0; point < own.length; point++) {
    if (soupNames[point] === 0 || own[point] === 0) continue;
    roles[soupNames[point] - 1] = Math.max(roles[soupNames[point] - 1], own[point]);
    moved.set(point, own[point]);
    own[point] = 0;
  }
  return moved;
}

/** The points of the whole result, the corners first. A point that the near result has is taken from there. */
function joinPoints(near: Carrier, copies: readonly Copy[]) {
  const roles = uint8s(near.points.count);
  setFlags(roles, near.planes, SPANS_PLANE);
  for (const corners of [near.triangles, near.segments, near.dots]) setFlags(roles, corners, IS_CORNER);
  const shared = copies.map((copy) => handOver(copy.roles, copy.far.soupNames, roles));
  const names = uint32s(roles.length);
  const tables = [
    ...copies.map((copy) => ({ source: copy.far.mesh.points, roles: copy.roles, names: copy.names })),
    { source: near.points, roles, names },
  ];
  const { points, usedPoints } = PointTable.chosenFrom(tables, [IS_CORNER, SPANS_PLANE]);
  copies.forEach((copy, i) => {
    for (const point of shared[i].keys()) copy.names[point] = names[copy.far.soupNames[point] - 1];
  });
  const smoothPoints = new Set<number>();
  for (const point of near.smoothPoints) if (roles[point] === IS_CORNER) smoothPoints.add(names[point]);
  // The near part has only some of what lies around a corner of a far triangle, so the operand knows if that is smooth.
  copies.forEach(({ far, names: own, roles: ownRoles }, i) => {
    const isCorner = (point: number): boolean => (shared[i].get(point) ?? ownRoles[point]) === IS_CORNER;
    for (const point of shared[i].keys()) if (isCorner(point)) smoothPoints.delete(own[point]);
    for (const point of far.mesh.smoothPoints) if (isCorner(point)) smoothPoints.add(own[point]);
  });
  return { points, usedPoints, smoothPoints, names };
}

/**
 * The whole result, from that of the near parts on the points of their soup. Undefined if faces have been joined in a way
 * that would change a far part, so that the operation has to be done whole.
 */
export function splice(near: Carrier, fars: readonly Far[], parts: readonly Carrier[]): Carrier | undefined {
  const edges = new EdgeTable(near.triangles, near.points.count);
  const copies = fars.map((far) => new Copy(far, near, edges));
  const before = (owner: number): readonly Carrier[] => parts.slice(0, owner);
  const surfaceNames: Int32Array[] = [];
  for (const { far, nearHalves } of copies) {
    const offset = before(far.owner).reduce((sum, { surfaceCount }) => sum + surfaceCount, 0);
    const names = nameFarSurfaces(far, offset, near, nearHalves);
    if (names === undefined) return undefined;
    surfaceNames.push(names);
  }

  const first = copies.reduce((next, copy) => copy.place(next), 0);
  const count = first + near.surfaces.length;
  const { names, ...points } = joinPoints(near, copies);
  const [triangles, planes, sides, next] = [
    uint32s(3 * count),
    uint32s(3 * count),
    int32s(2 * count),
    int32s(3 * count),
  ];
  copyMapped(triangles, 3 * first, near.triangles, names);
  copyMapped(planes, 3 * first, near.planes, names);
  copyShifted(next, 3 * first, edges.next, 0, 3 * first);
  sides.set(near.sides, 2 * first);
  const labelsOf = (own: Int32Array, isUsed: boolean): Int32Array => {
    const labels = int32s(count);
    if (isUsed) labels.set(own, first);
    return labels;
  };
  const surfaces = labelsOf(near.surfaces, near.surfaceCount > 0);
  const charts = labelsOf(near.charts, near.atlases.length > 0);
  const triangleAttributes = labelsOf(near.triangleAttributes, near.attributes.length > 1);
  const table = new AttributeTable();
  for (const attributes of near.attributes) table.add(attributes);

  for (const [index, copy] of copies.entries()) {
    const { mesh, owner, farHalves } = copy.far;
    copy.write(triangles, planes, sides, next);
    copy.nearHalves.forEach((half, i) => {
      if (half < 0) return;
      const own = copy.placeOfHalf(farHalves[i]);
      next[(next[own] = 3 * first + half)] = own;
    });
    if (mesh.surfaceCount > 0) copy.writeLabels(surfaces, mesh.surfaces, surfaceNames[index]);
    const attributeNames = mesh.attributes.map((attributes) => table.add(attributes));
    if (attributeNames.length > 1) copy.writeLabels(triangleAttributes, mesh.triangleAttributes, attributeNames);
    if (mesh.atlases.length === 0) continue;
    const chartsBefore = chartCount(before(owner).flatMap(({ atlases }) => atlases));
    copy.writeLabels(charts, mesh.charts, shiftedNames(chartCount(mesh.atlases), chartsBefore));
  }
  const irregular = edges.irregular.map((half) => 3 * first + half).filter((half) => next[half] >= 3 * first);
  rememberAdjacency(triangles, { next, irregular });
  const [segments, dots] = [near.segments, near.dots].map((list) => list.map((point) => names[point]));
  return compactTables({
    ...near,
    ...points,
    clearance: fars.reduce((least, { mesh }) => Math.min(least, mesh.clearance), near.clearance),
    triangles,
    planes,
    segments,
    dots,
    sides,
    surfaces,
    charts,
    triangleAttributes,
    attributes: table.values,
  });
}
