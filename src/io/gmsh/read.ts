import { type Listed, asDots, asSegments } from "../../boolean/carrier-parts.js";
import { MeshReader } from "../../boolean/mesh-input.js";
import { CellwiseError } from "../../errors.js";
import { splitPolygon } from "../../geometry/polygon.js";
import { areCollinear } from "../../geometry/predicates.js";
import { NO_INDICES } from "../../geometry/simplices.js";
import { report } from "../../progress.js";
import { AttributeTable, type Attributes, readAttributes } from "../../topology/attributes.js";
import { type Carrier, NO_REGION, bareCarrier } from "../../topology/carrier.js";
import { addToList } from "../../topology/lists.js";
import type { Model } from "../../topology/model.js";
import { resolveComplex } from "../complex.js";
import type { ReadingOptions } from "../format.js";
import { modelOfTagged, tagsOf } from "../labels.js";
import { modelOfMesh } from "../mesh-reading.js";
import type { Block } from "./blocks.js";
import { BOUNDS, withVolumesFilled } from "./fill-volumes.js";
import { MshFile } from "./parse.js";
import { PolygonTable } from "./polygon-table.js";
import { signedVolume } from "./shapes.js";

const ENTITY_NAMES = ["point", "curve", "surface", "volume"];

function groupsOf({ names }: MshFile, dimension: number, physicals: readonly number[]): string[] {
  return physicals.map((tag) => names[dimension].get(tag) ?? `${ENTITY_NAMES[dimension]} ${tag}`);
}

function forEachElement({ shape, corners }: Block, visit: (at: number) => void): void {
  for (let at = 0; at < corners.length; at += shape.corners) visit(at);
}

/** For a file that does not say what is a volume: its faces are a solid if they close, like those of any mesh. */
function readAsSurface(file: MshFile, options: ReadingOptions, warnings: string[]): Model {
  const { nodes, blocks } = file;
  for (const block of blocks) {
    const { shape, corners } = block;
    nodes.setLabel({ groups: groupsOf(file, shape.dimension, block.physicals) });
    forEachElement(block, (at) => {
      nodes.addElement(corners.slice(at, at + shape.corners), shape.corners);
    });
  }
  if (blocks.length === 0 && nodes.vertexCount > 0) warnings.push(nodes.takeAsPointCloud());
  return modelOfMesh({ mesh: nodes.build(), warnings }, options);
}

/** The boundary of each set of volume elements, and all other elements, as one carrier. */
function readComplex(file: MshFile, boundedBy: ReadonlyMap<number, number[]>): Carrier {
  const { positions } = file.nodes.build();
  const reader = new MeshReader({ positions });
  const { points } = reader;
  const table = new AttributeTable();
  const polygons = new PolygonTable(points.count);
  const [segments, dots]: Listed[][] = [[], []];
  const regions = new Map<string, number>();
  const regionAttributes: number[] = [];
  const ring = [0, 0, 0, 0];

  for (const block of file.blocks) {
    const { shape, corners, entity, physicals } = block;
    const tags = tagsOf({ groups: groupsOf(file, shape.dimension, physicals) });
    if (shape.dimension === 3) {
      const key = physicals.length > 0 ? physicals.join() : `entity ${entity}`;
      const region = regions.get(key) ?? regionAttributes.push(table.add(tags)) - 1;
      regions.set(key, region);
      forEachElement(block, (at) => {
        const isInward = signedVolume(shape, positions, corners, at) < 0;
        for (const face of shape.faces) {
          for (let i = 0; i < face.length; i++) ring[i] = reader.pointOf(corners[at + face[i]]);
          polygons.addSide(ring, face.length, region, isInward);
        }
      });
      continue;
    }
    // The entity keeps apart the faces and edges that the file keeps apart.
    const bounds = shape.dimension === 2 ? (boundedBy.get(entity) ?? []) : [];
    const attributes = table.add(readAttributes({ ...tags, entity, [BOUNDS]: bounds }));
    forEachElement(block, (at) => {
      for (let i = 0; i < shape.corners; i++) ring[i] = reader.pointOf(corners[at + i]);
      const ends = shape.dimension === 0 || ring[0] === ring[1] ? [ring[0]] : [ring[0], ring[1]];
      if (shape.dimension === 2) polygons.addElement(ring, shape.corners, attributes, (a, b) => table.merge(a, b));
      else (ends.length === 1 ? dots : segments).push({ points: ends, host: NO_REGION, attributes });
    });
  }

  const [corners, sides, triangleAttributes]: number[][] = [[], [], []];
  for (const { ring, front, back, attributes = 0 } of polygons.visible()) {
    const { triangles } = splitPolygon(points, ring);
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = triangles.slice(at, at + 3);
      if (areCollinear(points, a, b, c)) continue;
      corners.push(a, b, c);
      sides.push(front, back);
      triangleAttributes.push(attributes);
    }
  }
  const triangles = Uint32Array.from(corners);
  return resolveComplex({
    ...bareCarrier({ points, triangles, planes: triangles, segments: NO_INDICES, dots: NO_INDICES }),
    ...asSegments(segments),
    ...asDots(dots),
    attributes: table.values,
    sides: Int32Array.from(sides),
    regionAttributes: Int32Array.from(regionAttributes),
    triangleAttributes: Int32Array.from(triangleAttributes),
  });
}

function withoutRegions(carrier: Carrier): Carrier {
  const free = (list: Int32Array): Int32Array => list.map((region) => Math.min(region, NO_REGION));
  const { sides, segmentHosts, dotHosts } = carrier;
  return {
    ...carrier,
    regionAttributes: new Int32Array(0),
    sides: free(sides),
    segmentHosts: free(segmentHosts),
    dotHosts: free(dotHosts),
  };
}

export function readMsh(bytes: Uint8Array, options: ReadingOptions): Model {
  report("reading");
  const file = new MshFile(bytes);
  const { blocks, entities } = file;
  const isCurved = blocks.some(({ shape, nodesPerElement }) => nodesPerElement > shape.corners);
  const warnings = isCurved ? ["elements of higher order were read by their corners alone"] : [];
  const hasVolumes = blocks.some(({ shape }) => shape.dimension === 3);
  const volumes = hasVolumes ? [] : [...entities[3]].filter(([, { boundary }]) => boundary.length > 0);
  // An entity with a boundary shows that the entities describe a model and are not a formality.
  const isDescribed = entities.some((list) => [...list.values()].some(({ boundary }) => boundary.length > 0));
  const wantsSolid = options.as === "solid" || (options.as === undefined && options.closeHoles === true);
  if (!hasVolumes && volumes.length === 0 && (!isDescribed || wantsSolid || blocks.length === 0))
    return readAsSurface(file, options, warnings);

  const boundedBy = new Map<number, number[]>();
  const volumeTags = new Map<number, Attributes>();
  for (const [tag, { boundary, physicals }] of volumes) {
    for (const surface of boundary) addToList(boundedBy, surface, tag);
    volumeTags.set(tag, tagsOf({ groups: groupsOf(file, 3, physicals) }));
  }
  const complex = readComplex(file, boundedBy);
  if (options.as === "sheet") return modelOfTagged(withoutRegions(complex), warnings);
  const filled = hasVolumes || volumes.length === 0 ? complex : withVolumesFilled(complex, volumeTags, warnings);
  if (wantsSolid && filled.regionAttributes.length === 0) {
    if (!hasVolumes) return readAsSurface(file, options, []);
    throw new CellwiseError("not-a-solid", "the elements enclose no volume");
  }
  return modelOfTagged(filled, warnings);
}
