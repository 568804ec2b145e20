// The best threshold for the tabulated input. Rows that lack its value count for nothing.
import {
  amountOf,
  cells,
  cellsEnd,
  columnOf,
  hasOneCode,
  knownAmount,
  knownTotals,
  knownWeight,
  weightOf,
} from "./cells";
import { addLanes, criterion, entropyScoresOf, SQUARES, scoresOf, termsOf } from "./criterion";
import { getFloat, reserveArray } from "./memory";
import { classCount, sample } from "./sample";
import { codeOf, payloadOf, setPair, sparePairs } from "./sort";
import { Input } from "./table";

/** Sums of fractional weights may fall short of a limit by rounding. */
export const WEIGHT_SLACK = 1e-6;
/** Of an input with `closeValues`, those that are at most this far apart count as one. The figure is Weka's. */
export const MIN_GAP = 1e-5;

/** A threshold between two codes that are adjacent at the node. The host reads it, in this order. */
@unmanaged
export class Cut {
  gain: f64;
  /** Of the rows up to `low`. */
  weight: f64;
  low: i32;
  high: i32;
  /** How many thresholds were allowed. */
  candidates: i32;
}

/** The last that was found. */
export const cut = changetype<Cut>(memory.data(offsetof<Cut>(), 8));
/** For each column: its weight on either side of the threshold, and the terms of those two. */
let columnSides: usize = 0;

export function layOutThresholds(): void {
  columnSides = reserveArray(classCount, 32);
}

/** The fall in the Gini index of two classes is twice that in the squared error of 0 and 1. */
export function squaresFactor(): f64 {
  return sample.isNumeric ? 1 : 2;
}

/**
 * The gain is at most this multiple of the fall in the amounts' squared error. For the entropy that is because a side's
 * divergence from the node, over the squared difference of their class shares, is largest for a side without the rarer
 * class: -ln(1 - p) / p², which is below 1 / p + 0.78.
 */
function gainBound(mean: f64): f64 {
  return criterion === SQUARES ? squaresFactor() : (1 / max(0, min(mean, 1 - mean)) + 0.78) / Math.LN2;
}

/** Both scans return the last cell below the best threshold, or 0. This one needs logarithms only where the bound allows. */
function scanSums(list: usize, last: usize, minSide: f64, tolerance: f64, toBeat: f64): usize {
  const total = knownWeight,
    totalAmount = knownAmount,
    mean = totalAmount / total,
    kind = criterion;
  const bound = total * gainBound(mean);
  let whole: f64 = 0;
  if (kind !== SQUARES) whole = 0.5 * addLanes(entropyScoresOf(f64x2.splat(totalAmount), f64x2.splat(total), kind));
  let bar = toBeat / bound;
  let weight: f64 = 0;
  let amount: f64 = 0;
  let candidates = 0;
  let best: usize = 0;
  for (let cell = list; cell < last; cell += 8) {
    weight += weightOf(cell);
    amount += amountOf(cell);
    const rest = total - weight;
    if (weight < minSide) continue;
    if (rest < minSide) break;
    const isAllowed = <i32>(codeOf(cell) !== codeOf(cell + 8));
    candidates += isAllowed;
    const excess = amount - mean * weight;
    // One branch for both: whether two cells tie cannot be predicted.
    if (<i32>(excess * excess <= bar * (weight * rest)) >= isAllowed) continue;
    let gain: f64;
    if (kind === SQUARES) gain = (excess * excess * bound) / (weight * rest);
    else {
      const seconds = f64x2(amount, totalAmount - amount);
      gain = addLanes(inline.always(entropyScoresOf(seconds, f64x2(weight, rest), kind))) - whole;
    }
    if (!(gain > toBeat)) continue;
    toBeat = gain + tolerance;
    bar = toBeat / bound;
    best = cell;
    cut.gain = gain;
    cut.weight = weight;
  }
  cut.candidates = candidates;
  return best;
}

/** Every threshold is scored, allowed or not: whether two cells tie cannot be predicted, but a new best is rare. */
function scanColumns(list: usize, last: usize, minSide: f64, tolerance: f64, toBeat: f64): usize {
  const kind = criterion,
    sides = columnSides;
  let summed = f64x2.splat(0);
  for (let column = 0; column < sample.columnCount; column++) {
    const sums = f64x2(0, getFloat(knownTotals, column));
    const own = inline.always(termsOf(sums, kind));
    v128.store(sides + 32 * column, sums);
    v128.store(sides + 32 * column, own, 16);
    summed = f64x2.add(summed, own);
  }
  let weights = f64x2(0, knownWeight);
  const whole = addLanes(scoresOf(summed, weights, kind));
  const leftwards = f64x2(1, -1);
  let candidates = 0;
  let best: usize = 0;
  for (let cell = list; cell < last; cell += 8) {
    const moved = f64x2.mul(v128.load64_splat(payloadOf(cell)), leftwards);
    weights = f64x2.add(weights, moved);
    if (f64x2.extract_lane(weights, 1) < minSide) break;
    const side = sides + 32 * columnOf(cell);
    const sums = f64x2.add(v128.load(side), moved);
    const own = inline.always(termsOf(sums, kind));
    summed = f64x2.add(summed, f64x2.sub(own, v128.load(side, 16)));
    v128.store(side, sums);
    v128.store(side, own, 16);
    if (f64x2.extract_lane(weights, 0) < minSide) continue;
    const isAllowed = <i32>(codeOf(cell) !== codeOf(cell + 8));
    candidates += isAllowed;
    const gain = addLanes(inline.always(scoresOf(summed, weights, kind))) - whole;
    if ((<i32>(gain > toBeat) & isAllowed) === 0) continue;
    toBeat = gain + tolerance;
    best = cell;
    cut.gain = gain;
    cut.weight = f64x2.extract_lane(weights, 0);
  }
  cut.candidates = candidates;
  return best;
}

/** A copy of the cells, in which neighbours with close values have one code. */
function joinCloseCodes(values: usize): usize {
  let joined = 0;
  let previous = -Infinity;
  for (let cell = cells; cell < cellsEnd; cell += 8) {
    const value = getFloat(values, codeOf(cell) - 1);
    joined += <i32>(previous + MIN_GAP < value);
    setPair(sparePairs + (cell - cells), joined, payloadOf(cell));
    previous = value;
  }
  return sparePairs;
}

/**
 * Looks for the best threshold that leaves `minWeight` on each side and gains more than `toBeat`, and returns whether
 * there is one. A later one must win by more than `tolerance`.
 */
export function findCut(input: Input, minWeight: f64, tolerance: f64, toBeat: f64): bool {
  if (hasOneCode()) return false;
  const list = input.closeValues === 0 ? cells : joinCloseCodes(input.closeValues);
  const last = list + (cellsEnd - cells) - 8;
  const minSide = max(minWeight - WEIGHT_SLACK, f64.MIN_VALUE);
  const best = sample.isSummed
    ? scanSums(list, last, minSide, tolerance, toBeat)
    : scanColumns(list, last, minSide, tolerance, toBeat);
  if (best === 0) return false;
  cut.low = codeOf(cells + (best - list));
  cut.high = codeOf(cells + (best - list) + 8);
  return true;
}
