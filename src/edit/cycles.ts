// Reads the loops of a new face, each given as its vertices or its edges in order.
import { vec3 } from "gl-matrix";
import type { Edge, Vertex } from "../topology/cells.js";
import { invalidInput } from "../topology/checks.js";
import { nameOf, refusal } from "./refusal.js";
import { readItems, readVertexOrEdge } from "./references.js";
import { type Dart, areaVector, dartKey, headOf, reversed, ringOf, tailOf } from "./rings.js";
import type { Store } from "./store.js";

function dartBetween(from: Vertex, to: Vertex): Dart {
  const { edges } = from.edges.length <= to.edges.length ? from : to;
  const found = edges.filter(({ start, end }) => (start === from && end === to) || (start === to && end === from));
  if (found.length === 1) return { edge: found[0], isForward: found[0].start === from };
  throw refusal(`${found.length === 0 ? "no edge joins" : "several edges join"} ${nameOf(from)} and ${nameOf(to)}`);
}

function dartsAlong(edges: readonly Edge[]): Dart[] {
  for (const isForward of [true, false]) {
    const darts = [{ edge: edges[0], isForward }];
    for (const edge of edges.slice(1)) {
      const at = headOf(darts[darts.length - 1]);
      if (at && (edge.start === at || edge.end === at)) darts.push({ edge, isForward: edge.start === at });
      else break;
    }
    if (darts.length === edges.length && headOf(darts[darts.length - 1]) === tailOf(darts[0])) return darts;
  }
  throw refusal(`the edges from ${nameOf(edges[0])} on do not follow each other in a closed cycle`);
}

function readCycle(store: Store, value: unknown, place: string): Dart[] | Vertex {
  const cells = readItems(value, place).map((cell, i) => readVertexOrEdge(store, cell, `${place}[${i}]`));
  const [vertices, edges] = [
    cells.filter((cell) => cell.dimension === 0),
    cells.filter((cell) => cell.dimension === 1),
  ];
  if ((vertices.length === 0) === (edges.length === 0))
    throw invalidInput(place, "must be a list of vertices or a list of edges");
  if (edges.length > 0) return dartsAlong(edges);
  if (vertices.length > 2 && vertices[0] === vertices.at(-1)) vertices.pop();
  return vertices.length === 1
    ? vertices[0]
    : vertices.map((from, i) => dartBetween(from, vertices[(i + 1) % vertices.length]));
}

/** An outer cycle and some rings. A ring that turns the same way as the outer cycle is reversed. */
export function readCycles(store: Store, boundary: unknown, rings: unknown): (Dart[] | Vertex)[] {
  const outer = readCycle(store, boundary, "boundary");
  if ("point" in outer) throw refusal("one vertex bounds no face");
  const inner = readItems(rings ?? [], "rings").map((ring, i) => readCycle(store, ring, `rings[${i}]`));
  const normalOf = (darts: readonly Dart[]): vec3 => areaVector(store.points, [ringOf(darts)]);
  const normal = inner.length > 0 ? normalOf(outer) : vec3.create();
  const cycles = [
    outer,
    ...inner.map((ring) =>
      "point" in ring || vec3.dot(normal, normalOf(ring)) <= 0 ? ring : ring.map(reversed).reverse(),
    ),
  ];
  const seen = new Set<number | Vertex>();
  for (const each of cycles.flat()) {
    if (seen.size === seen.add("point" in each ? each : dartKey(each)).size)
      throw refusal(`the loops pass ${nameOf("point" in each ? each : each.edge)} twice in the same way`);
  }
  for (const dart of inner.length > 0 ? cycles.flat() : []) {
    const vertex = "point" in dart ? undefined : tailOf(dart);
    if (vertex && seen.has(vertex)) throw refusal(`${nameOf(vertex)} is a ring of its own and also on a loop`);
  }
  return cycles;
}
