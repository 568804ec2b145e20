// Rankings over several folds. Each fold's model has its own scale, which moves against the fold's own classes: a fold
// with more positives leaves fewer to train on. So ROC curves compare only rows of the same fold.
import { joined, sumOf } from "@mlee/core-data/math";
import { negativesOf, type Ranking, rankClasses, withoutRepeats } from "./ranking.ts";
import { classWeightsOf, poolScored, probabilitiesOf, type Scored } from "./scored.ts";

/** A ranking per class. */
export interface FoldRankings {
  /** Its ROC curve is the mean of the folds' curves. It is empty if no fold has both the class and another. */
  readonly withinFolds: readonly Ranking[];
  /** Of all rows together, for precision and recall, which small folds would overstate. */
  readonly pooled: readonly Ranking[];
}

function logOdds(probability: number): number {
  return Math.max(-800, Math.min(800, Math.log(probability) - Math.log1p(-Math.min(1, probability))));
}

/** Gives scores within `width` of each other, in log odds, the lowest one's value. */
function tieCloseScores(probabilities: Float64Array, classCount: number, label: number, width: number): void {
  const lowestOf = new Map<number, number>();
  let lowest = NaN;
  for (const score of probabilities.filter((_, at) => at % classCount === label).sort()) {
    if (!(logOdds(score) - logOdds(lowest) <= width)) lowest = score;
    lowestOf.set(score, lowest);
  }
  for (let at = label; at < probabilities.length; at += classCount) {
    probabilities[at] = lowestOf.get(probabilities[at]) ?? NaN;
  }
}

/**
 * The parts within which rows can be compared. Where most folds hold a single class, as in leave-one-out, all rows make
 * one part, and scores count as tied if the differences between the folds' training classes could explain their gap.
 */
export function comparableParts(parts: readonly Scored[]): readonly Scored[] {
  if (parts.length === 1) return parts;
  const totals = classWeightsOf(parts);
  const counts = parts.map((part) => classWeightsOf([part]));
  const total = sumOf(totals);
  const largest = totals.indexOf(Math.max(...totals));
  const mixed = counts.filter((own) => own.filter((count) => count > 0).length > 1);
  if (2 * sumOf(mixed.map((own) => sumOf(own) - own[largest])) >= total - totals[largest]) return parts;

  const pooled = poolScored(parts);
  const probabilities = probabilitiesOf(pooled);
  const repeats = new Set(parts.map(({ repeat }) => repeat)).size;
  const trained = counts.map((own) => total / repeats - sumOf(own));
  for (let label = 0; label < totals.length; label++) {
    const shares = counts.map((own, at) => Math.max(0, totals[label] / repeats - own[label]) / trained[at]);
    const priors = Float64Array.from(shares, logOdds).sort();
    tieCloseScores(probabilities, totals.length, label, priors[priors.length - 1] - priors[0] + 1e-9);
  }
  return [{ ...pooled, probabilities }];
}

/** How much a fold counts in the mean of the curves. It is the same for both of two classes. */
export function foldWeight(ranking: Ranking): number {
  const [positives, negatives] = [sumOf(ranking.positives), negativesOf(ranking)];
  return (positives * negatives) / (positives + negatives) || 0;
}

/** For each threshold from the highest down, the false positive rate before and after its ties. */
function falsePositiveRates({ positives, negativesTied, negativesBelow }: Ranking): Float64Array {
  const rates = new Float64Array(2 * positives.length);
  let passed = 0;
  for (let at = positives.length - 1, filled = 0; at >= 0; at--) {
    passed += negativesBelow[at + 1];
    rates[filled++] = passed;
    passed += negativesTied[at];
    rates[filled++] = passed;
  }
  for (let at = 0; at < rates.length; at++) rates[at] /= passed + negativesBelow[0];
  return rates;
}

/** Lines the folds up by their false positive rates. The result has a slot for each rate, and one between each two. */
function mergeRankings(all: readonly Ranking[]): Ranking {
  const folds = all.filter((ranking) => foldWeight(ranking) > 0);
  const rates = folds.map(falsePositiveRates);
  const ends = Float64Array.from(folds.length > 0 ? [0, 1] : []);
  const grid = withoutRepeats(joined(Float64Array, [ends, ...rates.map(withoutRepeats)]).sort());
  const slots = Math.max(0, 2 * grid.length - 1);
  const [positives, negativesTied] = [new Float64Array(slots), new Float64Array(slots)];
  const negatives = sumOf(all.map(negativesOf));
  for (let step = 1; step < grid.length; step++)
    negativesTied[2 * step - 1] = negatives * (grid[step] - grid[step - 1]);
  const scale = sumOf(all.map((ranking) => sumOf(ranking.positives))) / sumOf(folds.map(foldWeight));
  for (const [fold, ranking] of folds.entries()) {
    const unit = (scale * foldWeight(ranking)) / sumOf(ranking.positives);
    for (let at = 0, step = 0; at < ranking.positives.length; at++) {
      const weight = unit * ranking.positives[ranking.positives.length - 1 - at];
      const from = rates[fold][2 * at];
      const to = rates[fold][2 * at + 1];
      while (grid[step] < from) step++;
      if (from === to) positives[2 * step] += weight;
      for (; grid[step] < to; step++) positives[2 * step + 1] += (weight * (grid[step + 1] - grid[step])) / (to - from);
    }
  }
  const negativesBelow = new Float64Array(slots + 1);
  return { positives: positives.reverse(), negativesTied: negativesTied.reverse(), negativesBelow };
}

/** `ranked` is each part's own ranking, for a caller that has them already. */
export function rankFolds(parts: readonly Scored[], ranked?: readonly (readonly Ranking[])[]): FoldRankings {
  const comparable = comparableParts(parts);
  const pooled = parts.length === 1 && ranked !== undefined ? ranked[0] : rankClasses(comparable);
  if (comparable.length === 1) return { withinFolds: pooled, pooled };
  const folds = ranked ?? parts.map((part) => rankClasses([part]));
  return { withinFolds: pooled.map((_, label) => mergeRankings(folds.map((fold) => fold[label]))), pooled };
}
