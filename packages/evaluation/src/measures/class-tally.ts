import { sumOf } from "@mlee/core-data/math";
import { probabilitiesOf, type Scored } from "./scored.ts";

/** Keeps the log loss of a confident mistake finite, at about 34.5. */
const MIN_PROBABILITY = 1e-15;

/** Weighted sums that give every measure of a nominal target but AUC. Their size is linear in the classes. */
export interface ClassTally {
  /** Per class: the rows that have it, those predicted to have it, and those that are both. */
  readonly actual: Float64Array;
  readonly predicted: Float64Array;
  readonly correct: Float64Array;
  /** The rows with a prediction, over which `absolute` and `squared` are summed. */
  answered: number;
  absolute: number;
  squared: number;
  logLoss: number;
}

export function emptyClassTally(classCount: number): ClassTally {
  const [actual, predicted, correct] = [0, 1, 2].map(() => new Float64Array(classCount));
  return { actual, predicted, correct, answered: 0, absolute: 0, squared: 0, logLoss: 0 };
}

export function tallyClasses(tally: ClassTally, scored: Scored): ClassTally {
  const { classCount, actual, predicted, weights } = scored;
  const probabilities = probabilitiesOf(scored);
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const truth = actual[row] | 0;
    const weight = weights === undefined ? 1 : weights[row];
    const start = row * classCount;
    tally.actual[truth] += weight;
    tally.logLoss -= weight * Math.log(Math.min(1, Math.max(MIN_PROBABILITY, probabilities[start + truth])));
    if (Number.isNaN(predicted[row])) continue;
    tally.predicted[predicted[row] | 0] += weight;
    if (predicted[row] === truth) tally.correct[truth] += weight;
    let absolute = 0;
    let squared = 0;
    for (let label = 0; label < classCount; label++) {
      const gap = probabilities[start + label] - (label === truth ? 1 : 0);
      absolute += Math.abs(gap);
      squared += gap * gap;
    }
    tally.answered += weight;
    tally.absolute += (weight * absolute) / classCount;
    tally.squared += (weight * squared) / classCount;
  }
  return tally;
}

/** Kappa and MCC share a numerator. "No prediction" enters both as one more predicted class, which is never right. */
function agreementOf({ actual, predicted, correct, answered }: ClassTally): { kappa: number; mcc: number } {
  const total = sumOf(actual);
  const unanswered = total - answered > total * 1e-12 ? total - answered : 0;
  let chance = 0;
  let actualSquares = 0;
  let predictedSquares = unanswered ** 2;
  let actualClasses = 0;
  let predictedClasses = unanswered > 0 ? 1 : 0;
  for (let label = 0; label < actual.length; label++) {
    chance += actual[label] * predicted[label];
    actualSquares += actual[label] ** 2;
    predictedSquares += predicted[label] ** 2;
    if (actual[label] > 0) actualClasses++;
    if (predicted[label] > 0) predictedClasses++;
  }
  if (actualClasses < 2) return { kappa: NaN, mcc: NaN };
  if (predictedClasses < 2) return { kappa: 0, mcc: NaN };
  const excess = sumOf(correct) * total - chance;
  const spread = Math.sqrt((total ** 2 - actualSquares) * (total ** 2 - predictedSquares));
  return { kappa: excess / (total ** 2 - chance), mcc: Math.max(-1, Math.min(1, excess / spread)) };
}

export function classMeasures(tally: ClassTally, auc: number): Record<string, number> {
  const { actual, predicted, correct } = tally;
  const total = sumOf(actual);
  let present = 0;
  let errorRates = 0;
  let weightedF1 = 0;
  for (let label = 0; label < actual.length; label++) {
    if (actual[label] === 0) continue;
    present++;
    errorRates += (actual[label] - correct[label]) / actual[label];
    weightedF1 += actual[label] * ((2 * correct[label]) / (actual[label] + predicted[label]));
  }
  const { kappa, mcc } = agreementOf(tally);
  return {
    Error: (total - sumOf(correct)) / total,
    Kappa: kappa,
    AUC: auc,
    LogLoss: tally.logLoss / total,
    BalancedError: errorRates / present,
    F1: weightedF1 / total,
    MCC: mcc,
    MAE: tally.absolute / tally.answered,
    RMSE: Math.sqrt(tally.squared / tally.answered),
  };
}
