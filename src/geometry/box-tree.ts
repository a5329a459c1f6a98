import { type OrientedBox, areApart } from "./oriented-box.js";
import { float64s, int32s, uint32s } from "./arrays.js";

/** Boxes in one array, six numbers each: the least x, y and z, then the greatest. They are closed: touching counts. */
export type Boxes = Float64Array;

const LEAF_SIZE = 4;
/** When an item has been paired this often on average, the aligned boxes fit badly and oriented ones are worth making. */
const PAIRS_BEFORE_ORIENTING = 24;
const FREE_PAIRS = 10_000;
/** A group gets a branch of its own where it has this share of a run, and this many boxes. */
const BRANCH_SHARE = 1 / 8;
const BRANCH_SIZE = 16;

export function emptyBox(): Boxes {
  return Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
}

/** Whether the boxes that start at offset i of `a` and at offset j of `b` meet. */
export function boxesMeet(a: Boxes, i: number, b: Boxes, j: number): boolean {
  return (
    a[i] <= b[j + 3] &&
    b[j] <= a[i + 3] &&
    a[i + 1] <= b[j + 4] &&
    b[j + 1] <= a[i + 4] &&
    a[i + 2] <= b[j + 5] &&
    b[j + 2] <= a[i + 5]
  );
}

/** Grows the box at offset i of `target` to hold the box at offset j of `source`. */
export function growBox(target: Boxes, i: number, source: Boxes, j: number): void {
  for (let axis = 0; axis < 3; axis++) {
    if (source[j + axis] < target[i + axis]) target[i + axis] = source[j + axis];
    if (source[j + 3 + axis] > target[i + 3 + axis]) target[i + 3 + axis] = source[j + 3 + axis];
  }
}

/** Makes an oriented box around the items at some positions. */
export type Fit = (positions: Uint32Array) => OrientedBox;
export type PairVisitor = (first: number, second: number) => void;

/** A bounding-volume hierarchy that finds which boxes meet. */
export class BoxTree {
  /** Positions in `boxes`, arranged so that each node holds a run of them. */
  private readonly order: Uint32Array;
  private readonly bounds: Boxes;
  /** Two numbers a node. A leaf has the start and the length of its run; a branch has its second child and 0. */
  private readonly nodes: Uint32Array;
  private nodeCount = 0;
  private orientedBoxes: (OrientedBox | undefined)[] | undefined;
  /** Counts down during a search for pairs. */
  private spareVisits = 0;
  /** During a search within this tree, the group that all of each node's boxes have, or 0. */
  private nodeGroups: Int32Array | undefined;

  /**
   * @param items names each box for the visitors; without it a box is named by its position
   * @param fit with it, pairs of items that are apart may be left out although their boxes meet
   * @param groups a number for each box; `pairs` may leave out two with the same one, other than 0
   */
  constructor(
    private readonly boxes: Boxes,
    private readonly items?: ArrayLike<number>,
    private readonly fit?: Fit,
    private readonly groups?: Int32Array,
  ) {
    const count = boxes.length / 6;
    this.order = uint32s(count);
    const centres = float64s(3 * count);
    for (let i = 0; i < count; i++) {
      this.order[i] = i;
      for (let axis = 0; axis < 3; axis++) centres[3 * i + axis] = boxes[6 * i + axis] + boxes[6 * i + 3 + axis];
    }
    // Every leaf has two boxes or more, so there are no more nodes than boxes.
    this.bounds = float64s(6 * count);
    this.nodes = uint32s(2 * count);
    if (count > 0) this.build(centres, 0, count, 0);
  }

