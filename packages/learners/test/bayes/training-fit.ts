import { fileURLToPath } from "node:url";
import { classesOf, numbersOf, withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { expect } from "vitest";

export async function example(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../../examples/${name}.arff`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

/** Holds a model against Weka's "error on training data": rows right (for classes), MAE and RMSE. */
export function expectTrainingFit(model, data, [right, mae, rmse], tolerance = 0.00005) {
  const { values, probabilities = values } = model.predict(data);
  const actual = numbersOf(data, data.target);
  const classCount = classesOf(data).length;
  const truth = (at) =>
    classCount === 0 ? actual[at] : Number(actual[Math.floor(at / classCount)] === at % classCount);
  const errors = probabilities.map((value, at) => Math.abs(value - truth(at)));
  const meanOf = (power) => errors.reduce((sum, error) => sum + error ** power, 0) / errors.length;
  if (classCount > 0) expect(values.filter((value, row) => value === actual[row]).length).toBe(right);
  expect(Math.abs(meanOf(1) - mae)).toBeLessThanOrEqual(tolerance);
  expect(Math.abs(Math.sqrt(meanOf(2)) - rmse)).toBeLessThanOrEqual(tolerance);
}
