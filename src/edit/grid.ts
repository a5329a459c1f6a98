/** The nearest multiple of a step, as it would be typed: 0.3 and not 3 × 0.1. */
export function onStep(value: number, step: number): number {
  const multiple = Math.round(value / step) * step + 0;
  if (!Number.isFinite(multiple)) return value;
  const typed = Number(multiple.toPrecision(15));
  return Math.abs(typed - multiple) <= 2 * Number.EPSILON * Math.abs(multiple) ? typed : multiple;
}