  private build(centres: Float64Array, start: number, end: number, depth: number): number {
    const { bounds, nodes, boxes, order } = this;
    const node = this.nodeCount++;
    if (end - start <= LEAF_SIZE) {
      nodes[2 * node] = start;
      nodes[2 * node + 1] = end - start;
      for (let k = 0; k < 6; k++) bounds[6 * node + k] = boxes[6 * order[start] + k];
      for (let i = start + 1; i < end; i++) growBox(bounds, 6 * node, boxes, 6 * order[i]);
      return node;
    }
    const middle =
      (this.groups && this.splitOffGroup(this.groups, start, end)) ?? this.split(centres, start, end, depth);
    this.build(centres, start, middle, depth + 1);
    const second = (nodes[2 * node] = this.build(centres, middle, end, depth + 1));
    for (let k = 0; k < 6; k++) bounds[6 * node + k] = bounds[6 * (node + 1) + k];
    growBox(bounds, 6 * node, bounds, 6 * second);
    return node;
  }

  /** Only whole nodes of a group are passed over, and by their centres the two sides of a thin plate would be mixed. */
  private splitOffGroup(groups: Int32Array, start: number, end: number): number | undefined {
    const group = groups[this.order[(start + end) >> 1]];
    if (group === 0) return undefined;
    const run = this.order.subarray(start, end);
    const members = run.filter((position) => groups[position] === group);
    if (members.length === run.length || members.length < Math.max(BRANCH_SIZE, BRANCH_SHARE * run.length))
      return undefined;
    run.set(
      run.filter((position) => groups[position] !== group),
      members.length,
    );
    run.set(members);
    return Math.min(start + members.length, end - 2);
  }

  /** Parts a run at the middle of the widest spread of its centres, which a sample of them estimates. */
  private split(centres: Float64Array, start: number, end: number, depth: number): number {
    const { order } = this;
    const stride = 1 + ((end - start) >> 4);
    let axis = 0,
      widest = 0,
      middle = 0;
    for (let k = 0; k < 3; k++) {
      let least = Infinity,
        greatest = -Infinity;
      for (let i = start; i < end; i += stride) {
        const value = centres[3 * order[i] + k];
        if (value < least) least = value;
        if (value > greatest) greatest = value;
      }
      if (greatest - least <= widest) continue;
      axis = k;
      widest = greatest - least;
      middle = (least + greatest) / 2;
    }
    // Halving the run instead bounds the depth when the centres coincide or spread over many magnitudes.
    if (widest === 0 || depth > 100) return (start + end) >> 1;
    let low = start,
      high = end - 1;
    for (;;) {
      while (low <= high && centres[3 * order[low] + axis] <= middle) low++;
      while (low < high && centres[3 * order[high] + axis] > middle) high--;
      if (low >= high) return Math.min(Math.max(low, start + 2), end - 2);
      const swapped = order[low];
      order[low++] = order[high];
      order[high--] = swapped;
    }
  }

  private itemAt(position: number): number {
    return this.items === undefined ? position : this.items[position];
  }

  /** Visits every item whose box meets the given one. */
  search(box: Boxes, visit: (item: number) => void): void {
    if (this.nodeCount > 0) this.searchNode(0, box, visit);
  }

  private searchNode(node: number, box: Boxes, visit: (item: number) => void): void {
    if (!boxesMeet(this.bounds, 6 * node, box, 0)) return;
    const start = this.nodes[2 * node];
    const size = this.nodes[2 * node + 1];
    if (size === 0) {
      this.searchNode(node + 1, box, visit);
      this.searchNode(start, box, visit);
    }
    for (let i = start; i < start + size; i++) {
      if (boxesMeet(this.boxes, 6 * this.order[i], box, 0)) visit(this.itemAt(this.order[i]));
    }
  }

  /** Visits every item of this tree with every item of the other whose box it meets. */
  pairsWith(other: BoxTree, visit: PairVisitor): void {
    this.spareVisits = FREE_PAIRS + PAIRS_BEFORE_ORIENTING * (this.order.length + other.order.length);
    this.nodeGroups = undefined;
    if (this.nodeCount > 0 && other.nodeCount > 0) this.pairNodes(0, other, 0, visit);
  }

