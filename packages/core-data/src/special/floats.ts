// A float32 or float16 stands for the shortest decimal that gives it back: 0.1, not 0.10000000149011612.

/** All that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

function shortest(value: number, minDigits: number, round: (value: number) => number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  for (let digits = minDigits; digits <= 9; digits++) {
    const scale = POWERS_OF_TEN[digits - 1 - exponent];
    const decimal = scale === undefined ? Number(value.toPrecision(digits)) : Math.round(value * scale) / scale;
    if (round(decimal) === value) return decimal;
  }
  return value;
}

function roundToFloat16(value: number): number {
  const step = 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);
  return Math.round(value / step) * step;
}

/** A decimal of up to six digits always survives as a float32, so shorter ones need no try of their own. */
export const fromFloat32 = (value: number): number => shortest(value, 6, Math.fround);

/** Whole numbers stay as they are. */
export const fromFloat16 = (value: number): number =>
  Number.isInteger(value) ? value : shortest(value, 1, roundToFloat16);
