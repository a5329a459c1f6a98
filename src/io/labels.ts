// Groups are lists of cells, which do not outlast a change to the carrier. While a file is read or written, they ride
// through the pipeline as attributes instead, called tags.
import { triangleOf } from "../geometry/simplices.js";
import { AttributeTable, type Attributes, NO_ATTRIBUTES, readAttributes } from "../topology/attributes.js";
import { Body, type CellHandle } from "../topology/body.js";
import { type Carrier, ON_ELEMENTS, areOnOneSurface } from "../topology/carrier.js";
import { cellSkeleton } from "../topology/cell-labels.js";
import { EdgeTable } from "../topology/edge-table.js";
import { addToList } from "../topology/lists.js";
import { Model } from "../topology/model.js";
import type { Unit } from "../topology/units.js";

/** What a file says of an element besides its shape. */
export interface Label {
  readonly groups: readonly string[];
  readonly material?: string;
}

const TAG = "group:";

export function tagsOf({ groups, material }: Label): Attributes {
  const tags = Object.fromEntries(groups.map((name) => [TAG + name, true]));
  return readAttributes(material === undefined ? tags : { ...tags, material });
}

export function labelOf(tags: Attributes): Label {
  const groups = Object.keys(tags).flatMap((key) => (key.startsWith(TAG) ? key.slice(TAG.length) : []));
  return { groups, material: typeof tags.material === "string" ? tags.material : undefined };
}

/** A carrier in which each set of attributes is replaced. */
function withAttributes(carrier: Carrier, table: AttributeTable, replace: (old: Attributes) => Attributes): Carrier {
  const indices = carrier.attributes.map((old) => table.add(replace(old)));
  const renamed = (list: Int32Array): Int32Array => list.map((old) => indices[old]);
  return {
    ...carrier,
    attributes: table.values,
    regionAttributes: renamed(carrier.regionAttributes),
    triangleAttributes: renamed(carrier.triangleAttributes),
    segmentAttributes: renamed(carrier.segmentAttributes),
    dotAttributes: renamed(carrier.dotAttributes),
  };
}

const onlyMaterial = ({ material }: Attributes): Attributes =>
  typeof material === "string" ? Object.freeze({ material }) : NO_ATTRIBUTES;

/** The model's carrier with tags on its regions, faces, wires and lone points, and no attribute but a material's name. */
export function taggedCarrier({ body, groupHandles }: Model): Carrier {
  const table = new AttributeTable();
  const carrier = withAttributes(body.carrier, table, onlyMaterial);
  const add = (list: Int32Array, at: number, tag: number): void => {
    if (at >= 0) list[at] = table.merge(list[at], tag);
  };
  const faceTags = new Map<number, number>();
  for (const [name, handles] of groupHandles ?? []) {
    const tag = table.add(tagsOf({ groups: [name] }));
    for (const { dimension, first, second } of handles) {
      if (dimension === 3) add(carrier.regionAttributes, first, tag);
      else if (dimension === 0) add(carrier.dotAttributes, body.labels.dotAt(first), tag);
      else if (dimension === 2) {
        const face = body.labels.faceOfTriangle[first];
        faceTags.set(face, table.merge(faceTags.get(face) ?? carrier.triangleAttributes[first], tag));
      } else {
        const chain = body.labels.pointsOfEdge(body.cellBetween(first, second).id);
        for (let i = 1; i < chain.length; i++)
          add(carrier.segmentAttributes, body.labels.segmentBetween(chain[i - 1], chain[i]), tag);
      }
    }
  }
  for (const [face, tags] of faceTags) for (const t of body.trianglesOf(face)) carrier.triangleAttributes[t] = tags;
  return carrier;
}

/** A handle for each cell of each group that the tags name. */
function handlesOfTags(body: Body): Map<string, CellHandle[]> {
  const { carrier } = body;
  const groupsOf = carrier.attributes.map((tags) => labelOf(tags).groups);
  const isTagged = (list: Int32Array): boolean => list.some((tags) => groupsOf[tags].length > 0);
  const handles = new Map<string, CellHandle[]>();
  const add = (tags: number, dimension: number, first: number, second = 0): void => {
    for (const name of groupsOf[tags]) addToList(handles, name, { dimension, first, second });
  };
  carrier.regionAttributes.forEach((tags, region) => {
    add(tags, 3, region);
  });
  if (isTagged(carrier.triangleAttributes))
    for (const seed of body.labels.faceSeeds) add(carrier.triangleAttributes[seed], 2, seed);
  if (isTagged(carrier.segmentAttributes)) {
    const segmentOfEdge = new Map(Array.from(carrier.segmentHosts, (_, s) => [body.labels.edgeOfLink[s], s]));
    for (const s of segmentOfEdge.values())
      add(carrier.segmentAttributes[s], 1, carrier.segments[2 * s], carrier.segments[2 * s + 1]);
  }
  carrier.dotAttributes.forEach((tags, dot) => {
    add(tags, 0, carrier.dots[dot]);
  });
  return handles;
}

/** Drops the segments and dots that were listed only to carry tags. Operations would take them for inner structure. */
function withoutIdleListings(carrier: Carrier): Carrier {
  const { segments, segmentHosts, segmentAttributes, dots, dotHosts, dotAttributes } = carrier;
  if (!segmentHosts.includes(ON_ELEMENTS) && !dotHosts.includes(ON_ELEMENTS)) return carrier;
  const edges = new EdgeTable(carrier.triangles, carrier.usedPoints);
  const keepsSegment = Array.from(segmentHosts, (host, s) => {
    if (host !== ON_ELEMENTS || segmentAttributes[s] !== 0) return true;
    const half = edges.find(segments[2 * s], segments[2 * s + 1]);
    const twin = edges.twin(half);
    return twin >= 0 && areOnOneSurface(carrier, triangleOf(half), triangleOf(twin), edges.apex(twin));
  });
  const withSegments = {
    ...carrier,
    segments: segments.filter((_, at) => keepsSegment[at >> 1]),
    segmentHosts: segmentHosts.filter((_, s) => keepsSegment[s]),
    segmentAttributes: segmentAttributes.filter((_, s) => keepsSegment[s]),
  };
  const skeleton = cellSkeleton(withSegments);
  const keepsDot = (_: number, d: number): boolean =>
    dotHosts[d] !== ON_ELEMENTS ||
    dotAttributes[d] !== 0 ||
    !skeleton.impliesVertex(dots[d], (point) => carrier.smoothPoints.has(point));
  return {
    ...withSegments,
    dots: dots.filter(keepsDot),
    dotHosts: dotHosts.filter(keepsDot),
    dotAttributes: dotAttributes.filter(keepsDot),
  };
}

/** The model of a carrier that was read from a file: its tags become groups. */
export function modelOfTagged(tagged: Carrier, warnings: readonly string[], unit?: Unit): Model {
  if (tagged.attributes.length === 1) return new Model(tagged, warnings, undefined, { unit });
  const groupHandles = handlesOfTags(new Body(tagged));
  const carrier = withoutIdleListings(withAttributes(tagged, new AttributeTable(), onlyMaterial));
  return new Model(carrier, warnings, undefined, { groupHandles, unit });
}
