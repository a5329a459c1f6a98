import { int32s } from "../geometry/arrays.js";

/** Union-find over 0 … size − 1. A set is named by its least member, so names do not depend on the order of joins. */
export class DisjointSets {
  private readonly parents: Int32Array;

  constructor(size: number) {
    this.parents = int32s(size);
    for (let i = 0; i < size; i++) this.parents[i] = i;
  }

  find(member: number): number {
    const { parents } = this;
    let at = member;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  }

  join(first: number, second: number): void {
    const a = this.find(first);
    const b = this.find(second);
    if (a < b) this.parents[b] = a;
    else this.parents[a] = b;
  }

  /** Numbers the sets from 0, in the order of their least members. */
  number(): { labels: Int32Array; count: number } {
    const { parents } = this;
    const labels = int32s(parents.length);
    let count = 0;
    for (let i = 0; i < parents.length; i++) labels[i] = parents[i] === i ? count++ : labels[parents[i]];
    return { labels, count };
  }
}
