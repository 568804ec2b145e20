import { rmSync, writeFileSync } from "node:fs";
import { classesOf, type Predictions, type Schema } from "@mlee/core-data";
import { formatProbabilities, formatValues } from "@mlee/results";

/** Writes STEM.pred and STEM.prob, as an interface program does. */
export function writePredictionFiles(stem: string, schema: Schema, { values, probabilities }: Predictions): void {
  const classes = classesOf(schema);
  writeFileSync(`${stem}.pred`, formatValues(values, classes));
  if (probabilities === undefined) rmSync(`${stem}.prob`, { force: true });
  else writeFileSync(`${stem}.prob`, formatProbabilities(probabilities, classes.length));
}
