import {
  classesOf,
  type Dataset,
  labelledRows,
  numbersOf,
  option,
  type StopSignal,
  targetIndex,
  weightsOf,
} from "@mlee/core-data";
import { z } from "zod";
import { type Axes, coordinateOn, minkowskiGeometry, normalisedAxes, rawAxes } from "../geometry/axes.ts";
import { fitRanges } from "../geometry/ranges.ts";
import { defineDistance, normaliseOption } from "./contract.ts";
import { ridgeCoefficients } from "./ridge-regression.ts";

/** The target, or for classes a column of 0 and 1 for each. */
function responsesOf(data: Dataset): Float64Array[] {
  const targets = numbersOf(data, targetIndex(data));
  const classes = classesOf(data);
  if (classes.length === 0) return [targets];
  return classes.map((_, label) => targets.map((target) => Number(target === label)));
}

/** The size of each axis's coefficients, as a share of the largest. All 1 if nothing predicts the target. */
function axisWeights(axes: Axes, data: Dataset, ridge: number, signal: StopSignal | undefined): Float64Array {
  const columns = axes.attributes.map((index, axis) =>
    numbersOf(data, index).map((cell) => coordinateOn(axes, axis, cell)),
  );
  const coefficients = ridgeCoefficients(columns, responsesOf(data), weightsOf(data), ridge, signal);
  const sizes = axes.low.map((_, axis) => Math.hypot(...coefficients.map((ofResponse) => ofResponse[axis])));
  const largest = sizes.reduce((a, b) => Math.max(a, b), 0);
  return sizes.map((size) => (largest > 0 && largest < Infinity ? size / largest : 1));
}

function stretch(axes: Axes, weights: Float64Array): Axes {
  const divisor = axes.divisor.map((divisor, axis) => Math.min(divisor / weights[axis], Number.MAX_VALUE));
  const factor = axes.factor.map((factor, axis) => (weights[axis] === 0 ? 0 : factor));
  const origin = axes.origin.map((origin, axis) => (weights[axis] === 0 ? 0 : origin));
  const stretched = { ...axes, factor, origin, divisor };
  const [low, high] = [axes.min, axes.max].map((ends) => ends.map((end, axis) => coordinateOn(stretched, axis, end)));
  return { ...stretched, low, high };
}

/** The Euclidean distance, with each attribute stretched by the size of its coefficient in a ridge regression. */
export const ridgeEuclidean = defineDistance({
  name: "ridge-euclidean",
  aliases: ["weka.core.WeightedEuclideanDistanceRidge"],
  summary: "Euclidean, with each attribute weighted by its ridge regression coefficient",
  citation:
    "A. E. Hoerl and R. W. Kennard (1970). Ridge regression: biased estimation for nonorthogonal problems. Technometrics 12, 55-67.",
  differences: [
    "The weights are scaled so that the largest is 1.",
    "A nominal target is regressed class by class, and an attribute weighs the length of its coefficients.",
  ],
  options: {
    ridge: option(z.number().min(0).default(1e-8), { help: "the penalty on squared coefficients" }),
    normalise: normaliseOption("scale each attribute by its range before the regression"),
  },
  comparesLabels: false,
  needsTarget: true,
  fit(data, attributes, { ridge, normalise }, signal) {
    const ranges = fitRanges(data, attributes);
    const axes = normalise ? normalisedAxes(ranges) : rawAxes(ranges);
    return stretch(axes, axisWeights(axes, labelledRows(data), ridge, signal));
  },
  geometry: (axes) => minkowskiGeometry(axes, 2),
});
