// Turns an editor's cells into a valid body with the very same cells, or says which of them are in the way.
import { Body, type CellHandle } from "../topology/body.js";
import type { Cell, Edge, Face, Vertex } from "../topology/cells.js";
import { counted } from "../topology/checks.js";
import { type CellId, type Problem, validateCarrier } from "../topology/validate.js";
import { nameOf, refusal } from "./refusal.js";
import { ringsOf, stepKey } from "./rings.js";
import type { Store } from "./store.js";
import { type Written, toCarrier } from "./to-carrier.js";

export interface HandedBack {
  readonly body: Body;
  /** The editor's cell for each of the body's, by dimension and number. */
  readonly counterparts: readonly (readonly Cell[])[];
  readonly handleOf: (cell: Cell) => CellHandle;
}

const MAX_PROBLEMS = 100;
const PROBLEMS_QUOTED = 3;
const INSIDE_OUT = "it has no volume, or is inside out; loops must run counter-clockwise as seen from outside";
const MEETING = "they meet in something other than a shared boundary";

function problem(kind: Problem["kind"], complaint: string, faulty: readonly Cell[]): Problem {
  const cells = [...new Set(faulty)].map(({ dimension, id }): CellId => ({ dimension, id }));
  return { kind, cells, message: cells.length > 0 ? `${cells.map(nameOf).join(", ")}: ${complaint}` : complaint };
}

/** The faults that a carrier cannot even express. */
function* faultsOfCells(store: Store): Generator<Problem> {
  const { vertices, edges, faces } = store.cells;
  const owners = new Map<number, Vertex | Edge>();
  const claims = [
    ...vertices.map((vertex) => [vertex, [vertex.point]] as const),
    ...edges.map((edge) => [edge, edge.chain.slice(edge.start ? 1 : 0, -1)] as const),
  ];
  for (const [cell, list] of claims) {
    for (const point of list) {
      const owner = owners.get(point);
      if (owner)
        yield problem("intersection", `two points coincide at ${store.points.position(point).join(" ")}`, [
          owner,
          cell,
        ]);
      else owners.set(point, cell);
    }
  }
  const spans = new Map<number, Edge>();
  for (const edge of edges) {
    for (let i = 1; i < edge.chain.length; i++) {
      const [a, b] = [edge.chain[i - 1], edge.chain[i]];
      const key = stepKey(Math.min(a, b), Math.max(a, b));
      const other = spans.get(key);
      if (a === b) yield problem("degenerate", "it has no length", [edge]);
      else if (other) yield problem("intersection", "they run along each other", [other, edge]);
      spans.set(key, edge);
    }
  }
  for (const face of faces) {
    const { triangles, patch } = store.forms[face.id];
    const complaint = patch?.isCurved
      ? "its edges and vertices leave its curved surface, or cut across its facets"
      : "its loops cross, enclose nothing, or do not have one area on their left";
    if (triangles === undefined) yield problem("degenerate", complaint, [face]);
    else yield* strayContacts(store, face, owners);
  }
}

/** The places at which a carrier would join a face to more than its loops say, or to less. */
function* strayContacts(store: Store, face: Face, owners: ReadonlyMap<number, Cell>): Generator<Problem> {
  const lone = face.loops.flatMap(({ vertex }) => vertex ?? []);
  const hasInnerCorners = store.forms[face.id].patch?.isPlain === false;
  if (lone.length === 0 && !hasInnerCorners) return;
  const passes = new Map<number, number>();
  for (const point of ringsOf(face).flat()) passes.set(point, (passes.get(point) ?? 0) + 1);
  for (const vertex of lone)
    if (passes.get(vertex.point) !== 1)
      yield problem("degenerate", "it is a ring of its own and also on another loop", [vertex, face]);
  for (const point of hasInnerCorners ? store.cornersOf(face) : []) {
    const owner = passes.has(point) ? undefined : owners.get(point);
    if (owner) yield problem("intersection", MEETING, [owner, face]);
  }
}

