// The nodes and elements of a binary MSH 4.1 file that Gmsh has just written, to be changed in place.
import type { Vector } from "../../geometry/point-table.js";
import { viewOf } from "../../io/bytes.js";
import { ELEMENT_TYPES, type Shape } from "../../io/gmsh/shapes.js";

/** A node, with the entity of lowest dimension that it lies in. */
export interface MeshNode {
  readonly dimension: number;
  readonly entity: number;
  readonly tag: number;
}

export class NodeTable {
  readonly #file: Buffer;
  readonly #view: DataView;
  /** Where each node's coordinates are, by its tag. */
  readonly #offsets: number[] = [];
  readonly #elementsStart: number;
  #at = 0;

  /** @param visit is told of every node */
  constructor(bytes: Uint8Array, visit: (node: MeshNode) => void) {
    this.#file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#view = viewOf(bytes);
    for (let blocks = this.#open("Nodes"); blocks > 0; blocks--) {
      const { dimension, entity, count } = this.#readBlockHeader();
      const start = this.#at + 8 * count;
      for (let i = 0; i < count; i++) {
        const tag = this.#readSize();
        this.#offsets[tag] = start + 24 * i;
        visit({ dimension, entity, tag });
      }
      this.#at += 24 * count;
    }
    this.#elementsStart = this.#at;
  }

  #readSize(): number {
    return Number(this.#view.getBigUint64((this.#at += 8) - 8, true));
  }

  /** Moves to a section's first block, and gives the number of its blocks. */
  #open(section: string): number {
    const mark = `\n$${section}\n`;
    this.#at = this.#file.indexOf(mark, this.#at) + mark.length;
    const blocks = this.#readSize();
    this.#at += 24;
    return blocks;
  }

  #readBlockHeader() {
    const [dimension, entity, type] = [0, 4, 8].map((offset) => this.#view.getInt32(this.#at + offset, true));
    this.#at += 12;
    return { dimension, entity, type, count: this.#readSize() };
  }

  position(tag: number): Vector {
    return [0, 8, 16].map((offset) => this.#view.getFloat64(this.#offsets[tag] + offset, true)) as Vector;
  }

  move(tag: number, position: Readonly<Vector>): void {
    for (const [axis, value] of position.entries()) this.#view.setFloat64(this.#offsets[tag] + 8 * axis, value, true);
  }

  /** Each element with the tags of all its nodes. */
  *elements(): Generator<{ shape: Shape; nodes: number[] }> {
    this.#at = this.#elementsStart;
    for (let blocks = this.#open("Elements"); blocks > 0; blocks--) {
      const { type, count } = this.#readBlockHeader();
      const { shape, nodes } = ELEMENT_TYPES.get(type) as { shape: Shape; nodes: number };
      for (let i = 0; i < count; i++) {
        this.#at += 8;
        yield { shape, nodes: Array.from({ length: nodes }, () => this.#readSize()) };
      }
    }
  }
}
