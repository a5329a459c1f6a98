/** A unit of length that a file or a caller has declared. The names are those of 3MF. */
export type Unit = "micron" | "millimeter" | "centimeter" | "inch" | "foot" | "meter";

const MICRONS: Record<Unit, number> = {
  micron: 1,
  millimeter: 1000,
  centimeter: 10_000,
  inch: 25_400,
  foot: 304_800,
  meter: 1_000_000,
};

export const UNITS = Object.keys(MICRONS) as Unit[];

/** What a length in one unit is multiplied by to give it in another. */
export function unitFactor(from: Unit, to: Unit): number {
  return MICRONS[from] / MICRONS[to];
}
