import { fileURLToPath } from "node:url";
import { createRandom, createRegistry, fromRows, numbersOf, parseSpec, withTarget } from "@mlee/core-data";
import { readDataset } from "@mlee/formats";
import { expect } from "vitest";

export async function example(name) {
  const data = await readDataset(fileURLToPath(new URL(`../../../../examples/${name}.arff`, import.meta.url)));
  return withTarget(data, data.attributes.length - 1);
}

/** Rows of numbers whose last cell is the target: a number, or one of `classes`. */
export function table(rows, { classes = undefined, weights = undefined } = {}) {
  const inputs = rows[0].slice(1).map((_, index) => ({ name: `x${index + 1}`, type: "numeric" }));
  const target = classes ? { name: "y", type: "nominal", values: classes } : { name: "y", type: "numeric" };
  return fromRows([...inputs, target], rows, { target: "y", weights });
}

/** Rows of `width` values, uniform from -1 to 1, followed by what `targetOf` makes of them. */
export function randomRows(seed, count, width, targetOf) {
  const random = createRandom(seed);
  return Array.from({ length: count }, () => {
    const inputs = Array.from({ length: width }, () => 2 * random.next() - 1);
    return [...inputs, targetOf(inputs, random)];
  });
}

export function fromSpec(definition, spec) {
  return parseSpec(createRegistry([definition]), "learner", spec).algorithm;
}

export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  const gaps = Array.from(expected, (value, i) => Math.abs(actual[i] - value));
  expect(Math.max(...gaps)).toBeLessThanOrEqual(tolerance);
}

export function accuracy(model, data) {
  const actual = numbersOf(data, data.target);
  return model.predict(data).values.filter((value, row) => value === actual[row]).length / data.rowCount;
}

export function rootMeanSquaredError(model, data) {
  const actual = numbersOf(data, data.target);
  const squares = model.predict(data).values.reduce((total, value, row) => total + (value - actual[row]) ** 2, 0);
  return Math.sqrt(squares / data.rowCount);
}

/** The slope of `valueAt` along each coordinate, by central differences. */
export function numericGradient(valueAt, point) {
  return point.map((x, i) => (valueAt(point.with(i, x + 1e-6)) - valueAt(point.with(i, x - 1e-6))) / 2e-6);
}
