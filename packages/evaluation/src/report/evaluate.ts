import {
  classesOf,
  conform,
  type Dataset,
  inClassOrder,
  labelsOf,
  MleeError,
  type Model,
  numbersOf,
  type RunOptions,
  type Schema,
  targetIndex,
  targetOf,
  textsOf,
} from "@mlee/core-data";
import { quote } from "@mlee/core-data/text";
import { commonClassCount, probabilitiesOf, type Scored, scorePredictions } from "../measures/scored.ts";
import type { Evaluation } from "./evaluation.ts";
import { createLedger, type EvaluationOptions } from "./ledger.ts";
import { emptyPrior, learnPrior, type PriorCounts } from "./prior.ts";

export function priorOf(train: Dataset): PriorCounts {
  const classCount = classesOf(train).length;
  const actual = numbersOf(train, targetIndex(train));
  return learnPrior(emptyPrior(classCount), { classCount, actual, weights: train.weights });
}

/** Predictions of one model, and the rows that it was trained on. */
export interface Trial {
  /** Only its target is read, for the prior behind the relative errors. */
  readonly train: Dataset;
  readonly scored: Scored;
}

/** Evaluates predictions that are already made, pooled over one or more trials such as folds. */
export function evaluate(trials: readonly Trial[], options: EvaluationOptions = {}): Evaluation {
  const parts = trials.map(({ scored }) => scored);
  commonClassCount(parts);
  const ledger = createLedger(classesOf(trials[0].train), options);
  for (const { train, scored } of trials) ledger.add(scored, priorOf(train));
  return ledger.summarise(parts);
}

/** `schema`, with those classes added that occur only in `test`. */
function withNewClasses(schema: Schema, test: Dataset): Schema {
  const target = targetOf(schema);
  const index = test.attributes.findIndex(({ name }) => name === target.name);
  if (index < 0) {
    throw new MleeError("input", `${quote(test.relation)} has no column ${quote(target.name)} to test against`);
  }
  if (target.type !== "nominal") return schema;
  const known = labelsOf(target);
  const knownNumbers = new Set(known.map(Number));
  const isText = test.attributes[index].type === "nominal" || test.attributes[index].type === "string";
  const found = isText
    ? [...new Set(textsOf(test, index))].filter((label) => label !== null)
    : [...new Set(numbersOf(test, index))].filter((value) => !Number.isNaN(value) && !knownNumbers.has(value));
  const values = [...new Set([...known, ...found.map(String)])];
  if (values.length === known.length) return schema;
  return { ...schema, attributes: schema.attributes.with(targetIndex(schema), { ...target, values }) };
}

/** What `evaluateModel` evaluates, for those who want the predictions too. Classes that only `test` has come last. */
export function trialOf(model: Model, train: Dataset, test: Dataset, options: Pick<RunOptions, "signal"> = {}): Trial {
  const schema = withNewClasses(model.schema, test);
  const scored = scorePredictions(conform(test, schema), model.predict(test, options));
  const [known, all] = [classesOf(model.schema), classesOf(schema)];
  const probabilities =
    all.length === known.length
      ? scored.probabilities
      : inClassOrder(probabilitiesOf({ ...scored, classCount: known.length }), known, all);
  return { train: conform(train, schema), scored: { ...scored, probabilities } };
}

/**
 * Predicts `test` and evaluates the result; pass `train` twice for the error on the training data. Columns and
 * classes are matched by name, and rows of a class that the model does not know count as wrong.
 */
export function evaluateModel(
  model: Model,
  train: Dataset,
  test: Dataset,
  options: EvaluationOptions & Pick<RunOptions, "signal"> = {},
): Evaluation {
  return evaluate([trialOf(model, train, test, options)], options);
}
