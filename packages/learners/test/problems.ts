// Tables whose truth is known, for the learners that choose their own settings.
import { createRandom, numbersOf } from "@mlee/core-data";
import { tableOf } from "./trees/tables.ts";

/** `rowOf` gets a random stream and the row's number, and returns the cells with the target last. */
export function drawn(count, seed, rowOf, weights?) {
  const random = createRandom(seed);
  return tableOf(
    Array.from({ length: count }, (_, row) => rowOf(random, row)),
    weights,
  );
}

export const normals = (random, count) => Array.from({ length: count }, () => random.normal());
export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const targetsOf = (data) => numbersOf(data, data.target);

export function rmseOf(model, data) {
  const targets = targetsOf(data);
  return Math.sqrt(mean(model.predict(data).values.map((value, row) => (value - targets[row]) ** 2)));
}

export function logLossOf(model, data) {
  const { probabilities } = model.predict(data);
  const width = probabilities.length / data.rowCount;
  return mean(targetsOf(data).map((label, row) => -Math.log(probabilities[row * width + label])));
}

/** The chance of "b" is the sigmoid of x0, among four columns of noise. The least log loss is 0.599. */
export function logisticRow(random) {
  const cells = normals(random, 5);
  return [...cells, random.next() < 1 / (1 + Math.exp(-cells[0])) ? "b" : "a"];
}

/** The noise has a deviation of 0.3, and the product is invisible to any sum of curves. */
export function curvedRow(random) {
  const [a, b, c] = normals(random, 3);
  return [a, b, c, Math.sin(2 * a) + a * b + 0.3 * random.normal()];
}
