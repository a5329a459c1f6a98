// Draws a model from its labels. The radial-edge cells would take several times as long to build.
import { vec3 } from "gl-matrix";
import { triangleOf } from "../../geometry/simplices.js";
import type { Model, Vector } from "../../index.js";
import { ON_ELEMENTS } from "../../topology/carrier.js";
import { measureRegions } from "../../topology/measures.js";
import {
  type Batch,
  BatchBuilder,
  type Drawing,
  type Frame,
  intoFrame,
  LAYER_CORNERS,
  LAYER_NAMES,
  type LayerName,
  SPARSE,
} from "../drawing.js";
import { findNonManifoldPoints } from "./non-manifold.js";
import { firstsOf } from "./numbering.js";

/** Faces that meet at less than this are taken for facets of a smooth surface. */
const CREASE_COSINE = Math.cos((25 * Math.PI) / 180);
/** An edge with more points is a curve on a curved face, and stands out whatever its angle. */
const CREASE_POINTS = 8;

/** Regions move away from their common centre. Those with one centroid, such as a core and its mantle, line up. */
function shiftsOf({ carrier }: Model, frame: Frame): Float32Array {
  const regions = carrier.regionAttributes.length > 1 ? measureRegions(carrier) : [];
  const centroids = regions.map(({ centroid }) => intoFrame(centroid, frame));
  const mean = [0, 1, 2].map((axis) => centroids.reduce((sum, each) => sum + each[axis], 0) / centroids.length);
  const shifts = new Float32Array(4 * carrier.regionAttributes.length);
  const crowds = new Map<string, number>();
  centroids.forEach((centroid, region) => {
    const shift = centroid.map((value, axis) => value - mean[axis]);
    const place = shift.map((value) => Math.round(200 * value) + 0).join();
    const before = crowds.get(place) ?? 0;
    crowds.set(place, before + 1);
    shift[0] += before;
    shifts.set(shift, 4 * region);
  });
  return shifts;
}

class Draughtsman {
  readonly layers = Object.fromEntries(
    LAYER_NAMES.map((name) => [name, new BatchBuilder(LAYER_CORNERS[name])]),
  ) as Record<LayerName, BatchBuilder>;
  readonly counts = { nonManifoldEdges: 0, nonManifoldVertices: 0, openEdges: 0 };
  readonly firsts: number[];
  private readonly xyz: Float64Array;
  /** Of each triangle of the carrier, as long as twice its area. */
  private readonly normals: Float64Array;
  /** Of each face. */
  private readonly areas: Float64Array;
  /** At each point, the total length of the edges that end there. */
  private readonly reaches: Float64Array;

  constructor(
    private readonly model: Model,
    frame: Frame,
  ) {
    const { points, usedPoints, triangles } = model.carrier;
    this.firsts = firstsOf(model);
    this.xyz = intoFrame(points.xyz.subarray(0, 3 * usedPoints), frame);
    this.reaches = new Float64Array(usedPoints);
    const { faceOfTriangle, faceSeeds } = model.body.labels;
    this.areas = new Float64Array(faceSeeds.length);
    this.normals = new Float64Array(triangles.length);
    const [u, v]: Vector[] = [
      [0, 0, 0],
      [0, 0, 0],
    ];
    for (let at = 0; at < triangles.length; at += 3) {
      this.span(u, triangles[at], triangles[at + 1]);
      this.span(v, triangles[at], triangles[at + 2]);
      vec3.cross(u, u, v);
      this.normals.set(u, at);
      this.areas[faceOfTriangle[at / 3]] += vec3.length(u) / 2;
    }
  }

  private span(out: Vector, from: number, to: number): Vector {
    for (let axis = 0; axis < 3; axis++) out[axis] = this.xyz[3 * to + axis] - this.xyz[3 * from + axis];
    return out;
  }

  private dot(t: number, u: number): number {
    const { normals: n } = this;
    return n[3 * t] * n[3 * u] + n[3 * t + 1] * n[3 * u + 1] + n[3 * t + 2] * n[3 * u + 2];
  }

  private faceOf(triangle: number): number {
    return this.firsts[2] + this.model.body.labels.faceOfTriangle[triangle];
  }

  /** For each region beside some triangles, and for empty space if one is a sheet, the first and last of their faces. */
  private facesByRegion(triangles: readonly number[]): [region: number, first: number, last: number][] {
    const { sides } = this.model.carrier;
    const found: [number, number, number][] = [];
    for (const t of triangles) {
      for (let side = 2 * t; side < 2 * t + 2; side++) {
        if (sides[side] < 0 && sides[side ^ 1] >= 0) continue;
        const known = found.find(([region]) => region === sides[side]);
        if (known) known[2] = this.faceOf(t);
        else found.push([sides[side], this.faceOf(t), this.faceOf(t)]);
      }
    }
    return found;
  }

  drawFaces(): void {
    const { triangles, triangleRegions, cornerData } = this.model.toMesh();
    const smooth = "normals" in cornerData ? cornerData.normals : undefined;
    const { sides } = this.model.carrier;
    const add = (layer: BatchBuilder, t: number, direction: number, region: number, isWall: boolean): void => {
      // The mesh lists the carrier's triangles in order, but turns over those that face into their only region.
      const isTurned = sides[2 * t] !== triangleRegions[2 * t];
      const scale = (isTurned ? -127 : 127) / Math.sqrt(this.dot(t, t));
      for (let i = 0; i < 3; i++) {
        const corner = 3 * t + (direction > 0 ? i : 2 - i);
        layer.corner(this.xyz, 3 * triangles[corner]);
        if (smooth) layer.normal(smooth, 3 * corner, 127 * direction);
        else layer.normal(this.normals, 3 * t, scale * direction);
      }
      layer.element(this.faceOf(t), region, Number(isWall));
    };
    for (let t = 0; 3 * t < triangles.length; t++) {
      const front = triangleRegions[2 * t];
      const back = triangleRegions[2 * t + 1];
      add(front === back ? this.layers.sheets : this.layers.shells, t, 1, back, front >= 0 || back < 0);
      if (front >= 0 && front !== back) add(this.layers.shells, t, -1, front, true);
    }
  }

