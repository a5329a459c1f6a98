// How cells use each other. The builders and the Euler operators set the links; users only read them.
import type { Edge, Face, Region, Vertex } from "./cells.js";
import { Keeper } from "./complex.js";

/** One passage of a loop along an edge. An edge that lies inside a face is passed twice. */
export class EdgeUse {
  /** The use that follows in the loop. */
  readonly next: EdgeUse = this;
  readonly previous: EdgeUse = this;
  /** The use that follows in the edge's radial cycle. */
  readonly radialNext: EdgeUse = this;
  readonly radialPrevious: EdgeUse = this;
  readonly edge: Edge;
  readonly loop: Loop;
  /** Whether the loop runs in the edge's direction. */
  readonly isForward: boolean;

  /** @internal */
  constructor(edge: Edge, loop: Loop, isForward: boolean) {
    this.edge = edge;
    this.loop = loop;
    this.isForward = isForward;
  }

  /** The vertex that it leaves. Undefined, like `end`, on a closed edge without a vertex. */
  get start(): Vertex | undefined {
    return this.isForward ? this.edge.start : this.edge.end;
  }

  get end(): Vertex | undefined {
    return this.isForward ? this.edge.end : this.edge.start;
  }
}

/** The uses from one on, up to but without another; all the way round if the two are the same. */
export function usesFrom(first: EdgeUse | undefined, stop = first): EdgeUse[] {
  if (first === undefined) return [];
  const uses = [first];
  for (let use = first.next; use !== stop; use = use.next) uses.push(use);
  return uses;
}

/** A connected piece of a face's boundary. Seen from the face's front, it has the face on its left. */
export class Loop extends Keeper {
  /** @internal */
  readonly first: EdgeUse | undefined = undefined;
  /** @internal Its place among its face's loops, which only an editor keeps. */
  readonly index: number = 0;
  readonly face: Face;
  /** The vertex, if the loop is nothing else. */
  readonly vertex: Vertex | undefined;

  /** @internal */
  constructor(face: Face, vertex: Vertex | undefined) {
    super();
    this.face = face;
    this.vertex = vertex;
  }

  /** Empty if the loop is one vertex. */
  get uses(): readonly EdgeUse[] {
    return this.keep(this.face.complex, "uses", () => usesFrom(this.first));
  }
}

/** One of the two sides of a face. */
export class FaceUse {
  /** What fills the space on this side, if anything does. */
  readonly region: Region | undefined = undefined;
  /** @internal Set whenever the shells on this side are worked out. */
  readonly knownShell: Shell | undefined = undefined;
  readonly face: Face;

  /** @internal */
  constructor(face: Face) {
    this.face = face;
  }

  /** Whether this is the side that the face's `normal` points to. */
  get isFront(): boolean {
    return this.face.front === this;
  }

  /** The use on the face's other side. */
  get mate(): FaceUse {
    return this.isFront ? this.face.back : this.face.front;
  }

  /** The shell that this side is part of. */
  get shell(): Shell {
    const shells = this.region?.shells ?? this.face.complex.emptyShells();
    return this.knownShell ?? shells[0];
  }
}

/** A connected piece of the boundary of a region, or of a part of empty space. */
export interface Shell {
  /** Undefined if the shell faces empty space. */
  readonly region: Region | undefined;
  readonly faceUses: readonly FaceUse[];
  /** Its edges that lie on no face. */
  readonly wires: readonly Edge[];
  /** The vertex, if the shell is nothing else. */
  readonly vertex: Vertex | undefined;
}
