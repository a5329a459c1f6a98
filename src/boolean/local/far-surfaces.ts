import { shiftedNames } from "../../geometry/arrays.js";
import { previousHalf, triangleOf } from "../../geometry/simplices.js";
import { adjacencyOf } from "../../topology/adjacency.js";
import { type Carrier, areOnOneSurface } from "../../topology/carrier.js";
import type { Far } from "./divide.js";

/**
 * The number that each surface of a far part has in the near result. Undefined if new numbers alone cannot tell what
 * became of the faces at its border: a flat one that runs on is bent now, or bent ones were joined or parted.
 * @param offset what the soup added to the operand's numbers
 * @param nearHalves for each border, its half-edge in the near result, or −1
 */
export function nameFarSurfaces(
  { mesh, farHalves }: Far,
  offset: number,
  near: Carrier,
  nearHalves: readonly number[],
): Int32Array | undefined {
  const names = shiftedNames(mesh.surfaceCount, offset);
  const numbers = new Map(Array.from(near.trueSurfaces, ([id, support]) => [support, id]));
  for (const [id, support] of mesh.trueSurfaces) names[id] = numbers.get(support) as number;
  const { next } = adjacencyOf(mesh);
  const [nowOf, formerOf] = [new Map<number, number>(), new Map<number, number>()];
  for (let i = 0; i < farHalves.length; i++) {
    const now = nearHalves[i] < 0 ? 0 : near.surfaces[triangleOf(nearHalves[i])];
    if (now === 0 || near.trueSurfaces.has(now)) continue;
    const half = farHalves[i];
    const inner = triangleOf(next[half]);
    const former = mesh.surfaces[inner];
    if (former === 0) {
      if (areOnOneSurface(mesh, inner, triangleOf(half), mesh.triangles[previousHalf(half)])) return undefined;
      continue;
    }
    if ((nowOf.get(former) ?? now) !== now || (formerOf.get(now) ?? former) !== former) return undefined;
    nowOf.set(former, now);
    formerOf.set(now, former);
    names[former] = now;
  }
  return names;
}
