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
/** Where a search first looks, to know what a cut must beat. */
const PROBES = 16;
/** n log2 n for the whole numbers that weights mostly are, filled as they occur. */
const terms = new Float64Array(2 ** 16);

function termOf(weight: number): number {
  const whole = weight | 0;
  if (whole !== weight || whole >= terms.length) return weight * Math.log2(weight);
  if (whole > 1 && terms[whole] === 0) terms[whole] = whole * Math.log2(whole);
  return terms[whole];
}

/** Running sums of the class weights, so that those of any span of values are a difference. */
class Spans {
  readonly #sums: Float64Array;
  readonly #classCount: number;

  constructor({ weights }: Tally, classCount: number) {
    const sums = new Float64Array(weights.length + classCount);
    for (let at = 0; at < weights.length; at++) sums[at + classCount] = sums[at] + weights[at];
    this.#sums = sums;
    this.#classCount = classCount;
  }

  /** By class, of the values from `start` up to, not including, `end`. */
  weights(start: number, end: number): Float64Array {
    const count = this.#classCount;
    return this.#sums.slice(end * count, (end + 1) * count).map((sum, code) => sum - this.#sums[start * count + code]);
  }

  /** `information` of those weights. It makes no array, since a search is little else. */
  information(start: number, end: number): number {
    const count = this.#classCount;
    let total = 0;
    let sum = 0;
    for (let code = 0; code < count; code++) {
      const weight = this.#sums[end * count + code] - this.#sums[start * count + code];
      total += weight;
      sum += termOf(weight);
    }
    return termOf(total) - sum;
  }
}

/** The entropy of class weights, times their sum, in bits. */
function information(weights: Float64Array): number {
  return termOf(sumOf(weights)) - sumOf(weights.map(termOf));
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

/**
 * The first value to the right of the cut that leaves the least information in a span, if any cut lowers it. More rows
 * never hold less information, so no cut within a run of values leaves less than the two sides do without that run.
 */
function bestSplit(spans: Spans, start: number, end: number): number | undefined {
  const tolerance = NO_GAIN * sumOf(spans.weights(start, end));
  let least = spans.information(start, end);
  let toBeat = least;
  for (let probe = 1; probe < PROBES; probe++) {
    const split = start + Math.floor(((end - start) * probe) / PROBES);
    toBeat = Math.min(toBeat, spans.information(start, split) + spans.information(split, end));
  }
  let best: number | undefined;
  /** The splits from `low` to `high`, with the information before the one and after the other. */
  const search = (low: number, high: number, before: number, after: number): void => {
    if (before + after > toBeat + tolerance || before + after >= least - tolerance) return;
    if (low === high) {
      least = before + after;
      best = low;
      return;
    }
    const middle = (low + high) >>> 1;
    search(low, middle, before, spans.information(middle, end));
    search(middle + 1, high, spans.information(start, middle + 1), after);
  };
  if (end - start > 1) search(start + 1, end - 1, spans.information(start, start + 1), spans.information(end - 1, end));
  return best;
}

/** The same, if the rule accepts that cut. */
function acceptedSplit(spans: Spans, start: number, end: number, rule: MdlRule): number | undefined {
  const best = bestSplit(spans, start, end);
  if (best === undefined) return undefined;
  const whole = spans.weights(start, end);
  const saving = rule.criterion === "kononenko" ? kononenkoSaving : fayyadIraniSaving;
  const candidates = rule.betterEncoding ? end - start - 1 : Math.max(1, sumOf(whole) - 1);
  return saving(whole, spans.weights(start, best), spans.weights(best, end)) > Math.log2(candidates) ? best : undefined;
}

/** The cuts, ascending, for a tally that is grouped by class. */
export function mdlCuts(tally: Tally, classCount: number, rule: MdlRule): number[] {
  const cuts: number[] = [];
  const spans = new Spans(tally, classCount);
  const pending = [[0, tally.values.length]];
  for (let span = pending.pop(); span !== undefined; span = pending.pop()) {
    const [start, end] = span;
    const split = acceptedSplit(spans, start, end, rule);
    if (split === undefined) continue;
    cuts.push(cutBetween(tally.values[split - 1], tally.values[split]));
    pending.push([start, split], [split, end]);
  }
  return cuts.sort((a, b) => a - b);
}
