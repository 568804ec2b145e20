import { classesOf, codesOf, type Dataset, type Schema, targetIndex, weightsOf } from "@mlee/core-data";
import { formatNumber } from "@mlee/core-data/text";
import type { Examples } from "./estimator.ts";

export function examplesOf(data: Dataset): Examples {
  return { classes: codesOf(data, targetIndex(data)), weights: weightsOf(data), classCount: classesOf(data).length };
}

export function addClassWeights(known: Float64Array, { classes, weights }: Examples): Float64Array {
  const classWeights = known.slice();
  for (let row = 0; row < classes.length; row++) classWeights[classes[row]] += weights[row];
  return classWeights;
}

/** With Laplace's correction. */
export function priorsOf(classWeights: Float64Array): Float64Array {
  const total = classWeights.reduce((sum, weight) => sum + weight + 1, 0);
  return classWeights.map((weight) => (weight + 1) / total);
}

/** The head of a printed model, which has a column per class. */
export function priorTable(classWeights: Float64Array, schema: Schema): string[][] {
  return [
    ["Class", ...classesOf(schema)],
    ["Prior", ...Array.from(priorsOf(classWeights), (prior) => formatNumber(prior))],
  ];
}

/** Scales each row of scores to a sum of 1, in place. */
export function normaliseRows(scores: Float64Array, classCount: number): Float64Array {
  for (let start = 0; start < scores.length; start += classCount) {
    let total = 0;
    for (let at = start; at < start + classCount; at++) total += scores[at];
    for (let at = start; at < start + classCount; at++) scores[at] /= total;
  }
  return scores;
}

/** A score per row and class, starting from the priors. */
export function startScores(priors: Float64Array, rowCount: number): Float64Array {
  const scores = new Float64Array(rowCount * priors.length);
  for (let start = 0; start < scores.length; start += priors.length) scores.set(priors, start);
  return scores;
}
