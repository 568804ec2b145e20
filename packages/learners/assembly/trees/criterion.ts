// How pure a group of rows is. Its score is made from a term for each class's weight, so that moving rows from one group
// to another changes one term. The gain of a split is the score of its parts less that of the whole: bits times weight
// for the entropy; else the fall in the squared error, or in the Gini index times weight.
// Terms are worked out two at a time, mostly for the two sides of a threshold.
import { N_LOG_N, TABLE_SIZE } from "./memory";

export const SQUARES = 0;
export const ENTROPY = 1;
/** The entropy where all weights are whole, so that each term is in a table. */
export const WHOLE_ENTROPY = 2;

/** Adding it leaves a whole number in the low bits. */
const TWO_TO_52 = 4503599627370496.0;
const SERIES_FACTOR = 2 / Math.LN2;
/** In memory, since V8 would build a constant vector anew at each use. */
const constants = memory.data<f64>([
  TWO_TO_52,
  1,
  Math.SQRT1_2,
  1e-300,
  TWO_TO_52 + 1023,
  SERIES_FACTOR,
  SERIES_FACTOR / 3,
  SERIES_FACTOR / 5,
  SERIES_FACTOR / 7,
  SERIES_FACTOR / 9,
  SERIES_FACTOR / 11,
  SERIES_FACTOR / 13,
  SERIES_FACTOR / 15,
]);

/** One of the three above, for the current node. */
export let criterion = 0;
/** How much of `N_LOG_N` is filled. */
let tabulated = 0;

function constant(at: i32): v128 {
  return v128.load64_splat(constants + 8 * at);
}

/** x log2 x to 13 digits, and next to 0 for the slightly negative sums that rounding leaves. */
function xLogX(sums: v128): v128 {
  const x = f64x2.pmax(sums, constant(3));
  const one = constant(1);
  // x is 2^exponent times a fraction between the roots of 1/2 and 2, whose logarithm is 2 atanh(ratio).
  const biased = i64x2.shr_u(i64x2.add(x, i64x2.sub(one, constant(2))), 52);
  const fraction = i64x2.add(i64x2.sub(x, i64x2.shl(biased, 52)), one);
  const exponent = f64x2.sub(v128.or(biased, constant(0)), constant(4));
  const ratio = f64x2.div(f64x2.sub(fraction, one), f64x2.add(fraction, one));
  const square = f64x2.mul(ratio, ratio);
  const fourth = f64x2.mul(square, square);
  let series = f64x2.add(constant(11), f64x2.mul(square, constant(12)));
  series = f64x2.add(f64x2.mul(series, fourth), f64x2.add(constant(9), f64x2.mul(square, constant(10))));
  series = f64x2.add(f64x2.mul(series, fourth), f64x2.add(constant(7), f64x2.mul(square, constant(8))));
  series = f64x2.add(f64x2.mul(series, fourth), f64x2.add(constant(5), f64x2.mul(square, constant(6))));
  return f64x2.mul(x, f64x2.add(exponent, f64x2.mul(ratio, series)));
}

export function useCriterion(isEntropy: bool, isWhole: bool, weight: f64): void {
  criterion = !isEntropy ? SQUARES : isWhole && weight < TABLE_SIZE ? WHOLE_ENTROPY : ENTROPY;
  for (; criterion === WHOLE_ENTROPY && <f64>tabulated <= weight; tabulated += 2) {
    v128.store(N_LOG_N + 8 * tabulated, xLogX(f64x2(tabulated, tabulated + 1)));
  }
}

/** `kind` is the `criterion`. */
export function termsOf(sums: v128, kind: i32): v128 {
  if (kind === WHOLE_ENTROPY) {
    const wholes = f64x2.add(sums, constant(0));
    const first = v128.load64_zero(8 * i32x4.extract_lane(wholes, 0), N_LOG_N);
    return v128.load64_lane(8 * i32x4.extract_lane(wholes, 2), first, 1, N_LOG_N);
  }
  return kind === ENTROPY ? inline.always(xLogX(sums)) : f64x2.mul(sums, sums);
}

export function addLanes(both: v128): f64 {
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** The scores of two groups, from their summed terms and their weights. */
export function scoresOf(summed: v128, weights: v128, kind: i32): v128 {
  if (kind === SQUARES) return f64x2.div(summed, f64x2.pmax(weights, constant(3)));
  return f64x2.sub(summed, inline.always(termsOf(weights, kind)));
}

/** Likewise for groups of two classes, from the weight of the second. */
export function entropyScoresOf(seconds: v128, weights: v128, kind: i32): v128 {
  const firsts = inline.always(termsOf(f64x2.sub(weights, seconds), kind));
  const summed = f64x2.add(firsts, inline.always(termsOf(seconds, kind)));
  return f64x2.sub(summed, inline.always(termsOf(weights, kind)));
}

export function term(sum: f64): f64 {
  return f64x2.extract_lane(termsOf(f64x2.splat(sum), criterion), 0);
}
