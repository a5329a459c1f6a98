import type { OperandOptions } from "../boolean/operands.js";
import { NurbsSurface } from "../geometry/curved/nurbs-surface.js";
import { spanParameters } from "../geometry/curved/seeds.js";
import { type Point, distance, noiseOf } from "../geometry/curved/vectors.js";
import type { SplineNet } from "../geometry/curved/verb.js";
import { invalidInput, readVector } from "../topology/checks.js";
import type { Model } from "../topology/model.js";
import { readEach, readNurbsSurface } from "../topology/curved/read-definitions.js";
import { Course } from "./build/course.js";
import { type Build, type Chord, makeShape } from "./build/make-shape.js";
import { crossingsOf, ringOf, skinOnNetwork } from "./build/network.js";
import { lineOf } from "./build/pieces.js";
import { buildSkin } from "./build/skin.js";
import { type Coordinates, type Path, type VerbObject, readPath, readWeighted, verbDataOf } from "./paths.js";

/** The shape of a `nurbs` sheet: control points, with the defaults of a NURBS curve, or a surface of verb-nurbs. */
export type NurbsShape = Chord &
  (
    | {
        /** `points[i][j]` is the i-th along u and the j-th along v. */
        readonly points: readonly (readonly Coordinates[])[];
        /** For u and for v, like `knots`. */
        readonly degrees?: readonly number[];
        readonly knots?: readonly ArrayLike<number>[];
        readonly weights?: readonly ArrayLike<number>[];
      }
    | { readonly surface: VerbObject }
  );

function readVerbSurface(value: unknown): NurbsSurface {
  const net = verbDataOf(value) as Partial<SplineNet> | undefined;
  if (net?.degreeU === undefined) throw invalidInput("surface", "must be a surface of verb-nurbs");
  const rows = readEach(net.controlPoints, "surface.controlPoints", 2, (row, place) =>
    readEach(row, place, 2, readWeighted),
  );
  const [points, weights] = [
    rows.map((row) => row.map(({ point }) => point)),
    rows.map((row) => row.map(({ weight }) => weight)),
  ];
  return readNurbsSurface(
    { points, weights, degrees: [net.degreeU, net.degreeV], knots: [net.knotsU, net.knotsV] },
    "surface",
  );
}

/** The same surface, with a side that is a point but for rounding made one. */
function withExactPoles(surface: NurbsSurface): NurbsSurface {
  const { points } = surface.definition;
  const noise = noiseOf(points.flat());
  const poles = surface.sides.map(({ definition: { points: side } }) =>
    side.every((point) => distance(point, side[0]) <= noise) ? side[0] : undefined,
  );
  const poleAt = (i: number, j: number): Point | undefined =>
    poles.find((pole, side) => pole && [j === 0, j === points[0].length - 1, i === 0, i === points.length - 1][side]);
  return new NurbsSurface({
    ...surface.definition,
    points: points.map((row, i) => row.map((point, j) => poleAt(i, j) ?? point)),
  });
}

function sheetOf(surface: NurbsSurface): Build {
  const { knots, degrees } = surface.definition;
  const [us, vs] = knots.map((list, axis) => spanParameters(list, degrees[axis]));
  const closes = [surface.periods[0] > 0, surface.periods[1] > 0] as const;
  const patchOf = () => (u: number, v: number) => surface.pointAt(u, v);
  return (divider) => buildSkin(divider, { columns: [us], rows: [vs], closes, patchOf, surfaces: [[surface]] });
}

/**
 * A NURBS surface as a sheet of one face.
 *
 * @example
 * const wave = nurbs({ points: [0, 1, 2, 3].map((x) => [0, 1, 2, 3].map((y) => [x, y, Math.sin(x + y)])) });
 */
export function nurbs(shape: NurbsShape, options: OperandOptions = {}): Model {
  const keys = "surface" in Object(shape) ? ["surface", "chord"] : ["points", "degrees", "knots", "weights", "chord"];
  return makeShape("a NURBS surface", shape, keys, options, () =>
    sheetOf(withExactPoles("surface" in shape ? readVerbSurface(shape.surface) : readNurbsSurface({ ...shape }, ""))),
  );
}

function readExactly<T>(value: unknown, place: string, count: number, read: (item: unknown, place: string) => T): T[] {
  const items = readEach(value, place, 0, read);
  if (items.length !== count) throw invalidInput(place, `must have ${count} entries, not ${items.length}`);
  return items;
}

/** The shape of a `bilinear` patch. */
export interface BilinearShape extends Chord {
  /** Four points, in order around it. */
  readonly corners: readonly Coordinates[];
}

/** The sheet of straight lines between the opposite sides of a quadrilateral that need not be flat. */
export function bilinear(shape: BilinearShape, options: OperandOptions = {}): Model {
  return makeShape("a bilinear patch", shape, ["corners", "chord"], options, () => {
    const [a, b, c, d] = readExactly(shape.corners, "corners", 4, readVector);
    return sheetOf(
      readNurbsSurface(
        {
          points: [
            [a, d],
            [b, c],
          ],
        },
        "",
      ),
    );
  });
}

/** The shape of a `coons` or a `threeSided` patch. */
export interface SidesShape extends Chord {
  /** In order around it. Each may run either way. */
  readonly sides: readonly Path[];
}

function readSides(shape: SidesShape, count: number): Build {
  const ring = ringOf(readExactly(shape.sides, "sides", count, (side, place) => readPath(side, place)));
  const apex = ring[1][ring[1].length - 1].end;
  // Three sides are four of which one is a point.
  const [bottom, right, top, left] = (count === 4 ? ring : [ring[0], ring[1], [lineOf(apex, apex)], ring[2]]).map(
    (side) => new Course(side),
  );
  const skin = skinOnNetwork([
    [
      { course: bottom, crossings: [0, 1] },
      { course: top, crossings: [1, 0] },
    ],
    [
      { course: left, crossings: [1, 0] },
      { course: right, crossings: [0, 1] },
    ],
  ]);
  return (divider) => buildSkin(divider, skin);
}

/** The sheet that blends four curves which meet at their ends. */
export function coons(shape: SidesShape, options: OperandOptions = {}): Model {
  return makeShape("a Coons patch", shape, ["sides", "chord"], options, () => readSides(shape, 4));
}

/** The sheet that blends three curves which meet at their ends. Its lines gather where the second meets the third. */
export function threeSided(shape: SidesShape, options: OperandOptions = {}): Model {
  return makeShape("a three-sided patch", shape, ["sides", "chord"], options, () => readSides(shape, 3));
}

/** The shape of a `gordon` patch. */
export interface GordonShape extends Chord {
  /** Two or more curves side by side, in order. Each crosses every one of `across` once. */
  readonly along: readonly Path[];
  readonly across: readonly Path[];
}

/** The sheet through a network of curves, as far as the outermost reach. */
export function gordon(shape: GordonShape, options: OperandOptions = {}): Model {
  return makeShape("a Gordon patch", shape, ["along", "across", "chord"], options, () => {
    const [along, across] = (["along", "across"] as const).map((key) =>
      readEach(shape[key], key, 2, (path, place) => new Course(readPath(path, place))),
    );
    const skin = skinOnNetwork(crossingsOf(along, across));
    return (divider) => buildSkin(divider, skin);
  });
}
