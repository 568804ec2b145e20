// What the scores of a penalised model stand for, and the least-squares problems that fit them.
import { classesOf, type Dataset } from "@mlee/core-data";
import { softmaxAt, sumOf } from "@mlee/core-data/math";
import { type LossOptions, numberLoss } from "../../numeric/number-losses.ts";
import { finiteTargets, type Outputs, scaledTargets, seenClasses, toDeclaredClasses } from "../../numeric/targets.ts";

/** An array of rows for each function that is fitted. */
export type Scores = readonly Float64Array[];

export interface Family {
  readonly outputs: Outputs;
  /** For each function, its intercept without any column. */
  readonly starts: readonly number[];
  /** For a Newton step of function `k`: each row's working residual, and its weight times `weights`. */
  linearise(scores: Scores, k: number, weights: Float64Array, residuals: Float64Array, working: Float64Array): void;
  /** The summed loss of some rows. */
  lossOf(scores: Scores, rows: Int32Array, weights: Float64Array): number;
}

/** It keeps a step finite where a row is confidently wrong. The minimum does not depend on it. */
const MIN_VARIANCE = 1e-6;

/** Of two classes only the second has a function. */
function classFamily(train: Dataset, rowWeights: Float64Array): Family {
  const { classes, labels } = seenClasses(train);
  const shares = new Float64Array(classes.codes.length);
  for (let row = 0; row < labels.length; row++) shares[labels[row]] += rowWeights[row];
  const isPair = shares.length === 2;
  const probabilityOf = (scores: Scores, k: number, row: number): number => {
    if (isPair) return 1 / (1 + Math.exp(k === 1 ? -scores[0][row] : scores[0][row]));
    let sum = 1;
    for (let other = 0; other < scores.length; other++)
      if (other !== k) sum += Math.exp(scores[other][row] - scores[k][row]);
    return 1 / sum;
  };
  return {
    outputs: { classes },
    starts: isPair ? [Math.log(shares[1] / shares[0])] : Array.from(shares, (share) => Math.log(share / sumOf(shares))),
    linearise(scores, k, weights, residuals, working): void {
      for (let row = 0, label = isPair ? 1 : k; row < labels.length; row++) {
        const probability = probabilityOf(scores, label, row);
        const miss = +(labels[row] === label) - probability;
        // A step of one row alone is then at most 10.
        const variance = Math.max(probability * (1 - probability), MIN_VARIANCE, 0.1 * Math.abs(miss));
        residuals[row] = miss / variance;
        working[row] = weights[row] * variance;
      }
    },
    lossOf: (scores, rows, weights) =>
      rows.reduce(
        (sum, row) => sum - weights[row] * Math.log(probabilityOf(scores, labels[row], row) + Number.MIN_VALUE),
        0,
      ),
  };
}

export function isLogarithmic({ loss }: LossOptions): boolean {
  return loss === "poisson" || loss === "tweedie";
}

/** Under the squared error the target is standardised, so that a penalty does not depend on its unit. */
export function familyOf(owner: string, train: Dataset, weights: Float64Array, options: LossOptions): Family {
  if (classesOf(train).length > 0) return classFamily(train, weights);
  const { scale, targets } = isLogarithmic(options)
    ? { scale: { origin: 0, unit: 1 }, targets: finiteTargets(owner, train) }
    : scaledTargets(owner, train, "standardise");
  const loss = numberLoss(owner, options, train, { targets, weights });
  return {
    outputs: { scale },
    starts: [loss.start(targets, weights)],
    linearise: ([scores], _k, own, residuals, working) =>
      loss.linearise({ targets, scores, weights: own }, residuals, working),
    lossOf: ([scores], rows, own) =>
      scale.unit ** 2 * rows.reduce((sum, row) => sum + own[row] * loss.of(targets[row], scores[row]), 0),
  };
}

/** A score above this would overflow. */
const MAX_LOGARITHM = 300;

/** What a learner predicts for rows that have these scores. */
export function predictionsOf(outputs: Outputs, scores: Scores, options: LossOptions): Float64Array {
  if ("scale" in outputs) {
    const { origin, unit } = outputs.scale;
    return scores[0].map((score) =>
      isLogarithmic(options) ? Math.exp(Math.min(score, MAX_LOGARITHM)) : origin + unit * score,
    );
  }
  const [width, rowCount] = [outputs.classes.codes.length, scores[0].length];
  const all = new Float64Array(rowCount * width);
  for (let row = 0; row < rowCount; row++) {
    for (let k = 0; k < scores.length; k++) all[(row + 1) * width - scores.length + k] = scores[k][row];
    softmaxAt(all, row * width, width);
  }
  return toDeclaredClasses(outputs.classes, all);
}