  /** Visits once each pair of this tree's items whose boxes meet. */
  pairs(visit: PairVisitor): void {
    const { nodes, order, boxes, groups } = this;
    this.nodeGroups = groups && this.groupsOfNodes(groups);
    this.spareVisits = FREE_PAIRS + 2 * PAIRS_BEFORE_ORIENTING * order.length;
    for (let node = 0; node < this.nodeCount; node++) {
      const start = nodes[2 * node];
      const end = start + nodes[2 * node + 1];
      if (end === start) this.pairNodes(node + 1, this, start, visit);
      for (let i = start; i < end; i++) {
        for (let j = i + 1; j < end; j++) {
          if (boxesMeet(boxes, 6 * order[i], boxes, 6 * order[j])) visit(this.itemAt(order[i]), this.itemAt(order[j]));
        }
      }
    }
  }

  private groupsOfNodes(groups: Int32Array): Int32Array {
    const { nodes, order } = this;
    const common = int32s(this.nodeCount);
    for (let node = this.nodeCount - 1; node >= 0; node--) {
      const start = nodes[2 * node],
        size = nodes[2 * node + 1];
      if (size === 0) common[node] = common[node + 1] === common[start] ? common[start] : 0;
      else common[node] = groups[order[start]];
      for (let i = start + 1; i < start + size; i++) if (groups[order[i]] !== common[node]) common[node] = 0;
    }
    return common;
  }

  private girth(node: number): number {
    const { bounds } = this;
    const at = 6 * node;
    return bounds[at + 3] - bounds[at] + (bounds[at + 4] - bounds[at + 1]) + (bounds[at + 5] - bounds[at + 2]);
  }

  private orientedBox(node: number, fit: Fit): OrientedBox {
    const known = (this.orientedBoxes ??= new Array<OrientedBox | undefined>(this.nodeCount))[node];
    if (known !== undefined) return known;
    const { nodes } = this;
    let [first, last] = [node, node];
    while (nodes[2 * first + 1] === 0) first++;
    while (nodes[2 * last + 1] === 0) last = nodes[2 * last];
    const run = this.order.subarray(nodes[2 * first], nodes[2 * last] + nodes[2 * last + 1]);
    return (this.orientedBoxes[node] = fit(run));
  }

  private pairNodes(mine: number, other: BoxTree, theirs: number, visit: PairVisitor): void {
    if (!boxesMeet(this.bounds, 6 * mine, other.bounds, 6 * theirs)) return;
    const { nodeGroups } = this;
    if (nodeGroups !== undefined && nodeGroups[mine] !== 0 && nodeGroups[mine] === nodeGroups[theirs]) return;
    const isOrienting = this.spareVisits < 0;
    if (
      isOrienting &&
      this.fit &&
      other.fit &&
      areApart(this.orientedBox(mine, this.fit), other.orientedBox(theirs, other.fit))
    )
      return;
    const myStart = this.nodes[2 * mine],
      mySize = this.nodes[2 * mine + 1];
    const theirStart = other.nodes[2 * theirs],
      theirSize = other.nodes[2 * theirs + 1];
    if (mySize === 0 && (theirSize !== 0 || this.girth(mine) >= other.girth(theirs))) {
      this.pairNodes(mine + 1, other, theirs, visit);
      this.pairNodes(myStart, other, theirs, visit);
    } else if (theirSize === 0) {
      this.pairNodes(mine, other, theirs + 1, visit);
      this.pairNodes(mine, other, theirStart, visit);
    } else {
      for (let i = myStart; i < myStart + mySize; i++) {
        const first = this.order[i];
        if (!boxesMeet(this.boxes, 6 * first, other.bounds, 6 * theirs)) continue;
        for (let j = theirStart; j < theirStart + theirSize; j++) {
          const second = other.order[j];
          if (!boxesMeet(this.boxes, 6 * first, other.boxes, 6 * second)) continue;
          if (!isOrienting) this.spareVisits--;
          visit(this.itemAt(first), other.itemAt(second));
        }
      }
    }
  }
}
