import Big from 'big.js';

/** A double holds any decimal of this many digits exactly enough to give it back. */
export const MAX_DIGITS = 15;
const DIGIT_LIMIT = 10 ** MAX_DIGITS;

/**
 * Rounds to `scale` places in decimal, half away from zero.
 * Gives undefined when the result has more than 15 digits, counting the places.
 */
export function roundDecimal(value: number | string, scale: number | undefined): number | undefined {
  if (scale === undefined) return withoutScale(value);
  const factor = 10 ** scale;
  const isRounded = typeof value === 'number' && Math.round(value * factor) / factor === value;
  const rounded = isRounded ? value : Number(new Big(value).round(scale, Big.roundHalfUp).toString());
  return Math.abs(rounded) * factor < DIGIT_LIMIT ? rounded + 0 : undefined;
}

function withoutScale(value: number | string): number | undefined {
  // Digits of a double beyond the 15th are the noise of binary arithmetic; digits in a text were meant.
  if (typeof value === 'string' && new Big(value).c.length > MAX_DIGITS) return undefined;
  const rounded = Number(Number(value).toPrecision(MAX_DIGITS));
  return Math.abs(rounded) < DIGIT_LIMIT ? rounded + 0 : undefined;
}

/** `value` plus the difference from `from` to `to`, with no binary rounding. Null counts as 0. */
export function addDifference(value: number | null, from: number | null, to: number): number {
  return new Big(value ?? 0)
    .plus(to)
    .minus(from ?? 0)
    .toNumber();
}

/** Rounds as PostgreSQL's `real` does, and returns the number with the fewest digits that stands for the result. */
export function roundToSingle(value: number): number {
  const single = Math.fround(value);
  for (let digits = 1; ; digits++) {
    const short = Number(single.toPrecision(digits));
    if (Math.fround(short) === single) return short + 0;
  }
}
