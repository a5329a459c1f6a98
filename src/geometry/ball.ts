// Double-double arithmetic with a running error bound. It rounds most constructed points correctly, and
// proves that it did, at a fraction of the cost of BigInt.

/** A handle to a value high + low ± radius. It lasts until the next `resetBalls`. */
export type Ball = number;

const store = new Float64Array(3 * 512);
let used = 0;

const SPLITTER = 134217729;
/** Bounds the relative rounding error of one operation, with room to spare. */
const ROUNDING = 2 ** -100;
/** Covers the rounding of the radius itself. */
const INFLATION = 1 + 2 ** -40;
/** Below this, the low part of a product may underflow. */
const UNDERFLOW = 2 ** -900;

export function resetBalls(): void {
  used = 0;
}

/** Stores a + b without error. */
function allocate(a: number, b: number, radius: number): Ball {
  const high = a + b;
  const bPart = high - a;
  store[used] = high;
  store[used + 1] = a - (high - bPart) + (b - bPart);
  store[used + 2] = radius * INFLATION;
  used += 3;
  return used - 3;
}

export function ball(value: number): Ball {
  return allocate(value, 0, 0);
}

export function difference(a: number, b: number): Ball {
  return allocate(a, -b, 0);
}

function addSigned(a: Ball, sign: number, b: Ball): Ball {
  const x = store[a];
  const y = sign * store[b];
  const sum = x + y;
  const yPart = sum - x;
  const tail = x - (sum - yPart) + (y - yPart);
  const rounding = store[a + 1] === 0 && store[b + 1] === 0 ? 0 : ROUNDING * (Math.abs(x) + Math.abs(y));
  return allocate(sum, tail + (store[a + 1] + sign * store[b + 1]), store[a + 2] + store[b + 2] + rounding);
}

export function add(a: Ball, b: Ball): Ball {
  return addSigned(a, 1, b);
}

export function subtract(a: Ball, b: Ball): Ball {
  return addSigned(a, -1, b);
}

export function multiply(a: Ball, b: Ball): Ball {
  const x = store[a];
  const y = store[b];
  const xRadius = store[a + 2];
  const yRadius = store[b + 2];
  if ((x === 0 && xRadius === 0) || (y === 0 && yRadius === 0)) return ball(0);
  const product = x * y;
  const xHigh = SPLITTER * x - (SPLITTER * x - x);
  const yHigh = SPLITTER * y - (SPLITTER * y - y);
  const xLow = x - xHigh;
  const yLow = y - yHigh;
  const tail = xHigh * yHigh - product + xHigh * yLow + xLow * yHigh + xLow * yLow;
  let radius = Math.abs(x) * yRadius + Math.abs(y) * xRadius + xRadius * yRadius;
  if (store[a + 1] !== 0 || store[b + 1] !== 0) radius += ROUNDING * Math.abs(product);
  if (Math.abs(product) < UNDERFLOW || xRadius + yRadius > 0) radius += UNDERFLOW;
  return allocate(product, tail + (x * store[b + 1] + y * store[a + 1]), radius);
}

export function divide(a: Ball, b: Ball): Ball {
  const divisor = store[b];
  if (!(store[b + 2] < Math.abs(divisor) / 4)) return allocate(0, 0, Infinity);
  const quotient = store[a] / divisor;
  const remainder = subtract(a, multiply(ball(quotient), b));
  if (store[remainder] === 0 && store[remainder + 2] === 0) return ball(quotient);
  // a/b = quotient + remainder/b, and the divisor is within a quarter of b.
  const correction = store[remainder] / divisor;
  const inherited = (2 * (store[remainder + 2] + Math.abs(correction) * store[b + 2])) / Math.abs(divisor);
  return allocate(quotient, correction, inherited + Math.abs(correction) * 2 ** -50 + UNDERFLOW);
}

/** The Float64 nearest to the true value, or NaN if the ball is too wide to tell. */
export function nearestFloat(a: Ball): number {
  const high = store[a];
  if (store[a + 2] === 0) return high;
  const reach = 2 * store[a + 2] + Math.abs(store[a + 1]) * 2 ** -50;
  return high + (store[a + 1] + reach) === high && high + (store[a + 1] - reach) === high ? high : NaN;
}

export function isSurelyFloat(a: Ball): boolean {
  return store[a + 1] === 0 && store[a + 2] === 0;
}

export function isSurelyNotFloat(a: Ball): boolean {
  return Math.abs(store[a + 1]) > store[a + 2];
}
