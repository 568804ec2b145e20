import {
  classesOf,
  type Dataset,
  dropAttributes,
  numbersOf,
  option,
  type Predictions,
  stageOf,
  targetIndex,
  targetOf,
  withTarget,
} from "@mlee/core-data";
import { defineBuiltIn } from "../define.ts";
import { LEARNER_OPTION } from "../rows/misclassified.ts";
import { appendFields, type Field, fieldOf, numericField } from "../shared/assemble.ts";
import { ON, SUPERVISED, switchOption } from "../shared/options.ts";

function distributionFields(rows: Dataset, { values, probabilities }: Predictions): Field[] {
  if (probabilities === undefined) return [numericField("distribution", values)];
  const classes = classesOf(rows);
  return classes.map((label, code) => {
    const shares = values.map((_, row) => probabilities[row * classes.length + code]);
    return numericField(`distribution_${label}`, shares);
  });
}

function errorField(rows: Dataset, { values, probabilities }: Predictions): Field {
  const errors = numbersOf(rows, targetIndex(rows)).map((truth, row) => values[row] - truth);
  if (probabilities === undefined) return numericField("error", errors);
  const wrong = errors.map((error) => Math.abs(Math.sign(error)));
  return fieldOf({ name: "error", type: "nominal", values: ["no", "yes"] }, wrong);
}

/** Adds what a learner, fitted on the training rows, says about each row. */
export const addPredictions = defineBuiltIn({
  name: "add-predictions",
  aliases: [{ name: `${SUPERVISED}.AddClassification`, defaults: () => ({ prediction: false }) }],
  summary: "Adds a learner's predictions as attributes",
  differences: ["The learner must be given.", "The error of a row without a target is missing."],
  options: {
    learner: LEARNER_OPTION,
    prediction: option(ON, { switches: { "-classification": true }, help: "add the predicted value" }),
    distribution: switchOption("add each class's probability", "-distribution"),
    error: switchOption("add the prediction error; for inspection only, since it leaks the target", "-error"),
    dropTarget: switchOption("drop the target; the predicted value, if added, becomes the target", "-remove-old-class"),
  },
  capabilities: ({ learner }) => learner.capabilities,
  fit: (train, { learner }, context) => stageOf(learner.fit(train, context)),
  apply({ schema, state }, rows, { learner, prediction, distribution, error, dropTarget }) {
    const predictions = learner.restore(schema, state).predict(rows);
    const output = appendFields(rows, [
      ...(prediction ? [fieldOf({ ...targetOf(rows), name: "classification" }, predictions.values)] : []),
      ...(distribution ? distributionFields(rows, predictions) : []),
      ...(error ? [errorField(rows, predictions)] : []),
    ]);
    if (!dropTarget) return output;
    return dropAttributes(withTarget(output, prediction ? rows.attributes.length : undefined), [targetIndex(rows)]);
  },
});
