import { treeOfElements } from "../geometry/bounds.js";
import { ContactTester } from "../geometry/contacts.js";
import { PointPool } from "../geometry/point-pool.js";
import { orient2d, orient3d, viewAxis } from "../geometry/predicates.js";
import { cornersOf, elementCount, setFlags, planeOf } from "../geometry/simplices.js";
import { type Carrier, NO_REGION, ON_ELEMENTS } from "./carrier.js";
import { CellLabels } from "./cell-labels.js";
import { Chambers, OUTSIDE } from "./chambers.js";
import { CELL_NAMES } from "./checks.js";
import { EdgeTable } from "./edge-table.js";
import { findPlainFans } from "../geometry/fans.js";

/** A cell, by its position in the list that `Model.cells` has for its dimension. */
export interface CellId {
  readonly dimension: 0 | 1 | 2 | 3;
  readonly id: number;
}

/** One way in which a model fails to be a cell complex. */
export interface Problem {
  /**
   * - `malformed`: the arrays are inconsistent, so that no cell can be named
   * - `degenerate`: a piece of a face has no area, or has left its plane
   * - `intersection`: two cells meet in something that is not a cell
   * - `region`: a region leaks, is in several pieces, or is not where its faces say
   * - `embedding`: a wire or a point is not in the cell that is said to hold it
   */
  readonly kind: "malformed" | "degenerate" | "intersection" | "region" | "embedding";
  readonly message: string;
  readonly cells: readonly CellId[];
}

/** The verdict of `Model.validate`. */
export interface Validation {
  readonly valid: boolean;
  /** At most 100, all from the first check that failed, since each check relies on those before it. */
  readonly problems: readonly Problem[];
}

const MAX_PROBLEMS = 100;

/** Collects problems, and names the cells that faulty elements belong to. */
class Findings {
  readonly problems: Problem[] = [];
  private labels: CellLabels | undefined;

  constructor(private readonly carrier: Carrier) {}

  report(kind: Problem["kind"], complaint: string, elements: readonly number[], regions: readonly number[] = []): void {
    if (this.problems.length >= MAX_PROBLEMS) return;
    const cells = elements.map((element) => this.cellOf(element));
    for (const id of regions) if (id >= 0) cells.push({ dimension: 3, id });
    const names = cells.map(({ dimension, id }) => `${CELL_NAMES[dimension]} ${id}`).join(", ");
    const message = names ? `${names}: ${complaint}` : complaint;
    if (!this.problems.some((problem) => problem.message === message)) this.problems.push({ kind, message, cells });
  }

  private cellOf(element: number): CellId {
    const labels = (this.labels ??= new CellLabels(this.carrier));
    const corners = cornersOf(this.carrier, element);
    if (corners.length === 3) return { dimension: 2, id: labels.faceOfTriangle[element] };
    if (corners.length === 2) return { dimension: 1, id: labels.edgeOfLink[element - labels.faceOfTriangle.length] };
    return { dimension: 0, id: labels.vertexOfPoint[corners[0]] };
  }
}

function checkArrays(carrier: Carrier, findings: Findings): void {
  const { triangles, segments, dots, usedPoints, points } = carrier;
  const triangleCount = triangles.length / 3;
  const regionCount = carrier.regionAttributes.length;
  const check = (
    name: string,
    values: Uint32Array | Int32Array,
    length: number,
    least: number,
    limit: number,
  ): void => {
    let isSound = values.length === length;
    for (const value of values) isSound &&= value >= least && value < limit;
    if (!isSound) findings.report("malformed", `the list of ${name} has a wrong length or a value out of range`, []);
  };
  check("triangles", triangles, 3 * carrier.surfaces.length, 0, usedPoints);
  check("planes", carrier.planes, triangles.length, 0, points.count);
  check("segments", segments, 2 * carrier.segmentAttributes.length, 0, usedPoints);
  check("lone points", dots, carrier.dotAttributes.length, 0, usedPoints);
  check("regions beside triangles", carrier.sides, 2 * triangleCount, NO_REGION, regionCount);
  check("regions around segments", carrier.segmentHosts, segments.length / 2, ON_ELEMENTS, regionCount);
  check("regions around points", carrier.dotHosts, dots.length, ON_ELEMENTS, regionCount);
  const attributeCount = carrier.attributes.length;
  check("face attributes", carrier.triangleAttributes, triangleCount, 0, attributeCount);
  check("wire attributes", carrier.segmentAttributes, segments.length / 2, 0, attributeCount);
  check("point attributes", carrier.dotAttributes, dots.length, 0, attributeCount);
  check("region attributes", carrier.regionAttributes, regionCount, 0, attributeCount);
  if (findings.problems.length > 0) return;

  if (!points.xyz.subarray(0, 3 * points.count).every(Number.isFinite))
    findings.report("malformed", "a coordinate is not finite", []);
  const isUsed = new Uint8Array(usedPoints);
  const listed = new Set<string>();
  for (let element = 0; element < elementCount(carrier); element++) {
    const corners = cornersOf(carrier, element);
    for (const point of corners) isUsed[point] = 1;
    if (corners.some((point, i) => corners.indexOf(point) < i))
      findings.report("malformed", "a simplex repeats a corner", []);
    if (corners.length < 3 && listed.size === listed.add(corners.sort().join()).size) {
      findings.report("malformed", "a segment or a lone point is listed twice", []);
    }
  }
  if (isUsed.includes(0)) findings.report("malformed", "a point belongs to no cell", []);
}

