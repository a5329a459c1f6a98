import { harmonize } from "../boolean/curved/harmonize.js";
import { weldedSoup } from "../boolean/gather.js";
import { heritageOf, inOneUnit } from "../boolean/heritage.js";
import { type ToleranceOptions, readOperands } from "../boolean/operators.js";
import { CellwiseError } from "../errors.js";
import { boxOfPoints, treeOfPoints } from "../geometry/bounds.js";
import { type Support, distanceTo } from "../geometry/curved/shapes.js";
import { type Point, between, distance, distanceToSegment, dot, extentOf, minus } from "../geometry/curved/vectors.js";
import { cornersOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION } from "../topology/carrier.js";
import { checkOptionKeys, checkTolerance, counted } from "../topology/checks.js";
import { DisjointSets } from "../topology/disjoint-sets.js";
import { EdgeTable } from "../topology/edge-table.js";
import { lineageOf } from "../topology/lineage.js";
import { Model } from "../topology/model.js";
import { SEPARATE, ShapeMesh } from "./build/mesh.js";
import { splitAtStops } from "../geometry/polygon.js";

/** The default tolerance as a share of the size. It covers what a fitted surface strays from its curves. */
const DEFAULT_SHARE = 1e-7;

/** The borders of some sheets, and which points of each lie on the others. */
class Borders {
  private readonly sets: DisjointSets;
  /** The points on each piece of a border, in order, by its ends. */
  private readonly stops = new Map<number, number[]>();

  constructor(
    private readonly soup: Carrier,
    private readonly tolerance: number,
  ) {
    const { points, triangles } = soup;
    const edges = new EdgeTable(triangles, points.count);
    const links = [...triangles.keys()]
      .filter((half) => edges.next[half] === half)
      .map((half) => [triangles[half], edges.head(half)]);
    this.sets = new DisjointSets(points.count);
    const ends = [...new Set(links.flat())];
    treeOfPoints(points, ends, { absolute: tolerance, relative: 0 }).pairs((a, b) => {
      if (distance(points.position(a), points.position(b)) <= tolerance) this.sets.join(a, b);
    });
    const tree = treeOfPoints(
      points,
      ends.filter((point) => this.leaderOf(point) === point),
    );
    const margin = soup.guides.reduce((most, { chord }) => Math.max(most, chord), 0) + tolerance;
    for (const link of links) {
      const [a, b] = link.map((end) => this.leaderOf(end));
      const [from, to] = [points.position(a), points.position(b)];
      const [low, high] = extentOf([from, to]);
      const near: number[] = [];
      tree.search(Float64Array.of(...low.map((x) => x - margin), ...high.map((x) => x + margin)), (point) =>
        near.push(point),
      );
      const shareOf = (point: number): number =>
        dot(minus(points.position(point), from), minus(to, from)) / distance(from, to) ** 2;
      const stops = near.filter(
        (p) => p !== a && p !== b && shareOf(p) > 0 && shareOf(p) < 1 && this.liesBetween(points.position(p), from, to),
      );
      if (stops.length > 0)
        this.stops.set(
          a * points.count + b,
          stops.sort((p, q) => shareOf(p) - shareOf(q)),
        );
    }
  }

  /** Whether a point is on the segment, or on the true curve that the segment stands for. */
  private liesBetween(point: Point, from: Point, to: Point): boolean {
    const { tolerance } = this;
    const gap = distanceToSegment(point, from, to);
    const holds = ({ shape, chord }: Support): boolean =>
      shape.dimension === 1 &&
      gap <= chord + tolerance &&
      [point, from, to].every((each) => distanceTo(shape, each) <= tolerance) &&
      distanceTo(shape, between(from, to, 0.5)) <= chord + tolerance;
    return gap <= tolerance || this.soup.guides.some(holds);
  }

  leaderOf(point: number): number {
    return this.sets.find(point);
  }

  readonly stopsBetween = (a: number, b: number): readonly number[] =>
    this.stops.get(a * this.soup.points.count + b) ?? [];
}

/**
 * Some sheets in one mesh, joined where their borders meet.
 * @param keepsFaces whether faces in one plane stay apart
 */
export function sewSheets(sheets: readonly Model[], given: number | undefined, keepsFaces = false): ShapeMesh {
  const soup = weldedSoup(sheets.map(({ carrier }) => carrier));
  const box = boxOfPoints(soup.points, soup.usedPoints);
  const borders = new Borders(
    soup,
    given ?? DEFAULT_SHARE * Math.hypot(box[3] - box[0], box[4] - box[1], box[5] - box[2]),
  );
  const mesh = new ShapeMesh();
  const add = (point: number): number => mesh.addCopy(soup.points, point, !soup.smoothPoints.has(point));
  let next = 0;
  for (const { carrier, body } of sheets) {
    const faces = body.labels.faceSeeds.map((seed) =>
      mesh.addFace(
        carrier.trueSurfaces.get(carrier.surfaces[seed]),
        keepsFaces && carrier.triangleAttributes[seed] === 0
          ? SEPARATE
          : carrier.attributes[carrier.triangleAttributes[seed]],
      ),
    );
    body.labels.faceOfTriangle.forEach((face) => {
      const corners = cornersOf(soup, next++).map((point) => borders.leaderOf(point));
      for (const [a, b, c] of splitAtStops(corners, borders.stopsBetween))
        mesh.addTriangle(add(a), add(b), add(c), faces[face]);
    });
  }
  return mesh;
}

function sewn(sheets: readonly Model[], tolerance: number | undefined): Carrier {
  const closed = sewSheets(sheets, tolerance).close();
  if (!Array.isArray(closed)) return closed;
  const first = closed.at(0)?.map((end) => `(${end.join(", ")})`);
  const reason = first
    ? `the sheets do not close: ${counted(closed.length, "piece")} of their borders meet nothing, such as ${first.join(" to ")}; if the gap is unmeant, give a greater tolerance`
    : "the sheets enclose no volume";
  throw new CellwiseError("not-a-solid", reason);
}

function sewing(tolerance: number | undefined): (sheets: Model[]) => Model {
  return (sheets) => sew(sheets, { tolerance });
}

/**
 * The solid within sheets that meet along their borders, whichever way each faces and however each is tessellated.
 * Borders count as meeting within `tolerance`, by default 1e-7 of the size. Faces keep their surfaces and attributes.
 *
 * @example
 * const rim = { circle: { radius: 1 } };
 * const dome = revolve({ profile: { arc: { radius: 1, start: 0, end: 90 } }, open: true });
 * const solid = sew([dome, planarFace({ outline: rim })]);
 */
export function sew(sheets: readonly Model[], options: ToleranceOptions = {}): Model {
  checkOptionKeys(options, ["tolerance"]);
  const { tolerance } = options;
  checkTolerance(tolerance);
  const stray = readOperands(sheets).findIndex(
    ({ carrier }) =>
      carrier.regionAttributes.length > 0 ||
      carrier.triangles.length === 0 ||
      [...carrier.segmentHosts, ...carrier.dotHosts].includes(NO_REGION),
  );
  if (stray >= 0)
    throw new CellwiseError("invalid-input", "must be a sheet, with no region, wire or lone point", {
      operand: sheets[stray].name ?? `sheets[${stray}]`,
    });
  const parts = harmonize(inOneUnit(sheets), tolerance);
  const warnings = [...new Set(parts.flatMap((part) => part.warnings))];
  return new Model(sewn(parts, tolerance), warnings, undefined, {
    ...heritageOf(parts, tolerance),
    lineage: lineageOf(parts, sewing(tolerance)),
  });
}
