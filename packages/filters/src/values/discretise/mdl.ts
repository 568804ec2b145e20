// Recursive splitting by class entropy, stopped by minimum description length.
import { logGamma, pow, sumOf } from "@mlee/core-data/math";
import type { Tally } from "../numbers.ts";
import { cutBetween } from "./cuts.ts";

/** How a split is judged. */
export interface MdlRule {
  readonly criterion: "fayyad-irani" | "kononenko";
  /** Whether a cut is coded as one of the gaps between distinct values, not of those between rows. */
  readonly betterEncoding: boolean;
}

/** Less gain than this, in bits a row, is rounding. */
const NO_GAIN = 1e-12;

/** The entropy of class weights, times their sum, in bits. */
function information(weights: Float64Array): number {
  let total = 0;
  let sum = 0;
  for (let at = 0; at < weights.length; at++) {
    if (weights[at] <= 0) continue;
    total += weights[at];
    sum += weights[at] * Math.log2(weights[at]);
  }
  return total > 0 ? total * Math.log2(total) - sum : 0;
}

function classesIn(weights: Float64Array): number {
  return weights.filter((weight) => weight > 0).length;
}

/** The bits that a split saves by Fayyad and Irani's measure, before the cut itself is paid for. */
function fayyadIraniSaving(whole: Float64Array, left: Float64Array, right: Float64Array): number {
  const tableCost = (weights: Float64Array): number => (classesIn(weights) * information(weights)) / sumOf(weights);
  const classes = classesIn(whole);
  // log2(3^k - 2), in a form that holds for hundreds of classes.
  const subsets = classes * Math.log2(3) + Math.log2(1 - 2 / pow(3, classes));
  const delta = subsets - (tableCost(whole) - tableCost(left) - tableCost(right));
  return information(whole) - information(left) - information(right) - delta;
}

/** The same by Kononenko's: a part costs its class counts and then the order of its rows' classes. */
function kononenkoSaving(whole: Float64Array, left: Float64Array, right: Float64Array): number {
  const classes = classesIn(whole);
  const cost = (weights: Float64Array): number =>
    logGamma(sumOf(weights) + classes) - logGamma(classes) - sumOf(weights.map((weight) => logGamma(weight + 1)));
  return (cost(whole) - cost(left) - cost(right)) / Math.LN2;
}

/** The class weights of the values from `start` up to, not including, `end`. */
function classWeights({ weights }: Tally, classCount: number, start: number, end: number): Float64Array {
  const sums = new Float64Array(classCount);
  for (let at = start * classCount; at < end * classCount; at++) sums[at % classCount] += weights[at];
  return sums;
}

/** The first value to the right of the best cut in a span, if the rule accepts that cut. */
function acceptedSplit(
  tally: Tally,
  classCount: number,
  start: number,
  end: number,
  rule: MdlRule,
): number | undefined {
  const whole = classWeights(tally, classCount, start, end);
  const total = sumOf(whole);
  const left = new Float64Array(classCount);
  const right = whole.slice();
  let minInformation = information(whole);
  let best: number | undefined;
  for (let split = start + 1; split < end; split++) {
    for (let code = 0; code < classCount; code++) {
      const weight = tally.weights[(split - 1) * classCount + code];
      left[code] += weight;
      right[code] -= weight;
    }
    const remaining = information(left) + information(right);
    if (remaining < minInformation - NO_GAIN * total) [minInformation, best] = [remaining, split];
  }
  if (best === undefined) return undefined;
  const saving = rule.criterion === "kononenko" ? kononenkoSaving : fayyadIraniSaving;
  const saved = saving(whole, classWeights(tally, classCount, start, best), classWeights(tally, classCount, best, end));
  const candidates = rule.betterEncoding ? end - start - 1 : Math.max(1, total - 1);
  return saved > Math.log2(candidates) ? best : undefined;
}

/** The cuts, ascending, for a tally that is grouped by class. */
export function mdlCuts(tally: Tally, classCount: number, rule: MdlRule): number[] {
  const cuts: number[] = [];
  const spans = [[0, tally.values.length]];
  for (let span = spans.pop(); span !== undefined; span = spans.pop()) {
    const [start, end] = span;
    const split = acceptedSplit(tally, classCount, start, end, rule);
    if (split === undefined) continue;
    cuts.push(cutBetween(tally.values[split - 1], tally.values[split]));
    spans.push([start, split], [split, end]);
  }
  return cuts.sort((a, b) => a - b);
}
