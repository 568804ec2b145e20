import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { type CostMatrix, checkCostMatrix, totalCost } from "../costs/cost-matrix.ts";
import { classAreas } from "../measures/areas.ts";
import { classMeasures, emptyClassTally, tallyClasses } from "../measures/class-tally.ts";
import { rankFolds } from "../measures/fold-rankings.ts";
import { emptyNumberTally, numberMeasures, tallyNumbers } from "../measures/number-tally.ts";
import { checkScored, poolScored, type Scored } from "../measures/scored.ts";
import { perClassFigures, weightedAverage } from "./class-figures.ts";
import type { Evaluation, EvaluationBase } from "./evaluation.ts";
import { addPriorLoss, type PriorCounts, type PriorLoss } from "./prior.ts";

/** Settings of an evaluation. */
export interface EvaluationOptions {
  /** Adds the total and the average cost. */
  readonly costs?: CostMatrix;
}

/** The running sums behind an `Evaluation`. Their size does not grow with the rows. */
export interface Ledger {
  add(scored: Scored, prior: PriorCounts): void;
  /** The areas under curves need all rows at once, so they are NaN without `parts`. */
  summarise(parts?: readonly Scored[]): Evaluation;
}

export function createLedger(classes: readonly string[], { costs }: EvaluationOptions): Ledger {
  if (costs !== undefined) checkCostMatrix(costs, classes.length);
  const numbers = emptyNumberTally();
  const tally = emptyClassTally(classes.length);
  const confusion = classes.map(() => new Array<number>(classes.length).fill(0));
  const priorLoss: PriorLoss = { absolute: 0, squared: 0 };
  let [unlabelled, unpredicted, spent] = [0, 0, 0];

  function add(scored: Scored, prior: PriorCounts): void {
    const { classCount, actual, predicted, weights } = scored;
    if (classCount !== classes.length) {
      throw new MleeError("usage", `expected predictions for ${classes.length} classes, got ${classCount}`);
    }
    checkScored(scored);
    if (classCount === 0) tallyNumbers(numbers, scored);
    else tallyClasses(tally, scored);
    if (costs !== undefined) spent += totalCost(costs, scored);
    addPriorLoss(priorLoss, prior, scored);
    for (let row = 0; row < actual.length; row++) {
      const weight = weights === undefined ? 1 : weights[row];
      if (Number.isNaN(actual[row])) unlabelled += weight;
      else if (Number.isNaN(predicted[row])) unpredicted += weight;
      else if (classCount > 0) confusion[actual[row]][predicted[row]] += weight;
    }
  }

  function sharedFigures(rows: number, measures: Evaluation["measures"], loss: PriorLoss): EvaluationBase {
    const isDefined = priorLoss.absolute > 0 && !Number.isNaN(measures.MAE);
    const relativeAbsoluteError = isDefined ? loss.absolute / priorLoss.absolute : NaN;
    const rootRelativeSquaredError = isDefined ? Math.sqrt(loss.squared / priorLoss.squared) : NaN;
    return { rows, unpredicted, measures, unlabelled, relativeAbsoluteError, rootRelativeSquaredError };
  }

  function summarise(parts?: readonly Scored[]): Evaluation {
    if (classes.length === 0) {
      return { task: "regression", ...sharedFigures(numbers.answered + unpredicted, numberMeasures(numbers), numbers) };
    }
    const [rows, correct] = [sumOf(tally.actual), sumOf(tally.correct)];
    const areas = parts && classAreas(rankFolds(parts));
    // The table of classes pools the folds, as Weka's does.
    const pooledAreas = parts && parts.length > 1 ? classAreas(rankFolds([poolScored(parts)])) : areas;
    const perClass = perClassFigures(tally, pooledAreas);
    return {
      task: "classification",
      ...sharedFigures(rows, classMeasures(tally, areas), tally),
      correct,
      incorrect: rows - correct,
      ...(costs && { cost: { total: spent, average: spent / rows } }),
      classes,
      perClass,
      weightedAverage: weightedAverage(perClass),
      confusion: confusion.map((row) => [...row]),
    };
  }

  return { add, summarise };
}
