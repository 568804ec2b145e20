const DECIMAL = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** The number that a text spells in decimal, or NaN. Unlike `Number`, it takes neither "" for 0 nor "0x10" for 16. */
export function parseDecimal(text: string): number {
  return DECIMAL.test(text.trim()) ? Number(text) : NaN;
}

/** The digits of a decimal without its sign, point, exponent and outer zeros. */
export function significantDigits(decimal: string): string {
  return decimal.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
}
