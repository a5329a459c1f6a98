// Gluing two faces that lie on each other, and cutting a solid open again.
import type { Edge, Face, Region, Vertex } from "../topology/cells.js";
import { type EdgeUse, usesFrom } from "../topology/uses.js";
import { addLoop, addUse, dropLoop, enterCycle, leaveCycle, link, moveTail } from "./links.js";
import { nameOf, refusal } from "./refusal.js";
import { mergeRegions, splitRegion } from "./regions.js";
import { type Dart, chainOf, reversed } from "./rings.js";
import type { Store } from "./store.js";
import { fanBetween, mergeVertices } from "./vertices.js";

function isOnSolid(edge: Edge): boolean {
  return edge.uses.length === 2 && edge.uses.every(({ loop: { face } }) => face.back.region && !face.front.region);
}

function rimOf(face: Face): EdgeUse[] {
  const uses = face.loops.flatMap((loop) => usesFrom(loop.first));
  if (
    uses.length === 0 ||
    face.loops.some((loop) => loop.vertex) ||
    !uses.every((use) => isOnSolid(use.edge) && use.radialNext.loop.face !== face)
  )
    throw refusal(
      `${nameOf(face)} is not a face of a solid that meets one other face at each edge, with nothing inside it`,
    );
  return uses;
}

/** A dart's points as text. A closed edge without a vertex may start anywhere, so it is read from its lowest name. */
function courseOf(dart: Dart): string {
  const chain = chainOf(dart);
  if (dart.edge.start) return chain.join();
  const start = chain.indexOf(chain.reduce((a, b) => Math.min(a, b)));
  return `closed ${[...chain.slice(start, -1), ...chain.slice(0, start)].join()}`;
}

/** Lets a use run along another edge. */
function transfer(store: Store, use: EdgeUse, { edge, isForward }: Dart): void {
  leaveCycle(store, use);
  store.journal.set(use, "edge", edge);
  store.journal.set(use, "isForward", isForward);
  enterCycle(store, use);
}

/** Both faces go, with the edges and vertices of the second. */
export function glue(store: Store, first: Face, second: Face): Region {
  const [own, other] = [rimOf(first), rimOf(second)];
  if (first === second || own.some((use) => use.radialNext.loop.face === second))
    throw refusal("the two faces must have no edge in common");
  const byCourse = new Map(other.map((use) => [courseOf(reversed(use)), use]));
  const twins = own.map((use) => byCourse.get(courseOf(use))).filter((twin) => twin !== undefined);
  if (own.length !== other.length || new Set(twins).size !== own.length)
    throw refusal(`${nameOf(first)} and ${nameOf(second)} do not lie front to front with the same edges`);
  const [region, lost] = [first.back.region, second.back.region] as Region[];
  const vertices = new Map<Vertex | undefined, Vertex | undefined>();
  own.forEach((use, i) => {
    const { edge, radialNext: neighbour, end } = twins[i];
    vertices.set(end, use.start);
    transfer(store, neighbour, use);
    leaveCycle(store, use);
    leaveCycle(store, twins[i]);
    store.inherit(use.edge, edge);
    store.drop(edge);
  });
  for (const face of [first, second]) {
    for (const loop of face.loops.toReversed()) dropLoop(store, loop);
    store.drop(face);
  }
  for (const [gone, kept] of vertices) {
    if (!gone || !kept || gone === kept) continue;
    if (!store.has(kept)) throw refusal("the two faces meet at vertices that do not match");
    store.inherit(kept, gone);
    mergeVertices(store, gone, kept);
  }
  mergeRegions(store, region, lost);
  return region;
}

function addCap(store: Store, region: Region | undefined, cycles: readonly (readonly Dart[])[]): Face {
  const face = store.addFace({});
  store.place(face.back, region);
  for (const darts of cycles) {
    const loop = addLoop(store, face);
    const uses = darts.map((dart) => addUse(store, dart, loop));
    uses.forEach((use, i) => {
      link(store, use, uses[(i + 1) % uses.length]);
    });
    store.journal.set(loop, "first", uses[0]);
  }
  return face;
}

/** Cuts a solid along cycles of edges, and closes both sides with a face. What was on their left gets copies. */
export function unglue(store: Store, cycles: readonly (readonly Dart[])[]): [Face, Face] {
  const all = cycles.flat();
  const stray = all.find(({ edge }) => !isOnSolid(edge));
  if (stray) throw refusal(`${nameOf(stray.edge)} does not lie between just two faces of a solid`);
  const lefts = cycles.map((darts) =>
    darts.map(({ edge, isForward }) => edge.uses.find((use) => use.isForward === isForward) as EdgeUse),
  );
  const { region } = lefts[0][0].loop.face.back;
  if (lefts.flat().some((use) => use.loop.face.back.region !== region))
    throw refusal("the edges are not all on one solid");
  if (
    new Set(lefts.flat().map((use) => use.start ?? use.edge)).size < all.length ||
    new Set(all.map(({ edge }) => edge)).size < all.length
  )
    throw refusal("the cut passes a vertex or an edge twice");
  const copies = new Map<Vertex | undefined, Vertex>();
  const fans = lefts.flatMap((uses) =>
    uses.map((use, i) => (use.start ? fanBetween((uses.at(i - 1) as EdgeUse).next, use) : [])),
  );
  for (const { start } of lefts.flat()) {
    if (!start) continue;
    copies.set(start, store.addVertex(start.point));
    store.inherit(copies.get(start) as Vertex, start);
  }
  for (const use of fans.flat()) moveTail(store, use, copies.get(use.start) as Vertex);
  const copied = lefts.map((uses) =>
    uses
      .map((use) => {
        const { edge, isForward } = use;
        transfer(store, use, {
          edge: store.addEdge(copies.get(edge.start), copies.get(edge.end), edge.chain, edge),
          isForward,
        });
        return reversed(use);
      })
      .reverse(),
  );
  const caps: [Face, Face] = [addCap(store, region, cycles), addCap(store, region, copied)];
  splitRegion(store, caps[0].back, caps[1].back, true);
  return caps;
}
