import { combine } from "../../boolean/combine.js";
import { CellwiseError } from "../../errors.js";
import { type Point, RADIANS, distance, dot, extentOf, minus, unit } from "../../geometry/curved/vectors.js";
import { report } from "../../progress.js";
import { ShapeMesh } from "../../shapes/build/mesh.js";
import { sewSheets } from "../../shapes/sew.js";
import type { Carrier } from "../../topology/carrier.js";
import { cellSkeleton } from "../../topology/cell-labels.js";
import { counted } from "../../topology/checks.js";
import { Model } from "../../topology/model.js";
import type { Format, ReadingOptions } from "../format.js";
import { modelOfTagged, tagsOf } from "../labels.js";
import { type CadFormat, type CadMesh, type Occt, importCad } from "./import.js";

/** The importer names no vertices. An edge that turns by more than this is taken to have one. */
const CORNER = Math.cos(20 * RADIANS);
/** Loose faces are sewn within these shares of their size, the first that closes them. */
const SEWING_SHARES = [1e-7, 1e-5, 1e-3];
/** OpenCASCADE would work for hours at a chord below this share of the size. */
const FINEST_SHARE = 1e-7;

type CadOptions = ReadingOptions & { readonly occt?: Occt };

const pointAt = ({ positions }: CadMesh, i: number): Point => [
  positions[3 * i],
  positions[3 * i + 1],
  positions[3 * i + 2],
];
const sizeOf = (meshes: readonly CadMesh[]): number =>
  distance(...extentOf(meshes.flatMap((mesh) => mesh.triangles.map((i) => pointAt(mesh, i)))));

function shapeOf(part: CadMesh): ShapeMesh {
  const mesh = new ShapeMesh();
  for (const { first, last } of part.faces) {
    const face = mesh.addSeparateFace();
    for (let t = first; t <= last; t++) {
      const [a, b, c] = part.triangles.slice(3 * t, 3 * t + 3).map((i) => mesh.addPoint(pointAt(part, i), false));
      mesh.addTriangle(a, b, c, face);
    }
  }
  return mesh;
}

function withCorners(carrier: Carrier): Carrier {
  const skeleton = cellSkeleton(carrier);
  const isSmooth = (point: number): boolean => {
    if (skeleton.degrees[point] !== 2) return skeleton.degrees[point] === 0;
    const [a, b] = [0, 1].map((which) =>
      carrier.points.position(skeleton.otherEnd(skeleton.linkAt(point, which), point)),
    );
    const position = carrier.points.position(point);
    return dot(unit(minus(position, a)), unit(minus(b, position))) > CORNER;
  };
  return { ...carrier, smoothPoints: new Set([...carrier.smoothPoints].filter(isSmooth)) };
}

/** Tags a solid's regions, or a sheet's faces, with some names. */
function tagged(carrier: Carrier, groups: readonly string[]): Carrier {
  if (groups.length === 0) return carrier;
  const key = carrier.regionAttributes.length > 0 ? "regionAttributes" : "triangleAttributes";
  return { ...carrier, attributes: [carrier.attributes[0], tagsOf({ groups })], [key]: carrier[key].map(() => 1) };
}

/** Faces that come one by one, as IGES has them, make a solid if they meet. */
function sewnTogether(
  sheets: readonly Carrier[],
  size: number,
  tolerance: number | undefined,
  warnings: string[],
): Carrier | undefined {
  const models = sheets.map((sheet) => new Model(sheet, []));
  for (const [i, reach] of (tolerance === undefined
    ? SEWING_SHARES.map((share) => share * size)
    : [tolerance]
  ).entries()) {
    const solid = sewSheets(models, reach, true);
    if (Array.isArray(solid)) continue;
    if (i > 0) warnings.push(`the faces did not quite meet, and were sewn within ${reach.toPrecision(2)}`);
    return solid;
  }
  return undefined;
}

function carriersOf(
  meshes: readonly CadMesh[],
  { as, trust = false, tolerance }: ReadingOptions,
  warnings: string[],
): Carrier[] {
  const solids: Carrier[] = [];
  const loose: CadMesh[] = [];
  for (const mesh of meshes) {
    const solid = as === "sheet" ? [] : shapeOf(mesh).close(trust);
    if (Array.isArray(solid)) loose.push(mesh);
    else solids.push(tagged(withCorners(solid), mesh.names));
  }
  if (loose.length === 0) return solids;
  const sheets = loose.map((mesh) => withCorners(shapeOf(mesh).toSheet()));
  const sewn = as === "sheet" ? undefined : sewnTogether(sheets, sizeOf(loose), tolerance, warnings);
  if (sewn)
    return [
      ...solids,
      tagged(
        withCorners(sewn),
        loose[0].names.filter((name) => loose.every(({ names }) => names.includes(name))),
      ),
    ];
  const fault = `${counted(loose.length, "shell or face", "shells or faces")} of the file cannot be closed`;
  if (as === "solid") throw new CellwiseError("not-a-solid", fault);
  if (as === undefined) warnings.push(`read as sheets in part, since ${fault}`);
  return [...solids, ...sheets.map((sheet, i) => tagged(sheet, loose[i].names))];
}

function readCad(bytes: Uint8Array, format: CadFormat, options: CadOptions, chord: number | undefined): Model {
  report("reading");
  let imported = importCad(bytes, format, undefined, options.occt);
  if (chord !== undefined) {
    if (chord < FINEST_SHARE * sizeOf(imported))
      throw new CellwiseError("limit-exceeded", `must be at least ${FINEST_SHARE} of the model's size`, {
        place: "chord",
      });
    imported = importCad(bytes, format, chord, options.occt);
  }
  const meshes = imported.filter(({ triangles }) => triangles.length > 0);
  if (meshes.length === 0)
    throw new CellwiseError("invalid-file", `OpenCASCADE finds no face in it, read as ${format}`);
  const lost = imported.flatMap(({ faces }) => faces).filter(({ first, last }) => last < first).length;
  const warnings = lost > 0 ? [`${counted(lost, "face")} that OpenCASCADE could not tessellate left out`] : [];
  const carriers = carriersOf(meshes, options, warnings);
  const whole =
    carriers.length === 1
      ? carriers[0]
      : combine("union", carriers, { regularize: false, keep: "all", tolerance: undefined }).result;
  const { body, groupHandles } = modelOfTagged(whole, warnings);
  return new Model(body, warnings, undefined, {
    groupHandles,
    unit: "millimeter",
    lineage: sourceOf(bytes, format, options, chord),
  });
}

function sourceOf(
  bytes: Uint8Array,
  format: CadFormat,
  options: CadOptions,
  chord: number | undefined,
): Model["lineage"] {
  return {
    layout: { divisions: [], sites: [] },
    remake: (change) => readCad(bytes, format, options, change && "chord" in change ? change.chord : chord),
  };
}

/** The bytes are copied, since they are read again for a finer chord. */
const cadFormat = (format: CadFormat): Format => ({
  read: (bytes, options) => readCad(new Uint8Array(bytes), format, options, undefined),
});

export const step = cadFormat("STEP");
export const iges = cadFormat("IGES");
