// The ways in which a profile moves. Each knows the true surface that a piece of the profile sweeps.
import { ringsOf } from "../../boolean/curved/instances.js";
import { Arc, Line } from "../../geometry/curved/curves.js";
import { fitSurface } from "./fit.js";
import { NurbsCurve } from "../../geometry/curved/nurbs-curve.js";
import { planeThrough } from "../../geometry/curved/recognize.js";
import type { Curve, Support, Surface } from "../../geometry/curved/shapes.js";
import { Extrusion, Revolution } from "../../geometry/curved/surfaces.js";
import {
  type Frame,
  IDENTITY,
  NOISE,
  ORIGIN,
  type Point,
  between,
  columnOf,
  frameOf,
  length,
  mapPoint,
  minus,
  movedTo,
  noiseOf,
  product,
  times,
} from "../../geometry/curved/vectors.js";
import { rotationMatrix } from "../../geometry/transform.js";
import { type Cut, type Divider, sagOf } from "./divider.js";
import { type Piece, type PieceCut, addCurveSite, lineOf, outlineOf, pointOn } from "./pieces.js";

/** Straight from one placement of the profile to another. Each straight piece sweeps a flat face. */
export interface Slide {
  readonly kind: "slide";
  readonly ends: readonly [Frame, Frame];
  /** For curved pieces: a placement whose z column is the whole way, at the end of which the profile has this scale. */
  readonly course?: { readonly frame: Frame; readonly scale: number };
  /** Whether the ends turn against each other, so that each straight piece sweeps two triangles. */
  readonly isTwisted?: boolean;
}

/** About the z axis of a frame. */
export interface Turn {
  readonly kind: "turn";
  readonly frame: Frame;
  /** From the profile's plane to (r, z, 0). */
  readonly toMeridian: Frame;
  readonly angle: number;
}

/** Any smooth motion, over the parameters 0 to 1. */
export interface FreeMotion {
  readonly kind: "free";
  readonly placementAt: (t: number) => Frame;
  /** Between these it is smooth and turns little. */
  readonly breaks: readonly number[];
}

export type Leg = Slide | Turn | FreeMotion;

export const aboutZ = (degrees: number): Frame => rotationMatrix([0, 0, 1], degrees);
/** Stands the xy plane up, so that y becomes z. */
export const UPRIGHT: Frame = frameOf([1, 0, 0], [0, 0, 1], [0, -1, 0], ORIGIN);

/** Moves points of the profile along a leg. The last placement is kept, as whole rows are asked for at once. */
export function moverOf(leg: Leg): (point: Point, t: number) => Point {
  if (leg.kind === "slide") {
    const [start, end] = leg.ends;
    return (point, t) => (t === 1 ? mapPoint(end, point) : between(mapPoint(start, point), mapPoint(end, point), t));
  }
  let last = { t: NaN, placement: IDENTITY };
  return (point, t) => {
    if (t !== last.t) last = { t, placement: placementOf(leg, t) };
    return mapPoint(last.placement, point);
  };
}

/** Where the profile is at a parameter of a leg; for a slide, only at its ends. */
export function placementOf(leg: Leg, t: number): Frame {
  if (leg.kind === "slide") return leg.ends[t];
  if (leg.kind === "free") return leg.placementAt(t);
  return product(leg.frame, product(aboutZ(t), product(UPRIGHT, leg.toMeridian)));
}

/** The greatest distance of some pieces from a turn's axis. */
export function reachOf({ toMeridian }: Turn, pieces: readonly Piece[]): number {
  const meridians = pieces.map(({ curve }) => curve.transformed(toMeridian));
  const points = meridians.flatMap((curve) => (curve instanceof NurbsCurve ? curve.definition.points : ringsOf(curve)));
  return points.reduce((most, [r]) => Math.max(most, r), 0);
}

/** The pieces of a profile as they are cut, on their way along one leg. */
export interface Passage {
  readonly pieces: readonly Piece[];
  readonly cuts: readonly PieceCut[];
  readonly rows: Cut;
  /** That of the free motions. */
  readonly chord: number;
}

/** For each piece its true surface, or undefined if its face is flat. */
type Supports = (Support<Surface> | undefined)[];

/** The frame is turned to where the steps start, which is all that a stored model keeps of them. */
function revolutionOf(frame: Frame, meridian: Curve, chord: number, cuts: readonly Cut[]): Support<Surface> {
  const steps = cuts.flatMap(({ angles }) => angles?.steps ?? []);
  const phase = (cuts[0].angles?.phase ?? 0) % 90;
  return { shape: Revolution.of(phase === 0 ? frame : product(frame, aboutZ(phase)), meridian), chord, steps };
}

function fitted(piece: Piece, move: (point: Point, t: number) => Point, breaks: readonly number[]) {
  const [from, to] = piece.curve.range;
  const own = piece.curve instanceof NurbsCurve ? [...new Set(piece.curve.spline.knots)] : [0, 1];
  return fitSurface((u, v) => move(pointOn(piece, u === 1 ? to : from + u * (to - from)), v), [own, breaks]);
}

