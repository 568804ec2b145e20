const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** The number that a text spells in decimal, or NaN. Unlike `Number`, it takes neither "" for 0 nor "0x10" for 16. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}
