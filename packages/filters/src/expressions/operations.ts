// What operators and functions do to numbers. A missing value is NaN; a condition is 1 or 0.
import { pow } from "@mlee/core-data/math";

type Unary = (x: number) => number;
type Binary = (x: number, y: number) => number;

/** To the nearest whole number, and halves to the even one. */
export function roundToEven(x: number): number {
  const rounded = Math.round(x);
  return rounded - x === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** NaN ** 0 is 1, but a missing value must stay missing. */
const power: Binary = (x, y) => (Number.isNaN(x) ? NaN : pow(x, y));

export const UNARY_FUNCTIONS: ReadonlyMap<string, Unary> = new Map([
  ["abs", Math.abs],
  ["sqrt", Math.sqrt],
  ["exp", Math.exp],
  ["log", Math.log],
  ["log2", Math.log2],
  ["log10", Math.log10],
  ["sin", Math.sin],
  ["cos", Math.cos],
  ["tan", Math.tan],
  ["floor", Math.floor],
  ["ceil", Math.ceil],
  ["rint", roundToEven],
  ["sign", Math.sign],
]);

export const BINARY_FUNCTIONS: ReadonlyMap<string, Binary> = new Map([
  ["pow", power],
  ["min", Math.min],
  ["max", Math.max],
]);

export const ARITHMETIC: ReadonlyMap<string, Binary> = new Map([
  ["+", (x, y) => x + y],
  ["-", (x, y) => x - y],
  ["*", (x, y) => x * y],
  ["/", (x, y) => x / y],
  ["%", (x, y) => x % y],
  ["^", power],
]);

/** Each is false if a side is missing. */
export const COMPARISONS: ReadonlyMap<string, Binary> = new Map<string, Binary>([
  ["=", (x, y) => Number(x === y)],
  ["!=", (x, y) => Number(x < y || x > y)],
  ["<", (x, y) => Number(x < y)],
  ["<=", (x, y) => Number(x <= y)],
  [">", (x, y) => Number(x > y)],
  [">=", (x, y) => Number(x >= y)],
]);
