// Every swept shape, and every quadric, is a profile on its way along some legs.
import { Arc } from "../../geometry/curved/curves.js";
import { type Support, type Surface, liesOn } from "../../geometry/curved/shapes.js";
import { Revolution } from "../../geometry/curved/surfaces.js";
import { type Point, extentOf, noiseOf, stretchOf } from "../../geometry/curved/vectors.js";
import type { Carrier } from "../../topology/carrier.js";
import { type Cut, DEFAULT_CHORD, type Divider, UNCUT, sagOf, stepsFor, stepsIn } from "./divider.js";
import { refineGrid } from "./grid.js";
import { type Leg, moverOf, placementOf, railOf, reachOf, supportsOf } from "./legs.js";
import { FACETS, ShapeMesh } from "./mesh.js";
import {
  type Piece,
  type PieceCut,
  cutCurve,
  isCollapsed,
  isStraight,
  outlineOf,
  pointOn,
  roughParameters,
  sizeOf,
} from "./pieces.js";
import { type Profile, areLoops, checkArea } from "./profile.js";
import { addCaps, weave } from "./weave.js";

export interface Sweep {
  readonly profile: Profile;
  readonly legs: readonly Leg[];
  /** Whether the last leg brings the profile back to where the first took it from. */
  readonly isEndless?: boolean;
  /** Whether an open profile makes a solid, as one that ends on the axis of a whole turn does. */
  readonly isSolid?: boolean;
  /** Whether it is known not to cut itself. */
  readonly isSimple?: boolean;
}

interface Cuts {
  readonly columns: readonly PieceCut[];
  readonly rows: readonly Cut[];
  /** What the free motions keep to. */
  readonly chord: number;
}

/** A long thin sweep takes its default chord from its profile. */
const PROFILE_SHARE = 4 * DEFAULT_CHORD;

function patchMaker(pieces: readonly Piece[], legs: readonly Leg[]) {
  const movers = legs.map(moverOf);
  const known = pieces.map(() => new Map<number, Point>());
  return (piece: number, leg: number) =>
    (u: number, v: number): Point => {
      let point = known[piece].get(u);
      if (point === undefined) known[piece].set(u, (point = pointOn(pieces[piece], u)));
      return movers[leg](point, v);
    };
}

/** With a free motion, the cuts are found by measuring. */
function cutByMeasure(divider: Divider, pieces: readonly Piece[], legs: readonly Leg[]): Cuts {
  const patchOf = patchMaker(pieces, legs);
  const start = {
    columns: pieces.map(({ curve }) => roughParameters(curve)),
    rows: legs.map((leg) =>
      leg.kind === "free"
        ? leg.breaks
        : leg.kind === "turn"
          ? roughParameters(new Arc(leg.frame, 1, [0, leg.angle]))
          : [0, 1],
    ),
  };
  const outline = outlineOf(pieces);
  const [low, high] = extentOf(outline);
  const swept = legs.flatMap((leg, k) =>
    start.rows[k].flatMap((t) => [low, high].map((point) => moverOf(leg)(point, t))),
  );
  const chord = divider.chord ?? Math.min(DEFAULT_CHORD * sizeOf(swept), PROFILE_SHARE * sizeOf(outline));
  const grid = refineGrid(patchOf, start, chord);
  const columns = pieces.map(({ curve, isCyclic }, k) => {
    const parameters = grid.columns[k];
    return {
      ...(curve instanceof Arc
        ? divider.angles(curve.range, stepsIn(parameters), isCyclic)
        : divider.spline(parameters)),
      sag: chord,
    };
  });
  const rows = legs.map((leg, k) => {
    if (leg.kind === "slide") return UNCUT;
    return leg.kind === "turn" ? divider.angles([0, leg.angle], stepsIn(grid.rows[k])) : divider.spline(grid.rows[k]);
  });
  return { columns, rows, chord };
}

/** Slides and turns sweep flat cells, whose error is the sum of the two sags. */
function cutByFormula(divider: Divider, pieces: readonly Piece[], legs: readonly Leg[]): Cuts {
  const isTwiceCurved = legs.some(({ kind }) => kind === "turn") && !pieces.every(isStraight);
  const share = divider.chord === undefined ? undefined : divider.chord / (isTwiceCurved ? 2 : 1);
  const scale = legs.reduce((most, leg) => Math.max(most, (leg.kind === "slide" && leg.course?.scale) || 1), 1);
  const columns = pieces.map((piece) => cutCurve(divider, piece, share && share / scale));
  const rows = legs.map((leg) =>
    leg.kind === "turn"
      ? divider.angles(
          [0, leg.angle],
          stepsFor(reachOf(leg, pieces), share),
          legs.length === 1 && Math.abs(leg.angle) === 360,
        )
      : UNCUT,
  );
  return { columns, rows, chord: 0 };
}

