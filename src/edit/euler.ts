import type { Edge, EdgeUse, Face, FaceUse, Loop, Region, Vertex } from "../topology/cells.js";
import { History } from "./history.js";
import type { Position } from "./positions.js";

/**
 * A place where a face's boundary passes a vertex: the use that leaves the vertex there, a loop that is one vertex, or
 * the face and the vertex. If the face passes it more than once, the vertex that comes next tells which place is meant.
 */
export type Corner = EdgeUse | Loop | readonly [face: Face, vertex: Vertex, next?: Vertex];

/** A closed path, as its vertices or its edges in order. As a ring of a face, it may be one vertex. */
export type Cycle = readonly Vertex[] | readonly Edge[];

/**
 * The Euler operators of an `Editor`. They check topology, and leave it to `toModel` to check that the shape is sound.
 * One that refuses throws a `CellwiseError` and changes nothing.
 */
export abstract class EulerOperators extends History {
  /** Make vertex, face, solid: the least solid, whose one face has one vertex as its loop. */
  mvfs(position: Position): { vertex: Vertex; face: Face; region: Region } {
    return this.run("mvfs", position);
  }

  /** Kill vertex, face, solid: the inverse of `mvfs`. */
  kvfs(face: Face): void {
    this.run("kvfs", face);
  }

  /**
   * Make edge, vertex: an edge from a corner into its face. With a second corner at the same vertex, the vertex is split:
   * the new one takes the edges from the one that leaves `corner`, clockwise, up to but without the one that leaves `until`.
   */
  mev(corner: Corner, position: Position, until?: Corner): { edge: Edge; vertex: Vertex } {
    return this.run("mev", corner, position, until);
  }

  /** Kill edge, vertex: shrinks an edge so that one of its ends goes, by default `edge.end`. The inverse of `mev`. */
  kev(edge: Edge, vertex?: Vertex): void {
    this.run("kev", edge, vertex);
  }

  /**
   * Make edge, face: an edge between two corners of one loop. The new face runs along it from `from` to `to`, and on
   * round the loop. Rings stay in the old face; see `moveRing`.
   */
  mef(from: Corner, to: Corner): { edge: Edge; face: Face } {
    return this.run("mef", from, to);
  }

  /** Kill edge, face: the inverse of `mef`. The face of the use goes, or the newer of the edge's two. Returns the other. */
  kef(edge: Edge | EdgeUse): Face {
    return this.run("kef", edge);
  }

  /** Kill edge, make ring: what lies beyond an edge that its loop runs there and back becomes a ring, which is returned. */
  kemr(edge: Edge | EdgeUse): Loop {
    return this.run("kemr", edge);
  }

  /** Make edge, kill ring: an edge between corners of two loops of one face. The inverse of `kemr`. */
  mekr(from: Corner, to: Corner): Edge {
    return this.run("mekr", from, to);
  }

  /**
   * Kill face, make ring, hole: the one loop of `killed` becomes a ring of `face`, which is returned. That makes a hole
   * through a solid, or one solid of two.
   */
  kfmrh(face: Face, killed: Face): Loop {
    return this.run("kfmrh", face, killed);
  }

  /** Make face, kill ring, hole: the inverse of `kfmrh`. If the surface falls in two, `kshms` makes two solids of it. */
  mfkrh(ring: Loop): Face {
    return this.run("mfkrh", ring);
  }

  /** Make shell, kill solid: the one shell of `killed` becomes a shell of `solid`. For a void, build it inside out. */
  mshks(solid: Region, killed: Region): void {
    this.run("mshks", solid, killed);
  }

  /** Kill shell, make solid: the shell of a side, or of a face's back, becomes a solid of its own. The inverse of `mshks`. */
  kshms(face: Face | FaceUse): Region {
    return this.run("kshms", face);
  }

  /** Make vertex, ring: a lone vertex in a face. */
  mvr(face: Face, position: Position): Vertex {
    return this.run("mvr", face, position);
  }

  /** Kill vertex, ring: the inverse of `mvr`. */
  kvr(vertex: Vertex): void {
    this.run("kvr", vertex);
  }

  /**
   * Puts a vertex in an edge with any number of faces, and returns it with the piece after it. A position that misses
   * the edge by rounding alone lands exactly on it. A closed edge without a vertex stays one edge.
   */
  splitEdge(edge: Edge, position: Position): { edge: Edge; vertex: Vertex } {
    return this.run("splitEdge", edge, position);
  }

  /** The inverse of `splitEdge`. Edges that are not in line become one edge with a bend. */
  joinEdges(vertex: Vertex): Edge {
    return this.run("joinEdges", vertex);
  }

  /**
   * Glues two solids, or one to itself, at two faces that lie front to front with the same corners. Both faces go, with
   * the edges and vertices of the second. Returns the solid.
   */
  glue(first: Face, second: Face): Region {
    return this.run("glue", first, second);
  }

  /** Cuts a solid along edges, and closes the cut with two faces that lie on each other. The inverse of `glue`. */
  unglue(boundary: Cycle, rings?: readonly Cycle[]): [Face, Face] {
    return this.run("unglue", boundary, rings);
  }

  /** Hands a ring to another face between the same regions. */
  moveRing(ring: Loop, face: Face): void {
    this.run("moveRing", ring, face);
  }

  /** Gives a vertex another position. No cell is made or killed. */
  moveVertex(vertex: Vertex, position: Position): void {
    this.run("moveVertex", vertex, position);
  }

  /** A lone vertex, as a new component or in a region. `mvr` makes one in a face. */
  makeVertex(position: Position, region?: Region): Vertex {
    return this.run("makeVertex", position, region);
  }

  /** The inverse of `makeVertex`. */
  killVertex(vertex: Vertex): void {
    this.run("killVertex", vertex);
  }

  /** A wire to a new vertex. It lies in `region`; by default in empty space, or else in the one region at `from`. */
  makeWireVertex(from: Vertex, position: Position, region?: Region): { edge: Edge; vertex: Vertex } {
    return this.run("makeWireVertex", from, position, region);
  }

  /** Kills the free end of a wire with its edge. The inverse of `makeWireVertex`. */
  killWireVertex(vertex: Vertex): void {
    this.run("killWireVertex", vertex);
  }

  /** A wire between two vertices, which closes a cycle or joins two components. `region` is as for `makeWireVertex`. */
  makeWire(from: Vertex, to: Vertex, region?: Region): Edge {
    return this.run("makeWire", from, to, region);
  }

  /** The inverse of `makeWire`. */
  killWire(edge: Edge): void {
    this.run("killWire", edge);
  }

  /**
   * A face on edges that are there, counter-clockwise from its front. Its shape gives it its place around each edge. It
   * closes a cycle or splits a chamber; if that is a region, both parts are regions with its attributes.
   */
  makeFace(boundary: Cycle, rings?: readonly Cycle[]): Face {
    return this.run("makeFace", boundary, rings);
  }

  /** The inverse of `makeFace`. The face must not part a region from empty space. */
  killFace(face: Face): void {
    this.run("killFace", face);
  }

  /** Fills the closed shell of a side, or of either side of a face. What floats in that chamber lies in the region. */
  makeRegion(face: Face | FaceUse): Region {
    return this.run("makeRegion", face);
  }

  /** The inverse of `makeRegion`. The faces stay. */
  killRegion(region: Region): void {
    this.run("killRegion", region);
  }
}
