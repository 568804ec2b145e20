// The rows that have each label of the tabulated input.
import {
  cells,
  cellsEnd,
  columnOf,
  endOfRun,
  hasMissing,
  hasOneCode,
  knownAmount,
  knownTotals,
  knownWeight,
  weightOf,
} from "./cells";
import { addLanes, criterion, entropyScoresOf, SQUARES, scoresOf, term, termsOf } from "./criterion";
import { addFloat, getFloat, reserveArray, setFloat } from "./memory";
import { classCount, sample, totals } from "./sample";
import { payloadOf } from "./sort";
import { squaresFactor, WEIGHT_SLACK } from "./thresholds";

/** What `readGroup` found: the label's weight, and the scores of its rows and of all other known rows. */
export let groupWeight: f64 = 0;
let groupScores = f64x2.splat(0);
/** The summed terms and the score of all known rows. */
let knownTerms: f64 = 0;
let knownScore: f64 = 0;
/** Left by `gainOfLabels`: the summed terms of the labels' weights. */
export let labelTerms: f64 = 0;
/** An f64 for each column; all 0 between calls. */
let sums: usize = 0;

export function layOutGroups(): void {
  sums = reserveArray(classCount, 8);
  memory.fill(sums, 0, 8 * classCount);
}

/** Never so small that a score, which may divide by it, is all rounding. */
function restOf(weight: f64, part: f64): f64 {
  return max(weight - part, 1e-14 * weight);
}

function scoresOfSums(amounts: v128, weights: v128): v128 {
  if (criterion !== SQUARES) return entropyScoresOf(amounts, weights, criterion);
  return scoresOf(f64x2.mul(f64x2.splat(squaresFactor()), f64x2.mul(amounts, amounts)), weights, SQUARES);
}

/** To be called before `readGroup`. Returns the gain of parting the rows that have the value from the others. */
export function scoreKnown(): f64 {
  const weights = f64x2(knownWeight, restOf(sample.weight, knownWeight));
  let scores: v128;
  let whole: v128;
  if (sample.isSummed) {
    scores = scoresOfSums(f64x2(knownAmount, sample.amount - knownAmount), weights);
    whole = hasMissing ? scoresOfSums(f64x2.splat(sample.amount), f64x2.splat(sample.weight)) : scores;
  } else {
    let summed = f64x2.splat(0);
    let all: f64 = 0;
    for (let column = 0; column < sample.columnCount; column++) {
      const known = getFloat(knownTotals, column);
      summed = f64x2.add(summed, termsOf(f64x2(known, getFloat(totals, column) - known), criterion));
      if (hasMissing) all += term(getFloat(totals, column));
    }
    knownTerms = f64x2.extract_lane(summed, 0);
    scores = scoresOf(summed, weights, criterion);
    whole = scoresOf(f64x2.splat(all), f64x2.splat(sample.weight), criterion);
  }
  knownScore = f64x2.extract_lane(scores, 0);
  return hasMissing && cells < cellsEnd ? addLanes(scores) - f64x2.extract_lane(whole, 0) : 0;
}

/** Reads the run of cells that starts here, and returns where it ends. */
export function readGroup(start: usize): usize {
  const end = endOfRun(start);
  if (sample.isSummed) {
    let both = f64x2.splat(0);
    for (let cell = start; cell < end; cell += 8) both = f64x2.add(both, v128.load(payloadOf(cell)));
    const amount = f64x2.extract_lane(both, 1);
    groupWeight = f64x2.extract_lane(both, 0);
    groupScores = scoresOfSums(
      f64x2(amount, knownAmount - amount),
      f64x2(groupWeight, restOf(knownWeight, groupWeight)),
    );
    return end;
  }
  groupWeight = 0;
  for (let cell = start; cell < end; cell += 8) {
    groupWeight += weightOf(cell);
    addFloat(sums, columnOf(cell), weightOf(cell));
  }
  let summed = f64x2(0, knownTerms);
  for (let cell = start; cell < end; cell += 8) {
    const sum = getFloat(sums, columnOf(cell));
    if (sum === 0) continue;
    const total = getFloat(knownTotals, columnOf(cell));
    summed = f64x2.add(summed, f64x2.sub(termsOf(f64x2(sum, total - sum), criterion), f64x2(0, term(total))));
    setFloat(sums, columnOf(cell), 0);
  }
  groupScores = scoresOf(summed, f64x2(groupWeight, restOf(knownWeight, groupWeight)), criterion);
  return end;
}

/** The gain of parting the last group that was read from all others, of which there must be some. */
export function gainAlone(): f64 {
  return addLanes(groupScores) - knownScore;
}

/** The gain of a branch for each label; NaN unless two of them weigh at least `minWeight`. */
export function gainOfLabels(minWeight: f64): f64 {
  if (hasOneCode()) return NaN;
  scoreKnown();
  let score: f64 = 0;
  let heavyGroups = 0;
  labelTerms = 0;
  for (let cell = cells; cell < cellsEnd; ) {
    cell = readGroup(cell);
    score += f64x2.extract_lane(groupScores, 0);
    if (criterion !== SQUARES) labelTerms += term(groupWeight);
    heavyGroups += <i32>(groupWeight >= minWeight - WEIGHT_SLACK);
  }
  return heavyGroups < 2 ? NaN : score - knownScore;
}
