// Any measure as a mean over rows, so that one test and one interval serve them all. A measure that is no such mean is
// replaced by its first-order expansion around the predictions at hand.
import { sumOf } from "@mlee/core-data/math";
import { costOf } from "../costs/cost-matrix.ts";
import { areaLosses } from "./area-losses.ts";
import type { Measure } from "./catalogue.ts";
import { parseMeasure } from "./choose.ts";
import { addTally, decisionValue, emptyClassTally, MIN_PROBABILITY, rarerClass, tallyClasses } from "./class-tally.ts";
import { computeMeasures, type MeasureOptions } from "./compute.ts";
import { emptyNumberTally, tallyNumbers } from "./number-tally.ts";
import { classWeightsOf, commonClassCount, probabilitiesOf, type Scored } from "./scored.ts";

/** One learner's loss in each test row. */
export interface RowLosses {
  readonly parts: readonly Scored[];
  readonly measure: Measure;
  /** Whether the losses are only an expansion of the measure. */
  readonly isExpansion: boolean;
  /** Per part. Their weighted mean is the measure, negated if higher is better. For RMSE and NMSE it is the MSE. */
  readonly losses: readonly Float64Array[];
}

type LossOf = (row: number) => number;

/** A row's weight in every figure: 0 if it has no target. */
export function weightOf({ actual, weights }: Scored, row: number): number {
  return Number.isNaN(actual[row]) ? 0 : weights === undefined ? 1 : weights[row];
}

/** undefined if the measure is no mean over rows, nor a rising function of one. */
function directLoss(part: Scored, kind: string, { costs }: MeasureOptions): LossOf | undefined {
  const { classCount, actual, predicted } = part;
  if (classCount === 0) {
    if (kind === "Correlation") return undefined;
    return kind === "MAE"
      ? (row) => Math.abs(predicted[row] - actual[row])
      : (row) => (predicted[row] - actual[row]) ** 2;
  }
  if (kind === "Error") return (row) => Number(predicted[row] !== actual[row]);
  if (kind === "Cost") return (row) => (costs === undefined ? NaN : costOf(costs, actual[row], predicted[row]));
  if (!["LogLoss", "MAE", "RMSE"].includes(kind)) return undefined;
  const probabilities = probabilitiesOf(part);
  return (row) => {
    const start = row * classCount;
    if (kind === "LogLoss")
      return -Math.log(Math.min(1, Math.max(MIN_PROBABILITY, probabilities[start + actual[row]])));
    let sum = 0;
    for (let label = 0; label < classCount; label++) {
      const gap = Math.abs(probabilities[start + label] - Number(label === actual[row]));
      sum += kind === "MAE" ? gap : gap * gap;
    }
    return sum / classCount;
  };
}

/**
 * A row loses what the measure would lose if the row weighed more. The loss of the whole is laid on the rows of the class
 * that the measure rests on, so that a few such rows are little evidence even if they all fare alike.
 */
function decisionLosses(parts: readonly Scored[], measure: Measure): (part: Scored) => LossOf {
  const { classCount } = parts[0];
  const tally = parts.reduce(tallyClasses, emptyClassTally(classCount));
  const sizes = tally.actual.filter((weight) => weight > 0);
  if (measure.kind === "BalancedError") {
    return ({ actual, predicted }) =>
      (row) =>
        Number(predicted[row] !== actual[row]) / tally.actual[actual[row]] / sizes.length;
  }
  const label = measure.classCode ?? rarerClass(tally.actual);
  const value = decisionValue(measure.kind, tally, label);
  const step = 1e-6 * Math.min(...sizes);
  const meanWeight = sumOf(sizes) / sumOf(parts.map(({ actual }) => actual.length));
  const lossOf = (truth: number, decision: number): number => {
    const row = { classCount, actual: Float64Array.of(truth), predicted: Float64Array.of(decision) };
    const heavier = addTally(
      tallyClasses(emptyClassTally(classCount), { ...row, weights: Float64Array.of(step) }),
      tally,
    );
    const influence = (value - decisionValue(measure.kind, heavier, label)) / step;
    if (measure.kind === "Precision") {
      // It rests on the rows that are given the class. Two right and two wrong ones more keep 2 of 2 from looking certain.
      const given = tally.predicted[decision];
      return decision === label
        ? influence + ((value * given + 2 * meanWeight) / (given + 4 * meanWeight) - value) / given
        : 0;
    }
    return influence + (truth === label ? (1 - value) / tally.actual[label] : 0);
  };
  const known = new Map<number, number>();
  return ({ actual, predicted }) =>
    (row) => {
      const cell = actual[row] * (classCount + 1) + (Number.isNaN(predicted[row]) ? classCount : predicted[row]);
      if (!known.has(cell)) known.set(cell, lossOf(actual[row], predicted[row]));
      return known.get(cell) ?? NaN;
    };
}

function correlationLosses(parts: readonly Scored[], correlation: number): (part: Scored) => LossOf {
  const tally = parts.reduce(tallyNumbers, emptyNumberTally());
  return ({ actual, predicted }) =>
    (row) => {
      const x = (actual[row] - tally.actualMean) / Math.sqrt(tally.actualSquares);
      const y = (predicted[row] - tally.predictedMean) / Math.sqrt(tally.predictedSquares);
      return (correlation * (x * x + y * y)) / 2 - x * y;
    };
}

function fill(part: Scored, lossOf: LossOf): Float64Array {
  const losses = new Float64Array(part.actual.length);
  for (let row = 0; row < losses.length; row++) if (weightOf(part, row) > 0) losses[row] = lossOf(row);
  return losses;
}

/** What each row, per unit of weight, adds to the loss of a measure that is no mean. */
function expand(parts: readonly Scored[], measure: Measure, value: number): Float64Array[] {
  const { kind, classCode } = measure;
  if (kind !== "AUC" && kind !== "PRAUC") {
    const lossesOf = kind === "Correlation" ? correlationLosses(parts, value) : decisionLosses(parts, measure);
    return parts.map((part) => fill(part, lossesOf(part)));
  }
  const counts = classWeightsOf(parts);
  const only = classCode ?? rarerClass(counts);
  const shares = counts.map((count, label) => (only === undefined ? count / sumOf(counts) : Number(label === only)));
  const all = areaLosses(parts, kind, shares);
  let end = 0;
  return parts.map((part) => {
    const start = end;
    end += part.actual.length;
    return fill(part, (row) => all[start + row]);
  });
}

/** By `options.measure`, or else by the error. `value` is that measure's, for a caller that has it already. */
export function rowLosses(parts: readonly Scored[], options: MeasureOptions = {}, value?: number): RowLosses {
  const { measure = parseMeasure("Error", new Array<string>(commonClassCount(parts)).fill("")) } = options;
  const direct = parts.flatMap((part) => {
    const lossOf = directLoss(part, measure.kind, options);
    return lossOf === undefined ? [] : [fill(part, lossOf)];
  });
  if (direct.length > 0) return { parts, measure, isExpansion: false, losses: direct };
  const figure = value ?? computeMeasures(parts, options)[measure.name];
  const losses = expand(parts, measure, figure);
  let [total, sum] = [0, 0];
  for (const [at, part] of parts.entries()) {
    for (let row = 0; row < part.actual.length; row++) {
      total += weightOf(part, row);
      sum += weightOf(part, row) * losses[at][row];
    }
  }
  const shift = (measure.direction === "lower" ? figure : -figure) - sum;
  return { parts, measure, isExpansion: true, losses: losses.map((own) => own.map((loss) => loss * total + shift)) };
}
