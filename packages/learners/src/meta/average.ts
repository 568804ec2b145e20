import type { Predictions } from "@mlee/core-data";
import { classesOf, type Schema } from "@mlee/core-data";
import { outputWidth } from "./members.ts";

/** The mean, row by row, of the predictions that members do make. */
export class Average {
  readonly #width: number;
  readonly #sums: Float64Array;
  readonly #counts: Int32Array;

  /** What fills a row for which no member made a prediction. */
  readonly #none: number;

  constructor(schema: Schema, rowCount: number) {
    const width = outputWidth(schema);
    this.#none = classesOf(schema).length === 0 ? NaN : 0;
    this.#width = width;
    this.#sums = new Float64Array(rowCount * width);
    this.#counts = new Int32Array(rowCount);
  }

  /** With `rows`, the predictions are for those rows only. */
  add({ values, probabilities }: Predictions, rows?: Int32Array): void {
    const width = this.#width;
    const output = probabilities ?? values;
    for (let at = 0; at < values.length; at++) {
      if (Number.isNaN(values[at])) continue;
      const row = rows === undefined ? at : rows[at];
      this.#counts[row]++;
      for (let cell = 0; cell < width; cell++) this.#sums[row * width + cell] += output[at * width + cell];
    }
  }

  has(row: number): boolean {
    return this.#counts[row] > 0;
  }

  means(): Float64Array {
    return this.#sums.map((sum, at) => {
      const count = this.#counts[Math.floor(at / this.#width)];
      return count === 0 ? this.#none : sum / count;
    });
  }
}
