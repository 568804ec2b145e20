import { MleeError } from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { type CostMatrix, checkCostMatrix, totalCost } from "../costs/cost-matrix.ts";
import { classAreas } from "../measures/areas.ts";
import { classMeasures, emptyClassTally, tallyClasses } from "../measures/class-tally.ts";
import { rankFolds } from "../measures/fold-rankings.ts";
import { emptyNumberTally, numberMeasures, tallyNumbers } from "../measures/number-tally.ts";
import { checkScored, poolScored, type Scored } from "../measures/scored.ts";
import { perClassFigures, weightedAverage } from "./class-figures.ts";
import type { ClassificationEvaluation, Evaluation, RegressionEvaluation } from "./evaluation.ts";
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

type Common = "unlabelled" | "relativeAbsoluteError" | "rootRelativeSquaredError";

/** The part of a ledger that depends on the task. */
interface Book {
  readonly loss: PriorLoss;
  add(scored: Scored): void;
  summarise(parts?: readonly Scored[]): Omit<ClassificationEvaluation, Common> | Omit<RegressionEvaluation, Common>;
}

function numberBook(): Book {
  const tally = emptyNumberTally();
  return {
    loss: tally,
    add: (scored) => tallyNumbers(tally, scored),
    summarise: () => ({
      task: "regression",
      rows: tally.answered + tally.unanswered,
      unpredicted: tally.unanswered,
      measures: numberMeasures(tally),
    }),
  };
}

function classBook(classes: readonly string[], costs: CostMatrix | undefined): Book {
  const tally = emptyClassTally(classes.length);
  const confusion = classes.map(() => new Array<number>(classes.length).fill(0));
  let unanswered = 0;
  let total = 0;
  return {
    loss: tally,
    add(scored: Scored): void {
      tallyClasses(tally, scored);
      if (costs !== undefined) total += totalCost(costs, scored);
      const { actual, predicted, weights } = scored;
      for (let row = 0; row < actual.length; row++) {
        if (Number.isNaN(actual[row])) continue;
        const weight = weights === undefined ? 1 : weights[row];
        if (Number.isNaN(predicted[row])) unanswered += weight;
        else confusion[actual[row]][predicted[row]] += weight;
      }
    },
    summarise(parts?: readonly Scored[]): Omit<ClassificationEvaluation, Common> {
      const rows = sumOf(tally.actual);
      const correct = sumOf(tally.correct);
      const areas = parts && classAreas(rankFolds(parts));
      // The table of classes pools the folds, as Weka's does.
      const perClass = perClassFigures(
        tally,
        parts && parts.length > 1 ? classAreas(rankFolds([poolScored(parts)])) : areas,
      );
      return {
        task: "classification",
        rows,
        correct,
        incorrect: rows - correct,
        unpredicted: unanswered,
        measures: classMeasures(tally, areas),
        ...(costs === undefined ? {} : { cost: { total, average: total / rows } }),
        classes,
        perClass,
        weightedAverage: weightedAverage(perClass),
        confusion: confusion.map((row) => [...row]),
      };
    },
  };
}

export function createLedger(classes: readonly string[], { costs }: EvaluationOptions): Ledger {
  if (costs !== undefined) checkCostMatrix(costs, classes.length);
  const book = classes.length === 0 ? numberBook() : classBook(classes, costs);
  const priorLoss: PriorLoss = { absolute: 0, squared: 0 };
  let unlabelled = 0;
  return {
    add(scored: Scored, prior: PriorCounts): void {
      if (scored.classCount !== classes.length) {
        throw new MleeError("usage", `expected predictions for ${classes.length} classes, got ${scored.classCount}`);
      }
      checkScored(scored);
      book.add(scored);
      addPriorLoss(priorLoss, prior, scored);
      for (let row = 0; row < scored.actual.length; row++) {
        if (Number.isNaN(scored.actual[row])) unlabelled += scored.weights?.[row] ?? 1;
      }
    },
    summarise(parts?: readonly Scored[]): Evaluation {
      const summary = book.summarise(parts);
      const isDefined = priorLoss.absolute > 0 && !Number.isNaN(summary.measures.MAE);
      return {
        ...summary,
        unlabelled,
        relativeAbsoluteError: isDefined ? book.loss.absolute / priorLoss.absolute : NaN,
        rootRelativeSquaredError: isDefined ? Math.sqrt(book.loss.squared / priorLoss.squared) : NaN,
      };
    },
  };
}
