import type { OperandOptions } from "../boolean/operands.js";
import { Arc } from "../geometry/curved/curves.js";
import { SAME_PARAMETER } from "../geometry/curved/divisions.js";
import { fitSurface } from "./build/fit.js";
import {
  ORIGIN,
  type Point,
  degreesOf,
  distance,
  dot,
  frameOf,
  inverse,
  mapPoint,
  product,
  spaced,
} from "../geometry/curved/vectors.js";
import { sinCosOfDegrees } from "../geometry/transform.js";
import { checkOptionType, invalidInput, readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readEach } from "../topology/curved/read-definitions.js";
import { Course, interpolation, sharesBetween } from "./build/course.js";
import { aboutZ } from "./build/legs.js";
import { type Chord, makeShape } from "./build/make-shape.js";
import { type Piece, isLoop, isStraight, joinPieces, pieceOf, reversed, roughParameters } from "./build/pieces.js";
import { areaVectorOf, checkArea, checkFlat } from "./build/profile.js";
import { type Skin, buildSkin } from "./build/skin.js";
import { type Path, readItems } from "./paths.js";

/** The shape of a `loft`. */
export interface LoftShape extends Chord {
  /** Two or more paths in space, whose starts are joined; a circle starts where it twists least. An end may be a point. */
  readonly sections: readonly Path[];
  /** Joins the sections with straight lines, and so has an edge at each. Default: false, for a smooth surface. */
  readonly ruled?: boolean;
  /** Takes the paths as they are and makes a sheet. Default: false, which closes each path and caps the two ends. */
  readonly open?: boolean;
}

const MAX_SECTIONS = 500;
const ALIGNING_SAMPLES = 32;

const isPoint = (chain: readonly Piece[]): boolean => chain.length === 1 && isStraight(chain[0]) && isLoop(chain);

function readSections({ sections, open = false }: LoftShape): Piece[][] {
  const chains = readEach(sections, "sections", 2, (section, place) => {
    const items = readItems(section, place, readVector);
    if (items.length === 0) throw invalidInput(place, "is empty");
    const pieces = joinPieces(items, !open);
    return pieces.length > 0 ? pieces : [{ ...items[0], end: items[0].start }];
  });
  if (chains.length > MAX_SECTIONS)
    throw invalidInput("sections", `may be ${MAX_SECTIONS} at most, not ${chains.length}`);
  // Each loop turns the way of the one before, or the surface between them would pinch.
  let facing: Point = [0, 0, 0];
  return chains.map((chain, i) => {
    if (isPoint(chain)) {
      if (i > 0 && i < chains.length - 1)
        throw invalidInput(`sections[${i}]`, "is one point, which only the first and the last may be");
      return chain;
    }
    if (!open && (i === 0 || i === chains.length - 1)) {
      checkFlat([chain], `sections[${i}]`);
      checkArea(
        { chains: [chain], isFilled: true, place: `sections[${i}]` },
        chain.map(({ curve }) => ({ parameters: spaced(...curve.range, 4 * (roughParameters(curve).length - 1)) })),
      );
    }
    const turned = isLoop(chain) && dot(areaVectorOf(chain), facing) < 0 ? reversed(chain) : chain;
    facing = areaVectorOf(turned);
    return turned;
  });
}

/** A whole circle has no start of the caller's choosing. */
function circleOf([{ curve, isCyclic }]: readonly Piece[]): Arc | undefined {
  return isCyclic && curve instanceof Arc && Math.min(...curve.range) === 0 ? curve : undefined;
}

/** The circle with the start that brings its points nearest to those of another section, by least squares. */
function startedToward(circle: Arc, other: readonly Piece[]): Piece[] {
  const [from, to] = circle.range;
  const course = new Course(other);
  const toLocal = inverse(circle.frame);
  let [along, aside] = [0, 0];
  for (const t of spaced(0, 1, ALIGNING_SAMPLES).slice(1)) {
    const [x, y] = mapPoint(toLocal, course.pointAt(t));
    const [sin, cos] = sinCosOfDegrees(from + t * (to - from));
    along += x * cos + y * sin;
    aside += y * cos - x * sin;
  }
  // In whole degrees, so that circles which agree already stay exactly as they are.
  const frame = product(circle.frame, aboutZ(Math.round(degreesOf(aside, along))));
  return joinPieces([pieceOf(new Arc(frame, circle.radius, circle.range))], true);
}

