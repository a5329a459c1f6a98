import { nextHalf } from "../geometry/simplices.js";
import type { Face } from "../topology/cells.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { usesFrom } from "../topology/uses.js";
import { linksOf } from "./fill-rings.js";
import { ringsOf, stepKey } from "./rings.js";
import { classesOf } from "./sides.js";
import type { Store } from "./store.js";

/**
 * The terms of the Euler–Poincaré relation
 * `vertices − (edges − closedEdges) + faces − rings − 2 handles = components − cycles + chambers`.
 */
export interface EulerCounts {
  readonly vertices: number;
  readonly edges: number;
  readonly faces: number;
  readonly regions: number;
  /** The edges that have no vertex. */
  readonly closedEdges: number;
  /** All loops, less one for each face. */
  readonly rings: number;
  /** Of the curved faces: a torus that is one face has one. */
  readonly handles: number;
  /** Connected pieces of the vertices, edges and faces. */
  readonly components: number;
  /** Independent cycles of edges that no faces span. A closed surface has two for each hole through it. */
  readonly cycles: number;
  /** The spaces that faces enclose, filled or not. */
  readonly chambers: number;
}

function handlesOf(store: Store, face: Face): number {
  const corners = store.forms[face.id].patch?.isPlain === false ? store.cornersOf(face) : [];
  if (corners.length === 0) return 0;
  const rings = ringsOf(face);
  const rim = new Set(rings.flat());
  const links = new Set(linksOf(rings).map(({ from, to }) => stepKey(from, to)));
  const innerPoints = new Set(corners.filter((point) => !rim.has(point))).size;
  const innerSides = corners.filter((point, half) => !links.has(stepKey(point, corners[nextHalf(half)]))).length / 2;
  return (2 - rings.length - (innerPoints - innerSides + corners.length / 3)) / 2;
}

export function countsOf(store: Store): EulerCounts {
  const { vertices, edges, faces, regions } = store.cells;
  const [firstEdge, firstFace] = [store.slots[0].length, store.slots[0].length + store.slots[1].length];
  const [pieces, surfaces] = [
    new DisjointSets(firstFace + store.slots[2].length),
    new DisjointSets(store.slots[2].length),
  ];
  for (const edge of edges) for (const end of [edge.start, edge.end]) if (end) pieces.join(firstEdge + edge.id, end.id);
  let [rings, handles] = [0, 0];
  for (const face of faces) {
    rings += face.loops.length - 1;
    handles += handlesOf(store, face);
    for (const { vertex, first } of face.loops) {
      pieces.join(firstFace + face.id, first ? firstEdge + first.edge.id : (vertex?.id as number));
      for (const use of usesFrom(first)) surfaces.join(face.id, use.radialNext.loop.face.id);
    }
  }
  const members = [
    ...vertices.map(({ id }) => id),
    ...edges.map(({ id }) => firstEdge + id),
    ...faces.map(({ id }) => firstFace + id),
  ];
  const components = new Set(members.map((member) => pieces.find(member))).size;
  // Faces that hang together by edges have one class of sides toward the rest of space, and one for each chamber.
  const chambers =
    classesOf(faces.flatMap(({ front, back }) => [front, back])).length -
    new Set(faces.map(({ id }) => surfaces.find(id))).size;
  const closedEdges = edges.filter((edge) => !edge.start).length;
  const characteristic = vertices.length - (edges.length - closedEdges) + faces.length - rings - 2 * handles;
  return {
    vertices: vertices.length,
    edges: edges.length,
    faces: faces.length,
    regions: regions.length,
    closedEdges,
    rings,
    handles,
    components,
    cycles: components + chambers - characteristic,
    chambers,
  };
}
