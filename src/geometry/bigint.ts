/** The number of bits in a positive integer, give or take four. */
function roughBitLength(value: bigint): number {
  const rounded = Number(value);
  return rounded < Infinity ? Math.ceil(Math.log2(rounded)) : value.toString(16).length * 4;
}

export function signOf(value: bigint): number {
  return value > 0n ? 1 : value < 0n ? -1 : 0;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** Leading bits whose quotients Float64 still divides without error. */
const LEHMER_BITS = 46;
const LEHMER_LIMIT = 1n << 64n;

/** The greatest common divisor, by Lehmer's method: most Euclid steps run on the leading bits alone. */
export function gcd(first: bigint, second: bigint): bigint {
  let a = magnitude(first);
  let b = magnitude(second);
  if (a < b) [a, b] = [b, a];
  while (b > LEHMER_LIMIT) {
    const shift = BigInt(roughBitLength(a) - LEHMER_BITS);
    let x = Number(a >> shift);
    let y = Number(b >> shift);
    let [p, q, r, s] = [1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      [p, q, r, s, x, y] = [r, s, p - quotient * r, q - quotient * s, y, x - quotient * y];
    }
    [a, b] = q === 0 ? [b, a % b] : [a * BigInt(p) + b * BigInt(q), a * BigInt(r) + b * BigInt(s)];
  }
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

const floatBits = new DataView(new ArrayBuffer(8));

/** The greatest e for which `value` is a multiple of 2^e. Zero gives 0. */
export function lowestBitExponent(value: number): number {
  if (value === 0) return 0;
  floatBits.setFloat64(0, value);
  const high = floatBits.getUint32(0);
  const low = floatBits.getUint32(4);
  const biased = (high >>> 20) & 0x7ff;
  const word = low !== 0 ? low : high | 0x100000;
  return Math.max(biased, 1) - 1075 + (low !== 0 ? 0 : 32) + 31 - Math.clz32(word & -word);
}

/** Exact powers of two from 2^-1074 up. The language does not promise that `**` is exact. */
const POWERS_OF_TWO = new Float64Array(2098);
for (let i = 0, power = Number.MIN_VALUE; i < POWERS_OF_TWO.length; i++, power *= 2) POWERS_OF_TWO[i] = power;

/** value × 2^exponent, for any integer exponent. */
export function scaleByPowerOfTwo(value: number, exponent: number): number {
  if (Math.abs(exponent) <= 1000) return value * POWERS_OF_TWO[exponent + 1074];
  const step = Math.sign(exponent) * 1000;
  return scaleByPowerOfTwo(value, exponent - step) * POWERS_OF_TWO[step + 1074];
}

/** Writes Float64 values as integers over one power of two, which comes last in the list. */
export function overCommonDenominator(values: readonly number[]): bigint[] {
  let lowest = 0;
  for (const value of values) lowest = Math.min(lowest, lowestBitExponent(value));
  const integers: bigint[] = [];
  for (const value of values) {
    const whole = scaleByPowerOfTwo(value, -lowest);
    const own = Number.isFinite(whole) ? lowest : lowestBitExponent(value);
    integers.push(own === lowest ? BigInt(whole) : BigInt(scaleByPowerOfTwo(value, -own)) << BigInt(own - lowest));
  }
  integers.push(1n << BigInt(-lowest));
  return integers;
}

export interface Rounded {
  readonly value: number;
  readonly isExact: boolean;
}

/** The Float64 nearest to a fraction whose denominator is positive. */
export function roundQuotient(numerator: bigint, denominator: bigint): Rounded {
  if (numerator === 0n) return { value: 0, isExact: true };
  const size = magnitude(numerator);
  const shift = 66 + roughBitLength(denominator) - roughBitLength(size);
  const dividend = shift > 0 ? size << BigInt(shift) : size;
  const divisor = shift > 0 ? denominator : denominator << BigInt(-shift);
  const quotient = dividend / divisor;
  const divides = quotient * divisor === dividend;
  // The lowest bit stands for the remainder, so that a near tie is not rounded as a true one.
  const leading = Number(divides ? quotient : quotient | 1n);
  const value = scaleByPowerOfTwo(leading, -shift);
  const isExact = divides && BigInt(leading) === quotient && scaleByPowerOfTwo(value, shift) === leading;
  return { value: (numerator < 0n ? -value : value) + 0, isExact };
}
