import { createRandom } from "@mlee/core-data";

export function scoredOf(classCount, actual, predicted, weights) {
  const [truths, guesses] = [actual, predicted].map((values) => Float64Array.from(values));
  return { classCount, actual: truths, predicted: guesses, weights: weights && Float64Array.from(weights) };
}

/** Noisy probabilities that lean towards the true class. */
export function noisyClasses(rows, classCount, seed = 1) {
  const random = createRandom(seed);
  const actual = Array.from({ length: rows }, (_, row) => row % classCount);
  const probabilities = actual.map((truth) => {
    const votes = Array.from({ length: classCount }, (_, code) => random.next() + (code === truth ? 0.3 : 0));
    const total = votes.reduce((sum, vote) => sum + vote);
    return votes.map((vote) => vote / total);
  });
  const predicted = probabilities.map((row) => row.indexOf(Math.max(...row)));
  return { ...scoredOf(classCount, actual, predicted), probabilities: Float64Array.from(probabilities.flat()) };
}
