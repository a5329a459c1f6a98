// Zeroed typed arrays. One with a buffer of its own costs five times as much as a view, which adds up in small models,
// so small ones share slabs. Arrays that callers get must not come from here, as they may transfer the buffer.

const SLAB_BYTES = 16_384;
const LARGEST_SHARE = 2048;
/** The engine keeps arrays of up to this many bytes on its heap, which is cheaper still, but not empty ones. */
const ON_HEAP = 64;

let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

/** The offset in `slab` of so many fresh bytes, or −1 if the array is to have its own buffer. */
function reserve(bytes: number): number {
  if (bytes > LARGEST_SHARE || (bytes > 0 && bytes <= ON_HEAP)) return -1;
  const size = (bytes + 7) & ~7;
  if (used + size > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    used = 0;
  }
  used += size;
  return used - size;
}

export function int8s(length: number): Int8Array {
  const offset = reserve(length);
  return offset < 0 ? new Int8Array(length) : new Int8Array(slab, offset, length);
}

export function uint8s(length: number): Uint8Array {
  const offset = reserve(length);
  return offset < 0 ? new Uint8Array(length) : new Uint8Array(slab, offset, length);
}

export function int32s(length: number): Int32Array {
  const offset = reserve(4 * length);
  return offset < 0 ? new Int32Array(length) : new Int32Array(slab, offset, length);
}

export function uint32s(length: number): Uint32Array {
  const offset = reserve(4 * length);
  return offset < 0 ? new Uint32Array(length) : new Uint32Array(slab, offset, length);
}

export function float64s(length: number): Float64Array {
  const offset = reserve(8 * length);
  return offset < 0 ? new Float64Array(length) : new Float64Array(slab, offset, length);
}

/** A longer copy. */
export function grown<List extends Int32Array | Float64Array>(
  list: List,
  length: number,
  make: (length: number) => List,
): List {
  const copy = make(length);
  copy.set(list);
  return copy;
}

export function copyMapped(
  target: Uint32Array | Int32Array,
  at: number,
  source: Uint32Array | Int32Array,
  map: ArrayLike<number>,
): void {
  for (let i = 0; i < source.length; i++) target[at + i] = map[source[i]];
}

/** Copies numbers, adding an offset to those that are at least `least`. */
export function copyShifted(target: Int32Array, at: number, source: Int32Array, least: number, offset: number): void {
  for (let i = 0; i < source.length; i++) target[at + i] = source[i] >= least ? source[i] + offset : source[i];
}

/** New names for the numbers from 1 to `count`, each raised by an offset. Zero keeps its name. */
export function shiftedNames(count: number, offset: number): Int32Array {
  const names = int32s(count + 1);
  for (let id = 1; id <= count; id++) names[id] = id + offset;
  return names;
}
