import { Arc } from "../../geometry/curved/curves.js";
import type { Division, Layout, Site } from "../../geometry/curved/divisions.js";
import { type Curve, samplesOf } from "../../geometry/curved/shapes.js";
import { Revolution } from "../../geometry/curved/surfaces.js";
import { type Frame, ORIGIN, type Point, extentOf, mapPoint, plus } from "../../geometry/curved/vectors.js";
import { foldLineage } from "../../topology/lineage.js";
import type { Model } from "../../topology/model.js";

/** One use of a curved shape within an operand, with a layout that may be changed. */
export interface Instance {
  readonly operand: number;
  readonly placement: Frame;
  readonly divisions: Division[];
  readonly sites: Site[];
  /** Whether it cannot be made again, as when it was read from a file. */
  readonly isFixed: boolean;
  isChanged: boolean;
}

/** The circles by which a meridian's surface is known. */
export function ringsOf(curve: Curve): Point[] {
  if (!(curve instanceof Arc)) return samplesOf(curve, curve.definition.kind === "line" ? 1 : 2);
  const [low, high] = curve.range.toSorted((a, b) => a - b);
  const angles = [low, high];
  for (let angle = 90 * Math.ceil(low / 90); angle < high; angle += 90) angles.push(angle);
  return angles.map((angle) => curve.pointAt(angle));
}

/** As much of a layout as a model's surfaces tell. */
function layoutOfSurfaces({ carrier }: Model): Layout {
  const divisions: Division[] = [];
  const sites: Site[] = [];
  const divide = (steps: number): number => divisions.push({ range: [0, 360], steps, phase: 0, breaks: [] }) - 1;
  for (const { shape, steps } of carrier.trueSurfaces.values()) {
    if (!(shape instanceof Revolution) || steps === undefined) continue;
    const { frame, meridian: curve } = shape;
    const meridians = [{ curve, division: curve instanceof Arc && steps.length > 1 ? divide(steps[1]) : undefined }];
    sites.push({ division: divide(steps[0]), frame, rings: ringsOf(curve), meridians });
  }
  return { divisions, sites };
}

/** The shapes that an operand was made from, in the order in which `remake` asks for their changes. */
export function instancesOf(model: Model, operand: number): Instance[] {
  const instances: Instance[] = [];
  const add = ({ divisions, sites }: Layout, placement: Frame, isFixed: boolean): number =>
    instances.push({ operand, placement, divisions: [...divisions], sites: [...sites], isFixed, isChanged: false });
  foldLineage(model, {
    source: ({ layout }, placement) => add(layout, placement, false),
    fixed: (part, placement) => (part.carrier.trueSurfaces.size > 0 ? add(layoutOfSurfaces(part), placement, true) : 0),
    step: () => 0,
  });
  return instances;
}

/** A box that meets that of any site with which this one shares a curve. */
export function extentOfSite(site: Site, placement: Frame): Point[] {
  if ("curve" in site) {
    const ends = samplesOf(site.curve, 4).flatMap((point) => [point, plus(point, site.slide ?? ORIGIN)]);
    return extentOf(ends.map((point) => mapPoint(placement, point)));
  }
  const [[, bottom], [r, top]] = extentOf(site.rings);
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((i): Point => [i & 1 ? r : -r, i & 2 ? r : -r, i & 4 ? top : bottom]);
  return extentOf(corners.map((corner) => mapPoint(placement, mapPoint(site.frame, corner))));
}
