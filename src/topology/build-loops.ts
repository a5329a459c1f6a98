import { comparePoints } from "../geometry/predicates.js";
import { nextHalf, previousHalf, triangleOf } from "../geometry/simplices.js";
import type { Carrier } from "./carrier.js";
import type { CellLabels } from "./cell-labels.js";
import type { BareCells } from "./cells.js";
import { EdgeUse, Loop } from "./uses.js";
import { appended, writable } from "./writable.js";

/** Gives faces their loops and edges their radial cycles. */
export function buildLoops(carrier: Carrier, labels: CellLabels, cells: BareCells): void {
  const { edges, linkOf } = labels.skeleton;
  edges.sortRadially(carrier);
  const useOfHalf = new Array<EdgeUse | undefined>(linkOf.length);
  // A flat face's least point is on its outer loop.
  const leastPoints = new Int32Array(cells.faces.length).fill(-1);
  for (let half = 0; half < linkOf.length; half++) {
    if (linkOf[half] < 0 || useOfHalf[half] !== undefined) continue;
    const steps = walkLoop(labels, half);
    const loop = buildLoop(labels, cells, steps, useOfHalf);
    const { face } = loop;
    let least = steps[0].from;
    for (const { from } of steps) if (comparePoints(carrier.points, from, least) < 0) least = from;
    const loops = (writable(face).loops = appended(face.loops, loop));
    if (leastPoints[face.id] < 0 || comparePoints(carrier.points, least, leastPoints[face.id]) < 0) {
      leastPoints[face.id] = least;
      [loops[0], loops[loops.length - 1]] = [loop, loops[0]];
    }
  }
  buildRadialCycles(labels, cells, useOfHalf);
  buildVertexLoops(carrier, labels, cells);
}

interface Step {
  readonly half: number;
  readonly from: number;
}

/** The half-edges of a loop in the direction of its face, from a vertex if it has one. */
function walkLoop({ skeleton, isReversed, vertexOfPoint }: CellLabels, first: number): Step[] {
  const { edges } = skeleton;
  const steps: Step[] = [];
  let half = first;
  let from = isReversed[triangleOf(first)] ? edges.head(first) : edges.corners[first];
  do {
    steps.push({ half, from });
    from = skeleton.otherEnd(skeleton.linkOf[half], from);
    half = skeleton.sweep(from, half).last;
  } while (half !== first);
  const start = steps.findIndex((step) => vertexOfPoint[step.from] >= 0);
  return start <= 0 ? steps : [...steps.slice(start), ...steps.slice(0, start)];
}

function buildLoop(
  labels: CellLabels,
  cells: BareCells,
  steps: readonly Step[],
  useOfHalf: (EdgeUse | undefined)[],
): Loop {
  const uses: EdgeUse[] = [];
  const loop = new Loop(cells.faces[labels.faceOfTriangle[triangleOf(steps[0].half)]], undefined);
  for (const { half, from } of steps) {
    if (uses.length === 0 || labels.vertexOfPoint[from] >= 0) {
      const link = labels.skeleton.linkOf[half];
      uses.push(new EdgeUse(cells.edges[labels.edgeOfLink[link]], loop, labels.linkStarts[link] === from));
    }
    useOfHalf[half] = uses[uses.length - 1];
  }
  uses.forEach((use, i) => {
    writable(use).next = uses[(i + 1) % uses.length];
    writable(use.next).previous = use;
  });
  writable(loop).first = uses[0];
  return loop;
}

function buildRadialCycles(labels: CellLabels, cells: BareCells, useOfHalf: readonly (EdgeUse | undefined)[]): void {
  const { edges } = labels.skeleton;
  for (const edge of cells.edges) {
    const [a, b] = labels.pointsOfEdge(edge.id);
    const first = edges.find(a, b);
    if (first < 0) continue;
    const uses = edges.around(first).map((half) => useOfHalf[half] as EdgeUse);
    writable(edge).uses = a < b ? uses : uses.reverse();
    uses.forEach((use, i) => {
      writable(use).radialNext = uses[(i + 1) % uses.length];
      writable(use.radialNext).radialPrevious = use;
    });
  }
}

/** A vertex is a loop of its own in each face that surrounds it with no edge between. */
function buildVertexLoops(carrier: Carrier, labels: CellLabels, cells: BareCells): void {
  const { edges, linkOf } = labels.skeleton;
  const key = (half: number): number =>
    labels.vertexOfPoint[carrier.triangles[half]] * cells.faces.length + labels.faceOfTriangle[triangleOf(half)];
  // A corner is surrounded if the turn around it ends at no link. Each turn is made once.
  const isPassed = new Uint8Array(linkOf.length);
  const isSurrounded = (start: number): boolean => {
    const point = carrier.triangles[start];
    for (let half = start; ;) {
      const isLeaving = edges.corners[half] === point;
      const corner = isLeaving ? half : nextHalf(half);
      if (isPassed[corner]) return corner === start;
      isPassed[corner] = 1;
      const last = isLeaving ? previousHalf(half) : corner;
      if (linkOf[last] >= 0) return false;
      half = edges.next[last];
    }
  };
  const enclosed = new Map<number, number>();
  carrier.triangles.forEach((point, half) => {
    if (labels.vertexOfPoint[point] >= 0 && !isPassed[half] && isSurrounded(half)) enclosed.set(key(half), half);
  });
  // A bent face may reach one vertex twice, and have edges there as well.
  for (let half = 0; enclosed.size > 0 && half < linkOf.length; half++) {
    if (linkOf[half] >= 0) for (const corner of [half, nextHalf(half)]) enclosed.delete(key(corner));
  }
  for (const half of enclosed.values()) {
    const vertex = cells.vertices[labels.vertexOfPoint[carrier.triangles[half]]];
    const loop = new Loop(cells.faces[labels.faceOfTriangle[triangleOf(half)]], vertex);
    writable(loop.face).loops = appended(loop.face.loops, loop);
    writable(vertex).loops = appended(vertex.loops, loop);
  }
}
