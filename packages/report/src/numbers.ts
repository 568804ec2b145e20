// Numbers for readers. `Intl` is avoided: its first use takes longer than a whole report.

export const UNDEFINED = "–";

/** Writes values of one kind alike. */
export type NumberFormat = (value: number) => string;

/** Thousands are set apart, and a minus is as wide as a plus. */
export function fixed(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? UNDEFINED : `${value < 0 ? "−" : ""}∞`;
  const digits = Math.abs(value).toFixed(decimals);
  const sign = value < 0 && Number(digits) > 0 ? "−" : "";
  return sign + (Math.abs(value) < 1000 ? digits : digits.replace(/(?<!\.\d*)\B(?=(\d{3})+(?!\d))/g, ","));
}

export function percent(share: number, decimals = 1): string {
  return Number.isNaN(share) ? UNDEFINED : `${fixed(100 * share, decimals)}%`;
}

function decimalsFor(value: number, digits: number): number {
  return value > 0 && value < Infinity ? Math.max(0, digits - 1 - Math.floor(Math.log10(value))) : 0;
}

function inDecimals(value: number, decimals: number, digits: number): string {
  const isUnwieldy = Number.isFinite(value) && value !== 0 && (decimals > 7 || Math.abs(value) >= 1e10);
  return isUnwieldy ? value.toExponential(digits - 1).replace(/^-/, "−") : fixed(value, decimals);
}

export function significant(value: number, digits = 3): string {
  return inDecimals(value, decimalsFor(Math.abs(value), digits), digits);
}

/** One number of decimals for all values, which gives the least of them four digits. */
export function commonFormat(values: readonly number[]): NumberFormat {
  const decimals = decimalsFor(Math.min(...values.filter((value) => value > 0)), 4);
  return (value) => inDecimals(value, decimals, 4);
}

/** A number of rows, which weights can make a fraction. */
export function rowCount(rows: number): string {
  return Number.isInteger(rows) ? fixed(rows, 0) : significant(rows, rows < 10 ? 2 : 3);
}

export function seconds(value: number): string {
  return value < 0.001 ? "<0.001" : significant(value, 2);
}

export function pValue(p: number): string {
  return p < 0.001 ? "<0.001" : fixed(p, p < 0.1 ? 3 : 2);
}
