import type { Body } from "../topology/body.js";
import { type Carrier, NO_REGION } from "../topology/carrier.js";
import { OUTSIDE } from "../topology/chambers.js";
import { DisjointSets } from "../topology/disjoint-sets.js";

/** Makes a region of each empty chamber that the chosen faces shut off from the outside. Other faces stay as they are. */
export function fillChambers(body: Body, isChosen: (face: number) => boolean): Carrier {
  const { carrier, chambers, labels } = body;
  const spaces = new DisjointSets(chambers.count);
  labels.faceSeeds.forEach((seed, face) => {
    if (!isChosen(face)) spaces.join(chambers.ofSide[2 * seed], chambers.ofSide[2 * seed + 1]);
  });
  let regionCount = carrier.regionAttributes.length;
  const regions = body.regionOfChamber.map((region, chamber) =>
    region < 0 && spaces.find(chamber) !== OUTSIDE ? regionCount++ : region,
  );
  const regionAttributes = new Int32Array(regionCount);
  regionAttributes.set(carrier.regionAttributes);
  const { segments, dots } = carrier;
  return {
    ...carrier,
    regionAttributes,
    sides: chambers.ofSide.map((chamber) => regions[chamber]),
    segmentHosts: carrier.segmentHosts.map((host, s) =>
      host === NO_REGION ? regions[chambers.holdingSegment(segments[2 * s], segments[2 * s + 1])] : host,
    ),
    dotHosts: carrier.dotHosts.map((host, d) => (host === NO_REGION ? regions[chambers.holding(dots[d])] : host)),
  };
}
