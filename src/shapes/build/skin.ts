import type { NurbsSurface } from "../../geometry/curved/nurbs-surface.js";
import { planeThrough } from "../../geometry/curved/recognize.js";
import { type Point, distanceToSegment, noiseOf } from "../../geometry/curved/vectors.js";
import type { Carrier } from "../../topology/carrier.js";
import { DEFAULT_CHORD, type Divider } from "./divider.js";
import { type Grid, refineGrid } from "./grid.js";
import { ShapeMesh } from "./mesh.js";
import { sizeOf } from "./pieces.js";
import { type Web, addCaps, weave } from "./weave.js";

/** Free-form patches in a grid, each over the unit square. Its columns and rows are those to start from. */
export interface Skin extends Grid, Pick<Web, "closes" | "patchOf"> {
  /** By leg, then by piece. */
  readonly surfaces: readonly (readonly NurbsSurface[])[];
  readonly isCapped?: boolean;
}

export function buildSkin(divider: Divider, skin: Skin): Carrier {
  const { surfaces, patchOf, closes, isCapped = false } = skin;
  const samples = skin.columns.flatMap((us, piece) =>
    skin.rows.flatMap((vs, leg) => vs.flatMap((v) => us.map((u): Point => patchOf(piece, leg)(u, v)))),
  );
  const chord = divider.chord ?? DEFAULT_CHORD * sizeOf(samples);
  const noise = noiseOf(samples);
  const grid = refineGrid(patchOf, skin, Math.max(chord, Number.MIN_VALUE));
  const [columns, rows] = [grid.columns, grid.rows].map((lists) => lists.map((list) => divider.spline(list)));
  const mesh = new ShapeMesh();
  const faces = surfaces.map((row, leg) =>
    row.map((shape, piece) => {
      shape.sides.forEach((curve, side) => {
        divider.sites.push({ division: (side < 2 ? columns[piece] : rows[leg]).division as number, curve });
        const { points } = curve.definition;
        const isCurved = points.some((point) => distanceToSegment(point, points[0], points[points.length - 1]) > noise);
        if (isCurved && !isCapped) mesh.guides.push({ shape: curve, chord });
      });
      return mesh.addFace(planeThrough(shape.definition.points.flat()) ? undefined : { shape, chord });
    }),
  );
  const ends = weave(mesh, {
    columns: columns.map(({ parameters }) => parameters),
    rows: rows.map(({ parameters }) => parameters),
    chains: [columns.length],
    closes,
    patchOf,
    faceOf: (piece, leg) => faces[leg][piece],
  });
  if (!isCapped) return mesh.toSheet();
  addCaps(mesh, ends);
  return mesh.toSolid();
}
