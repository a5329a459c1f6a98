import { BoxTree } from "../../geometry/box-tree.js";
import type { Site, TurnSite } from "../../geometry/curved/divisions.js";
import {
  type Frame,
  ORIGIN,
  columnOf,
  cross,
  frameOf,
  inverse,
  minus,
  movedTo,
  noiseOf,
  product,
  stretchOf,
  unit,
} from "../../geometry/curved/vectors.js";
import { type Instance, extentOfSite } from "./instances.js";
import { type SiteContact, splineContact, turnContact } from "./site-contacts.js";

/** A site of an instance. */
interface Placed {
  readonly instance: Instance;
  readonly index: number;
  /** Distances up to this, in the operands' coordinates, count as none. */
  readonly reach: number;
  readonly neighbours: Placed[];
}

const siteOf = ({ instance, index }: Placed): Site => instance.sites[index];
const frameOfSite = ({ instance }: Placed, site: Site): Frame =>
  "frame" in site ? product(instance.placement, site.frame) : instance.placement;

function contactOf(mine: Placed, theirs: Placed, site = siteOf(mine), other = siteOf(theirs)): SiteContact | undefined {
  const [own, target] = [frameOfSite(mine, site), frameOfSite(theirs, other)];
  // The origins are subtracted first, so that their distance from the world's costs no precision.
  const offset = minus(columnOf(own, 3), columnOf(target, 3));
  const relative = product(inverse(movedTo(target, ORIGIN)), movedTo(own, offset));
  const reach = Math.max(mine.reach, theirs.reach) / stretchOf(target);
  if ("frame" in site) return "frame" in other ? turnContact(site, other, relative, reach) : undefined;
  return "curve" in other ? splineContact(site, other, relative, reach) : undefined;
}

function placeSites(instances: readonly Instance[], tolerance: number): Placed[] {
  const boxes: number[] = [];
  const placed = instances.flatMap((instance) =>
    instance.sites.map((site, index): Placed => {
      const [low, high] = extentOfSite(site, instance.placement);
      const reach = Math.max(tolerance, noiseOf([low, high]));
      boxes.push(...low.map((value) => value - reach), ...high.map((value) => value + reach));
      return { instance, index, reach, neighbours: [] };
    }),
  );
  const lists = placed.map((): number[] => []);
  new BoxTree(Float64Array.from(boxes)).pairs((i, j) => {
    if (placed[i].instance === placed[j].instance) return;
    lists[i].push(j);
    lists[j].push(i);
  });
  lists.forEach((list, i) => {
    for (const j of list.sort((a, b) => a - b)) placed[i].neighbours.push(placed[j]);
  });
  return placed;
}

/** A sphere's site turned to the axis of another. */
function turnedToward(sphere: Placed, site: TurnSite, target: Placed): TurnSite {
  const relative = product(inverse(frameOfSite(sphere, site)), frameOfSite(target, siteOf(target)));
  const [x, y] = [unit(columnOf(relative, 0)), unit(columnOf(relative, 1))];
  // How square the axes come out depends on how skewed the frames are. Whether the turned sphere fits is tested later.
  const z = unit(cross(x, y));
  return { ...site, frame: product(site.frame, frameOf(x, cross(z, x), z, ORIGIN)) };
}

/** Gives a whole sphere the axis of a shape that has the same sphere, or else of one that touches it all round. */
function alignSphere(sphere: Placed, site: TurnSite, settled: ReadonlySet<Placed>): void {
  const meets = (own: TurnSite, target: Placed): SiteContact | undefined =>
    contactOf(sphere, target, own) ?? contactOf(target, sphere, siteOf(target), own);
  const choices = sphere.neighbours.flatMap((target) => {
    const other = siteOf(target);
    if (!("frame" in other) || (other.isFree && !settled.has(target))) return [];
    const present = meets(site, target);
    const turned = present ? site : turnedToward(sphere, site, target);
    const contact = present ?? meets(turned, target);
    if (!contact) return [];
    const isSameSphere = contact.ties.length > 1;
    if (other.isFree && !isSameSphere) return [];
    return [{ turned, rank: (isSameSphere ? (other.isFree ? 2 : 0) : 4) + (present ? 0 : 1) }];
  });
  const turned = choices.sort((a, b) => a.rank - b.rank).at(0)?.turned ?? site;
  if (turned === site) return;
  sphere.instance.sites[sphere.index] = turned;
  sphere.instance.isChanged = true;
}

/** Turns whole spheres to suit their neighbours, and lists the contacts between sites, each from both sides. */
export function findSiteContacts(instances: readonly Instance[], tolerance: number) {
  const placed = placeSites(instances, tolerance);
  const settled = new Set<Placed>();
  for (const each of placed) {
    const site = siteOf(each);
    if ("frame" in site && site.isFree) alignSphere(each, site, settled);
    settled.add(each);
  }
  return placed.flatMap((mine) =>
    mine.neighbours.flatMap((theirs) => {
      const contact = contactOf(mine, theirs);
      return contact ? [{ ...contact, instances: [mine.instance, theirs.instance] }] : [];
    }),
  );
}