/** Starts each circle so that the surface does not twist, working outward from a section that has a start. */
function untwisted(given: readonly Piece[][]): Piece[][] {
  const chains = [...given];
  const fixed = chains.findIndex((chain) => !isPoint(chain) && !circleOf(chain));
  const first = fixed >= 0 ? fixed : chains.findIndex((chain) => !isPoint(chain));
  for (const step of first < 0 ? [] : [1, -1]) {
    for (let i = first + step; i >= 0 && i < chains.length; i += step) {
      const circle = circleOf(chains[i]);
      if (circle) chains[i] = startedToward(circle, chains[i - step]);
    }
  }
  return chains;
}

/** Parameters for the sections by their mean distance from each other. */
function stationsOf(courses: readonly Course[]): number[] {
  const sums = [0];
  for (let i = 1; i < courses.length; i++) {
    const gap = spaced(0, 1, 8).reduce((sum, t) => sum + distance(courses[i].pointAt(t), courses[i - 1].pointAt(t)), 0);
    if (gap === 0) throw invalidInput(`sections[${i}]`, "repeats the section before it");
    sums.push(sums[i - 1] + gap);
  }
  return sums.map((sum) => sum / sums[sums.length - 1]);
}

/** The sections as arcs from the angle 0, if each that is not a point is one arc, and all turn equally far. */
function rimsOf(chains: readonly Piece[][]): Arc[] | undefined {
  const curves = chains.filter((chain) => !isPoint(chain)).map((chain) => chain.length === 1 && chain[0].curve);
  if (curves.length === 0 || !curves.every((curve) => curve instanceof Arc)) return undefined;
  const turnOf = ({ range }: Arc): number => Math.abs(range[1] - range[0]);
  const turn = turnOf(curves[0]);
  if (curves.some((arc) => Math.abs(turnOf(arc) - turn) > SAME_PARAMETER)) return undefined;
  return curves.map(({ frame, radius, range: [from, to] }) => {
    const way = frameOf([1, 0, 0], [0, Math.sign(to - from), 0], [0, 0, 1], ORIGIN);
    return new Arc(product(frame, product(aboutZ(from), way)), radius, [0, turn]);
  });
}

function skinOver(chains: readonly Piece[][], isRuled: boolean, isCapped: boolean): Skin {
  // Sections with equally many pieces are joined corner to corner; others by their lengths.
  const counts = new Set(chains.filter((chain) => !isPoint(chain)).map((chain) => chain.length));
  const courses = chains.map((chain) => new Course(chain, counts.size === 1));
  const stations = stationsOf(courses);
  const joints = sharesBetween(
    courses.flatMap((course) => course.joints),
    0,
    1,
  );
  const legs = isRuled ? courses.slice(1).map((course, i) => [courses[i], course]) : [courses];
  const across = interpolation(isRuled ? [0, 1] : stations);
  const patchOf =
    (piece: number, leg: number) =>
    (u: number, v: number): Point => {
      const t = u === 1 ? joints[piece + 1] : joints[piece] + u * (joints[piece + 1] - joints[piece]);
      return across.through(
        legs[leg].map((course) => course.pointAt(t)),
        v,
      );
    };
  const within = (parameters: number[]): number[][] =>
    joints.slice(1).map((to, k) => sharesBetween(parameters, joints[k], to));
  const breaks = within(courses.flatMap((course) => course.breaks));
  return {
    columns: within(courses.flatMap((course) => course.stops)),
    rows: legs.map(() => across.stops),
    closes: [chains.every(isLoop), false],
    patchOf,
    surfaces: legs.map((_, leg) => breaks.map((own, piece) => fitSurface(patchOf(piece, leg), [own, across.breaks]))),
    isCapped,
    rims: rimsOf(chains),
  };
}

/**
 * A solid or a sheet through a row of sections.
 *
 * @example
 * const vase = loft({ sections: [2, 3, 1].map((radius, i) => ({ circle: { radius, center: [0, 0, 3 * i] } })) });
 */
export function loft(shape: LoftShape, options: OperandOptions = {}): Model {
  return makeShape("a loft", shape, ["sections", "ruled", "open", "chord"], options, () => {
    checkOptionType(shape.ruled, "boolean", "ruled");
    checkOptionType(shape.open, "boolean", "open");
    const skin = skinOver(untwisted(readSections(shape)), shape.ruled ?? false, !shape.open);
    return (divider) => buildSkin(divider, skin);
  });
}
