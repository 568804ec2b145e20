// The reference for assembly/bayes.ts.

import { inputsOf, numbersOf } from "@mlee/core-data";
import { pow } from "@mlee/core-data/math";
import { emptyGaussians } from "../../src/bayes/gaussians.ts";
import { gridOf, gridOfFew, levelOf, MAX_SORTED } from "../../src/bayes/grid.ts";
import { factorOf } from "../../src/bayes/nb.ts";
import { normaliseRows, priorsOf, startScores } from "../../src/bayes/priors.ts";

const MIN_LIKELIHOOD = 1e-75;

export function plainGaussians(values, { classes, weights, classCount }) {
  const distinct = Float64Array.from(new Set(values.filter(Number.isFinite))).sort();
  const isFew = distinct.length <= MAX_SORTED;
  const grid = isFew ? gridOfFew(distinct) : gridOf(distinct.length, distinct[0], distinct.at(-1) - distinct[0]);
  const gaussians = emptyGaussians(grid, classCount);
  for (const [row, value] of values.entries()) {
    const level = levelOf(grid.step, grid.origin, value);
    if (!Number.isFinite(level)) continue;
    gaussians.weights[classes[row]] += weights[row];
    gaussians.sums[classes[row]] += weights[row] * level;
    gaussians.squares[classes[row]] += weights[row] * level * level;
  }
  return gaussians;
}

export function plainPosteriors({ classWeights, estimators }, rows) {
  const classCount = classWeights.length;
  const scores = startScores(priorsOf(classWeights), rows.rowCount);
  const factors = new Float64Array(classCount);
  for (const [input, index] of inputsOf(rows).entries()) {
    const { grid = { step: 1, origin: 0 }, rounds, likelihoods } = factorOf(estimators[input], classCount);
    const { weight = 1 } = rows.attributes[index];
    for (const [row, value] of numbersOf(rows, index).entries()) {
      const level = rounds ? levelOf(grid.step, grid.origin, value) : value / grid.step - grid.origin;
      if (!Number.isFinite(level)) continue;
      likelihoods(level, factors, 0);
      const own = scores.subarray(row * classCount, (row + 1) * classCount);
      for (const [label, factor] of factors.entries()) {
        own[label] *= Math.max(weight === 1 ? factor : pow(Math.max(0, factor), weight), MIN_LIKELIHOOD);
      }
      if (Math.max(...own) < MIN_LIKELIHOOD) own.set(own.map((score) => score / MIN_LIKELIHOOD));
    }
  }
  return normaliseRows(scores, classCount);
}
