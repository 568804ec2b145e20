// From probabilities, row after row, to class codes. A row whose probabilities are all 0 gets NaN: no prediction.
import type { CostMatrix } from "../costs/cost-matrix.ts";

/** The class with the highest `merit` in each row. Of equal ones the likelier wins, and then the first. */
function decide(
  probabilities: Float64Array,
  classCount: number,
  merit: (start: number, label: number) => number,
): Float64Array {
  const decisions = new Float64Array(probabilities.length / classCount);
  for (let row = 0; row < decisions.length; row++) {
    const start = row * classCount;
    let best = 0;
    let highest = -Infinity;
    let total = 0;
    for (let label = 0; label < classCount; label++) {
      const value = merit(start, label);
      total += probabilities[start + label];
      if (value > highest || (value === highest && probabilities[start + label] > probabilities[start + best])) {
        best = label;
        highest = value;
      }
    }
    decisions[row] = total > 0 ? best : NaN;
  }
  return decisions;
}

/** The decisions of least expected cost. */
export function leastCostDecisions(probabilities: Float64Array, costs: CostMatrix): Float64Array {
  return decide(probabilities, costs.length, (start, label) => {
    let gain = 0;
    for (let actual = 0; actual < costs.length; actual++) gain -= probabilities[start + actual] * costs[actual][label];
    return gain;
  });
}

/** The class whose probability times its weight is highest. For two classes, class 1 wins above `w0 / (w0 + w1)`. */
export function weightedDecisions(probabilities: Float64Array, classWeights: readonly number[]): Float64Array {
  return decide(
    probabilities,
    classWeights.length,
    (start, label) => probabilities[start + label] * classWeights[label],
  );
}
