import { CellwiseError } from "../errors.js";

/** What a file may hold. Each is checked before the memory for it is taken. */
export const LIMITS = {
  vertices: 100_000_000,
  elements: 30_000_000,
  /** Sets of names that a file's elements have. */
  labels: 1_000_000,
  /** Of a JSON file, which must fit in one string. */
  textBytes: 500_000_000,
  unzippedBytes: 2 ** 31,
  /** Meshes shrink to about a tenth. Only archives that unzip to more than `smallArchiveBytes` are held to this. */
  compressionRatio: 200,
  smallArchiveBytes: 2 ** 24,
  zipEntries: 65_535,
  /** Of XML elements, and of 3MF components. */
  nesting: 100,
  placedObjects: 100_000,
} as const;

const grouped = (count: number): string => count.toLocaleString("en-US");

export function checkLimit(count: number, limit: number, what: string, place?: string): void {
  if (count <= limit) return;
  throw new CellwiseError("limit-exceeded", `too many ${what}: ${grouped(count)}, and the limit is ${grouped(limit)}`, {
    place,
  });
}
