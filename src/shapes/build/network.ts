// Gordon's surface through two families of curves that cross each other. Coons's is that of two and two.
import { fitSurface } from "./fit.js";
import { type Point, clamp, distance, dot, minus, plus, spaced, times } from "../../geometry/curved/vectors.js";
import { invalidInput } from "../../topology/checks.js";
import { type Course, interpolation, sharesBetween } from "./course.js";
import { type Piece, outlineOf, reversed, sizeOf } from "./pieces.js";
import type { Skin } from "./skin.js";

/** Curves that miss each other by this share of their size still meet. */
const MEETING_GAP = 1e-6;

/** A curve, and its parameters at the curves of the other family. */
interface Strand {
  readonly course: Course;
  readonly crossings: readonly number[];
}

export type Network = readonly [along: readonly Strand[], across: readonly Strand[]];

/** Sides turned so that each starts where the one before it ends. */
export function ringOf(sides: readonly Piece[][]): Piece[][] {
  const reach = MEETING_GAP * sizeOf(outlineOf(sides.flat()));
  const endOf = (side: readonly Piece[]): Point => side[side.length - 1].end;
  const meets = (point: Point, side: readonly Piece[]): boolean =>
    [side[0].start, endOf(side)].some((end) => distance(point, end) <= reach);
  const ring = [meets(endOf(sides[0]), sides[1]) ? sides[0] : reversed(sides[0])];
  for (const side of sides.slice(1))
    ring.push(distance(endOf(ring[ring.length - 1]), side[0].start) <= reach ? side : reversed(side));
  ring.forEach((side, i) => {
    const next = (i + 1) % ring.length;
    if (distance(endOf(side), ring[next][0].start) > reach)
      throw invalidInput(`sides[${next}]`, `does not meet sides[${i}] at an end`);
  });
  return ring;
}

function slopeOf(course: Course, t: number): Point {
  const [from, to] = [Math.max(0, t - 1e-6), Math.min(1, t + 1e-6)];
  return times(minus(course.pointAt(to), course.pointAt(from)), 1 / (to - from));
}

/** The parameters at which two curves come nearest, from the nearest of their samples by Gauss–Newton steps. */
function nearestPass(first: Course, second: Course): { at: [number, number]; gap: number } {
  const [ours, theirs] = [first, second].map((course) =>
    spaced(0, 1, 8 * course.stops.length).map((t) => ({ t, point: course.pointAt(t) })),
  );
  let best = { at: [0, 0] as [number, number], gap: Infinity };
  for (const a of ours)
    for (const b of theirs)
      if (distance(a.point, b.point) < best.gap) best = { at: [a.t, b.t], gap: distance(a.point, b.point) };
  for (let count = 0, [s, t] = best.at; count < 30 && best.gap > 0; count++) {
    const [p, q, offset] = [slopeOf(first, s), slopeOf(second, t), minus(second.pointAt(t), first.pointAt(s))];
    const determinant = dot(p, p) * dot(q, q) - dot(p, q) ** 2;
    s = clamp(s + ((dot(offset, p) * dot(q, q) - dot(offset, q) * dot(p, q)) / determinant || 0), 0, 1);
    t = clamp(t + ((dot(offset, p) * dot(p, q) - dot(offset, q) * dot(p, p)) / determinant || 0), 0, 1);
    const gap = distance(first.pointAt(s), second.pointAt(t));
    if (gap < best.gap) best = { at: [s, t], gap };
  }
  return best;
}

/** Finds where each curve of one family crosses each of the other. */
export function crossingsOf(along: readonly Course[], across: readonly Course[]): Network {
  const reach =
    MEETING_GAP * sizeOf([...along, ...across].flatMap((course) => course.stops.map((t) => course.pointAt(t))));
  const passes = along.map((first, j) =>
    across.map((second, i) => {
      const { at, gap } = nearestPass(first, second);
      if (gap > reach) throw invalidInput(`across[${i}]`, `misses along[${j}] by ${gap.toPrecision(3)}`);
      return at;
    }),
  );
  const strand = (course: Course, crossings: number[], place: string): Strand => {
    const steps = crossings.slice(1).map((t, i) => t - crossings[i]);
    if (steps.some((step) => step * Math.sign(steps[0]) < MEETING_GAP))
      throw invalidInput(place, "does not pass the curves of the other list in their order");
    return { course, crossings };
  };
  return [
    along.map((course, j) =>
      strand(
        course,
        passes[j].map(([s]) => s),
        `along[${j}]`,
      ),
    ),
    across.map((course, i) =>
      strand(
        course,
        passes.map((row) => row[i][1]),
        `across[${i}]`,
      ),
    ),
  ];
}

/** One family, with parameters at which all its curves meet the same curve of the other. */
function familyOf(strands: readonly Strand[]) {
  const sharesOf = ({ crossings }: Strand): number[] =>
    crossings.map((t) => (t - crossings[0]) / (crossings[crossings.length - 1] - crossings[0]));
  const stations = strands[0].crossings.map(
    (_, i) => strands.reduce((sum, strand) => sum + sharesOf(strand)[i], 0) / strands.length,
  );
  const spline = interpolation(stations);
  const ownParameter = ({ crossings }: Strand, t: number): number =>
    spline.through(
      crossings.map((own) => [own, 0, 0]),
      t,
    )[0];
  const commonParameter = (strand: Strand, own: number): number => {
    const direction = Math.sign(strand.crossings[1] - strand.crossings[0]);
    let [low, high] = [0, 1];
    for (let count = 0; count < 52; count++) {
      if ((ownParameter(strand, (low + high) / 2) - own) * direction < 0) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return high;
  };
  const gather = (key: "breaks" | "stops"): number[] =>
    sharesBetween(
      [
        ...spline[key],
        ...strands.flatMap((strand) => [...new Set(strand.course[key])].map((own) => commonParameter(strand, own))),
      ],
      0,
      1,
    );
  const pointsAt = (t: number): Point[] => strands.map((strand) => strand.course.pointAt(ownParameter(strand, t)));
  return { spline, stations, pointsAt, breaks: gather("breaks"), stops: gather("stops") };
}

export function skinOnNetwork(network: Network): Skin {
  const [along, across] = network.map(familyOf);
  const knots = along.stations.map(along.pointsAt);
  const pointAt = (u: number, v: number): Point => {
    const onAlong = across.spline.through(along.pointsAt(u), v);
    if (v === 0 || v === 1) return onAlong;
    const onAcross = along.spline.through(across.pointsAt(v), u);
    if (u === 0 || u === 1) return onAcross;
    return plus(
      onAlong,
      minus(
        onAcross,
        along.spline.through(
          knots.map((column) => across.spline.through(column, v)),
          u,
        ),
      ),
    );
  };
  const surface = fitSurface(pointAt, [along.breaks, across.breaks]);
  return {
    columns: [along.stops],
    rows: [across.stops],
    closes: [false, false],
    patchOf: () => pointAt,
    surfaces: [[surface]],
  };
}