function slideSupports(divider: Divider, leg: Slide, { pieces, cuts }: Passage): Supports {
  if (leg.course === undefined) return pieces.map(() => undefined);
  const { frame, scale } = leg.course;
  return pieces.map((piece, k) => {
    const { curve } = piece;
    const { division, sag } = cuts[k];
    const chord = sag * Math.max(1, scale);
    if (curve instanceof Line || division === undefined) return undefined;
    if (curve instanceof Arc) {
      const base = product(frame, curve.frame);
      const [x, y] = mapPoint(curve.frame, ORIGIN);
      const axis =
        scale === 1 ? columnOf(frame, 2) : minus(mapPoint(frame, [scale * x, scale * y, 1]), columnOf(base, 3));
      const own = frameOf(columnOf(base, 0), columnOf(base, 1), times(axis, 1 / length(axis)), columnOf(base, 3));
      const meridian = new Line([curve.radius, 0, 0], [scale * curve.radius, length(axis), 0]);
      divider.sites.push({ division, frame: own, rings: ringsOf(meridian), meridians: [{ curve: meridian }] });
      return revolutionOf(own, meridian, chord, [cuts[k]]);
    }
    if (scale === 1) {
      divider.sites.push({ division, curve: curve.transformed(frame), slide: columnOf(frame, 2) });
      return { shape: new Extrusion(frame, curve), chord };
    }
    for (const end of leg.ends) addCurveSite(divider, curve, cuts[k], end);
    return { shape: fitted(piece, moverOf(leg), [0, 1]), chord };
  });
}

function turnSupports(divider: Divider, leg: Turn, { pieces, cuts, rows }: Passage): Supports {
  const noise = noiseOf(outlineOf(pieces).map((point) => mapPoint(leg.toMeridian, point)));
  const curves = pieces.map(({ curve }) => curve.transformed(leg.toMeridian));
  const isFlat = (curve: Curve): boolean =>
    curve instanceof Line &&
    (Math.abs(curve.from[1] - curve.to[1]) <= noise || Math.max(curve.from[0], curve.to[0]) <= noise);
  const meridians = curves
    .map((curve, k) => ({ curve, division: cuts[k].division }))
    .filter(({ curve }) => !isFlat(curve));
  const [only] = curves;
  const isFree =
    leg.angle === 360 &&
    curves.length === 1 &&
    only instanceof Arc &&
    only.range[0] === -90 &&
    only.range[1] === 90 &&
    length(columnOf(only.frame, 3)) <= NOISE * only.radius;
  divider.sites.push({
    division: rows.division as number,
    frame: leg.frame,
    rings: curves.flatMap(ringsOf),
    meridians,
    isFree,
  });
  // A part of a turn ends in its profile, where another shape may go on, as a pipe does from an elbow.
  for (const angle of Math.abs(leg.angle) < 360 ? [0, leg.angle] : [])
    for (const [k, { curve }] of pieces.entries()) addCurveSite(divider, curve, cuts[k], placementOf(leg, angle));
  return curves.map((curve, k) => {
    if (isFlat(curve)) return undefined;
    const chord = cuts[k].sag + sagOf(reachOf(leg, [pieces[k]]), rows.angles?.steps ?? 1);
    return revolutionOf(leg.frame, curve, chord, [rows, cuts[k]]);
  });
}

function freeSupports(divider: Divider, leg: FreeMotion, { pieces, cuts, rows, chord }: Passage): Supports {
  const move = moverOf(leg);
  return pieces.map((piece, k) => {
    const shape = fitted(piece, move, leg.breaks);
    divider.sites.push({ division: rows.division as number, curve: shape.sides[2] });
    for (const t of [0, 1]) addCurveSite(divider, piece.curve, cuts[k], leg.placementAt(t));
    return planeThrough(shape.definition.points.flat()) ? undefined : { shape, chord };
  });
}

/** Records where the divisions lie on a leg, and returns what each piece sweeps there. */
export function supportsOf(divider: Divider, leg: Leg, passage: Passage): Supports {
  if (leg.kind === "slide") return slideSupports(divider, leg, passage);
  return leg.kind === "turn" ? turnSupports(divider, leg, passage) : freeSupports(divider, leg, passage);
}

/** The true curve that a point of the profile follows along a leg, unless it is straight. */
export function railOf(leg: Leg, point: Point): Curve | undefined {
  if (leg.kind === "slide") return undefined;
  if (leg.kind === "free") return fitted(lineOf(point, point), moverOf(leg), leg.breaks).sides[2];
  const [r, z] = mapPoint(leg.toMeridian, point);
  return r > 0 ? new Arc(movedTo(leg.frame, mapPoint(leg.frame, [0, 0, z])), r, [0, leg.angle]) : undefined;
}
