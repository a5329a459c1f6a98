import { CellwiseError } from "../../errors.js";
import { Revolution } from "../../geometry/curved/surfaces.js";
import { type Point, RADIANS, distance, dot, extentOf, mapPoint, minus, unit } from "../../geometry/curved/vectors.js";
import { triangleOf } from "../../geometry/simplices.js";
import { SEPARATE, ShapeMesh } from "../../shapes/build/mesh.js";
import { sewSheets } from "../../shapes/sew.js";
import type { Carrier } from "../../topology/carrier.js";
import { cellSkeleton } from "../../topology/cell-labels.js";
import { counted } from "../../topology/checks.js";
import { Model } from "../../topology/model.js";
import type { ReadingOptions } from "../format.js";
import { tagsOf } from "../labels.js";
import { type CadMesh, vectorAt } from "./import.js";
import { CadSurfaces, withOneNumberEach } from "./surfaces.js";

/** The importer names no vertices. An edge that turns by more than this is taken to have one. */
const CORNER = Math.cos(20 * RADIANS);
/** Loose faces are sewn within these shares of their size, the first that closes them. */
const SEWING_SHARES = [1e-7, 1e-5, 1e-3];
/** What the digits of a file may leave open, as a share of the size. */
const DIGITS_SHARE = 1e-8;

export const sizeOf = (meshes: readonly CadMesh[]): number =>
  distance(...extentOf(meshes.flatMap((mesh) => mesh.triangles.map((i) => vectorAt(mesh.positions, i)))));

function shapeOf(part: CadMesh, surfaces: CadSurfaces): ShapeMesh {
  const mesh = new ShapeMesh();
  for (const { first, last } of part.faces) {
    const face = mesh.addFace(surfaces.supportOf(part, { first, last }), SEPARATE);
    for (let t = first; t <= last; t++) {
      const [a, b, c] = part.triangles
        .slice(3 * t, 3 * t + 3)
        .map((i) => mesh.addPoint(vectorAt(part.positions, i), false));
      mesh.addTriangle(a, b, c, face);
    }
  }
  return mesh;
}

/** Whether a point is a cone's apex, as nearly as the digits of a file can tell. */
function isAtTip({ meridian, frame }: Revolution, point: Point): boolean {
  const ends = meridian.range.map((v) => meridian.pointAt(v));
  const reach = SEWING_SHARES[1] * distance(ends[0], ends[1]);
  return ends.some(([r, z]) => r <= reach && distance(mapPoint(frame, [0, 0, z]), point) <= reach);
}

function withCorners(carrier: Carrier): Carrier {
  const skeleton = cellSkeleton(carrier);
  const apexes = new Set(
    carrier.triangles.filter((point, at) => {
      const shape = carrier.trueSurfaces.get(carrier.surfaces[triangleOf(at)])?.shape;
      const isCone = skeleton.degrees[point] === 0 && shape instanceof Revolution && shape.definition.kind === "cone";
      return isCone && isAtTip(shape, carrier.points.position(point));
    }),
  );
  const isSmooth = (point: number): boolean => {
    if (skeleton.degrees[point] !== 2) return skeleton.degrees[point] === 0 && !apexes.has(point);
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

/** Faces that come one by one, as IGES has them: a solid if they close, and else one sheet. */
function sewnTogether(
  loose: readonly CadMesh[],
  sheets: readonly Carrier[],
  { as, tolerance }: ReadingOptions,
  warnings: string[],
): Carrier {
  const reaches = tolerance === undefined ? SEWING_SHARES.map((share) => share * sizeOf(loose)) : [tolerance];
  const sew = (parts: readonly Carrier[], reach: number): ShapeMesh =>
    sewSheets(
      parts.map((part) => new Model(part, [])),
      reach,
      true,
    );
  for (const reach of as === "sheet" ? [] : reaches) {
    const solid = sew(sheets, reach).close();
    if (Array.isArray(solid)) continue;
    if (reach > reaches[0]) warnings.push(`the faces did not quite meet, and were sewn within ${reach.toPrecision(2)}`);
    return tagged(
      withCorners(solid),
      loose[0].names.filter((name) => loose.every(({ names }) => names.includes(name))),
    );
  }
  const fault = `${counted(loose.length, "shell or face", "shells or faces")} of the file cannot be closed`;
  if (as === "solid") throw new CellwiseError("not-a-solid", fault);
  if (as === undefined) warnings.push(`read as sheets in part, since ${fault}`);
  const named = sheets.map((sheet, i) => tagged(sheet, loose[i].names));
  return withCorners(sew(named, reaches[reaches.length - 1]).toSheet());
}

/** A carrier for each solid of a file, and one for all else, with their names as tags. */
export function carriersOf(meshes: readonly CadMesh[], options: ReadingOptions, warnings: string[]): Carrier[] {
  const surfaces = new CadSurfaces(DIGITS_SHARE * sizeOf(meshes));
  const carriers: Carrier[] = [];
  const loose: CadMesh[] = [];
  for (const mesh of meshes) {
    const solid = options.as === "sheet" ? [] : shapeOf(mesh, surfaces).close(options.trust);
    if (Array.isArray(solid)) loose.push(mesh);
    else carriers.push(tagged(withCorners(solid), mesh.names));
  }
  const sheets = loose.map((mesh) => withCorners(shapeOf(mesh, surfaces).toSheet()));
  if (loose.length > 0) carriers.push(sewnTogether(loose, sheets, options, warnings));
  return carriers.map(withOneNumberEach);
}
