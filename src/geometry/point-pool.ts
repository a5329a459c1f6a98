import { PointTable } from "./point-table.js";
import { int32s } from "./arrays.js";

const floats = new Float64Array(3);
const words = new Int32Array(floats.buffer);

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
}

/** A point table that gives equal points one name, so that later stages compare points by their names alone. */
export class PointPool extends PointTable {
  /** Open addressing; a slot holds a name plus one. */
  private slots: Int32Array;
  private welded = 0;
  private scaffold = -1;
  private scratch: Int32Array | undefined;

  constructor(capacity: number, expectedWelds = capacity) {
    super(capacity);
    this.slots = int32s(1 << (32 - Math.clz32(2 * expectedWelds + 15)));
  }

  /** The first welded point that equals this one; if there is none, this one from now on. */
  weld(id: number): number {
    if (2 * this.welded >= this.slots.length) this.growSlots();
    const { slots, xyz } = this;
    const mask = slots.length - 1;
    for (let slot = this.hash(id) & mask; ; slot = (slot + 1) & mask) {
      const other = slots[slot] - 1;
      if (other < 0) {
        slots[slot] = id + 1;
        this.welded++;
        return id;
      }
      const sameShadow =
        xyz[3 * other] === xyz[3 * id] &&
        xyz[3 * other + 1] === xyz[3 * id + 1] &&
        xyz[3 * other + 2] === xyz[3 * id + 2];
      if (sameShadow && this.isSameBeyondShadow(id, other)) return other;
    }
  }

  /** Welds the newest point, and takes it back if it repeats an earlier one. */
  weldLast(): number {
    const last = this.count - 1;
    const id = this.weld(last);
    if (id !== last) this.removeLast();
    return id;
  }

  /** The first of three consecutive unwelded points that a triangulation may move at will. */
  scaffoldPoints(): number {
    if (this.scaffold < 0) {
      this.scaffold = this.count;
      for (let i = 0; i < 3; i++) this.addFloat(0, 0, 0);
    }
    return this.scaffold;
  }

  /** A number for each point, for a short while. All are 0, and whoever sets one puts it back. */
  marks(): Int32Array {
    if (this.scratch === undefined || this.scratch.length < this.count) this.scratch = int32s(this.flags.length);
    return this.scratch;
  }

  private isSameBeyondShadow(a: number, b: number): boolean {
    if (this.isFloat(a) || this.isFloat(b)) return this.isFloat(a) && this.isFloat(b);
    return this.constructions[a].equals(this.constructions[b]);
  }

  private hash(id: number): number {
    for (let axis = 0; axis < 3; axis++) floats[axis] = this.xyz[3 * id + axis];
    let hash = 0;
    for (let i = 0; i < 6; i++) hash = mix(hash, words[i]);
    return mix(hash, hash >>> 11);
  }

  private growSlots(): void {
    const old = this.slots;
    const slots = (this.slots = new Int32Array(4 * old.length));
    const mask = slots.length - 1;
    for (const entry of old) {
      if (entry === 0) continue;
      let slot = this.hash(entry - 1) & mask;
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = entry;
    }
  }
}