function counterpartsOf(store: Store, { labels }: Body, { names, faceOfTriangle }: Written): Cell[][] {
  const { vertices, edges, regions } = store.cells;
  const byLink = new Map<number, Edge>();
  const byPoint = new Map<number, Cell>();
  for (const edge of edges) {
    edge.chain.forEach((point, i) => {
      byPoint.set(names[point], edge);
      if (i > 0) byLink.set(stepKey(names[edge.chain[i - 1]], names[point]), edge);
    });
  }
  for (const vertex of vertices) byPoint.set(names[vertex.point], vertex);
  // What the carrier has and the editor lacks lies in a face.
  const faceAt = (point: number): Cell => faceOfTriangle[Math.floor(labels.skeleton.edges.corners.indexOf(point) / 3)];
  return [
    labels.vertexPoints.map((point) => byPoint.get(point) ?? faceAt(point)),
    Array.from({ length: labels.edgeCount }, (_, id) => {
      const [a, b] = labels.pointsOfEdge(id);
      return (
        byLink.get(stepKey(a, b)) ??
        byLink.get(stepKey(b, a)) ??
        faceOfTriangle[Math.floor(labels.skeleton.edges.find(a, b) / 3)]
      );
    }),
    labels.faceSeeds.map((seed) => faceOfTriangle[seed]),
    [...regions],
  ];
}

/** Simplices may fit together where cells do not, as when an edge of one face lies on a diagonal of another. */
function* mismatches(
  store: Store,
  { labels }: Body,
  { names, faceOfTriangle: faceOf }: Written,
  counterparts: Cell[][],
): Generator<Problem> {
  const { edges } = labels.skeleton;
  for (const edge of store.cells.edges) {
    for (let i = 1; i < edge.chain.length; i++) {
      const first = edges.find(names[edge.chain[i - 1]], names[edge.chain[i]]);
      const halves = first < 0 ? [] : edges.around(first);
      if (halves.length !== edge.uses.length)
        yield problem("intersection", MEETING, [
          edge,
          ...halves.map((half) => faceOf[Math.floor(half / 3)]).filter((face) => !edge.faces.includes(face)),
        ]);
    }
  }
  for (const [dimension, list] of counterparts.entries()) {
    const seen = new Set<Cell>();
    for (const cell of list) {
      if (cell.dimension !== dimension)
        yield problem("intersection", "something touches it where it has no boundary", [cell]);
      else if (seen.size === seen.add(cell).size) yield problem("degenerate", "it falls into several pieces", [cell]);
    }
  }
}

function firstOf(problems: Iterable<Problem>): Problem[] {
  const found = new Map<string, Problem>();
  for (const each of problems) if (found.set(each.message, each).size >= MAX_PROBLEMS) break;
  return [...found.values()];
}

/** The body of a store, or else what is wrong with its cells. */
export function examine(store: Store): HandedBack | Problem[] {
  const faults = firstOf(faultsOfCells(store));
  if (faults.length > 0) return faults;
  const written = toCarrier(store);
  const { problems } = validateCarrier(written.carrier);
  if (problems.some(({ kind }) => kind === "malformed")) return [...problems];
  if (problems.length > 0 && problems.every(({ kind }) => kind === "region")) {
    const inverted = store.cells.regions.filter((region) => region.volume === 0);
    if (inverted.length > 0) return firstOf(inverted.map((region) => problem("region", INSIDE_OUT, [region])));
  }
  const body = new Body(written.carrier);
  const counterparts = counterpartsOf(store, body, written);
  const named = problems.map(({ kind, message, cells }) =>
    problem(
      kind,
      message.replace(/^.*?\d: /, ""),
      cells.map(({ dimension, id }) => counterparts[dimension][id]),
    ),
  );
  const found = firstOf(named.length > 0 ? named : mismatches(store, body, written, counterparts));
  if (found.length > 0) return found;
  let numbers: Map<Cell, number> | undefined;
  const handleOf = (cell: Cell): CellHandle => {
    numbers ??= new Map(counterparts.flatMap((list) => list.map((each, id) => [each, id] as const)));
    return body.handleOf({ dimension: cell.dimension, id: numbers.get(cell) } as Cell);
  };
  return { body, counterparts, handleOf };
}

export function handBack(store: Store): HandedBack {
  const verdict = examine(store);
  if (!Array.isArray(verdict)) return verdict;
  const quoted = verdict.slice(0, PROBLEMS_QUOTED).map(({ message }) => message);
  if (verdict.length > PROBLEMS_QUOTED) quoted.push(`and ${counted(verdict.length - PROBLEMS_QUOTED, "more problem")}`);
  throw refusal(`the cells do not form a valid model: ${quoted.join("; ")}`);
}
