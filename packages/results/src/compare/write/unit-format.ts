const SIGNIFICANT_DIGITS = 4;

/** Errors in the target's units can have any size. They share one number of decimals, so that they line up. */
export function unitFormat(values: readonly number[]): (value: number) => string {
  const least = Math.min(...values.filter((value) => value > 0));
  const magnitude = Number.isFinite(least) ? Math.floor(Math.log10(least)) : 0;
  const decimals = Math.max(0, SIGNIFICANT_DIGITS - 1 - magnitude);
  return (value) =>
    decimals > 9 || Math.abs(value) >= 1e10 ? value.toExponential(SIGNIFICANT_DIGITS - 1) : value.toFixed(decimals);
}
