/** As 0xRRGGBB. The first two are those of the operands A and B. */
const SERIES = [0x6ea3dc, 0xf2b258, 0x7cc49a, 0xe58a7d, 0xa993d6, 0x5fc2c7, 0xd8cd6a, 0xdf9cc4, 0xb79678, 0x9db861];

/** Of a selected face or region. */
export const HIGHLIGHT = 0xffef5c;
export const NEUTRAL = 0xb9c0ca;
/** Of what comes from several operands. No operand has it. */
export const SHARED = 0x4fb286;

export const cssColour = (colour: number): string => `#${colour.toString(16).padStart(6, "0")}`;

export const channelsOf = (colour: number): number[] => [colour >> 16, (colour >> 8) & 255, colour & 255];

function mix(from: number, to: number, share: number): number {
  const ends = channelsOf(to);
  return channelsOf(from).reduce((sum, value, i) => 256 * sum + Math.round(value + share * (ends[i] - value)), 0);
}

/** Colours that tell things apart. Later rounds of the series are darker or lighter. */
export function seriesColour(index: number): number {
  const colour = SERIES[index % SERIES.length];
  return [colour, mix(colour, 0, 0.25), mix(colour, 0xffffff, 0.4)][Math.floor(index / SERIES.length) % 3];
}

export const operandColour = (position: number): number => seriesColour(position < 2 ? position : position + 1);

/** From blue at 0 through pale yellow to red at 1. */
export function rampColour(share: number): number {
  return share < 0.5 ? mix(0x4f86cf, 0xf1e2a0, 2 * share) : mix(0xf1e2a0, 0xd9584a, 2 * share - 1);
}
