// A coordinate is a JSON number if a Float64 holds it, and otherwise a fraction in a string.
import { CellwiseError } from "../../errors.js";
import { gcd, overCommonDenominator, roundQuotient } from "../../geometry/bigint.js";
import { MAX_COORDINATE, type PointTable } from "../../geometry/point-table.js";
import { describe, isCoordinate, readCoordinate } from "../../topology/checks.js";
import { fault, readTuple } from "./fields.js";

/** The most characters in a fraction. A thousand rotations in a row stay below it. */
const MAX_FRACTION_LENGTH = 100_000;
const FRACTION = /^(-?\d+)\/(\d+)$/;

type Fraction = readonly [numerator: bigint, denominator: bigint];

function checkLength(fraction: string): string {
  if (fraction.length <= MAX_FRACTION_LENGTH) return fraction;
  throw new CellwiseError("limit-exceeded", `a coordinate has more than ${MAX_FRACTION_LENGTH} digits`);
}

function coordinateText(numerator: bigint, denominator: bigint): string {
  const { value, isExact } = roundQuotient(numerator, denominator);
  if (isExact) return String(value);
  const divisor = gcd(numerator, denominator);
  return `"${checkLength(`${String(numerator / divisor)}/${String(denominator / divisor)}`)}"`;
}

export function pointText(points: PointTable, id: number): string {
  if (points.isFloat(id)) return `[${points.position(id).join()}]`;
  const [x, y, z, w] = points.exact(id);
  return `[${[x, y, z].map((numerator) => coordinateText(numerator, w)).join()}]`;
}

function readNumberOrFraction(value: unknown): number | Fraction {
  if (typeof value !== "string") return readCoordinate(value, "");
  const parts = FRACTION.exec(checkLength(value));
  if (!parts) throw fault(`must be a number or a fraction such as "-1/3", not ${describe(value)}`);
  const fraction = [BigInt(parts[1]), BigInt(parts[2])] as const;
  if (fraction[1] === 0n) throw fault(`${describe(value)} divides by zero`);
  if (!isCoordinate(roundQuotient(...fraction).value))
    throw fault(`${describe(value)} is beyond the limit of ±${MAX_COORDINATE}`);
  return fraction;
}

/** Checks a point of a file, and adds it to a table. */
export function readPoint(value: unknown, points: PointTable): number {
  const coordinates = readTuple(value, 3, readNumberOrFraction);
  if (coordinates.every((each) => typeof each === "number"))
    return points.addFloat(coordinates[0], coordinates[1], coordinates[2]);
  const fractions = coordinates.map((each) => (typeof each === "number" ? overCommonDenominator([each]) : each));
  const w = fractions.reduce((common, [, denominator]) => common * (denominator / gcd(common, denominator)), 1n);
  const [x, y, z] = fractions.map(([numerator, denominator]) => numerator * (w / denominator));
  return points.addExact([x, y, z, w]);
}
