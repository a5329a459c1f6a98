/** A stream of choices that depends on the seed alone. */
export class Random {
  constructor(seed) {
    this.state = Math.imul(seed ^ (seed >>> 15), 0x2c1b3c6d) ^ 0x5bd1e995;
  }

  /** From 0 up to 1, by a counter and a mixing function. */
  next() {
    let bits = (this.state = (this.state + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }

  real(low, high) {
    return low + (high - low) * (this.next() + this.next() / 2 ** 32);
  }

  /** Both ends included. */
  integer(low, high) {
    return low + Math.floor(this.next() * (high - low + 1));
  }

  /** Ten to a power between the two. */
  magnitude(low, high) {
    return 10 ** this.real(low, high);
  }

  chance(share) {
    return this.next() < share;
  }

  pick(items) {
    return items[this.integer(0, items.length - 1)];
  }

  /** A key of an object whose values are weights. */
  weighted(weights) {
    let rest = this.next() * Object.values(weights).reduce((sum, weight) => sum + weight);
    return Object.keys(weights).find((key) => (rest -= weights[key]) < 0);
  }

  list(length, make) {
    return Array.from({ length }, (_, i) => make(i));
  }

  vector(low, high) {
    return this.list(3, () => this.real(low, high));
  }
}