/** Numbers the faces by leg and piece. Neighbours on one quadric are one face. */
function addFaces(
  mesh: ShapeMesh,
  supports: (Support<Surface> | undefined)[][],
  legs: readonly Leg[],
  noise: number,
): number[][] {
  const faces = supports.map((): number[] => []);
  supports.forEach((row, leg) => {
    row.forEach((support, piece) => {
      const isSame = ([l, p]: number[]): boolean => {
        const [own, other] = [
          support?.shape,
          l >= 0 && p >= 0 && p < faces[l].length ? supports[l][p]?.shape : undefined,
        ];
        return (
          own instanceof Revolution &&
          other instanceof Revolution &&
          liesOn(own, other, noise) &&
          liesOn(other, own, noise)
        );
      };
      const same = [
        [leg, piece - 1],
        [leg - 1, piece],
        [leg, 0],
        [0, piece],
      ].find(isSame);
      const motion = legs[leg];
      const isFaceted = motion.kind === "slide" && motion.isTwisted;
      faces[leg].push(isFaceted ? FACETS : same ? faces[same[0]][same[1]] : mesh.addFace(support));
    });
  });
  return faces;
}

function addBorders(mesh: ShapeMesh, { profile, legs }: Sweep, { columns, rows, chord }: Cuts): void {
  const [pieces] = profile.chains;
  const last = legs.length - 1;
  for (const placement of [placementOf(legs[0], 0), placementOf(legs[last], rows[last].parameters.at(-1) as number)]) {
    pieces.forEach((piece, k) => {
      if (!isStraight(piece) && !isCollapsed(placement))
        mesh.guides.push({ shape: piece.curve.transformed(placement), chord: columns[k].sag * stretchOf(placement) });
    });
  }
  if (areLoops(profile)) return;
  legs.forEach((leg, k) => {
    for (const point of [pieces[0].start, pieces[pieces.length - 1].end]) {
      const shape = railOf(leg, point);
      if (shape)
        mesh.guides.push({
          shape,
          chord: shape instanceof Arc ? sagOf(shape.radius, rows[k].angles?.steps ?? 1) : chord,
        });
    }
  });
}

export function buildSweep(divider: Divider, sweep: Sweep): Carrier {
  const { profile, legs, isEndless = false, isSolid = profile.isFilled, isSimple = false } = sweep;
  const pieces = profile.chains.flat();
  const cuts = (legs.some(({ kind }) => kind === "free") ? cutByMeasure : cutByFormula)(divider, pieces, legs);
  const { columns, rows, chord } = cuts;
  if (profile.isFilled && !isSimple) checkArea(profile, columns);

  const mesh = new ShapeMesh();
  const patchOf = patchMaker(pieces, legs);
  const supports = legs.map((leg, k) => supportsOf(divider, leg, { pieces, cuts: columns, rows: rows[k], chord }));
  const noise = noiseOf(
    legs.flatMap((_, leg) => pieces.map(({ curve }, piece) => patchOf(piece, leg)(curve.range[0], 0))),
  );
  const faces = addFaces(mesh, supports, legs, noise);
  const ends = weave(mesh, {
    columns: columns.map(({ parameters }) => parameters),
    rows: rows.map(({ parameters }) => parameters),
    chains: profile.chains.map((chain) => chain.length),
    closes: [areLoops(profile), isEndless],
    patchOf,
    faceOf: (piece, leg) => faces[leg][piece],
  });
  if (profile.isFilled && !isEndless) addCaps(mesh, ends);
  if (isSolid) return mesh.toSolid(isSimple && isWellAboveRounding(columns, noise));
  addBorders(mesh, sweep, cuts);
  return mesh.toSheet();
}

/** A shape that is tiny for its distance from the origin may be folded by rounding. */
const isWellAboveRounding = (columns: readonly PieceCut[], noise: number): boolean =>
  columns.every(({ sag }) => sag > noise);
