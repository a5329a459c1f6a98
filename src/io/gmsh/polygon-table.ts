import { NO_REGION } from "../../topology/carrier.js";

const NONE = -1;
// A record: the four corners from the least on, of which the last is NONE for a triangle, and then these.
const [FRONT, BACK, ATTRIBUTES, NEXT, RECORD] = [4, 5, 6, 7, 8];

export interface Polygon {
  readonly ring: number[];
  readonly front: number;
  readonly back: number;
  /** Undefined unless the file lists it as an element. */
  readonly attributes: number | undefined;
}

/** Pairs up the faces of volume elements with each other, and with the surface elements that lie on them. */
export class PolygonTable {
  private records = new Int32Array(RECORD * 256);
  private size = 0;
  /** The last record with each point as its least corner. */
  private readonly heads: Int32Array;

  constructor(pointCount: number) {
    this.heads = new Int32Array(pointCount).fill(NONE);
  }

  /** Finds or makes a polygon's record, and returns twice its start, plus one if it turns the other way. */
  private find(ring: readonly number[], count: number, accepts: (at: number, isReversed: number) => boolean): number {
    let first = 0;
    for (let i = 1; i < count; i++) if (ring[i] < ring[first]) first = i;
    const a = ring[first],
      b = ring[(first + 1) % count],
      c = ring[(first + 2) % count],
      d = count === 4 ? ring[(first + 3) % count] : NONE;
    let { records } = this;
    for (let at = this.heads[a]; at !== NONE; at = records[at + NEXT]) {
      const p = records[at + 1],
        q = records[at + 2],
        r = records[at + 3];
      if (p === b && q === c && r === d && accepts(at, 0)) return 2 * at;
      if ((count === 4 ? p === d && q === c && r === b : p === c && q === b && r === NONE) && accepts(at, 1))
        return 2 * at + 1;
    }
    const at = this.size;
    if (at === records.length) {
      records = new Int32Array(2 * at);
      records.set(this.records);
      this.records = records;
    }
    records.set([a, b, c, d, NO_REGION, NO_REGION, NONE, this.heads[a]], at);
    this.size += RECORD;
    return 2 * (this.heads[a] = at);
  }

  /** Adds the face of a volume element, counter-clockwise as seen from outside it, or from inside if `isInward`. */
  addSide(ring: readonly number[], count: number, region: number, isInward: boolean): void {
    const slot = (isReversed: number): number => (isReversed === Number(isInward) ? BACK : FRONT);
    const found = this.find(ring, count, (at, isReversed) => this.records[at + slot(isReversed)] === NO_REGION);
    this.records[(found >> 1) + slot(found & 1)] = region;
  }

  addElement(
    ring: readonly number[],
    count: number,
    attributes: number,
    merge: (a: number, b: number) => number,
  ): void {
    const at = (this.find(ring, count, () => true) >> 1) + ATTRIBUTES;
    this.records[at] = merge(Math.max(this.records[at], 0), attributes);
  }

  /** All but the faces between two elements of one region. */
  *visible(): Generator<Polygon> {
    const { records } = this;
    for (let at = 0; at < this.size; at += RECORD) {
      const front = records[at + FRONT],
        back = records[at + BACK],
        attributes = records[at + ATTRIBUTES];
      if (front === back && attributes === NONE) continue;
      const ring = Array.from(records.subarray(at, at + (records[at + 3] === NONE ? 3 : 4)));
      yield { ring, front, back, attributes: attributes === NONE ? undefined : attributes };
    }
  }
}
