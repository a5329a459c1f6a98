// Volumes from manifold-3d, an engine that shares nothing with this one.
import load from "manifold-3d";
import { demandClose } from "./fault.js";
import { boxAround, cross, length, minus } from "./space.js";

const peer = await load();
peer.setup();

const JOINS = {
  union: (a, b) => a.add(b),
  fragment: (a, b) => a.add(b),
  intersection: (a, b) => a.intersect(b),
  difference: (a, b) => a.subtract(b),
};

/** Whether each edge has one triangle each way. The peer takes nothing else. */
function isManifold({ skin, positions }) {
  const edges = new Set(skin.flatMap(({ indices }) => indices.map((a, i) => a * positions.length + indices.at(i - 1))));
  return edges.size === 3 * skin.length;
}

/** The peer collapses triangles that are too narrow for Float32, and can then be off by a few percent. */
const hasNeedle = ({ skin }, size) =>
  skin.some(({ corners: [a, b, c] }) => length(cross(minus(b, a), minus(c, a))) < 1e-6 * size ** 2);

/** A solid that is thinner than Float32 can tell may turn inside out on its way to the peer. */
const isFilm = ({ volume, area }, size) => volume < 1e-6 * size * area;

/** Its meshes are Float32, so they are brought near the origin first, with `size` as 1. */
function peerVolume(op, operands, box, size) {
  const solids = operands.map(({ positions, skin }) => {
    const vertProperties = Float32Array.from(positions.flat(), (value, at) => (value - box[at % 3]) / size);
    const triVerts = Uint32Array.from(skin.flatMap(({ indices }) => indices));
    return new peer.Manifold(new peer.Mesh({ numProp: 3, vertProperties, triVerts }));
  });
  const joined = [solids[0]];
  for (const solid of solids.slice(1)) joined.push(JOINS[op](joined.at(-1), solid));
  const volume = joined.at(-1).volume() * size ** 3;
  for (const solid of new Set([...solids, ...joined])) solid.delete();
  return volume;
}

export function judgeByPeer({ op, operands, result, margin }) {
  if (!JOINS[op] || !operands.every((figure) => figure.skin.length > 0 && isManifold(figure))) return;
  const box = boxAround(operands.map((figure) => figure.box));
  const size = Math.max(...[0, 1, 2].map((k) => box[k + 3] - box[k]));
  if (operands.some((figure) => hasNeedle(figure, size) || isFilm(figure, size))) return;
  const area = operands.reduce((sum, figure) => sum + figure.area, 0);
  const slack = (margin + 1e-6 * size) * area + 1e-12 * size ** 3;
  if (Math.abs(result.volume - peerVolume(op, operands, box, size)) <= slack) return;
  // The peer simplifies a mesh as it takes it in. If that alone changes a volume, it is judging other operands.
  if (operands.some((figure) => Math.abs(figure.volume - peerVolume(op, [figure], box, size)) > slack)) return;
  // On faces that all but coincide, the peer's answer can hang on the order. A fault of ours stays in any.
  const kept = op === "difference" ? 1 : 0;
  const reordered = [...operands.slice(0, kept), ...operands.slice(kept).reverse()];
  demandClose(result.volume, peerVolume(op, reordered, box, size), slack, "volume against manifold-3d");
}
