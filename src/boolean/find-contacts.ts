import type { Soup } from "../classify/arrangement.js";
import { CellwiseError } from "../errors.js";
import { type Reach, treeOfElements, writeElementBox } from "../geometry/bounds.js";
import { type BoxTree, type Boxes, type PairVisitor, boxesMeet } from "../geometry/box-tree.js";
import { type ContactListener, ContactTester, type Trace } from "../geometry/contacts.js";
import { type Simplices, cornersOf, elementCount, simplicesOf } from "../geometry/simplices.js";
import type { Neighbourhood } from "./gather.js";
import { float64s, grown, int32s, uint8s } from "../geometry/arrays.js";
import { findPlainStars } from "../geometry/plain-stars.js";
import { findPlainFans } from "../geometry/fans.js";

/** All the places where a soup's elements meet other than in a shared corner or edge. No point is constructed yet. */
export class Contacts implements ContactListener {
  traceCount = 0;
  /** Three numbers a trace. There can be millions, which as objects would keep the garbage collector busy. */
  private traces = int32s(0);
  /** Pairs of triangles, one after the other. */
  readonly overlaps: number[] = [];
  readonly touches: { point: number; host: number }[] = [];
  readonly piercings: { segment: number; triangle: number }[] = [];
  readonly crossings: { first: number; second: number; view: number }[] = [];
  /** Flags the elements that a contact may split. */
  readonly isTouched: Uint8Array;
  isEmpty = true;

  constructor(soup: Soup) {
    this.isTouched = uint8s(elementCount(soup));
  }

  private note(first: number, second: number): void {
    this.isTouched[first] = this.isTouched[second] = 1;
    this.isEmpty = false;
  }

  trace(trace: Trace): void {
    this.note(trace.triangle, trace.other);
    const at = 3 * this.traceCount++;
    if (at === this.traces.length) this.traces = grown(this.traces, 2 * at + 96, int32s);
    this.traces[at] = trace.triangle;
    this.traces[at + 1] = trace.other;
    this.traces[at + 2] =
      trace.startOnTriangle |
      (trace.startOnOther << 3) |
      (trace.endOnTriangle << 6) |
      (trace.endOnOther << 9) |
      (trace.isPoint ? 1 << 12 : 0);
  }

  traceAt(index: number): Trace {
    const features = this.traces[3 * index + 2];
    return {
      triangle: this.traces[3 * index],
      other: this.traces[3 * index + 1],
      startOnTriangle: features & 7,
      startOnOther: (features >> 3) & 7,
      endOnTriangle: (features >> 6) & 7,
      endOnOther: (features >> 9) & 7,
      isPoint: features >> 12 === 1,
    };
  }

  overlap(t: number, u: number): void {
    this.note(t, u);
    this.overlaps.push(t, u);
  }

  touch(point: number, _owner: number, host: number): void {
    this.note(host, host);
    this.touches.push({ point, host });
  }

  pierce(segment: number, triangle: number): void {
    this.note(segment, triangle);
    this.piercings.push({ segment, triangle });
  }

  cross(first: number, second: number, view: number): void {
    this.note(first, second);
    this.crossings.push({ first, second, view });
  }
}

function isLinear(box: Boxes): boolean {
  return (box[0] === box[3] ? 1 : 0) + (box[1] === box[4] ? 1 : 0) + (box[2] === box[5] ? 1 : 0) > 1;
}

/** Whether a box that is a segment, or a point, is exactly a side or a corner of one of a tree's triangles. */
function hasSide({ points, triangles }: Soup, tree: BoxTree, box: Boxes): boolean {
  const { xyz } = points;
  let isFound = false;
  tree.search(box, (element) => {
    let ends = 0;
    for (let at = 3 * element; !isFound && at < 3 * element + 3 && at < triangles.length; at++) {
      const point = triangles[at];
      if (xyz[3 * point] === box[0] && xyz[3 * point + 1] === box[1] && xyz[3 * point + 2] === box[2]) ends |= 1;
      if (xyz[3 * point] === box[3] && xyz[3 * point + 1] === box[4] && xyz[3 * point + 2] === box[5]) ends |= 2;
    }
    isFound ||= ends === 3;
  });
  return isFound;
}

