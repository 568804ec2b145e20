// From the members' held-out predictions to one model, and to an estimate that allows for having chosen it.
import { type HeldOutErrors, type Random, rowNumbers, toPredictions } from "@mlee/core-data";
import {
  type CostMatrix,
  chooseClassWeights,
  computeMeasures,
  dependsOnThreshold,
  type Measure,
  poolScored,
  type Scored,
} from "@mlee/evaluation";
import { decisionsBy, type Rule } from "../meta/decision-rule.ts";
import { type Calibration, calibrated, fitCalibration } from "./calibration.ts";
import { weightedSum } from "./pooling.ts";
import { type Evidence, selectorFor } from "./selection.ts";

export interface Goal {
  readonly measure: Measure | undefined;
  readonly costs: CostMatrix | undefined;
}

export interface Combination {
  readonly weights: Float64Array;
  readonly calibration: Calibration;
  /** undefined for the likeliest class. */
  readonly rule: Rule | undefined;
}

export interface Combined extends Combination {
  /** By the names that `mlee run` gives them. */
  readonly estimate: Readonly<Record<string, number>>;
  readonly errors: HeldOutErrors;
}

/** The folds in which the choice itself is cross-validated. */
const FOLDS = 5;
/** So many errors fix an interval's bounds well enough. */
const MAX_KEPT_ERRORS = 20_000;
const ESTIMATED = ["Error", "LogLoss", "AUC"];
const ESTIMATED_FOR_NUMBERS = ["RMSE", "MAE"];

function gather(values: Float64Array, rows: Int32Array, width = 1): Float64Array {
  return new Float64Array(rows.length * width).map(
    (_, at) => values[rows[Math.floor(at / width)] * width + (at % width)],
  );
}

/** Some of the held-out rows, with this output for all of them. */
function scoredRows(
  { classCount, actual, weights }: Evidence,
  output: Float64Array,
  rows: Int32Array,
  rule?: Rule,
): Scored {
  const { values, probabilities } = toPredictions(
    "auto",
    gather(output, rows, Math.max(1, classCount)),
    rows.length,
    classCount,
  );
  const predicted = rule && probabilities ? decisionsBy(rule, probabilities) : values;
  return { classCount, actual: gather(actual, rows), predicted, probabilities, weights: gather(weights, rows) };
}

function errorsOf({ classCount, actual, predicted, probabilities }: Scored, random: Random): HeldOutErrors {
  const rows = new Float64Array(random.shuffle(rowNumbers(0, actual.length)).subarray(0, MAX_KEPT_ERRORS));
  if (probabilities !== undefined) return { scores: rows.map((row) => probabilities[row * classCount + actual[row]]) };
  return { scores: rows.map((row) => actual[row] - predicted[row]), predicted: rows.map((row) => predicted[row]) };
}

export function combine(evidence: Evidence, { measure, costs }: Goal, random: Random): Combined {
  const { scores, classCount, blocks } = evidence;
  const select = selectorFor(evidence, random);
  const rowsOf = (isUsed: (block: number) => boolean): Int32Array =>
    rowNumbers(0, blocks.length).filter((row) => isUsed(blocks[row]));
  const fitOn = (isUsed: (block: number) => boolean): Combination & { output: Float64Array } => {
    const [weights, rows] = [select(isUsed), rowsOf(isUsed)];
    const pooled = weightedSum(scores, weights);
    const calibration = fitCalibration(evidence, pooled, rows);
    const output = calibrated(pooled, calibration, classCount);
    const hasThreshold = measure !== undefined && classCount > 0 && dependsOnThreshold(measure) && rows.length > 0;
    const rule = costs
      ? { costs }
      : hasThreshold
        ? { weights: chooseClassWeights(scoredRows(evidence, output, rows), measure) }
        : undefined;
    return { weights, calibration, rule, output };
  };
  const unseen = poolScored(
    Array.from({ length: FOLDS }, (_, fold) => {
      const { output, rule } = fitOn((block) => block % FOLDS !== fold);
      return scoredRows(
        evidence,
        output,
        rowsOf((block) => block % FOLDS === fold),
        rule,
      );
    }),
  );
  const figures = computeMeasures(unseen, { measure, costs });
  const names = [measure?.name, costs && "Cost", ...(classCount > 0 ? ESTIMATED : ESTIMATED_FOR_NUMBERS)];
  const estimate = Object.fromEntries(
    names.flatMap((name) => (name && Number.isFinite(figures[name]) ? [[name, figures[name]]] : [])),
  );
  const { weights, calibration, rule } = fitOn(() => true);
  return { weights, calibration, rule, estimate, errors: errorsOf(unseen, random.derive("errors")) };
}
