import { sumOf } from "@mlee/core-data/math";
import type { Areas } from "./areas.ts";
import { probabilitiesOf, type Scored } from "./scored.ts";

/** Keeps the log loss of a confident mistake finite, at about 34.5. */
export const MIN_PROBABILITY = 1e-15;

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

export function addTally(tally: ClassTally, more: ClassTally): ClassTally {
  for (const name of ["actual", "predicted", "correct"] as const) {
    for (let label = 0; label < tally.actual.length; label++) tally[name][label] += more[name][label];
  }
  for (const name of ["answered", "absolute", "squared", "logLoss"] as const) tally[name] += more[name];
  return tally;
}

/** The rarer class if exactly two occur; of two equal ones, the later. */
export function rarerClass(classWeights: Float64Array): number | undefined {
  const present = [...classWeights.keys()].filter((label) => classWeights[label] > 0);
  return present.length === 2 ? present[Number(classWeights[present[1]] <= classWeights[present[0]])] : undefined;
}

/** The mean of a figure over the classes that have one, weighted by their size. */
function weightedMean(classWeights: Float64Array, figureOf: (label: number) => number): number {
  const labels = [...classWeights.keys()].filter((label) => classWeights[label] > 0 && !Number.isNaN(figureOf(label)));
  const total = sumOf(labels.map((label) => classWeights[label]));
  return sumOf(labels.map((label) => classWeights[label] * figureOf(label))) / total;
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

/** A measure that depends only on the predicted classes. `label` is the class that F1, precision or recall is about. */
export function decisionValue(kind: string, tally: ClassTally, label: number | undefined): number {
  const { actual, predicted, correct } = tally;
  switch (kind) {
    case "Error":
      return (sumOf(actual) - sumOf(correct)) / sumOf(actual);
    case "Kappa":
      return agreementOf(tally).kappa;
    case "MCC":
      return agreementOf(tally).mcc;
    case "BalancedError": {
      const rates = actual.map((rows, own) => (rows - correct[own]) / rows).filter((rate) => !Number.isNaN(rate));
      return sumOf(rates) / rates.length;
    }
    case "F1": {
      const f1 = (own: number): number => (2 * correct[own]) / (actual[own] + predicted[own]);
      return label === undefined ? weightedMean(actual, f1) : f1(label);
    }
    case "Precision":
      return label === undefined ? NaN : correct[label] / predicted[label];
    case "Recall":
      return label === undefined ? NaN : correct[label] / actual[label];
    default:
      return NaN;
  }
}

/** Without `areas`, those two measures are NaN. */
export function classMeasures(
  tally: ClassTally,
  areas: readonly Areas[] | undefined,
  rarer = rarerClass(tally.actual),
): Record<string, number> {
  const of = (kind: string): number => decisionValue(kind, tally, rarer);
  const averagePrecision = (label: number): number =>
    areas === undefined || Number.isNaN(areas[label].roc) ? NaN : areas[label].precisionRecall;
  return {
    Error: of("Error"),
    Kappa: of("Kappa"),
    AUC: weightedMean(tally.actual, (label) => areas?.[label].roc ?? NaN),
    LogLoss: tally.logLoss / sumOf(tally.actual),
    BalancedError: of("BalancedError"),
    F1: of("F1"),
    MCC: of("MCC"),
    MAE: tally.absolute / tally.answered,
    RMSE: Math.sqrt(tally.squared / tally.answered),
    PRAUC: rarer === undefined ? weightedMean(tally.actual, averagePrecision) : averagePrecision(rarer),
  };
}