/** Adds to its owner's list each element, from the first on, that reaches into its owner's window. */
function listInWindows(mesh: Simplices, first: number, owners: Int32Array, windows: Boxes, lists: number[][]): void {
  const box = float64s(6);
  for (let i = 0; i < owners.length; i++) {
    writeElementBox(mesh, first + i, box, 0);
    if (boxesMeet(box, 0, windows, 6 * owners[i])) lists[owners[i]].push(first + i);
  }
}

/**
 * Visits the pairs of elements of different operands that may be within reach. A model does not cut itself, and two
 * whose boxes share only an edge or a corner of both meet in nothing else.
 */
export function forEachPairBetweenOperands(
  soup: Soup,
  { pairs, windows, boxes }: Neighbourhood,
  reach: Reach,
  visit: PairVisitor,
  isOver = (): boolean => false,
): void {
  const nearby = Array.from({ length: windows.length / 6 }, (): number[] => []);
  const mesh = simplicesOf(soup);
  let first = 0;
  for (const owners of [soup.triangleOwners, soup.segmentOwners, soup.dotOwners]) {
    listInWindows(mesh, first, owners, windows, nearby);
    first += owners.length;
  }
  const box = float64s(6);
  // A rounded point may lie a little beyond the box of the shadows.
  const known: (boolean | undefined)[] = nearby.map(() => undefined);
  const hasExactBox = (owner: number): boolean =>
    (known[owner] ??= nearby[owner].every((each) =>
      cornersOf(soup, each).every((point) => soup.points.isFloat(point)),
    ));
  const trees = nearby.map((elements, owner) =>
    treeOfElements(mesh, elements, { window: windows.subarray(6 * owner, 6 * owner + 6), reach }),
  );
  for (let at = 0; at < pairs.length && !isOver(); at += 2) {
    const i = pairs[at],
      j = pairs[at + 1];
    for (let axis = 0; axis < 3; axis++) {
      box[axis] = Math.max(boxes[6 * i + axis], boxes[6 * j + axis]);
      box[axis + 3] = Math.min(boxes[6 * i + axis + 3], boxes[6 * j + axis + 3]);
    }
    if (
      !isLinear(box) ||
      !hasExactBox(i) ||
      !hasExactBox(j) ||
      !hasSide(soup, trees[i], box) ||
      !hasSide(soup, trees[j], box)
    )
      trees[i].pairsWith(trees[j], visit);
  }
}

/** The contacts of the triangles that have moved, and of all segments and dots, with anything. */
export function contactsAround(soup: Soup, hasMoved: Uint8Array): Contacts {
  const [moved, still]: number[][] = [[], []];
  for (let element = 0; element < elementCount(soup); element++) {
    (element >= soup.surfaces.length || hasMoved[element] ? moved : still).push(element);
  }
  const contacts = new Contacts(soup);
  const { test } = new ContactTester(soup, contacts);
  const tree = treeOfElements(soup, moved);
  tree.pairs(test);
  tree.pairsWith(treeOfElements(soup, still), test);
  return contacts;
}

/**
 * The contacts among all the elements of input that has not been read into a model yet.
 * @param isManifold whether each edge lies between exactly two triangles that face the same way
 * @param maxPairs how many pairs of elements it may look at before it gives up
 */
export function contactsWithin(soup: Soup, isManifold = false, maxPairs = Infinity): Contacts {
  const contacts = new Contacts(soup);
  const { test } = new ContactTester(soup, contacts);
  const { triangles } = soup;
  const isPlain = isManifold ? findPlainStars(soup.points, triangles) : undefined;
  const testUnlessPlain = (t: number, u: number): void => {
    for (let at = 3 * t; at < 3 * t + 3; at++) {
      const point = triangles[at];
      if (
        (point === triangles[3 * u] || point === triangles[3 * u + 1] || point === triangles[3 * u + 2]) &&
        isPlain?.[point]
      )
        return;
    }
    test(t, u);
  };
  const visit = isPlain ? testUnlessPlain : test;
  const tree = treeOfElements(soup, elementCount(soup), { groups: findPlainFans(soup) });
  tree.pairs(maxPairs === Infinity ? visit : limited(visit, maxPairs));
  return contacts;
}

function limited(visit: PairVisitor, maxPairs: number): PairVisitor {
  let pairs = 0;
  return (first, second) => {
    if (++pairs > maxPairs)
      throw new CellwiseError("limit-exceeded", "the shape's triangles are too long and crowded; give a greater chord");
    visit(first, second);
  };
}
