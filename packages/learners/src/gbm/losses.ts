// What a model keeps for each row, and how a tree changes it. The kernel has the derivatives and the steps of the squared
// error and the log loss. Another loss is handed to it as a weighted squared error, round by round.
import type { NumberLoss } from "../numeric/number-losses.ts";
import { priorsOf } from "../numeric/targets.ts";

/** The kernel's arrays, with an even number of rows. */
export interface KernelRows {
  /** Each row's residual, or class after class its probability. */
  readonly scores: Float64Array;
  /** 0 for a row that is not learnt from. */
  readonly weights: Float64Array;
}

/** A leaf that the kernel has grown. */
export interface Leaf {
  readonly rows: Int32Array;
  readonly step: number;
}

/** The scores of one model's rows. */
export interface Scores {
  lossOf(row: number): number;
  /** Writes what the model predicts for these rows. */
  write(rows: Int32Array, output: Float64Array): void;
  startRound?(): void;
  /** Where the kernel's step is not the one to take: takes the right one, and returns it. */
  takeStep?(leaf: Leaf): number;
}

export interface Loss {
  /** The scores before the first round: one for a number, or one per class. */
  readonly baseline: Float64Array;
  /** Each row's class; undefined for a numeric target. */
  readonly labels: Int32Array | undefined;
  /** Fills in the kernel's scores. */
  start(rows: KernelRows): Scores;
}

/** A few rows far above their mean would send a logarithm too far. */
const MAX_LOG_STEP = 2;

/** The kernel takes rows two at a time. */
export function evenRows(rowCount: number): number {
  return rowCount + (rowCount % 2);
}

/** The trees of a round. With two classes the first score stays as it is. */
export function treesPerRound(scoreCount: number): number {
  return scoreCount === 2 ? 1 : scoreCount;
}

export function squaredError(targets: Float64Array, mean: number): Loss {
  return {
    baseline: Float64Array.of(mean),
    labels: undefined,
    start({ scores }): Scores {
      scores.fill(0).set(targets.map((target) => target - mean));
      return {
        lossOf: (row) => scores[row] * scores[row],
        write(rows, output): void {
          for (let at = 0; at < rows.length; at++) output[at] = targets[rows[at]] - scores[rows[at]];
        },
      };
    },
  };
}

export function otherLoss(targets: Float64Array, start: number, create: () => NumberLoss, learningRate: number): Loss {
  return {
    baseline: Float64Array.of(start),
    labels: undefined,
    start(kernel): Scores {
      const [loss, scores, weights] = [create(), targets.map(() => start), kernel.weights.slice(0, targets.length)];
      const fullStep = ({ rows, step }: Leaf): number => {
        if (loss.bestShift === undefined) return Math.min(MAX_LOG_STEP, step / learningRate);
        const listed = new Float64Array(rows);
        return loss.bestShift(
          listed.map((row) => targets[row] - scores[row]),
          listed.map((row) => weights[row]),
        );
      };
      kernel.scores.fill(0);
      return {
        lossOf: (row) => loss.of(targets[row], scores[row]),
        write(rows, output): void {
          for (const [at, row] of rows.entries()) output[at] = loss.isLogarithmic ? Math.exp(scores[row]) : scores[row];
        },
        startRound: () => loss.linearise({ targets, scores, weights }, kernel.scores, kernel.weights),
        takeStep(leaf): number {
          const step = learningRate * fullStep(leaf);
          for (let at = 0; at < leaf.rows.length; at++) scores[leaf.rows[at]] += step;
          return step;
        },
      };
    },
  };
}

/** The negative log likelihood of a softmax. */
export function logLoss(labels: Int32Array, classCount: number, weights: Float64Array): Loss {
  const stride = evenRows(labels.length);
  const priors = priorsOf(labels, classCount, weights);
  return {
    baseline: priors.map(Math.log),
    labels,
    start({ scores }): Scores {
      for (const [label, prior] of priors.entries()) scores.fill(prior, label * stride, (label + 1) * stride);
      return {
        lossOf: (row) => -Math.log(scores[labels[row] * stride + row]),
        write(rows, output): void {
          for (let at = 0, cell = 0; at < rows.length; at++) {
            for (let label = 0; label < classCount; label++) output[cell++] = scores[label * stride + rows[at]];
          }
        },
      };
    },
  };
}
