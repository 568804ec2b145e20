// How members' outputs become one: a weighted mean of numbers, or of the logarithms of probabilities.
import { addScaled, softmaxAt } from "@mlee/core-data/math";

/** No member is believed beyond this, or its one sure mistake would outweigh all the others. */
const MIN_PROBABILITY = 1e-3;

/** What is averaged of an output. `classCount` is 0 for numbers. */
export function scoresOf(output: Float64Array, classCount: number): Float64Array {
  const floor = MIN_PROBABILITY / classCount;
  return classCount === 0 ? output : output.map((probability) => Math.log(probability + floor));
}

export function weightedSum(scores: readonly Float64Array[], weights: ArrayLike<number>): Float64Array {
  const sum = new Float64Array(scores[0].length);
  for (const [member, own] of scores.entries()) if (weights[member] !== 0) addScaled(sum, weights[member], own);
  return sum;
}

/** Turns scores into an output, in place. */
export function outputOfScores(scores: Float64Array, classCount: number): Float64Array {
  for (let start = 0; classCount > 0 && start < scores.length; start += classCount)
    softmaxAt(scores, start, classCount);
  return scores;
}
