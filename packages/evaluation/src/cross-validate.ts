import { classesOf, createRandom, type Dataset, type Learner, type RunOptions, selectRows } from "@mlee/core-data";
import { measureParts } from "./measures/compute.ts";
import { errorInterval, type Interval } from "./measures/interval.ts";
import { poolScored, type Scored, scorePredictions } from "./measures/scored.ts";
import { priorOf } from "./report/evaluate.ts";
import type { Evaluation } from "./report/evaluation.ts";
import { createLedger, type EvaluationOptions } from "./report/ledger.ts";
import { createSplits, type SplitOptions } from "./splits/create-splits.ts";
import { type Estimation, trainingOrder } from "./splits/split.ts";

/** Settings of `crossValidate`. */
export interface CrossValidationOptions extends SplitOptions, EvaluationOptions, Pick<RunOptions, "signal"> {
  /** 10 if absent. */
  readonly folds?: number;
  readonly repeats?: number;
  /** Any other method, in place of `folds` and `repeats`. */
  readonly estimation?: Estimation;
}

/** The outcome on one split. */
export interface FoldResult {
  readonly repeat: number;
  readonly fold: number;
  /** The test rows, in the order of `scored`. */
  readonly rows: Int32Array;
  readonly scored: Scored;
  readonly measures: Readonly<Record<string, number>>;
}

/** The evaluation of the pooled predictions, with the folds that it comes from. */
export type CrossValidation = Evaluation & {
  /** 95%, for Error or, with a numeric target, RMSE. */
  readonly interval: Interval;
  readonly folds: readonly FoldResult[];
};

/** Fits and tests a learner on every split, on the calling thread. Stratified 10-fold with seed 1 by default. */
export function crossValidate(learner: Learner, data: Dataset, options: CrossValidationOptions = {}): CrossValidation {
  const { seed = 1, signal, repeats } = options;
  const estimation = options.estimation ?? { method: "cv", folds: options.folds ?? 10, repeats };
  const ledger = createLedger(classesOf(data), options);
  const tested = createSplits(data, estimation, options).map((split) => {
    signal?.throwIfAborted();
    const { repeat, fold, test: rows } = split;
    const train = selectRows(data, trainingOrder(data, split, seed));
    const test = selectRows(data, rows);
    const model = learner.fit(train, { random: createRandom(seed).derive(repeat, fold), signal });
    const scored = { ...scorePredictions(test, model.predict(test, { signal })), repeat, blocks: split.blocks };
    ledger.add(scored, priorOf(train));
    return { repeat, fold, rows, scored };
  });
  const parts = tested.map(({ scored }) => scored);
  const { ofPart } = measureParts(parts);
  const folds = tested.map((fold, at) => ({ ...fold, measures: ofPart(at) }));
  const pooled = poolScored(parts);
  const distinctRows = new Set(folds.flatMap(({ rows }) => [...rows])).size;
  return { ...ledger.summarise(parts), interval: errorInterval(pooled, pooled.actual.length / distinctRows), folds };
}
