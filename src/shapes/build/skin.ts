import type { Arc } from "../../geometry/curved/curves.js";
import type { NurbsSurface } from "../../geometry/curved/nurbs-surface.js";
import { planeThrough } from "../../geometry/curved/recognize.js";
import { IDENTITY, type Point, distanceToSegment, noiseOf } from "../../geometry/curved/vectors.js";
import type { Carrier } from "../../topology/carrier.js";
import { type Cut, DEFAULT_CHORD, type Divider, stepsIn } from "./divider.js";
import { type Grid, refineGrid } from "./grid.js";
import { ShapeMesh } from "./mesh.js";
import { addCurveSite, sizeOf } from "./pieces.js";
import { type Web, addCaps, weave } from "./weave.js";

/** Free-form patches in a grid, each over the unit square. Its columns and rows are those to start from. */
export interface Skin extends Grid, Pick<Web, "closes" | "patchOf"> {
  /** By leg, then by piece. */
  readonly surfaces: readonly (readonly NurbsSurface[])[];
  readonly isCapped?: boolean;
  /** For one piece that runs evenly along arcs: those arcs, all over one range of angles from 0. */
  readonly rims?: readonly Arc[];
}

/** Cuts by angle, as cylinders and discs are cut, so that those can agree with the rims. */
function cutAlongRims(divider: Divider, rims: readonly Arc[], shares: readonly number[]): Cut {
  const [, turn] = rims[0].range;
  const cut = divider.angles([0, turn], stepsIn(shares.map((share) => share * turn)));
  for (const rim of rims) addCurveSite(divider, rim, cut, IDENTITY);
  return { parameters: cut.parameters.map((angle) => angle / turn) };
}

export function buildSkin(divider: Divider, skin: Skin): Carrier {
  const { surfaces, patchOf, closes, isCapped = false, rims } = skin;
  const samples = skin.columns.flatMap((us, piece) =>
    skin.rows.flatMap((vs, leg) => vs.flatMap((v) => us.map((u): Point => patchOf(piece, leg)(u, v)))),
  );
  const chord = divider.chord ?? DEFAULT_CHORD * sizeOf(samples);
  const noise = noiseOf(samples);
  const grid = refineGrid(patchOf, skin, Math.max(chord, Number.MIN_VALUE));
  const columns = grid.columns.map((list) => (rims ? cutAlongRims(divider, rims, list) : divider.spline(list)));
  const rows = grid.rows.map((list) => divider.spline(list));
  const mesh = new ShapeMesh();
  const faces = surfaces.map((row, leg) =>
    row.map((shape, piece) => {
      shape.sides.forEach((curve, side) => {
        const { division } = side < 2 ? columns[piece] : rows[leg];
        if (division !== undefined) divider.sites.push({ division, curve });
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
  if (!isCapped) {
    // The fitted sides are only near the arcs, too far for a rim to be known as one smooth curve.
    mesh.guides.unshift(...(rims ?? []).map((shape) => ({ shape, chord })));
    return mesh.toSheet();
  }
  addCaps(mesh, ends);
  return mesh.toSolid();
}
