// What a model of a number can minimise. A model gives a score: the prediction itself, or its logarithm.
import { type Dataset, MleeError, option, targetOf } from "@mlee/core-data";
import { dot, pow, sumOf } from "@mlee/core-data/math";
import { quote } from "@mlee/core-data/text";
import { z } from "zod";

export interface NumberLoss {
  /** Whether a score is the logarithm of the prediction. */
  readonly isLogarithmic: boolean;
  /** The best constant score. */
  start(targets: Float64Array, weights: Float64Array): number;
  of(target: number, score: number): number;
  /** Writes the least-squares problem whose solution is a Newton step: each row's working residual, and its weight. */
  linearise(rows: LossRows, residuals: Float64Array, workingWeights: Float64Array): void;
  /** For a loss without curvature: the best shift of the scores of rows that have these residuals. */
  bestShift?(residuals: Float64Array, weights: Float64Array): number;
}

export interface LossRows {
  readonly targets: Float64Array;
  readonly scores: Float64Array;
  readonly weights: Float64Array;
}

export interface LossOptions {
  readonly loss?: "squared" | "absolute" | "huber" | "quantile" | "poisson" | "tweedie";
  readonly quantile?: number;
  readonly power?: number;
}

export const powerOption = option(z.number().min(1).max(2).optional(), {
  help: "for the loss tweedie, the power of the mean with which the variance grows; 1.5 if not given, and 2 is the gamma loss",
});

/** Huber's loss is quadratic for this share of the rows (Friedman 2001, section 4.4). */
const HUBER_SHARE = 0.9;
/** Stands for the logarithm of 0. */
const MIN_MEAN = 1e-100;

/** The lowest value with at least `share` of the weight at or below it. */
function quantileOf(values: Float64Array, weights: Float64Array, share: number): number {
  const rows = Int32Array.from(values.keys()).filter((row) => weights[row] > 0);
  if (rows.every((row) => weights[row] === weights[rows[0]])) {
    return new Float64Array(rows).map((row) => values[row]).sort()[Math.ceil(share * rows.length) - 1] ?? 0;
  }
  let left = share * sumOf(weights);
  for (const row of rows.sort((a, b) => values[a] - values[b])) {
    left -= weights[row];
    if (left <= 0) return values[row];
  }
  return values[rows[rows.length - 1]];
}

function residualsOf({ targets, scores }: LossRows, residuals: Float64Array): Float64Array {
  for (let row = 0; row < targets.length; row++) residuals[row] = targets[row] - scores[row];
  return residuals.subarray(0, targets.length);
}

const squared: NumberLoss = {
  isLogarithmic: false,
  // Measured from the first target, equal targets leave residuals of exactly 0.
  start: (targets, weights) =>
    targets[0] +
    dot(
      targets.map((target) => target - targets[0]),
      weights,
    ) /
      sumOf(weights),
  of: (target, score) => (target - score) ** 2,
  linearise(rows, residuals, workingWeights): void {
    residualsOf(rows, residuals);
    workingWeights.set(rows.weights);
  },
};

function pinball(share: number): NumberLoss {
  const bestShift = (values: Float64Array, weights: Float64Array): number => quantileOf(values, weights, share);
  return {
    isLogarithmic: false,
    start: bestShift,
    // Doubled, so that at the median it is the absolute error.
    of: (target, score) => 2 * (target - score) * (target < score ? share - 1 : share),
    linearise({ targets, scores, weights }, residuals, workingWeights): void {
      for (let row = 0; row < targets.length; row++) residuals[row] = targets[row] > scores[row] ? share : share - 1;
      workingWeights.set(weights);
    },
    bestShift,
  };
}

/** Its bend moves with the residuals, so held-out rows are judged by the absolute error. */
function huber(): NumberLoss {
  let bend = Infinity;
  const clipped = (residual: number): number => Math.max(-bend, Math.min(bend, residual));
  return {
    ...pinball(0.5),
    linearise(rows, residuals, workingWeights): void {
      const own = residualsOf(rows, residuals);
      // Where nearly all residuals are 0, so would the steps be.
      bend = quantileOf(own.map(Math.abs), rows.weights, HUBER_SHARE) || Infinity;
      own.set(own.map(clipped));
      workingWeights.set(rows.weights);
    },
    bestShift(residuals, weights): number {
      const median = quantileOf(residuals, weights, 0.5);
      const distances = residuals.map((residual) => clipped(residual - median));
      return median + (dot(distances, weights) / sumOf(weights) || 0);
    },
  };
}

/** The deviance under a variance of mean^power. `unit` is the mean target, so that penalties do not depend on units. */
function tweedie(power: number, unit: number): NumberLoss {
  // The integral of x^(exponent - 1) from 1 to e^log.
  const rise = (log: number, exponent: number): number =>
    exponent === 0 ? log : Math.expm1(exponent * log) / exponent;
  const logUnit = Math.log(unit);
  return {
    isLogarithmic: true,
    start: () => logUnit,
    of(target, score): number {
      const [own, fitted] = [Math.log(Math.max(MIN_MEAN, target / unit)), score - logUnit];
      const first = (target / unit) * (rise(own, 1 - power) - rise(fitted, 1 - power));
      return 2 * pow(unit, 2 - power) * (first - rise(own, 2 - power) + rise(fitted, 2 - power));
    },
    linearise({ targets, scores, weights }, residuals, workingWeights): void {
      for (let row = 0; row < targets.length; row++) {
        residuals[row] = targets[row] * Math.exp(-scores[row]) - 1;
        workingWeights[row] = weights[row] * Math.exp((2 - power) * (scores[row] - logUnit));
      }
    },
  };
}

/** A new one for each model, since a loss may remember its last residuals. `owner` is named if it does not suit the targets. */
export function numberLoss(
  owner: string,
  options: LossOptions,
  train: Dataset,
  rows: Omit<LossRows, "scores">,
): NumberLoss {
  const { loss = "squared", quantile = 0.5, power = 1.5 } = options;
  if (loss === "squared") return squared;
  if (loss === "huber") return huber();
  if (loss === "absolute" || loss === "quantile") return pinball(loss === "absolute" ? 0.5 : quantile);
  const isGamma = loss === "tweedie" && power === 2;
  if (rows.targets.some((target) => target < 0 || (isGamma && target === 0))) {
    const problem = `needs targets ${isGamma ? "above" : "of at least"} 0 for the loss ${loss}`;
    throw new MleeError("unsupported", `${owner} ${problem}, but ${quote(targetOf(train).name)} has lower ones`);
  }
  return tweedie(loss === "poisson" ? 1 : power, Math.max(MIN_MEAN, squared.start(rows.targets, rows.weights)));
}

/** What is wrong with options that belong to another loss. */
export function lossProblem({ loss, quantile, power }: LossOptions): string | undefined {
  if (quantile !== undefined && loss !== "quantile") return "quantile needs loss=quantile";
  return power !== undefined && loss !== "tweedie" ? "power needs loss=tweedie" : undefined;
}
