// Areas under the ROC and precision-recall curves of one class against the rest. Only the scores of the class's own
// rows are sorted; every other row is placed among them by binary search. All classes together thus sort n scores.
import { sum } from "./class-tally.ts";
import { probabilitiesOf, type Scored } from "./scored.ts";

export interface Areas {
  readonly roc: number;
  /** Average precision: the curve is taken as steps, not interpolated. */
  readonly precisionRecall: number;
}

/** Weights by threshold, the thresholds being the distinct scores of the positive rows, ascending. */
export interface Ranking {
  readonly positives: Float64Array;
  readonly negativesTied: Float64Array;
  /** Below this threshold and above the one before. The extra last entry holds those above all. */
  readonly negativesBelow: Float64Array;
}

function thresholdsOf({ classCount, actual }: Scored, probabilities: Float64Array, label: number): Float64Array {
  const scores: number[] = [];
  for (let row = actual.indexOf(label); row >= 0; row = actual.indexOf(label, row + 1)) {
    scores.push(probabilities[row * classCount + label]);
  }
  const sorted = new Float64Array(scores).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) {
    if (i === 0 || sorted[i] !== sorted[count - 1]) sorted[count++] = sorted[i];
  }
  return sorted.subarray(0, count);
}

export function rank(scored: Scored, probabilities: Float64Array, label: number): Ranking {
  const { classCount, actual, weights } = scored;
  const thresholds = thresholdsOf(scored, probabilities, label);
  const count = thresholds.length;
  const positives = new Float64Array(count);
  const negativesTied = new Float64Array(count);
  const negativesBelow = new Float64Array(count + 1);
  for (let row = 0; row < actual.length; row++) {
    if (Number.isNaN(actual[row])) continue;
    const score = probabilities[row * classCount + label];
    let low = 0;
    // Most negative rows score no higher than the lowest positive one, and need no search.
    let high = score > thresholds[0] ? count : 0;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (thresholds[middle] < score) low = middle + 1;
      else high = middle;
    }
    const weight = weights === undefined ? 1 : weights[row];
    if (actual[row] === label) positives[low] += weight;
    else if (low < count && thresholds[low] === score) negativesTied[low] += weight;
    else negativesBelow[low] += weight;
  }
  return { positives, negativesTied, negativesBelow };
}

export function areasOf({ positives, negativesTied, negativesBelow }: Ranking): Areas {
  let truePositives = 0;
  let falsePositives = 0;
  let misordered = 0;
  let precisions = 0;
  for (let at = positives.length - 1; at >= 0; at--) {
    falsePositives += negativesBelow[at + 1];
    misordered += positives[at] * (falsePositives + negativesTied[at] / 2);
    falsePositives += negativesTied[at];
    truePositives += positives[at];
    if (positives[at] > 0) precisions += (positives[at] * truePositives) / (truePositives + falsePositives);
  }
  const pairs = truePositives * (falsePositives + negativesBelow[0]);
  return { roc: Math.max(0, 1 - misordered / pairs), precisionRecall: precisions / truePositives };
}

/** The areas of each class, given the weight of its rows. NaN for a class without rows. */
export function classAreas(scored: Scored, classWeights: Float64Array): Areas[] {
  const probabilities = probabilitiesOf(scored);
  return Array.from(classWeights, (weight, label) =>
    weight > 0 ? areasOf(rank(scored, probabilities, label)) : { roc: NaN, precisionRecall: NaN },
  );
}

/** The mean ROC area, weighted by class size. NaN unless two classes occur. */
export function weightedAuc(scored: Scored, classWeights: Float64Array): number {
  const total = sum(classWeights);
  if (classWeights.includes(total)) return NaN;
  let weighted = 0;
  for (const [label, { roc }] of classAreas(scored, classWeights).entries()) {
    if (classWeights[label] > 0) weighted += classWeights[label] * roc;
  }
  return weighted / total;
}
