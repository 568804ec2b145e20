// Reading what a model predicts.

import {
  classesOf,
  conform,
  type Dataset,
  type Model,
  numbersOf,
  type Predictions,
  targetIndex,
} from "@mlee/core-data";
import { sumOf } from "@mlee/core-data/math";
import { ensure } from "../check.ts";

/** A copy of all that a model says: the probabilities, or else the numbers. */
export function answersOf(model: Model, rows: Dataset): number[] {
  return numbersIn(model.predict(rows));
}

export function numbersIn({ probabilities, values }: Predictions): number[] {
  return Array.from(probabilities ?? values);
}

/** Each row gets a class or a finite number. */
export function ensurePredicts(model: Model, rows: Dataset): void {
  const { values, probabilities } = model.predict(rows);
  const row = values.findIndex((value) => !Number.isFinite(value));
  const found = probabilities === undefined ? `the prediction ${values[row]}` : "a probability of 0 for every class";
  ensure(row < 0, `row ${row + 1} gets ${found}`);
}

/**
 * The error rate, or the root mean squared error, as a share of that of the best constant guess:
 * 0 is perfect, and at 1 nothing was learnt.
 */
export function relativeError(model: Model, rows: Dataset): number {
  const actual = numbersOf(conform(rows, model.schema), targetIndex(model.schema));
  const { values } = model.predict(rows);
  const classes = classesOf(model.schema);
  if (classes.length > 0) {
    const errorsOf = (guess: (row: number) => number): number =>
      actual.filter((code, row) => code !== guess(row)).length;
    return errorsOf((row) => values[row]) / Math.min(...classes.map((_, code) => errorsOf(() => code)));
  }
  const mean = sumOf(actual) / actual.length;
  const squares = actual.map((value, row) => (value - (Number.isNaN(values[row]) ? mean : values[row])) ** 2);
  return Math.sqrt(sumOf(squares) / sumOf(actual.map((value) => (value - mean) ** 2)));
}

export function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}
