import { comparePoints } from "../geometry/predicates.js";
import { triangleOf } from "../geometry/simplices.js";
import type { Carrier } from "./carrier.js";
import type { CellLabels } from "./cell-labels.js";
import type { BareCells, EdgeUse, Loop } from "./cells.js";
import { type Writable, append, moveToFront, writable } from "./writable.js";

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
    const { id, loops } = loop.face;
    const least = steps.map((step) => step.from).reduce((a, b) => (comparePoints(carrier.points, b, a) < 0 ? b : a));
    append(loops, loop);
    if (leastPoints[id] < 0 || comparePoints(carrier.points, least, leastPoints[id]) < 0) {
      leastPoints[id] = least;
      moveToFront(loops, loop);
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
  const start = Math.max(
    0,
    steps.findIndex((step) => vertexOfPoint[step.from] >= 0),
  );
  return [...steps.slice(start), ...steps.slice(0, start)];
}

function buildLoop(
  labels: CellLabels,
  cells: BareCells,
  steps: readonly Step[],
  useOfHalf: (EdgeUse | undefined)[],
): Loop {
  const uses: Writable<EdgeUse>[] = [];
  const loop: Loop = { face: cells.faces[labels.faceOfTriangle[triangleOf(steps[0].half)]], uses, vertex: undefined };
  for (const { half, from } of steps) {
    if (uses.length === 0 || labels.vertexOfPoint[from] >= 0) {
      const link = labels.skeleton.linkOf[half];
      uses.push({
        edge: cells.edges[labels.edgeOfLink[link]],
        loop,
        isForward: labels.linkStarts[link] === from,
      } as EdgeUse);
    }
    useOfHalf[half] = uses[uses.length - 1];
  }
  uses.forEach((use, i) => {
    use.next = uses[(i + 1) % uses.length];
    writable(use.next).previous = use;
  });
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
  const key = (vertex: number, half: number): number =>
    vertex * cells.faces.length + labels.faceOfTriangle[triangleOf(half)];
  const enclosed = new Map<number, number>();
  carrier.triangles.forEach((point, half) => {
    const vertex = labels.vertexOfPoint[point];
    if (vertex >= 0 && linkOf[half] < 0) enclosed.set(key(vertex, half), half);
  });
  linkOf.forEach((link, half) => {
    if (link < 0 || enclosed.size === 0) return;
    for (const point of [edges.corners[half], edges.head(half)])
      enclosed.delete(key(labels.vertexOfPoint[point], half));
  });
  for (const half of enclosed.values()) {
    const vertex = cells.vertices[labels.vertexOfPoint[carrier.triangles[half]]];
    const loop: Loop = { face: cells.faces[labels.faceOfTriangle[triangleOf(half)]], uses: [], vertex };
    append(loop.face.loops, loop);
    append(vertex.loops, loop);
  }
}
