import { combine } from "../../boolean/combine.js";
import { CellwiseError } from "../../errors.js";
import { compose, scaling } from "../../shapes/transforms.js";
import { isCoordinate } from "../../topology/checks.js";
import type { Carrier } from "../../topology/carrier.js";
import type { Model } from "../../topology/model.js";
import { unitFactor } from "../../topology/units.js";
import type { ReadingOptions } from "../format.js";
import { modelOfTagged } from "../labels.js";
import { LIMITS, checkLimit } from "../limits.js";
import { MeshBuilder } from "../mesh-builder.js";
import { taggedCarrierOfMesh } from "../mesh-reading.js";
import { quote } from "../text.js";
import { Archive, partKey } from "./archive.js";
import { type Object3mf, type Part, type Reference, readPart } from "./part.js";
import { MODEL_RELATION, walkXml } from "./xml.js";

const RELATIONS = "_rels/.rels";
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** A mesh object where the build puts it, with the names of the objects that it is part of. */
interface Placement {
  readonly object: Object3mf;
  readonly matrix: readonly number[];
  readonly groups: readonly string[];
}

function rootPartName(archive: Archive): string {
  let target: string | undefined;
  if (archive.has(RELATIONS)) {
    walkXml(archive.read(RELATIONS), RELATIONS, ({ local, attributes }) => {
      const values = new Map(Object.values(attributes).map(({ name, value }) => [name, value]));
      if (local === "Relationship" && values.get("Type") === MODEL_RELATION) target ??= values.get("Target");
      return true;
    });
  }
  if (target === undefined)
    throw new CellwiseError("invalid-file", `the archive has no ${RELATIONS} that names a 3D model`);
  return target;
}

/** Follows build items and components down to their meshes. */
class Build {
  readonly placements: Placement[] = [];
  readonly parts = new Map<string, Part>();
  private readonly open: Object3mf[] = [];
  private objectCount = 0;
  private vertexCount = 0;
  private elementCount = 0;

  constructor(private readonly archive: Archive) {}

  part(name: string): Part {
    const part = this.parts.get(partKey(name)) ?? readPart(this.archive.read(name), name.replace(/^\//, ""));
    this.parts.set(partKey(name), part);
    return part;
  }

  place(reference: Reference, from: Part, outer: readonly number[], outerGroups: readonly string[]): void {
    const { id, place } = reference;
    const part = reference.part === undefined ? from : this.part(reference.part);
    const object = part.objects.get(id);
    if (!object) throw new CellwiseError("invalid-file", `there is no object ${id}`, { place });
    if (this.open.includes(object)) throw new CellwiseError("invalid-file", `object ${id} contains itself`, { place });
    checkLimit(this.open.push(object), LIMITS.nesting, "levels of components", place);
    checkLimit(++this.objectCount, LIMITS.placedObjects, "placed objects", place);
    checkLimit((this.vertexCount += object.mesh.vertexCount), LIMITS.vertices, "placed vertices", place);
    checkLimit((this.elementCount += object.mesh.elementCount), LIMITS.elements, "placed elements", place);

    const matrix = compose([scaling(unitFactor(part.unit, from.unit)), reference.matrix ?? IDENTITY, outer]);
    const groups = object.name === undefined ? outerGroups : [...outerGroups, object.name];
    if (object.mesh.hasElements) this.placements.push({ object, matrix, groups });
    for (const component of object.components) this.place(component, part, matrix, groups);
    this.open.pop();
  }
}

function readPlacement({ object, matrix, groups }: Placement, options: ReadingOptions, warnings: string[]): Carrier {
  const title = `object ${object.name === undefined ? object.id : quote(object.name)}`;
  const mesh = object.mesh.build();
  const given = mesh.positions;
  const positions = new Float64Array(given.length).map((_, at) => {
    const axis = at % 3;
    const x = at - axis;
    return (
      matrix[axis] * given[x] + matrix[4 + axis] * given[x + 1] + matrix[8 + axis] * given[x + 2] + matrix[12 + axis]
    );
  });
  if (!positions.every(isCoordinate))
    throw new CellwiseError("invalid-file", "its transform moves a point beyond ±1e+75", { place: title });
  const own: string[] = [];
  try {
    const as = object.isSheet || mesh.triangles.length === 0 ? "sheet" : options.as;
    return taggedCarrierOfMesh({ ...mesh, positions, labels: [{ groups }] }, { ...options, as }, own);
  } catch (error) {
    if (!(error instanceof CellwiseError) || error.code === "cancelled") throw error;
    throw new CellwiseError(error.code, error.reason, { place: title });
  } finally {
    warnings.push(...own.map((warning) => `${title}: ${warning}`));
  }
}

/** The objects of the build as one group: each is read by itself, and they keep their walls where they meet. */
export function read3mf(bytes: Uint8Array, options: ReadingOptions): Model {
  const archive = new Archive(bytes);
  const build = new Build(archive);
  const root = build.part(rootPartName(archive));
  for (const item of root.items) build.place(item, root, IDENTITY, []);

  const warnings: string[] = [];
  const carriers = build.placements.map((placement) => readPlacement(placement, options, warnings));
  if (carriers.length === 0) {
    if (root.objects.size > 0)
      warnings.push("the file has objects, but its build places no mesh, so the model is empty");
    carriers.push(taggedCarrierOfMesh(new MeshBuilder().build(), {}, warnings));
  } else if (options.as === "solid" && carriers.every(({ regionAttributes }) => regionAttributes.length === 0))
    throw new CellwiseError("not-a-solid", "the build has only surfaces, supports and beams");
  if ([...build.parts.values()].some(({ hasBeams }) => hasBeams))
    warnings.push("beams were read as wires, without their thickness");
  const whole =
    carriers.length === 1
      ? carriers[0]
      : combine("union", carriers, { regularize: false, keep: "all", tolerance: undefined }).result;
  return modelOfTagged(whole, [...new Set(warnings)], root.unit);
}
