import { type Listed, asDots, asSegments } from "../boolean/carrier-parts.js";
import { exactUnion } from "../boolean/combine.js";
import { withHolesClosed } from "../boolean/holes.js";
import { MeshReader } from "../boolean/mesh-input.js";
import { readFaces } from "../boolean/operands.js";
import { readSolid } from "../boolean/read.js";
import { CellwiseError } from "../errors.js";
import { NO_INDICES } from "../geometry/simplices.js";
import { report } from "../progress.js";
import { AttributeTable } from "../topology/attributes.js";
import { type Carrier, NO_REGION, bareCarrier } from "../topology/carrier.js";
import { counted } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { withBuriedGroups } from "./buried-groups.js";
import { resolveComplex, withBorders } from "./complex.js";
import type { ReadingOptions } from "./format.js";
import { type Label, labelOf, modelOfTagged, tagsOf } from "./labels.js";
import type { FileMesh } from "./mesh-builder.js";

/** Moves each tag that a region's whole boundary has from those faces to the region. */
function withRegionsTagged(carrier: Carrier, table: AttributeTable): Carrier {
  const { sides, triangleAttributes } = carrier;
  // A mesh has no walls, so each triangle bounds one region at most.
  const regionOf = (t: number): number => Math.max(sides[2 * t], sides[2 * t + 1]);
  const seen = Array.from(carrier.regionAttributes, () => new Set<number>());
  triangleAttributes.forEach((tags, t) => seen[regionOf(t)]?.add(tags));
  const shared = seen.map((sets) =>
    Array.from(sets, (tags) => labelOf(table.values[tags]).groups).reduce((common, groups) =>
      common.filter((name) => groups.includes(name)),
    ),
  );
  const left = seen.map((sets, region) => {
    const without = ({ groups, material }: Label) => ({
      material,
      groups: groups.filter((name) => !shared[region].includes(name)),
    });
    return new Map(Array.from(sets, (tags) => [tags, table.add(tagsOf(without(labelOf(table.values[tags]))))]));
  });
  return {
    ...carrier,
    regionAttributes: Int32Array.from(shared, (groups) => table.add(tagsOf({ groups }))),
    triangleAttributes: triangleAttributes.map((tags, t) => left[regionOf(t)]?.get(tags) ?? tags),
  };
}

/** Reads the faces. Their holes are closed if that is asked for, and otherwise it is offered. */
function readMended(reader: MeshReader, options: ReadingOptions, warnings: string[]): Carrier {
  const { as, closeHoles = false, tolerance } = options;
  const warn = (warning: string): number => warnings.push(warning);
  if (as === "sheet" || (as === undefined && !closeHoles)) return readFaces(reader, options, warn);
  try {
    return readFaces(reader, { ...options, as: "solid" }, warn);
  } catch (error) {
    if (!(error instanceof CellwiseError) || error.code !== "not-a-solid") throw error;
    const { surface, holes, turned } = withHolesClosed(reader.readSurface(), tolerance);
    if (holes > 0 && !closeHoles) {
      const offer = `--close-holes, or the option closeHoles, would span ${holes === 1 ? "the hole" : `the ${holes} holes`}`;
      throw new CellwiseError(error.code, `${error.reason}; ${offer}`);
    }
    const { carrier } = closeHoles ? readSolid(surface, false, 0) : { carrier: undefined };
    if (carrier === undefined) {
      if (as === undefined) return readFaces(reader, options, warn);
      throw holes > 0
        ? new CellwiseError(error.code, "the mesh encloses no volume, even with its holes closed")
        : error;
    }
    if (turned > 0)
      warn(`the orientation was inconsistent and is repaired: ${counted(turned, "triangle")} turned over`);
    warn(`the mesh was open: ${counted(holes, "hole")} closed with new triangles`);
    return carrier;
  }
}

/** The label that all faces have; undefined if they differ. */
function soleLabel({ triangleLabels, faceLabels }: FileMesh): number | undefined {
  const first = triangleLabels.at(0) ?? faceLabels.at(0) ?? 0;
  const isFirst = (label: number): boolean => label === first;
  return triangleLabels.every(isFirst) && faceLabels.every(isFirst) ? first : undefined;
}

function readTaggedFaces(mesh: FileMesh, reader: MeshReader, options: ReadingOptions, warnings: string[]): Carrier {
  const sole = soleLabel(mesh);
  if (sole === undefined)
    reader.parts = { triangles: mesh.triangleLabels, faces: mesh.faceLabels, count: mesh.labels.length };
  const read = readMended(reader, options, warnings);
  if (sole === 0 && mesh.labels[0].groups.length === 0) return read;
  const table = new AttributeTable();
  // A triangle without a chart closes a hole.
  const tags = [sole ?? 0, ...mesh.labels.keys()].map((label) => table.add(tagsOf(mesh.labels[label])));
  const tagged = {
    ...read,
    attributes: table.values,
    triangleAttributes: read.charts.map((chart) => tags[chart]),
    charts: new Int32Array(read.charts.length),
    atlases: [],
  };
  return withRegionsTagged(sole === undefined ? withBorders(tagged) : tagged, table);
}

function readTaggedWires(mesh: FileMesh, reader: MeshReader): Carrier {
  const table = new AttributeTable();
  const tags = mesh.labels.map((label) => table.add(tagsOf(label)));
  const [segments, dots]: Listed[][] = [[], []];
  const add = (from: number, to: number, label: number): void => {
    const [a, b] = [reader.pointOf(from), reader.pointOf(to)];
    (a === b ? dots : segments).push({ points: a === b ? [a] : [a, b], host: NO_REGION, attributes: tags[label] });
  };
  mesh.lines.forEach((line, i) => {
    for (let at = 1; at < line.length; at++) add(line[at - 1], line[at], mesh.lineLabels[i]);
  });
  mesh.points.forEach((point, i) => {
    add(point, point, mesh.pointLabels[i]);
  });
  const bare = bareCarrier({
    points: reader.points,
    triangles: NO_INDICES,
    planes: NO_INDICES,
    segments: NO_INDICES,
    dots: NO_INDICES,
  });
  return resolveComplex({ ...bare, attributes: table.values, ...asSegments(segments), ...asDots(dots) });
}

/** Everything in a file's mesh, with its labels as tags: the faces as a solid or a sheet, and the lines and points. */
export function taggedCarrierOfMesh(mesh: FileMesh, options: ReadingOptions, warnings: string[]): Carrier {
  report("reading");
  const reader = new MeshReader(mesh);
  if (mesh.lines.length + mesh.points.length === 0) return readTaggedFaces(mesh, reader, options, warnings);
  if (!reader.hasFaces && options.as === "solid") throw new CellwiseError("not-a-solid", "the mesh has no faces");
  const wires = readTaggedWires(mesh, reader);
  return reader.hasFaces ? exactUnion([readTaggedFaces(mesh, reader, options, warnings), wires], "all") : wires;
}

/** What a reader found in a file. */
export interface ParsedFile {
  readonly mesh: FileMesh;
  /** What was skipped or assumed. */
  readonly warnings: readonly string[];
}

export function modelOfMesh({ mesh, warnings: found }: ParsedFile, options: ReadingOptions): Model {
  const warnings = [...found];
  return withBuriedGroups(modelOfTagged(taggedCarrierOfMesh(mesh, options, warnings), warnings), mesh);
}
