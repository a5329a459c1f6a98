import type { Selection } from "../classify/selection.js";
import { setFlags, triangleOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, ON_ELEMENTS } from "../topology/carrier.js";
import { cellSkeleton } from "../topology/cell-labels.js";
import type { Listed } from "./carrier-parts.js";
import type { Inheritance } from "./inheritance.js";
import type { Smoothness } from "./smoothness.js";
import type { Keep, Structure } from "./structure.js";
import { uint8s } from "../geometry/arrays.js";

/** What has been settled about a result before its dots. */
export interface Groundwork {
  readonly selection: Selection;
  readonly inheritance: Inheritance;
  readonly structure: Structure;
  readonly smoothness: Smoothness;
  readonly regionOfChamber: Int32Array;
  readonly keep: Keep;
}

/** The held points that are vertices of the result although its triangles and segments do not imply them, or that carry attributes. */
export function listDots(
  carrier: Carrier,
  { selection, inheritance, structure, smoothness, regionOfChamber, keep }: Groundwork,
): Listed[] {
  const isCovered = uint8s(carrier.usedPoints);
  setFlags(isCovered, carrier.triangles, 1);
  setFlags(isCovered, carrier.segments, 1);
  const wanted = structure.findVertices(isCovered, smoothness);
  const attributesAt = inheritance.ofDots();
  const keepsAttributes = keep !== "none" && inheritance.isNeeded;
  if (keepsAttributes) addAttributeChanges(carrier, attributesAt, wanted);

  const dots: Listed[] = [];
  const isTied = uint8s(carrier.usedPoints);
  for (const point of [...wanted, ...attributesAt.keys()]) isTied[point] = isCovered[point];
  if (isTied.includes(1)) {
    const skeleton = cellSkeleton(carrier, isTied);
    isTied.forEach((isAsked, point) => {
      const attributes = attributesAt.get(point) ?? 0;
      const isImplied = (): boolean => skeleton.impliesVertex(point, (each) => carrier.smoothPoints.has(each));
      if (isAsked && (isImplied() ? attributes !== 0 : wanted.has(point))) {
        dots.push({ points: [point], host: ON_ELEMENTS, attributes });
      }
    });
  }

  const isLoose = uint8s(carrier.usedPoints);
  for (const point of [...wanted, ...selection.arrangement.mesh.dots, ...pointsThatMayStandAlone(selection)])
    isLoose[point] = 1 - isCovered[point];
  for (const { point, chamber, isSelected } of isLoose.includes(1) ? selection.examinePoints(isLoose) : []) {
    const host = regionOfChamber[chamber];
    const attributes = attributesAt.get(point) ?? 0;
    const standsOut = keepsAttributes && attributes !== 0 && attributes !== inheritance.ofChamber[chamber];
    if (host === NO_REGION ? isSelected : wanted.has(point) || standsOut)
      dots.push({ points: [point], host, attributes });
  }
  return dots;
}

/** The meeting points that the rule might select with nothing around them. */
function pointsThatMayStandAlone({ isRegularized, isMeetingPoint, seams, holdsSeam }: Selection): number[] {
  if (isRegularized) return [];
  const isCandidate = isMeetingPoint.slice();
  seams.forEach((seam, index) => {
    if (holdsSeam[index]) isCandidate[seam.from] = isCandidate[seam.to] = 0;
  });
  const points: number[] = [];
  for (let point = 0; point < isCandidate.length; point++) if (isCandidate[point]) points.push(point);
  return points;
}

/** Adds the points at which a segment's attributes change, or a dot's differ from those of what it lies on. */
function addAttributeChanges(
  carrier: Carrier,
  dotAttributes: ReadonlyMap<number, number>,
  vertices: Set<number>,
): void {
  const seen = new Map(dotAttributes);
  carrier.segments.forEach((point, at) => {
    const attributes = carrier.segmentAttributes[at >> 1];
    if ((seen.get(point) ?? attributes) !== attributes) vertices.add(point);
    seen.set(point, attributes);
  });
  if (dotAttributes.size === 0) return;
  carrier.triangles.forEach((point, at) => {
    const attributes = carrier.triangleAttributes[triangleOf(at)];
    if ((dotAttributes.get(point) ?? attributes) !== attributes) vertices.add(point);
  });
}
