// Each function gives a tail directly, never as one minus the rest, so that small p-values keep their digits.
import { crossingOf, logGamma, normalBelow, pow } from "@mlee/core-data/math";

const TOLERANCE = 1e-15;
/** Stands in for a denominator of 0. */
const TINY = 1e-300;

/** The continued fraction of Abramowitz and Stegun, 26.5.8, evaluated forwards by Lentz's method. */
function betaFraction(x: number, a: number, b: number): number {
  let value = 1;
  let numerators = 1;
  let denominators = 0;
  // It takes about sqrt(max(a, b)) terms; the bound only ends a run in which rounding keeps the last digit moving.
  const maxTerms = 1000 + 20 * Math.sqrt(a + b);
  for (let term = 1; term < maxTerms; term++) {
    const m = Math.floor(term / 2);
    const factor = term % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m);
    const coefficient = (factor * x) / ((a + term - 1) * (a + term));
    numerators = 1 + coefficient / numerators || TINY;
    denominators = 1 / (1 + coefficient * denominators || TINY);
    const step = numerators * denominators;
    value *= step;
    if (Math.abs(step - 1) < TOLERANCE) break;
  }
  return value;
}

/** The regularised incomplete beta function at x = part / (part + rest). Given so, 1 - x loses no digits. */
function incompleteBeta(part: number, rest: number, a: number, b: number): number {
  if (Number.isNaN(part + rest + a + b)) return NaN;
  if (part === 0 || rest === Infinity) return 0;
  if (rest === 0 || part === Infinity) return 1;
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  const front = Math.exp(-a * Math.log1p(rest / part) - b * Math.log1p(part / rest) - logBeta);
  const x = part / (part + rest);
  if (x < (a + 1) / (a + b + 2)) return front / (a * betaFraction(x, a, b));
  return 1 - front / (b * betaFraction(rest / (part + rest), b, a));
}

/** The chance that Student's t exceeds `t`. */
export function studentTail(t: number, freedom: number): number {
  const beyond = incompleteBeta(freedom, t * t, freedom / 2, 0.5) / 2;
  return t < 0 ? 1 - beyond : beyond;
}

/** The chance that Snedecor's F exceeds `f`. */
export function fTail(f: number, numeratorFreedom: number, denominatorFreedom: number): number {
  return incompleteBeta(denominatorFreedom, numeratorFreedom * f, denominatorFreedom / 2, numeratorFreedom / 2);
}

/** The chance of at most `heads` in `tosses` of a fair coin. */
export function fairCoinBelow(heads: number, tosses: number): number {
  return heads >= tosses ? 1 : incompleteBeta(1, 1, tosses - heads, heads + 1);
}

/** The integrand is smooth and dies out at both ends, so equal steps of this size give all digits. */
const STEP = 1 / 16;
const REACH = 9;

/** The chance that the range of `count` standard normal variables exceeds `range`: the studentised range with infinite freedom. */
export function normalRangeTail(range: number, count: number): number {
  if (range <= 0) return 1;
  let sum = 0;
  for (let largest = range / 2 - REACH; largest <= range / 2 + REACH; largest += STEP) {
    const below = normalBelow(largest);
    if (below === 0) continue;
    // Given that the others lie below the largest, the chance that one of them lies more than `range` below it.
    const oneIsFar = -Math.expm1((count - 1) * Math.log1p(-Math.min(1, normalBelow(largest - range) / below)));
    sum += Math.exp(-(largest * largest) / 2) * pow(below, count - 1) * oneIsFar;
  }
  return Math.min(1, (count * sum * STEP) / Math.sqrt(2 * Math.PI));
}

/** The range that `count` standard normal variables exceed with the chance `tail`. */
export function normalRangeQuantile(tail: number, count: number): number {
  return crossingOf((range) => normalRangeTail(range, count), tail, [0, 64], 1e-13);
}