function checkTriangles(carrier: Carrier, findings: Findings): void {
  const { points } = carrier;
  for (let triangle = 0; 3 * triangle < carrier.triangles.length; triangle++) {
    const [a, b, c] = cornersOf(carrier, triangle);
    const [p, q, r] = planeOf(carrier, triangle);
    const view = viewAxis(points, p, q, r);
    if (view < 0 || orient2d(points, view, a, b, c) !== orient2d(points, view, p, q, r)) {
      findings.report("degenerate", "a triangle has no area or is turned over", [triangle]);
    } else if (orient3d(points, p, q, r, a) || orient3d(points, p, q, r, b) || orient3d(points, p, q, r, c)) {
      findings.report("degenerate", "a triangle is off its plane", [triangle]);
    }
  }
}

function checkPointsDiffer(carrier: Carrier, findings: Findings): void {
  const pool = new PointPool(carrier.points.count);
  pool.append(carrier.points);
  const elementAt = (point: number): number => {
    let element = 0;
    while (!cornersOf(carrier, element).includes(point)) element++;
    return element;
  };
  for (let point = 0, repeats = 0; point < carrier.usedPoints && repeats < MAX_PROBLEMS; point++) {
    const earlier = pool.weld(point);
    if (earlier === point) continue;
    repeats++;
    findings.report(
      "intersection",
      `two points coincide at ${pool.position(point).join(" ")}`,
      [earlier, point].map(elementAt),
    );
  }
}

function checkIntersections(carrier: Carrier, findings: Findings): void {
  const report = (first: number, second: number): void => {
    findings.report("intersection", "they meet in something other than a shared boundary", [first, second]);
  };
  const tester = new ContactTester(carrier, {
    trace: ({ triangle, other }) => {
      report(triangle, other);
    },
    touch: (_, owner, host) => {
      report(owner, host);
    },
    overlap: report,
    pierce: report,
    cross: report,
  });
  treeOfElements(carrier, elementCount(carrier), { groups: findPlainFans(carrier) }).pairs(tester.test);
}

/** Checks that regions and chambers match one to one, and returns the region of each chamber. */
function checkRegions(carrier: Carrier, chambers: Chambers, findings: Findings): (number | undefined)[] {
  const regionOf = new Array<number | undefined>(chambers.count);
  const chamberOf = new Int32Array(carrier.regionAttributes.length).fill(-1);
  regionOf[OUTSIDE] = NO_REGION;
  carrier.sides.forEach((region, side) => {
    const chamber = chambers.ofSide[side];
    const expected = (regionOf[chamber] ??= region);
    if (region !== expected) {
      const complaint =
        chamber === OUTSIDE ? "the region is open to the outside" : "faces disagree on what fills a chamber";
      findings.report("region", complaint, [side >> 1], [region, expected]);
    } else if (region >= 0) {
      if (chamberOf[region] >= 0 && chamberOf[region] !== chamber)
        findings.report("region", "it is in several pieces", [], [region]);
      chamberOf[region] = chamber;
    }
  });
  chamberOf.forEach((_, region) => {
    if (chamberOf[region] < 0) findings.report("region", "it has no closed boundary", [], [region]);
  });
  return regionOf;
}

function checkSpace(carrier: Carrier, findings: Findings): void {
  const { triangles, segments } = carrier;
  const edges = new EdgeTable(triangles, carrier.points.count);
  const chambers = new Chambers(carrier, edges);
  const regionOf = checkRegions(carrier, chambers, findings);
  if (findings.problems.length > 0) return;
  const checkHost = (element: number, said: number, found: number | undefined): void => {
    if (said !== found)
      findings.report("embedding", "it is not in the cell that is said to hold it", [element], [said]);
  };
  const firstSegment = triangles.length / 3;
  carrier.segmentHosts.forEach((host, s) => {
    const a = segments[2 * s],
      b = segments[2 * s + 1];
    checkHost(firstSegment + s, host, edges.find(a, b) >= 0 ? ON_ELEMENTS : regionOf[chambers.holdingSegment(a, b)]);
  });
  const isCorner = new Uint8Array(carrier.usedPoints);
  for (const list of [triangles, segments]) setFlags(isCorner, list, 1);
  carrier.dots.forEach((point, d) => {
    const found = isCorner[point] ? ON_ELEMENTS : regionOf[chambers.holding(point)];
    checkHost(firstSegment + segments.length / 2 + d, carrier.dotHosts[d], found);
  });
}

/** Checks a carrier from its arrays alone, trusting nothing that was cached or that an operation concluded. */
export function validateCarrier(carrier: Carrier): Validation {
  const findings = new Findings(carrier);
  for (const check of [checkArrays, checkTriangles, checkPointsDiffer, checkIntersections, checkSpace]) {
    if (findings.problems.length === 0) check(carrier, findings);
  }
  return { valid: findings.problems.length === 0, problems: findings.problems };
}
