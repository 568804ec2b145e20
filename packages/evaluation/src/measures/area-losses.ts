// What each row adds to 1 - AUC or to 1 - PRAUC, to first order: for AUC these are DeLong's components.
import { slotOf, sumOf } from "@mlee/core-data/math";
import { comparableParts, foldWeight } from "./fold-rankings.ts";
import { negativesOf, type Ranking, rankClasses, type ScoreRanking } from "./ranking.ts";
import { probabilitiesOf, type Scored } from "./scored.ts";

/** Per slot of a ranking, the loss of a row of unit weight, in place of the rows' weight. */
type SlotLosses = Ranking;

/** The rarer side bears the loss. The other side's rows only move it up or down, and add up to 0. */
function rocLosses(ranking: Ranking, isRare: boolean): SlotLosses {
  const [allPositives, allNegatives] = [sumOf(ranking.positives), negativesOf(ranking)];
  const positives = new Float64Array(ranking.positives.length);
  const negativesTied = new Float64Array(positives.length);
  const negativesBelow = new Float64Array(positives.length + 1).fill(1);
  let [lower, higher, loss] = [0, allNegatives, 0];
  for (let at = 0; at < positives.length; at++) {
    higher -= ranking.negativesBelow[at] + ranking.negativesTied[at];
    positives[at] = (higher + ranking.negativesTied[at] / 2) / allNegatives;
    negativesBelow[at] = lower / allPositives;
    negativesTied[at] = (lower + ranking.positives[at] / 2) / allPositives;
    lower += ranking.positives[at];
    loss += (ranking.positives[at] * positives[at]) / allPositives;
  }
  const ofNegative = (share: number): number => (share - (isRare ? loss : 0)) / allNegatives;
  return {
    positives: positives.map((share) => (share - (isRare ? 0 : loss)) / allPositives),
    negativesTied: negativesTied.map(ofNegative),
    negativesBelow: negativesBelow.map(ofNegative),
  };
}

/** A positive row loses what its precision lacks. Every row also moves the precision of the positives below it. */
function precisionLosses(ranking: Ranking): SlotLosses {
  const allPositives = sumOf(ranking.positives);
  const positives = new Float64Array(ranking.positives.length);
  const negativesBelow = new Float64Array(positives.length + 1);
  let [hits, called, raised] = [allPositives, allPositives + negativesOf(ranking), 0];
  for (let at = 0; at < positives.length; at++) {
    called -= ranking.negativesBelow[at];
    const precision = hits / called || 0;
    const reach = ranking.positives[at] / called / allPositives || 0;
    raised += reach * (1 - precision);
    positives[at] = (1 - precision) / allPositives - raised;
    negativesBelow[at + 1] = negativesBelow[at] + reach * precision;
    hits -= ranking.positives[at];
    called -= ranking.positives[at] + ranking.negativesTied[at];
  }
  return { positives, negativesTied: negativesBelow.subarray(1), negativesBelow };
}

function addLosses(
  into: Float64Array,
  part: Scored,
  label: number,
  ranking: ScoreRanking,
  losses: SlotLosses,
  share: number,
): void {
  const { classCount, actual } = part;
  const probabilities = probabilitiesOf(part);
  const { thresholds } = ranking;
  for (let row = 0; row < actual.length; row++) {
    const score = probabilities[row * classCount + label];
    const slot = slotOf(thresholds, score);
    const negatives = thresholds[slot] === score ? losses.negativesTied : losses.negativesBelow;
    into[row] += share * (actual[row] === label ? losses.positives : negatives)[slot];
  }
}

/** For the rows of all parts in turn. `shares` is how much each class counts in the measure. */
export function areaLosses(parts: readonly Scored[], kind: string, shares: Float64Array): Float64Array {
  const comparable = comparableParts(parts).map((part) => ({ ...part, probabilities: probabilitiesOf(part) }));
  const pooled = kind === "AUC" ? undefined : rankClasses(comparable);
  const ranked = comparable.map((part) => pooled ?? rankClasses([part]));
  const losses = new Float64Array(sumOf(parts.map(({ actual }) => actual.length)));
  for (const [label, share] of shares.entries()) {
    if (share === 0) continue;
    const folds = ranked.map((fold) => fold[label]);
    const weights = folds.map(foldWeight);
    const total = sumOf(weights);
    const isRare = sumOf(folds.map((fold) => sumOf(fold.positives) - negativesOf(fold))) <= 0;
    const ofAll = pooled && precisionLosses(pooled[label]);
    let start = 0;
    for (const [at, part] of comparable.entries()) {
      const own = losses.subarray(start, start + part.actual.length);
      start += own.length;
      if (ofAll !== undefined) addLosses(own, part, label, folds[at], ofAll, share);
      else if (weights[at] > 0)
        addLosses(own, part, label, folds[at], rocLosses(folds[at], isRare), (share * weights[at]) / total);
    }
  }
  return losses;
}
