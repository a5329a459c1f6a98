import { planeThrough } from "../../geometry/curved/recognize.js";
import { type Point, cross, dot, minus, plus } from "../../geometry/curved/vectors.js";
import { PointPool } from "../../geometry/point-pool.js";
import { facingAxis, triangulateRings } from "../../geometry/polygon.js";
import { checkOptionType, invalidInput, readList } from "../../topology/checks.js";
import type { PointReader } from "../../topology/curved/read-definitions.js";
import { type Path, readPath, readPlanePoint } from "../paths.js";
import type { Cut } from "./divider.js";
import { type Piece, chainPoints, isLoop, isStraight, outlineOf, reversed } from "./pieces.js";

/** What is swept. */
export interface ProfileShape {
  /** A path in two dimensions, which is closed for you. It may run either way, but must not cross itself. */
  readonly profile: Path;
  readonly holes?: readonly Path[];
  /** Sweeps the path as it is, into a sheet. Default: false. */
  readonly open?: boolean;
}

export const PROFILE_KEYS = ["profile", "holes", "open"];

export interface Profile {
  /** The outline, then the holes, which turn against it. */
  readonly chains: readonly (readonly Piece[])[];
  /** Whether it stands for the area within its chains. */
  readonly isFilled: boolean;
  /** The key under which the caller gave the outline. */
  readonly place: string;
}

/** Twice the area within a chain, as a vector along the axis about which it turns. */
export function areaVectorOf(chain: readonly Piece[]): Point {
  const points = outlineOf(chain);
  return points
    .slice(2)
    .reduce((sum, point, i) => plus(sum, cross(minus(points[i + 1], points[0]), minus(point, points[0]))), [0, 0, 0]);
}

export function checkFlat(chains: readonly (readonly Piece[])[], place: string): void {
  if (planeThrough(outlineOf(chains.flat())) === undefined)
    throw invalidInput(place, "must lie in one plane, and not on one line");
}

/** An outline and its holes, which lie in one plane. */
export function readArea(outline: unknown, holes: unknown, place: string, readPoint: PointReader): Profile {
  const outer = readPath(outline, place, readPoint, true);
  const facing = areaVectorOf(outer);
  const inner = Array.from(readList(holes ?? [], "holes"), (hole, i) => readPath(hole, `holes[${i}]`, readPoint, true));
  if (readPoint !== readPlanePoint) checkFlat([outer, ...inner], place);
  const chains = [outer, ...inner.map((hole) => (dot(areaVectorOf(hole), facing) > 0 ? reversed(hole) : hole))];
  return { chains, isFilled: true, place };
}

export function readProfile({ profile, holes, open }: ProfileShape): Profile {
  checkOptionType(open, "boolean", "open");
  if (!open) return readArea(profile, holes, "profile", readPlanePoint);
  if (holes !== undefined) throw invalidInput("holes", "an open profile has no area in which to make them");
  return { chains: [readPath(profile, "profile", readPlanePoint)], isFilled: false, place: "profile" };
}

/** Refuses an area whose chains, as they are cut, cross themselves or each other. They may touch. */
export function checkArea({ chains, place }: Profile, cuts: readonly Cut[]): void {
  const points = new PointPool(16);
  let first = 0;
  const rings = chains.map((chain) =>
    chainPoints(chain, cuts.slice(first, (first += chain.length))).map(({ point }) => {
      points.addFloat(...point);
      return points.weldLast();
    }),
  );
  const view = facingAxis(points, rings[0]);
  const faultOf = (some: readonly number[][]): "crossed" | "empty" | undefined => {
    const { hasCrossing, windings } = triangulateRings(points, view, some);
    if (hasCrossing || windings.size > 1 || windings.has(2) || windings.has(-2)) return "crossed";
    return windings.size === 0 ? "empty" : undefined;
  };
  const hint = chains.flat().every(isStraight) ? "" : "; if its curves only come close, give a finer chord";
  rings.forEach((ring, i) => {
    const fault = faultOf([ring]);
    if (fault)
      throw invalidInput(
        i === 0 ? place : `holes[${i - 1}]`,
        fault === "empty" ? "encloses no area" : `crosses itself${hint}`,
      );
  });
  if (rings.length === 1) return;
  const [outer, whole] = [rings.slice(0, 1), rings].map((some) => triangulateRings(points, view, some));
  if (whole.hasCrossing || whole.windings.size !== 1 || [...whole.windings][0] !== [...outer.windings][0])
    throw invalidInput("holes", `must lie within the ${place}, leave some of it, and not overlap${hint}`);
}

export const areLoops = ({ chains }: Profile): boolean => chains.every(isLoop);
