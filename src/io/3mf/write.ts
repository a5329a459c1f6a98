import { zipSync } from "fflate";
import { PointCopier, withTriangles } from "../../boolean/carrier-parts.js";
import { checkedCarrier } from "../../boolean/checked-mesh.js";
import { NO_INDICES } from "../../geometry/simplices.js";
import { type Carrier, NO_REGION, ON_ELEMENTS } from "../../topology/carrier.js";
import { addToList } from "../../topology/lists.js";
import { manifoldMeshOf } from "../../topology/manifold.js";
import type { Model } from "../../topology/model.js";
import type { WritingOptions, WrittenModel } from "../format.js";
import { inheritedGroups, isPrincipal } from "../inherited-groups.js";
import { labelOf, taggedCarrier } from "../labels.js";
import { lossWarnings, nameOfWhole } from "../losses.js";
import { MANIFOLD } from "../mesh-writing.js";
import { TextBuilder } from "../text-builder.js";
import { BEAMS, CORE, MODEL_RELATION, escapeXml } from "./xml.js";

const PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>';
const PACKAGE = "http://schemas.openxmlformats.org/package/2006";
const MODEL_PART = "3D/3dmodel.model";
const CONTENT_TYPES = `${PROLOGUE}
<Types xmlns="${PACKAGE}/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;
const RELATIONS = `${PROLOGUE}
<Relationships xmlns="${PACKAGE}/relationships">
<Relationship Id="model" Target="/${MODEL_PART}" Type="${MODEL_RELATION}"/>
</Relationships>`;
/** A beam must have a radius. A wire gets this share of the model's size. */
const BEAM_RADIUS = 1e-3;

interface MeshObject {
  readonly type: "model" | "surface";
  readonly tags: number;
  readonly positions: Float64Array;
  readonly triangles: Uint32Array;
  readonly segments: Uint32Array;
}

/** A closed manifold mesh for each region, so a wall is in two of them. */
function regionObjects(carrier: Carrier): MeshObject[] {
  const boundaries = Array.from(carrier.regionAttributes, (): number[] => []);
  carrier.sides.forEach((region, side) => {
    if (region >= 0 && region !== carrier.sides[side ^ 1]) boundaries[region].push(side >> 1);
  });
  return boundaries.map((boundary, region) => {
    const chosen = withTriangles(carrier, boundary);
    const { points, nameOf } = new PointCopier(carrier.points);
    const [triangles, planes] = [chosen.triangles.map(nameOf), chosen.planes.map(nameOf)];
    const sides = chosen.sides.map((each) => (each === region ? 0 : NO_REGION));
    const mesh = manifoldMeshOf({ ...chosen, points, usedPoints: points.count, triangles, planes, sides, atlases: [] });
    return { ...mesh, type: "model", tags: carrier.regionAttributes[region] };
  });
}

/** An object for the sheets of each label, and one for its wires. A sheet may lie in a region. */
function looseObjects(carrier: Carrier): MeshObject[] {
  const [sheets, wires] = [new Map<number, number[]>(), new Map<number, number[]>()];
  carrier.triangles.forEach((point, at) => {
    const t = Math.floor(at / 3);
    if (carrier.sides[2 * t] === carrier.sides[2 * t + 1]) addToList(sheets, carrier.triangleAttributes[t], point);
  });
  carrier.segments.forEach((point, at) => {
    if (carrier.segmentHosts[at >> 1] !== ON_ELEMENTS) addToList(wires, carrier.segmentAttributes[at >> 1], point);
  });
  return [sheets, wires].flatMap((lists) =>
    Array.from(lists, ([tags, list]): MeshObject => {
      const { points, nameOf } = new PointCopier(carrier.points);
      const corners = Uint32Array.from(list, nameOf);
      const positions = points.xyz.subarray(0, 3 * points.count);
      return lists === sheets
        ? { type: "surface", tags, positions, triangles: corners, segments: NO_INDICES }
        : { type: "model", tags, positions, triangles: NO_INDICES, segments: corners };
    }),
  );
}

function writeMesh(text: TextBuilder, { positions, triangles, segments }: MeshObject, radius: number): void {
  text.line("<mesh>\n<vertices>");
  for (let at = 0; at < positions.length; at += 3)
    text.line(`<vertex x="${positions[at]}" y="${positions[at + 1]}" z="${positions[at + 2]}"/>`);
  text.line("</vertices>\n<triangles>");
  for (let at = 0; at < triangles.length; at += 3)
    text.line(`<triangle v1="${triangles[at]}" v2="${triangles[at + 1]}" v3="${triangles[at + 2]}"/>`);
  text.line("</triangles>");
  if (segments.length > 0) {
    text.line(`<b:beamlattice radius="${radius}" minlength="${radius / 1000}" cap="sphere">\n<b:beams>`);
    for (let at = 0; at < segments.length; at += 2)
      text.line(`<b:beam v1="${segments[at]}" v2="${segments[at + 1]}"/>`);
    text.line("</b:beams>\n</b:beamlattice>");
  }
  text.line("</mesh>");
}

function modelPart(
  model: Model,
  objects: readonly MeshObject[],
  namesOf: (object: MeshObject) => string[],
): Uint8Array {
  const text = new TextBuilder();
  const beams = objects.some(({ segments }) => segments.length > 0) ? ` xmlns:b="${BEAMS}" requiredextensions="b"` : "";
  text.line(`${PROLOGUE}\n<model unit="${model.unit ?? "millimeter"}" xmlns="${CORE}"${beams}>\n<resources>`);
  const { min, max } = model.bounds() ?? { min: [0], max: [0] };
  const radius = BEAM_RADIUS * Math.max(...max.map((value, axis) => value - min[axis]));
  let id = 0;
  const open = (type: string, name: string | undefined): void => {
    text.line(`<object id="${++id}" type="${type}"${name ? ` name="${escapeXml(name)}"` : ""}>`);
  };
  const assemble = (name: string | undefined, parts: readonly number[]): number => {
    open("model", name);
    text.line(
      `<components>\n${parts.map((part) => `<component objectid="${part}"/>\n`).join("")}</components>\n</object>`,
    );
    return id;
  };
  const parts = objects.map((object) => {
    // An object has one name, so each further group wraps it in another.
    const [first, ...others] = namesOf(object);
    open(object.type, first);
    writeMesh(text, object, radius);
    text.line("</object>");
    return others.reduce((inner, name) => assemble(name, [inner]), id);
  });
  // One item keeps the parts in their places: slicers arrange separate items anew.
  const item = parts.length > 1 ? assemble(model.name, parts) : parts.at(0);
  text.line(`</resources>\n<build>${item === undefined ? "" : `<item objectid="${item}"/>`}</build>\n</model>`);
  return text.build();
}

/** Without its walls, the regions that touch become one. */
function outerSurface(carrier: Carrier): MeshObject[] {
  const mesh = manifoldMeshOf(carrier);
  return mesh.triangles.length === 0 ? [] : [{ ...mesh, type: "model", tags: 0 }];
}

/** Regions take the names of the operands that they came from. A single one needs none, which spares the search. */
function withPartsNamed(model: Model): Model {
  if (model.carrier.regionAttributes.length < 2 || model.ancestors.length === 0) return model;
  const parts = Array.from(inheritedGroups(model), ([name, cells]) => [name, cells.filter(isPrincipal)] as const);
  return model.with({ groups: Object.fromEntries(parts.filter(([, cells]) => cells.length > 0)) });
}

export function write3mf(model: Model, { manifold }: WritingOptions): WrittenModel {
  const { carrier, warnings } = checkedCarrier(taggedCarrier(manifold ? model : withPartsNamed(model)), "float64");
  const objects = manifold ? outerSurface(carrier) : [...regionObjects(carrier), ...looseObjects(carrier)];
  const name = objects.length === 1 ? nameOfWhole(model) : undefined;
  const namesOf = ({ tags }: MeshObject): string[] => [
    ...new Set([...labelOf(carrier.attributes[tags]).groups, ...(name ? [name] : [])]),
  ];
  const holds = manifold ? MANIFOLD : { title: "3MF", walls: true, sheets: true, marksSheets: true, wires: true };
  const encoder = new TextEncoder();
  const parts = {
    "[Content_Types].xml": encoder.encode(CONTENT_TYPES),
    "_rels/.rels": encoder.encode(RELATIONS),
    [MODEL_PART]: modelPart(model, objects, namesOf),
  };
  return {
    // A fixed date gives a model the same bytes every time.
    bytes: zipSync(parts, { level: 4, mtime: new Date(2000, 0, 1) }),
    warnings: [
      ...lossWarnings(model, { ...holds, unit: true, groups: new Set(objects.flatMap(namesOf)) }),
      ...warnings,
    ],
  };
}
