import type { Soup } from "../classify/arrangement.js";
import { type Reach, treeOfElements, writeElementBox } from "../geometry/bounds.js";
import { boxesMeet } from "../geometry/box-tree.js";
import { type ContactListener, ContactTester, type Trace } from "../geometry/contacts.js";
import { elementCount } from "../geometry/simplices.js";
import type { Neighbourhood } from "./gather.js";

/** All the places where a soup's elements meet other than in a shared corner or edge. No point is constructed yet. */
export class Contacts implements ContactListener {
  readonly traces: Trace[] = [];
  readonly overlaps: [number, number][] = [];
  readonly touches: { point: number; host: number }[] = [];
  readonly piercings: { segment: number; triangle: number }[] = [];
  readonly crossings: { first: number; second: number; view: number }[] = [];
  /** Flags the elements that a contact may split. */
  readonly isTouched: Uint8Array;
  isEmpty = true;

  constructor(soup: Soup) {
    this.isTouched = new Uint8Array(elementCount(soup));
  }

  private note(first: number, second: number): void {
    this.isTouched[first] = this.isTouched[second] = 1;
    this.isEmpty = false;
  }

  trace(trace: Trace): void {
    this.note(trace.triangle, trace.other);
    this.traces.push(trace);
  }

  overlap(t: number, u: number): void {
    this.note(t, u);
    this.overlaps.push([t, u]);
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

/** Visits the pairs of elements of different operands that may be within reach. A model does not cut itself. */
export function forEachPairBetweenOperands(
  soup: Soup,
  { pairs, windows }: Neighbourhood,
  reach: Reach,
  visit: (first: number, second: number) => void,
): void {
  const nearby = Array.from({ length: windows.length / 6 }, (): number[] => []);
  const box = new Float64Array(6);
  let element = 0;
  for (const owners of [soup.triangleOwners, soup.segmentOwners, soup.dotOwners]) {
    for (let i = 0; i < owners.length; i++, element++) {
      writeElementBox(soup, element, box, 0);
      if (boxesMeet(box, 0, windows, 6 * owners[i])) nearby[owners[i]].push(element);
    }
  }
  const trees = nearby.map((elements, owner) =>
    treeOfElements(soup, elements, { window: windows.subarray(6 * owner, 6 * owner + 6), reach }),
  );
  for (let at = 0; at < pairs.length; at += 2) trees[pairs[at]].pairsWith(trees[pairs[at + 1]], visit);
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

/** The contacts among all the elements of input that has not been read into a model yet. */
export function contactsWithin(soup: Soup): Contacts {
  const contacts = new Contacts(soup);
  treeOfElements(soup, elementCount(soup)).pairs(new ContactTester(soup, contacts).test);
  return contacts;
}