  /** For a crease, how far it is from the next; undefined for any other edge. */
  private creaseSpacing(chain: readonly number[], length: number): number | undefined {
    const { carrier, body } = this.model;
    const { edges } = body.labels.skeleton;
    const half = edges.find(chain[0], chain[1]);
    const twin = half < 0 ? -1 : edges.twin(half);
    if (twin < 0 || chain.length > CREASE_POINTS) return undefined;
    const [t, u] = [triangleOf(half), triangleOf(twin)];
    // An edge that the shape does not imply is there for a reason.
    if (body.labels.segmentBetween(chain[0], chain[1]) >= 0) return undefined;
    if (carrier.triangleAttributes[t] !== carrier.triangleAttributes[u]) return undefined;
    const direction = edges.corners[half] === edges.corners[twin] ? -1 : 1;
    if (direction * this.dot(t, u) < CREASE_COSINE * Math.sqrt(this.dot(t, t) * this.dot(u, u))) return undefined;
    const { faceOfTriangle } = body.labels;
    return (2 * Math.max(this.areas[faceOfTriangle[t]], this.areas[faceOfTriangle[u]])) / length;
  }

  drawEdge(edge: number): void {
    const { layers, xyz, counts } = this;
    const { labels } = this.model.body;
    const { edges } = labels.skeleton;
    const chain = labels.pointsOfEdge(edge);
    const cell = this.firsts[1] + edge;
    const line = (layer: BatchBuilder, i: number) => layer.corner(xyz, 3 * chain[i - 1]).corner(xyz, 3 * chain[i]);
    let length = 0;
    for (let i = 1; i < chain.length; i++) length += vec3.length(this.span([0, 0, 0], chain[i - 1], chain[i]));
    this.reaches[chain[0]] += length;
    this.reaches[chain[chain.length - 1]] += length;
    const spacing = this.creaseSpacing(chain, length);
    for (let i = 1; i < chain.length; i++) {
      const first = edges.find(chain[i - 1], chain[i]);
      if (first < 0) {
        line(layers.wires, i).element(
          cell,
          this.model.carrier.segmentHosts[labels.segmentBetween(chain[i - 1], chain[i])],
        );
        continue;
      }
      const halves = edges.around(first);
      const mark = halves.length === 2 ? undefined : halves.length === 1 ? "openEdges" : "nonManifoldEdges";
      if (mark && i === 1) counts[mark]++;

      for (const [region, face, other] of this.facesByRegion(halves.map(triangleOf))) {
        line(spacing === undefined ? layers.edges : layers.creases, i).element(cell, region, spacing, face, other);
        if (mark) line(layers[mark], i).element(cell, region, SPARSE, face, other);
      }
    }
  }

  drawVertices(): void {
    const { layers, xyz } = this;
    const { carrier } = this.model;
    const { vertexPoints, vertexOfPoint, skeleton } = this.model.body.labels;
    const stars = vertexPoints.map((): number[] => []);
    carrier.triangles.forEach((point, corner) => {
      if (vertexOfPoint[point] >= 0) stars[vertexOfPoint[point]].push(triangleOf(corner));
    });
    const hosts = vertexPoints.map((): number[] | undefined => undefined);
    const addHost = (point: number, host: number): void => {
      if (host !== ON_ELEMENTS && vertexOfPoint[point] >= 0) (hosts[vertexOfPoint[point]] ??= []).push(host);
    };
    for (const [end, point] of carrier.segments.entries()) addHost(point, carrier.segmentHosts[end >> 1]);
    for (const [dot, point] of carrier.dots.entries()) addHost(point, carrier.dotHosts[dot]);
    const isNonManifold = findNonManifoldPoints(this.model);
    vertexPoints.forEach((point, vertex) => {
      const copies = this.facesByRegion(stars[vertex]);
      for (const host of hosts[vertex] ?? [])
        if (!copies.some(([region]) => region === host)) copies.push([host, -1, -1]);
      const degree = skeleton.degrees[point];
      const spacing = degree === 0 ? SPARSE : this.reaches[point] / degree;
      this.counts.nonManifoldVertices += isNonManifold[point];
      for (const [region, face, other] of copies) {
        (degree === 0 ? layers.points : layers.vertices)
          .corner(xyz, 3 * point)
          .element(vertex, region, spacing, face, other);
        if (isNonManifold[point])
          layers.nonManifoldVertices.corner(xyz, 3 * point).element(vertex, region, spacing, face, other);
      }
    });
  }
}

export function draw(model: Model, frame: Frame): Drawing {
  const draughtsman = new Draughtsman(model, frame);
  draughtsman.drawFaces();
  for (let edge = 0; edge < model.body.labels.edgeCount; edge++) draughtsman.drawEdge(edge);
  draughtsman.drawVertices();
  const { firsts, counts } = draughtsman;
  const layers = Object.fromEntries(LAYER_NAMES.map((name) => [name, draughtsman.layers[name].finish()]));
  return { firsts, counts, layers: layers as Record<LayerName, Batch>, shifts: shiftsOf(model, frame) };
}
